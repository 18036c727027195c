"""`eigenlift.sweep` over 200 networkx graphs of 50 nodes and 20 values of ρ, against `eigvalsh` and the formula."""

import statistics
import time
from collections.abc import Callable
from typing import Any

import networkx as nx
import numpy as np

import eigenlift

GRAPHS, NODES, REPEATS = 200, 50, 15
RHO, GAMMA = np.linspace(0.1, 3.0, 20), 1.5


def peer(graphs: list[Any], adjacency_of: Callable[[Any], np.ndarray]) -> np.ndarray:
    """One batched eigensolve, then the formula on all graphs and all ρ at once.

    It relies on these graphs having one size, odd cycles and more edges than nodes, so that only ω* and ω̄ matter.
    """
    adjacency = np.stack([adjacency_of(graph) for graph in graphs])
    scale = adjacency.sum(axis=2) ** -0.5
    omega = np.linalg.eigvalsh(adjacency * scale[:, :, None] * scale[:, None, :])[:, [0, -2], None]
    root = np.sqrt(omega**2 - 1 + RHO**2 / 4 + 0j)
    pairs = np.maximum(*(abs(1 - GAMMA / 2 + GAMMA / (2 + RHO) * (omega + sign * root)) for sign in (1, -1)))
    reals = np.maximum(abs(1 - GAMMA), abs(1 - GAMMA * RHO / (2 + RHO)))
    rates: np.ndarray = np.maximum(pairs.max(axis=1), reals)
    return rates.ravel()


def filled_by_hand(graph: Any) -> np.ndarray:
    """Quicker than networkx's own conversion, for nodes that are 0, 1, 2, …"""
    adjacency = np.zeros((len(graph), len(graph)))
    rows = [node for node, neighbours in graph.adjacency() for _ in neighbours]
    adjacency[rows, [other for _, neighbours in graph.adjacency() for other in neighbours]] = 1
    return adjacency


def main() -> None:
    graphs = [nx.connected_watts_strogatz_graph(NODES, 6, 0.3, seed=seed) for seed in range(GRAPHS)]
    cases: dict[str, Callable[[], np.ndarray]] = {
        "eigenlift": lambda: eigenlift.sweep(graphs, rho=RHO, gamma=GAMMA)["rate"],
        "eigenlift on one thread": lambda: eigenlift.sweep(graphs, rho=RHO, gamma=GAMMA, threads=1)["rate"],
        "NumPy with to_numpy_array": lambda: peer(graphs, nx.to_numpy_array),
        "NumPy with matrices filled by hand": lambda: peer(graphs, filled_by_hand),
    }
    expected = cases["eigenlift"]()
    seconds: dict[str, list[float]] = {name: [] for name in cases}
    for _ in range(REPEATS):
        for name, case in cases.items():
            start = time.perf_counter()
            rates = case()
            seconds[name].append(time.perf_counter() - start)
            if not np.allclose(rates, expected, rtol=0, atol=1e-10):
                raise SystemExit(f"the rates of {name} differ by {abs(rates - expected).max():.1e}")
    medians = {name: statistics.median(times) for name, times in seconds.items()}
    for name, median in medians.items():
        print(f"{name}: {1000 * median:.1f} ms, {median / medians['eigenlift']:.2f} times eigenlift's time")


if __name__ == "__main__":
    main()

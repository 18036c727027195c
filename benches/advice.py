"""`improve` beside the same searches as a researcher would write them with SciPy, `bottlenecks`, and large graphs.

Runs every case, or those named on the command line.
"""

import json
import sys
from collections.abc import Callable
from functools import partial
from pathlib import Path

import networkx as nx
import numpy as np
import scipy.sparse as sp
from harness import EIGENLIFT, POWER_GRID, edge_file, measure, run_cases
from large_graphs import expander, lattice
from scipy.optimize import minimize
from scipy.sparse.linalg import eigsh

LINKS, RATIO = 5, 10


def low_modes(edges: np.ndarray, weights: np.ndarray, count: int) -> tuple[np.ndarray, np.ndarray]:
    """The lowest nonzero eigenvalues of (L, D), and their D-normalised eigenvectors."""
    upper = sp.coo_array((weights, edges.T), shape=(edges.max() + 1,) * 2)
    degrees = sp.diags_array((upper + upper.T).sum(axis=0))
    laplacian = (degrees - upper - upper.T).tocsc()
    values, vectors = eigsh(laplacian, count + 1, degrees, sigma=-1e-6, v0=np.cos(np.arange(upper.shape[0])))
    order = np.argsort(values)[1:]
    return values[order], vectors[:, order]


def peer_links(edges: np.ndarray) -> float:
    """Scores 1,000 pairs on 30 eigenvectors and solves for the best eight, then tries to replace each link."""
    random = np.random.default_rng(0)

    def best_link(links: list[np.ndarray]) -> tuple[float, np.ndarray]:
        graph = np.vstack([edges, *links])
        values, vectors = low_modes(graph, np.ones(len(graph)), 30)
        extremes = np.argsort(vectors[:, :3], axis=0)[np.r_[:100, -100:0]]
        pairs = random.choice(extremes.ravel(), (1000, 2))
        pairs = pairs[pairs[:, 0] != pairs[:, 1]]
        spans = vectors[pairs[:, 0]] - vectors[pairs[:, 1]]
        projected = np.linalg.eigvalsh(np.diag(values) + spans[:, :, None] * spans[:, None, :])
        shortlist = pairs[np.argsort((projected**-4.0).sum(axis=1))[:8]]
        solved = [low_modes(np.vstack([graph, pair]), np.ones(len(graph) + 1), 6)[0] for pair in shortlist]
        winner = np.argmin([(each**-4.0).sum() for each in solved])
        return solved[winner][0], shortlist[winner]

    links: list[np.ndarray] = []
    for _ in range(LINKS):
        gap, link = best_link(links)
        links.append(link)
    for place in range(LINKS):
        rival_gap, rival = best_link(links[:place] + links[place + 1 :])
        if rival_gap > gap:
            gap, links[place] = rival_gap, rival
    return gap


def peer_penalties(edges: np.ndarray) -> float:
    """L-BFGS-B on the logarithms of the weights, for the soft minimum of 12 eigenvalues."""

    def objective(logarithms: np.ndarray, power: int) -> tuple[float, np.ndarray]:
        weights = np.exp(logarithms)
        values, vectors = low_modes(edges, weights, 12)
        terms, (first, second) = (values[0] / values) ** power, vectors[edges.T]
        slopes = ((first - second) ** 2 / values - first**2 - second**2) @ terms / terms.sum()
        return np.log(terms.sum()) / power - np.log(values[0]), -weights * slopes

    logarithms, box = np.full(len(edges), np.log(RATIO) / 2), [(0, np.log(RATIO))] * len(edges)
    for power in (4, 16, 100):
        logarithms = minimize(objective, logarithms, power, "L-BFGS-B", True, bounds=box, options={"maxfun": 80}).x
    return float(low_modes(edges, np.exp(logarithms), 1)[0][0])


def improve(graph: Path, flag: str, amount: int) -> tuple[float, float]:
    """Prints the cost, and returns the seconds and the δ reached."""
    timing = measure([*EIGENLIFT, "improve", graph, flag, str(amount), "--json"])
    before, after = (json.loads(timing.output)[side]["walk_gap"] for side in ("before", "after"))
    cost = f"{timing.seconds:.3g} s, {timing.megabytes:.0f} MB"
    print(f"{graph.name} {flag} {amount}: {cost}; δ from {before:.4g} to {after:.4g}", flush=True)
    return timing.seconds, after


def bottlenecks(graph: Path) -> None:
    timing = measure([*EIGENLIFT, "bottlenecks", graph])
    print(f"{graph.name} bottlenecks: {timing.seconds:.3g} s, {timing.megabytes:.0f} MB", flush=True)


def power_grid() -> None:
    if not POWER_GRID.exists():
        print("power.gml: skipped, because the file is absent")
        return
    bottlenecks(POWER_GRID)
    for flag, amount in (("--links", LINKS), ("--penalties", RATIO)):
        seconds, gap = improve(POWER_GRID, flag, amount)
        # On matrices this small, OpenBLAS's threads only slow SciPy down.
        peer = measure(["env", "OPENBLAS_NUM_THREADS=1", sys.executable, __file__, flag])
        peer_gap = float(peer.output)
        print(f"  SciPy: {peer.seconds:.3g} s, δ = {peer_gap:.4g}; {peer.seconds / seconds:.1f} times as fast")
        assert gap >= 0.98 * peer_gap


def large(name: str, edges: Callable[[], np.ndarray]) -> None:
    graph = edge_file(f"advice-{name}", edges)
    timing = measure([*EIGENLIFT, "compare", graph])
    print(f"{graph.name} compare: {timing.seconds:.3g} s, {timing.megabytes:.0f} MB", flush=True)
    bottlenecks(graph)
    improve(graph, "--links", LINKS)
    improve(graph, "--penalties", RATIO)


# No link widens the gap of a star.
NO_GAIN = ["improve", "star:30", "--links", "40"]
PEERS = {"--links": peer_links, "--penalties": peer_penalties}

if __name__ == "__main__" and sys.argv[-1] in PEERS:
    print(PEERS[sys.argv[-1]](np.array(nx.read_gml(POWER_GRID, label="id").edges)))
elif __name__ == "__main__":
    run_cases(
        {
            "power": power_grid,
            "star": lambda: print(f"star:30 --links 40: {measure([*EIGENLIFT, *NO_GAIN]).seconds:.2g} s"),
            "mesh": partial(large, "mesh", lambda: lattice(250, 400)),
            "expander": partial(large, "expander", lambda: expander(10_000, 3)),
        }
    )

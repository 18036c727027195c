"""`tune --method node-admm` with uneven costs, and `compare --loss`.

Runs every case, or those named on the command line.
"""

import json
from functools import partial
from pathlib import Path

import networkx as nx
import numpy as np
from harness import EIGENLIFT, PEER, POWER_GRID, Timing, cached_input, edge_file, measure, run_cases
from large_graphs import expander, lattice

import eigenlift

COGENTCO = POWER_GRID.with_name("Cogentco.gml")
GRAPHS = {
    "grid-1e4": lambda: lattice(100, 100),
    "grid-1e5": lambda: lattice(250, 400),
    "expander-1e4": lambda: expander(10_000, 2),
    "expander-1e5": lambda: expander(100_000, 2),
}


def tune(graph: Path) -> tuple[Timing, float]:
    """With the curvatures 0.1, 1, 10, 0.1, … in the graph's order of nodes."""
    rows = (f"{node},{10.0 ** (place % 3 - 1)}\n" for place, node in enumerate(eigenlift.Graph(graph).nodes))
    costs = cached_input(f"{graph.stem}-costs.csv", lambda path: path.write_text("node,curvature\n" + "".join(rows)))
    timing = measure([*EIGENLIFT, "tune", graph, "--method", "node-admm", "--costs", costs, "--json"])
    rate = json.loads(timing.output)["tuned"]["rate"]
    print(f"node-admm on {graph.stem}: {timing.seconds:.3g} s, {timing.megabytes:.0f} MB; rate {rate:.5f}")
    return timing, rate


def power_grid() -> None:
    if not POWER_GRID.exists():
        print("power: skipped, because the file is absent")
        return
    ours, rate = tune(POWER_GRID)
    edges = edge_file("power", lambda: np.array(nx.read_gml(POWER_GRID, label="id").edges))
    peer = measure([*PEER, "walk", edges])
    print(f"  peer.py walk: {peer.seconds:.3g} s; eigenlift takes {ours.seconds / peer.seconds:.2f} of that")
    assert rate <= 0.9895


def loss() -> None:
    if not COGENTCO.exists():
        print("loss: skipped, because the file is absent")
        return
    for share in ["0.02", "0.1", "0.3"]:
        timing = measure([*EIGENLIFT, "compare", COGENTCO, "--loss", share, "--json"])
        print(f"compare --loss {share} on Cogentco: {timing.seconds:.3g} s, {timing.megabytes:.0f} MB")
        assert json.loads(timing.output)["fastest"] == "node-admm"


def large(name: str) -> None:
    tune(edge_file(f"methods-{name}", GRAPHS[name]))


if __name__ == "__main__":
    run_cases({"power": power_grid, "loss": loss, **{name: partial(large, name) for name in GRAPHS}})

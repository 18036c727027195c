"""Every eigenvalue of T_A: `eigenlift spectrum` beside dense NumPy on the walk, and on T_A itself.

Runs every case, or those named on the command line.
"""

import json
import math
from functools import partial
from pathlib import Path

import networkx as nx
import numpy as np
import scipy.sparse as sp
from harness import EIGENLIFT, PEER, POWER_GRID, Timing, compare, edge_file, measure, run_cases
from scipy.spatial import KDTree


def regular(nodes: int) -> np.ndarray:
    return np.array(nx.random_regular_graph(8, nodes, seed=1).edges)


def roads(nodes: int) -> np.ndarray:
    """The shortest spanning tree of random points in a square, and a tenth more edges between near neighbours."""
    random = np.random.default_rng(1)
    points = random.random((nodes, 2))
    near = KDTree(points).query_pairs(math.sqrt(25 / (math.pi * nodes)), output_type="ndarray")
    near = near[np.lexsort(near.T)]
    lengths = np.linalg.norm(points[near[:, 0]] - points[near[:, 1]], axis=1)
    tree = sp.csgraph.minimum_spanning_tree(sp.coo_array((lengths, near.T), shape=(nodes, nodes))).tocsr()
    in_tree = tree[near[:, 0], near[:, 1]] > 0
    others = near[~in_tree & (lengths < math.sqrt(8 / (math.pi * nodes)))]
    return np.concatenate([near[in_tree], random.choice(others, nodes // 10, replace=False)])


def whole_spectrum(path: Path, repeats: int) -> tuple[Timing, float]:
    ours = measure([*EIGENLIFT, "spectrum", path, "--rho", "1", "--gamma", "1.5", "--json"], repeats)
    spectrum = json.loads(ours.output)
    if not spectrum["complete"]:
        raise SystemExit(f"{path}: the spectrum is not complete")
    return ours, spectrum["rate"]


def race(case: str, path: Path, job: str, peer_path: Path | None = None) -> None:
    (ours, rate), peer = whole_spectrum(path, repeats=3), measure([*PEER, job, peer_path or path], repeats=1)
    if abs(rate - float(peer.output)) > 1e-10:
        raise SystemExit(f"{path}: the rate {rate} is not the peer's {peer.output}")
    compare(f"spectrum, {case}", ours, peer, f"NumPy ({job})")


def race_on_regular(nodes: int, job: str) -> None:
    race(f"8-regular, {nodes} nodes", edge_file(f"regular-{nodes}", partial(regular, nodes)), job)


def power_grid() -> None:
    if not POWER_GRID.exists():
        print(f"spectrum, power grid: skipped, because {POWER_GRID} is absent")
        return
    edges = edge_file("power", lambda: np.array(nx.read_gml(POWER_GRID, label="id").edges))
    race("power grid", POWER_GRID, "walk", edges)


def growth() -> None:
    """The peer would need 7 GB for the matrix of the largest."""
    for nodes in (7_500, 15_000, 30_000):
        ours, _ = whole_spectrum(edge_file(f"roads-{nodes}", partial(roads, nodes)), repeats=1)
        print(f"spectrum, roads, {nodes} nodes: eigenlift {ours.seconds:.3g} s, {ours.megabytes:.0f} MB", flush=True)


if __name__ == "__main__":
    run_cases(
        {
            "power": power_grid,
            "regular": partial(race_on_regular, 4000, "walk"),
            "roads": growth,
            "operator": partial(race_on_regular, 1000, "spectrum"),
        }
    )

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
from harness import EIGENLIFT, PEER, REAL_GRAPHS, Timing, compare, edge_file, measure, run_cases
from large_graphs import expander, preferential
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


def whole_spectrum(path: Path) -> tuple[Timing, float]:
    ours = measure([*EIGENLIFT, "spectrum", path, "--rho", "1", "--gamma", "1.5", "--json"])
    spectrum = json.loads(ours.output)
    if not spectrum["complete"]:
        raise SystemExit(f"{path}: the spectrum is not complete")
    return ours, spectrum["rate"]


def race(case: str, path: Path, job: str, peer_path: Path | None = None) -> None:
    (ours, rate), peer = whole_spectrum(path), measure([*PEER, job, peer_path or path])
    if abs(rate - float(peer.output)) > 1e-10:
        raise SystemExit(f"{path}: the rate {rate} is not the peer's {peer.output}")
    compare(f"spectrum, {case}", ours, peer, f"NumPy ({job})")


def race_on_regular(nodes: int, job: str) -> None:
    race(f"8-regular, {nodes} nodes", edge_file(f"regular-{nodes}", partial(regular, nodes)), job)


def alone(case: str, path: Path) -> Timing:
    """For a graph whose matrix would take the peer gigabytes."""
    ours, _ = whole_spectrum(path)
    print(f"spectrum, {case}: eigenlift {ours.seconds:.3g} s, {ours.megabytes:.0f} MB", flush=True)
    return ours


def as_read(path: Path) -> np.ndarray:
    """The edges of the largest component, with the nodes numbered from 0."""
    graph = nx.read_gml(path, label="id") if path.suffix == ".gml" else nx.read_edgelist(path)
    graph.remove_edges_from(list(nx.selfloop_edges(graph)))
    largest = graph.subgraph(max(nx.connected_components(graph), key=len))
    return np.array(nx.convert_node_labels_to_integers(largest).edges)


def real(name: str, has_peer: bool) -> None:
    path = REAL_GRAPHS / name
    if not path.exists():
        print(f"spectrum, {name}: skipped, because the file is absent")
    elif has_peer:
        race(name, path, "walk", edge_file(path.stem, partial(as_read, path)))
    else:
        alone(name, path)


def large_expander() -> None:
    ours = alone("expander of 20,000", edge_file("expander-20000", partial(expander, 20_000, 3)))
    peer = measure([*PEER, "walk", edge_file("expander-7000", partial(expander, 7000, 3))])
    compare("the same", ours, peer, "NumPy (walk) on 7,000 nodes")


def growth() -> None:
    for nodes in (7_500, 15_000, 30_000):
        alone(f"roads, {nodes} nodes", edge_file(f"roads-{nodes}", partial(roads, nodes)))


if __name__ == "__main__":
    run_cases(
        {
            "power": partial(real, "power.gml", has_peer=True),
            "regular": partial(race_on_regular, 4000, "walk"),
            "preferential": lambda: race(
                "preferential", edge_file("preferential-4000", partial(preferential, 4000, 3)), "walk"
            ),
            "coauthors": partial(real, "ca-GrQc.txt", has_peer=True),
            "expander": large_expander,
            "internet": partial(real, "as-22july06.gml", has_peer=False),
            "mesh": partial(real, "4elt.graph", has_peer=False),
            "roads": growth,
            "operator": partial(race_on_regular, 1000, "spectrum"),
        }
    )

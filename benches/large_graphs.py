"""Graphs of about a million nodes, read from files: accuracy, speed beside the peer, and the cost of `verify`.

Runs every case, or those named on the command line.
"""

import json
import math
import subprocess
import sys
from collections.abc import Callable
from functools import partial
from pathlib import Path

import numpy as np
import scipy.sparse as sp
from harness import EIGENLIFT, PEER, Timing, compare, edge_file, measure, run_cases
from scipy.spatial import KDTree

# The peer's quickest method counts if it has this many digits right, which is kinder than what eigenlift is held to.
PEER_TOLERANCE = 1e-3
PEER_TIME_LIMIT = 60
TIMED_OUT = 124


def lattice(*sides: int, wrap: bool = False) -> np.ndarray:
    nodes = np.arange(math.prod(sides)).reshape(sides)
    parts = []
    for axis, side in enumerate(sides):
        pairs = np.stack([nodes, np.roll(nodes, -1, axis)], axis=-1)
        parts.append(pairs.take(range(side if wrap else side - 1), axis).reshape(-1, 2))
    return np.concatenate(parts)


def star(nodes: int) -> np.ndarray:
    return np.column_stack([np.zeros(nodes - 1, int), np.arange(1, nodes)])


def simple(edges: np.ndarray) -> np.ndarray:
    return np.unique(np.sort(edges[edges[:, 0] != edges[:, 1]], axis=1), axis=0)


def expander(nodes: int, cycles: int) -> np.ndarray:
    """The union of random Hamiltonian cycles."""
    random = np.random.default_rng(1)
    orders = [random.permutation(nodes) for _ in range(cycles)]
    return simple(np.concatenate([np.column_stack([order, np.roll(order, 1)]) for order in orders]))


def preferential(nodes: int, links: int) -> np.ndarray:
    """Each new node links to the nodes at random ends of earlier edges."""
    draws = np.random.default_rng(1).random((nodes, links)).tolist()
    ends = [0, 1]
    for node in range(2, nodes):
        earlier = len(ends)
        for draw in draws[node]:
            ends += (node, ends[int(draw * earlier)])
    return simple(np.array(ends).reshape(-1, 2))


def geometric(nodes: int, degree: float) -> np.ndarray:
    """The largest component of random points in a square, joined where they are close."""
    points = np.random.default_rng(1).random((nodes, 2))
    edges = simple(KDTree(points).query_pairs(math.sqrt(degree / (math.pi * nodes)), output_type="ndarray"))
    labels = sp.csgraph.connected_components(sp.coo_array((np.ones(len(edges)), edges.T), shape=(nodes, nodes)))[1]
    kept = labels == np.bincount(labels).argmax()
    renumbered: np.ndarray = np.take(np.cumsum(kept) - 1, edges[kept[edges[:, 0]]])
    return renumbered


def triangular(rows: int, columns: int) -> np.ndarray:
    nodes = np.arange(rows * columns).reshape(rows, columns)
    return np.concatenate([lattice(rows, columns), np.column_stack([nodes[:-1, :-1].ravel(), nodes[1:, 1:].ravel()])])


def spider(legs: int, length: int) -> np.ndarray:
    """A star of paths."""
    nodes = np.arange(1, legs * length + 1)
    return np.column_stack([np.where((nodes - 1) % length == 0, 0, nodes - 1), nodes])


def with_tail(edges: np.ndarray, length: int) -> np.ndarray:
    return np.concatenate([edges, lattice(length + 1) + edges.max()])


def versine(angle: float) -> float:
    return 2 * math.sin(angle / 2) ** 2


GRAPHS: dict[str, Callable[[], np.ndarray]] = {
    "grid": lambda: lattice(900, 1100),
    "expander": lambda: expander(200_000, 4),
    "geometric": lambda: geometric(300_000, 10),
    "preferential": lambda: preferential(300_000, 3),
    "preferential-huge": lambda: preferential(10**6, 3),
    "triangular": lambda: triangular(900, 1100),
    "short-spider": lambda: spider(100, 500),
    "core-and-tail": lambda: with_tail(expander(200_000, 4), 100_000),
    "ring": lambda: lattice(10**6, wrap=True),
    "odd-ring": lambda: lattice(10**6 + 1, wrap=True),
    "path": lambda: lattice(10**6),
    "torus": lambda: lattice(999, 1001, wrap=True),
    "cube": lambda: lattice(*[2] * 16),
    "star": lambda: star(200_000),
}

EXACT_GAPS = {
    "ring": versine(2 * math.pi / 10**6),
    "odd-ring": versine(2 * math.pi / (10**6 + 1)),
    "path": versine(math.pi / (10**6 - 1)),
    "torus": versine(2 * math.pi / 1001) / 2,
    "cube": 1 / 8,
    "star": 1.0,
}

# Those of the peer's methods that can be the quickest to get each graph right.
PEER_METHODS = {
    "grid": ["primme-multigrid"],
    "geometric": ["cholmod"],
    "expander": ["primme"],
    "preferential": ["primme"],
}

# The graphs whose `verify` is timed: those raced, and the shapes that need other methods.
VERIFIED = [*PEER_METHODS, "preferential-huge", "core-and-tail", "triangular"]


def shuffled_file(name: str) -> Path:
    def shuffled() -> np.ndarray:
        random, edges = np.random.default_rng(0), GRAPHS[name]()
        return np.take(random.permutation(int(edges.max()) + 1), random.permutation(edges))

    return edge_file(f"shuffled-{name}", shuffled)


def ordered_file(name: str) -> Path:
    """The peer is timed on these: on shuffled ids its multigrid is slower, and can miss the answer."""
    return edge_file(f"ordered-{name}", GRAPHS[name])


def tune(file: Path) -> tuple[Timing, float]:
    timing = measure([*EIGENLIFT, "tune", file, "--only", "admm", "--json"])
    return timing, json.loads(timing.output)["walk_gap"]


def verify(name: str) -> Timing:
    """Raises unless every claim holds or does not apply."""
    return measure([*EIGENLIFT, "verify", shuffled_file(name), "--json"])


def accuracy(name: str) -> None:
    (tuning, gap), exact = tune(shuffled_file(name)), EXACT_GAPS[name]
    error, allowed = abs(gap / exact - 1), 1e-9 if exact > 1e-3 else 1e-6
    if not error <= allowed:
        sys.exit(f"{name}: the gap is {gap}, not {exact}")
    print(f"{name}: gap right to {error:.1e} in {tuning.seconds:.3g} s; verify passes in {verify(name).seconds:.3g} s")


def peer_answer(name: str, method: str) -> Timing | None:
    """None if it runs out of time."""
    try:
        return measure([*PEER, "gap", ordered_file(name), method], time_limit=PEER_TIME_LIMIT)
    except subprocess.CalledProcessError as error:
        if error.returncode != TIMED_OUT:
            raise
        return None


def speed(name: str) -> None:
    ours, gap = tune(ordered_file(name))
    answers = {method: timing for method in PEER_METHODS[name] if (timing := peer_answer(name, method))}
    errors = {method: float(peer.output) / gap - 1 for method, peer in answers.items()}
    # Every method approaches the gap from above, so the lower of two answers is the better.
    if any(error < -PEER_TOLERANCE for error in errors.values()):
        sys.exit(f"{name}: eigenlift finds the gap {gap}, and the peer a smaller one: {errors}")
    if right := [method for method, error in errors.items() if error <= PEER_TOLERANCE]:
        quickest = min(right, key=lambda method: answers[method].seconds)
        compare(f"tune {name}", ours, answers[quickest], quickest)
    else:
        outcome = "a wrong answer" if answers else f"no answer in {PEER_TIME_LIMIT} s"
        print(f"tune {name}: eigenlift {ours.seconds:.3g} s, {ours.megabytes:.0f} MB; the peer gave {outcome}")


def verify_cost(name: str) -> None:
    tuning, whole = tune(shuffled_file(name))[0], verify(name)
    print(
        f"{name}: tune {tuning.seconds:.3g} s, {tuning.megabytes:.0f} MB;"
        f" verify {whole.seconds:.3g} s, {whole.megabytes:.0f} MB, {whole.seconds / tuning.seconds:.1f} times as long"
    )


def crowded() -> None:
    """λ_max of a triangular lattice lies in a cluster."""
    timing = measure([*EIGENLIFT, "tune", shuffled_file("triangular"), "--only", "gd"])
    print(f"triangular: tune --only gd {timing.seconds:.3g} s, {timing.megabytes:.0f} MB")


def copies() -> None:
    """A star of 100 equal paths has its slowest mode 99 times."""
    timing = measure(
        [*EIGENLIFT, "spectrum", ordered_file("short-spider"), "--operator", "walk", "--count", "3", "--json"]
    )
    if (found := json.loads(timing.output)["eigenvalues"][2]["multiplicity"]) != 99:
        sys.exit(f"spider: {found} copies, not 99")
    print(f"spider: 99 copies in {timing.seconds:.3g} s, {timing.megabytes:.0f} MB")


CASES: dict[str, Callable[[], None]] = {
    **{f"accuracy-{name}": partial(accuracy, name) for name in EXACT_GAPS},
    **{f"tune-{name}": partial(speed, name) for name in PEER_METHODS},
    **{f"verify-{name}": partial(verify_cost, name) for name in VERIFIED},
    "crowded": crowded,
    "copies": copies,
}


if __name__ == "__main__":
    run_cases(CASES)

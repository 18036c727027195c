"""`simulate` and `figures`: a round of ADMM beside SciPy, the runs too long for the tests, and the quick figures.

Runs every case, or those named on the command line.
"""

import json
import math
import statistics
import sys
import tempfile
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
import scipy.sparse as sp
from harness import EIGENLIFT, edge_file, measure, run_cases
from large_graphs import expander, lattice

RHO, GAMMA = 0.5, 1.5
# Enough rounds to dwarf the reading and the eigenvalues, whose time is subtracted.
OUR_ROUNDS = 3000
PEER_ROUNDS = 40
REGULARISED_RING = ["ring:20", "--problem", "regularised", "--algorithm", "xfilter"]

GRAPHS: dict[str, Callable[[], np.ndarray]] = {
    "grid": lambda: lattice(708, 708),
    "expander": lambda: expander(200_000, 5),
}


def simulate(*arguments: str | Path) -> tuple[float, dict[str, Any]]:
    """The seconds that the command takes on one thread, and its first run."""
    timing = measure([*EIGENLIFT, "simulate", *arguments, "--threads", "1", "--json"])
    return timing.seconds, json.loads(timing.output)["runs"][0]


def numbered_by_appearance(edges: np.ndarray) -> np.ndarray:
    """Numbers the nodes as eigenlift does, so that both programs have the same start and the same memory layout."""
    first_seen = np.unique(edges, return_index=True)[1]
    return np.argsort(np.argsort(first_seen)).take(edges)


def peer_rounds(edges: np.ndarray) -> tuple[float, float]:
    """The median seconds of a product with T_A through its sparse factors, and the error of z after them all."""
    ends = edges.ravel().astype(np.int32)
    copy = sp.csr_array((np.ones(ends.size), (np.arange(ends.size, dtype=np.int32), ends)))
    degrees = copy.sum(axis=0)
    average = (sp.diags_array(1 / degrees) @ copy.T).tocsr()
    block = np.linalg.inv(np.eye(2) + np.array([[1, -1], [-1, 1]]) / RHO)
    prox = sp.kron(sp.eye_array(len(edges)), block, format="csr")
    state = copy @ ((5 * np.arange(degrees.size) + 1) % 13 / 4)
    limit, seconds = state.mean(), []
    for _ in range(PEER_ROUNDS):
        start = time.perf_counter()
        settled = prox @ state
        state -= GAMMA * (settled + copy @ (average @ (state - 2 * settled)))
        seconds.append(time.perf_counter() - start)
    return statistics.median(seconds), float(np.linalg.norm(average @ state - limit))


def admm_round(name: str) -> None:
    """eigenlift's round includes measuring the error; SciPy's does not."""
    edges = numbered_by_appearance(GRAPHS[name]())
    command: list[str | Path] = [edge_file(f"simulation-{name}", lambda: edges), "--algorithm", "admm3"]
    command += ["--rho", str(RHO), "--gamma", str(GAMMA), "--tolerance", "0", "--rounds"]
    (setup, _), (whole, run) = simulate(*command, "0"), simulate(*command, str(OUR_ROUNDS))
    ours, (peer, error) = (whole - setup) / OUR_ROUNDS, peer_rounds(edges)
    if not math.isclose(run["errors"][PEER_ROUNDS], error, rel_tol=1e-6):
        sys.exit(f"{name}: eigenlift's error is {run['errors'][PEER_ROUNDS]}, and SciPy's {error}")
    print(
        f"ADMM round, {name} of {len(edges):,} edges: eigenlift {1e3 * ours:.3g} ms;"
        f" SciPy's factors {1e3 * peer:.3g} ms; {peer / ours:.1f} times as fast"
    )


def slow_default() -> None:
    """A separate implementation needs 5.47 million rounds, to three digits.

    Rounding builds up in xFILTER's multipliers, and by the end is a few percent of the tolerance. So the count is
    checked on the straight line of the first two million rounds, where the error is still far above that.
    """
    seconds, run = simulate(*REGULARISED_RING, "--rounds", "10000000")
    early = [sample for sample in run["thinned_errors"] if 1e6 <= sample["round"] <= 2e6]
    line = statistics.linear_regression([math.log(s["error"]) for s in early], [s["round"] for s in early])
    exact = line.intercept + line.slope * math.log(1e-6)
    if not run["converged"] or round(exact, -4) != 5_470_000:
        sys.exit(f"xFILTER ended as {run['ending']} at round {run['rounds']}, and was heading for {exact:.0f}")
    print(
        f"xFILTER's defaults on the regularised ring of 20: {run['rounds']:,} rounds"
        f" ({exact:,.0f} with no rounding) in {seconds:.3g} s"
    )


def slow_tuning(search: str) -> None:
    """A separate implementation, on a coarse grid, gets down to 351,000 rounds."""
    seconds, run = simulate(*REGULARISED_RING, f"--tune={search}")
    if not run["converged"] or run["rounds"] > 1.2 * 351_000:
        sys.exit(f"xFILTER tuned by {search} ended as {run['ending']} at round {run['rounds']}")
    print(f"xFILTER tuned by {search} on the regularised ring of 20: {run['rounds']:,} rounds; took {seconds:.3g} s")


def quick_figures() -> None:
    with tempfile.TemporaryDirectory() as folder:
        timing = measure([*EIGENLIFT, "figures", "--quick", "-o", folder])
    print(f"figures --quick: {len(timing.output.splitlines())} files in {timing.seconds:.3g} s")


CASES: dict[str, Callable[[], None]] = {
    **{f"round-{name}": partial(admm_round, name) for name in GRAPHS},
    "xfilter": slow_default,
    **{f"xfilter-{search}": partial(slow_tuning, search) for search in ("bayes", "grid")},
    "figures": quick_figures,
}


if __name__ == "__main__":
    run_cases(CASES)

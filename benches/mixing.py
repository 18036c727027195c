"""`spectrum --matrix` on a user's own matrices, beside SciPy's `eigs`, which bounds no error.

Runs every case, or those named on the command line.
"""

import json
import sys
from collections.abc import Callable
from functools import partial
from pathlib import Path

import numpy as np
import scipy.io
import scipy.sparse
from harness import EIGENLIFT, cached_input, compare, measure, run_cases

BITS = 16
HOPS = [1 << bit for bit in range(BITS)]
PEER = (
    "import sys, scipy.io, scipy.sparse.linalg as s;"
    "print(sorted(abs(s.eigs(scipy.io.mmread(sys.argv[1]).tocsr(), 10, return_eigenvectors=False)))[-2])"
)


def circulant(name: str, size: int, shifts: list[int]) -> Path:
    """A cached matrix with equal weights on the nodes that are these many places ahead."""
    rows = np.repeat(np.arange(size), len(shifts))
    columns = (rows + np.tile(shifts, size)) % size
    matrix = scipy.sparse.coo_array((np.full(len(rows), 1 / len(shifts)), (rows, columns)))
    return cached_input(f"{name}.mtx", lambda path: scipy.io.mmwrite(path, matrix, symmetry="general"))


CASES: dict[str, Callable[[], list[Path]]] = {
    "exponential": lambda: [circulant("exponential", 1 << BITS, [0, *HOPS])],
    "one-peer": lambda: [circulant(f"one-peer-{hop}", 1 << BITS, [0, hop]) for hop in HOPS],
    "shift": lambda: [circulant("shift", 200, [1])],
}


def time_case(name: str) -> None:
    files = CASES[name]()
    matrices = [word for file in files for word in ("--matrix", str(file))]
    ours = measure([*EIGENLIFT, "spectrum", *matrices, "--solver", "arnoldi", "--tolerance", "1e-6", "--json"])
    found = json.loads(ours.output)
    print(f"{name}: {ours.seconds:.2g} s, {ours.megabytes:.0f} MB; rate {found['rate']:.6g}, rounds {found['rounds']}")
    if name == "exponential":
        compare(name, ours, measure([sys.executable, "-c", PEER, files[0]]), "SciPy's eigs")


if __name__ == "__main__":
    run_cases({name: partial(time_case, name) for name in CASES})

"""What proofs cost: `tune --prove` beside plain `tune`, a refusal, and the checker.

Runs every case, or those named on the command line.
"""

import json
import sys
import tempfile
from functools import partial

from harness import EIGENLIFT, POWER_GRID, ROOT, edge_file, measure, run_cases
from large_graphs import lattice


def grid() -> None:
    tune = [
        *EIGENLIFT,
        "tune",
        str(edge_file("grid-million", partial(lattice, 1000, 1000))),
        "--only",
        "admm",
        "--json",
    ]
    plain, proving = measure(tune), measure([*tune, "--prove"])
    report = json.loads(proving.output)
    (bound,) = report["bounds"]
    if not (bound["proved"] and bound["lower"] <= json.loads(plain.output)["walk_gap"] <= bound["upper"]):
        raise SystemExit(f"the plain command's value is not within {bound}")
    print(
        f"tune --prove, grid of 10⁶ nodes: {proving.seconds:.3g} s, {proving.megabytes:.0f} MB;"
        f" {proving.seconds / plain.seconds:.1f} times the plain {plain.seconds:.3g} s;"
        f" relative width {(bound['upper'] - bound['lower']) / bound['lower']:.1e}"
    )


def refusal() -> None:
    timing = measure([*EIGENLIFT, "tune", "regular:1000000,8", "--only", "admm", "--prove"], status=1)
    print(f"tune --prove, expander of 10⁶ nodes: refused in {timing.seconds:.3g} s")


def checker() -> None:
    graph = str(POWER_GRID) if POWER_GRID.exists() else "grid:50x50"
    with tempfile.TemporaryDirectory() as folder:
        written = measure([*EIGENLIFT, "tune", graph, "--certificate", f"{folder}/proof.json"])
        checked = measure([sys.executable, ROOT / "scripts" / "check_certificate.py", f"{folder}/proof.json"])
    print(f"certificate, {graph}: written in {written.seconds:.3g} s, checked in {checked.seconds:.3g} s")


if __name__ == "__main__":
    run_cases({"grid": grid, "refusal": refusal, "checker": checker})

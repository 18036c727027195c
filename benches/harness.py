"""Times whole commands, and prints each beside its peer from the same run."""

import os
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np

ROOT = Path(__file__).resolve().parent.parent
TARGET = Path(os.environ.get("CARGO_TARGET_DIR", ROOT / "target"))
EIGENLIFT = [str(TARGET / "release" / "eigenlift")]
PEER = [sys.executable, str(ROOT / "benches" / "peer.py")]
INPUTS = TARGET / "bench-inputs"
# Real networks are not ours to distribute, so their cases are skipped without this folder.
REAL_GRAPHS = ROOT.parent / "shared" / "graphs"
# The western US power grid of Watts and Strogatz.
POWER_GRID = REAL_GRAPHS / "power.gml"

# These pin NumPy to slower kernels than it would pick itself.
UNPINNED = {k: v for k, v in os.environ.items() if k not in ("OPENBLAS_CORETYPE", "OPENBLAS_L2_SIZE")}


@dataclass(frozen=True)
class Timing:
    seconds: float
    megabytes: float
    output: str


def measure(command: Sequence[str | Path], repeats: int = 3, time_limit: int = 3600, status: int = 0) -> Timing:
    """The median wall time and the peak resident memory. Raises CalledProcessError on another status or time-out."""
    seconds = []
    with tempfile.NamedTemporaryFile("r") as peak:
        # GNU time starts the command, because a child of this process would inherit its peak memory.
        wrapped = ["time", "-q", "-f", "%M", "-o", peak.name, "timeout", str(time_limit), *command]
        for _ in range(repeats):
            start = time.perf_counter()
            run = subprocess.run(wrapped, env=UNPINNED, stdout=subprocess.PIPE, text=True, check=False)
            seconds.append(time.perf_counter() - start)
            if run.returncode != status:
                raise subprocess.CalledProcessError(run.returncode, command)
        return Timing(statistics.median(seconds), int(peak.read()) * 1024 / 1e6, run.stdout)


def cached_input(name: str, write: Callable[[Path], object]) -> Path:
    """The path of an input file, which `write` makes on first use."""
    path = INPUTS / name
    if not path.exists():
        INPUTS.mkdir(parents=True, exist_ok=True)
        partial = path.with_name(f"partial-{name}")
        write(partial)
        partial.rename(path)
    return path


def edge_file(name: str, edges: Callable[[], np.ndarray]) -> Path:
    """A cached edge list, one pair of integers a line."""

    def write(path: Path) -> None:
        with path.open("w") as file:
            for chunk in np.array_split(edges(), 64):
                file.write(("%d %d\n" * len(chunk)) % tuple(chunk.ravel().tolist()))

    return cached_input(f"{name}.edges", write)


def compare(case: str, ours: Timing, peer: Timing, peer_name: str) -> None:
    print(
        f"{case}: eigenlift {ours.seconds:.3g} s, {ours.megabytes:.0f} MB;"
        f" {peer_name} {peer.seconds:.3g} s, {peer.megabytes:.0f} MB;"
        f" {peer.seconds / ours.seconds:.1f} times as fast in {ours.megabytes / peer.megabytes:.2f} of the memory",
        flush=True,
    )


def run_cases(cases: dict[str, Callable[[], None]]) -> None:
    """Runs those named on the command line, or else all."""
    if unknown := set(sys.argv[1:]) - set(cases):
        sys.exit(f"no case is called {', '.join(sorted(unknown))}; the cases are {', '.join(cases)}")
    for case in sys.argv[1:] or cases:
        cases[case]()
        sys.stdout.flush()

"""The cost of `plot` beside that of `verify`.

Runs every case, or those named on the command line.
"""

import tempfile
from collections.abc import Callable
from functools import partial
from pathlib import Path

from harness import EIGENLIFT, edge_file, measure, run_cases
from large_graphs import preferential, spider

KINDS = ["circle", "sweep", "landscape", "lifting", "rate", "network"]

GRAPHS: dict[str, Callable[[], str | Path]] = {
    "complete": lambda: "complete:1500",
    "spider": lambda: edge_file("ordered-spider", lambda: spider(100, 1000)),
    "preferential": lambda: edge_file("ordered-preferential-small", lambda: preferential(100_000, 3)),
    "grid": lambda: "grid:1000x1000",
}


def cost(name: str) -> None:
    graph = GRAPHS[name]()
    verify = measure([*EIGENLIFT, "verify", graph]).seconds
    with tempfile.TemporaryDirectory() as folder:
        command = [*EIGENLIFT, "plot", graph, "-o", Path(folder, "plot.pdf"), "--kind"]
        seconds = {kind: measure([*command, kind]).seconds for kind in KINDS}
        seconds["page"] = measure([*EIGENLIFT, "plot", graph, "-o", Path(folder, "page.html")]).seconds
    plots = ", ".join(f"{kind} {time:.2g} s ({time / verify:.1f} times)" for kind, time in seconds.items())
    print(f"{name}: verify {verify:.2g} s; {plots}")


if __name__ == "__main__":
    run_cases({name: partial(cost, name) for name in GRAPHS})

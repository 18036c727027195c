"""Reading speed and memory beside igraph's readers, at two sizes to show how they grow.

eigenlift's time covers all of `info`: reading, the checksum, merging repeats, components and cycles.
igraph's covers only its reader; starting Python and importing igraph are left out.
Runs every format, or those named on the command line.
"""

import json
import sys
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np
from harness import EIGENLIFT, Timing, cached_input, compare, measure

MEAN_DEGREE = 20
SIZES = (10**6, 10**7)

PEER_SCRIPT = """
import sys, time, igraph
start = time.perf_counter()
graph = getattr(igraph.Graph, sys.argv[1])(sys.argv[2])
print(time.perf_counter() - start, graph.ecount())
"""


@dataclass(frozen=True)
class Layout:
    peer_reader: str
    edge: str
    node: str = ""
    start: str = ""
    end: str = ""


FORMATS = {
    "edges": Layout("Read_Edgelist", "%d %d\n"),
    "ncol": Layout("Read_Ncol", "n%d n%d\n"),
    "gml": Layout(
        "Read_GML", "  edge [\n    source %d\n    target %d\n  ]\n", "  node [\n    id %d\n  ]\n", "graph [\n", "]\n"
    ),
    "graphml": Layout(
        "Read_GraphML",
        '  <edge source="n%d" target="n%d"/>\n',
        '  <node id="n%d"/>\n',
        '<graphml xmlns="http://graphml.graphdrawing.org/xmlns"><graph edgedefault="undirected">\n',
        "</graph></graphml>\n",
    ),
}


def random_file(extension: str, edge_count: int) -> Path:
    """Edges between random nodes in random order, which is the worst case for the caches."""
    layout, node_count = FORMATS[extension], 2 * edge_count // MEAN_DEGREE

    def write(path: Path) -> None:
        edges = np.random.default_rng(1).integers(node_count, size=(edge_count, 2))
        with path.open("w") as file:
            file.write(layout.start)
            if layout.node:
                file.write(layout.node * node_count % tuple(range(node_count)))
            for chunk in np.array_split(edges, 64):
                file.write(layout.edge * len(chunk) % tuple(chunk.ravel().tolist()))
            file.write(layout.end)

    return cached_input(f"random-{edge_count}.{extension}", write)


def run_case(extension: str, edge_count: int) -> Timing:
    path, case = random_file(extension, edge_count), f"{extension}, {edge_count:,} edges"
    ours = measure([*EIGENLIFT, "info", path, "--json"])
    read = json.loads(ours.output)["graph"]["input"]
    assert read["edges"] + read["loops_dropped"] + read["repeats_merged"] == edge_count
    # igraph takes minutes or gigabytes over the larger file in the other formats.
    if extension != "edges" and edge_count > SIZES[0]:
        print(f"{case}: eigenlift {ours.seconds:.3g} s, {ours.megabytes:.0f} MB", flush=True)
        return ours
    peer = measure([sys.executable, "-c", PEER_SCRIPT, FORMATS[extension].peer_reader, path])
    seconds, peer_edges = peer.output.split()
    assert int(peer_edges) == edge_count
    compare(case, ours, replace(peer, seconds=float(seconds)), "igraph")
    return ours


def main() -> None:
    for extension in sys.argv[1:] or FORMATS:
        small, large = (run_case(extension, edge_count) for edge_count in SIZES)
        print(
            f"{extension}: {SIZES[1] // SIZES[0]} times the edges take {large.seconds / small.seconds:.1f} times the time"
            f" and {large.megabytes / small.megabytes:.1f} times the memory",
            flush=True,
        )


if __name__ == "__main__":
    main()

"""`survey --claim even-cycle` on every connected graph of 9 nodes, against the NumPy script. Needs nauty."""

import json
import shutil
import subprocess
from pathlib import Path

from harness import EIGENLIFT, PEER, cached_input, compare, measure

NODES = 9


def write_graphs(path: Path) -> None:
    geng = shutil.which("geng") or shutil.which("nauty-geng")
    if geng is None:
        raise SystemExit("this benchmark needs geng, from nauty")
    subprocess.run([geng, "-cq", str(NODES), path], check=True)


def main() -> None:
    graphs = cached_input(f"connected-{NODES}.g6", write_graphs)
    command: list[str | Path] = [*EIGENLIFT, "survey", graphs, "--claim", "even-cycle", "--json"]
    peer = measure([*PEER, "survey", graphs])
    for label, flags in [("every core", []), ("one thread", ["--threads", "1"])]:
        ours = measure([*command, *flags])
        result = json.loads(ours.output)
        refuting = result["claims"][0]["as_printed"]["fails"]
        if refuting != int(peer.output):
            raise SystemExit(f"eigenlift finds {refuting} counterexamples, and the peer {peer.output.strip()}")
        compare(f"even-cycle on {result['graphs']:,} graphs, {label}", ours, peer, "peer.py survey")


if __name__ == "__main__":
    main()

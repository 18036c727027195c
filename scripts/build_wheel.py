"""Usage: build_wheel.py FOLDER

Builds one wheel that carries the system's OpenBLAS and ARPACK, with the licence of all that is in it.
The libraries' licences are those that Debian and Ubuntu install, so it runs only there.
"""

import json
import re
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
LICENCE_NAMES = re.compile(r"licen[cs]e|copying|copyright|notice|unlicense", re.IGNORECASE)


def output(*command: str | Path) -> str:
    return subprocess.run(command, cwd=ROOT, check=True, stdout=subprocess.PIPE, text=True).stdout


def library_licences(folder: Path) -> dict[str, str]:
    """The copyright file of the package behind each library in `folder`, and the common licences that it cites."""
    texts = {}
    for library in folder.iterdir():
        # The copy's name is the original's, with a hash before the `.so`.
        name = re.sub(r"-[0-9a-f]{8}(?=\.)", "", library.name)
        package = output("dpkg", "--search", f"*/{name}").split(":")[0]
        text = texts[f"{package}.txt"] = Path("/usr/share/doc", package, "copyright").read_text()
        for cited in re.findall(r"/usr/share/common-licenses/[\w.-]*\w", text):
            if Path(cited).exists():
                texts[f"{Path(cited).name}.txt"] = Path(cited).read_text()
    return texts


def crate_licences() -> str:
    """The licences of the crates that are compiled in. A text that several crates share stands once."""
    listing = output(
        "cargo", "tree", "--locked", "-p", "eigenlift-python", "-e", "normal,no-proc-macro", "--prefix=none"
    )
    used = {tuple(line.split()[:2]) for line in listing.splitlines()}
    host = output("rustc", "--print", "host-tuple").strip()
    metadata = json.loads(output("cargo", "metadata", "--locked", "--format-version=1", "--filter-platform", host))
    crates_by_text: dict[str, list[str]] = {}
    for crate in metadata["packages"]:
        if crate["source"] and (crate["name"], f"v{crate['version']}") in used:
            folder = Path(crate["manifest_path"]).parent
            files = [path for path in sorted(folder.rglob("*")) if path.is_file() and LICENCE_NAMES.match(path.name)]
            declared = f"By {', '.join(crate['authors']) or 'its authors'}, under the licence {crate['license']}."
            for text in [path.read_text(errors="replace") for path in files] or [declared]:
                crates_by_text.setdefault(text.strip(), []).append(f"{crate['name']} {crate['version']}")
    return "\n".join(f"======== {', '.join(crates)}\n\n{text}\n" for text, crates in crates_by_text.items())


def main(destination: Path) -> None:
    with tempfile.TemporaryDirectory() as scratch:
        # maturin's own repair edits cargo's cached library in place, which breaks the next build.
        output("maturin", "build", "--release", "--auditwheel=skip", "--compatibility=linux", "--out", scratch)
        [plain] = Path(scratch).glob("*.whl")
        output("auditwheel", "repair", plain, "--wheel-dir", Path(scratch, "repaired"))
        [wheel] = Path(scratch).glob("repaired/*.whl")
        output("wheel", "unpack", wheel, "--dest", scratch)
        [metadata] = Path(scratch).glob("*/*.dist-info")
        [libraries] = metadata.parent.glob("*.libs")
        bundled = metadata / "licenses" / "bundled"
        bundled.mkdir(parents=True)
        for name, text in {**library_licences(libraries), "rust-crates.txt": crate_licences()}.items():
            (bundled / name).write_text(text)
        destination.mkdir(exist_ok=True)
        for old in destination.glob("eigenlift-*.whl"):
            old.unlink()
        print(output("wheel", "pack", metadata.parent, "--dest-dir", destination), end="")


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(Path(sys.argv[1]).resolve())

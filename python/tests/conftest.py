import json
import os
import shutil
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
PROGRAM = Path(os.environ.get("CARGO_TARGET_DIR", ROOT / "target")) / "debug" / "eigenlift"


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    """Each test runs in a folder of its own, which holds a copy of the sample graphs."""
    shutil.copytree(ROOT / "data", tmp_path / "data")
    monkeypatch.chdir(tmp_path)
    return tmp_path


@pytest.fixture
def program():
    """Runs the command line on a string of words."""

    def run(words):
        finished = subprocess.run([PROGRAM, *words.split()], capture_output=True, text=True, check=False)
        assert finished.returncode in (0, 1), finished.stderr
        return finished

    return run


@pytest.fixture
def document(program):
    return lambda words: json.loads(program(f"{words} --json").stdout)

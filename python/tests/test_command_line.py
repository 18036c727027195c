"""Each function gives what its command gives."""

import inspect
import json
import re
import tomllib
from pathlib import Path

import numpy as np
import pytest
import scipy.io
from conftest import ROOT

import eigenlift

KARATE = "data/karate.edges"

CASES = [
    ("verify", KARATE, {}),
    ("verify", "bowtie", {"claim": ["even-cycle", "tuning"], "as_printed": True}),
    ("verify", "er:30", {"rho": 0.7, "gamma": 2.5, "alpha": 0.01, "diagonal": "random", "seed": 3, "solver": "blocks"}),
    ("tune", KARATE, {"tolerance": 1e-6, "rho": 1, "gamma": 1.5}),
    ("tune", "grid:40x30", {"only": "admm", "threads": 1}),
    ("tune", "data/les-miserables.edges", {"weighted": True, "format": "edgelist", "strict": True}),
    ("tune", "grid:40x30", {"prove": True}),
    ("spectrum", "petersen", {"rho": 1, "gamma": 1.5}),
    ("spectrum", KARATE, {"operator": "laplacian", "count": 4, "smallest": True}),
    ("spectrum", KARATE, {"operator": "walk", "density": 10}),
    ("lift", "house", {"diagonal": "degree", "alpha": 0.2}),
    ("compare", KARATE, {"tolerance": 1e-3}),
    ("tune", KARATE, {"method": "extra", "costs": "degree", "step": 0.05, "tolerance": 1e-3}),
    ("tune", "house", {"method": "pdmm", "problem": "regularised", "delta": 1, "alpha": 0.5}),
    ("spectrum", "house", {"method": "heavy-ball", "set": ["beta=0.1"], "count": 3}),
    ("compare", "house", {"loss": 0.2}),
    ("bottlenecks", KARATE, {"top": 2, "tolerance": 1e-3}),
    ("simulate", "house", {"costs": "degree", "loss": 0.2, "relaxation": 0.5, "rounds": 50}),
    ("improve", KARATE, {"links": 2, "penalties": 4}),
    ("info", KARATE, {}),
    ("simulate", "ring:8", {"rounds": 300}),
    ("simulate", "house", {"algorithm": ["pdmm", "admm3"], "problem": "regularised", "set": ["pdmm.rho=0.5"]}),
    ("survey", "data", {"claim": ["even-cycle"], "examples": 2, "shard": "1/3"}),
]


def flags(keywords):
    for name, value in keywords.items():
        for item in value if isinstance(value, list) else [value]:
            yield f"--{name.replace('_', '-')}" + ("" if item is True else f" {item}")


@pytest.mark.parametrize(("command", "graph", "keywords"), CASES)
def test_to_dict_is_the_json_of_the_command(program, command, graph, keywords):
    printed = program(f"{command} {graph} --json {' '.join(flags(keywords))}")
    result = getattr(eigenlift, command)(graph, **keywords)
    assert result.to_dict() == json.loads(printed.stdout)
    assert result.passed == (printed.returncode == 0)
    assert all(hasattr(result, field) for field in result.to_dict())


@pytest.mark.parametrize("command", ["verify", "lift", "spectrum"])
def test_verbose_adds_the_details_of_the_command(program, command):
    brief, full = (str(getattr(eigenlift, command)("house", verbose=verbose)) for verbose in (False, True))
    assert full == program(f"{command} house --verbose").stdout.rstrip() and full.startswith(brief + "\n\n")


def test_a_matrix_of_ones_own_is_measured_as_its_file_is(program, document):
    program("export house --matrix TA --rho 1 --gamma 1.2 -o own.mtx")
    own = scipy.io.mmread("own.mtx")
    expected = document("verify house --rho 1 --gamma 1.5 --admm-matrix own.mtx")
    for given in ["own.mtx", own, own.toarray()]:
        result = eigenlift.verify("house", rho=1, gamma=1.5, admm_matrix=given)
        assert result.to_dict() == expected and not result.passed
        assert result.supplied.diagnosis == "other-parameters"
    assert eigenlift.spectrum(matrix="own.mtx").to_dict() == document("spectrum --matrix own.mtx")
    program("plot --matrix own.mtx -o own.svg")
    assert eigenlift.plot(matrix="own.mtx").svg == Path("own.svg").read_text()
    assert eigenlift.spectrum(matrix=own).rate == eigenlift.spectrum(matrix="own.mtx").rate


@pytest.mark.parametrize("name", ["S", "A", "B", "L", "W", "TA", "TG", "MA", "MG"])
def test_matrix_is_what_export_writes(program, name):
    program(f"export {KARATE} --matrix {name} --rho 0.8 --gamma 1.4 -o matrix.mtx")
    built = eigenlift.matrix(KARATE, name, rho=0.8, gamma=1.4)
    assert isinstance(built, scipy.sparse.csr_array)
    assert np.array_equal(built.toarray(), scipy.io.mmread("matrix.mtx").toarray())


@pytest.mark.parametrize(
    ("command", "graph", "keywords", "extension"),
    [
        ("plot", KARATE, {"rho": 1, "width": "3.5in", "title": "Club"}, "svg"),
        ("plot", "house", {"method": "nids", "costs": "degree"}, "svg"),
        ("plot", "bowtie", {"kind": "lifting"}, "pdf"),
        ("plot", KARATE, {"kind": "rate", "bare": True}, "svg"),
        ("plot", KARATE, {"kind": "network", "seed": 2}, "svg"),
        ("bottlenecks", KARATE, {"top": 2, "width": "4in"}, "svg"),
        ("improve", KARATE, {"links": 1, "bare": True}, "pdf"),
        ("plot", "ring:10..40", {"kind": "speedup"}, "csv"),
        ("compare", "house", {"width": "12cm"}, "png"),
        ("compare", "house", {}, "csv"),
        ("spectrum", "house", {}, "csv"),
        ("tune", "house", {"costs": "equal"}, "txt"),
        ("improve", KARATE, {"links": 1}, "graphml"),
        ("simulate", "house", {"algorithm": "admm3"}, "csv"),
        ("survey", "data", {}, "csv"),
    ],
)
def test_output_is_the_file_of_the_command(program, command, graph, keywords, extension):
    program(f"{command} {graph} -o theirs.{extension} {' '.join(flags(keywords))}")
    getattr(eigenlift, command)(graph, output=f"ours.{extension}", **keywords)
    assert Path(f"ours.{extension}").read_bytes() == Path(f"theirs.{extension}").read_bytes()


def test_side_files_are_those_of_the_command(program):
    program("spectrum house --vectors theirs.mtx")
    program("spectrum house --vectors theirs.named.csv --named")
    eigenlift.spectrum("house", vectors="ours.named.csv", named=True)
    program("simulate house --algorithm admm3 --solution theirs.csv")
    eigenlift.spectrum("house", vectors="ours.mtx")
    eigenlift.simulate("house", algorithm="admm3", solution=Path("ours.csv"))
    program("verify house --certificate theirs.json")
    eigenlift.verify("house", certificate="ours.json")
    for extension in ["mtx", "named.csv", "csv", "json"]:
        assert Path(f"ours.{extension}").read_text() == Path(f"theirs.{extension}").read_text()


@pytest.mark.parametrize(
    "command",
    ["verify", "tune", "spectrum", "lift", "compare", "bottlenecks", "improve", "info", "plot", "survey", "simulate"],
)
def test_every_flag_is_a_keyword(program, command):
    listed = re.findall(r"^ +(?:-\w, )?--([a-z-]+)", program(f"{command} --help").stdout, re.MULTILINE)
    wanted = {flag.replace("-", "_") for flag in listed} - {"help", "json", "no_header"}
    keywords = {*inspect.signature(getattr(eigenlift, command)).parameters, *eigenlift.Options.__annotations__}
    assert "seed" in wanted and wanted <= keywords


def test_the_version_is_the_librarys():
    version = tomllib.loads((ROOT / "Cargo.toml").read_text())["package"]["version"]
    assert eigenlift.__version__ == eigenlift.info("house").version == version

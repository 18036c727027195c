"""Bad input raises an ordinary exception that names keyword arguments."""

import inspect
import pickle
import re
import warnings
from pathlib import Path

import networkx as nx
import numpy as np
import pandas as pd
import pytest
import scipy.sparse

import eigenlift

PATH = nx.path_graph(4)


def weighted(*weights):
    return nx.Graph((k, k + 1, {"weight": weight}) for k, weight in enumerate(weights))


@pytest.mark.parametrize(
    ("function", "graph", "keywords", "words"),
    [
        ("verify", nx.Graph(), {}, "no edge"),
        ("verify", np.zeros((0, 0)), {}, "no edge"),
        ("verify", None, {}, "graph must be a networkx"),
        ("verify", np.ones((5, 2)), {}, r"square matrix.*tolist"),
        ("verify", np.ones((2, 2, 2)), {}, "square matrix"),
        ("verify", np.array([[0, np.nan], [1, 0]]), {}, r"entry nan at \(0, 1\)"),
        ("verify", np.eye(2) * 1j, {}, "real numbers"),
        ("verify", [[0, 1, 1], [1, 0, 1], [1, 1, 0]], {}, "a matrix or a list of edges"),
        ("verify", [([1], 2)], {}, "hashable"),
        ("verify", scipy.sparse.coo_array(([1], ([0], [1])), shape=(10**12, 10**12)), {}, "past the limit"),
        ("verify", pd.DataFrame({"a": [1], "b": [2], "c": [3]}), {}, "columns="),
        ("verify", pd.DataFrame({"source": [1, None], "target": [2, 3]}), {}, "row 1 .* no node"),
        ("verify", "ring:1", {}, "ring"),
        ("verify", weighted(1, -2), {"weighted": True}, "finite and positive"),
        ("verify", weighted(1, None), {"weighted": True}, "between 1 and 2 has no 'weight'"),
        ("verify", weighted(1, "2"), {"weighted": True}, "real numbers"),
        ("verify", PATH, {"weighted": True}, "weight_name="),
        ("verify", PATH, {"weighted": "no"}, "weighted must be True or False"),
        ("verify", PATH, {"format": "gml"}, "format= applies only to a file"),
        ("verify", eigenlift.Graph(PATH), {"weighted": True}, "when the Graph is made"),
        ("verify", PATH, {"rho": -1}, "rho must be finite and positive"),
        ("verify", PATH, {"rho": "1"}, 'rho must be a number, not "1"'),
        ("verify", PATH, {"solver": "fast"}, "solver must be one of auto"),
        ("verify", PATH, {"claim": ["circle", 3]}, "claim must be"),
        ("verify", PATH, {"seed": -1}, "seed=-1 must not be negative"),
        ("verify", PATH, {"threads": 0}, "threads must be at least 1"),
        ("verify", PATH, {"diagonal": "zeros"}, "diagonal must be"),
        ("verify", PATH, {"admm_matrix": np.eye(5)}, "6 × 6"),
        ("verify", PATH, {"ends": [(0, 1)]}, "ends=: .* needs admm_matrix="),
        ("verify", PATH, {"output": "report.doc"}, "output=.*extension"),
        ("tune", PATH, {"only": "gd", "rho": 1}, 'only="gd"'),
        ("spectrum", PATH, {"operator": "gd", "admm_matrix": np.eye(6)}, 'operator="admm"'),
        ("spectrum", PATH, {"matrix": np.eye(3)}, "graph= cannot be used with matrix="),
        ("improve", PATH, {}, "give links=, penalties= or both"),
        ("improve", PATH, {"links": 1, "candidates": [(0, 9)]}, "candidates= names the node 9"),
        ("improve", "data/house.edges", {"links": 1, "output": "data/house.edges"}, "the same file"),
        ("plot", PATH, {"kind": "sweep", "rho": 1}, "rho="),
        ("plot", PATH, {"width": "wide"}, "width must be"),
        ("simulate", PATH, {"values": {0: 1.0}}, "values= has nothing for the node 1"),
        ("simulate", PATH, {"values": [1, 2]}, "each of 4 nodes"),
        ("sweep", [PATH, nx.Graph()], {}, r"graphs\[1\]: .*no edge"),
        ("sweep", [PATH], {"rho": [1, 0]}, "rho must be finite and positive"),
        ("sweep", [PATH], {"gamma": []}, "gamma must be"),
        ("survey", [], {}, "no graph"),
        ("survey", ["a.json"], {"merge": True, "rho": 1}, "rho= cannot be used with merge=True"),
    ],
)
def test_bad_input_is_a_value_error(function, graph, keywords, words):
    with pytest.raises(ValueError, match=words) as caught:
        getattr(eigenlift, function)(graph, **keywords)
    assert "--" not in str(caught.value)


def test_files():
    with pytest.raises(FileNotFoundError) as caught:
        eigenlift.tune("absent.edges")
    assert caught.value.filename == "absent.edges"
    with pytest.raises(FileNotFoundError):
        eigenlift.verify("house", output="absent/report.html")
    Path("broken.edges").write_text("0 1 1\n1 2 heavy\n2 3 1\n")
    with pytest.raises(ValueError, match="broken.edges:2"):
        eigenlift.tune("broken.edges", weighted=True)


def test_an_unknown_keyword_is_a_type_error():
    with pytest.raises(TypeError, match=r"tune\(\) got an unexpected keyword argument 'rh0'"):
        eigenlift.tune("house", rh0=1)


def test_numpy_scalars_serve_as_numbers():
    given = eigenlift.spectrum("house", rho=np.float32(0.5), gamma=np.int64(1), count=np.uint8(3), vectors=np.True_)
    assert given == eigenlift.spectrum("house", rho=0.5, gamma=1, count=3)


@pytest.mark.parametrize("name", [name for name in eigenlift.__all__ if name.islower()])
def test_no_value_of_any_keyword_gives_an_unusual_exception(name):
    function, endless = getattr(eigenlift, name), []
    endless.append(endless)
    odd = [-1, 0, 2**70, 10**400, float("nan"), "", "\0", b"x", [], endless, {1: 2}, np.ones((2, 2)), object(), 1j]
    usual = {"matrix": {"name": "TA"}, "improve": {"links": 1}, "simulate": {"rounds": 5, "algorithm": "gd"}}
    first, *others = inspect.signature(function).parameters
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        for keyword in [first, *others[:-1], *eigenlift.Options.__annotations__]:
            for value in odd:
                try:
                    function(**{first: "path:3", **usual.get(name, {}), keyword: value})
                except (ValueError, OSError):
                    pass
                except Exception as error:
                    raise AssertionError(f"{keyword}={value!r:.40}") from error


def test_reports_advise_keywords_and_never_flags():
    admm = eigenlift.matrix("house", "TA", rho=1, gamma=1.2).toarray()
    for result, advice in [
        (eigenlift.simulate("house", rounds=50), "plain_mean=True"),
        (eigenlift.simulate("house", rounds=50), 'problem="regularised"'),
        (eigenlift.verify("house", admm_matrix=admm), "pass rho=1, gamma=1.2"),
        (eigenlift.verify("house", rho=1, gamma=1.2, admm_matrix=np.roll(admm, 1, (0, 1))), "ends="),
        (eigenlift.tune("regular:6000,8", only="admm", verbose=True), "prove=True insists"),
        (eigenlift.improve("barbell:4", penalties=3), ".penalties"),
    ]:
        assert advice in str(result) and not re.search(" --[a-z]", str(result) + result._repr_html_())


def test_a_saved_document_advises_keywords_too(tmp_path):
    eigenlift.verify("house", admm_matrix=eigenlift.matrix("house", "TA", rho=1, gamma=1.2), output=tmp_path / "own.md")
    assert "pass rho=1, gamma=1.2" in (tmp_path / "own.md").read_text()


def test_a_note_names_the_keyword_in_every_view(tmp_path):
    with pytest.warns(eigenlift.GraphWarning):
        graph = eigenlift.Graph([(0, 1, 2.0), (1, 2, 3.0)])
    for given in [graph, pickle.loads(pickle.dumps(graph))]:
        for result in [eigenlift.verify(given), eigenlift.lift(given)]:
            assert "weighted=True uses them" in str(result) and "weighted=True uses them" in result._repr_html_()
    (tmp_path / "two.csv").write_text("bus0,bus1,node1,node2\na,b,c,d\nb,c,d,e\na,c,e,f\n")
    with pytest.warns(eigenlift.GraphWarning):
        survey = eigenlift.survey(["house", tmp_path / "two.csv"])
    assert all("columns=" in view and "`" not in view for view in [str(survey), survey._repr_html_()])

"""An object that allows two readings gives the right graph, a ValueError, or a warning that names the cause."""

import pickle

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import pytest
import scipy.sparse

import eigenlift

PATH = [("a", "b"), ("b", "c"), ("c", "d")]


@pytest.mark.parametrize("missing", [None, float("nan"), np.float32("nan"), pd.NA, pd.NaT])
def test_a_missing_value_is_no_node(missing):
    edges = [(1, 2), (2, missing)]
    for source in [edges] if missing is None else [edges, nx.Graph(edges)]:
        with pytest.raises(ValueError, match="missing value"):
            eigenlift.Graph(source)
    assert eigenlift.Graph([("None", "nan")]).nodes == ["None", "nan"]


def test_nodes_that_print_alike_get_a_warning():
    with pytest.warns(eigenlift.GraphWarning, match="took 5 and '5' for two nodes"):
        assert eigenlift.Graph([(5, 1), (1, "5")]).nodes == [5, 1, "5"]


def test_a_masked_reading_is_not_zero():
    values = np.ma.array([1.0, 2.0, 3.0], mask=[False, True, False])
    for given in [values, dict(enumerate(values))]:
        with pytest.raises(ValueError, match="masked"):
            eigenlift.simulate("path:3", values=given)


def test_a_named_weight_is_used_and_must_exist():
    edges = [("a", "b", {"cost": 2, "weight": 7}), ("b", "c", {"cost": 3, "weight": 7})]
    assert list(eigenlift.Graph(edges, weighted=True, weight_name="cost").weights) == [2, 3]
    numbered = [(0, 1, 2.0), (1, 2, 3.0)]
    for source in [edges, numbered, pd.DataFrame(numbered), nx.Graph(edges), np.ones((4, 4))]:
        with pytest.raises(ValueError, match="typo"):
            eigenlift.Graph(source, weighted=True, weight_name="typo")


def test_the_ends_may_be_in_the_index():
    table = pd.DataFrame(PATH, columns=["source", "target"]).assign(low=[1, 2, 3], high=[7, 7, 8])
    for index in [["source", "target"], "source"]:
        assert eigenlift.Graph(table.set_index(index)).edges == PATH
    unknown = table.rename(columns={"source": "buyer", "target": "seller"}).set_index(["buyer", "seller"])
    assert eigenlift.Graph(unknown, columns=("buyer", "seller")).edges == PATH
    assert list(eigenlift.Graph(unknown["low"], weighted=True).weights) == [1, 2, 3]
    numbered = pd.DataFrame({"km": [7, 8], "cap": [8, 9]}, index=pd.MultiIndex.from_tuples([(0, 1), (1, 2)]))
    for source in [unknown, numbered, pd.DataFrame({"paper": ["x", "y"], "year": [1, 2]}, index=["a", "a"])]:
        with pytest.raises(ValueError, match="columns="):
            eigenlift.Graph(source)
    assert eigenlift.Graph(pd.DataFrame([[1, 2], [2, 3]], index=[1, 0])).edges == [(1, 2), (2, 3)]
    assert eigenlift.Graph(pd.DataFrame([(1, 2), (2, 3), (3, 4), (4, 5)])[1:]).edges == [(2, 3), (3, 4), (4, 5)]


@pytest.mark.parametrize("kind", [nx.Graph, nx.MultiGraph])
def test_the_edges_of_a_networkx_graph_are_a_graph(kind):
    graph = kind([(*edge, {"weight": 2}) for edge in PATH])
    converted = eigenlift.Graph(graph.edges, weighted=True)
    assert (converted.edges, list(converted.weights)) == (PATH, [2, 2, 2])


def test_the_columns_of_an_adjacency_frame_may_come_in_any_order():
    frame = nx.to_pandas_adjacency(nx.Graph(PATH))
    assert eigenlift.Graph(frame[["c", "a", "d", "b"]]).edges == PATH
    from_a_file = nx.to_pandas_adjacency(nx.path_graph(4)).rename(columns=str)
    assert eigenlift.Graph(from_a_file).edges == [(0, 1), (1, 2), (2, 3)]


def test_igraph_keeps_the_nodes_that_it_took_from_networkx():
    graph, values = nx.Graph([(2, 0), (0, 1)]), {0: 1.0, 1: 5.0, 2: 20.0}
    converted = igraph.Graph.from_networkx(graph)
    assert eigenlift.Graph(converted).edges == [(2, 0), (0, 1)]
    assert (
        eigenlift.tune(converted, method="node-admm", costs=values).tuned
        == eigenlift.tune(graph, method="node-admm", costs=values).tuned
    )


def test_repeated_small_integers_do_not_wrap_round():
    matrix = scipy.sparse.coo_array((np.full(4, 128, np.uint8), ([0, 0, 1, 1], [1, 1, 0, 0])))
    assert list(eigenlift.Graph(matrix, weighted=True).weights) == [256]


def test_numbers_that_stand_for_no_link():
    ring = [(0, 1, 1.0), (1, 2, 1.0), (2, 3, 1.0), (3, 0, 0.0)]
    for edges, weighted, count, words in [
        (ring, True, 3, "left out 1 edge of weight 0"),
        (ring, False, 4, "kept 1 edge of weight 0"),
        (ring + [(0, 2, 0.0), (1, 3, 0.0)], False, 3, "left out 3 edges of weight 0"),
        (np.array([[0, 2, -1], [2, 0, 1], [-1, 1, 0]]), False, 3, "each entry -1"),
    ]:
        with pytest.warns(eigenlift.GraphWarning) as caught:
            assert len(eigenlift.Graph(edges, weighted=weighted).edges) == count
        assert any(words in str(warning.message) for warning in caught)


def test_ignored_columns_are_named(tmp_path):
    table = pd.DataFrame({"node": [0, 1], "curvature": [1, 2], "town": ["Ur", "Uruk"]})
    table.to_csv(tmp_path / "costs.csv", index=False)
    for costs in [table, tmp_path / "costs.csv"]:
        with pytest.warns(eigenlift.GraphWarning, match="ignored.*town"):
            eigenlift.tune("path:2", method="node-admm", costs=costs)


def test_a_pickled_graph_still_says_how_it_was_read():
    graph = pickle.loads(pickle.dumps(eigenlift.Graph("data/les-miserables.edges", weighted=True)))
    info = eigenlift.info(graph)
    assert (info.read_as.ends, info.read_as.weight, len(info.first_edges)) == ([1, 2], 3, 5)

"""Graphs go in as they are, and nodes come back as the caller's own."""

import subprocess
import sys
from pathlib import Path

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import pytest
import scipy.sparse

import eigenlift


def shuffled_grid():
    """Tuples for nodes, in an order that is neither sorted nor that of the edges."""
    grid, random = nx.grid_2d_graph(4, 5), np.random.default_rng(1)
    grid.add_edge((0, 0), (1, 1))
    nodes, edges, graph = list(grid), list(grid.edges), nx.Graph()
    graph.add_nodes_from(nodes[k] for k in random.permutation(len(nodes)))
    graph.add_edges_from(edges[k] for k in random.permutation(len(edges)))
    return graph


def forms(graph):
    matrix = nx.to_scipy_sparse_array(graph)
    table = nx.to_pandas_edgelist(graph)
    return {
        "networkx": graph,
        "igraph": igraph.Graph.from_networkx(graph),
        "csr": matrix,
        "old coo": scipy.sparse.coo_matrix(matrix),
        "dense": matrix.toarray(),
        "strided": np.asfortranarray(matrix.toarray().astype(">f4"))[::-1, ::-1],
        "table": table,
        "reordered table": table[table.columns[::-1]],
        "adjacency table": nx.to_pandas_adjacency(graph),
        "rows": graph.edges(data=True),
    }


@pytest.mark.parametrize("form", forms(nx.path_graph(4)))
def test_every_form_gives_the_same_graph(form):
    graph = nx.les_miserables_graph()
    source = forms(graph)[form]
    for weighted in [False, True]:
        matrix = nx.normalized_laplacian_matrix(graph, weight="weight" if weighted else None).toarray()
        if weighted:
            tuning = eigenlift.tune(source, weighted=True)
        else:
            with pytest.warns(eigenlift.GraphWarning, match="ignored the edge weights; weighted=True uses them"):
                tuning = eigenlift.tune(source)
            assert "weighted=True" in str(tuning) and "--weighted" not in str(tuning)
        assert tuning.walk_gap == pytest.approx(np.linalg.eigvalsh(matrix)[1], rel=1e-9)
        assert (tuning.graph.nodes, tuning.graph.edges, tuning.graph.input.repeats_merged) == (77, 254, 0)


def test_eigenvectors_go_by_the_callers_nodes():
    graph = shuffled_grid()
    graph.add_edge("far", "away")
    graph = nx.compose(nx.empty_graph(["alone"]), graph)
    with pytest.warns(eigenlift.GraphWarning, match="largest of 3 components"):
        result = eigenlift.spectrum(graph, operator="laplacian", vectors=True)
    assert result.nodes == [node for node in graph if isinstance(node, tuple)]
    laplacian = nx.laplacian_matrix(graph, nodelist=result.nodes)
    assert result.values.dtype == complex and result.vectors.dtype == float
    np.testing.assert_allclose(laplacian @ result.vectors, result.vectors * result.values, atol=1e-12)


def test_the_rows_of_admm_go_by_ends():
    graph, rho, gamma = shuffled_grid(), 0.9, 1.3
    result = eigenlift.spectrum(graph, rho=rho, gamma=gamma, vectors=True)
    ends = result.ends[::-1]
    swap = np.array([[end == other[::-1] for other in ends] for end in ends], dtype=float)
    consensus = np.array([[(end[0] == other[0]) / graph.degree[end[0]] for other in ends] for end in ends])
    identity = np.eye(len(ends))
    solve = np.linalg.inv(identity + (identity - swap) / rho)
    admm = identity - gamma * (solve + consensus - 2 * consensus @ solve)
    assert result.vectors.shape == admm.shape
    np.testing.assert_allclose(admm @ result.vectors[::-1], result.vectors[::-1] * result.values, atol=1e-10)
    assert eigenlift.verify(graph, rho=rho, gamma=gamma, admm_matrix=admm, ends=ends).supplied.matches
    assert not eigenlift.verify(graph, rho=rho, gamma=gamma, admm_matrix=np.roll(admm, 2, (0, 1)), ends=ends).passed


def test_nodes_that_print_alike_stay_apart():
    nodes = [1, "1", "1 #0", "\udc80", frozenset([2]), object()]
    graph = nx.path_graph(nodes)
    graph.add_node("alone")
    with pytest.warns(eigenlift.GraphWarning):
        converted = eigenlift.Graph(graph)
    assert all(ours is theirs for ours, theirs in zip(converted.nodes, nodes, strict=True))
    assert converted.edges == list(graph.edges)


@pytest.mark.filterwarnings("ignore::eigenlift.GraphWarning")
@pytest.mark.parametrize("kind", [nx.Graph, nx.DiGraph, nx.MultiGraph, nx.MultiDiGraph])
def test_edges_and_weights_keep_the_order_of_networkx(kind):
    graph = kind()
    graph.add_nodes_from(shuffled_grid())
    graph.add_weighted_edges_from(((*edge[::-1], k + 1) for k, edge in enumerate(shuffled_grid().edges)), "cost")
    for source in [graph, graph.subgraph(node for node in graph if node[0] < 3)]:
        converted = eigenlift.Graph(source, weighted=True, weight_name="cost")
        assert converted.nodes == list(source)
        assert list(zip(converted.edges, converted.weights, strict=True)) == [
            ((first, second), cost) for first, second, cost in source.edges(data="cost")
        ]


def test_reports_name_the_callers_nodes():
    bowtie = nx.Graph([((0, 0), (0, 1)), ((0, 1), "hub"), ("hub", (0, 0)), ("hub", 3), (3, 4.5), (4.5, "hub")])
    witness = eigenlift.verify(bowtie).claim("even-cycle").evidence.details.eigenvector
    assert len(witness) == 6 and all(bowtie.has_edge(edge["from"], edge.to) for edge in witness)
    lifting = eigenlift.lift(nx.relabel_nodes(bowtie, {"hub": ("hub",)}))
    assert lifting.negative_nodes[0].name == ("hub",)
    assert lifting.to_dict()["negative_nodes"][0]["name"] == "('hub',)"


def test_improve_gives_links_that_the_caller_can_add():
    graph = shuffled_grid()
    candidates = [((0, 0), (3, 4)), ((0, 1), (1, 0)), ((3, 0), (0, 4))]
    result = eigenlift.improve(graph, links=2, candidates=candidates, penalties=3)
    assert set(map(frozenset, result.links)) == {frozenset(candidates[0]), frozenset(candidates[2])}
    graph.add_weighted_edges_from(result.penalties)
    assert nx.utils.edges_equal(graph.edges(data=True), result.improved.to_networkx().edges(data=True))
    for improved in [eigenlift.Graph(graph, weighted=True), result.improved]:
        assert eigenlift.tune(improved).admm.rate == pytest.approx(result.after.rate, rel=1e-9)


def test_the_nodes_of_files_families_and_igraph():
    assert eigenlift.Graph("ring:4").nodes == [0, 1, 2, 3]
    assert eigenlift.Graph(igraph.Graph.Formula("b-a-c")).nodes == ["b", "a", "c"]
    Path("table.csv").write_text("kind;a;b\nroad;007;7\nrail;7;x\n")
    assert eigenlift.Graph(Path("table.csv"), columns=(2, "b"), delimiter=";", header=True).nodes == ["007", "7", "x"]
    assert eigenlift.improve("data/ring6.edges", links=1, candidates=[(1, 4)]).links == [("1", "4")]


def test_changes_are_warnings_that_point_at_the_caller():
    graph = nx.MultiDiGraph([(0, 1), (1, 0), (1, 2), (2, 2), (5, 6)])
    with pytest.warns(eigenlift.GraphWarning) as caught:
        converted = eigenlift.Graph(graph)
    assert [str(warning.message).split()[0] for warning in caught] == ["ignored", "dropped", "merged", "kept"]
    assert {warning.filename for warning in caught} == {__file__}
    assert len(eigenlift.info(converted).graph.notes) == 4
    with pytest.raises(ValueError, match="strict=True allows only"):
        eigenlift.info(graph, strict=True)


def test_a_stored_zero_is_no_edge_and_one_direction_is_enough():
    matrix = scipy.sparse.coo_array(([1, 0, 1, 1, -1], ([0, 0, 2, 3, 3], [1, 2, 1, 0, 0])), shape=(4, 4))
    with pytest.warns(eigenlift.GraphWarning, match="largest of 2"):
        assert eigenlift.Graph(matrix).edges == [(0, 1), (2, 1)]
    assert matrix.nnz == 5


def test_simulate_takes_values_by_node():
    graph = shuffled_grid()
    values = {node: 10.0 * node[0] + node[1] for node in sorted(graph)}
    for given in [values, pd.Series(values), [values[node] for node in graph]]:
        result = eigenlift.simulate(graph, algorithm="gd", values=given, alpha=0.1, rounds=1)
        stepped = [values[node] + 0.1 * sum(values[other] - values[node] for other in graph[node]) for node in graph]
        assert result.nodes == list(graph) and result.runs[0].errors.shape == (2,)
        np.testing.assert_allclose(result.runs[0].solution, stepped, atol=1e-12)


def test_sensors_take_distances_by_edge():
    places = {"a": (0, 0), "b": (3, 0), "c": (0, 4)}
    distances = {("b", "a"): 3, ("a", "c"): 3.5, ("c", "a"): 4.5, ("b", "c"): 5}
    rough = {node: np.add(place, 0.1 * k) for k, (node, place) in enumerate(places.items())}
    graph = nx.complete_graph(places)
    result = eigenlift.simulate(graph, problem="sensors", algorithm="gd", start=rough, distances=distances)
    a, b, c = result.runs[0].solution
    np.testing.assert_allclose(np.linalg.norm([a - b, a - c, b - c], axis=1), [3, 4, 5], atol=1e-2)


def test_only_numpy_is_imported():
    code = (
        "import sys; sys.modules.update(dict.fromkeys(['scipy', 'pandas', 'networkx', 'igraph']))\n"
        "import eigenlift, numpy; assert eigenlift.verify(numpy.ones((4, 4)) - numpy.eye(4)).passed"
    )
    subprocess.run([sys.executable, "-c", code], check=True)


def test_member_picks_one_array_of_a_file():
    np.savez("two.npz", ring=nx.to_numpy_array(nx.cycle_graph(5)), path=nx.to_numpy_array(nx.path_graph(6)))
    with pytest.raises(ValueError, match="member="):
        eigenlift.info("two.npz")
    with pytest.warns(eigenlift.GraphWarning, match="read the variable"):
        assert eigenlift.info("two.npz", member="path").graph.nodes == 6

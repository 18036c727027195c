"""`sweep` and `survey`."""

from pathlib import Path

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import eigenlift

ATLAS = [graph for graph in nx.graph_atlas_g()[2:53] if nx.is_connected(graph)]


def test_sweep_gives_the_rate_of_the_matrix():
    """Every connected graph of 2 to 5 nodes: trees, single cycles, and those with ω* ≤ 0 among them."""
    table = pd.DataFrame(eigenlift.sweep(ATLAS, rho=[0.3, 1.1, 3.7], gamma=[0.7, 1.9, 2.4]))
    assert len(table) == 9 * len(ATLAS) == 270 and table.converged.all()
    for row in table.itertuples():
        values = np.linalg.eigvals(eigenlift.matrix(ATLAS[row.graph], "TA", rho=row.rho, gamma=row.gamma).toarray())
        assert row.rate == pytest.approx(abs(np.delete(values, abs(values - 1).argmin())).max(), abs=1e-10)


def test_sweep_defaults_to_the_tuned_parameters_and_keeps_the_order():
    graphs = {("big", 1): "grid:40x30", ("small", 2): nx.petersen_graph(), ("star", 3): "star:6"}
    for tolerance in [None, 1e-6]:
        table = pd.DataFrame(eigenlift.sweep(graphs, tolerance=tolerance))
        assert list(table.graph) == list(graphs) and list(table.nodes[:2]) == [1200, 10]
        for row in table.itertuples():
            tuned = eigenlift.tune(graphs[row.graph], tolerance=tolerance).admm
            assert (row.rho, row.gamma, row.gap) == pytest.approx((tuned.rho, tuned.gamma, tuned.gap), rel=1e-9)
            assert getattr(row, "rounds", None) == (tolerance and tuned.rounds)
    assert eigenlift.sweep("house", gamma=2.5, tolerance=0.1)["rounds"] == [np.inf]
    assert len(eigenlift.sweep([], rho=[1])["rate"]) == 0


def test_sweep_keeps_the_digits_of_a_tiny_gap():
    """δ = ε/(1 + ε) on this path, far below the rounding of its eigenvalues."""
    table = eigenlift.sweep([[(0, 1, 1), (1, 2, 1e-14), (2, 3, 1)]], weighted=True)
    assert table["walk_gap"][0] == pytest.approx(1e-14, rel=1e-6, abs=0) and table["converged"][0]


def test_a_survey_of_graphs_in_memory_is_that_of_their_codes(document):
    Path("atlas.g6").write_bytes(b"".join(nx.to_graph6_bytes(graph, header=False) for graph in ATLAS))
    expected = document("survey atlas.g6 --claim even-cycle")["claims"][0]
    claim = eigenlift.survey(iter(ATLAS), claim="even-cycle").claim("even-cycle")
    assert (claim.verdict, claim.as_printed) == (expected["verdict"], expected["as_printed"])
    assert claim.counterexamples == expected["counterexamples"] and len(claim.counterexamples) == 1


def test_a_survey_skips_with_a_warning_and_its_parts_add_up():
    with pytest.warns(eigenlift.GraphWarning, match=r"skipped inputs\[1\]: the graph has no edge"):
        mixed = eigenlift.survey(["house", nx.empty_graph(3), eigenlift.Graph("ring:5")])
    assert (mixed.graphs, mixed.skipped, mixed.passed) == (2, 1, False)
    with pytest.warns(eigenlift.GraphWarning, match="1 of the graphs lost loops"):
        eigenlift.survey([[(0, 1), (1, 1)]])
    eigenlift.survey(ATLAS[:10], output="first.json")
    assert (
        eigenlift.survey(["first.json", eigenlift.survey(ATLAS[10:])], merge=True).claims
        == eigenlift.survey(ATLAS).claims
    )


def test_a_surveys_document_has_a_row_for_each_graph():
    eigenlift.survey([nx.petersen_graph(), "house"], output="table.md")
    assert "house" in Path("table.md").read_text() and "IheA" in Path("table.md").read_text()

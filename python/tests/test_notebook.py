"""The example notebook, and how results show in one."""

import nbclient
import nbformat
import networkx as nx
import pandas as pd
from conftest import ROOT

import eigenlift


def test_the_example_runs_and_shows_reports_and_pictures():
    notebook = nbformat.read(ROOT / "python" / "examples" / "tour.ipynb", as_version=4)
    nbclient.execute(notebook, timeout=300)
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    shown = [output.data for output in outputs if "data" in output]
    assert "<table" in shown[0]["text/html"] and "<svg" in shown[0]["text/html"]
    assert sum("image/svg+xml" in data for data in shown) == 2
    assert "[0, 1, 2, 3, 4]" in [data["text/plain"] for data in shown]
    assert not any("Warning" in output.get("text", "") for output in outputs)


def test_the_callers_text_stays_text_and_the_style_stays_inside():
    graph = nx.Graph([("<script>", "</style>"), ("</style>", "</body>")], name="<script>")
    for result in [eigenlift.verify(graph), eigenlift.lift(graph), eigenlift.tune(graph)]:
        shown = result._repr_html_()
        assert "&lt;script" in shown and "<script" not in shown and "body {" not in shown.replace("tbody", "")


def test_a_list_in_a_result_makes_a_table():
    comparison = eigenlift.compare("house")
    table = pd.DataFrame(comparison.methods)
    assert list(table.rate) == [method["rate"] for method in comparison.to_dict()["methods"]]

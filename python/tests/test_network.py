"""Positions for the nodes, and pictures for a paper."""

import math
from pathlib import Path

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import eigenlift

GRID = nx.grid_2d_graph(3, 7)
PLACES = {node: (float(node[1]), 2.0 * node[0]) for node in GRID}


def test_positions_come_as_a_mapping_a_table_or_an_array():
    expected = eigenlift.plot(GRID, "network", positions=PLACES).svg
    table = pd.DataFrame([(y, "spare", node, x) for node, (x, y) in PLACES.items()], columns=["Y", "note", "node", "X"])
    by_bus = table.iloc[::-1].reset_index(drop=True).rename(columns={"node": "bus"})
    with pytest.raises(ValueError, match="no column node"):
        eigenlift.plot(GRID, "network", positions=by_bus)
    with pytest.warns(eigenlift.GraphWarning, match="ignored the columns.*note"):
        assert eigenlift.plot(GRID, "network", positions=table.iloc[::-1]).svg == expected
    for given in [by_bus.drop(columns="note"), np.array(list(PLACES.values()))]:
        assert eigenlift.plot(GRID, "network", positions=given).svg == expected
    assert eigenlift.plot(GRID, "network").svg != expected
    with pytest.raises(ValueError, match=r"nothing for the node \(2, 6\)"):
        eigenlift.bottlenecks(GRID, positions=dict(list(PLACES.items())[:-1]))
    with pytest.raises(ValueError, match="position of node"):
        eigenlift.improve(GRID, links=1, positions={**PLACES, (0, 0): (math.nan, 0)})
    with pytest.raises(ValueError, match="positions="):
        eigenlift.plot(GRID, positions=PLACES)


def test_a_range_gives_the_best_of_the_short_links():
    found = eigenlift.improve(GRID, links=1, positions=PLACES, range=3)
    short = [pair for pair in nx.non_edges(GRID) if math.dist(*map(PLACES.get, pair)) <= 3]
    best = max(eigenlift.improve(GRID, links=1, candidates=[pair]).after.walk_gap for pair in short)
    assert found.after.walk_gap == pytest.approx(best) and found.lengths == [
        math.dist(*map(PLACES.get, found.links[0]))
    ]
    assert found.lengths[0] <= 3 < eigenlift.improve(GRID, links=1, positions=PLACES).lengths[0]
    assert "new links" in found.plot().svg and "new links" not in found.plot(bare=True).svg


def test_several_rho_give_the_panels_of_the_command(program):
    program("plot ring:20 --rho 0.3,1 -o panels.svg")
    for rho in ([0.3, 1], np.array([0.3, 1])):
        assert eigenlift.plot("ring:20", rho=rho).svg == Path("panels.svg").read_text()
    assert eigenlift.plot("ring:20", rho=[0.3]).svg == eigenlift.plot("ring:20", rho=0.3).svg
    for wrong in [{"kind": "rate"}, {"method": "node-admm"}, {"output": "page.html"}]:
        with pytest.raises(ValueError, match="rho"):
            eigenlift.plot("ring:20", rho=[0.3, 1], **wrong)

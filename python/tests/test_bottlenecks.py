"""`bottlenecks` against networkx, and against trying every failure."""

import itertools

import networkx as nx
import numpy as np
import pytest

import eigenlift


def walk_gap(graph):
    adjacency = nx.to_numpy_array(graph)
    roots = np.sqrt(adjacency.sum(axis=0))
    return 1 - np.linalg.eigvalsh(adjacency / np.outer(roots, roots))[-2]


def without(graph, link=None, node=None):
    return nx.restricted_view(graph, [] if node is None else [node], [] if link is None else [link]).copy()


def weighted(graph):
    random = np.random.default_rng(0)
    nx.set_edge_attributes(graph, {edge: 10 ** random.uniform(-1, 1) for edge in graph.edges}, "weight")
    return graph


def sparse(nodes, seed):
    """A tree with a few more links, and so with bridges, cut nodes and long ways round."""
    graph = nx.random_labeled_tree(nodes, seed=seed)
    graph.add_edges_from(nx.gnm_random_graph(nodes, nodes // 6, seed=seed).edges)
    return graph


# From the fifth on they are screened, and what the screen leaves out is tested by inertia.
GRAPHS = [
    nx.cycle_graph(9),
    nx.lollipop_graph(3, 2),
    nx.star_graph(4),
    weighted(nx.florentine_families_graph()),
    sparse(140, 1),
    weighted(sparse(130, 2)),
    nx.grid_2d_graph(11, 12),
    nx.barabasi_albert_graph(120, 2, 0),
]


@pytest.mark.parametrize("graph", GRAPHS)
def test_the_worst_failures_are_those_that_trying_every_one_finds(graph):
    options = {"weighted": nx.is_weighted(graph), "tolerance": 1e-6}
    found = eigenlift.bottlenecks(graph, top=4, **options)
    assert found.passed and not found.screened and found.rounds_exact
    bridges, cut_nodes = set(map(frozenset, nx.bridges(graph))), set(nx.articulation_points(graph))
    assert set(map(frozenset, found.bridges)) == bridges and set(found.cut_nodes) == cut_nodes
    by_link = sorted(walk_gap(without(graph, link)) for link in graph.edges if frozenset(link) not in bridges)
    by_node = sorted(walk_gap(without(graph, node=node)) for node in graph if node not in cut_nodes)
    assert [each.walk_gap for each in found.links] == pytest.approx(by_link[:4], rel=1e-7)
    assert [each.walk_gap for each in found.nodes] == pytest.approx(by_node[:4], rel=1e-7)

    def rounds(graph, at):
        return eigenlift.tune(graph, rho=at.rho, gamma=at.gamma, **options).given.rounds

    safe = [rounds(graph, found.safe)]
    for each in [*found.links, *found.nodes]:
        left = without(graph, each.get("link"), each.get("node"))
        assert (each.rounds, each.rounds_retuned) == (
            rounds(left, found.intact),
            eigenlift.tune(left, **options).admm.rounds,
        )
        safe.append(rounds(left, found.safe))
    assert found.safe.rounds == max(safe)

    side = set(found.cut.side)
    assert set(map(frozenset, found.cut.links)) == set(map(frozenset, nx.edge_boundary(graph, side)))
    assert nx.volume(graph, side, "weight") <= graph.size("weight")
    assert found.cut.conductance == pytest.approx(nx.conductance(graph, side, weight="weight"))


def test_a_small_graphs_cut_is_the_least():
    graph = weighted(nx.petersen_graph())
    sides = itertools.chain.from_iterable(itertools.combinations(graph, size) for size in range(1, 6))
    cut = eigenlift.bottlenecks(graph, weighted=True).cut
    assert cut.exact and cut.conductance == pytest.approx(
        min(nx.conductance(graph, side, weight="weight") for side in sides)
    )


def test_a_screen_finds_the_link_that_hardly_any_slow_mode_uses():
    # Without its first or last link, the long handle dangles. Intact, it is quicker than the path that sets δ.
    graph = nx.convert_node_labels_to_integers(nx.grid_2d_graph(36, 36))
    nx.add_path(graph, [0, *range(2000, 2110), 1])
    nx.add_path(graph, [700, *range(3000, 3070)])
    found = eigenlift.bottlenecks(graph, top=2)
    assert found.screened and "screen" in str(found)
    assert {frozenset(each.link) for each in found.links} == {frozenset({0, 2000}), frozenset({1, 2109})}
    assert found.links[0].walk_gap == pytest.approx(walk_gap(without(graph, found.links[0].link)))


def test_names_stay_text_and_a_single_link_has_no_failure_to_list(program):
    with open("odd.csv", "w") as file:
        file.write("source,target\n=1+1,b\n")
    assert "bridges     =1+1 – b" in program("bottlenecks odd.csv -o found.csv").stdout
    with open("found.csv") as file:
        assert "bridges,'=1+1,b,,,\n" in file.read()
    assert eigenlift.bottlenecks("odd.csv").nodes == []
    with pytest.raises(ValueError, match="at least 1"):
        eigenlift.bottlenecks("house", top=0)


def test_safe_parameters_are_no_worse_than_changing_nothing():
    for graph in [nx.complete_graph(3), nx.graph_atlas(102)]:
        found = eigenlift.bottlenecks(graph)
        assert found.safe.rounds <= max(each.rounds for each in [found.intact, *found.links, *found.nodes])

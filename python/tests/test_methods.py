"""The methods with a cost at each node, against plain runs of their updates, reference values, and tvopt."""

import itertools

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from plain_methods import Network, best_gap, plain
from tvopt import costs, distributed_solvers, networks

import eigenlift

METHODS = ["node-admm", "extra", "nids", "diging", "push-sum"]
KARATE = plain(nx.karate_club_graph())
EQUAL = Network(KARATE, np.ones(34))
UNEVEN = Network(KARATE, np.resize([0.1, 1, 10], 34))
GIVEN = {"rho": 0.597, "relaxation": 0.773}


def varied(seed, nodes):
    """A graph of one of six kinds, with costs of one of five, and for every seventh seed with weights."""
    random = np.random.default_rng(seed)
    graph = [
        nx.path_graph,
        nx.star_graph,
        nx.cycle_graph,
        lambda n: nx.barbell_graph(n // 3, n // 3),
        lambda n: nx.grid_2d_graph(3, n // 3),
        lambda n: nx.barabasi_albert_graph(n, 2, seed),
    ][seed % 6](nodes)
    graph, n = plain(graph), len(graph)
    if seed % 7 == 0:
        nx.set_edge_attributes(graph, {edge: 10 ** random.uniform(-1, 1) for edge in graph.edges}, "weight")
    relays = np.append(random.random(n - 1) * (random.random(n - 1) < 0.5), 1)
    kinds = [np.ones(n), 10 ** random.uniform(-1, 1, n), 10 ** random.uniform(-3, 3, n), relays, np.eye(n)[1]]
    return Network(graph, kinds[seed % 5])


def tuned(network, method="node-admm", **keywords):
    result = eigenlift.tune(network.graph, method=method, **network.options(), **keywords)
    assert result.passed
    return result.given or result.tuned


@pytest.mark.parametrize(
    ("network", "rates", "parameters"),
    [
        (
            Network(nx.cycle_graph(20), np.ones(20)),
            [0.726543, 0.872272, 0.872272, 0.983686, 0.967371],
            [1.618, 1, 0.2228, 0.2265, 0.01631],
        ),
        (EQUAL, [0.663817, 0.875027, 0.875027, 0.984382, 0.896142], [0.597, 0.773, 0.2187, 0.2222, 0.01562]),
        (UNEVEN, [0.827400, 0.962688, 0.962824, 0.983901, 0.896142], [2.718, 0.782, 0.0699, 0.0721, 0.00459]),
        (
            Network(KARATE, EQUAL.neighbours),
            [0.579629, 0.945145, 0.940178, 0.982896, 0.896142],
            [2.012, 1, 0.0720, 0.0832, 0.00387],
        ),
    ],
)
def test_the_best_rates_are_the_reference_values(network, rates, parameters):
    found = eigenlift.compare(network.graph, **network.options()).methods
    assert [each.method for each in found] == METHODS
    assert [each.rate for each in found] == pytest.approx(rates, abs=1e-6)
    assert [value for each in found for value in each.parameters.values()] == pytest.approx(parameters, rel=2e-3)
    for each, numbers in zip(found, [1, 1, 1, 2, 2], strict=True):
        assert each.rounds == network.rounds(each.method, 1e-6, **each.parameters)
        assert each.messages == each.rounds * numbers * 2 * network.graph.size()


def test_so_are_those_of_the_papers_four_graphs():
    rates = [
        eigenlift.tune(f"data/{name}.edges", costs="equal").tuned.rate
        for name in ["ring6", "house", "k4", "tailed-triangle"]
    ]
    assert rates == pytest.approx([0.267949, 0.368139, 0.093836, 0.565833], abs=1e-6)
    assert [tuned(EQUAL, tolerance=1e-6, **own).rounds for own in [GIVEN, {"rho": 1, "relaxation": 0.5}]] == [39, 87]


# The last two are too large for dense eigenvalues in a search.
@pytest.mark.parametrize(("seed", "nodes"), [*((seed, 9 + seed % 4) for seed in range(15)), (11, 57), (28, 57)])
def test_tuning_matches_a_fine_search_and_a_plain_run(seed, nodes):
    network = varied(seed, nodes)
    for method in METHODS:
        found = tuned(network, method, tolerance=1e-2)
        # A double root keeps half of its digits.
        assert found.rate == pytest.approx(network.rate(method, **found.parameters), abs=1e-7 + 1e-3 * found.gap)
        assert method == "push-sum" or found.gap >= 0.98 * best_gap(network, method, 120 if nodes < 20 else 40)
        assert found.rounds > 5000 or found.rounds == network.rounds(method, 1e-2, **found.parameters)


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("network", [varied(seed, 9) for seed in [0, 1, 3, 5]])
def test_the_spectrum_the_matrix_and_a_run_are_those_of_the_update(network, method):
    own = {"node-admm": {"rho": 0.8, "relaxation": 0.7}, "push-sum": {}}.get(method, {"step": 0.02})
    keywords, expected = {"method": method, **network.options(), **own}, network.eigenvalues(method, **own)
    listed = eigenlift.spectrum(network.graph, **keywords)
    assert listed.complete and len(listed.values) == len(expected)
    assert np.poly(listed.values) == pytest.approx(np.poly(expected), rel=1e-8, abs=1e-9)
    matrix = eigenlift.matrix(network.graph, **keywords).toarray()
    assert abs(np.subtract.outer(expected, np.linalg.eigvals(matrix))).min(axis=1).max() < 1e-6
    assert method != "node-admm" or matrix == pytest.approx(network.admm_matrix(**own))

    values = 100 + np.arange(len(network.h)) % 4
    run = eigenlift.simulate(
        network.graph, algorithm=keywords.pop("method"), values=values, rounds=30, tolerance=0, **keywords
    )
    answer, estimates = network.h @ values / network.h.sum(), network.run(method, values[:, None] * 1.0, **own)
    assert run.runs[0].errors == pytest.approx([np.linalg.norm(x - answer) for x in itertools.islice(estimates, 31)])
    assert run.runs[0].predicted_rate == pytest.approx(listed.rate)


def test_the_rates_and_rounds_under_loss_are_the_reference_values():
    for loss, rate, rounds in [(0, 0.663988, 39), (0.1, 0.705697, 45), (0.3, 0.780745, 62)]:
        result = eigenlift.tune(KARATE, loss=loss, tolerance=1e-6, **GIVEN)
        assert (result.given.rate, result.given.rounds) == (pytest.approx(rate, abs=1e-6), rounds)
        assert not result.given.estimated
    assert (result.tuned.rate, result.tuned.rounds) == (pytest.approx(0.7505, abs=1e-4), 52)
    assert list(result.tuned.parameters.values()) == pytest.approx([0.62, 0.91], abs=0.01)


@pytest.mark.parametrize(("seed", "loss"), [(0, 0.3), (2, 0.1), (3, 0.6), (8, 0.2), (11, 0.05)])
def test_tuning_under_loss_matches_the_second_moment(seed, loss):
    network = varied(seed, 6)
    found = tuned(network, loss=loss, tolerance=1e-4)
    assert found.rate == pytest.approx(network.mean_square_rate(loss, **found.parameters), abs=1e-5 * found.gap)
    errors = network.mean_square_errors(loss, **found.parameters)
    assert found.rounds == next(t for t, (error, _) in enumerate(errors) if error <= 1e-4)
    rho, relaxation = found.parameters.values()
    nearby = itertools.product(rho * np.array([0.5, 0.9, 0.97, 1.03, 1.1, 2]), {relaxation, 0.9 * relaxation, 1})
    assert found.gap >= 0.98 * max(1 - network.mean_square_rate(loss, *other) for other in nearby)


def lossy_errors(network, method, values, loss, runs, **parameters):
    """Yields the root mean square error of plain runs that lose messages."""
    random = np.random.default_rng(0)
    for x in network.run(
        method, np.tile(values, runs), arrives=lambda shape: random.random(shape) >= loss, **parameters
    ):
        yield np.linalg.norm(x) / runs**0.5


def test_plain_runs_with_loss_take_the_promised_rounds():
    found = tuned(UNEVEN, loss=0.2, tolerance=1e-3)
    error, worst = next(itertools.islice(UNEVEN.mean_square_errors(0.2, **found.parameters), found.rounds, None))
    errors = list(
        itertools.islice(lossy_errors(UNEVEN, "node-admm", worst, 0.2, 3000, **found.parameters), found.rounds + 1)
    )
    assert errors[-1] == pytest.approx(error, rel=0.05) and error <= 1e-3 < errors[-3]

    found = tuned(UNEVEN, "push-sum", loss=0.2, tolerance=1e-6)
    worst = (
        UNEVEN.starts @ np.linalg.svd(next(itertools.islice(UNEVEN.run("push-sum", UNEVEN.starts), 100, None)))[2][:1].T
    )
    errors = list(itertools.takewhile(lambda error: error > 1e-6, lossy_errors(UNEVEN, "push-sum", worst, 0.2, 500)))
    assert found.estimated and found.rounds == pytest.approx(len(errors), rel=0.02)
    assert found.gap == pytest.approx(1 - (errors[-1] / errors[-81]) ** (1 / 80), rel=0.03)


def test_the_error_left_is_that_of_plain_runs_with_old_messages():
    found = {each.method: each for each in eigenlift.compare(KARATE, loss=0.2).methods}
    assert [name for name, each in found.items() if each.exact] == ["node-admm", "push-sum"]
    random, links = np.random.default_rng(0), EQUAL.metropolis * EQUAL.adjacency
    x = random.uniform(-1, 1, (200, 34))
    x -= x.mean(axis=1, keepdims=True)
    first, heard = np.linalg.norm(x, axis=1), x[:, None]
    for _ in range(found["metropolis"].promised_rounds):
        heard = np.where(random.random((200, 34, 34)) < 0.2, heard, x[:, None])
        x = x + (links * (heard - x[:, :, None])).sum(axis=2)
    # A median of 21 runs has a standard error of a quarter.
    assert found["metropolis"].final_error == pytest.approx(np.median(np.linalg.norm(x, axis=1) / first), rel=0.6)
    assert found["metropolis"].rounds is None and found["metropolis"].promised_rounds == 436


@pytest.mark.parametrize("network", [EQUAL, UNEVEN, varied(23, 20)])
@pytest.mark.parametrize("method", ["node-admm", "extra", "nids"])
def test_tvopt_meets_the_tolerance_with_the_call_that_is_printed(network, method):
    values = np.random.default_rng(0).normal(size=len(network.h))
    cost = costs.SeparableCost([costs.Quadratic_1D(h, -h * c) for h, c in zip(network.h, values, strict=True)])
    names = {"problem": {"f": cost, "network": networks.Network(network.adjacency)}, "values": values}
    result = eigenlift.tune(network.graph, method=method, tolerance=1e-6, **network.options())
    call = str(result).split("In tvopt: ")[1].splitlines()[0]
    answer = network.h @ values / network.h.sum()

    def error(call):
        found = eval(call, vars(distributed_solvers), names)
        return np.linalg.norm((found[0] if method == "node-admm" else found) - answer) / np.linalg.norm(values - answer)

    rounds = result.tuned.rounds
    assert error(call) <= 1e-6 < error(call.split("num_iter")[0] + f"num_iter={rounds * 2 // 3})")
    assert error(call.split("num_iter")[0] + f"num_iter={rounds})") <= 1e-6


def test_costs_come_in_every_form(document):
    table = pd.DataFrame({"Node": [4, 3, 2, 1, 0], "Variance": [2, 0.5, 1, 4, 0.25], "value": [1, 2, 3, 4, 5.0]})
    table.to_csv("costs.csv", index=False)
    curvatures, expected = [4, 0.25, 1, 2, 0.5], document("tune house --costs costs.csv --loss 0.1")
    for given in [
        "costs.csv",
        table,
        table.set_index("Node"),
        table.set_index("Node").Variance,
        table.rename(columns={"Node": "id"}),
        curvatures,
        pd.Series(curvatures),
        dict(enumerate(curvatures)),
    ]:
        assert eigenlift.tune("house", costs=given, loss=0.1).to_dict() == expected
    assert eigenlift.simulate("house", costs=table).to_dict() == document("simulate house --costs costs.csv")
    for keywords, cause in [
        ({"costs": [1, 1, -1, 1, 1]}, "curvature of node"),
        ({"costs": table.rename(columns={"Node": "sensor"})}, "no column node"),
        ({"costs": pd.Series(1, [0, 1, 2, 3, 4, 4])}, "twice"),
        ({"costs": dict.fromkeys(range(6), 1)}, "the graph does not"),
        ({"costs": [0] * 5}, "no node has a positive"),
        ({"costs": table.assign(Variance=0)}, "variance of node"),
        ({"costs": pd.concat([table, table])}, "twice"),
        ({"costs": "equal", "method": "gd"}, "costs= is for"),
        ({"costs": "equal", "only": "admm"}, "only= cannot"),
        ({"step": 0.1}, "step= needs method="),
    ]:
        with pytest.raises(ValueError, match=cause):
            eigenlift.tune("house", **keywords)

"""A user's own mixing matrix, in the forms that Python users hold it."""

import networkx as nx
import numpy as np
import pandas as pd
import pytest
import scipy.sparse

import eigenlift

WALK = np.array([[1 / 2, 1 / 2, 0], [1 / 3, 1 / 3, 1 / 3], [0, 1 / 2, 1 / 2]])


def test_a_matrix_in_any_form_gets_one_verdict(document):
    np.savetxt("walk.csv", WALK, delimiter=",")
    np.savez("both.npz", walk=WALK, other=np.eye(3))
    frame = pd.DataFrame(WALK, index=list("abc"), columns=list("abc"))[list("cab")]
    expected = document("spectrum --matrix walk.csv --tolerance 1e-6")
    assert expected["consensus"]["weights"] == pytest.approx([2 / 7, 3 / 7, 2 / 7])
    for matrix in (WALK, WALK.tolist(), list(WALK), scipy.sparse.csc_array(WALK), frame, "walk.csv", [WALK]):
        found = eigenlift.spectrum(matrix=matrix, tolerance=1e-6).to_dict()
        assert {**found, "matrix": "walk.csv"} == expected
    assert eigenlift.spectrum(matrix="both.npz", member="walk").rate == expected["rate"]


def test_a_schedule_is_a_list_or_a_stack():
    peers = [(np.eye(8) + np.roll(np.eye(8), hop, axis=1)) / 2 for hop in (1, 2, 4)]
    for schedule in (peers, np.stack(peers), [peer.tolist() for peer in peers], (*map(scipy.sparse.csr_array, peers),)):
        found = eigenlift.spectrum(matrix=schedule, tolerance=1e-9)
        assert (found.rate, found.rounds, found.consensus.limit) == (0, 3, "mean")


def test_single_precision_is_taken_for_what_it_meant():
    with pytest.warns(eigenlift.AccuracyWarning, match="taken for 1"):
        found = eigenlift.spectrum(matrix=WALK.astype(np.float32))
    assert (found.consensus.limit, found.rate) == ("weighted-mean", pytest.approx(0.5, abs=found.rate_error))


def test_compare_takes_rows_by_the_order_of_the_nodes_or_by_name():
    graph = nx.path_graph("abc")
    shuffled = pd.DataFrame(WALK, index=list("abc"), columns=list("abc")).loc[list("bac"), list("cba")]
    rounds = eigenlift.spectrum(matrix=WALK, tolerance=1e-6).rounds
    for matrix in (WALK, shuffled):
        supplied = eigenlift.compare(graph, matrix=matrix).methods[-1]
        assert (supplied.method, supplied.rounds) == ("supplied", rounds)


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: eigenlift.spectrum(matrix=[WALK, np.eye(2)]), r"matrix\[1\].*2 × 2.*3 × 3"),
        (lambda: eigenlift.spectrum(matrix=[WALK, WALK * np.nan]), r"matrix\[1\] has the entry nan"),
        (lambda: eigenlift.spectrum(matrix=WALK[:2]), "square"),
        (lambda: eigenlift.spectrum(matrix=[]), "empty"),
        (lambda: eigenlift.spectrum("house", tolerance=0.1), "needs matrix="),
        (lambda: eigenlift.compare("path:3", matrix=np.ones((3, 3)) / 3), "no link"),
    ],
)
def test_bad_matrices_are_refused_with_the_cause(call, words):
    with pytest.raises(ValueError, match=words):
        call()

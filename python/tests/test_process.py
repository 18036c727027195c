"""Threads, forks, pickles, progress and Ctrl-C."""

import multiprocessing
import pickle
import signal
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import networkx as nx
import numpy as np
import pytest

import eigenlift

# These run for hours, and for many minutes in one call into LAPACK.
ENDLESS = {"graph": "ring:3000", "algorithm": "gd", "rounds": 10**10, "tolerance": 0}
DENSE = {"graph": "regular:1500,4", "solver": "dense", "rho": 1, "gamma": 1.5}


class Stop(Exception):
    pass


def solve(size):
    """Uses rayon, OpenBLAS and ARPACK."""
    return (
        eigenlift.spectrum(f"regular:{size // 2},4", solver="arnoldi", count=3, threads=1),
        eigenlift.tune(f"grid:{size}x4"),
    )


def rates(results):
    return [(spectrum.rate, tuning.admm.rate) for spectrum, tuning in results]


def test_threads():
    sizes = [30, 40, 50, 60] * 2
    with ThreadPoolExecutor(8) as pool:
        np.testing.assert_allclose(rates(pool.map(solve, sizes)), rates(map(solve, sizes)), rtol=1e-6)


@pytest.mark.filterwarnings("ignore:.*fork.*:DeprecationWarning")
@pytest.mark.parametrize("method", ["fork", "spawn"])
def test_multiprocessing_while_the_parent_computes(method):
    expected, finished = rates(map(solve, [30, 40])), threading.Event()

    def keep_busy():
        while not finished.is_set():
            solve(50)

    busy = threading.Thread(target=keep_busy)
    busy.start()
    try:
        with multiprocessing.get_context(method).Pool(2) as pool:
            finished.set()
            np.testing.assert_allclose(rates(pool.map_async(solve, [30, 40]).get(timeout=120)), expected, rtol=1e-6)
    finally:
        finished.set()
        busy.join()


def test_results_survive_pickling_with_their_views():
    graph = nx.grid_2d_graph(2, 3)
    for function, keywords, extension in [
        (eigenlift.verify, {"progress": lambda *_: None}, "html"),
        (eigenlift.lift, {"diagonal": np.zeros(14)}, "tex"),
        (eigenlift.tune, {}, "txt"),
        (eigenlift.spectrum, {"vectors": True}, "csv"),
        (eigenlift.compare, {}, "svg"),
        (eigenlift.simulate, {"algorithm": "admm3"}, "png"),
        (eigenlift.improve, {"links": 1}, "graphml"),
        (eigenlift.survey, {}, "html"),
        (eigenlift.plot, {"width": "3in"}, "pdf"),
        (lambda graph: eigenlift.compare(graph).plot(title="Six"), {}, "pdf"),
    ]:
        result = function(graph, **keywords)
        copy = pickle.loads(pickle.dumps(result))
        result.save(f"first.{extension}")
        copy.save(f"copy.{extension}")
        assert Path(f"first.{extension}").read_bytes() == Path(f"copy.{extension}").read_bytes()
        assert repr(copy) == repr(result)
    spectrum = eigenlift.spectrum(graph, vectors=True)
    copy = pickle.loads(pickle.dumps(spectrum))
    assert copy.ends == spectrum.ends and np.array_equal(copy.vectors, spectrum.vectors)
    assert pickle.loads(pickle.dumps(copy.parameters)) == spectrum.parameters


def test_a_pickled_graph_needs_its_file_no_more():
    Path("parts.edges").write_text("x y 1\na b 2\nb c 3\nc c 1\n")
    with pytest.warns(eigenlift.GraphWarning):
        graph = eigenlift.Graph("parts.edges", weighted=True)
    Path("parts.edges").unlink()
    copy = pickle.loads(pickle.dumps(graph))
    assert copy.nodes == ["a", "b", "c"] and eigenlift.tune(copy) == eigenlift.tune(graph)


def test_progress_is_told_and_an_exception_in_it_stops_the_work():
    def listener(stage, done, total):
        if done:
            raise Stop

    with pytest.raises(Stop):
        eigenlift.simulate(**ENDLESS, progress=listener)
    assert eigenlift._jobs._wait_until_idle(60)


def test_other_threads_run_during_a_call():
    started, answered = threading.Event(), threading.Event()

    def listener(*_):
        started.set()
        if answered.is_set():
            raise Stop

    with ThreadPoolExecutor(1) as pool:
        endless = pool.submit(eigenlift.simulate, **ENDLESS, progress=listener)
        assert started.wait(60) and eigenlift.verify("house").passed
        answered.set()
        assert isinstance(endless.exception(60), Stop)


@pytest.mark.parametrize("call", [f"simulate(**{ENDLESS}", f"spectrum(**{DENSE}"])
def test_ctrl_c_stops_a_call_and_the_interpreter_goes_on(call):
    code = f"""
import signal, sys, eigenlift
signal.signal(signal.SIGINT, signal.default_int_handler)
try:
    eigenlift.{call}, progress=True, threads=1)
except KeyboardInterrupt:
    print(eigenlift.tune("house").converged)
sys.exit(7)
"""
    with subprocess.Popen([sys.executable, "-c", code], stdout=subprocess.PIPE, stderr=subprocess.PIPE) as child:
        try:
            assert child.stderr.read(11) == b"\reigenlift,"
            child.send_signal(signal.SIGINT)
            assert (child.wait(30), child.stdout.read()) == (7, b"True\n")
        finally:
            child.kill()

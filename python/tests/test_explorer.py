"""The interactive page, driven in headless Chromium. Without one on PATH these tests are skipped."""

import os
import pickle
import shlex
import shutil
import subprocess
from pathlib import Path

import networkx as nx
import numpy as np
import pytest
from conftest import PROGRAM
from playwright.sync_api import sync_playwright

import eigenlift

KARATE = "data/karate.edges"
QUIET = ["--disable-background-networking", "--disable-component-update", "--host-resolver-rules=MAP * ~NOTFOUND"]
MARKUP = ["</script><script>document.title='run'</script>", "<!--", "<img src=x onerror=alert(1)>", "a&amp;b\u2028"]


@pytest.fixture(scope="module")
def browser():
    found = filter(None, map(shutil.which, ["chromium", "chromium-browser", "google-chrome"]))
    # Where Ubuntu has no snaps, its package leaves only a stub.
    working = [path for path in found if subprocess.run([path, "--version"], check=False).returncode == 0]
    if not working:
        pytest.skip("no Chromium is on PATH")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=working[0], args=QUIET)


@pytest.fixture
def opened(browser):
    """Opens page.html, and fails the test if the page complains or asks for any other file."""
    page, faults = browser.new_page(), []
    page.on("console", lambda message: faults.append(message.text))
    page.on("pageerror", faults.append)
    page.on("request", lambda request: request.url.endswith("page.html") or faults.append(request.url))

    def open_page(width=1200):
        page.set_viewport_size({"width": width, "height": 800})
        page.goto(Path("page.html").resolve().as_uri())
        return page

    yield open_page
    page.close()
    assert faults == []


def type_in(page, **parameters):
    for name, value in parameters.items():
        page.fill(f"#{name}", str(value))
        page.press(f"#{name}", "Enter")


def number(page, name):
    return float(page.inner_text(f"#{name}").replace(",", "").removeprefix("≤ "))


@pytest.mark.parametrize(
    "graph", [KARATE, "ring:21", "path:9", "complete:4", "path:2", "grid:30x41", "ring:3001 --solver extremal"]
)
def test_the_rate_and_the_rounds_are_those_of_the_command_line(opened, program, document, graph):
    program(f"plot {graph} -o page.html")
    page, tuning = opened(), document(f"tune {graph} --tolerance 1e-6")
    for name, expected in [("", tuning["admm"]), ("gd-", tuning["gd"])]:
        assert number(page, f"{name}rate") == pytest.approx(expected["rate"], abs=6e-7)
        assert number(page, f"{name}rounds") == expected["rounds"]
    for rho, gamma in [(0.05, 1.9), (0.3, 1), (1.2, 1.5), (3, 0.4)]:
        type_in(page, rho=rho, gamma=gamma)
        flags = f"{graph} --rho {rho} --gamma {gamma}"
        assert number(page, "rate") == pytest.approx(document(f"spectrum {flags}")["rate"], abs=6e-7)
        assert number(page, "rounds") == document(f"tune {flags} --tolerance 1e-6")["given"]["rounds"]
    assert page.inner_text("#rounds").startswith("≤") == ("extremal" in graph)
    assert ("pale band" in page.inner_text("#omitted")) == ("extremal" in graph)
    type_in(page, rho=0.5, gamma=6)
    assert page.inner_text("#rounds") == "never" and number(page, "rate") > 1


def test_the_keyboard_splits_the_slow_pair_and_returns_to_the_tuned_values(opened, program):
    program(f"plot {KARATE} -o page.html")
    page = opened(width=340)
    tuned, picture = page.inner_text("#rate"), page.locator("#plane").screenshot()
    assert page.inner_text("#value") == "λ = 0.6526, twice"
    for keys, shape in [(["Tab", "ArrowLeft"], "±"), (["ArrowRight"] * 2, "and")]:
        for key in keys:
            page.keyboard.press(key)
        assert shape in page.inner_text("#value") and number(page, "rate") > float(tuned)
    assert page.locator("#plane").screenshot() != picture
    for key in ["Tab"] * 4 + ["Enter"]:
        page.keyboard.press(key)
    assert page.inner_text("#rate") == tuned and "--rho" not in page.inner_text("#command")
    type_in(page, rho="fast")
    assert "must be a number" in page.inner_text("#fault") and page.inner_text("#rate") == tuned
    assert page.evaluate("document.documentElement.scrollWidth") <= 340


def test_a_chosen_eigenvalue_shows_its_own_mode(opened):
    graph = nx.les_miserables_graph()
    eigenlift.explore(graph, weighted=True, rho=0.1, output="page.html")
    page, adjacency = opened(), nx.to_numpy_array(graph)
    omegas, vectors = np.linalg.eig(adjacency / adjacency.sum(axis=1, keepdims=True))
    page.focus("#choice")
    for index in np.argsort(-omegas.real)[1:4]:
        mode = vectors[:, index].real / max(vectors[:, index].real, key=abs)
        values = dict(zip(graph, mode, strict=True))
        page.focus("#network")
        for _ in range(3):
            page.keyboard.press("ArrowLeft")
            name, value = page.inner_text("#pointed").split(": ")
            assert float(value.replace("−", "-")) == pytest.approx(values[name], abs=0.01)
        greatest = page.inner_text("#mode").removeprefix("The mode is greatest at ").partition(",")[0]
        assert values[greatest] == pytest.approx(1)
        page.press("#choice", "ArrowDown")
    # The eigenvalue 1 − γ lies alone on the negative real axis.
    type_in(page, rho=1.9, gamma=1.9)
    side = page.locator("#plane").bounding_box()["width"] - 60
    page.click("#plane", position={"x": 52 + side * (1.12 - 0.9) / 2.24, "y": 8 + side / 2})
    assert page.inner_text("#value") == "λ = −0.9" and "sum to 0 at every node" in page.inner_text("#mode")


def test_the_command_on_the_page_draws_the_present_view(opened, program):
    Path("it's a.csv").write_text("w;a;b\n2;p;q\n1;q;r\n5;r;p\n1;r;s\n")
    reading = ["it's a.csv", "--columns", "a,b", "--weighted", "--weight-name", "w", "--alpha", "0.01"]
    subprocess.run([PROGRAM, "plot", *reading, "-o", "page.html"], check=True)
    subprocess.run([PROGRAM, "plot", *reading, "--rho", "0.7", "-o", "expected.pdf"], check=True)
    page = opened()
    type_in(page, rho=0.7)
    subprocess.run([PROGRAM, *shlex.split(page.inner_text("#command"))[1:]], check=True)
    assert Path("circle.pdf").read_bytes() == Path("expected.pdf").read_bytes()

    os.remove("circle.pdf")
    keywords = {"columns": ("a", "b"), "weighted": True, "weight_name": "w", "alpha": 0.01}
    eigenlift.plot(Path("it's a.csv"), output="page.html", **keywords)
    type_in(opened(), rho=0.7)
    eval(page.inner_text("#command"))
    assert Path("circle.pdf").read_bytes() == Path("expected.pdf").read_bytes()


def test_names_and_titles_stay_text_in_a_notebook(opened):
    explorer = pickle.loads(pickle.dumps(eigenlift.explore(nx.path_graph(MARKUP), title=MARKUP[0])))
    Path("page.html").write_text(f'<meta charset="utf-8"><link rel="icon" href="data:,">{explorer._repr_html_()}')
    frame = opened().frames[1]
    assert frame.inner_text("h1") == frame.title() == MARKUP[0]
    assert MARKUP[0] in frame.inner_text("#mode") and frame.locator("img").count() == 0


def test_the_page_stays_under_5_megabytes():
    # The longest names in the letter that takes most bytes, on the largest graphs that keep all nodes or all modes.
    for graph in [nx.grid_2d_graph(75, 80), nx.random_regular_graph(20, 1000, seed=0)]:
        named = nx.relabel_nodes(graph, {node: "<" * 200 + str(node) for node in graph})
        assert len(eigenlift.explore(named).html.encode()) < 5_000_000

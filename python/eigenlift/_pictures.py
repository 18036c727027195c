"""The functions that draw."""

from __future__ import annotations

import os
from collections.abc import Mapping, Sequence
from typing import Any, Literal, Unpack

import numpy as np
from numpy.typing import ArrayLike

from . import _jobs
from ._arrays import floats, is_path
from ._calls import Call, several
from ._graph import as_graph
from ._native import extensions
from ._node_data import costs_by_node, positions_by_node
from ._options import FOR_READING, Costs, Options, Path, Positions, Quadratic, Settings, Solver
from ._result import Explorer, Picture, SpeedupPicture


def plot(
    graph: Any = None,
    kind: Literal["circle", "sweep", "landscape", "pseudospectrum", "lifting", "speedup", "rate", "network"] = "circle",
    *,
    rho: float | ArrayLike | None = None,
    gamma: float | None = None,
    alpha: float | None = None,
    diagonal: Path | ArrayLike | None = None,
    solver: Solver = "auto",
    matrix: Any = None,
    method: str | None = None,
    costs: Costs | None = None,
    relaxation: float | None = None,
    step: float | None = None,
    set: Settings | None = None,
    problem: Quadratic | None = None,
    delta: float | None = None,
    positions: Positions | None = None,
    width: str | None = None,
    title: str | None = None,
    bare: bool = False,
    output: Path | Sequence[Path] | None = None,
    **options: Unpack[Options],
) -> Picture:
    """Draws the eigenvalue circle, or another picture.

    graph: for "speedup", several graphs, among which may be ranges such as "ring:10..10000".
    rho, gamma, alpha, diagonal, solver: as in `verify`. Several values of `rho` give a panel for each.
    matrix: draw the eigenvalues of your own matrix or schedule, as in `spectrum`, in place of a graph's.
    method, costs, relaxation, step, set, problem, delta: as in `tune`, for the eigenvalues of one method.
    positions: where the nodes of the "network" stand: a mapping such as a layout of networkx, a table, or an array in
        the order of `Graph.nodes`. By default they follow from the links and the seed.
    width: the printed width, such as "3.5in" or "12cm". The type keeps a readable size.
    title: in place of the picture's title and subtitle; "" gives none.
    bare: the chart alone, with no title, sentence or legend; the circles of any graphs then line up.
    output: write one or several .svg, .png or .pdf files, the .html page of `explore`, or for "speedup" .csv.
    """
    formats = extensions("speedup") if kind == "speedup" else extensions("plot") + extensions("explore")
    call = Call("plot", locals(), formats)
    keywords, picture = call.keywords, SpeedupPicture if kind == "speedup" else Picture
    if rho is not None and np.ndim(rho) > 0:
        rhos = floats(rho, "rho").ravel().tolist()
        if not rhos:
            raise ValueError("rho= has no values")
        keywords["rho"], keywords["rhos"] = (rhos[0], None) if len(rhos) == 1 else (None, rhos)
    pages = [path for path, view in zip(call.outputs, call.formats, strict=True) if view == "html"]
    call.outputs = [path for path in call.outputs if path not in pages]
    is_other = any(keywords.get(name) is not None for name in ("matrix", "method", "costs", "rhos"))
    if pages and (is_other or kind not in ("circle", "network")):
        raise ValueError(
            "the .html page explores the paper's ADMM from one rho; write this picture as .pdf, .svg or .png"
        )
    if matrix is not None:
        keywords["kind"] = None if kind == "circle" else kind
        call.read_matrix(excluded=("kind", "diagonal", "rhos", "positions"))
        return call.finish(picture)
    call.read_diagonal()
    sources = several(graph, "graph") if kind == "speedup" else [graph]
    keywords["graphs"] = [as_graph(member, options) for source in sources for member in _members(source)]
    keywords["graph"] = None
    for first in keywords["graphs"][:1]:
        keywords["costs"], keywords["positions"] = costs_by_node(first, costs), positions_by_node(first, positions)
    if pages and len(keywords["graphs"]) == 1:
        page = Explorer({**keywords, "graph": keywords["graphs"][0], "call": _spelled(graph, {**keywords, **options})})
        for path in pages:
            page.save(path)
        keywords["positions"] = keywords["positions"] if kind == "network" else None
    return call.finish(picture)


def _members(source: Any) -> Sequence[Any]:
    """The families of a range, or else the source itself."""
    members = _jobs.run("expand", {"source": source})["text"] if isinstance(source, str) else None
    return [source] if members is None else members.split("\n")


def explore(
    graph: Any,
    *,
    rho: float | None = None,
    gamma: float | None = None,
    alpha: float | None = None,
    solver: Solver = "auto",
    positions: Positions | None = None,
    title: str | None = None,
    output: Path | None = None,
    **options: Unpack[Options],
) -> Explorer:
    """Makes a page whose sliders for ρ and γ move the eigenvalues on their circle. It shows in a notebook.

    rho, gamma: where the sliders start.
    alpha, solver, positions, title: as in `plot`.
    output: write the page as .html.
    """
    call = Call("explore", locals())
    call.keywords["call"] = _spelled(graph, {**call.keywords, **options})
    call.read_graph()
    return call.finish(Explorer)


def _spelled(graph: Any, given: Mapping[str, Any]) -> str:
    """The arguments with which `plot` draws what a page shows. A graph in memory goes by the name `graph`."""
    names = (name for name in (*FOR_READING, "seed", "alpha", "solver") if given.get(name) not in (None, "auto"))
    source = repr(os.fspath(graph)) if is_path(graph) else "graph"
    return ", ".join([source, *(f"{name}={np.asarray(given[name], dtype=object).tolist()!r}" for name in names)])

"""The result of each command. docs/schema.json describes every field; the annotations here name the main ones."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _native
from ._graph import Graph
from ._options import Path
from ._record import Record
from ._result import Picture, Result, ResultPicture, checked_format


class Info(Result):
    """What was read: sizes, changes, degrees and cycles."""

    _command = "info"

    graph: Record
    read_as: Record
    first_edges: list[list[str]]
    min_degree: float
    mean_degree: float
    max_degree: float
    independent_cycles: int


class _WithClaims(Result):
    claims: list[Record]

    def claim(self, id: str) -> Record:
        """The entry of `claims` with this id, such as "even-cycle"."""
        for claim in self.claims:
            if claim.id == id:
                return claim
        raise KeyError(f"no claim {id!r} was checked, only {', '.join(claim.id for claim in self.claims)}")


class _WithProofs(Result):
    def _keywords_to_repeat(self) -> Mapping[str, Any]:
        proves = bool(self._keywords["prove"] or self._keywords["certificate"])
        return {**self._keywords, "prove": proves, "certificate": None}


class Verification(_WithClaims, _WithProofs):
    """A verdict on each claim, with its evidence. `save` writes .html, .md, .tex, .json or .txt."""

    _command = "verify"

    graph: Record
    parameters: Record
    solver: str
    rates: Record
    rounds: Record | None
    structure: Record
    coverage: Record
    bounds: list[Record]
    supplied: Record | None
    converged: bool
    warnings: list[str]


class Tuning(_WithProofs):
    """The best parameters of ADMM and gradient descent, or of one `method`, and their rates."""

    _command = "tune"

    graph: Record
    omega_star: float | None
    walk_gap: float | None
    admm: Record | None
    gd: Record | None
    method: str | None
    tuned: Record | None
    given: Record | None
    fastest: Record | None
    bounds: list[Record]
    converged: bool
    warnings: list[str]


class Lifting(Result):
    """ADMM as a lifting of gradient descent's chain. `save` writes .html, .md, .tex, .json or .txt."""

    _command = "lift"

    graph: Record
    parameters: Record
    identities: list[Record]
    negative_entries: int
    negative_nodes: list[Record]
    admm_chain: Record
    gd_chain: Record
    gd_rate: float | None


class Spectrum(Result):
    """Eigenvalues, and eigenvectors if they were asked for. `save` writes .csv, .json or .txt."""

    _command = "spectrum"

    graph: Record | None
    parameters: Record | None
    solver: str
    dimension: int
    complete: bool
    rate: float | None
    consensus: Record | None
    rounds: int | None
    eigenvalues: list[Record]
    converged: bool
    warnings: list[str]

    @cached_property
    def values(self) -> NDArray[np.complex128]:
        """The eigenvalues in the order of `eigenvalues`, with each copy listed."""
        return np.repeat(self._floats("values").view(np.complex128), self._indices("copies"))

    @cached_property
    def vectors(self) -> NDArray[Any] | None:
        """A unit eigenvector in each column. Row k belongs to `nodes[k]`, or for T_A to `ends[k]`.

        Those of W, L and T_G are real. Column j belongs to `vector_values[j]`.
        """
        if not self._keywords["vectors"]:
            return None
        vectors = self._floats("vectors").view(np.complex128).reshape(-1, self.dimension).T
        is_real = self.graph is not None and self.operator != "admm" and not vectors.imag.any()
        return vectors.real.copy() if is_real else vectors

    @cached_property
    def vector_values(self) -> NDArray[np.complex128]:
        """The eigenvalue of each column of `vectors`. This is `values`, unless `warnings` says that some are left out."""
        return np.repeat(self._floats("values").view(np.complex128), self._indices("vector_counts"))

    @cached_property
    def density(self) -> NDArray[np.float64] | None:
        """The share of the walk's eigenvalues in each equal part of [−1, 1], if it was asked for."""
        return self._floats("density") if "density" in self._record else None

    @cached_property
    def nodes(self) -> list[Any]:
        """The caller's own node for each row of an eigenvector of W, L or T_G."""
        return self._graph.nodes

    @cached_property
    def ends(self) -> list[tuple[Any, Any]]:
        """The node and the neighbour for each row of an eigenvector of T_A."""
        return self._graph.ends


class _WithPicture(Result):
    def plot(self, *, width: str | None = None, title: str | None = None, bare: bool | None = None) -> Picture:
        """The result's picture, laid out as in `eigenlift.plot`. What is not given stays as the call had it."""
        return ResultPicture(self, {"width": width or None, "title": title, "bare": bare})


class Comparison(_WithPicture):
    """The averaging methods side by side. `save` writes .csv, .json or .txt, or the picture as .svg, .png or .pdf."""

    _command = "compare"

    graph: Record
    tolerance: float
    methods: list[Record]
    consensus: Record | None
    converged: bool
    warnings: list[str]


class Simulation(_WithPicture):
    """A run of each algorithm. `save` writes .csv, .json or .txt, or the picture as .svg, .png or .pdf."""

    _command = "simulate"

    graph: Record
    problem: Record
    skipped: list[Record]
    warnings: list[str]

    @cached_property
    def runs(self) -> list[Record]:
        """The document's runs, where `errors` is an array.

        Each also has `solution`, the last estimate, with a row for each of `nodes`. It is None if the run diverged.
        """
        shape = (-1, 2) if self.problem.name == "sensors" else (-1,)
        runs = []
        for position, run in enumerate(self._record["runs"]):
            errors, solution = self._floats(f"errors {position}"), self._floats(f"solution {position}")
            runs.append(
                Record({**run, "errors": errors, "solution": solution.reshape(shape) if len(solution) else None})
            )
        return runs

    @cached_property
    def nodes(self) -> list[Any]:
        """The caller's own node for each row of a solution."""
        return self._graph.nodes


class Bottlenecks(_WithPicture):
    """A network's narrow places and worst failures, by the caller's own nodes.

    `save` writes .csv, .json or .txt, or the picture as .svg, .png or .pdf.
    """

    _command = "bottlenecks"

    graph: Record
    intact: Record
    safe: Record
    screened: bool
    converged: bool
    warnings: list[str]

    def _own(self, names: Sequence[str]) -> list[Any]:
        return [self._graph._by_name[name] for name in names]

    @cached_property
    def cut(self) -> Record:
        """The narrowest cut that was found: its `side` of smaller volume, the `links` that cross, and `conductance`."""
        cut = self._record["cut"]
        return Record(
            {**cut, "side": self._own(cut["side"]), "links": [tuple(self._own(link)) for link in cut["links"]]}
        )

    @cached_property
    def bridges(self) -> list[tuple[Any, ...]]:
        """The links whose failure splits the network."""
        return [tuple(self._own(link)) for link in self._record["bridges"]]

    @cached_property
    def cut_nodes(self) -> list[Any]:
        """The nodes whose failure splits the network."""
        return self._own(self._record["cut_nodes"])

    @cached_property
    def links(self) -> list[Record]:
        """The worst of the other links, each with `link`, `walk_gap`, `rounds` and `rounds_retuned`."""
        return [Record({**failed, "link": tuple(self._own(failed["link"]))}) for failed in self._record["links"]]

    @cached_property
    def nodes(self) -> list[Record]:
        """The same for nodes, each with `node`."""
        return [Record({**failed, "node": self._graph._by_name[failed["node"]]}) for failed in self._record["nodes"]]


class Improvement(_WithPicture):
    """A network before and after its changes. `save` writes the improved graph, the report or the picture."""

    _command = "improve"

    graph: Record
    before: Record
    after: Record
    lengths: list[float] | None
    notes: list[str]
    converged: bool
    warnings: list[str]
    improved: Graph
    """The graph with the new links, and any penalties as weights."""

    def _receive(self, outcome: _native.Outcome) -> None:
        assert outcome["graph"] is not None
        self.improved = self._graph._with_edges_of(outcome["graph"])

    @cached_property
    def links(self) -> list[tuple[Any, Any]]:
        """The new links, between the caller's own nodes."""
        return self._graph._pairs(self._indices("links"))

    @cached_property
    def penalties(self) -> list[tuple[Any, Any, float]] | None:
        """If they were asked for, each link of `improved` with its weight. Its penalty is that times `after.rho`."""
        if "penalties" not in self._record:
            return None
        node = self._graph._by_name
        return [(node[first], node[second], weight) for first, second, weight in self._record["penalties"]]

    def save(self, path: Path) -> None:
        """Writes the report as .json, the picture as .svg, .png or .pdf, or the improved graph as `Graph.save` does."""
        if (view := checked_format(path, self._formats, "path")) in ("json", *_native.extensions("plot")):
            self._write(path, view)
        else:
            self.improved.save(path)


class Survey(_WithClaims):
    """For each claim, the graphs counted by verdict, and the smallest counterexamples."""

    _command = "survey"
    _pickled_views = tuple(_native.extensions("document"))

    graphs: int
    changed: int
    skipped: int

    def _receive(self, outcome: _native.Outcome) -> None:
        # A survey is never run again, so it need not keep its graphs.
        self._keywords = {}

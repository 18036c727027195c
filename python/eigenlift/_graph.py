"""The graph that is analysed, and the way between the caller's nodes and the library's numbers."""

from __future__ import annotations

import json
from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property
from typing import Any, Unpack

import numpy as np

from . import _jobs, _native
from ._arrays import Floats, Indices, is_path
from ._errors import GraphWarning, InputTypeError, warn
from ._options import FOR_FILES, FOR_READING, Options, Path, check_options, for_running
from ._sources import Listing, listing

# A graph with fewer edge ends is built sooner than threads could be started for it.
FEW_ENDS = 20_000


class Graph:
    """A simple, connected graph. Make one to convert a large graph once for several calls, or to see its order.

    `source` is a networkx or igraph graph, a SciPy or NumPy adjacency matrix, a pandas table of edges, a list of
    edges, a path, or a family such as "ring:20". Loops are dropped, repeated edges merged and the largest component
    kept, each with a GraphWarning. Later changes to the source have no effect. See `Options` for the keywords.
    """

    _core: _native.Graph
    # The caller's nodes before any were dropped, and their names. A file or a family has neither.
    _given: Sequence[Any] | None = None
    _given_names: list[str] | None = None

    def __init__(self, source: Any, **options: Unpack[Options]) -> None:
        check_options("Graph", options)
        self._read(source, options)

    def _read(self, source: Any, options: Mapping[str, Any], label: str = "") -> None:
        """`label` starts each warning, where the graph is one of many."""
        if isinstance(source, Graph):
            for name in FOR_READING:
                if options.get(name) and not (name == "weighted" and source.weights is not None):
                    raise ValueError(f"{name}= has no effect on an eigenlift.Graph; pass it when the Graph is made")
            vars(self).update(vars(source))
            return
        if is_path(source):
            self._core = _opened({**options, "source": source})
        else:
            listed = in_memory(source, options)
            self._given, self._given_names = listed.nodes, listed.names()
            edges, strict = listed.native(self._given_names), bool(options.get("strict"))
            if len(listed.ends) < FEW_ENDS:
                self._core = edges.build(strict)
            else:
                self._core = _opened({**for_running(options), "source": edges, "strict": strict})
        for change in self._core.warnings():
            warn(label + change, GraphWarning)

    @property
    def nodes(self) -> list[Any]:
        """The caller's own nodes, in the order of the rows of L, W and T_G. A file's are strings; a family's, ints."""
        return list(self._nodes)

    @property
    def edges(self) -> list[tuple[Any, Any]]:
        """The two nodes of each edge, in order."""
        return self._pairs(self._ends)

    @property
    def ends(self) -> list[tuple[Any, Any]]:
        """The node and the neighbour of each row of T_A. Rows 2e and 2e + 1 are the two ends of edge e."""
        return [end for first, second in self.edges for end in ((first, second), (second, first))]

    @property
    def weights(self) -> Floats | None:
        """The weight of each edge, if the graph is weighted."""
        weights = self._core.weights()
        return None if weights is None else np.frombuffer(weights)

    def to_networkx(self) -> Any:
        """A networkx graph on the caller's own nodes. Weights are the edge attribute "weight"."""
        import networkx

        graph, weights = networkx.Graph(), self.weights
        graph.add_nodes_from(self._nodes)
        if weights is None:
            graph.add_edges_from(self.edges)
        else:
            graph.add_weighted_edges_from((*edge, w) for edge, w in zip(self.edges, weights.tolist(), strict=True))
        return graph

    def save(self, path: Path) -> None:
        """Writes the graph as .edges, .edgelist, .txt, .mtx, .graphml or .g6."""
        _jobs.run("export", {"graph": self._core, "output": path})

    def __repr__(self) -> str:
        return "<eigenlift.Graph with {} nodes and {} edges>".format(*self._core.size())

    def __getstate__(self) -> tuple[Any, ...]:
        return self._nodes, self._core.names(), self._ends, self.weights, *self._core.origin()

    def __setstate__(self, state: tuple[Any, ...]) -> None:
        self._given, self._given_names = state[:2]
        self._core = _opened({"source": _stored_edges(*state[1:])})

    def _edge_list(self) -> _native.Edges:
        return _stored_edges(self._core.names(), self._ends, self.weights, *self._core.origin())

    def _with_edges_of(self, other: _native.Graph) -> Graph:
        """Wraps `other`, which has the same nodes as this graph, so that it knows the caller's own nodes too."""
        graph = Graph.__new__(Graph)
        graph._core, graph._given, graph._given_names = other, self._nodes, self._core.names()
        return graph

    @property
    def _ends(self) -> Indices:
        return np.frombuffer(self._core.ends(), dtype=np.int64)

    @cached_property
    def _nodes(self) -> Sequence[Any]:
        if self._given is None:
            names, is_family = self._core.names(), json.loads(self._core.origin()[1])["format"] is None
            return list(map(int, names)) if is_family else names
        if len(self._given) == self._core.size()[0]:
            return self._given
        if self._given_names is None:
            return list(map(int, self._core.names()))
        by_name = dict(zip(self._given_names, self._given, strict=True))
        return [by_name[name] for name in self._core.names()]

    @cached_property
    def _by_name(self) -> dict[str, Any]:
        """The caller's node for each name in a report."""
        return dict(zip(self._core.names(), self._nodes, strict=True))

    @cached_property
    def _positions(self) -> dict[Any, int]:
        return {node: position for position, node in enumerate(self._nodes)}

    def _find(self, node: Any) -> int | None:
        """The node's position. The node "7" of a file may be given as 7."""
        try:
            position = self._positions.get(node)
        except TypeError:
            return None
        return self._positions.get(str(node)) if position is None and isinstance(node, int | np.integer) else position

    def _pairs(self, positions: Indices) -> list[tuple[Any, Any]]:
        nodes = self._nodes
        return [(nodes[first], nodes[second]) for first, second in positions.reshape(-1, 2).tolist()]

    def _numbered(self, pairs: Any, keyword: str) -> Any:
        """Pairs of the caller's nodes as an array of positions. A path and None stay as they are."""
        if pairs is None or is_path(pairs):
            return pairs
        if hasattr(pairs, "itertuples"):
            pairs = pairs.itertuples(index=False, name=None)
        if not isinstance(pairs, Iterable):
            raise InputTypeError(f"{keyword} must be pairs of nodes or a path, not {pairs!r:.60}")
        positions = []
        for pair in pairs:
            if not isinstance(pair, tuple | list | np.ndarray) or len(pair) != 2:
                raise InputTypeError(f"{keyword} must be pairs of nodes, and {pair!r:.60} is not one")
            for node in pair:
                if (position := self._find(node)) is None:
                    raise ValueError(f"{keyword}= names the node {node!r:.60}, which the analysed graph does not have")
                positions.append(position)
        return np.array(positions, dtype=np.int64)


def as_graph(source: Any, options: Mapping[str, Any], label: str = "") -> Graph:
    graph = Graph.__new__(Graph)
    graph._read(source, options, label)
    return graph


def in_memory(source: Any, options: Mapping[str, Any]) -> Listing:
    for name in FOR_FILES:
        if options.get(name) is not None:
            raise ValueError(f"{name}= applies only to a file")
    for name, kind in (("weighted", bool | np.bool_), ("strict", bool | np.bool_), ("weight_name", str)):
        if not isinstance(options.get(name), kind | None):
            wanted = "a string" if kind is str else "True or False"
            raise InputTypeError(f"{name} must be {wanted}, not {options[name]!r:.60}")
    return listing(source, options)


def _opened(keywords: Mapping[str, Any]) -> _native.Graph:
    graph = _jobs.run("open", keywords)["graph"]
    assert graph is not None
    return graph


def _stored_edges(
    names: list[str], ends: Indices, weights: Floats | None, notes: list[str], origin: str
) -> _native.Edges:
    return _native.Edges(json.loads(origin)["name"], len(names), names, ends, weights, False, notes, origin)

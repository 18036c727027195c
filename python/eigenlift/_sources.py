"""Graphs of other packages, as numbered nodes and edges. The library makes them simple and connected."""

from collections import Counter
from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import chain, compress
from typing import Any, NamedTuple

import numpy as np

from . import _native
from ._arrays import Floats, Indices, entries, floats, is_instance, is_sparse
from ._errors import InputTypeError
from ._frames import adjacency, edge_columns

EDGE_VIEW = ("networkx.classes.reportviews", "OutEdgeView")
# How None and the missing values of NumPy and pandas print.
MISSING = frozenset(["None", "nan", "<NA>", "NaT", "--"])


@dataclass
class Listing:
    """A graph in the caller's own order. `ends` has the positions in `nodes` of the two ends of each edge."""

    name: str
    nodes: Sequence[Any]
    ends: Indices
    weights: Floats | None = None
    has_weights: bool = False
    directed: bool = False
    notes: list[str] = field(default_factory=list)

    def names(self) -> list[str] | None:
        """A different name for each node, for reports and files. None stands for 0, 1, 2, …"""
        if isinstance(self.nodes, range):
            return None
        names = list(map(str, self.nodes))
        suspects = compress(self.nodes, map(MISSING.__contains__, names))
        for node in (node for node in suspects if not isinstance(node, str)):
            raise ValueError(f"graph has the node {node!r}, which marks a missing value; drop the edges that have it")
        if not "".join(names).isascii():
            names = [name.encode(errors="backslashreplace").decode() for name in names]
        while len(set(names)) < len(names):
            counts = Counter(names)
            shared = next(name for name in names if counts[name] > 1)
            alike = [node for node, name in zip(self.nodes, names, strict=True) if name == shared]
            self.notes.append(f"took {alike[0]!r} and {alike[1]!r} for two nodes, although they print alike")
            names = [name if counts[name] == 1 else f"{name} #{node}" for node, name in enumerate(names)]
        return names

    def native(self, names: list[str] | None) -> _native.Edges:
        notes = self.notes + (["ignored the directions of the edges"] if self.directed else [])
        ignored = self.has_weights and self.weights is None
        name = self.name.encode(errors="backslashreplace").decode()
        return _native.Edges(name, len(self.nodes), names, self.ends, self.weights, ignored, notes, None)


class Weight(NamedTuple):
    """What the caller has asked for."""

    name: str | None
    is_used: bool

    @property
    def key(self) -> str:
        return self.name or "weight"


def is_graph_object(source: object) -> bool:
    """Whether `source` can only be one graph, where a list might be one or several."""
    classes = [("networkx", "Graph"), ("igraph", "Graph"), ("pandas", "DataFrame"), EDGE_VIEW]
    is_matrix = is_sparse(source) or isinstance(source, np.ndarray) and source.ndim == 2
    return is_matrix or any(is_instance(source, *known) for known in classes)


def listing(source: Any, options: Mapping[str, Any]) -> Listing:
    weight = Weight(options.get("weight_name") or None, bool(options.get("weighted")))
    if is_instance(source, "pandas", "Series") and source.index.nlevels == 2:
        source = source.to_frame(weight.key)
    if is_instance(source, "pandas", "DataFrame"):
        return _from_table(source, options.get("columns"), weight)
    if options.get("columns") is not None:
        raise ValueError("columns= applies only to a table")
    if is_instance(source, "networkx", "Graph"):
        return _from_networkx(source, weight)
    if is_instance(source, *EDGE_VIEW):
        return _from_rows(list(source(data=True)), weight)
    if is_instance(source, "igraph", "Graph"):
        return _from_igraph(source, weight)
    if is_sparse(source) or isinstance(source, np.ndarray):
        return _from_matrix(source, weight)
    if isinstance(source, Iterable) and not isinstance(source, bytes | bytearray | Mapping):
        return _from_rows(list(source), weight)
    raise InputTypeError(
        "graph must be a networkx or igraph graph, an adjacency matrix, a table or list of edges, a path or a family,"
        f" not an object of type {type(source).__name__}"
    )


def _from_networkx(graph: Any, weight: Weight) -> Listing:
    """Lists the edges in the order of `graph.edges`. That view is slow, so only a multigraph is read through it."""
    adjacency = dict(graph.adjacency())
    nodes: Sequence[Any] = list(adjacency)
    rows, positions = adjacency.values(), range(len(nodes))
    position = dict(zip(nodes, positions, strict=True)).__getitem__
    # Nodes that are 0, 1, 2, … need neither names nor looking up.
    if set(map(type, nodes)) == {int} and nodes == list(positions):
        nodes = positions
    if graph.is_multigraph():
        edges = list(graph.edges(data=weight.key))
        ends = np.array([position(node) for edge in edges for node in edge[:2]], dtype=np.int64)
        weights = [edge[2] for edge in edges]
    else:
        counts = list(map(len, rows))
        pairs = np.empty((sum(counts), 2), dtype=np.int64)
        pairs[:, 0] = np.arange(len(nodes)).repeat(counts)
        neighbours = chain.from_iterable(rows)
        pairs[:, 1] = np.fromiter(neighbours if nodes is positions else map(position, neighbours), np.int64, len(pairs))
        # An undirected graph has each edge in the rows of both its ends.
        is_first = np.ones(len(pairs), dtype=bool) if graph.is_directed() else pairs[:, 0] <= pairs[:, 1]
        ends, weights = pairs.compress(is_first, axis=0).ravel(), []
        attributes = list(chain.from_iterable([row.values() for row in rows]))
        if any(attributes):
            weights = [data.get(weight.key) for data in compress(attributes, is_first.tolist())]
    result = Listing(str(graph.name or "networkx graph"), nodes, ends, directed=graph.is_directed())
    return _with_weights(result, weights, weight)


def _from_igraph(graph: Any, weight: Weight) -> Listing:
    # `from_networkx` keeps the nodes under a name of its own.
    labels = [label for label in ("name", "_nx_name") if label in graph.vs.attributes()]
    nodes = graph.vs[labels[0]] if labels else range(graph.vcount())
    ends = np.fromiter(chain.from_iterable(graph.get_edgelist()), dtype=np.int64)
    name = graph["name"] if "name" in graph.attributes() else None
    result = Listing(str(name or "igraph graph"), nodes, ends, directed=graph.is_directed())
    return _with_weights(result, graph.es[weight.key] if weight.key in graph.es.attributes() else [], weight)


def _with_weights(result: Listing, weights: Sequence[Any], asked: Weight, is_table: bool = False) -> Listing:
    """`weights` has None for an edge with no weight. It may be empty if no edge has one."""
    result.has_weights, name = any(weight is not None for weight in weights), asked.key
    if not result.has_weights and len(result.ends):
        if asked.name:
            raise ValueError(f"weight_name= names {name!r}, and the edges have no {name!r}")
        if asked.is_used:
            raise ValueError(f"weighted=True, but the edges have no {name!r}; weight_name= says where the weights are")
    if not result.has_weights:
        return result
    if asked.is_used:
        for edge, weight in enumerate(weights):
            if weight is None:
                first, second = (result.nodes[node] for node in result.ends[2 * edge : 2 * edge + 2])
                raise ValueError(f"weighted=True, but the edge between {first!r} and {second!r} has no {name!r}")
        result.weights = floats(weights, "the weights")
        if result.weights.ndim != 1:
            raise ValueError("each weight must be one number")
        return _without_zeros(result, result.weights == 0, is_table)
    return _without_zeros(
        result, np.array([isinstance(w, int | float | np.number) and w == 0 for w in weights]), is_table
    )


def _without_zeros(result: Listing, is_zero: Any, is_table: bool) -> Listing:
    """As in a file, a weight of 0 is no link if weights are used, or if a table lists every pair."""
    pairs = result.ends.reshape(-1, 2)
    is_link = pairs[:, 0] != pairs[:, 1]
    if not (count := int(np.count_nonzero(is_zero & is_link))):
        return result
    zeros = f"{count} edge{'s' * (count > 1)} of weight 0"
    if result.weights is None and not (is_table and count < is_link.sum() and _lists_every_pair(pairs[is_link])):
        result.notes.append(f"kept {zeros}; with weighted=True that is no link")
        return result
    result.ends, result.weights = pairs[~is_zero].ravel(), None if result.weights is None else result.weights[~is_zero]
    result.notes.append(f"left out {zeros}")
    return result


def _lists_every_pair(pairs: Indices) -> bool:
    """Each must be listed once. A triangle does so by chance, and does not count."""
    if len(pairs) <= 3 or len(np.unique(pairs, axis=0)) < len(pairs):
        return False
    firsts, seconds, nodes = (len(np.unique(ends)) for ends in (pairs[:, 0], pairs[:, 1], pairs))
    are_two_sets = firsts + seconds == nodes and min(firsts, seconds) > 1
    return len(np.unique(np.sort(pairs), axis=0)) == (firsts * seconds if are_two_sets else nodes * (nodes - 1) // 2)


def _from_matrix(matrix: Any, weight: Weight) -> Listing:
    if weight.name:
        raise ValueError(f"weight_name= names {weight.name!r}, and a matrix has only its entries")
    shape = matrix.shape
    if len(shape) == 2 and shape[1] in (2, 3) and shape[0] != shape[1]:
        raise ValueError(
            f"graph must be a square matrix, not an array of shape {shape}; if its rows are edges, pass its .tolist()"
        )
    size, rows, columns, values = entries(matrix, "graph")
    mirrored = np.lexsort((rows, columns))
    pairs = [(rows, columns[mirrored]), (columns, rows[mirrored]), (values, values[mirrored])]
    # A symmetric matrix lists each edge twice, which is no change to report.
    if all(np.array_equal(*pair) for pair in pairs):
        upper = rows <= columns
        rows, columns, values = rows[upper], columns[upper], values[upper]
    ends = np.column_stack((rows, columns)).ravel()
    links = values[rows != columns]
    result = Listing("matrix", range(size), ends, values if weight.is_used else None, bool(np.any(links != 1)))
    if len(negatives := np.unique(links[links < 0])) == 1 and np.any(links > 0):
        result.notes.append(f"read each entry {negatives[0]:g} as a link; if it stands for no link, replace it by 0")
    return result


def _from_rows(rows: list[Any], weight: Weight) -> Listing:
    for number, row in enumerate(rows):
        if not isinstance(row, tuple | list) or len(row) not in (2, 3):
            raise InputTypeError(f"edge {number} of graph must be two nodes and perhaps a weight, not {row!r:.60}")
    if rows and all(isinstance(row, list) and len(row) == len(rows) for row in rows):
        raise ValueError("graph could be a matrix or a list of edges; pass a NumPy array, or a list of tuples")
    thirds = [row[2] if len(row) == 3 else None for row in rows]
    # A bare number has no name.
    weights = [
        third.get(weight.key) if isinstance(third, Mapping) else third if weight.key == "weight" else None
        for third in thirds
    ]
    return _with_weights(
        _from_ends("edges", [node for row in rows for node in row[:2]]), weights, weight, is_table=True
    )


def _from_ends(name: str, ends: list[Any]) -> Listing:
    """Numbers the nodes in the order that the edges first name them."""
    position: dict[Hashable, int] = {}
    try:
        numbered = [position.setdefault(node, len(position)) for node in ends]
    except TypeError as error:
        raise InputTypeError(f"a node of graph must be hashable: {error}") from None
    return Listing(name, list(position), np.array(numbered, dtype=np.int64))


def _from_table(table: Any, columns: Any, weight: Weight) -> Listing:
    if not table.columns.is_unique:
        raise ValueError("the table has two columns of one name")
    if columns is None and (matrix := adjacency(table)) is not None:
        result = _from_matrix(matrix.to_numpy(), weight)
        result.name, result.nodes = "table", list(matrix.index)
        return result
    firsts, seconds, weights, notes = edge_columns(table, columns, weight.name)
    result = _from_ends("table", list(chain.from_iterable(zip(firsts, seconds, strict=True))))
    result.notes = notes
    return _with_weights(result, weights, weight, is_table=True)

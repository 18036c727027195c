"""Graphs of other packages, as numbered nodes and edges. The library makes them simple and connected."""

from collections import Counter
from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from itertools import chain, compress
from typing import Any

import numpy as np

from . import _native
from ._arrays import Floats, Indices, entries, floats, is_instance, is_sparse
from ._errors import InputTypeError

END_COLUMNS = [("source", "target"), ("from", "to"), ("src", "dst"), ("u", "v"), ("node1", "node2")]


@dataclass
class Listing:
    """A graph in the caller's own order. `ends` has the positions in `nodes` of the two ends of each edge."""

    name: str
    nodes: Sequence[Any]
    ends: Indices
    weights: Floats | None = None
    has_weights: bool = False
    directed: bool = False

    def names(self) -> list[str] | None:
        """A different name for each node, for reports and files. None stands for 0, 1, 2, …"""
        if isinstance(self.nodes, range):
            return None
        names = list(map(str, self.nodes))
        if not "".join(names).isascii():
            names = [name.encode(errors="backslashreplace").decode() for name in names]
        while len(set(names)) < len(names):
            counts = Counter(names)
            names = [name if counts[name] == 1 else f"{name} #{node}" for node, name in enumerate(names)]
        return names

    def native(self, names: list[str] | None) -> _native.Edges:
        notes = ["ignored the directions of the edges"] if self.directed else []
        ignored = self.has_weights and self.weights is None
        name = self.name.encode(errors="backslashreplace").decode()
        return _native.Edges(name, len(self.nodes), names, self.ends, self.weights, ignored, notes, None)


def is_graph_object(source: object) -> bool:
    """Whether `source` can only be one graph, where a list might be one or several."""
    classes = [("networkx", "Graph"), ("igraph", "Graph"), ("pandas", "DataFrame")]
    is_matrix = is_sparse(source) or isinstance(source, np.ndarray) and source.ndim == 2
    return is_matrix or any(is_instance(source, *known) for known in classes)


def listing(source: Any, options: Mapping[str, Any]) -> Listing:
    weighted = options.get("weighted", False)
    weight = options.get("weight_name") or "weight"
    if is_instance(source, "pandas", "DataFrame"):
        return _from_table(source, options.get("columns"), weight, weighted)
    if options.get("columns") is not None:
        raise ValueError("columns= applies only to a table")
    if is_instance(source, "networkx", "Graph"):
        return _from_networkx(source, weight, weighted)
    if is_instance(source, "igraph", "Graph"):
        return _from_igraph(source, weight, weighted)
    if is_sparse(source) or isinstance(source, np.ndarray):
        return _from_matrix(source, weighted)
    if isinstance(source, Iterable) and not isinstance(source, bytes | bytearray | Mapping):
        return _from_rows(list(source), weighted)
    raise InputTypeError(
        "graph must be a networkx or igraph graph, an adjacency matrix, a table or list of edges, a path or a family,"
        f" not an object of type {type(source).__name__}"
    )


def _from_networkx(graph: Any, weight: str, weighted: bool) -> Listing:
    """Lists the edges in the order of `graph.edges`. That view is slow, so only a multigraph is read through it."""
    adjacency = dict(graph.adjacency())
    nodes: Sequence[Any] = list(adjacency)
    rows, positions = adjacency.values(), range(len(nodes))
    position = dict(zip(nodes, positions, strict=True)).__getitem__
    # Nodes that are 0, 1, 2, … need neither names nor looking up.
    if set(map(type, nodes)) == {int} and nodes == list(positions):
        nodes = positions
    if graph.is_multigraph():
        edges = list(graph.edges(data=weight))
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
            weights = [data.get(weight) for data in compress(attributes, is_first.tolist())]
    result = Listing(str(graph.name or "networkx graph"), nodes, ends, directed=graph.is_directed())
    return _with_weights(result, weights, weight, weighted)


def _from_igraph(graph: Any, weight: str, weighted: bool) -> Listing:
    nodes = graph.vs["name"] if "name" in graph.vs.attributes() else range(graph.vcount())
    ends = np.fromiter(chain.from_iterable(graph.get_edgelist()), dtype=np.int64)
    name = graph["name"] if "name" in graph.attributes() else None
    result = Listing(str(name or "igraph graph"), nodes, ends, directed=graph.is_directed())
    return _with_weights(result, graph.es[weight] if weight in graph.es.attributes() else [], weight, weighted)


def _with_weights(result: Listing, weights: Sequence[Any], name: str, weighted: bool) -> Listing:
    """`weights` has None for an edge with no weight. It may be empty if no edge has one."""
    result.has_weights = any(weight is not None for weight in weights)
    if not weighted or not len(result.ends):
        return result
    if not result.has_weights:
        raise ValueError(f"weighted=True, but the edges have no {name!r}; weight_name= says where the weights are")
    for edge, weight in enumerate(weights):
        if weight is None:
            first, second = (result.nodes[node] for node in result.ends[2 * edge : 2 * edge + 2])
            raise ValueError(f"weighted=True, but the edge between {first!r} and {second!r} has no {name!r}")
    result.weights = floats(weights, "the weights")
    if result.weights.ndim != 1:
        raise ValueError("each weight must be one number")
    return result


def _from_matrix(matrix: Any, weighted: bool) -> Listing:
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
    has_weights = bool(np.any(values[rows != columns] != 1))
    return Listing("matrix", range(size), ends, values if weighted else None, has_weights)


def _from_rows(rows: list[Any], weighted: bool) -> Listing:
    for number, row in enumerate(rows):
        if not isinstance(row, tuple | list) or len(row) not in (2, 3):
            raise InputTypeError(f"edge {number} of graph must be two nodes and perhaps a weight, not {row!r:.60}")
    if rows and all(isinstance(row, list) and len(row) == len(rows) for row in rows):
        raise ValueError("graph could be a matrix or a list of edges; pass a NumPy array, or a list of tuples")
    thirds = [row[2] if len(row) == 3 else None for row in rows]
    weights = [third.get("weight") if isinstance(third, Mapping) else third for third in thirds]
    return _with_weights(_from_ends("edges", [node for row in rows for node in row[:2]]), weights, "weight", weighted)


def _from_ends(name: str, ends: list[Any]) -> Listing:
    """Numbers the nodes in the order that the edges first name them."""
    position: dict[Hashable, int] = {}
    try:
        numbered = [position.setdefault(node, len(position)) for node in ends]
    except TypeError as error:
        raise InputTypeError(f"a node of graph must be hashable: {error}") from None
    return Listing(name, list(position), np.array(numbered, dtype=np.int64))


def _from_table(table: Any, columns: Any, weight: str, weighted: bool) -> Listing:
    labels = list(table.columns)
    if len(set(labels)) < len(labels):
        raise ValueError("the table has two columns of one name")
    if columns is None and labels and labels == list(table.index):
        if labels == list(range(len(labels))) and len(labels) <= 3:
            raise ValueError("the table could be a matrix or a list of edges; pass its .to_numpy(), or columns=(0, 1)")
        result = _from_matrix(table.to_numpy(), weighted)
        result.name, result.nodes = "table", labels
        return result
    folded = {str(label).lower(): label for label in labels}
    weight_column = weight if weight in labels else folded.get(weight.lower())
    columns = _end_columns(folded, weight_column) if columns is None else columns
    if isinstance(columns, str) or not isinstance(columns, Sequence) or len(columns) != 2 or columns[0] == columns[1]:
        raise InputTypeError(f"columns must be the labels of two different columns, not {columns!r}")
    for column in columns:
        if column not in labels:
            raise ValueError(f"columns= names {column!r}, and the table has only {labels!r:.200}")
        for row in table.index[table[column].isna()][:1]:
            raise ValueError(f"row {row!r} of the table has no node in the column {column!r}")
    ends = chain.from_iterable(zip(*(table[column].tolist() for column in columns), strict=True))
    if weight_column is None and labels == [0, 1, 2] and 2 not in columns:
        weight_column = 2
    weights = [] if weight_column is None else table[weight_column].tolist()
    return _with_weights(_from_ends("table", list(ends)), weights, weight, weighted)


def _end_columns(folded: dict[str, Any], weight_column: Any) -> Sequence[Any]:
    for pair in END_COLUMNS:
        if all(name in folded for name in pair):
            return [folded[name] for name in pair]
    others = [label for label in folded.values() if label != weight_column]
    if len(others) == 2 or others == [0, 1, 2]:
        return others[:2]
    raise ValueError(f"say which two of the table's columns hold the nodes, with columns=; it has {others!r:.200}")

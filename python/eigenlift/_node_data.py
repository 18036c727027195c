"""Numbers that the caller gives for each node or edge, in the graph's own order."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from ._arrays import floats, is_instance, is_path
from ._errors import GraphWarning, warn
from ._graph import Graph

# What the columns of a table of costs may be called, as in a file.
NODE = ("node", "id", "name")
CURVATURE = ("curvature", "curvatures")
VARIANCE = ("variance", "variances")
VALUE = ("value", "values", "reading")
# And those of a table of positions.
X = ("x", "lon", "lng", "long", "longitude")
Y = ("y", "lat", "latitude")


def by_node(graph: Graph, data: Any, keyword: str, width: int) -> Any:
    """Takes a mapping or a pandas object that is keyed by node, or an array in the order of `graph.nodes`."""
    if data is None or is_path(data):
        return data
    if is_instance(data, "pandas", "DataFrame"):
        data = dict(zip(data.index, data.to_numpy(), strict=True))
    nodes = graph._nodes
    if hasattr(data, "items"):
        # A key that is not found may be a node of a component that was dropped.
        found = {graph._find(node): value for node, value in data.items()}
        for position in (position for position in range(len(nodes)) if position not in found):
            raise ValueError(f"{keyword}= has nothing for the node {nodes[position]!r}")
        data = [found[position] for position in range(len(nodes))]
    array = floats(data, keyword)
    if array.shape != (len(nodes), width) and (width != 1 or array.shape != (len(nodes),)):
        each = "one number" if width == 1 else f"{width} numbers"
        raise ValueError(f"{keyword} must have {each} for each of {len(nodes)} nodes, not the shape {array.shape}")
    return array.ravel()


def positions_by_node(graph: Graph, positions: Any) -> Any:
    """Takes points as `by_node` does, such as a layout of networkx, or a DataFrame like a table of positions."""
    if is_instance(positions, "pandas", "DataFrame"):
        columns = {str(column).lower(): column for column in positions.columns}
        nodes, xs, ys = ([columns[name] for name in known if name in columns] for known in (NODE, X, Y))
        others = [column for column in positions.columns if column not in xs + ys]
        if xs and ys and not nodes and others and is_instance(positions.index, "pandas", "RangeIndex"):
            if len(others) > 1:
                raise ValueError(f"positions= has no column node; if {others[0]!r} holds the nodes, make it the index")
            nodes = others
        positions = positions.set_index(nodes[0]) if nodes else positions
        if xs and ys:
            _warn_of_ignored("positions", [column for column in positions.columns if column not in (xs[0], ys[0])])
            positions = positions[[xs[0], ys[0]]]
        for node in positions.index[positions.index.duplicated()]:
            raise ValueError(f"positions= has the node {node!r} twice")
    return by_node(graph, positions, "positions", 2)


def costs_by_node(graph: Graph, costs: Any) -> Any:
    """Takes curvatures as `by_node` does, a Series of variances by that name, or a DataFrame like a table of costs."""
    if is_instance(costs, "pandas", "Series"):
        costs = costs.to_frame(costs.name if str(costs.name).lower() in VARIANCE else "curvature")
    if is_instance(costs, "pandas", "DataFrame"):
        curvatures, variances = column_of(costs, CURVATURE), column_of(costs, VARIANCE)
        if (curvatures is None) == (variances is None):
            raise ValueError("costs= must have either a column curvature or a column variance")
        known = NODE + CURVATURE + VARIANCE + VALUE
        _warn_of_ignored("costs", [column for column in costs.columns if str(column).lower() not in known])
        costs = variances if curvatures is None else curvatures
    else:
        variances = None
    if hasattr(costs, "keys"):
        unknown = [node for node, _ in costs.items() if graph._find(node) is None]
        # The graph does not keep the names of the nodes that it has dropped with their components.
        if unknown and len(unknown) > graph._core.dropped_nodes():
            raise ValueError(f"costs= has the node {unknown[-1]!r}, and the graph does not")
    given = by_node(graph, costs, "costs", 1)
    if variances is None:
        return given
    for position in np.flatnonzero(~np.isfinite(given) | (given <= 0)):
        raise ValueError(
            f"the variance of node {graph.nodes[position]!r} must be positive and finite, not {given[position]}"
        )
    return 1 / given


def _warn_of_ignored(keyword: str, columns: Sequence[Any]) -> None:
    if columns:
        warn(f"{keyword}=: ignored the columns {columns!r:.200}", GraphWarning)


def column_of(table: Any, names: Sequence[str]) -> Any:
    """A DataFrame's column of one of these names, keyed by its column of nodes or else its index. None if it has none."""
    if not is_instance(table, "pandas", "DataFrame"):
        return None
    columns = {str(column).lower(): column for column in table.columns}
    wanted, nodes = ([columns[name] for name in known if name in columns] for known in (names, NODE))
    others = columns.keys() - {*CURVATURE, *VARIANCE, *VALUE}
    if others and not nodes and is_instance(table.index, "pandas", "RangeIndex"):
        raise ValueError(f"costs= has no column node; if {min(others)!r} holds the nodes, make it the index")
    if not wanted:
        return None
    column = (table.set_index(nodes[0]) if nodes else table)[wanted[0]]
    for node in column.index[column.index.duplicated()]:
        raise ValueError(f"costs= has the node {node!r} twice")
    return column


def by_edge(graph: Graph, data: Any, keyword: str) -> Any:
    """Takes a mapping that is keyed by pairs of nodes, or an array in the order of `graph.edges`.

    An edge that is given in both directions gets the mean, as it does in a file.
    """
    if data is None or is_path(data):
        return data
    if not isinstance(data, Mapping) and not is_instance(data, "pandas", "Series"):
        return floats(data, keyword).ravel()
    found: dict[frozenset[int | None], list[Any]] = {}
    for pair, value in data.items():
        if not isinstance(pair, tuple) or len(pair) != 2:
            raise ValueError(f"{keyword} must be keyed by pairs of nodes, and {pair!r:.60} is not one")
        found.setdefault(frozenset(map(graph._find, pair)), []).append(value)
    means = []
    for pair, (first, second) in zip(graph._ends.reshape(-1, 2).tolist(), graph.edges, strict=True):
        if frozenset(pair) not in found:
            raise ValueError(f"{keyword}= has nothing for the edge between {first!r} and {second!r}")
        means.append(floats(found[frozenset(pair)], keyword).mean())
    return np.array(means)

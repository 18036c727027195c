"""Numbers that the caller gives for each node or edge, in the graph's own order."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from ._arrays import floats, is_instance, is_path
from ._graph import Graph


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


def costs_by_node(graph: Graph, costs: Any) -> Any:
    """Takes curvatures as `by_node` does, or a DataFrame with the columns of a table of costs."""
    if not is_instance(costs, "pandas", "DataFrame"):
        return by_node(graph, costs, "costs", 1)
    curvatures, variances = column_of(costs, "curvature"), column_of(costs, "variance")
    if (curvatures is None) == (variances is None):
        raise ValueError("costs= must have either a column curvature or a column variance")
    if variances is None:
        return by_node(graph, curvatures, "costs", 1)
    given = by_node(graph, variances, "costs", 1)
    for position in np.flatnonzero(~np.isfinite(given) | (given <= 0)):
        raise ValueError(
            f"the variance of node {graph.nodes[position]!r} must be positive and finite, not {given[position]}"
        )
    return 1 / given


def column_of(table: Any, name: str) -> Any:
    """A DataFrame's column in any letter case, keyed by its column `node` or else by its index. None if there is none."""
    columns = (
        {str(column).lower(): column for column in table.columns} if is_instance(table, "pandas", "DataFrame") else {}
    )
    if name not in columns:
        return None
    column = (table.set_index(columns["node"]) if "node" in columns else table)[columns[name]]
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

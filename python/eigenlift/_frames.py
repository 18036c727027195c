"""What a pandas table holds: an adjacency matrix, or the columns of a list of edges."""

from collections.abc import Sequence
from typing import Any

from ._errors import InputTypeError

END_COLUMNS = [("source", "target"), ("from", "to"), ("src", "dst"), ("u", "v"), ("node1", "node2")]
ROW_NAMES = ("id", "index", "edge", "edge_id", "key", "row", "line", "link", "branch")


def adjacency(table: Any) -> Any:
    """The table with its columns in the order of its rows, if the two have the same labels. Otherwise None.

    `read_csv` gives numbers down the side and their text along the top, so labels also match as they print.
    """
    labels, rows = list(table.columns), list(table.index)
    if not labels or len(labels) != len(rows):
        return None
    if set(labels) != set(rows):
        by_text = {str(label): label for label in labels}
        if len(by_text) < len(rows) or by_text.keys() != set(map(str, rows)):
            return None
        rows = [by_text[str(row)] for row in rows]
    if set(table.index) == set(range(len(labels))) and len(labels) <= 3:
        # Sorting a list of edges leaves its rows' numbers in another order.
        if list(table.index) != sorted(table.index):
            return None
        raise ValueError("the table could be a matrix or a list of edges; pass its .to_numpy(), or columns=(0, 1)")
    return table[rows]


def edge_columns(table: Any, columns: Any, weight: str | None) -> tuple[list[Any], list[Any], list[Any], list[str]]:
    """The two ends and the weight of each edge, and a note on any guess. With no weights, their list is empty."""
    rows, table = table.index, _with_index_as_columns(table, columns)
    labels, notes = list(table.columns), []
    folded = {str(label).lower(): label for label in labels}
    weight_column = weight if weight is not None and weight in labels else folded.get((weight or "weight").lower())
    if columns is None:
        columns, *rivals = _likely_ends(folded, weight_column)
        notes = (
            [f"took {columns[0]!r} and {columns[1]!r} as the two columns of nodes; columns= chooses others"]
            if rivals
            else []
        )
    if isinstance(columns, str) or not isinstance(columns, Sequence) or len(columns) != 2 or columns[0] == columns[1]:
        raise InputTypeError(f"columns must be the labels of two different columns, not {columns!r}")
    for column in columns:
        if column not in labels:
            raise ValueError(f"columns= names {column!r}, and the table has only {labels!r:.200}")
        for row in rows[table[column].isna().to_numpy()][:1]:
            raise ValueError(f"row {row!r} of the table has no node in the column {column!r}")
    if weight is None and weight_column is None and labels == [0, 1, 2] and 2 not in columns:
        weight_column = 2
    weights = [] if weight_column is None else table[weight_column].tolist()
    return table[columns[0]].tolist(), table[columns[1]].tolist(), weights, notes


def _with_index_as_columns(table: Any, columns: Any) -> Any:
    """Moves the levels of the index that may hold nodes among the columns, as after `groupby` or `set_index`."""
    index, named = table.index, [name for pair in END_COLUMNS for name in pair]

    def may_hold_nodes(level: int, name: Any) -> bool:
        if name in table.columns:
            return False
        if str(name).lower() in named or isinstance(columns, Sequence) and name in list(columns):
            return True
        values = index.get_level_values(level)
        if index.nlevels > 1:
            # `concat` labels its parts in one level, and numbers their rows in another.
            return name is not None or len({dtype.kind in "iu" for dtype in index.dtypes}) == 1
        if str(name).lower() in ROW_NAMES or name is None and values.dtype.kind in "iu":
            return False
        return not index.is_unique or any(values.isin(table[label]).any() for label in table.columns)

    levels = [level for level, name in enumerate(index.names) if may_hold_nodes(level, name)]
    return table.reset_index(levels) if levels else table


def _likely_ends(folded: dict[str, Any], weight_column: Any) -> list[Sequence[Any]]:
    """The pairs of columns that may hold the ends, best first."""
    if named := [[folded[name] for name in pair] for pair in END_COLUMNS if all(name in folded for name in pair)]:
        return list(named)
    others = [label for label in folded.values() if label != weight_column]
    if len(others) == 2 or others == [0, 1, 2]:
        return [others[:2]]
    raise ValueError(f"say which two of the table's columns hold the nodes, with columns=; it has {others!r:.200}")

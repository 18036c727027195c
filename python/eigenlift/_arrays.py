"""The caller's numbers and matrices, as the arrays that the extension module takes."""

import os
import sys
from collections.abc import Sequence
from typing import Any, NamedTuple, TypeAlias, TypeGuard

import numpy as np
from numpy.typing import NDArray

from ._errors import InputTypeError

Floats: TypeAlias = NDArray[np.float64]
Indices: TypeAlias = NDArray[np.int64]


class Entries(NamedTuple):
    """The nonzero entries of a square matrix, row by row."""

    size: int
    rows: Indices
    columns: Indices
    values: Floats


def is_instance(value: object, module: str, name: str) -> bool:
    """Whether `value` belongs to a class of another package. If nobody has imported that package, it cannot."""
    return isinstance(value, getattr(sys.modules.get(module), name, ()))


def is_path(value: object) -> TypeGuard[str | os.PathLike[str]]:
    return isinstance(value, str | os.PathLike)


def is_sparse(value: object) -> bool:
    return is_instance(value, "scipy.sparse", "sparray") or is_instance(value, "scipy.sparse", "spmatrix")


def floats(value: Any, what: str) -> Floats:
    """A copy, so that later changes to the caller's array have no effect."""
    if np.ma.is_masked(value) or isinstance(value, list | tuple) and any(map(np.ma.is_masked, value)):
        raise ValueError(f"{what} must have no masked entry; fill it with the number that it stands for")
    try:
        array = np.asarray(value)
        # NumPy would parse text, drop imaginary parts, and turn None into NaN.
        if array.dtype.kind in "biuf" or array.dtype.kind == "O" and not any(map(_is_no_number, array.flat)):
            return np.array(array, dtype=np.float64, order="C", ndmin=1)
    except (TypeError, ValueError, OverflowError):
        pass
    raise InputTypeError(f"{what} must be real numbers")


def _is_no_number(value: object) -> bool:
    return value is None or isinstance(value, str | bytes)


def entries(matrix: Any, what: str) -> Entries:
    """Takes a SciPy sparse matrix, or anything that NumPy can make an array of."""
    sparse = is_sparse(matrix)
    if not sparse:
        # In a matrix, a masked entry is no link.
        matrix = floats(matrix.filled(0) if isinstance(matrix, np.ma.MaskedArray) else matrix, f"the entries of {what}")
    if len(matrix.shape) != 2 or matrix.shape[0] != matrix.shape[1]:
        raise ValueError(f"{what} must be a square matrix, not an array of shape {matrix.shape}")
    if sparse:
        matrix = matrix.tocoo(copy=True)
        # Small integers would wrap round as repeated entries are added up.
        if matrix.dtype != bool:
            matrix.data = floats(matrix.data, f"the entries of {what}")
        matrix.sum_duplicates()
        values = matrix.data.astype(np.float64)
        order = np.lexsort((matrix.col, matrix.row))
        order = order[values[order] != 0]
        rows, columns, values = matrix.row[order], matrix.col[order], values[order]
    else:
        rows, columns = np.nonzero(matrix)
        values = matrix[rows, columns]
    for bad in np.flatnonzero(~np.isfinite(values))[:1]:
        raise ValueError(f"{what} has the entry {values[bad]} at ({rows[bad]}, {columns[bad]})")
    return Entries(int(matrix.shape[0]), rows.astype(np.int64), columns.astype(np.int64), values)


def matrix_or_path(value: Any, keyword: str) -> Any:
    return value if value is None or is_path(value) else entries(value, keyword)


def schedule(value: Any, nodes: Sequence[Any] = ()) -> list[Any]:
    """The matrices of `matrix=`: one, or several that are applied in turn. A data frame may name the `nodes`."""
    is_list = isinstance(value, list | tuple) and (not value or _is_matrix(value[0]))
    if is_list and not value:
        raise ValueError("matrix= is empty")
    if is_list or (isinstance(value, np.ndarray) and value.ndim == 3):
        return [matrix_or_path(_aligned(item, nodes), f"matrix[{position}]") for position, item in enumerate(value)]
    return [matrix_or_path(_aligned(value, nodes), "matrix")]


def _is_matrix(item: Any) -> bool:
    """Whether the item of a list is a whole matrix, and not one row."""
    if isinstance(item, list | tuple):
        return bool(item) and isinstance(item[0], list | tuple | np.ndarray)
    return is_path(item) or len(getattr(item, "shape", ())) == 2


def _aligned(matrix: Any, nodes: Sequence[Any]) -> Any:
    """A data frame with its columns in the order of its rows, and both in that of the nodes if it names them."""
    if not is_instance(matrix, "pandas", "DataFrame") or not matrix.index.is_unique:
        return matrix
    if matrix.columns.is_unique and set(matrix.columns) == set(matrix.index):
        matrix = matrix.loc[:, matrix.index]
    # A default index numbers the rows, and does not name them.
    if set(matrix.index) != set(nodes) or is_instance(matrix.index, "pandas", "RangeIndex"):
        return matrix
    order = matrix.index.get_indexer(list(nodes))
    return matrix.iloc[order, order] if matrix.shape[0] == matrix.shape[1] else matrix

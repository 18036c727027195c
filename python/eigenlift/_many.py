"""The functions that take many graphs."""

import os
import tempfile
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any, Literal, Unpack

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._arrays import floats, is_path
from ._calls import Call, several
from ._errors import AccuracyWarning, GraphWarning, InputTypeError, warn
from ._graph import Graph, as_graph, in_memory
from ._native import extensions
from ._options import Options, Path, Solver
from ._reports import Survey
from ._result import run


def sweep(
    graphs: Any,
    *,
    rho: ArrayLike | None = None,
    gamma: ArrayLike | None = None,
    tolerance: float | None = None,
    solver: Solver = "auto",
    **options: Unpack[Options],
) -> dict[str, NDArray[Any]]:
    """ADMM's rate on each graph at each ρ and γ, as columns for `pandas.DataFrame`. Each graph costs one eigensolve.

    graphs: one graph, several, or a dict of them.
    rho, gamma: a value or several. Each defaults to the graph's tuned value, whatever the other is.
    tolerance: also count the worst-case rounds that shrink the error by this factor; inf where it never does.

    The rows go by graph, then by ρ, then by γ. The columns are `graph` (its position, or its key in the dict),
    `nodes`, `edges`, `walk_gap`, `rho`, `gamma`, `rate`, `gap` (1 − rate), `converged`, and perhaps `rounds`.
    `converged` is about the eigensolver; ADMM itself converges where `gap` is positive.
    """
    keywords = Call("sweep", locals()).keywords
    for name in ("rho", "gamma"):
        if keywords[name] is not None:
            values = keywords[name]
            keywords[name] = floats(list(values) if isinstance(values, Iterator) else values, name)
            if keywords[name].ndim != 1 or not len(keywords[name]):
                raise ValueError(f"{name} must be a number or a list of at least one")
    keys = list(graphs) if isinstance(graphs, Mapping) else None
    converted = []
    for position, source in enumerate(several(graphs, "graphs")):
        label = f"graphs[{position if keys is None else keys[position]!r}]: "
        with _blamed_on(label):
            converted.append(as_graph(source, options, label))
    arrays = run("sweep", {**keywords, "graphs": converted})["arrays"]

    positions = np.frombuffer(arrays["graph"], dtype=np.int64)
    sizes = np.array([graph._core.size() for graph in converted], dtype=np.int64).reshape(-1, 2)
    columns: dict[str, NDArray[Any]] = {
        "graph": positions if keys is None else np.fromiter(keys, dtype=object)[positions],
        "nodes": sizes[positions, 0],
        "edges": sizes[positions, 1],
        **{name: np.frombuffer(arrays[name]) for name in ("walk_gap", "rho", "gamma", "rate", "gap")},
        "converged": np.frombuffer(arrays["converged"], dtype=np.int64).astype(bool),
    }
    if tolerance is not None:
        columns["rounds"] = np.frombuffer(arrays["rounds"])
    if not columns["converged"].all():
        warn('an eigenvalue is not resolved in the rows where "converged" is False', AccuracyWarning)
    return columns


def survey(
    inputs: Any,
    *,
    claim: str | Sequence[str] | None = None,
    as_printed: bool = False,
    examples: int | None = None,
    shard: str | None = None,
    merge: bool = False,
    rho: float | None = None,
    gamma: float | None = None,
    alpha: float | None = None,
    diagonal: Literal["zero", "degree", "random"] | None = None,
    solver: Solver | None = None,
    output: Path | None = None,
    **options: Unpack[Options],
) -> Survey:
    """Checks the paper's claims on many graphs, and finds the smallest counterexamples.

    inputs: graphs, files that hold any number of them, folders and families. One that cannot be read or analysed is
        skipped with a warning. The result calls a small graph from memory by its graph6 code.
    examples: keep this many graphs in each list of examples; by default, 20.
    shard: "I/N" records that the inputs are part I of N, from 0, so that `merge` refuses gaps and overlaps.
    merge: add up the inputs, which are surveys or their .json files.
    output: write the result as .json or .txt, or with a row for each graph as .csv, .html, .md or .tex.
    The other keywords are as in `verify`.
    """
    arguments = dict(locals())
    inputs = arguments["inputs"] = list(several([inputs] if isinstance(inputs, Survey) else inputs, "inputs"))
    # A run can also write a row for each graph as it goes. Stored results have no rows.
    call = Call("survey", arguments, extensions("survey") + ([] if merge else ["csv"]))
    if not inputs:
        raise ValueError("inputs holds no graph")
    if merge:
        return _merged(inputs, call)
    call.keywords |= options
    call.keywords["inputs"] = [_surveyed(source, position, options) for position, source in enumerate(inputs)]
    if not any(map(is_path, inputs)):
        # `columns=` was applied to the tables in memory. It may hold labels that the reader of files would refuse.
        call.keywords["columns"] = None
    call.keywords["listed"] = not set(call.formats).isdisjoint(extensions("document"))
    if "csv" in call.formats:
        call.keywords["rows"] = call.outputs.pop(call.formats.index("csv"))
    result = call.finish(Survey)
    if result.changed:
        warn(f"{result.changed} of the graphs lost loops, repeated edges or further components", GraphWarning)
    return result


def _surveyed(source: Any, position: int, options: Mapping[str, Any]) -> Any:
    if is_path(source):
        return source
    if isinstance(source, Graph):
        return source._edge_list()
    name = f"inputs[{position}]"
    with _blamed_on(f"{name}: "):
        listed = in_memory(source, {key: options.get(key) for key in ("weighted", "weight_name", "columns")})
    listed.name = name
    return listed.native(None)


def _merged(inputs: list[Any], call: Call) -> Survey:
    for name, value in {**call.keywords, **call.options}.items():
        if value is not None and name not in ("inputs", "merge", "as_printed", "threads", "progress"):
            raise ValueError(f"{name}= cannot be used with merge=True; the surveys keep their own settings")
    with tempfile.TemporaryDirectory() as folder:
        for position, part in enumerate(inputs):
            if isinstance(part, Survey):
                inputs[position] = os.path.join(folder, f"inputs[{position}].json")
                part.save(inputs[position])
        return call.finish(Survey)


@contextmanager
def _blamed_on(label: str) -> Iterator[None]:
    """Says which of many graphs was bad."""
    try:
        yield
    except ValueError as error:
        raise (InputTypeError if isinstance(error, InputTypeError) else ValueError)(f"{label}{error}") from None

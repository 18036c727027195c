"""The keywords that every function shares."""

import os
from collections.abc import Callable, Hashable, Mapping, Sequence
from typing import Any, Literal, TypeAlias, TypedDict

from numpy.typing import ArrayLike

Path: TypeAlias = str | os.PathLike[str]
Solver: TypeAlias = Literal["auto", "dense", "arnoldi", "blocks", "extremal"]
Costs: TypeAlias = Path | Mapping[Any, float] | ArrayLike
Positions: TypeAlias = Path | Mapping[Any, ArrayLike] | ArrayLike
Settings: TypeAlias = Mapping[str, float] | Sequence[str]
Quadratic: TypeAlias = Literal["canonical", "regularised"]
Listener: TypeAlias = Callable[[str, int, int | None], object]


class Options(TypedDict, total=False):
    """The keywords that every function takes beside its own.

    weighted: use the edge weights.
    weight_name: the attribute or column that holds them; by default "weight".
    strict: refuse loops, repeated edges and further components, instead of dropping them.
    columns: a table's two columns of nodes. For a file, each is a name or a number from 1.
    format, header, delimiter, member: how to read a file, where its content does not tell.
    verbose: end the text of a result with the solver's details.
    seed: the seed of every random choice; by default 0.
    threads: the most threads to compute on; by default, one for each core.
    progress: True or False shows or hides progress. By default it shows in terminals and notebooks, after a
        second. A function is called with the stage, the steps done, and their total or None.
    """

    weighted: bool
    weight_name: str | None
    strict: bool
    columns: Sequence[Hashable] | None
    format: str | None
    header: bool | None
    delimiter: str | None
    member: str | None
    verbose: bool
    seed: int
    threads: int | None
    progress: bool | Listener | None


FOR_MATRICES = ("header", "delimiter", "member")
FOR_FILES = ("format", *FOR_MATRICES)
FOR_READING = ("weighted", "weight_name", "strict", "columns", *FOR_FILES)


def check_options(function: str, options: Mapping[str, Any]) -> None:
    for name in options.keys() - Options.__optional_keys__:
        raise TypeError(f"{function}() got an unexpected keyword argument {name!r}")
    if options.get("weight_name") is not None and not options.get("weighted"):
        raise ValueError("weight_name= needs weighted=True")


def for_running(options: Mapping[str, Any]) -> dict[str, Any]:
    """The options that say how to run a job, and nothing about its result."""
    return {"threads": options.get("threads"), "progress": options.get("progress")}

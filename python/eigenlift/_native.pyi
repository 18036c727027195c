from collections.abc import Sequence
from typing import Any, TypedDict, final, type_check_only

import numpy as np
from numpy.typing import NDArray

VERSION: str

class SolverError(RuntimeError): ...

@final
class Edges:
    def __new__(
        cls,
        name: str,
        node_count: int,
        names: Sequence[str] | None,
        ends: NDArray[np.int64],
        weights: NDArray[np.float64] | None,
        ignored_weights: bool,
        notes: Sequence[str],
        origin: str | None,
    ) -> Edges: ...
    def build(self, strict: bool) -> Graph: ...

@final
class Graph:
    def size(self) -> tuple[int, int]: ...
    def names(self) -> list[str]: ...
    def ends(self) -> bytearray: ...
    def weights(self) -> bytearray | None: ...
    def warnings(self) -> list[str]: ...
    def origin(self) -> tuple[list[str], str]: ...

@final
class Views: ...

@type_check_only
class Outcome(TypedDict):
    arrays: dict[str, bytearray]
    document: str | None
    text: str | None
    passed: bool
    warnings: list[str]
    skipped: list[str]
    graph: Graph | None
    views: Views | None

@final
class Job:
    def __new__(cls, command: str, keywords: dict[str, Any], views: Views | None) -> Job: ...
    def wait(self, milliseconds: int) -> bool: ...
    def status(self) -> tuple[str, int, int | None]: ...
    def cancel(self) -> None: ...
    def finish(self) -> Outcome: ...

def running() -> int: ...
def cancel_all() -> None: ...

"""The steps that the package's functions share."""

import os
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, TypeVar

from ._arrays import floats, is_path, matrix_or_path, schedule
from ._errors import InputTypeError
from ._graph import Graph, as_graph
from ._native import extensions
from ._node_data import costs_by_node, positions_by_node
from ._options import FOR_MATRICES, FOR_READING, check_options
from ._result import Computed, checked_format
from ._sources import is_graph_object

T = TypeVar("T", bound=Computed)

READ = (
    "graph",
    "graphs",
    "inputs",
    "matrix",
    "admm_matrix",
    "ends",
    "diagonal",
    "candidates",
    "values",
    "start",
    "distances",
    "costs",
    "positions",
)
OF_METHODS = ("method", "costs", "relaxation", "step", "set", "problem", "delta")
WRITTEN = ("output", "vectors", "solution", "certificate")


class Call:
    """The arguments of one call, on their way to the library. Files to write are checked before any work is done."""

    def __init__(self, function: str, arguments: Mapping[str, Any], formats: Sequence[str] = ()) -> None:
        """`arguments` is the function's `locals()`, and `formats` replaces the extensions of its result."""
        self.keywords = dict(arguments)
        self.options = self.keywords.pop("options")
        check_options(function, self.options)
        _refuse_overwriting(self.keywords)
        if isinstance(settings := self.keywords.get("set"), Mapping):
            self.keywords["set"] = [f"{name}={value}" for name, value in settings.items()]
        self.keywords |= {name: value for name, value in self.options.items() if name not in FOR_READING}
        output = self.keywords.pop("output", None)
        self.outputs = [] if output is None else list(output) if isinstance(output, list | tuple) else [output]
        self.formats = [checked_format(path, formats or extensions(function)) for path in self.outputs]

    def read_graph(self) -> Graph:
        """Converts the graph, and the arguments that go by its nodes and edges."""
        keywords = self.keywords
        graph = keywords["graph"] = as_graph(keywords["graph"], self.options)
        keywords["admm_matrix"] = matrix_or_path(keywords.get("admm_matrix"), "admm_matrix")
        for name in ("ends", "candidates"):
            keywords[name] = graph._numbered(keywords.get(name), name)
        if keywords.get("matrix") is not None:
            keywords["matrix"] = schedule(keywords["matrix"], graph.nodes)
        keywords["costs"] = costs_by_node(graph, keywords.get("costs"))
        keywords["positions"] = positions_by_node(graph, keywords.get("positions"))
        self.read_diagonal()
        return graph

    def read_diagonal(self) -> None:
        diagonal = self.keywords.get("diagonal")
        if diagonal is not None and not is_path(diagonal):
            self.keywords["diagonal"] = floats(diagonal, "the entries of diagonal").ravel()

    def read_matrix(self, excluded: Sequence[str]) -> None:
        """Converts `matrix=`, which stands in place of a graph and of the keywords in `excluded`."""
        given = {**self.keywords, **self.options}
        for name in ("graph", "rho", "gamma", "alpha", *OF_METHODS, *excluded, *(set(FOR_READING) - set(FOR_MATRICES))):
            if given.get(name) is not None and given[name] is not False:
                raise ValueError(f"{name}= cannot be used with matrix=, which has no graph")
        self.keywords |= {name: given.get(name) for name in FOR_MATRICES}
        self.keywords["matrix"] = schedule(self.keywords["matrix"])

    def finish(self, kind: type[T]) -> T:
        """Runs the command, and writes its files."""
        result = kind(self.keywords)
        for path in self.outputs:
            result.save(path)
        return result


def several(graphs: Any, keyword: str) -> Iterable[Any]:
    """The graphs of an argument that may also be a single one."""
    if is_path(graphs) or isinstance(graphs, Graph) or is_graph_object(graphs):
        return [graphs]
    if not isinstance(graphs, Iterable) or isinstance(graphs, bytes):
        raise InputTypeError(f"{keyword} must be graphs, not an object of type {type(graphs).__name__}")
    return graphs.values() if isinstance(graphs, Mapping) else graphs


def _refuse_overwriting(keywords: Mapping[str, Any]) -> None:
    def paths(names: Sequence[str]) -> list[tuple[str, str]]:
        values = ((name, keywords.get(name)) for name in names)
        items = (
            (name, item) for name, value in values for item in (value if isinstance(value, list | tuple) else [value])
        )
        return [(name, os.path.realpath(item)) for name, item in items if is_path(item)]

    # A merged survey holds all that its inputs did, so it may take the place of one.
    if not (written := paths(WRITTEN)) or keywords.get("merge"):
        return
    used = {path: name for name, path in paths(READ) if os.path.isfile(path)}
    for name, path in written:
        if used.setdefault(path, name) != name:
            raise ValueError(f"{name}= and {used[path]}= are the same file, {path!r}; write to another one")

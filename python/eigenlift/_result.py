"""What all results share: the JSON document, the views, and pickling."""

from __future__ import annotations

import html
import json
import os
import re
from collections.abc import Mapping, Sequence
from functools import cached_property
from typing import Any, ClassVar

import numpy as np

from . import _jobs, _native
from ._arrays import Floats, Indices, is_path
from ._errors import AccuracyWarning, GraphWarning, InputTypeError, warn
from ._graph import Graph
from ._options import Path, for_running
from ._record import Record, as_records

LAYOUT = ("width", "title", "bare")


def checked_format(path: Any, formats: Sequence[str], keyword: str = "output") -> str:
    """The extension of a file that is about to be written. Raises if it is not in `formats`, or cannot be written."""
    if not is_path(path):
        raise InputTypeError(f"{keyword} must be a path, not {path!r:.60}")
    extension = os.path.splitext(path)[1][1:].lower()
    if extension not in formats:
        raise ValueError(f"{keyword}={os.fspath(path)!r}: the extension must be one of .{', .'.join(formats)}")
    _jobs.run("write", {"output": path})
    return str(extension)


def _native_value(value: Any) -> Any:
    if isinstance(value, list) and value and isinstance(value[0], Graph):
        return [graph._core for graph in value]
    return value._core if isinstance(value, Graph) else value


def run(command: str, keywords: Mapping[str, Any]) -> _native.Outcome:
    return _jobs.run(command, {name: _native_value(value) for name, value in keywords.items()})


class Computed:
    """The outcome of one command, which can be written in several formats."""

    _command: ClassVar[str]
    # The views that a pickle holds. For any other, the unpickled result runs its command again.
    _pickled_views: ClassVar[tuple[str, ...]] = ()

    def __init__(self, keywords: Mapping[str, Any]) -> None:
        """Results are made by the package's functions."""
        outcome = run(self._command, keywords)
        self._keywords = {**keywords, "progress": False if keywords.get("progress") is False else None}
        self._views, self._arrays, self._passed = outcome["views"], outcome["arrays"], outcome["passed"]
        self._json, self._text = outcome["document"] or "{}", outcome["text"] or ""
        self._rendered: dict[str, bytes] = {}
        self._receive(outcome)
        for error in outcome["skipped"]:
            warn(f"skipped {error}", GraphWarning)
        for doubt in outcome["warnings"]:
            warn(doubt, AccuracyWarning)

    def _receive(self, outcome: _native.Outcome) -> None:
        """Lets a subclass keep further parts of the outcome."""

    @property
    def _formats(self) -> Sequence[str]:
        return _native.extensions(self._command)

    def save(self, path: Path) -> None:
        """Writes a file whole or not at all, in the format of its extension, as `output=` does."""
        self._write(path, checked_format(path, self._formats, "path"))

    def _write(self, path: Path, view: str) -> None:
        _jobs.run("write", {"output": path, "content": self._render(view)})

    def _render(self, view: str) -> bytes:
        if view in ("json", "txt"):
            return (self._json if view == "json" else self._text).encode()
        if view not in self._rendered:
            layout = {name: self._keywords.get(name) for name in LAYOUT}
            outcome = _jobs.run(view, {**layout, **for_running(self._keywords)}, self._live_views())
            self._rendered[view] = bytes(outcome["arrays"]["content"])
        return self._rendered[view]

    def _live_views(self) -> _native.Views | None:
        """The library's own result. A pickle cannot hold that, so an unpickled result runs its command again."""
        if self._views is None:
            outcome = run(self._command, self._keywords_to_repeat())
            if (outcome["document"] or "{}") != self._json:
                warn("this view of an unpickled result was computed again, and its numbers differ", AccuracyWarning)
            self._views = outcome["views"]
        return self._views

    def _keywords_to_repeat(self) -> Mapping[str, Any]:
        return self._keywords

    def _floats(self, name: str) -> Floats:
        return np.frombuffer(self._arrays[name])

    def _indices(self, name: str) -> Indices:
        return np.frombuffer(self._arrays[name], dtype=np.int64)

    def __getstate__(self) -> dict[str, Any]:
        is_cached = {name: isinstance(getattr(type(self), name, None), cached_property) for name in vars(self)}
        state = {name: value for name, value in vars(self).items() if not is_cached[name]}
        return {**state, "_views": None, "_rendered": {view: self._render(view) for view in self._pickled_views}}


class Picture(Computed):
    """A picture. It shows in a notebook, and `save` writes it as .svg, .png or .pdf; a speedup also as .csv."""

    _command = "plot"
    _pickled_views = ("svg",)

    @property
    def svg(self) -> str:
        """The picture as SVG."""
        return self._render("svg").decode()

    @property
    def slope(self) -> float | None:
        """The fitted slope of a speedup."""
        return next(iter(self._floats("slope").tolist()), None) if "slope" in self._arrays else None

    def _repr_svg_(self) -> str:
        return self.svg

    def __repr__(self) -> str:
        return "<eigenlift.Picture>"


class SpeedupPicture(Picture):
    _formats = _native.extensions("speedup")


class Explorer(Computed):
    """The interactive page. It shows in a notebook, and `save` writes it as .html."""

    _command = "explore"
    _pickled_views = ("html",)

    @property
    def html(self) -> str:
        """The page, which loads nothing."""
        return self._render("html").decode()

    def _repr_html_(self) -> str:
        # A frame keeps the page's script and style apart from the notebook's.
        style = "width: 100%; height: 820px; border: 0"
        return f'<iframe title="eigenlift" sandbox="allow-scripts" style="{style}" srcdoc="{html.escape(self.html)}"></iframe>'

    def __repr__(self) -> str:
        return "<eigenlift.Explorer>"


class ResultPicture(Picture):
    """The picture of a result that is already there."""

    _formats = _native.extensions("plot")

    def __init__(self, result: Computed, layout: Mapping[str, Any]) -> None:
        vars(self).update(vars(result), _views=result._live_views(), _rendered={}, _source=result._command)
        self._keywords = {**result._keywords, **{name: value for name, value in layout.items() if value is not None}}
        self._render("svg")

    @property
    def _command(self) -> str:  # type: ignore[override]
        return str(vars(self)["_source"])

    def __getstate__(self) -> dict[str, Any]:
        kept = ("_source", "_keywords", "_json", "_text", "_views", "_rendered")
        return {name: value for name, value in super().__getstate__().items() if name in kept} | {"_arrays": {}}


class Result(Computed):
    """The result of a command. Its attributes are the fields of the command's JSON document.

    `print` gives the command's text report, and a notebook shows it as HTML.
    """

    schema: int
    version: str

    @property
    def passed(self) -> bool:
        """Whether the command line would exit with status 0: no claim fails, and every solver converged."""
        return self._passed

    def to_dict(self) -> dict[str, Any]:
        """The document that the command line prints with --json. In it, nodes go by their names."""
        document: dict[str, Any] = json.loads(self._json)
        return document

    @property
    def _graph(self) -> Graph:
        graph: Graph | None = self._keywords.get("graph")
        if graph is None:
            raise AttributeError("this result has no graph")
        return graph

    @cached_property
    def _record(self) -> Record:
        record: Record = as_records(self.to_dict(), lambda name: self._graph._by_name[name])
        return record

    def __getattr__(self, name: str) -> Any:
        if not name.startswith("_"):
            if name in self._record:
                return self._record[name]
            # The document leaves out a field that was not asked for.
            if name in type(self).__annotations__:
                return None
        raise AttributeError(f"{type(self).__name__} has no field {name!r}", name=name, obj=self)

    def __dir__(self) -> list[str]:
        return list({*super().__dir__(), *self._record})

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Result) and self._json == other._json

    def __hash__(self) -> int:
        return hash(self._json)

    def __repr__(self) -> str:
        return self._text.rstrip()

    def _repr_html_(self) -> str:
        if "html" not in self._formats:
            return f"<pre>{html.escape(repr(self))}</pre>"
        # The page's style is nested under one class, so that it leaves the rest of the notebook alone.
        page = self._render("html").decode()
        style = page.partition("<style>")[2].partition("</style>")[0]
        style = re.sub(r"@page\s*{[^}]*}", "", re.sub(r"(?<![\w.-])body\b", "&", style))
        body = page.partition("<body>")[2].rpartition("</body>")[0]
        return f'<div class="eigenlift"><style>.eigenlift {{{style}}}</style>{body}</div>'

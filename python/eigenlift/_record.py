"""A JSON object whose fields are attributes."""

from collections.abc import Callable, Iterator, Mapping
from typing import Any

# For each field that holds objects, those of their fields that name a node.
NODE_FIELDS = {"negative_nodes": ("name",), "worst_entry": ("row", "column"), "eigenvector": ("from", "to")}


class Record(Mapping[str, Any]):
    """A part of a result. Read a field as `record.rate` or `record["rate"]`. `pandas.DataFrame` takes a list of them."""

    def __init__(self, fields: Mapping[str, Any]) -> None:
        self._fields = dict(fields)

    def __getattr__(self, name: str) -> Any:
        if not name.startswith("_") and name in self._fields:
            return self._fields[name]
        raise AttributeError(f"{type(self).__name__} has no field {name!r}", name=name, obj=self)

    def __getitem__(self, name: str) -> Any:
        return self._fields[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._fields)

    def __len__(self) -> int:
        return len(self._fields)

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *self._fields]

    def __repr__(self) -> str:
        return f"Record({', '.join(f'{name}={value!r}' for name, value in self._fields.items())})"


def as_records(value: Any, node_of: Callable[[str], Any], field: str = "") -> Any:
    """Parsed JSON, with a Record for each object and the caller's own node for each node's name."""
    if isinstance(value, list):
        return [as_records(item, node_of, field) for item in value]
    if not isinstance(value, dict):
        return value
    fields = {name: as_records(item, node_of, name) for name, item in value.items()}
    for name in NODE_FIELDS.get(field, ()):
        if fields.get(name) is not None:
            fields[name] = node_of(fields[name])
    return Record(fields)

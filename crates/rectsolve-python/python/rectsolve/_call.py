"""From a function's arguments to a job. The native catalog says what each keyword takes."""

import datetime as dt
import difflib
import functools
import json
import numbers
import os
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np

from . import _answers, _native, _table
from ._listener import Listener
from ._results import Result
from ._table import Layouts, Source, Table, is_sequence
from ._values import as_array

if TYPE_CHECKING:
    from ._native import Output

# A result's columns are attributes here, so they need no other names.
NOT_IN_MEMORY = frozenset({"selected_column", "blocked_by_column", "color_column", "column_prefix"})

_CORNERS = ("x1", "y1", "x2", "y2")
BOXES: Layouts = {4: _CORNERS, 5: (*_CORNERS, "weight"), 2: ("start", "end")}
POINTS: Layouts = {2: ("x", "y")}
# With `xywh=True` and its kin, an array's columns are these.
_LAYOUT_OF = {
    "box": _CORNERS,
    "xywh": ("x", "y", "width", "height"),
    "cxcywh": ("cx", "cy", "width", "height"),
    "interval": ("start", "end"),
    "xy": ("x", "y"),
}


@functools.cache
def kinds(task: str) -> dict[str, str]:
    """What each keyword of a task takes."""
    return {name: kind for name, kind, *_ in _native.catalog(task) if name not in NOT_IN_MEMORY}


class Call:
    """A job as the native module reads it. `subject` is the name of the first parameter."""

    def __init__(self, task: str, subject: str, data: Any, keywords: Mapping[str, Any]) -> None:
        self.task = task
        self.subject = subject
        self.settings: dict[str, Any] = {}
        # What the settings of the kind "data" bring, and the answer to check.
        self.data: dict[str, Any] = {}
        self.sources: list[Source] = []
        # What a figure has drawn, as `obstacle_shapes` with margins.
        self.outlines: Sequence[object] = ()

        given = {name: value for name, value in keywords.items() if value is not None}
        self._listener = Listener(given.pop("progress", None), self.sources)
        for name in given.keys() - kinds(task).keys():
            close = difflib.get_close_matches(name, kinds(task), 1)
            hint = f". Did you mean {close[0]!r}?" if close else ""
            raise TypeError(f"{task}() got an unexpected keyword argument {name!r}{hint}")
        self._layouts = POINTS if subject == "points" else BOXES
        for name in given.keys() & _LAYOUT_OF.keys():
            if given[name] is True:
                self._layouts = {len(_LAYOUT_OF[name]): _LAYOUT_OF[name]}
                given[name] = _LAYOUT_OF[name]
        self._names_geometry = "wkt" in given
        self.table = self._read(subject, data, self._layouts)
        for name, value in given.items():
            self.settings[name] = self._setting(name, kinds(task)[name], value)
        self.input = self.table.pack(self.sources)

    def run(self) -> "Output":
        try:
            return _native.run(self, self._listener)
        finally:
            self._listener.close()

    def _read(self, subject: str, data: Any, layouts: Layouts) -> Table:
        data = data if self._names_geometry else _table.without_idle_geometry(data)
        return _table.read(subject, data, layouts)

    def _setting(self, name: str, kind: str, value: Any) -> Any:
        if kind == "data":
            return self._attach(name, value)
        if kind == "value" or isinstance(value, str | numbers.Number):
            return _plain(value)
        if kind == "column":
            return self.table.add(f"{name}=", value)
        if name == "text_size":
            value = _sizes(self.table, value)
        columns = _keys(self.table, value) if kind == "keys" else _columns(value)
        return [
            _plain(it) if isinstance(it, str | numbers.Number) else self.table.add(place, it)
            for at, it in enumerate(columns)
            for place in [f"{name}=" if len(columns) == 1 else f"{name}[{at}]"]
        ]

    def _attach(self, name: str, value: Any) -> Any:
        """Keeps the data of a setting, which itself only says whether there is any."""
        if name in ("obstacles", "obstacle_shapes"):
            self.data[name] = self._read(name, value, self._obstacles(name)).pack(self.sources)
        elif name == "prefer":
            self.data["answer"] = self._earlier(value)
        elif name == "font":
            self.data[name] = _file(name, value)
        elif name == "certificate" and self.task == "check":
            text = json.dumps(value) if isinstance(value, Mapping) else value
            is_json = isinstance(text, str) and text.lstrip().startswith("{")
            self.data[name] = text.encode() if is_json else _file(name, text)
        elif isinstance(value, bool | np.bool_):
            return bool(value)
        else:
            raise TypeError(f"{name}= takes True, and the result then has `.{name}`")
        return True

    def _obstacles(self, name: str) -> Layouts:
        if self.subject == "boxes":
            return self._layouts
        return {4: _CORNERS, **POINTS} if name == "obstacle_shapes" else {4: _CORNERS}

    def _earlier(self, value: Any) -> _answers.PackedAnswer:
        if isinstance(value, Result):
            return _answers.of_result("prefer", value, self.table.rows)
        if not isinstance(value, Mapping) and not hasattr(value, "columns"):
            array = as_array(value)
            if array.ndim < 2 and array.dtype.kind not in "OV":
                return _answers.of_rows("prefer", array, self.table.rows)
        return _answers.of_table(self._read("prefer", value, self._layouts), self.sources)


def _plain(value: Any) -> Any:
    """A value in the types of Python itself. A length of time counts seconds."""
    if type(value) in (bool, int, float, str):
        return value
    if isinstance(value, dt.timedelta):
        return value.total_seconds()
    if isinstance(value, np.timedelta64):
        return float(value / np.timedelta64(1, "s"))
    if is_sequence(value):
        return [_plain(it) for it in value]
    if hasattr(value, "item"):
        return value.item()
    return float(value) if hasattr(value, "__float__") else value


def _columns(value: Any) -> list[Any]:
    """Names or arrays, from a list of them or from a matrix with a row for each row."""
    if isinstance(value, list | tuple) and not _is_nested(value):
        return list(value)
    array = as_array(value)
    if array.ndim == 1 and len(array) and isinstance(array[0], str):
        return list(array)
    if array.ndim == 1 and len(array) and is_sequence(array[0]):
        array = as_array(array.tolist())
    return list(array.T) if array.ndim == 2 else [value]


def _sizes(table: Table, value: Any) -> Any:
    """One size for all labels as a matrix. In a frame, numbers may be names."""
    if not is_sequence(value):
        return value
    if not len(value):
        return np.empty((0, 2))
    is_pair = len(value) == 2 and all(isinstance(it, numbers.Real) for it in value)
    is_size = is_pair and not any(str(it) in table.names for it in value)
    return np.tile(value, (table.rows, 1)) if is_size else value


def _is_nested(value: Sequence[Any]) -> bool:
    """Lists in a list are rows, however many there are, so that a square is never misread."""
    return bool(value) and all(isinstance(it, list | tuple) for it in value)


def _keys(table: Table, value: Any) -> list[Any]:
    """As `_columns`, where a plain list may also be one key for each row."""
    if not isinstance(value, list | tuple):
        return _columns(value) if len(getattr(value, "shape", ())) == 2 else [value]
    if _is_nested(value):
        return _columns(value)

    def is_column(item: Any) -> bool:
        if isinstance(item, str):
            return table.has_names and (len(value) != table.rows or item in table.names)
        return is_sequence(item)

    return list(value) if all(map(is_column, value)) else [value]


def _file(name: str, value: Any) -> bytes:
    if isinstance(value, bytes | bytearray | memoryview):
        return bytes(value)
    if not isinstance(value, str | os.PathLike):
        raise TypeError(f"{name}= takes a path or bytes, not {type(value).__name__}")
    return Path(value).read_bytes()

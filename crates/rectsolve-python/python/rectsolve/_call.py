"""From a function's arguments to a job. The native catalog says what each keyword takes."""

import difflib
import json
import numbers
import time
from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any

import numpy as np

from . import _answers, _catalog, _given, _intervals, _native, _table
from ._listener import Collector, Listener
from ._plans import Plan
from ._results import Result
from ._table import Layouts, Source, Table
from ._values import as_array

if TYPE_CHECKING:
    from ._native import Output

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
# In a plan, a plain number here counts the `unit`.
_DISTANCES = ("step", "padding", "min_length")
# The job tells the columns of a box from no more rows than these.
_PROBED_ROWS = 128


class Call:
    """A job as the native module reads it. `subject` is the name of the first parameter."""

    def __init__(self, task: str, subject: str, data: Any, keywords: Mapping[str, Any]) -> None:
        self._start = time.monotonic()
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
        known = _catalog.settings(task)
        for name in given.keys() - known.keys():
            close = difflib.get_close_matches(name, known, 1)
            hint = f". Did you mean {close[0]!r}?" if close else ""
            raise TypeError(f"{task}() got an unexpected keyword argument {name!r}{hint}")
        self._layouts = POINTS if subject == "points" else BOXES
        for name in given.keys() & _LAYOUT_OF.keys():
            if given[name] is True:
                self._layouts = {len(_LAYOUT_OF[name]): _LAYOUT_OF[name]}
                given[name] = _LAYOUT_OF[name]
        self._names_geometry = "wkt" in given
        self._holder: _intervals.Holder | None = None
        # The tables that the settings of the kind "data" bring.
        self._beside: dict[str, Table] = {}
        self.table = self._read(subject, data, self._layouts)
        if subject != "points":
            self._take_intervals(data, given)
        # `obstacles_by` needs the obstacles, and `prefer` all other settings.
        for name in sorted(given, key=lambda it: (it == "prefer", it != "obstacles")):
            self.settings[name] = self._setting(known[name], given[name])
        self.data |= {name: it.pack(self.sources) for name, it in self._beside.items()}
        self.input = self.table.pack(self.sources)

    def seconds(self) -> float:
        """How much of the time limit has gone into the arguments."""
        return time.monotonic() - self._start

    def run(self) -> "Output":
        try:
            return _native.run(self, self._listener)
        finally:
            self._listener.close()

    def run_quietly(self) -> tuple["Output", list[str]]:
        """The warnings are values here."""
        listener = Collector(None, self.sources)
        return _native.run(self, listener), listener.warnings

    def rows_of(self, subject: str, answer: Any) -> _answers.PackedAnswer:
        """An answer that is some of the input's rows, with their new columns."""
        return _answers.of_table(self._read(subject, answer, self._layouts), self.sources)

    def _read(self, subject: str, data: Any, layouts: Layouts) -> Table:
        data = data if self._names_geometry else _table.without_idle_geometry(data)
        table = _table.read(subject, data, layouts)
        if self._holder and (ends := self._holder.ends_in(data)):
            for name, values in zip(self._holder.names, ends[:2], strict=True):
                table.add(name, values)
        return table

    def _take_intervals(self, data: Any, given: dict[str, Any]) -> None:
        """Turns intervals of pandas into their ends. Their closed sides imply `touching`."""
        ends, named = _intervals.ends(data), given.get("interval")
        if _intervals.is_frame(data):
            self._holder = self._find_holder(data, given)
        if self._holder and (ends := self._holder.ends_in(data)):
            self.table = self._read(self.subject, data, self._layouts)
            given["interval"] = self._holder.names
        elif not ends and (ends := _intervals.ends(named)):
            given["interval"] = [ends.start, ends.end]
        if ends:
            given.setdefault("touching", ends.touching)

    def _find_holder(self, frame: Any, given: Mapping[str, Any]) -> _intervals.Holder | None:
        """The column that `interval` names, or the only one, if no others make a box."""
        if isinstance(given.get("interval"), str):
            return _intervals.Holder(given["interval"])
        is_plain = self.table.is_converted() and frame.index.dtype.kind != "O"
        if is_plain or self._names_geometry or given.keys() & _LAYOUT_OF.keys():
            return None
        if not (holder := _intervals.sole_holder(frame)):
            return None
        others = frame.head(_PROBED_ROWS).select_dtypes(exclude="interval").reset_index(drop=True)
        probe = Call("color", self.subject, others, {"skip_invalid": True, "date_order": "dmy"})
        probe.data["only_reads"] = True
        try:
            return None if len(others.columns) and probe.run_quietly() else holder
        except ValueError:
            return holder

    def _setting(self, setting: _catalog.Setting, value: Any) -> Any:
        name, kind = setting.name, setting.kind
        if kind == "data":
            return self._attach(name, value)
        if name in _DISTANCES and self.task in ("plan", "check"):
            return _given.distance(value)
        if kind == "value" or isinstance(value, str | numbers.Number):
            return _given.plain(value)
        if kind in ("column", "number or column"):
            return self.table.add(f"{name}=", value)
        if name == "text_size":
            value = _given.sizes(self.table, value)
        table = self._beside.get("obstacles", self.table) if name == "obstacles_by" else self.table
        columns = _given.keys(table, value) if kind == "keys" else _given.columns(value)
        return [
            _given.plain(it) if isinstance(it, str | numbers.Number) else table.add(place, it)
            for at, it in enumerate(columns)
            for place in [f"{name}=" if len(columns) == 1 else f"{name}[{at}]"]
        ]

    def _attach(self, name: str, value: Any) -> Any:
        """Keeps the data of a setting, which itself only says whether there is any."""
        if name in ("obstacles", "obstacle_shapes"):
            self._beside[name] = self._read(name, value, self._obstacles(name))
        elif name == "prefer":
            self.data[name] = self._earlier(value)
        elif name == "font":
            self.data[name] = _given.file(name, value)
        elif name == "certificate" and self.task == "check":
            text = json.dumps(value) if isinstance(value, Mapping) else value
            is_json = isinstance(text, str) and text.lstrip().startswith("{")
            self.data[name] = text.encode() if is_json else _given.file(name, text)
        elif isinstance(value, bool | np.bool_):
            return bool(value)
        else:
            raise TypeError(f"{name}= takes True, and the result then has `.{name}`")
        return True

    def _obstacles(self, name: str) -> Layouts:
        if self.subject != "points":
            return self._layouts
        return {4: _CORNERS, **POINTS} if name == "obstacle_shapes" else {4: _CORNERS}

    def _earlier(self, value: Any) -> _answers.PackedAnswer:
        if isinstance(value, Plan):
            return _answers.of_earlier_plan(value, self.table.rows, self.sources)
        if isinstance(value, Result):
            return _answers.of_earlier(
                value, self.table.rows, bool(self.settings.get("id")), self.sources
            )
        if not isinstance(value, Mapping) and not hasattr(value, "columns"):
            array = as_array(value)
            if array.ndim < 2 and array.dtype.kind not in "OV":
                of_array = _answers.of_colors if self.task == "color" else _answers.of_rows
                return of_array("prefer", array, self.table.rows)
        return self.rows_of("prefer", value)

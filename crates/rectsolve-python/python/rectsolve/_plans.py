"""What `plan` returns. Unlike the other results, it may have a row of the input more than once."""

import datetime as dt
import sys
from collections.abc import Mapping
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from ._intervals import is_frame
from ._results import Choice

if TYPE_CHECKING:
    from ._native import Output
    from ._table import Table


class Plan(Choice):
    """Placements that do not overlap, each within its window.

    Attributes:
        frame: A row of the input for each placement, with the new `columns`; with `all=True`, also
            those that are left out. A data frame gives one of its own library, a list of dicts
            gives such a list, and all else a dict of columns.
        rows: The position in the input of each of those rows.
        cost: What options, delays and moves cost. `value` is `weight` less this.
    """

    def __init__(self, output: "Output", table: "Table", data: Any) -> None:
        super().__init__(output, table.rows, table)
        self.rows = np.frombuffer(output["rows"], np.int64).copy()
        self.cost: float = self.report["cost"]
        self.frame = self._framed(data)

    @cached_property
    def columns(self) -> dict[str, NDArray[Any]]:
        """The new columns of `frame`. A time that has a zone is in UTC here."""
        return {it[0]: self._column(*it) for it in self._output["columns"]}

    @cached_property
    def chosen(self) -> NDArray[np.int64]:
        """The position in the input of each placement's row, rising."""
        selected = self.columns.get("selected")
        return self.rows if selected is None else self.rows[selected == 1]

    def _column(self, name: str, packed: bytearray, texts: list[tuple[int, str]]) -> NDArray[Any]:
        numbers = np.frombuffer(packed)
        column: NDArray[Any] = numbers.copy()
        if name in self._output["times"]:
            _, counts, unit, clock = self._output["times"][name]
            column = np.frombuffer(counts, f"{'m' if clock == 'elapsed' else 'M'}8[{unit}]").copy()
        elif texts or name == "blocked_by":
            column = np.array([None if it != it else int(it) for it in numbers.tolist()], object)
        elif (numbers == np.round(numbers)).all():
            column = numbers.astype(np.int64)
        if texts:
            column = column.astype(object)
            column[[at for at, _ in texts]] = [text for _, text in texts]
        return column

    def _is_utc(self, name: str) -> bool:
        return name in self._output["times"] and self._output["times"][name][3] == "utc"

    def _model(self, name: str) -> str:
        return self._output["times"][name][0]

    def _framed(self, data: Any) -> Any:
        if isinstance(data, list | tuple) and data and isinstance(data[0], Mapping):
            return [self._record(data[row], at) for at, row in enumerate(self.rows.tolist())]
        if isinstance(data, np.ndarray) and data.dtype.names:
            data = {name: data[name] for name in data.dtype.names}
        if isinstance(data, Mapping):
            return {name: _taken(it, self.rows) for name, it in data.items()} | self.columns
        if is_frame(data):
            return self._in_pandas(data)
        return self._in_other_frame(data) if hasattr(data, "columns") else dict(self.columns)

    def _record(self, record: Mapping[Any, Any], at: int) -> dict[Any, Any]:
        def value(name: str) -> Any:
            column = self.columns[name][at : at + 1]
            if column.dtype.kind in "Mm":
                column = column.astype(f"{column.dtype.kind}8[us]")
            found = column.tolist()[0]
            if isinstance(found, dt.datetime) and self._is_utc(name):
                zone = getattr(record.get(self._model(name)), "tzinfo", dt.UTC)
                return found.replace(tzinfo=dt.UTC).astimezone(zone)
            return None if found != found else found

        return {**record, **{name: value(name) for name in self.columns}}

    def _in_pandas(self, data: Any) -> Any:
        def values(name: str) -> Any:
            if not self._is_utc(name):
                return self.columns[name]
            zone = getattr(data.dtypes.get(self._model(name)), "tz", "UTC")
            return sys.modules["pandas"].to_datetime(self.columns[name], utc=True).tz_convert(zone)

        return data.iloc[self.rows].assign(**{name: values(name) for name in self.columns})

    def _in_other_frame(self, data: Any) -> Any:
        import narwhals as nw

        frame = nw.from_native(data, eager_only=True, pass_through=True)
        if not isinstance(frame, nw.DataFrame):
            return dict(self.columns)

        def series(name: str) -> "nw.Series[Any]":
            column, backend = self.columns[name], frame.implementation
            if column.dtype.kind == "O":
                # These libraries keep no column of both numbers and words.
                texts = [None if it is None else str(it) for it in column]
                return nw.new_series(name, texts, nw.String, backend=backend)
            if column.dtype.kind == "f":
                numbers = [None if it != it else it for it in column.tolist()]
                return nw.new_series(name, numbers, nw.Float64, backend=backend)
            values = nw.new_series(name, column, backend=backend)
            if self._is_utc(name):
                zone = getattr(frame.schema.get(self._model(name)), "time_zone", None) or "UTC"
                return values.dt.replace_time_zone("UTC").dt.convert_time_zone(zone)
            return values

        return frame[self.rows].with_columns(*map(series, self.columns)).to_native()


def _taken(values: Any, rows: NDArray[np.int64]) -> Any:
    if isinstance(values, np.ndarray):
        return values[rows]
    listed = list(values)
    return [listed[row] for row in rows.tolist()]

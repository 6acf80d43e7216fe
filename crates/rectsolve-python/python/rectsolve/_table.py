"""Named columns from lists, arrays and data frames."""

import sys
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import partial
from typing import TYPE_CHECKING, Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from . import _intervals, _small
from ._values import Column, as_array, from_array, from_objects, from_series, is_sequence

if TYPE_CHECKING:
    import narwhals

# Gives so many of a column's first values, if the job turns out to need them.
Source: TypeAlias = Callable[[int], Column]
# Names, the number of rows, and for each name its column or the key of its source.
Packed: TypeAlias = tuple[list[str], int, list[Column | int]]
# The names of an array's columns, for each number of them.
Layouts: TypeAlias = Mapping[int, Sequence[str]]


class Table:
    """Columns of one length. Rows are positions: a frame's index plays no part."""

    def __init__(self, rows: int, *, has_names: bool = False) -> None:
        self.rows = rows
        # Whether the user named the columns.
        self.has_names = has_names
        self.names: list[str] = []
        self._columns: list[Column | Source] = []

    def put(self, name: str, column: Column | Source) -> None:
        self.names.append(name)
        self._columns.append(column)

    def add(self, name: str, values: Any) -> str:
        """Adds one value for each row. Messages call them `name`."""
        rows, source = _source(name, values)
        if rows != self.rows:
            raise ValueError(f"{name} has {rows} values, but there are {self.rows} rows")
        self.put(name, source(rows))
        return name

    def copy(self) -> "Table":
        table = Table(self.rows, has_names=self.has_names)
        table.names, table._columns = list(self.names), list(self._columns)
        return table

    def taken(self, rows: NDArray[np.int64]) -> "Table":
        """These of its rows, which may repeat."""

        def head(column: Column | Source, count: int) -> Column:
            whole, some = column(self.rows) if callable(column) else column, rows[:count]
            if isinstance(whole, tuple):
                return whole[0][some], whole[1], whole[2]
            return [whole[it] for it in some.tolist()] if isinstance(whole, list) else whole[some]

        table = Table(len(rows), has_names=self.has_names)
        for name, column in zip(self.names, self._columns, strict=True):
            table.put(name, partial(head, column))
        return table

    def is_converted(self) -> bool:
        return not any(map(callable, self._columns))

    def pack(self, sources: list[Source]) -> Packed:
        """Appends to `sources` those of the columns that are not converted yet."""

        def key(source: Source) -> int:
            sources.append(source)
            return len(sources) - 1

        return self.names, self.rows, [key(it) if callable(it) else it for it in self._columns]


def read(subject: str, data: Any, layouts: Layouts) -> Table:
    """The table of the parameter `subject`."""
    if ends := _intervals.ends(data):
        data = {"start": ends.start, "end": ends.end}
    if isinstance(data, Mapping):
        return _from_sources(subject, {k: _source(f"{subject}[{k!r}]", data[k]) for k in data})
    if isinstance(data, list | tuple) and data and isinstance(data[0], Mapping):
        return _from_records(subject, list(data))
    if not isinstance(data, list | tuple | np.ndarray):
        if (small := _small.frame(data)) is not None:
            return _from_small_frame(data, *small)
        if (frame := _frame(subject, data)) is not None:
            return _from_frame(frame)
        data = _listed(data)
    array = as_array(data)
    if array.ndim == 0:
        kind = type(data).__name__
        raise TypeError(f"{subject} must be a list, an array or a data frame, not {kind}")
    if array.dtype.names and array.ndim == 1:
        return read(subject, {name: array[name] for name in array.dtype.names}, layouts)
    return _from_rows(subject, array, layouts)


def without_idle_geometry(data: Any) -> Any:
    """Of a GeoPandas frame's geometries the active one counts, whatever the others are called."""
    geopandas = sys.modules.get("geopandas")
    if not (geopandas and isinstance(data, geopandas.GeoDataFrame)):
        return data
    shapes = [name for name, kind in data.dtypes.items() if kind == "geometry"]
    # Only from version 1 is there `active_geometry_name`. This fails where none is active.
    active = getattr(getattr(data, "geometry", None), "name", None) if len(shapes) > 1 else None
    return data.drop(columns=[it for it in shapes if it != active]) if active in shapes else data


def _listed(data: Any) -> Any:
    """Generators and the like as lists. An Arrow array may hold rows."""
    if hasattr(data, "to_pylist"):
        # Python has no floats of single precision.
        is_single = str(getattr(getattr(data, "type", None), "value_type", "")) == "float"
        return data.to_numpy(zero_copy_only=False) if is_single else data.to_pylist()
    is_array = hasattr(data, "__array__") or isinstance(data, memoryview)
    is_ordered = not isinstance(data, str | bytes | Mapping | set | frozenset)
    return list(data) if isinstance(data, Iterable) and is_ordered and not is_array else data


def _detached(data: Any) -> Any:
    """A result keeps its input for `prefer`, and must not see rows come and go in place."""
    return data.copy(deep=False) if _intervals.is_frame(data) else data


def _frame(subject: str, data: Any) -> "narwhals.DataFrame[Any] | None":
    import narwhals as nw

    arrow = sys.modules.get("pyarrow")
    if arrow and isinstance(data, arrow.RecordBatch | arrow.RecordBatchReader):
        data = arrow.table(data)
    frame = nw.from_native(_detached(data), pass_through=True)
    if isinstance(frame, nw.LazyFrame):
        raise TypeError(f"{subject} is a lazy frame; collect it, or for Dask see rectsolve.dask")
    return frame if isinstance(frame, nw.DataFrame) else None


def _from_frame(frame: "narwhals.DataFrame[Any]") -> Table:
    table = Table(len(frame), has_names=True)
    for name in frame.columns:
        table.put(str(name), partial(_head, frame, name))
    return table


def _from_small_frame(data: Any, rows: int, columns: Mapping[Any, _small.Plain]) -> Table:
    def head(name: str, rows: int) -> Column:
        import narwhals as nw

        return _head(nw.from_native(data, eager_only=True), name, rows)

    data = data if all(columns.values()) else _detached(data)
    table = Table(rows, has_names=True)
    for name, values in columns.items():
        table.put(str(name), values or partial(head, name))
    return table


def _head(frame: "narwhals.DataFrame[Any]", name: str, rows: int) -> Column:
    series = frame.get_column(name)
    return from_series(series if rows == len(series) else series.head(rows))


def _from_sources(subject: str, sources: Mapping[Any, tuple[int, Source]]) -> Table:
    table = Table(next((rows for rows, _ in sources.values()), 0), has_names=True)
    for name, (rows, source) in sources.items():
        if rows != table.rows:
            found = f"{subject}[{name!r}] has {rows} values"
            raise ValueError(f"{found}, but there are {table.rows} rows")
        table.put(str(name), source)
    return table


def _from_records(subject: str, records: Sequence[Any]) -> Table:
    def head(name: Any, rows: int) -> Column:
        return from_objects([record.get(name) for record in records[:rows]])

    names: dict[Any, Any] = {}
    for row, record in enumerate(records):
        if not isinstance(record, Mapping):
            raise TypeError(f"{subject}: row {row} is no mapping, though row 0 is")
        names.update(record)
    return _from_sources(subject, {name: (len(records), partial(head, name)) for name in names})


def _from_rows(subject: str, array: NDArray[Any], layouts: Layouts) -> Table:
    table = Table(len(array))
    if array.ndim == 1 and not len(array):
        array = np.empty((0, next(iter(layouts))))
    elif array.ndim == 1 and array.dtype.kind in "OUT":
        if not any(isinstance(it, list | tuple | np.ndarray) for it in array[:1]):
            table.put("geometry", from_array(array))
            return table
        array = _stacked(subject, array)
    if array.shape[1:] in ((2, 2), (4, 2)) and 4 in layouts:
        table.put("corners", from_objects(list(array)))
        return table
    if array.ndim != 2 or array.shape[1] not in layouts:
        shapes = " or ".join(f"(n, {count})" for count in layouts)
        raise ValueError(f"{subject} must have the shape {shapes}, not {array.shape}")
    for at, name in enumerate(layouts[array.shape[1]]):
        table.put(name, from_array(array[:, at]))
    return table


def _stacked(subject: str, rows: NDArray[Any]) -> NDArray[Any]:
    """A column of lists as a matrix."""
    for at, row in enumerate(rows):
        if not is_sequence(row) or len(row) != len(rows[0]):
            raise ValueError(
                f"{subject}: row {at} does not have {len(rows[0])} values, as row 0 has"
            )
    return as_array(rows.tolist())


def _source(name: str, values: Any) -> tuple[int, Source]:
    """The length of one column, and its source."""
    if not isinstance(values, list | tuple | np.ndarray):
        if plain := _small.series(values):
            return len(plain), lambda rows: plain[:rows]
        import narwhals as nw

        pandas = sys.modules.get("pandas")
        if pandas and isinstance(values, pandas.Index | pandas.api.extensions.ExtensionArray):
            values = pandas.Series(values)
        series = nw.from_native(values, allow_series=True, pass_through=True)
        if isinstance(series, nw.Series):
            return len(series), lambda rows: from_series(series.head(rows))
        values = _listed(values)
    if isinstance(values, list | tuple):
        return len(values), lambda rows: from_objects(values[:rows])
    array = as_array(values)
    if array.ndim == 0:
        raise TypeError(f"{name} must have a value for each row, not be a {type(values).__name__}")
    if array.ndim == 2 and array.shape[1] == 1:
        array = array[:, 0]
    if array.ndim != 1:
        raise ValueError(f"{name} must have one value for each row, not the shape {array.shape}")
    return len(array), lambda rows: from_array(array[:rows])

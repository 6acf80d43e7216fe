"""An answer as a job reads it: one to check, or an earlier one to prefer."""

import json
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._results import Coloring, Result
from ._table import Packed, Source, Table
from ._values import as_array

# Its table, the input's row that each of its rows repeats, and the columns that a job added.
PackedAnswer = tuple[Packed, NDArray[np.int64], list[tuple[str, int]]]


def of_result(subject: str, result: Result, rows: int) -> PackedAnswer:
    if result._count != rows:
        raise ValueError(f"{subject} is for {result._count} rows, but there are {rows}")
    if isinstance(result, Coloring):
        return of_colors(subject, result.colors, rows)
    origins = np.frombuffer(result._output["rows"], np.int64)
    return _packed(origins, {name: column[origins] for name, column in result.columns.items()})


def of_rows(subject: str, chosen: Any, rows: int) -> PackedAnswer:
    """A selection, as a mask or as positions."""
    array = as_array(chosen)
    if array.ndim != 1 or (array.size and array.dtype.kind not in "biu"):
        raise TypeError(f"{subject} must be a result, a mask, or the positions of rows")
    if array.dtype.kind == "b":
        _require_length(subject, array, rows)
        array = np.flatnonzero(array)
    for row in np.flatnonzero((array < 0) | (array >= rows))[:1]:
        raise ValueError(f"{subject}: row {row} is {array[row]}, but there are {rows} rows")
    return _packed(array, {})


def is_for_colors(certificate: bytes | None) -> bool:
    try:
        return bool(json.loads(certificate or "")["job"] == "color")
    except (ValueError, KeyError, TypeError, RecursionError):
        return False  # The job says what is wrong with it.


def of_colors(subject: str, colors: Any, rows: int) -> PackedAnswer:
    array = as_array(colors)
    _require_length(subject, array, rows)
    origins = np.flatnonzero(array != -1)
    return _packed(origins, {"color": array[origins]})


def of_table(table: Table, sources: list[Source]) -> PackedAnswer:
    """Rows of another input, which the job finds again by their coordinates."""
    added = [(name, at) for at, name in enumerate(table.names)]
    return table.pack(sources), np.full(table.rows, -1, np.int64), added


def _require_length(subject: str, array: NDArray[Any], rows: int) -> None:
    if array.shape != (rows,):
        raise ValueError(f"{subject} has the shape {array.shape}, but there are {rows} rows")


def _packed(origins: NDArray[Any], columns: dict[str, NDArray[Any]]) -> PackedAnswer:
    table = Table(len(origins))
    added = [(table.add(name, values), at) for at, (name, values) in enumerate(columns.items())]
    return table.pack([]), origins.astype(np.int64), added

"""An answer as a job reads it: one to check, or an earlier one to prefer."""

import json
from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._plans import Plan
from ._results import Choice, Coloring, Result
from ._table import Packed, Source, Table
from ._values import as_array, from_array

# Its table, the input's row that each of its rows repeats if that is known, and the columns that a
# job added.
PackedAnswer = tuple[Packed, NDArray[np.int64] | None, list[tuple[str, int]]]


def of_result(subject: str, result: Result, rows: int) -> PackedAnswer:
    """A result for the same rows in the same order."""
    _require_count(subject, result, rows)
    origins = np.frombuffer(result._output["rows"], np.int64)
    return _packed(origins, {name: column[origins] for name, column in result.columns.items()})


def of_earlier(result: Result, rows: int, has_ids: bool, sources: list[Source]) -> PackedAnswer:
    """A result for rows that may have changed since.

    A row keeps its place only for points and boxes that move. Plans for rooms and lanes gain and
    lose rows, so theirs are found again as those of a file are.
    """
    is_plan = isinstance(result, Coloring) or "layer" in result.columns
    is_in_place = result._count == rows and not has_ids
    if is_in_place and not (is_plan and result._input):
        return of_result("prefer", result, rows)
    if not result._input:
        raise ValueError(
            "prefer: a result that was pickled has lost its rows, so it serves only the same ones, "
            "without id=; pass the rows of the answer with their new `.columns`"
        )
    table = result._input.copy()
    columns = {
        **result.columns,
        **({"selected": result.mask} if isinstance(result, Choice) else {}),
    }
    added = [(name, len(table.names) + at) for at, name in enumerate(columns)]
    for name, values in columns.items():
        table.add(f"prefer.{name}", values)
    return table.pack(sources), None, added


def of_plan(subject: str, plan: Plan, rows: int) -> PackedAnswer:
    """A plan for the same rows in the same order."""
    _require_count(subject, plan, rows)
    table = Table(len(plan.rows))
    return _with_places(plan, table, []), plan.rows, [(it, at) for at, it in enumerate(table.names)]


def of_earlier_plan(plan: Plan, rows: int, sources: list[Source]) -> PackedAnswer:
    """A plan for rows that may have changed since, unless it was pickled and has lost its own."""
    if not plan._input:
        return of_plan("prefer", plan, rows)
    table = plan._input.taken(plan.rows)
    added = [(name, len(table.names) + at) for at, name in enumerate(plan.columns)]
    return _with_places(plan, table, sources, "prefer."), None, added


def _with_places(plan: Plan, table: Table, sources: list[Source], prefix: str = "") -> Packed:
    for name, values in plan.columns.items():
        table.put(prefix + name, from_array(values, "utc" if plan._is_utc(name) else "local"))
    return table.pack(sources)


def has_named_columns(answer: Any) -> bool:
    is_records = isinstance(answer, list) and bool(answer) and isinstance(answer[0], Mapping)
    is_frame = hasattr(answer, "columns") and not isinstance(answer, Result)
    return is_records or is_frame or isinstance(answer, Mapping)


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
    """A color for each row, where -1 and NaN are none."""
    array = as_array(colors)
    _require_length(subject, array, rows)
    origins = np.flatnonzero((array != -1) & (array == array))
    return _packed(origins, {"color": array[origins]})


def of_table(table: Table, sources: list[Source]) -> PackedAnswer:
    """Rows of another input, which the job finds again by their values."""
    return table.pack(sources), None, [(name, at) for at, name in enumerate(table.names)]


def _require_count(subject: str, result: Result, rows: int) -> None:
    if result._count != rows:
        raise ValueError(f"{subject} is for {result._count} rows, but there are {rows}")


def _require_length(subject: str, array: NDArray[Any], rows: int) -> None:
    if array.shape != (rows,):
        raise ValueError(f"{subject} has the shape {array.shape}, but there are {rows} rows")


def _packed(origins: NDArray[Any], columns: dict[str, NDArray[Any]]) -> PackedAnswer:
    table = Table(len(origins))
    added = [(table.add(name, values), at) for at, (name, values) in enumerate(columns.items())]
    return table.pack([]), origins.astype(np.int64), added

"""The steps that select and color share: reading, tiling, solving alone, and mending the seams."""

import operator
from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

import dask
import dask.dataframe as dd
import pandas as pd
from dask.delayed import Delayed, delayed

from .._listener import warn
from . import _remarks, _rows, _tiling
from ._rows import Rows
from ._tiling import Plan, Tiling

Step = Callable[[list[Delayed], Plan, Mapping[str, Any]], list[Delayed]]

_ONE_PROCESS = "belongs to a run in one process"
_REFUSED = {
    "time_limit": "would let a task that is run again give another answer; use effort=",
    "algorithm": "has no guarantee across tiles",
    **dict.fromkeys(["certificate", "certificate_version", "svg", "flip_y"], _ONE_PROCESS),
    **dict.fromkeys(["all", "prefer", "progress"], _ONE_PROCESS),
}
_ACROSS_ALL_ROWS = ("group", "tier", "at_most")
_NAMES = ("weight", "require", "group", "tier", "wkt")
# The others have done their work once the rows are read.
_FOR_TILES = ("by", "touching", "require", "effort", "seed", "threads", *_ACROSS_ALL_ROWS)


class Solved(NamedTuple):
    # Their rows hold a valid answer.
    tiles: list[Delayed]
    # Of each tile on its own.
    bounds: list[float]
    # Whether each was solved to optimality, and none borders on another.
    is_exact: bool


def solve(
    task: str, frame: dd.DataFrame, max_rows: int, given: Mapping[str, Any], alone: Step, mend: Step
) -> Solved:
    keywords = _checked(task, frame, max_rows, given)
    reading = delayed(keywords, traverse=False)
    partitions = enumerate(frame.to_delayed())
    read = [delayed(_rows.read)(rows, at, task, reading) for at, rows in partitions]
    sources = [it[0] for it in read]

    def first_look(step: Delayed) -> Any:
        remarks = [delayed(_remarks.of)(it) for it in read]
        found, warnings = dask.compute(step, delayed(_remarks.compared)(remarks, reading))
        for warning in warnings:
            warn(warning)
        for name in _ACROSS_ALL_ROWS:
            if isinstance(found, Tiling) and keywords.get(name) is not None:
                raise ValueError(
                    f"{name}= does not hold across tiles, and the frame has more rows than "
                    f"max_rows={max_rows}"
                )
        return found

    plan = _tiling.plan(sources, Tiling(max_rows), first_look)
    for_tiles = {name: keywords.get(name) for name in _FOR_TILES}
    for_tiles = {name: it for name, it in for_tiles.items() if it is not None or name == "touching"}
    solved = dask.persist(*alone(_tiling.gathered(sources, plan), plan, for_tiles))
    figures = dask.compute(*(it[1:] for it in solved))
    tiles = mend([it[0] for it in solved], plan, for_tiles)
    is_exact = all(optimal for _, optimal in figures) and not any(plan.neighbors)
    return Solved(tiles, [bound for bound, _ in figures], is_exact)


def as_frame(
    tiles: list[Delayed], shown: Callable[[Rows], Any], measure: Callable[[Rows], Any], meta: Any
) -> tuple[dd.DataFrame, list[Any]]:
    """What is `shown` of each tile, left on the cluster, and the `measure` of each."""
    both = dask.persist(*(delayed(_both)(rows, shown, measure) for rows in tiles))
    measures = list(dask.compute(*(it[1] for it in both)))
    partitions = [it[0] for it in both] or [delayed(meta)]
    # Dask would otherwise turn each column of objects into text: lists, bytes and geometries too.
    with dask.config.set({"dataframe.convert-string": False}):
        return dd.from_delayed(partitions, meta, verify_meta=False), measures


def _both(rows: Rows, shown: Callable[[Rows], Any], measure: Callable[[Rows], Any]) -> Any:
    return shown(rows), measure(rows)


def _checked(task: str, frame: Any, max_rows: int, given: Mapping[str, Any]) -> dict[str, Any]:
    if not isinstance(frame, dd.DataFrame):
        raise TypeError(f"{task}() takes a Dask data frame, not {type(frame).__name__}")
    if operator.index(max_rows) < 1:
        raise ValueError(f"max_rows={max_rows}: expected at least 1")
    keywords = {name: it for name, it in given.items() if it is not None and it is not False}
    for name in sorted(keywords.keys() & _REFUSED.keys()):
        if (name, keywords[name]) != ("algorithm", "auto"):
            raise ValueError(f"{name}= {_REFUSED[name]}")
    by = keywords.get("by", [])
    keywords["by"] = list(by) if isinstance(by, list | tuple) else [by]
    if isinstance(keywords.get("obstacles"), dd.DataFrame):
        raise TypeError("obstacles= takes an array or a pandas frame, not a Dask frame")
    for name in keywords.keys() & _remarks.COORDINATES:
        # An array would stand for the rows of each partition in turn.
        if not _names_columns(keywords[name]):
            raise TypeError(f"{name}= takes the names of columns of a Dask frame")
    named = [(name, keywords[name]) for name in _NAMES if name in keywords]
    for name, column in named + [("by", it) for it in keywords["by"]]:
        if not isinstance(column, str):
            raise TypeError(f"{name}= takes the name of a column of a Dask frame")
        if column not in frame.columns:
            raise ValueError(f"{name}={column!r}: the columns are {list(frame.columns)}")
    # Dask's workers already take a core each.
    return {"threads": 1, **keywords}


def _names_columns(value: Any) -> bool:
    is_list = isinstance(value, list | tuple | pd.Index)
    return all(isinstance(it, str | int) for it in (value if is_list else [value]))

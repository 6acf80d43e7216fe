"""The steps that select and color share: reading, tiling, solving alone, and mending the seams."""

import operator
from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

import dask
import dask.dataframe as dd
from dask.delayed import Delayed, delayed

from .._listener import warn
from . import _rows, _tiling
from ._engine import Candidates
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
        found, remarks = dask.compute(step, [delayed(_remarks)(it[1]) for it in read])
        _pass_on(remarks)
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
    if not tiles:
        return dd.from_pandas(meta, npartitions=1, sort=False), []
    both = dask.persist(*(delayed(_both)(rows, shown, measure) for rows in tiles))
    measures = list(dask.compute(*(it[1] for it in both)))
    return dd.from_delayed([it[0] for it in both], meta, verify_meta=False), measures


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
    named = [(name, keywords[name]) for name in _NAMES if name in keywords]
    for name, column in named + [("by", it) for it in keywords["by"]]:
        if not isinstance(column, str):
            raise TypeError(f"{name}= takes the name of a column of a Dask frame")
        if column not in frame.columns:
            raise ValueError(f"{name}={column!r}: the columns are {list(frame.columns)}")
    # Dask's workers already take a core each.
    return {"threads": 1, **keywords}


def _remarks(read: Candidates) -> tuple[str, list[str]]:
    return read.description, read.warnings


def _pass_on(remarks: list[tuple[str, list[str]]]) -> None:
    """Fails if two partitions were read in different ways, and repeats the first warnings."""
    readings = {text: at for at, (text, _) in enumerate(remarks) if text}
    if len(readings) > 1:
        (first, one), (second, other) = list(readings.items())[:2]
        raise ValueError(
            f"partition {one} reads as ({first}), but partition {other} as ({second}); "
            "name the columns, and give date_order= for dates that are text"
        )
    warned = [(at, warnings) for at, (_, warnings) in enumerate(remarks) if warnings]
    more = f" ({len(warned) - 1} more partitions have warnings)" if len(warned) > 1 else ""
    for at, warnings in warned[:1]:
        for warning in warnings:
            warn(f"partition {at}: {warning}{more}")

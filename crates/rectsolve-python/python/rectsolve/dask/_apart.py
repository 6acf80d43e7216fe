"""For settings that no mending of seams could keep: each tile is a job of its own, and final.

A tile's job gets its rows as the user has them, in the frame's order, with all keywords.
"""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import dask
import dask.dataframe as dd
import numpy as np
import pandas as pd
from dask.dataframe.dispatch import concat
from dask.delayed import Delayed, delayed
from numpy.typing import NDArray

from .._call import Call
from .._listener import warn
from .._results import Result
from . import _engine, _remarks, _rows, _run, _tiling
from ._engine import Floats
from ._keywords import split_as
from ._rows import Rows
from ._tiling import Plan

_NO_CONFLICTS = ("no conflicts", "no shared values", "one tile")


class Figures(NamedTuple):
    """Of one tile."""

    report: dict[str, Any]
    warnings: list[str]
    no_rows: pd.DataFrame


def is_needed(task: str, keywords: Mapping[str, Any]) -> bool:
    return bool(split_as(task, keywords, *_NO_CONFLICTS))


def solve(
    task: str,
    frame: dd.DataFrame,
    max_rows: int,
    keywords: Mapping[str, Any],
    names: Mapping[str, str],
) -> tuple[dd.DataFrame, list[dict[str, Any]]]:
    """The answer's rows, and each tile's report. `names` has the settings that name new columns."""
    reading = split_as(task, keywords, "read")
    reading |= {it: keywords[it] for it in ("by", "touching", "threads") if it in keywords}
    too_many = f"and the frame has more rows than max_rows={max_rows}"
    refusal = _refusal(split_as(task, keywords, "one tile"), too_many)
    plan, tiles, remarks = _run.planned(
        task, frame, max_rows, reading, is_final=True, if_several=refusal
    )
    if len(tiles) > 1:
        _refuse_cuts(task, keywords, plan, tiles, _remarks.touching(remarks))

    earlier = keywords.get("prefer")
    if isinstance(earlier, dd.DataFrame):
        earlier = delayed(concat)(earlier.to_delayed(), uniform=True)
    else:
        earlier = delayed(earlier, traverse=False)
    job = delayed((task, {**keywords, "prefer": None}, names), traverse=False)
    frames = [delayed(_in_order)(it) for it in tiles] or [delayed(frame._meta)]
    solved = dask.persist(*(delayed(_solve)(it, job, earlier) for it in frames))
    figures: Sequence[Figures] = dask.compute(*(it[1] for it in solved))

    # Only the tiles' jobs know all settings, and only the partitions' the rows that were skipped.
    skips = [it.warnings if it.good_rows < it.rows else () for it in remarks]
    warnings = _remarks.first_warnings("partition", skips)
    for warning in warnings + _remarks.first_warnings("tile", [it.warnings for it in figures]):
        warn(warning)
    answer = _run.frame_of([it[0] for it in solved], figures[0].no_rows)
    return answer, [it.report for it in figures]


def _refusal(keywords: Mapping[str, Any], cause: str) -> str | None:
    return next((f"{name}= does not hold across tiles, {cause}" for name in keywords), None)


def _refuse_cuts(
    task: str, keywords: Mapping[str, Any], plan: Plan, tiles: Sequence[Delayed], touching: Any
) -> None:
    crossings = [
        delayed(_crosses)(rows, delayed(_near)(tiles[other], plan.extents[at]), touching)
        for at, rows in enumerate(tiles)
        for other in plan.neighbors[at]
        if other < at
    ]
    if any(dask.compute(*crossings)):
        cure = f"raise max_rows={plan.tiling.max_rows}, or set parts apart with by="
        named = split_as(task, keywords, *_NO_CONFLICTS)
        raise ValueError(_refusal(named, f"and boxes of two tiles are in conflict; {cure}"))
    for name, value in split_as(task, keywords, "no shared values").items():
        columns = value if isinstance(value, list) else [value]
        if delayed(_meet)([delayed(_values)(it, columns) for it in tiles]).compute():
            cause = f"and rows with one value lie in several; raise max_rows={plan.tiling.max_rows}"
            raise ValueError(_refusal({name: value}, cause))


def _near(rows: Rows, extent: Floats) -> Floats:
    return rows.boxes[_tiling.within(rows.boxes, extent)]


def _crosses(rows: Rows, others: Floats, touching: str | None) -> bool:
    return bool(_engine.obstructed(rows.boxes, others, touching).any())


def _values(rows: Rows, columns: list[str]) -> NDArray[np.uint64]:
    """The hashes of a tile's values, but for the empty one."""
    empty = _rows.hashed(pd.DataFrame({name: [None] for name in columns}), columns)
    return np.setdiff1d(_rows.hashed(rows.frame, columns), empty)


def _meet(values: list[NDArray[np.uint64]]) -> bool:
    every = np.sort(np.concatenate(values))
    return bool((every[1:] == every[:-1]).any())


def _in_order(rows: Rows) -> pd.DataFrame:
    return rows.frame.iloc[np.argsort(rows.answer)]


def _solve(
    frame: pd.DataFrame, job: tuple[str, Mapping[str, Any], Mapping[str, str]], earlier: Any
) -> tuple[pd.DataFrame, Figures]:
    task, keywords, names = job
    call = Call(task, "boxes", frame, {**keywords, "prefer": earlier})
    call.settings |= names
    try:
        output, warnings = call.run_quietly()
    except ValueError as error:
        start = f" that starts at index {frame.index[0]}" if len(frame) else ""
        raise ValueError(f"in the tile{start}: {error}") from None
    result, rows = Result(output, len(frame)), np.frombuffer(output["rows"], np.int64)
    for name in result.columns.keys() & set(frame.columns) - {keywords.get("pin")}:
        raise ValueError(f"there is already a column {name!r}; column_prefix= renames the new one")
    added = {name: column[rows].astype(np.int64) for name, column in result.columns.items()}
    answer = frame.iloc[rows].assign(**added)
    return answer, Figures(result.report, warnings, answer.iloc[:0].copy())

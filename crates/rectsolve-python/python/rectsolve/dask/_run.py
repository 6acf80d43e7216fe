"""The steps that select and color share: reading, tiling, solving alone, and mending the seams."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any, NamedTuple

import dask
import dask.dataframe as dd
from dask.delayed import Delayed, delayed

from .._listener import warn
from . import _keywords, _remarks, _rows, _tiling
from ._remarks import Remarks
from ._rows import Rows
from ._tiling import Plan, Tiling

Step = Callable[[list[Delayed], Plan, Mapping[str, Any]], list[Delayed]]


class Solved(NamedTuple):
    # Their rows hold a valid answer.
    tiles: list[Delayed]
    # Of each tile on its own.
    bounds: list[float]
    # Whether each was solved to optimality, and none borders on another.
    is_exact: bool


def planned(
    task: str,
    frame: dd.DataFrame,
    max_rows: int,
    keywords: Mapping[str, Any],
    *,
    is_final: bool = False,
    if_several: str | None = None,
) -> tuple[Plan, list[Delayed], list[Remarks]]:
    """The plan, the rows of each tile, and how each partition was read.

    Where each tile's answer `is_final`, the tiles hold all good rows. Fails with the message
    `if_several`, unless there is none or one tile is enough.
    """
    reading = delayed(keywords, traverse=False)
    partitions = enumerate(frame.to_delayed())
    read = [delayed(_rows.read)(rows, at, task, reading, is_final) for at, rows in partitions]
    sources = [it[0] for it in read]
    remarks: list[Remarks] = []

    def first_look(step: Delayed) -> Any:
        found, remarks[:] = dask.compute(step, [it[1] for it in read])
        _remarks.compare(remarks)
        if keywords.get("skip_invalid") and not any(it.good_rows for it in remarks):
            for at, it in enumerate(remarks):
                if it.rows:
                    raise ValueError(
                        f"skip_invalid= skips every row; partition {at}: {it.warnings[0]}"
                    )
        if if_several and isinstance(found, Tiling):
            raise ValueError(if_several)
        return found

    plan = _tiling.plan(sources, Tiling(max_rows, seeks_gaps=is_final), first_look)
    return plan, _tiling.gathered(sources, plan), remarks


def solve(
    task: str,
    frame: dd.DataFrame,
    max_rows: int,
    keywords: Mapping[str, Any],
    alone: Step,
    mend: Step,
) -> Solved:
    plan, tiles, remarks = planned(task, frame, max_rows, keywords)
    for warning in _remarks.first_warnings("partition", [it.warnings for it in remarks]):
        warn(warning)
    for_tiles = _keywords.split_as(task, keywords, "each tile")
    for_tiles["touching"] = _remarks.touching(remarks)
    solved = dask.persist(*alone(tiles, plan, for_tiles))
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
    return frame_of([it[0] for it in both], meta), measures


def frame_of(partitions: Sequence[Delayed], meta: Any) -> dd.DataFrame:
    # Dask would otherwise turn each column of objects into text: lists, bytes and geometries too.
    with dask.config.set({"dataframe.convert-string": False}):
        return dd.from_delayed(list(partitions) or [delayed(meta)], meta, verify_meta=False)


def _both(rows: Rows, shown: Callable[[Rows], Any], measure: Callable[[Rows], Any]) -> Any:
    return shown(rows), measure(rows)

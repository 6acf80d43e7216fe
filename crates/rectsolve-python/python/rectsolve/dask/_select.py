"""Selects tile by tile, and then again across the seams.

Alone, each tile gives a bound, and these add up. Their answers conflict along the seams, so a
second tiling, whose cuts run elsewhere, starts from them. There neighbors take turns, and each
keeps clear of what the others have chosen. Whatever the boxes' sizes, the later of two tiles sees
the earlier one's final answer, so the result is valid.
"""

from collections.abc import Mapping
from typing import Any

import numpy as np
from dask.delayed import Delayed, delayed

from . import _engine, _tiling
from ._engine import Floats
from ._rows import Rows
from ._tiling import Plan, Tiling


def alone(tiles: list[Delayed], plan: Plan, keywords: Mapping[str, Any]) -> list[Delayed]:
    """For each tile: its rows with an answer, its bound, and whether the two meet."""

    def required_near(tile: int) -> list[Delayed]:
        others = plan.neighbors[tile] if keywords.get("require") is not None else []
        return [delayed(_chosen_in)(tiles[it], plan.extents[tile]) for it in others]

    return [delayed(_solve)(it, required_near(at), keywords) for at, it in enumerate(tiles)]


def mended(tiles: list[Delayed], plan: Plan, keywords: Mapping[str, Any]) -> list[Delayed]:
    """The same rows in other tiles, with an answer that is valid across all of them."""
    final = [rows for rows, others in zip(tiles, plan.neighbors, strict=True) if not others]
    open_ = [rows for rows, others in zip(tiles, plan.neighbors, strict=True) if others]
    if not open_:
        return final
    plan = _tiling.plan(open_, Tiling(plan.tiling.max_rows, slant=plan.unit), Delayed.compute)
    tiles = _tiling.gathered(open_, plan)
    for tile in plan.waves():
        near = [delayed(_chosen_in)(tiles[it], plan.extents[tile]) for it in plan.neighbors[tile]]
        tiles[tile] = delayed(_solve)(tiles[tile], near, keywords, prefers=True)[0]
    return final + tiles


def _chosen_in(rows: Rows, extent: Floats) -> Floats:
    boxes: Floats = rows.boxes[rows.answer == 1]
    return boxes[_tiling.within(boxes, extent)]


def _solve(
    rows: Rows, near: list[Floats], keywords: Mapping[str, Any], prefers: bool = False
) -> tuple[Rows, float, bool]:
    obstacles = np.concatenate([np.empty((0, 4)), *near])
    required = np.flatnonzero(rows.required)
    blocked = required[_engine.obstructed(rows.boxes[required], obstacles, keywords["touching"])]
    if len(blocked):
        raise _clash(rows, blocked[0])
    arrays = {
        "by": [rows.frame[name] for name in keywords["by"]] or None,
        "weight": rows.weights,
        "require": rows.required,
        "obstacles": obstacles if len(obstacles) else None,
        "prefer": rows.answer == 1 if prefers else None,
    }
    try:
        best = _engine.select(rows.boxes, **{**keywords, **arrays})
    except ValueError as error:
        raise ValueError(f"in the tile that starts with {_name(rows, 0)}: {error}") from None
    return rows._replace(answer=best.mask.astype(np.int64)), best.upper_bound, best.optimal


def _clash(rows: Rows, position: int) -> ValueError:
    return ValueError(f"{_name(rows, position)} is required, but so is a box that overlaps it")


def _name(rows: Rows, position: int) -> str:
    box = tuple(rows.boxes[position].tolist())
    return f"the box {box} at index {rows.frame.index[position]}"

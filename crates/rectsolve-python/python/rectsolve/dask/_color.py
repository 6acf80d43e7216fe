"""Colors tile by tile, and then makes neighbors agree.

Alone, each tile gives a lower bound, and the greatest holds. Then neighbors take turns. Each
renames its colors to clash least with those that are final around it, and gives each box that still
clashes the first color that is free.
"""

from collections.abc import Mapping
from typing import Any

import numpy as np
from dask.delayed import Delayed, delayed

from . import _engine, _tiling
from ._engine import Floats, Integers
from ._rows import Rows
from ._tiling import Plan

Colored = tuple[Floats, Integers]


def alone(tiles: list[Delayed], plan: Plan, keywords: Mapping[str, Any]) -> list[Delayed]:
    """For each tile: its rows with their colors, its bound, and whether the two meet."""
    return [delayed(_solve)(rows, keywords) for rows in tiles]


def mended(tiles: list[Delayed], plan: Plan, keywords: Mapping[str, Any]) -> list[Delayed]:
    """The same tiles, with colors that are valid across all of them."""
    final: dict[int, Delayed] = {}
    for tile in plan.waves():
        earlier = [final[it] for it in plan.neighbors[tile] if it in final]
        near = [delayed(_colored_in)(rows, plan.extents[tile]) for rows in earlier]
        final[tile] = delayed(_agree)(tiles[tile], near, keywords) if near else tiles[tile]
    return list(final.values())


def _solve(rows: Rows, keywords: Mapping[str, Any]) -> tuple[Rows, float, bool]:
    by = [rows.frame[name] for name in keywords["by"]] or None
    layers = _engine.color(rows.boxes, **{**keywords, "by": by})
    return rows._replace(answer=layers.colors), layers.lower_bound, layers.optimal


def _colored_in(rows: Rows, extent: Floats) -> Colored:
    near = _tiling.within(rows.boxes, extent)
    return rows.boxes[near], rows.answer[near]


def _agree(rows: Rows, near: list[Colored], keywords: Mapping[str, Any]) -> Rows:
    touching = keywords["touching"]
    fixed_boxes, fixed_colors = (np.concatenate(it) for it in zip(*near, strict=True))
    count = 1 + int(max(rows.answer.max(), fixed_colors.max(initial=0)))
    fixed = _classes(fixed_boxes, fixed_colors, count)
    rim = np.flatnonzero(_engine.obstructed(rows.boxes, fixed_boxes, touching))

    # For each final color, the boxes that cannot have it.
    barred = [rim[_engine.obstructed(rows.boxes[rim], it, touching)] for it in fixed]
    clashes = np.array([np.bincount(rows.answer[it], minlength=count) for it in barred]).T
    colors = _renaming(clashes)[rows.answer]
    for color, boxes in enumerate(barred):
        colors[boxes[colors[boxes] == color]] = -1

    own = _classes(rows.boxes, colors, count)
    loose, color = np.flatnonzero(colors < 0), 0
    while len(loose):
        obstacles = np.concatenate([own[color], fixed[color]]) if color < count else None
        fitting = _engine.select(
            rows.boxes[loose],
            obstacles=obstacles,
            touching=touching,
            effort="fast",
            threads=1,
        ).mask
        colors[loose[fitting]] = color
        loose, color = loose[~fitting], color + 1
    return rows._replace(answer=colors)


def _classes(boxes: Floats, colors: Integers, count: int) -> list[Floats]:
    """The boxes of each color from 0."""
    order = np.argsort(colors, kind="stable")
    return np.split(boxes[order], np.searchsorted(colors[order], np.arange(count)))[1:]


def _renaming(clashes: Integers) -> Integers:
    """A new name for each color, given the boxes that each name would cost. The worst go first."""
    names = np.empty(len(clashes), np.int64)
    is_taken = np.zeros(len(clashes), np.bool_)
    for color in np.argsort(-np.count_nonzero(clashes, axis=1), kind="stable"):
        names[color] = np.argmin(np.where(is_taken, np.inf, clashes[color]))
        is_taken[names[color]] = True
    return names

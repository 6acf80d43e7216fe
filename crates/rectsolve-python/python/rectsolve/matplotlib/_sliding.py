"""Texts that may only move some ways from where they stand. Each is a group of boxes to select."""

from collections.abc import Set

import numpy as np

from .._jobs import select
from ._ink import Floats, Outline
from ._placing import WORD_SPACE, Placement, Problem, in_view
from ._scene import covered

# How many distances a text tries along one line, or in each of several directions.
_STEPS_ON_A_LINE = 40
_STEPS_IN_A_PLANE = 10
# The length in dots of the boxes that stand in for an outline.
_PIECE = 3
# The dots along the frame that a spine may take.
_RIM = 3


def slide(problem: Problem, homes: Floats, ways: Set[str], reach: float) -> Placement:
    """Shifts as many boxes as fit by at most `reach`, and by as little as it can.

    `ways` holds some of "x+", "x-", "y+" and "y-".
    """
    scene, count = problem.scene, len(homes)
    space = WORD_SPACE * problem.font_size / 2 * np.array([-1, 0, 1, 0])
    # A text that sticks out comes inside first, whichever way that is.
    inside = scene.frame - space + _RIM * np.array([1, 1, -1, -1])
    inward = np.maximum(inside[:2] - homes[:, :2], 0) + np.minimum(inside[2:] - homes[:, 2:], 0)
    homes = homes + np.tile(inward, 2)
    shifts = _shifts(ways, reach)
    owners = np.arange(count).repeat(len(shifts))
    boxes = (homes[:, None] + np.tile(shifts, 2)).reshape(-1, 4)
    fits = (boxes[:, :2] >= scene.frame[:2]) & (boxes[:, 2:] <= scene.frame[2:])
    rows = np.flatnonzero(fits.all(axis=1) & in_view(problem)[owners])
    rows = rows[~covered(scene.outlines, (boxes[rows, :2] + boxes[rows, 2:]) / 2)]
    # One more text is worth more than any shift.
    weights = np.tile(1 - np.hypot(*shifts.T) / (10 * reach), count)
    centers, radii = scene.markers[:, :2], scene.markers[:, 2:]
    obstacles = [scene.boxes, np.hstack([centers - radii, centers + radii])]
    obstacles += [_pieces(outline) for outline in scene.outlines]
    best = select(
        boxes[rows] + space,
        weights[rows],
        group=owners[rows],
        obstacles=np.concatenate(obstacles),
        effort="fast",
    )
    placed = np.full((count, 4), np.nan)
    placed[owners[rows[best.chosen]]] = boxes[rows[best.chosen]]
    return Placement(placed, np.full((count, 2), np.nan), np.zeros(count))


def _shifts(ways: Set[str], reach: float) -> Floats:
    xs, ys = (
        [0, *(sign for sign, mark in ((1, "+"), (-1, "-")) if axis + mark in ways)] for axis in "xy"
    )
    units = np.array([(x, y) for x in xs for y in ys if x or y], np.float64).reshape(-1, 2)
    units /= np.hypot(*units.T)[:, None]
    steps = _STEPS_ON_A_LINE if len(units) <= 2 else _STEPS_IN_A_PLANE
    # Short shifts lie closer together.
    lengths = reach * np.linspace(0, 1, steps + 1)[1:] ** 1.5
    return np.vstack([(0, 0), (lengths[:, None, None] * units).reshape(-1, 2)])


def _pieces(outline: Outline) -> Floats:
    """Small boxes that cover an outline's paths."""
    boxes = []
    for path in outline.paths:
        walked = np.concatenate([[0], np.cumsum(np.hypot(*np.diff(path, axis=0).T))])
        stops = np.union1d(walked, np.arange(0, walked[-1], _PIECE))
        dots = np.column_stack([np.interp(stops, walked, it) for it in path.T])
        low, high = np.minimum(dots[:-1], dots[1:]), np.maximum(dots[:-1], dots[1:])
        boxes.append(np.hstack([low - outline.margin, high + outline.margin]))
    return np.concatenate(boxes)

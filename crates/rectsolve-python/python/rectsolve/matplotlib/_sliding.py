"""Texts that may only move some ways from where they stand."""

from collections.abc import Sequence, Set
from dataclasses import dataclass

import numpy as np

from .. import _native
from ._ink import Floats, Outline
from ._placing import WORD_SPACE, Placement, Problem, in_view
from ._scene import CLEARANCE


@dataclass
class Sliding:
    """As the native module reads it. Boxes, and the shifts that are allowed, are x1, y1, x2, y2."""

    homes: list[list[float]]
    leeway: list[float]
    word_space: float
    marker_radius: float
    frame: list[float]
    obstacles: list[list[float]]
    outlines: Sequence[Outline]


def slide(problem: Problem, homes: Floats, ways: Set[str], reach: float) -> Placement:
    """Shifts as many boxes as fit by at most `reach`, and by as little as it can.

    `ways` holds some of "x+", "x-", "y+" and "y-".
    """
    scene, placement = problem.scene, Placement.of_nothing(problem.points)
    frame = scene.frame + 2 * CLEARANCE * np.array([1, 1, -1, -1])
    rows = np.flatnonzero(in_view(problem) & np.isfinite(homes).all(axis=1))
    if (frame[:2] >= frame[2:]).any():
        return placement
    centers, radii = scene.markers[:, :2], scene.markers[:, 2:]
    obstacles = np.concatenate([scene.boxes, np.hstack([centers - radii, centers + radii])])
    limits = {"x-": -reach, "y-": -reach, "x+": reach, "y+": reach}
    sliding = Sliding(
        homes=homes[rows].tolist(),
        leeway=[limit if way in ways else 0 for way, limit in limits.items()],
        word_space=WORD_SPACE * problem.font_size,
        marker_radius=problem.font_size / 6,
        frame=frame.tolist(),
        obstacles=obstacles.tolist(),
        outlines=scene.outlines,
    )
    for row, box in zip(rows, _native.slide(sliding), strict=True):
        placement.boxes[row] = np.nan if box is None else box
    return placement

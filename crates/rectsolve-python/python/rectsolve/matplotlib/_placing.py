"""Hands measured labels and their scene to the job `label`."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .._call import Call
from .._results import Labeling
from ._geometry import Geometry, as_wkb
from ._ink import Floats
from ._scene import CLEARANCE, Scene

# In font sizes.
REACH = 7.2
WORD_SPACE = 0.32
# A name keeps this far from the point of its area, so that its leader is long enough to be seen.
_AREA_RADIUS = 0.7
# Markers whose centers agree to this many decimals of a dot stand for one point.
_DECIMALS = 1


@dataclass
class Problem:
    """Labels in dots. `columns` has a value for each under `weight`, `require` and `tier`."""

    points: Floats
    sizes: Floats
    font_size: float
    columns: dict[str, NDArray[Any]]
    scene: Scene
    # If the labels name more than points: each one's parts that are in view.
    geometries: list[Geometry] = field(default_factory=list)


@dataclass
class Placement:
    """Each label's box, its leader's end, or NaN for none; its point, and its marker's radius."""

    boxes: Floats
    leaders: Floats
    points: Floats
    radii: Floats

    @classmethod
    def of_nothing(cls, points: Floats) -> "Placement":
        count = len(points)
        return cls(
            np.full((count, 4), np.nan), np.full((count, 2), np.nan), points, np.zeros(count)
        )

    def count(self) -> int:
        return int(np.isfinite(self.boxes[:, 0]).sum())


def in_view(problem: Problem) -> NDArray[np.bool_]:
    """Which labels have a text, and a point in the frame."""
    frame, points = problem.scene.frame, problem.points
    is_inside = (points >= frame[:2] - 1e-6) & (points <= frame[2:] + 1e-6)
    return np.asarray((is_inside & (problem.sizes > 0)).all(axis=1))


def place(problem: Problem, reach: float, settings: Mapping[str, Any]) -> Placement:
    """Places labels with leaders of at most `reach`. `settings` are the job's."""
    scene, count = problem.scene, len(problem.points)
    frame = scene.frame + CLEARANCE * np.array([1, 1, -1, -1])
    is_shown = in_view(problem)
    if not is_shown.any() or (frame[:2] >= frame[2:]).any():
        return Placement.of_nothing(problem.points)

    # The others keep their rows, by which errors name labels, as bare points out of the way.
    points = np.where(is_shown[:, None], problem.points, scene.frame[:2] - 1e4)
    radii, others = _own_markers(points, scene.markers)
    if problem.geometries:
        radii, others = np.full(count, _AREA_RADIUS * problem.font_size), scene.markers
    # The job labels no point outside its frame, but one on the axes' edge is in view.
    points[is_shown] = points[is_shown].clip(frame[:2], frame[2:])

    def and_markers(values: NDArray[Any]) -> NDArray[Any]:
        return np.concatenate([values, np.zeros((len(others), *values.shape[1:]), values.dtype)])

    columns = dict(problem.columns)
    if "require" in columns:
        columns["require"] = columns["require"] * is_shown
    keywords = {
        "positions": None if "stack" in settings else 8,
        "word_space": WORD_SPACE * problem.font_size,
        **settings,
        **{name: and_markers(values) for name, values in columns.items()},
        "text_size": and_markers(problem.sizes * is_shown[:, None]),
        "font_size": problem.font_size,
        "marker_size": 2 * np.concatenate([radii, others[:, 2]]),
        "markers": "all",
        "frame": frame,
        "leaders": reach,
        "flip_y": True,
        "obstacles": scene.boxes,
    }
    places: Any = np.concatenate([points, others[:, :2]])
    if problem.geometries:
        shown = (it if is_shown[at] else None for at, it in enumerate(problem.geometries))
        parts = [*shown, *[None] * len(others)]
        places = [as_wkb(it or Geometry(at[None])) for it, at in zip(parts, places, strict=True)]
    call = Call("label", "points", places, keywords)
    call.outlines = scene.outlines
    # A figure's areas are drawn already, so what is odd about their rings is no news.
    labeling = Labeling(
        call.run_quietly()[0] if problem.geometries else call.run(), call.table.rows
    )
    anchors = problem.points
    if "point_x" in labeling.columns:
        radii = np.zeros(count)
        anchors = np.column_stack([labeling.columns[it][:count] for it in ("point_x", "point_y")])
    return Placement(labeling.boxes[:count], labeling.leaders[:count], anchors, radii)


def _own_markers(points: Floats, markers: Floats) -> tuple[Floats, Floats]:
    """The radius of the largest marker at each point, and the markers that are at none."""
    centers = np.round(np.concatenate([points, markers[:, :2]]), _DECIMALS)
    spots, spot_of = np.unique(centers[:, 0] + 1j * centers[:, 1], return_inverse=True)
    of_point, of_marker = spot_of[: len(points)], spot_of[len(points) :]
    radii = np.full(len(spots), CLEARANCE, np.float64)
    np.maximum.at(radii, of_marker, markers[:, 2])
    return radii[of_point], markers[~np.isin(of_marker, of_point)]

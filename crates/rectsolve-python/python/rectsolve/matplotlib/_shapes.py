"""`label_shapes`."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from numpy.typing import ArrayLike

from . import _geometry
from ._geometry import Geometry
from ._ink import Floats
from ._label import Label, measured, show
from ._layout import Layout
from ._making import MadeGroup, Order, Rules, check_count, columns_of, texts_of, with_defaults
from ._placing import Problem
from ._result import PointLabels
from ._scene import CLEARANCE, Scene, View

# In font sizes: the room that a name keeps around itself, so that it clears its area's border.
_MARGIN = 0.08


class _ShapeGroup(MadeGroup):
    def __init__(self, rules: Rules, geometries: list[Geometry]) -> None:
        super().__init__(rules)
        self._given = geometries
        self._geometries: dict[Label, Geometry] = {}

    def add(
        self, labels: list[Label], columns: Mapping[str, Floats], lines: LineCollection
    ) -> None:
        super().add(labels, columns, lines)
        self._geometries = dict(zip(labels, self._given, strict=True))

    def scene(self, view: View, others: list[Artist], points: Floats) -> Scene:
        if self.rules.avoid is not None:
            return view.scene(view.ax.bbox, self.rules.avoid, points)
        # The lines and fills of a map are mostly the areas themselves.
        return replace(view.scene(view.ax.bbox, others, np.empty((0, 2))), outlines=[])

    def lay_out(self, view: View, points: Floats, scene: Scene, *, is_drawing: bool) -> None:
        frame = scene.frame + CLEARANCE * np.array([1, 1, -1, -1])
        seen = [
            self._geometries[it].seen((it.transform or view.ax.transData) + view.to_dots, frame)
            for it in self.labels
        ]
        points = np.reshape([it.any_point() for it in seen], (-1, 2))
        sizes, font_size = measured(view, self.labels)
        sizes = np.where(sizes > 0, sizes + 2 * _MARGIN * font_size, 0)
        problem = Problem(points, sizes, font_size, self.columns(), scene, seen)
        placement = self.place(problem, is_drawing=is_drawing, positions="inside,center")
        show(view, self.labels, placement.boxes)
        self.lead_from_markers(view, placement)


def label_shapes(
    ax: Axes,
    geometries: Iterable[Any],
    strings: Iterable[object],
    *,
    weight: ArrayLike | None = None,
    require: ArrayLike | bool | None = None,
    tier: ArrayLike | None = None,
    leaders: float | None = None,
    padding: float = 0,
    avoid: Artist | Iterable[Any] | None = None,
    leader_style: Mapping[str, Any] | None = None,
    **style: Any,
) -> PointLabels:
    """Names each area inside it; or else centered on it; or else outside, with a leader into it.

    The names keep off markers and texts, but not off lines and fills, unless `avoid` has those.

    Args:
        ax: The axes, with its areas. This function draws none.
        geometries: In data coordinates: Shapely's, GeoJSON mappings, or WKT, which needs Shapely.
            Only the part of each that is in view counts.
        strings: A text for each. None, NaN and "" get no label.
        weight, require, tier, leaders, padding, avoid, leader_style, **style: As for
            `label_points`.

    Raises:
        ValueError: If the lengths differ, a value is bad, or the required labels do not fit.
    """
    Layout.of(ax)
    rules, names, shapes = Rules.of(leaders, padding, avoid, style), texts_of(strings), []
    for at, value in enumerate(geometries):
        try:
            shapes.append(_geometry.read(value))
        except (KeyError, TypeError, ValueError) as error:
            raise ValueError(f"geometries: row {at}: {error}") from None
    check_count("geometries", (len(shapes),), len(names))
    columns = columns_of(len(names), weight=weight, require=require, tier=tier)
    points = np.reshape([it.any_point() for it in shapes], (-1, 2))
    order = Order(
        ax, points, names, columns, with_defaults(style, ha="center", va="center"), leader_style
    )
    if not ax.has_data() and order.transform is ax.transData:
        for shape in shapes:
            ax.update_datalim(np.concatenate([shape.path, *(it[0] for it in shape.polygons)]))
        ax.autoscale_view()
    return order.fill(_ShapeGroup(rules, shapes))

"""`label_points`."""

from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from numpy.typing import ArrayLike

from ._arguments import numbers
from ._ink import Floats
from ._label import measured, show
from ._layout import Layout
from ._making import MadeGroup, Order, Rules, check_count, columns_of, texts_of
from ._placing import Problem
from ._result import PointLabels
from ._scene import Scene, View, is_deep_in


class _PointGroup(MadeGroup):
    """The labels of all calls with the same rules, so that the first takes no one's room."""

    def scene(self, view: View, others: list[Artist], points: Floats) -> Scene:
        avoid = self.rules.avoid
        return view.scene(view.ax.bbox, others if avoid is None else avoid, points)

    def lay_out(self, view: View, points: Floats, scene: Scene, *, is_drawing: bool) -> None:
        if outside := view.outside():
            scene.outlines.append(outside)
            points = np.where(is_deep_in(outside, points)[:, None], np.nan, points)
        problem = Problem(points, *measured(view, self.labels), self.columns(), scene)
        placement = self.place(problem, is_drawing=is_drawing)
        show(view, self.labels, placement.boxes)
        self.lead_from_markers(view, placement)


def label_points(
    ax: Axes,
    x: ArrayLike | Iterable[Any],
    y: ArrayLike | Iterable[Any],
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
    """Labels as many points as fit, off one another and off all that is in the axes.

    The labels are laid out again whenever the figure is drawn and has changed.

    Args:
        ax: The axes, with its markers. This function draws none.
        x, y: The points, in data coordinates, which may be dates or categories.
        strings: A text for each point. None, NaN and "" get no label.
        weight: What each label is worth; 1 by default. At 0 or less it is dropped.
        require: For each label or for all, whether it must be shown while its point is in view.
        tier: Labels of a lower tier come first, whatever the others weigh.
        leaders: The longest leader in points; 0 for none. By default about seven font sizes.
        padding: More room around each label, in points.
        avoid: The only artists to keep off; [] for none.
        leader_style: Properties of the leaders' LineCollection.
        **style: Properties of the texts, such as `fontsize`, each for all or as a list with a
            value for each; also `at_most`, `effort`, `positions`, `seed`, `threads` and
            `time_limit`, as for `rectsolve.label`.

    Raises:
        ValueError: If the lengths differ, a value is bad, or the required labels do not fit.
    """
    layout = Layout.of(ax)
    rules, names = Rules.of(leaders, padding, avoid, style), texts_of(strings)
    xs, ys = numbers("x", x, ax.xaxis), numbers("y", y, ax.yaxis)
    for key, it in ("x", xs), ("y", ys):
        check_count(key, it.shape, len(names))
    columns = columns_of(len(names), weight=weight, require=require, tier=tier)
    order = Order(ax, np.column_stack([xs, ys]), names, columns, style, leader_style)
    if not ax.has_data() and order.transform is ax.transData:
        ax.update_datalim(order.points)
        ax.autoscale_view()
    alike = (it for it in layout.groups if isinstance(it, _PointGroup) and it.rules == rules)
    return order.fill(next(alike, _PointGroup(rules)))

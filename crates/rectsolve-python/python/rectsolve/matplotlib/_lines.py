"""`label_lines`."""

from collections.abc import Iterable, Mapping
from typing import Any, Literal

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.lines import Line2D
from numpy.typing import ArrayLike

from ._columns import CLEAR, ColumnGroup, fill_columns
from ._ink import Floats
from ._label import font_size_of
from ._layout import Layout
from ._making import Order, Rules, check_count, columns_of, texts_of, with_defaults
from ._result import PointLabels
from ._scene import View

# A name that is off its line by more than this many font sizes gets a leader.
_LEVEL = 0.4


class _LineGroup(ColumnGroup):
    def __init__(
        self, rules: Rules, lines: list[Line2D], side: int, *, has_own_color: bool
    ) -> None:
        super().__init__(rules, lines)
        self._side = side
        self._has_own_color = has_own_color

    def points(self, view: View) -> Floats:
        return np.reshape([self._end(view, line) for line in self.named()], (-1, 2))

    def _end(self, view: View, line: Line2D) -> Floats:
        """Its outermost point in view, which is where it leaves the axes if it goes on."""
        frame, nowhere = view.extents(view.ax.bbox), np.full(2, np.nan)
        if not line.get_visible() or line.axes is None:
            return nowhere
        path = (line.get_transform() + view.to_dots).transform_path(line.get_path())
        x1, y1, x2, y2 = frame
        clipped = path.cleaned(remove_nans=True, clip=(x1, y1, x2, y2))
        drawn = np.asarray(clipped.vertices)[np.asarray(clipped.codes) != path.STOP]
        vertices = np.concatenate([np.asarray(path.vertices), drawn])
        # Clipping leaves a dot to spare.
        vertices = vertices[
            ((vertices >= frame[:2] - 1.5) & (vertices <= frame[2:] + 1.5)).all(axis=1)
        ]
        if not len(vertices):
            return nowhere
        last = len(vertices) - 1 - np.argmax(self._side * vertices[::-1, 0])
        return np.asarray(vertices[last].clip(frame[:2], frame[2:]))

    def sides(self, view: View, points: Floats) -> Floats:
        return np.full(len(points), self._side)

    def edge(self, view: View, points: Floats, side: int, width: float) -> float:
        outermost, wall = (side * points[:, 0]).max(), side * view.extents(view.ax.bbox)[1 + side]
        return float(side * (outermost if outermost + width <= wall else wall))

    def leaders(self, view: View, rows: Any, points: Floats, ends: Floats) -> dict[int, Floats]:
        font_size, side, lines = font_size_of(self.labels), self._side, {}
        outermost = side * (side * points[:, 0]).max()
        for row, (x, y), end in zip(rows.tolist(), points, ends, strict=True):
            is_short = side * (outermost - x) > 2 * font_size
            if np.isfinite(end).all() and (is_short or abs(end[1] - y) > _LEVEL * font_size):
                bend = side * max(
                    side * end[0] - (self.leader_gap - 2 * CLEAR) * font_size,
                    side * x + CLEAR * font_size,
                )
                lines[row] = np.array([(x + side * CLEAR * font_size, y), (bend, y), end])
        return lines

    def lead(self, view: View, lines: Mapping[int, Floats]) -> None:
        super().lead(view, lines)
        texts = [self.labels[at].text for at in lines]
        colors = [it.get_color() for it in texts if it.get_visible()]
        for collection in self.leader_artists() if colors and self._has_own_color else []:
            collection.set_color(colors)


def label_lines(
    ax: Axes,
    lines: Iterable[Line2D] | None = None,
    strings: Iterable[object] | None = None,
    *,
    side: Literal["right", "left"] = "right",
    weight: ArrayLike | None = None,
    require: ArrayLike | bool | None = None,
    tier: ArrayLike | None = None,
    padding: float = 0,
    avoid: Artist | Iterable[Any] | None = None,
    leader_style: Mapping[str, Any] | None = None,
    **style: Any,
) -> PointLabels:
    """Names each line at its end, in its color, in one flush column in the order of the ends.

    Limits that are automatic come to end with the lines, and the axes make room for the column.

    Args:
        ax: The axes.
        lines: By default, those of the axes that a legend would name.
        strings: By default, their legend labels.
        side: The side of the column.
        weight, require, tier, padding, avoid, leader_style, **style: As for `label_points`.

    Raises:
        ValueError: If the lengths differ, a value is bad, or the required labels do not fit.
    """
    Layout.of(ax)
    if side not in ("right", "left"):
        raise ValueError(f"side={side!r}: expected 'right' or 'left'")
    named = [
        it for it in ax.lines if strings is not None or not str(it.get_label()).startswith("_")
    ]
    named = named if lines is None else list(lines)
    for at, line in enumerate(named):
        if not isinstance(line, Line2D):
            raise TypeError(f"lines: row {at} is a {type(line).__name__}, not a Line2D")
    legend = [None if str(it.get_label()).startswith("_") else it.get_label() for it in named]
    names, sign = texts_of(legend if strings is None else strings), 1 if side == "right" else -1
    check_count("lines", (len(named),), len(names))
    rules = Rules.of(0, padding, avoid, style)
    columns = columns_of(len(names), weight=weight, require=require, tier=tier)
    colors = [it.get_color() for it in named]
    style = with_defaults(style, color=colors, ha="left" if sign > 0 else "right", va="center")
    _end_with(ax, named, sign)
    has_own_color = not {"color", "colors", "edgecolor", "edgecolors"} & set(leader_style or {})
    order = Order(ax, np.zeros((len(names), 2)), names, columns, style, leader_style)
    return fill_columns(order, _LineGroup(rules, named, sign, has_own_color=has_own_color))


def _end_with(ax: Axes, lines: list[Line2D], side: int) -> None:
    """Lets automatic limits leave no margin between the lines and their names."""
    side = -side if ax.xaxis_inverted() else side
    for line in lines if ax.get_autoscalex_on() else []:
        xs = np.asarray(line.get_xydata())[:, 0]
        if line.get_transform() is ax.transData and np.isfinite(xs).any():
            line.sticky_edges.x.append(side * np.nanmax(side * xs))
    ax.autoscale_view(scaley=False)

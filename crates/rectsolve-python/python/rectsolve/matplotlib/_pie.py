"""`label_pie`."""

from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.patches import Wedge
from numpy.typing import ArrayLike

from ._columns import ColumnGroup, fill_columns
from ._ink import Floats
from ._layout import Layout
from ._making import Order, Rules, check_count, columns_of, texts_of, with_defaults
from ._result import PointLabels
from ._scene import View

# A pie's leaders first run outward to this many times its radius.
_ELBOW = 1.06
# How many lengths its level part tries.
_STEPS = 16


class _PieGroup(ColumnGroup):
    leader_gap = 3.0

    def _on_rims(self, view: View, share: float) -> Floats:
        """Each wedge's middle at `share` of its radius."""

        def point(wedge: Wedge) -> Any:
            angle = np.radians((wedge.theta1 + wedge.theta2) / 2)
            at = np.add(wedge.center, share * wedge.r * np.array([np.cos(angle), np.sin(angle)]))
            is_shown = wedge.get_visible() and wedge.axes is not None
            return wedge.get_data_transform().transform(at) if is_shown else (np.nan, np.nan)

        return np.asarray(
            view.to_dots.transform(np.reshape([point(it) for it in self.named()], (-1, 2)))
        )

    def points(self, view: View) -> Floats:
        return self._on_rims(view, _ELBOW)

    def sides(self, view: View, points: Floats) -> Floats:
        return np.where(points[:, 0] >= self._on_rims(view, 0)[:, 0], 1.0, -1.0)

    def edge(self, view: View, points: Floats, side: int, width: float) -> float:
        centers = self._on_rims(view, 0)
        radii = np.hypot(*(self.points(view) - centers).T)
        return float(side * np.nanmax(side * centers[:, 0] + radii))

    def leaders(self, view: View, rows: Any, points: Floats, ends: Floats) -> dict[int, Floats]:
        """Each runs level from its elbow only as far as it must to miss the pie and the others."""
        rims, centers = self._on_rims(view, 1)[rows], self._on_rims(view, 0)[rows]
        side = int(self.sides(view, self.points(view))[rows[0]])
        runs = (self.edge(view, points, side, 0) - points[:, 0])[:, None] * np.array([1, 0])
        shown = np.flatnonzero(np.isfinite(ends).all(axis=1))
        least = (1 + _ELBOW) / 2 * np.hypot(*(rims - centers).T)
        # Leaders that all run level to the pie's side cannot cross, as they keep their order.
        steps = np.zeros(len(rows))
        while True:
            bends = points + runs * steps[:, None] / _STEPS
            pieces = [np.hstack([points, bends])[shown], np.hstack([bends, ends])[shown]]
            is_bad = _crossed(np.concatenate(pieces)).reshape(2, -1).any(axis=0)
            is_bad |= (_distances(centers, bends, ends) < least)[shown]
            if not len(bad := shown[is_bad & (steps[shown] < _STEPS)]):
                break
            steps[bad] += 1
        lines = np.stack([rims, points, bends, ends], axis=1)
        return {int(rows[at]): lines[at] for at in shown}


def _distances(points: Floats, starts: Floats, ends: Floats) -> Floats:
    """From each point to its own segment."""
    along = ends - starts
    shares = ((points - starts) * along).sum(axis=1) / np.maximum(
        np.square(along).sum(axis=1), 1e-12
    )
    return np.asarray(np.hypot(*(starts + shares.clip(0, 1)[:, None] * along - points).T))


def _crossed(segments: Floats) -> Any:
    """Which of the rows of x1, y1, x2 and y2 are crossed by another."""
    starts, along = segments[:, None, :2], segments[:, None, 2:] - segments[:, None, :2]

    def turns(to: Floats) -> Any:
        return along[..., 0] * (to - starts)[..., 1] - along[..., 1] * (to - starts)[..., 0]

    straddles = turns(segments[None, :, :2]) * turns(segments[None, :, 2:]) < -1e-9
    return (straddles & straddles.T).any(axis=1)


def label_pie(
    ax: Axes,
    wedges: Iterable[Wedge],
    strings: Iterable[object],
    *,
    weight: ArrayLike | None = None,
    require: ArrayLike | bool | None = None,
    tier: ArrayLike | None = None,
    padding: float = 0,
    avoid: Artist | Iterable[Any] | None = None,
    leader_style: Mapping[str, Any] | None = None,
    **style: Any,
) -> PointLabels:
    """Names a pie's wedges in a column on each side, with leaders that do not cross.

    Args:
        ax: The axes.
        wedges: The first thing that `ax.pie` returns.
        strings: A text for each. None, NaN and "" get no label.
        weight: Which names stay if not all fit. By default, those of the widest wedges.
        require, tier, padding, avoid, leader_style, **style: As for `label_points`.

    Raises:
        ValueError: If the lengths differ, a value is bad, or the required labels do not fit.
    """
    Layout.of(ax)
    named, names = list(wedges), texts_of(strings)
    for at, wedge in enumerate(named):
        if not isinstance(wedge, Wedge):
            raise TypeError(f"wedges: row {at} is a {type(wedge).__name__}, not a Wedge")
    check_count("wedges", (len(named),), len(names))
    rules = Rules.of(0, padding, avoid, style)
    weight = [1e-6 + abs(it.theta2 - it.theta1) for it in named] if weight is None else weight
    columns = columns_of(len(names), weight=weight, require=require, tier=tier)
    is_right = [np.cos(np.radians((it.theta1 + it.theta2) / 2)) >= 0 for it in named]
    style = with_defaults(style, ha=["left" if it else "right" for it in is_right], va="center")
    order = Order(ax, np.zeros((len(names), 2)), names, columns, style, leader_style)
    return fill_columns(order, _PieGroup(rules, named))

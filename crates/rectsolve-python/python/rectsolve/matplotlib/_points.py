"""`label_points`."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from matplotlib import rcParams
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.text import Text
from matplotlib.transforms import BboxBase, TransformedPatchPath
from numpy.typing import ArrayLike, NDArray

from .._listener import warn
from ._arguments import artists, is_missing, numbers
from ._ink import Floats
from ._label import Label, measured, show
from ._layout import Group, Layout
from ._placing import REACH, Placement, Problem, place
from ._scene import DOTS_PER_POINT, View, is_deep_in

# What a label has where only another call gave that column.
_DEFAULTS = {"weight": 1.0, "require": 0.0, "tier": 0.0}
# The keywords that go to the job. All others style the texts.
_SETTINGS = ("at_most", "effort", "positions", "seed", "threads", "time_limit")


class PointLabels:
    """The labels of one call, as they were last laid out.

    Attributes:
        artists: Every Text, also those that are hidden for want of room.
        leaders: The leader lines.
    """

    def __init__(self, artists: list[Text], leaders: LineCollection) -> None:
        self.artists = artists
        self.leaders = leaders

    @property
    def mask(self) -> NDArray[np.bool_]:
        """For each point, whether its label is shown."""
        return np.array([it.get_visible() and it.axes is not None for it in self.artists], np.bool_)

    @property
    def texts(self) -> list[Text | None]:
        """Each point's Text, or None where it is dropped."""
        return [it if shown else None for it, shown in zip(self.artists, self.mask, strict=True)]

    @property
    def dropped(self) -> NDArray[np.intp]:
        """The positions of the points with no label."""
        return np.flatnonzero(~self.mask)

    def remove(self) -> None:
        """Takes the labels and their leaders out of the axes."""
        for artist in [*self.artists, self.leaders]:
            if artist.axes is not None:
                artist.remove()

    def __repr__(self) -> str:
        return f"<PointLabels: labeled {self.mask.sum()} of {len(self.artists)} points>"


@dataclass
class _Rules:
    leaders: float | None
    padding: float
    avoid: list[Artist | BboxBase] | None
    settings: dict[str, Any]


class _PointGroup(Group):
    """The labels of all calls with the same rules, so that the first takes no one's room."""

    def __init__(self, rules: _Rules) -> None:
        super().__init__()
        self.rules = rules
        self._values: dict[Label, dict[str, float]] = {}
        self._lines: dict[Label, LineCollection] = {}

    def add(
        self, labels: list[Label], columns: Mapping[str, NDArray[Any]], lines: LineCollection
    ) -> None:
        # In front, so that an error counts rows as the caller does.
        self.labels = labels + self.labels
        for at, label in enumerate(labels):
            self._values[label] = {name: values[at] for name, values in columns.items()}
            self._lines[label] = lines

    def leader_artists(self) -> Sequence[LineCollection]:
        return list(dict.fromkeys(self._lines.values()))

    def lay_out(self, view: View, others: list[Artist], *, is_drawing: bool) -> None:
        labels, avoid = self.free_labels(), self.rules.avoid
        points, sizes, font_size = measured(view, labels)
        values = [self._values[label] for label in labels]
        names = [name for name in _DEFAULTS if any(name in it for it in values)]
        columns = {
            name: np.array([it.get(name, _DEFAULTS[name]) for it in values]) for name in names
        }
        scene = view.scene(view.ax.bbox, others if avoid is None else avoid, points)
        if outside := view.outside():
            scene.outlines.append(outside)
            points[is_deep_in(outside, points)] = np.nan
        problem = Problem(points, sizes, font_size, columns, scene)
        placement = self.solved(problem, lambda: self._place(problem, is_drawing))

        show(view, labels, placement.boxes)
        self._lead(view, labels, points, placement)
        self.labels = labels
        self._values = dict(zip(labels, values, strict=True))
        self._lines = {label: self._lines[label] for label in labels}

    def _lead(self, view: View, labels: list[Label], points: Floats, placement: Placement) -> None:
        """Draws each leader from the edge of its marker."""
        along = placement.leaders - points
        lengths = np.hypot(*along.T)
        rows = np.flatnonzero(lengths > placement.radii)
        starts = points[rows] + along[rows] * (placement.radii[rows] / lengths[rows])[:, None]
        ends = np.hstack([starts, placement.leaders[rows]]).reshape(-1, 2)
        to_axes = view.to_dots.inverted() + view.ax.transAxes.inverted()
        segments: dict[LineCollection, list[Any]] = {it: [] for it in self.leader_artists()}
        for at, segment in zip(rows, to_axes.transform(ends).reshape(-1, 2, 2), strict=True):
            if labels[at].text.get_visible():
                segments[self._lines[labels[at]]].append(segment)
        for lines, found in segments.items():
            lines.set_segments(found)

    def _place(self, problem: Problem, is_drawing: bool) -> Placement:
        rules = self.rules
        reach = (
            REACH * problem.font_size if rules.leaders is None else rules.leaders * DOTS_PER_POINT
        )
        settings = {**rules.settings, "padding": rules.padding * DOTS_PER_POINT}
        try:
            return place(problem, reach, settings)
        except ValueError:
            if not is_drawing or "require" not in problem.columns:
                raise
        # A window that was made smaller must still be drawn.
        warn("the required labels no longer all fit; they come before the others")
        columns = dict(problem.columns)
        is_required = columns.pop("require") != 0
        tiers = columns.get("tier", np.zeros(len(is_required)))
        columns["tier"] = np.where(is_required, tiers.min() - 1, tiers)
        return place(replace(problem, columns=columns), reach, settings)


def label_points(
    ax: Axes,
    x: ArrayLike | Iterable[Any],
    y: ArrayLike | Iterable[Any],
    strings: Iterable[object],
    *,
    weight: ArrayLike | None = None,
    require: ArrayLike | None = None,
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
        require: For each label, whether it must be shown while its point is in view.
        tier: Labels of a lower tier come first, whatever the others weigh.
        leaders: The longest leader in points; 0 for none. By default about seven font sizes.
        padding: More room around each label, in points.
        avoid: The only artists to keep off; [] for none.
        leader_style: Properties of the leaders' LineCollection.
        **style: Properties of the texts, such as `fontsize`; also `at_most`, `effort`,
            `positions`, `seed`, `threads` and `time_limit`, as for `rectsolve.label`.

    Raises:
        ValueError: If the lengths differ, a value is bad, or the required labels do not fit.
    """
    layout = Layout.of(ax)
    for key, length in ("leaders", leaders), ("padding", padding):
        if length is not None and not 0 <= length < np.inf:
            raise ValueError(f"{key}={length!r}: expected a finite number of points, at least 0")
    names = ["" if is_missing(it) else str(it) for it in strings]
    columns = {"x": numbers("x", x, ax.xaxis), "y": numbers("y", y, ax.yaxis)}
    given = {"weight": weight, "require": require, "tier": tier}
    columns |= {key: numbers(key, it) for key, it in given.items() if it is not None}
    for key, it in columns.items():
        if it.shape != (len(names),):
            raise ValueError(f"{key} has the shape {it.shape}, but there are {len(names)} strings")
    points = np.column_stack([columns.pop("x"), columns.pop("y")])
    settings = {name: style.pop(name) for name in _SETTINGS if name in style}
    rules = _Rules(leaders, padding, None if avoid is None else artists("avoid", avoid), settings)
    transform = style.setdefault("transform", ax.transData)
    if hasattr(transform, "_as_mpl_transform"):
        # A projection of Cartopy has no coordinates beside the globe, where a text may stand.
        transform, style["transform"] = transform._as_mpl_transform(ax), ax.transData
    if not ax.has_data() and transform is ax.transData:
        ax.update_datalim(points)
        ax.autoscale_view()

    lines = LineCollection([], color=rcParams["text.color"], alpha=0.55, linewidth=0.5, zorder=2.5)
    lines.set(**{"transform": ax.transAxes, "in_layout": False, **(leader_style or {})})
    result = PointLabels([], lines)
    group = next(
        (it for it in layout.groups if isinstance(it, _PointGroup) and it.rules == rules),
        _PointGroup(rules),
    )
    groups = layout.groups
    try:
        ax.add_collection(lines, autolim=False)
        # Each text would otherwise work out a clip path of its own.
        shared: dict[str, Any] = {"clip_path": TransformedPatchPath(ax.patch), "in_layout": False}
        for (at_x, at_y), name in zip(points.tolist(), names, strict=True):
            result.artists.append(ax.text(at_x, at_y, name, **shared | style))
        labels = [Label(it, it.get_position(), transform) for it in result.artists]
        group.add(labels, columns, lines)
        layout.groups = groups if group in groups else [*groups, group]
        layout.refresh(layout.view())
    except Exception:
        result.remove()
        layout.groups = groups
        layout.refresh(layout.view(), is_drawing=True)
        raise
    return result

"""What all functions that make their own texts share: arguments, styles, leaders and failure."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from matplotlib import rcParams
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.cbook import normalize_kwargs
from matplotlib.collections import LineCollection
from matplotlib.colors import is_color_like
from matplotlib.text import Text
from matplotlib.transforms import BboxBase, TransformedPatchPath
from numpy.typing import NDArray

from .._listener import warn
from ._arguments import artists, is_missing, numbers
from ._ink import Floats
from ._label import Label
from ._layout import Group, Layout
from ._placing import REACH, Placement, Problem, place
from ._result import PointLabels
from ._scene import DOTS_PER_POINT, View

# What a label has where only another call gave that column.
_DEFAULTS = {"weight": 1.0, "require": 0.0, "tier": 0.0}
# The keywords that go to the job. All others style the texts.
_SETTINGS = ("at_most", "effort", "positions", "seed", "threads", "time_limit")
# A list is one value of these properties.
_LISTS = ("family", "fontfamily", "fontname", "name", "path_effects", "position", "sketch_params")


@dataclass
class Rules:
    leaders: float | None
    padding: float
    avoid: list[Artist | BboxBase] | None
    settings: dict[str, Any]

    @classmethod
    def of(
        cls, leaders: float | None, padding: float, avoid: Any, style: dict[str, Any]
    ) -> "Rules":
        """Takes the job's settings out of `style`."""
        for key, length in ("leaders", leaders), ("padding", padding):
            if length is not None and not 0 <= length < np.inf:
                raise ValueError(
                    f"{key}={length!r}: expected a finite number of points, at least 0"
                )
        settings = {name: style.pop(name) for name in _SETTINGS if name in style}
        return cls(leaders, padding, None if avoid is None else artists("avoid", avoid), settings)


class MadeGroup(Group):
    """Labels that this package has made, with their values and the collections of their leaders."""

    def __init__(self, rules: Rules) -> None:
        super().__init__()
        self.rules = rules
        self._values: dict[Label, dict[str, float]] = {}
        self._lines: dict[Label, LineCollection] = {}

    def add(
        self, labels: list[Label], columns: Mapping[str, Floats], lines: LineCollection
    ) -> None:
        # In front, so that an error counts rows as the caller does.
        self.labels = labels + self.labels
        for at, label in enumerate(labels):
            self._values[label] = {name: values[at] for name, values in columns.items()}
            self._lines[label] = lines

    def leader_artists(self) -> Sequence[LineCollection]:
        return list(dict.fromkeys(self._lines.values()))

    def forget(self, labels: Sequence[Label]) -> None:
        for label in labels:
            self._lines.pop(label, None)

    def columns(self) -> dict[str, NDArray[Any]]:
        values = [self._values[label] for label in self.labels]
        names = [name for name in _DEFAULTS if any(name in it for it in values)]
        return {name: np.array([it.get(name, _DEFAULTS[name]) for it in values]) for name in names}

    def place(self, problem: Problem, *, is_drawing: bool, **more: Any) -> Placement:
        rules = self.rules
        reach = (
            REACH * problem.font_size if rules.leaders is None else rules.leaders * DOTS_PER_POINT
        )
        settings = {**more, **rules.settings, "padding": rules.padding * DOTS_PER_POINT}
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

    def lead_from_markers(self, view: View, placement: Placement) -> None:
        """Draws each leader from the edge of its marker."""
        along = placement.leaders - placement.points
        lengths = np.hypot(*along.T)
        rows = np.flatnonzero(lengths > placement.radii)
        starts = placement.points[rows] + along[rows] * (placement.radii / lengths)[rows, None]
        lines = np.stack([starts, placement.leaders[rows]], axis=1)
        self.lead(view, dict(zip(rows.tolist(), lines, strict=True)))

    def lead(self, view: View, lines: Mapping[int, Floats]) -> None:
        """Draws a line in dots for some of the labels, by their positions."""
        to_axes = view.to_dots.inverted() + view.ax.transAxes.inverted()
        found: dict[LineCollection, list[Any]] = {it: [] for it in self.leader_artists()}
        for at, line in lines.items():
            if self.labels[at].text.get_visible():
                found[self._lines[self.labels[at]]].append(to_axes.transform(line))
        for collection, own in found.items():
            collection.set_segments(own)
        self._values = {label: self._values[label] for label in self.labels}
        self._lines = {label: self._lines[label] for label in self.labels}


def texts_of(strings: Iterable[object]) -> list[str]:
    return ["" if is_missing(it) else str(it) for it in strings]


def columns_of(count: int, **given: Any) -> dict[str, Floats]:
    """Those that are not None, with a number for each of `count` labels."""
    if isinstance(given.get("require"), bool | np.bool_):
        given["require"] = np.full(count, given["require"])
    columns = {key: numbers(key, it) for key, it in given.items() if it is not None}
    for key, it in columns.items():
        check_count(key, it.shape, count)
    return columns


def check_count(key: str, shape: tuple[int, ...], count: int) -> None:
    if shape != (count,):
        raise ValueError(f"{key} has the shape {shape}, but there are {count} strings")


def with_defaults(style: Mapping[str, Any], **defaults: Any) -> dict[str, Any]:
    """A property may have several names, and the caller's wins under any."""
    return normalize_kwargs(defaults, Text) | normalize_kwargs(dict(style), Text)


def _styles(style: Mapping[str, Any], count: int) -> list[dict[str, Any]]:
    """Each label's own. A list or an array has a value for each."""
    each = {}
    for key, value in style.items():
        is_list = isinstance(value, list | tuple) or getattr(value, "ndim", 0) > 0
        is_color = (key == "c" or key.endswith("color")) and is_list and is_color_like(value)
        if is_list and not is_color and key not in _LISTS:
            each[key] = list(value)
            check_count(key, (len(each[key]),), count)
    return [{**style, **{key: it[at] for key, it in each.items()}} for at in range(count)]


@dataclass
class Order:
    """The texts that one call asks for. Their `points` are in the coordinates of `transform`."""

    ax: Axes
    points: Floats
    strings: list[str]
    columns: dict[str, Floats]
    style: dict[str, Any]
    leader_style: Mapping[str, Any] | None

    def __post_init__(self) -> None:
        self.transform = self.style.setdefault("transform", self.ax.transData)
        if hasattr(self.transform, "_as_mpl_transform"):
            # A projection of Cartopy has no coordinates beside the globe, where a text may stand.
            self.transform = self.transform._as_mpl_transform(self.ax)
            self.style["transform"] = self.ax.transData

    def fill(self, group: MadeGroup, spacer: Artist | None = None) -> PointLabels:
        """Makes the texts and lays them out. If that fails, the axes are left as they were."""
        ax, layout = self.ax, Layout.of(self.ax)
        styles = _styles(self.style, len(self.strings))
        lines = LineCollection(
            [], color=rcParams["text.color"], alpha=0.55, linewidth=0.5, zorder=2.5
        )
        lines.set(**{"transform": ax.transAxes, "in_layout": False, **(self.leader_style or {})})
        result, groups = PointLabels([], lines), layout.groups
        try:
            ax.add_collection(lines, autolim=False)
            # Each text would otherwise work out a clip path of its own.
            shared: dict[str, Any] = {
                "clip_path": TransformedPatchPath(ax.patch),
                "in_layout": False,
            }
            for (x, y), string, style in zip(
                self.points.tolist(), self.strings, styles, strict=True
            ):
                result.artists.append(ax.text(x, y, string, **shared | style))
            result._labels = [Label(it, it.get_position(), self.transform) for it in result.artists]
            group.add(result._labels, self.columns, lines)
            layout.groups = groups if group in groups else [*groups, group]
            if spacer is not None:
                result._spacers.append(ax.add_artist(spacer))
                lines.set_clip_on(False)
            layout.refresh(layout.view(has_new_margins=spacer is not None))
        except Exception:
            result.remove()
            layout.groups = groups
            layout.refresh(layout.view(), is_drawing=True)
            raise
        return result

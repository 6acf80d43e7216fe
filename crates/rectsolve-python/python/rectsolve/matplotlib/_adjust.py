"""`adjust_text`, with the arguments of the function of that name in adjustText."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.container import BarContainer
from matplotlib.patches import FancyArrowPatch
from matplotlib.text import Annotation, Text
from numpy.typing import ArrayLike

from .._listener import warn
from ._arguments import artists, numbers
from ._arrows import Arrow
from ._ink import Floats
from ._label import Label, points_of
from ._layout import Layout
from ._scene import View
from ._texts import EVERY_WAY, TextGroup, TextRules, has_arrow

# Arguments of adjustText, old and new, that only steer its search.
_IGNORED = re.compile(
    r"force_\w+|expand_(points|objects|align)|explode_radius|pull_threshold|max_move|(time_|iter_)?lim"
    r"|precision|prevent_crossings|autoalign|[hv]a|avoid_(points|text)|text_from_(points|text)"
    r"|on_basemap|save_(steps|prefix|format)|add_step_numbers|draggable"
)


def adjust_text(
    texts: Iterable[Text],
    x: ArrayLike | None = None,
    y: ArrayLike | None = None,
    objects: Any = None,
    target_x: ArrayLike | None = None,
    target_y: ArrayLike | None = None,
    avoid_self: bool = True,
    *tuning: object,
    expand: tuple[float, float] | None = None,
    ensure_inside_axes: bool = True,
    expand_axes: bool = False,
    only_move: str | Mapping[str, str] | None = None,
    ax: Axes | None = None,
    min_arrow_len: float = 5,
    arrowprops: Mapping[str, Any] | None = None,
    **kwargs: Any,
) -> tuple[list[Text], list[FancyArrowPatch]]:
    """Moves texts off one another and off all that is in the axes, as adjustText's function does.

    Texts that fit nowhere or are far out of view are hidden, with a warning. They are laid out
    again whenever the figure is drawn and has changed. The values of bars move only along them.
    Arguments that only tune adjustText's
    forces are ignored.

    Args:
        texts: Texts or annotations, which stand at the points that they name.
        x, y: More points to keep off.
        objects: More artists, or boxes in pixels, to keep off.
        target_x, target_y: The points that the texts name, if they stand elsewhere.
        avoid_self: If False, a text stays where it is, unless another text or something that was
            named here is in its way.
        expand: Factors for the width and height of the room that each text takes.
        ensure_inside_axes: If False, texts only stay inside the figure.
        expand_axes: First widen the limits to hold the texts where they stand.
        only_move: The ways to move, such as "y" or "x+y-". Of a mapping, all values count.
        ax: The axes; by default that of the texts.
        min_arrow_len: A text nearer to its point than this many pixels gets no arrow.
        arrowprops, **kwargs: Properties of each FancyArrowPatch. Without `arrowprops` there are
            no arrows.

    Returns:
        The texts, and the arrows that are shown.
    """
    texts = list(texts)
    for at, text in enumerate(texts):
        if not isinstance(text, Text):
            raise TypeError(f"texts: row {at} is a {type(text).__name__}, not a Text")
    if not texts:
        return [], []
    owner: Any = ax or texts[0].axes or texts[0].figure.gca()
    layout = Layout.of(owner)
    for at, text in enumerate(texts if ensure_inside_axes else []):
        if text.axes is not None and not np.allclose(text.axes.bbox.bounds, owner.bbox.bounds):
            raise ValueError(f"texts: row {at} is in other axes; make one call for each")
    objects = kwargs.pop("add_objects", objects)
    old_expand = kwargs.pop("expand_text", (1, 1))
    rules = TextRules(
        points=_pairs(owner, "x and y", x, y),
        objects=artists("objects", objects),
        avoid_self=avoid_self,
        ways=_ways(only_move),
        expand=np.maximum(np.broadcast_to(old_expand if expand is None else expand, 2), 1.0),
        stays_inside=ensure_inside_axes,
        min_arrow_len=min_arrow_len,
    )
    targets = _pairs(owner, "target_x and target_y", target_x, target_y)
    if target_x is not None and len(targets) != len(texts):
        raise ValueError(f"there are {len(targets)} targets, but {len(texts)} texts")

    # Texts that were adjusted before still name the points that they first stood at.
    earlier = {it.text: it for group in layout.groups for it in group.free_labels()}
    labels = []
    for at, text in enumerate(texts):
        if text in earlier or text.get_visible():
            label = earlier[text].handed_over() if text in earlier else _label(owner, text)
            if len(targets):
                label.point, label.transform = targets[at], label.transform or owner.transData
            labels.append(label)
    if not labels:
        return texts, []
    if expand_axes:
        _widen(layout.view(), labels)
    groups = _groups(layout.view(), labels, rules)
    style = {name: value for name, value in kwargs.items() if not _IGNORED.fullmatch(name)}
    for group, own_rules in groups:
        for label in group.labels:
            label.text.set_in_layout(label.text.get_in_layout() and not own_rules.stays_inside)
            if arrowprops and not has_arrow(label.text):
                properties = {**style, **arrowprops}
                group.arrows[label] = Arrow(owner, properties, is_clipped=own_rules.stays_inside)
        layout.groups.append(group)
    layout.refresh(layout.view())
    if hidden := sum(
        1 for it in labels if it.text.get_text().strip() and not it.text.get_visible()
    ):
        warn(
            f"{hidden} of {len(texts)} texts are out of view or do not fit, and are hidden; "
            "a larger figure, a smaller font or wider limits show more"
        )
    arrows = {label: it for group, _ in groups for label, it in group.arrows.items()}
    return texts, [arrows[it].patch for it in labels if it in arrows and arrows[it].is_shown()]


def _groups(view: View, labels: list[Label], rules: TextRules) -> list[tuple[TextGroup, TextRules]]:
    """Texts that have been set on a bar, or in the margin, stay there."""
    points, frame = points_of(view, labels), view.extents(view.ax.bbox)
    bars = _bars(view, points) if rules.ways == EVERY_WAY else [""] * len(labels)
    kinds: dict[tuple[str, bool], list[Label]] = {}
    for label, axis in zip(labels, bars, strict=True):
        is_in_margin = False
        # One that stands outside in data coordinates has only strayed there.
        is_put = isinstance(label.text, Annotation) or label.transform is not view.ax.transData
        if rules.stays_inside and rules.slides() and is_put and not label.text.get_clip_on():
            box, figure = label.home_box(view), view.extents(view.ax.figure.bbox)
            is_outside = (box[:2] >= frame[2:] - 1) | (box[2:] <= frame[:2] + 1)
            is_in_margin = bool(
                is_outside.any() and (box[:2] < figure[2:]).all() and (box[2:] > figure[:2]).all()
            )
        kinds.setdefault((axis, is_in_margin), []).append(label)
    groups = []
    for (axis, is_in_margin), own in sorted(kinds.items(), key=lambda it: it[0], reverse=True):
        its_rules = replace(rules, stays_inside=rules.stays_inside and not is_in_margin)
        if axis:
            its_rules = replace(its_rules, ways=_ways(axis), avoid_self=False)
        groups.append((TextGroup(own, its_rules), its_rules))
    return groups


def _bars(view: View, points: Floats) -> list[str]:
    """For each point, the axis along which the bar runs whose middle line it is on; or ""."""
    found = np.full(len(points), "")
    for bars in (it for it in view.ax.containers if isinstance(it, BarContainer)):
        along = 0 if bars.orientation == "horizontal" else 1
        boxes = np.reshape(
            [view.extents(it.get_window_extent(view.renderer)) for it in bars], (-1, 4)
        )
        middles = np.sort(boxes[:, 1 - along :: 2].mean(axis=1))
        at = np.searchsorted(middles, points[:, 1 - along] - 0.01).clip(max=len(middles) - 1)
        if len(middles):
            found[np.abs(middles[at] - points[:, 1 - along]) < 0.01] = "xy"[along]
    return [str(it) for it in found]


def _label(ax: Axes, text: Text) -> Label:
    if not isinstance(text, Annotation):
        return Label(text, text.get_unitless_position(), text.get_transform())
    coordinates: Any = text.xycoords
    if coordinates == "data":
        return Label(text, _pairs(ax, "xy", *([it] for it in text.xy))[0], ax.transData)
    kinds = coordinates if isinstance(coordinates, tuple) else (coordinates, coordinates)
    point = [
        numbers("xy", [it], axis if kind == "data" else None)[0]
        for it, kind, axis in zip(text.xy, kinds, (ax.xaxis, ax.yaxis), strict=True)
    ]
    return Label(text, point, None)


def _pairs(ax: Axes, names: str, x: Any, y: Any) -> Floats:
    if x is None and y is None:
        return np.empty((0, 2))
    if x is None or y is None or len(x) != len(y):
        raise ValueError(f"{names} must both be given, with equal lengths")
    return np.column_stack([numbers(names, x, ax.xaxis), numbers(names, y, ax.yaxis)])


def _ways(only_move: str | Mapping[str, str] | None) -> frozenset[str]:
    if only_move is None or only_move == {}:
        return EVERY_WAY
    words = only_move if isinstance(only_move, str) else " ".join(only_move.values())
    found = re.findall("([xy])([+-]?)", words)
    return frozenset(axis + sign for axis, signs in found for sign in signs or "+-")


def _widen(view: View, labels: list[Label]) -> None:
    corners = np.reshape([label.home_box(view) for label in labels], (-1, 2))
    corners = np.vstack([corners, view.extents(view.ax.bbox).reshape(2, 2)])
    corners = corners[np.isfinite(corners).all(axis=1)]
    to_data = view.to_dots.inverted() + view.ax.transData.inverted()
    (left, bottom), (right, top) = to_data.transform([corners.min(axis=0), corners.max(axis=0)])
    view.ax.set(xlim=(left, right), ylim=(bottom, top))

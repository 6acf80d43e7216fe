"""`adjust_text`, with the arguments of the function of that name in adjustText."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.patches import FancyArrowPatch
from matplotlib.text import Annotation, Text
from numpy.typing import ArrayLike

from .._listener import warn
from ._arguments import artists, numbers
from ._ink import Floats
from ._label import Label, measured, show
from ._layout import Group, Layout
from ._placing import REACH, Placement, Problem, in_view, place
from ._scene import CLEARANCE, Scene, View
from ._sliding import slide

# Arguments of adjustText, old and new, that only steer its search.
_IGNORED = re.compile(
    r"force_\w+|expand_(points|objects|align)|explode_radius|pull_threshold|max_move|(time_|iter_)?lim"
    r"|precision|prevent_crossings|autoalign|[hv]a|avoid_(points|text)|text_from_(points|text)"
    r"|on_basemap|save_(steps|prefix|format)|add_step_numbers|draggable"
)
_EVERY_WAY = frozenset({"x+", "x-", "y+", "y-"})
# Where texts do not fit near their points, they may go this many times as far.
_FAR = 3


@dataclass
class _Rules:
    # The points and objects that the caller named.
    points: Floats
    objects: list[Any]
    avoid_self: bool
    ways: frozenset[str]
    expand: Floats
    stays_inside: bool
    min_arrow_len: float


class _TextGroup(Group):
    def __init__(self, labels: list[Label], rules: _Rules) -> None:
        super().__init__()
        self.labels = labels
        self.arrows: dict[Label, FancyArrowPatch] = {}
        self._rules = rules
        self._transform = labels[0].transform
        # Those that stood outside the frame in the call. Others that leave it are hidden.
        self._strays: set[Label] | None = None

    def leader_artists(self) -> Sequence[Artist]:
        return list(self.arrows.values())

    def lay_out(self, view: View, others: list[Artist], *, is_drawing: bool) -> None:
        rules, labels = self._rules, self.free_labels()
        points, sizes, font_size = measured(view, labels)
        frame = view.ax.bbox if rules.stays_inside else view.ax.figure.bbox
        named = view.to_dots.transform(self._transform.transform(rules.points))
        named = np.concatenate([named, points]) if rules.avoid_self else named
        named = named[np.isfinite(named).all(axis=1)]
        dots = np.column_stack([named, np.full(len(named), CLEARANCE)])
        scenes = [
            view.scene(frame, it, points) for it in ([*others, *rules.objects], rules.objects)
        ]
        whole, least = (replace(it, markers=np.concatenate([it.markers, dots])) for it in scenes)
        anchors = self._brought_in(labels, points, whole.frame, REACH * font_size)
        problem = Problem(anchors, sizes * rules.expand, font_size, {}, whole)
        homes = None
        if rules.ways != _EVERY_WAY or not rules.avoid_self:
            homes = np.array([label.home_box(view) for label in labels]).reshape(-1, 4)
            homes += np.hstack([sizes - problem.sizes, problem.sizes - sizes]) / 2
        placement = self.solved((problem, homes), lambda: self._place(problem, least, homes))

        show(view, labels, placement.boxes)
        to_axes = view.to_dots.inverted() + view.ax.transAxes.inverted()
        for arrow in self.arrows.values():
            arrow.set_visible(False)
        for label, point, box in zip(labels, points, placement.boxes, strict=True):
            if label not in self.arrows or not label.text.get_visible():
                continue
            end = point.clip(box[:2], box[2:])
            length = np.hypot(*(end - point)) / view.dots_per_pixel
            if length > 0 and length >= rules.min_arrow_len:
                self.arrows[label].set_positions(*map(tuple, to_axes.transform([end, point])))
                self.arrows[label].set_visible(True)

    def _brought_in(
        self, labels: list[Label], points: Floats, frame: Floats, reach: float
    ) -> Floats:
        """A text that was put beside its point may stand a little outside, and is still wanted."""
        nearest = points.clip(frame[:2], frame[2:])
        distances = np.hypot(*(points - nearest).T)
        if self._strays is None:
            outside = (labels[at] for at in np.flatnonzero(distances > 0))
            # matplotlib itself hides an annotation whose point is out of view.
            self._strays = {it for it in outside if not isinstance(it.text, Annotation)}
        is_stray = np.array([it in self._strays for it in labels], np.bool_)
        return np.where((is_stray & (distances <= reach))[:, None], nearest, points)

    def _place(self, problem: Problem, least: Scene, homes: Floats | None) -> Placement:
        """adjustText shows every text, so before one is hidden the rules are eased."""
        near, wanted = REACH * problem.font_size, in_view(problem).sum()
        easings = [(problem.scene, _FAR * near), (least, near)]
        # Only an arrow tells what a far text names.
        if not (self.arrows or any(_has_arrow(label.text) for label in self.labels)):
            easings.reverse()
        clean = []
        for scene, reach in [(problem.scene, near), *easings]:
            eased = replace(problem, scene=scene)
            if homes is None:
                found = place(eased, reach, {})
            else:
                found = slide(eased, homes, self._rules.ways, reach)
            if found.count() == wanted:
                return found
            # Covering what the caller did not name is only worth it to show them all.
            if scene is problem.scene:
                clean.append(found)
        return max(clean, key=Placement.count)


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
    again whenever the figure is drawn and has changed. Arguments that only tune adjustText's
    forces are ignored.

    Args:
        texts: Texts or annotations, which stand at the points that they name.
        x, y: More points to keep off.
        objects: More artists, or boxes in pixels, to keep off.
        target_x, target_y: The points that the texts name, if they stand elsewhere.
        avoid_self: If False, a text that is in nobody's way stays where it is.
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
    rules = _Rules(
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
            label.point = targets[at] if len(targets) else label.point
            labels.append(label)
            text.set_in_layout(text.get_in_layout() and not ensure_inside_axes)
    if not labels:
        return texts, []
    group = _TextGroup(labels, rules)
    style = {name: value for name, value in kwargs.items() if not _IGNORED.fullmatch(name)}
    for label in labels if arrowprops else []:
        if not _has_arrow(label.text):
            properties = {**style, **(arrowprops or {}), "transform": owner.transAxes}
            group.arrows[label] = FancyArrowPatch((0, 0), (0, 0.1), **properties)
            group.arrows[label].set_clip_on(ensure_inside_axes)
            owner.add_artist(group.arrows[label]).set_in_layout(False)
    if expand_axes:
        _widen(layout.view(), labels)
    layout.groups.append(group)
    layout.refresh(layout.view())
    if hidden := sum(
        1 for it in labels if it.text.get_text().strip() and not it.text.get_visible()
    ):
        warn(
            f"{hidden} of {len(texts)} texts are out of view or do not fit, and are hidden; "
            "a larger figure, a smaller font or wider limits show more"
        )
    return texts, [arrow for arrow in group.arrows.values() if arrow.get_visible()]


def _has_arrow(text: Text) -> bool:
    return isinstance(text, Annotation) and text.arrow_patch is not None


def _label(ax: Axes, text: Text) -> Label:
    if isinstance(text, Annotation):
        if text.xycoords == "data":
            return Label(text, _pairs(ax, "xy", *([it] for it in text.xy))[0], ax.transData)
        text.update_positions(Layout.of(ax).view().renderer)
    return Label(text, text.get_unitless_position(), text.get_transform())


def _pairs(ax: Axes, names: str, x: Any, y: Any) -> Floats:
    if x is None and y is None:
        return np.empty((0, 2))
    if x is None or y is None or len(x) != len(y):
        raise ValueError(f"{names} must both be given, with equal lengths")
    return np.column_stack([numbers(names, x, ax.xaxis), numbers(names, y, ax.yaxis)])


def _ways(only_move: str | Mapping[str, str] | None) -> frozenset[str]:
    if only_move is None or only_move == {}:
        return _EVERY_WAY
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

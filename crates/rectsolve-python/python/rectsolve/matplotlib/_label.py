"""The texts that a layout measures and moves."""

import copy
from collections import defaultdict
from collections.abc import Sequence
from typing import Any, TypeVar

import numpy as np
from matplotlib.text import Annotation, Text
from matplotlib.transforms import Transform

from ._ink import Floats
from ._scene import DOTS_PER_POINT, View, text_extent

# A text that is more pixels away than this is not measured where it stands, for rounding.
_REMOTE = 1e6

_Kind = TypeVar("_Kind")


class Label:
    """A text, and the point that it names in the coordinates of `transform`.

    With no transform, the text is an annotation, and the point is in its `xycoords`.
    """

    def __init__(self, text: Text, point: Any, transform: Transform | None) -> None:
        self.text = text
        self.point = point
        self.transform = transform
        # Where the text stood at first, in its own coordinates.
        self.home = text.get_unitless_position()
        self._is_free = True
        self._state = self._current_state()
        self._was_shown = False
        self._measured_for: object = None
        self._extents: Floats = np.zeros(4)

    def is_free(self) -> bool:
        """False once the user has moved, hidden or removed the text, which then stays as it is."""
        self._is_free = self._is_free and self._state == self._current_state()
        return self._is_free

    def release(self) -> None:
        """Leaves the text as it is from now on."""
        self._is_free = False

    def handed_over(self) -> "Label":
        """A label that takes the text over from this one."""
        heir = copy.copy(self)
        self.release()
        return heir

    def home_box(self, view: View) -> Floats:
        """The text's box if it stood at home."""
        home: Floats = view.to_dots.transform(self._pixels(view, self.home))
        return self.extents(view) + np.tile(home, 2)

    def point_in(self, view: View) -> Floats:
        """In pixels."""
        text: Any = self.text
        # An annotation's own coordinates may count points, which depend on the resolution.
        transform = self.transform or text._get_xy_transform(view.renderer, text.xycoords)
        return np.asarray(transform.transform(self.point), np.float64)

    def look(self) -> object:
        """All that decides the text's box, but for the renderer."""
        text: Any = self.text
        font = (hash(text.get_fontproperties()), text.get_usetex(), text.get_parse_math())
        shape = (text.get_rotation(), text.get_rotation_mode(), text._linespacing)
        look = (text.get_text(), font, shape, id(text.get_bbox_patch()))
        return look, text.get_horizontalalignment(), text.get_verticalalignment()

    def extents(self, view: View) -> Floats:
        """The text's box in dots, counted from the text's position."""
        text, key = self.text, (self.look(), type(view.renderer), view.dots_per_pixel)
        if key != self._measured_for:
            self._extents = self._measure(view) if text.get_text().strip() else np.zeros(4)
            self._measured_for = key
        return self._extents

    def own_transform(self, view: View) -> Transform:
        if isinstance(self.text, Annotation):
            self.text.update_positions(view.renderer)
        return self.text.get_transform()

    def show_at(self, x: float, y: float) -> None:
        if (x, y) != self.text.get_position():
            self.text.set_position((x, y))
        self.set_visible(True)

    def hide(self) -> None:
        """Until `restore`, or the next layout."""
        self._was_shown = self.text.get_visible()
        self.set_visible(False)

    def restore(self) -> None:
        self.set_visible(self._was_shown)

    def set_visible(self, is_visible: bool) -> None:
        if is_visible != self.text.get_visible():
            self.text.set_visible(is_visible)
        self._state = self._current_state()

    def _measure(self, view: View) -> Floats:
        self.set_visible(True)
        x, y = origin = self._pixels(view, self.text.get_unitless_position())
        # Its position may be nowhere, as on a log axis, and near an edge it may wrap.
        if not abs(x) + abs(y) < _REMOTE or self.text.get_wrap():
            center = view.ax.transAxes.transform((0.5, 0.5))
            self.show_at(*self.own_transform(view).inverted().transform(center).tolist())
            origin = self._pixels(view, self.text.get_unitless_position())
        corners: Floats = text_extent(self.text, view.renderer).get_points() - origin
        return corners.ravel() * view.dots_per_pixel

    def _pixels(self, view: View, position: Any) -> Floats:
        return self.own_transform(view).transform(position)

    def _current_state(self) -> tuple[str, bool, bool]:
        # As text, since a position may be NaN.
        return repr(self.text.get_position()), self.text.get_visible(), self.text.axes is None


def points_of(view: View, labels: Sequence[Label]) -> Floats:
    """In dots."""
    points = np.array([label.point for label in labels], np.float64).reshape(-1, 2)
    for transform, rows in _by_transform([label.transform for label in labels]):
        if transform is None:
            points[rows] = [labels[at].point_in(view) for at in rows]
        else:
            points[rows] = transform.transform(points[rows])
    return np.asarray(view.to_dots.transform(points))


def measured(view: View, labels: Sequence[Label]) -> tuple[Floats, float]:
    """Hides the labels. Gives their sizes, and their usual font size."""
    extents = np.reshape([label.extents(view) for label in labels], (-1, 4))
    for label in labels:
        label.set_visible(False)
    return extents[:, 2:] - extents[:, :2], font_size_of(labels)


def font_size_of(labels: Sequence[Label]) -> float:
    """The usual one, in dots."""
    return (
        float(np.median([float(it.text.get_fontsize()) for it in labels] or [1])) * DOTS_PER_POINT
    )


def show(view: View, labels: Sequence[Label], boxes: Floats) -> None:
    """Centers each of the `measured` labels in its box, unless that is NaN."""
    rows = np.flatnonzero(np.isfinite(boxes[:, 0]))
    labels = [labels[at] for at in rows.tolist()]
    shifts = boxes[rows] - np.reshape([label._extents for label in labels], (-1, 4))
    positions = view.to_dots.inverted().transform((shifts[:, :2] + shifts[:, 2:]) / 2)
    for transform, members in _by_transform([label.own_transform(view) for label in labels]):
        positions[members] = transform.inverted().transform(positions[members])
    # Beside the globe of a map there are no coordinates.
    for at in np.flatnonzero(np.isfinite(positions).all(axis=1)):
        labels[at].show_at(*positions[at].tolist())


def _by_transform(transforms: Sequence[_Kind]) -> list[tuple[_Kind, list[int]]]:
    """Each transform with its rows, since one takes as long for a point as for thousands."""
    found = defaultdict(list)
    for at, transform in enumerate(transforms):
        found[id(transform)].append(at)
    return [(transforms[rows[0]], rows) for rows in found.values()]

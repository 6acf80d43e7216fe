"""One Text that a layout moves."""

import copy
from typing import Any

import numpy as np
from matplotlib.text import Annotation, Text
from matplotlib.transforms import Transform

from .._values import as_array
from ._ink import Floats
from ._scene import View, text_extent


class Label:
    """A text, and the point that it names in the coordinates of `transform`."""

    def __init__(self, text: Text, point: Any, transform: Transform) -> None:
        self.text = text
        self.point = point
        self.transform = transform
        # Where the text stood at first, in its own coordinates.
        self.home = text.get_unitless_position()
        self._is_free = True
        self._state = self._current_state()
        self._measured_for: object = None
        # The text's box in dots, counted from the text's position.
        self._extents: Floats = np.zeros(4)

    def is_free(self) -> bool:
        """False once the user has moved, hidden or removed the text, which then stays as it is."""
        self._is_free = self._is_free and self._state == self._current_state()
        return self._is_free

    def handed_over(self) -> "Label":
        """A label that takes the text over from this one."""
        heir = copy.copy(self)
        self._is_free = False
        return heir

    def home_box(self, view: View) -> Floats:
        """The text's box if it stood at home."""
        self.size(view)
        return self._extents + self._corners_at(view, self.home)

    def size(self, view: View) -> Floats:
        text = self.text
        font = hash(text.get_fontproperties())
        look = (text.get_text(), font, text.get_rotation(), id(text.get_bbox_patch()))
        alignment = (text.get_horizontalalignment(), text.get_verticalalignment())
        key = (look, alignment, type(view.renderer), view.dots_per_pixel)
        if key != self._measured_for:
            self._measured_for = key
            self._extents = self._measure(view) if text.get_text().strip() else np.zeros(4)
        return self._extents[2:] - self._extents[:2]

    def show(self, view: View, box: Floats) -> None:
        """Centers the text in `box`, or hides it if that is NaN."""
        if np.isnan(box[0]):
            self.hide()
        else:
            shift = box - self._extents
            self._move(view, view.to_dots.inverted().transform((shift[:2] + shift[2:]) / 2))

    def hide(self) -> None:
        self.text.set_visible(False)
        self._state = self._current_state()

    def _measure(self, view: View) -> Floats:
        # Its own point may be nowhere, as on a log axis.
        self._move(view, view.ax.transAxes.transform((0.5, 0.5)))
        box = view.extents(text_extent(self.text, view.renderer))
        return box - self._corners_at(view, self.text.get_unitless_position())

    def _own_transform(self, view: View) -> Transform:
        if isinstance(self.text, Annotation):
            self.text.update_positions(view.renderer)
        return self.text.get_transform()

    def _corners_at(self, view: View, position: Any) -> Floats:
        """A position of the text as a box of no size, in dots."""
        return np.tile(view.to_dots.transform(self._own_transform(view).transform(position)), 2)

    def _move(self, view: View, pixels: Any) -> None:
        x, y = self._own_transform(view).inverted().transform(pixels).tolist()
        self.text.set_position((x, y))
        self.text.set_visible(True)
        self._state = self._current_state()

    def _current_state(self) -> tuple[str, bool, bool]:
        # As text, since a position may be NaN.
        return repr(self.text.get_position()), self.text.get_visible(), self.text.axes is None


def in_units(axis: Any, values: Any) -> Any:
    """Dates and categories as the axis counts them."""
    values = as_array(values if hasattr(values, "__len__") else list(values))
    axis.update_units(values)
    return axis.convert_units(values)

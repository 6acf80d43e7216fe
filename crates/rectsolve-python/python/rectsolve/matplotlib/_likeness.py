"""Tells a figure that has changed from one that is only drawn in another format or resolution."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from ._ink import Floats
from ._label import Label
from ._scene import Scene, View

# In dots: the drift of a layout engine from draw to draw, and that of ink between renderers.
_DRIFT = 0.25
_INK = 1.5
# Renderers measure texts differently, so legends and axes differ in size by up to this share.
_SIZE = 0.03


class Likeness:
    """All that a layout rests on. Places are fractions of the axes, which no renderer changes."""

    def __init__(self, view: View, labels: Sequence[Label], points: Floats, scene: Scene) -> None:
        ax: Any = view.ax
        figure = ax.figure.figure
        # Unlike the figure's own size, this holds while `bbox_inches="tight"` crops it.
        size = np.diff(figure.transFigure.transform([(0, 0), (1, 1)]), axis=0) / figure.dpi
        looks = [(label.text, label.look()) for label in labels]
        self._facts = (looks, size.round(4).tolist(), ax.viewLim.bounds)
        self._medium: object = (type(view.renderer), figure.dpi)
        self._has_engine = figure.get_layout_engine() is not None
        self._size = np.maximum(view.extents(ax.bbox)[2:], 1e-9)
        self._places = np.concatenate([points, scene.trace[:, :2]]) / self._size
        self._widths = scene.trace[:, 2]
        self._corners = scene.all_boxes.reshape(-1, 2) / self._size

    def fits(self, later: "Likeness") -> bool:
        """Whether a layout for this figure will do for the `later` one."""
        # An engine starts from its last result, so another medium leaves its mark for good.
        if self._medium != later._medium:
            self._medium = None
        drift, ink = _DRIFT / self._size, _INK / self._size
        limits: tuple[Any, Any, Any]
        if self._medium is not None:
            limits = (_DRIFT, drift, drift)
        else:
            size = _SIZE * self._size if self._has_engine or later._has_engine else _DRIFT
            limits = (size, ink, ink + _SIZE)
        pairs = [(self._size, later._size), (self._places, later._places)]
        pairs += [(self._corners, later._corners), (self._widths, later._widths)]
        return self._facts == later._facts and all(
            old.shape == new.shape and _is_close(old, new, limit)
            for (old, new), limit in zip(pairs, (*limits, 0.01), strict=True)
        )


def _is_close(old: Floats, new: Floats, limit: Any) -> bool:
    # NumPy 1 takes no limit for each axis in `isclose`.
    with np.errstate(invalid="ignore"):
        is_near = np.abs(old - new) <= limit + 1e-6 * np.abs(old)
    is_same = (old == new) | (np.isnan(old) & np.isnan(new))
    return bool(((is_near & np.isfinite(old)) | is_same).all())

"""The arrows that `adjust_text` draws from its texts to their points."""

from collections.abc import Mapping
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import ArrowStyle, FancyArrowPatch

from ._ink import Floats
from ._scene import DOTS_PER_POINT, View

# What `annotate` takes in place of an `arrowstyle`, with its defaults. Lengths are in points.
_PLAIN = {"width": 4.0, "headwidth": 12.0, "headlength": 12.0, "shrink": 0.0, "frac": 0.0}


class Arrow:
    def __init__(self, ax: Axes, properties: Mapping[str, Any], *, is_clipped: bool) -> None:
        style = {key: it for key, it in properties.items() if key not in (*_PLAIN, "relpos")}
        self._shrink: float | None = None
        if "arrowstyle" not in style and properties.keys() & _PLAIN.keys():
            sizes = {key: properties.get(key, it) for key, it in _PLAIN.items()}
            shape = ArrowStyle.Simple(sizes["headlength"], sizes["headwidth"], sizes["width"])
            style |= {"arrowstyle": shape, "mutation_scale": 1}
            self._shrink = sizes["shrink"]
        style["transform"] = ax.transAxes
        self.patch = FancyArrowPatch((0, 0), (0, 0.1), **style)
        self.patch.set_clip_on(is_clipped)
        ax.add_artist(self.patch).set_in_layout(False)
        self._is_shown = self.patch.get_visible()

    def is_dismissed(self) -> bool:
        """Whether the user has hidden or removed it."""
        return self.patch.axes is None or (self._is_shown and not self.patch.get_visible())

    def is_shown(self) -> bool:
        return self._is_shown

    def hide(self) -> None:
        self._is_shown = False
        self.patch.set_visible(False)

    def show(self, view: View, tail: Floats, tip: Floats) -> None:
        to_axes = view.to_dots.inverted() + view.ax.transAxes.inverted()
        self.patch.set_positions(*map(tuple, to_axes.transform([tail, tip])))
        if self._shrink is not None:
            patch: Any = self.patch
            patch.shrinkA = patch.shrinkB = self._shrink * np.hypot(*(tip - tail)) / DOTS_PER_POINT
        self._is_shown = True
        self.patch.set_visible(True)

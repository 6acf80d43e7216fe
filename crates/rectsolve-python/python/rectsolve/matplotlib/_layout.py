"""Keeps labels right as a figure changes, by looking at it again before each draw."""

import itertools
from abc import ABC, abstractmethod
from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.backend_bases import RendererBase

from ._ink import Floats
from ._label import Label, points_of
from ._likeness import Likeness
from ._scene import Scene, View, artists_over

_SERIALS = itertools.count()


class Group(ABC):
    """Labels that are placed together."""

    def __init__(self) -> None:
        self.labels: list[Label] = []
        self._likeness: Likeness | None = None

    @abstractmethod
    def leader_artists(self) -> Sequence[Artist]: ...

    @abstractmethod
    def scene(self, view: View, others: list[Artist], points: Floats) -> Scene:
        """What the labels of `points` keep off, among `others` and what the caller named."""

    @abstractmethod
    def lay_out(self, view: View, points: Floats, scene: Scene, *, is_drawing: bool) -> None:
        """Moves the labels, all of which are free, and shows those that fit."""

    def points(self, view: View) -> Floats:
        """What each label names, in dots."""
        return points_of(view, self.labels)

    def free_labels(self) -> list[Label]:
        return [label for label in self.labels if label.is_free()]

    def forget(self, labels: Sequence[Label]) -> None:  # noqa: B027
        """Leaves the leaders of these labels, which are no longer free, as they are."""

    def refresh(self, view: View, others: list[Artist], *, is_drawing: bool) -> None:
        """Lays the hidden labels out anew if the figure has changed, and else shows them again."""
        self.labels = self.free_labels()
        points = self.points(view)
        scene = self.scene(view, others, points)
        likeness = Likeness(view, self.labels, points, scene)
        if self._likeness is not None and self._likeness.fits(likeness):
            for label in self.labels:
                label.restore()
        else:
            self._likeness = None
            self.lay_out(view, points, scene, is_drawing=is_drawing)
            self._likeness = likeness

    def __getstate__(self) -> dict[str, Any]:
        """A copy of the figure has other artists, and is laid out for itself."""
        return {**vars(self), "_likeness": None}


class Layout(Artist):
    """Draws nothing, but is drawn before all else in its axes, when every size is known."""

    zorder = -np.inf

    def __init__(self, ax: Axes) -> None:
        super().__init__()
        self.groups: list[Group] = []
        self._ax = ax
        self._serial = next(_SERIALS)
        self.set_in_layout(False)
        ax.add_artist(self)

    @classmethod
    def of(cls, ax: Axes) -> "Layout":
        if not isinstance(ax, Axes) or ax.name == "3d":
            raise TypeError(f"ax must be a two-dimensional Axes, not {type(ax).__name__}")
        return next((it for it in ax.artists if isinstance(it, cls)), None) or cls(ax)

    def view(self, *, has_new_margins: bool = False) -> View:
        """The axes as they would be drawn now."""
        ax = self._ax
        figure: Any = ax.figure.figure
        engine, cell = figure.get_layout_engine(), ax.get_subplotspec()
        # A layout engine is slow, so it is run only if it has yet to move the axes.
        is_unmoved = cell and np.allclose(cell.get_position(figure), ax.get_position(True))
        if engine and (is_unmoved or has_new_margins):
            engine.execute(figure)
        ax.get_xlim()  # Applies pending autoscaling.
        renderer = figure._get_renderer()
        for axes in [ax, *ax.child_axes]:
            locator: Any = axes.get_axes_locator()
            axes.apply_aspect(locator(axes, renderer) if locator else None)
        return View(ax, renderer)

    def draw(self, renderer: RendererBase) -> None:
        self.refresh(View(self._ax, renderer), is_drawing=True)
        self.stale = False

    def refresh(self, view: View, *, is_drawing: bool = False) -> None:
        """Each group keeps off those before it, which those of earlier twin axes are too."""
        layouts = sorted(self._twins(), key=lambda it: it._serial)
        groups = [(layout, group) for layout in layouts for group in layout.groups]
        own = [
            {*group.leader_artists(), *(label.text for label in group.free_labels())}
            for _, group in groups
        ]
        due = [(layout, group) for layout, group in groups if layout._serial <= self._serial]
        # A legend looks for its best place among the texts. Where it is best without ours,
        # and they keep off it, it is best with them too.
        for _, group in due:
            for label in group.free_labels():
                label.hide()
        for at, (layout, group) in enumerate(due):
            skipped = set[Artist]().union(*own[at:])
            over = artists_over(layout._ax)
            others = [it for it in over if not (it in skipped or isinstance(it, Layout))]
            its_view = view if layout is self else View(layout._ax, view.renderer)
            try:
                group.refresh(its_view, others, is_drawing=is_drawing)
            except Exception:
                for _, waiting in due[at:]:
                    waiting._likeness = None
                raise
        # An animation may add and remove labels for each of its frames.
        self.groups = [group for group in self.groups if group.free_labels()]

    def _twins(self) -> list["Layout"]:
        """The layouts of all axes that lie where this one's does."""
        figure: Any = self._ax.figure
        twins = (it for it in figure.figure.axes if it is not self._ax and it.get_visible())
        twins = (it for it in twins if np.allclose(it.bbox.bounds, self._ax.bbox.bounds))
        return [self, *(it for ax in twins for it in ax.artists if isinstance(it, Layout))]

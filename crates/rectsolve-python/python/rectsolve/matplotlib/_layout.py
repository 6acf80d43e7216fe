"""Keeps labels right as a figure changes, by looking at it again before each draw."""

import hashlib
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator, Sequence
from dataclasses import is_dataclass
from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.backend_bases import RendererBase

from ._label import Label
from ._placing import Placement
from ._scene import View, artists_over


class Group(ABC):
    """Labels that are placed together."""

    def __init__(self) -> None:
        self.labels: list[Label] = []
        self._digest = b""
        self._placement: Placement | None = None

    @abstractmethod
    def leader_artists(self) -> Sequence[Artist]: ...

    @abstractmethod
    def lay_out(self, view: View, others: list[Artist], *, is_drawing: bool) -> None:
        """Moves the labels that are free, keeping them off `others`."""

    def free_labels(self) -> list[Label]:
        return [label for label in self.labels if label.is_free()]

    def solved(self, question: object, solve: Callable[[], Placement]) -> Placement:
        """The answer to the last question, if this one is the same."""
        digest = hashlib.blake2b(b"|".join(_pieces(question))).digest()
        if self._placement is None or digest != self._digest:
            self._placement, self._digest = solve(), digest
        return self._placement


class Layout(Artist):
    """Draws nothing, but is drawn before all else in its axes, when every size is known."""

    zorder = -np.inf

    def __init__(self, ax: Axes) -> None:
        super().__init__()
        self.groups: list[Group] = []
        self._ax = ax
        self.set_in_layout(False)
        ax.add_artist(self)

    @classmethod
    def of(cls, ax: Axes) -> "Layout":
        if not isinstance(ax, Axes) or ax.name == "3d":
            raise TypeError(f"ax must be a two-dimensional Axes, not {type(ax).__name__}")
        return next((it for it in ax.artists if isinstance(it, cls)), None) or cls(ax)

    def view(self) -> View:
        """The axes as they would be drawn now."""
        ax = self._ax
        figure: Any = ax.figure.figure
        engine, cell = figure.get_layout_engine(), ax.get_subplotspec()
        # A layout engine is slow, so it is run only if it has yet to move the axes.
        if engine and cell and np.allclose(cell.get_position(figure), ax.get_position(True)):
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
        """Each group keeps off those before it."""
        waiting = [
            {*group.leader_artists(), *(label.text for label in group.free_labels())}
            for group in self.groups
        ]
        for at, group in enumerate(self.groups):
            # A legend looks for its best place among the texts. Where it is best without ours,
            # and they keep off it, it is best with them too.
            for label in group.free_labels():
                label.set_visible(False)
            waiting[at] = set[Artist]().union(*waiting[at:])
        for group, skipped in zip(self.groups, waiting, strict=True):
            others = [
                it for it in artists_over(self._ax) if not (it in skipped or isinstance(it, Layout))
            ]
            group.lay_out(view, others, is_drawing=is_drawing)
        # An animation may add and remove labels for each of its frames.
        self.groups = [group for group in self.groups if group.free_labels()]


def _pieces(value: object) -> Iterator[bytes]:
    """Bytes that differ for different questions, but not for the noise of a shifted axes."""
    if isinstance(value, np.ndarray) and value.dtype.kind == "f":
        yield (np.round(value, 4) + 0.0).tobytes()
    elif is_dataclass(value) or isinstance(value, list | tuple):
        for item in value if isinstance(value, list | tuple) else vars(value).values():
            yield from _pieces(item)
    elif isinstance(value, dict):
        yield repr({key: np.asarray(it).tolist() for key, it in value.items()}).encode()
    else:
        yield repr(value).encode()

"""What the functions that make labels return."""

from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.collections import LineCollection
from matplotlib.text import Text
from numpy.typing import NDArray

from ._label import Label
from ._layout import Layout


class PointLabels:
    """The labels of one call, as they were last laid out.

    Attributes:
        artists: Every Text, also those that are hidden for want of room.
        leaders: The leader lines.
    """

    def __init__(self, artists: list[Text], leaders: LineCollection) -> None:
        self.artists = artists
        self.leaders = leaders
        self._labels: list[Label] = []
        # What keeps a margin of the figure free for them.
        self._spacers: list[Artist] = []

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

    def freeze(self) -> None:
        """Lays the labels out one last time, so that they can be edited by hand from then on."""
        ax: Any = self.leaders.axes
        if ax is None:
            return
        layout = Layout.of(ax)
        layout.refresh(layout.view(), is_drawing=True)
        for label in self._labels:
            label.release()
        # The texts now stay with the data, and so must their leaders.
        to_data = self.leaders.get_transform() + ax.transData.inverted()
        lines = [to_data.transform(it) for it in self.leaders.get_segments() if len(it)]
        if all(np.isfinite(it).all() for it in lines):
            self.leaders.set_transform(ax.transData)
            self.leaders.set_segments(lines)
        for group in layout.groups:
            group.forget(self._labels)

    def remove(self) -> None:
        """Takes the labels and their leaders out of the axes."""
        for artist in [*self.artists, self.leaders, *self._spacers]:
            if artist.axes is not None:
                artist.remove()

    def __repr__(self) -> str:
        return f"<PointLabels: labeled {self.mask.sum()} of {len(self.artists)} points>"

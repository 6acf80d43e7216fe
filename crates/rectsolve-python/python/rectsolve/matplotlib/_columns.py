"""Names in flush columns, beside what is drawn."""

from abc import abstractmethod
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.collections import LineCollection
from matplotlib.transforms import Bbox

from ._ink import Floats
from ._label import Label, font_size_of, measured, show
from ._layout import Layout
from ._making import MadeGroup, Order, Rules
from ._placing import Problem
from ._result import PointLabels
from ._scene import Scene, View

# In font sizes: the gap before a column without leaders, and a leader's own gaps.
_GAP = 0.35
CLEAR = 0.25


class ColumnGroup(MadeGroup):
    """Each label names an artist, and stands in the column on one side."""

    # In font sizes, the gap before a column with leaders.
    leader_gap = 1.8

    def __init__(self, rules: Rules, named: list[Any]) -> None:
        super().__init__(rules)
        self._given = named
        self._named: dict[Label, Any] = {}
        # In dots, how wide the widest name on the left and on the right is, with its gap.
        self.widths = np.zeros(2)

    def add(
        self, labels: list[Label], columns: Mapping[str, Floats], lines: LineCollection
    ) -> None:
        super().add(labels, columns, lines)
        self._named = dict(zip(labels, self._given, strict=True))

    def named(self) -> list[Any]:
        return [self._named[label] for label in self.labels]

    @abstractmethod
    def sides(self, view: View, points: Floats) -> Floats:
        """For each label, 1 for the right and -1 for the left."""

    @abstractmethod
    def edge(self, view: View, points: Floats, side: int, width: float) -> float:
        """The x beyond which the column of `points` stands, if it is so wide."""

    @abstractmethod
    def leaders(self, view: View, rows: Any, points: Floats, ends: Floats) -> dict[int, Floats]:
        """The lines from those `points` to the `ends` of the labels in these `rows`."""

    def reach(self, view: View) -> Floats:
        """The least and the greatest x that the columns need."""
        points, bounds = self.points(view), view.extents(view.ax.bbox)[::2]
        sides, gap = self.sides(view, points), self.leader_gap * font_size_of(self.labels)
        for at, side in enumerate((-1, 1)):
            if len(rows := np.flatnonzero((sides == side) & np.isfinite(points).all(axis=1))):
                if not self.widths[at]:
                    extents = np.array([self.labels[it].extents(view) for it in rows])
                    self.widths[at] = 1.05 * (extents[:, 2] - extents[:, 0]).max() + gap
                end = self.edge(view, points[rows], side, self.widths[at]) + side * self.widths[at]
                bounds[at] = side * max(side * bounds[at], side * end)
        return bounds

    def scene(self, view: View, others: list[Artist], points: Floats) -> Scene:
        figure: Any = view.ax.figure
        avoid = others if self.rules.avoid is None else self.rules.avoid
        scene = view.scene(figure.bbox, avoid, points)
        # A column stands clear of the data, and may cross the frame of the axes.
        is_named = self.rules.avoid is not None
        return scene if is_named else replace(scene, markers=np.empty((0, 3)), outlines=[])

    def lay_out(self, view: View, points: Floats, scene: Scene, *, is_drawing: bool) -> None:
        sizes, font_size = measured(view, self.labels)
        boxes, sides = np.full((len(points), 4), np.nan), self.sides(view, points)
        lines: dict[int, Floats] = {}
        for side in -1, 1:
            is_here = (sides == side) & np.isfinite(points).all(axis=1) & (sizes > 0).all(axis=1)
            if not len(rows := np.flatnonzero(is_here)):
                continue
            width = self.widths[(side + 1) // 2] = (
                1.05 * sizes[rows, 0].max() + self.leader_gap * font_size
            )
            edge = self.edge(view, points[rows], side, width)
            own = Problem(points, sizes * is_here[:, None], font_size, self.columns(), scene)
            for gap in _GAP, self.leader_gap:
                found = self._column(view, own, side, edge + side * gap * font_size, is_drawing)[
                    rows
                ]
                ends = np.column_stack([found[:, 1 - side], found[:, 1::2].mean(axis=1)])
                ends[:, 0] -= side * CLEAR * font_size
                led = self.leaders(view, rows, points[rows], ends)
                if not led:
                    break
            boxes[rows], lines = found, lines | led
        show(view, self.labels, boxes)
        self.lead(view, lines)

    def _column(
        self, view: View, problem: Problem, side: int, x: float, is_drawing: bool
    ) -> Floats:
        """It keeps beside the axes if all fit there, and else takes the figure's whole height."""
        whole, wanted = problem.scene.frame, (problem.sizes > 0).all(axis=1)
        beside = view.extents(view.ax.bbox) + problem.font_size * np.array([0, -0.6, 0, 0.6])
        beside = np.array([whole[0], max(whole[1], beside[1]), whole[2], min(whole[3], beside[3])])
        # Where the figure is too narrow, the column comes as far in as it must.
        widest = problem.sizes[:, 0].max() + problem.font_size / 2
        x = min(x, whole[2] - widest) if side > 0 else max(x, whole[0] + widest)
        points = np.column_stack(
            [
                np.full(len(problem.points), x - side * _GAP * problem.font_size),
                problem.points[:, 1],
            ]
        )
        settings = {"stack": "right" if side > 0 else "left"}
        for frame in beside, whole:
            attempt = replace(problem, points=points, scene=replace(problem.scene, frame=frame))
            try:
                placement = self.place(
                    attempt, is_drawing=is_drawing and frame is whole, **settings
                )
            except ValueError:
                if frame is whole:
                    raise
                continue
            if placement.count() == wanted.sum():
                break
        return placement.boxes


class _Spacer(Artist):
    """Draws nothing, but tells layout engines and `bbox_inches="tight"` of the columns' room."""

    def __init__(self, group: ColumnGroup) -> None:
        super().__init__()
        self._group = group
        self._overhang = np.zeros(2)
        self.set_clip_on(False)

    def get_tightbbox(self, renderer: Any = None) -> Bbox:
        ax: Any = self.axes
        view = View(ax, renderer or ax.figure.figure._get_renderer())
        bounds = view.extents(ax.bbox)
        if self._group.free_labels():
            self._overhang = self._group.reach(view) - bounds[::2]
        bounds[::2] += self._overhang
        return Bbox(view.to_dots.inverted().transform(bounds.reshape(2, 2)))

    def make_room(self) -> None:
        """With no engine to do it, narrows the axes until the columns are in the figure."""
        ax: Any = self.axes
        if ax.figure.figure.get_layout_engine() is None and ax.get_subplotspec() is not None:
            for _ in range(3):
                needed = self.get_tightbbox().transformed(ax.figure.transSubfigure.inverted())
                left, bottom, width, height = ax.get_position(original=True).bounds
                cuts = max(0.005 - needed.x0, 0), max(needed.x1 - 0.995, 0)
                if 0 < sum(cuts) < width / 2:
                    ax._set_position([left + cuts[0], bottom, width - sum(cuts), height])


def fill_columns(order: Order, group: ColumnGroup) -> PointLabels:
    spacer = _Spacer(group)
    result = order.fill(group, spacer)
    spacer.make_room()
    layout = Layout.of(order.ax)
    layout.refresh(layout.view())
    return result

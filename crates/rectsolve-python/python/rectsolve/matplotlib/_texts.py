"""Lays out texts that the caller has made, as `adjust_text` asks."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.text import Annotation, Text

from ._arrows import Arrow
from ._ink import Floats
from ._label import Label, measured, show
from ._layout import Group
from ._placing import REACH, Placement, Problem, in_view, place
from ._scene import CLEARANCE, Scene, View
from ._sliding import slide

EVERY_WAY = frozenset({"x+", "x-", "y+", "y-"})
# Where texts do not fit near their points, they may go this many times as far.
_FAR = 3


@dataclass
class TextRules:
    # The points and objects that the caller named.
    points: Floats
    objects: list[Any]
    avoid_self: bool
    ways: frozenset[str]
    expand: Floats
    stays_inside: bool
    min_arrow_len: float

    def slides(self) -> bool:
        """Whether texts start from where they stand, and not from their points."""
        return self.ways != EVERY_WAY or not self.avoid_self


def has_arrow(text: Text) -> bool:
    return isinstance(text, Annotation) and text.arrow_patch is not None


class TextGroup(Group):
    def __init__(self, labels: list[Label], rules: TextRules) -> None:
        super().__init__()
        self.labels = labels
        self.arrows: dict[Label, Arrow] = {}
        self._rules = rules
        self._transform = labels[0].transform
        # Those that stood outside the frame in the call. Others that leave it are hidden.
        self._strays: set[Label] | None = None

    def leader_artists(self) -> Sequence[Artist]:
        return [arrow.patch for arrow in self.arrows.values()]

    def scene(self, view: View, others: list[Artist], points: Floats) -> Scene:
        return self._with_named(view, others, points)

    def _with_named(self, view: View, others: list[Artist], points: Floats) -> Scene:
        rules = self._rules
        frame = view.ax.bbox if rules.stays_inside else view.ax.figure.bbox
        to_pixels = self._transform or view.ax.transData
        named = view.to_dots.transform(to_pixels.transform(rules.points))
        named = np.concatenate([named, points]) if rules.avoid_self else named
        named = named[np.isfinite(named).all(axis=1)]
        dots = np.column_stack([named, np.full(len(named), CLEARANCE)])
        scene = view.scene(frame, [*others, *rules.objects], points)
        return replace(scene, markers=np.concatenate([scene.markers, dots]))

    def lay_out(self, view: View, points: Floats, scene: Scene, *, is_drawing: bool) -> None:
        rules, labels = self._rules, self.labels
        sizes, font_size = measured(view, labels)
        anchors = self._brought_in(labels, points, scene.frame, REACH * font_size)
        problem = Problem(anchors, sizes * rules.expand, font_size, {}, scene)
        least, margins = self._with_named(view, [], points), (problem.sizes - sizes) / 2
        if rules.slides():
            homes = np.array([label.home_box(view) for label in labels]).reshape(-1, 4)
            boxes = self._slide(problem, least, homes + np.hstack([-margins, margins])).boxes
        else:
            boxes = self._eased(problem, least, None).boxes
        show(view, labels, boxes)
        self._point(view, points, boxes + np.hstack([margins, -margins]))

    def _point(self, view: View, points: Floats, boxes: Floats) -> None:
        """Draws the arrows. One who has hidden all that showed wants no others either."""
        shown = [arrow for arrow in self.arrows.values() if arrow.is_shown()]
        wants_none = bool(shown) and all(arrow.is_dismissed() for arrow in shown)
        self.arrows = {
            label: it for label, it in self.arrows.items() if not (wants_none or it.is_dismissed())
        }
        for arrow in self.arrows.values():
            arrow.hide()
        for label, point, box in zip(self.labels, points, boxes, strict=True):
            if label in self.arrows and label.text.get_visible():
                end = point.clip(box[:2], box[2:])
                length = np.hypot(*(end - point)) / view.dots_per_pixel
                if length > 0 and length >= self._rules.min_arrow_len:
                    self.arrows[label].show(view, end, point)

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

    def _slide(self, problem: Problem, least: Scene, homes: Floats) -> Placement:
        """Without `avoid_self`, a text that only lies on what it names stays there."""
        rules, near = self._rules, REACH * problem.font_size
        is_on_a_line = len({way[0] for way in rules.ways}) == 1
        plain = slide(
            replace(problem, scene=least), homes, rules.ways, np.inf if is_on_a_line else near
        )
        shifts = np.abs(plain.boxes - homes).max(axis=1, initial=0)
        stays = (shifts < 1e-3) & (not rules.avoid_self)
        kept = homes[stays] + CLEARANCE * np.array([-1, -1, 1, 1])
        whole, least = (
            replace(it, boxes=np.concatenate([it.boxes, kept])) for it in (problem.scene, least)
        )
        others = replace(problem, sizes=problem.sizes * ~stays[:, None], scene=whole)
        if is_on_a_line:
            # On one line there is no way around, so keeping clear of all may lead far astray.
            found = slide(others, homes, rules.ways, np.inf)
            farthest = np.nan_to_num(np.abs(found.boxes - homes)).max(initial=0)
            if farthest > np.nan_to_num(shifts).max(initial=0) + near:
                return plain
        else:
            found = self._eased(others, least, homes)
        found.boxes[stays] = homes[stays]
        is_whole = plain.count() == in_view(problem).sum()
        return plain if is_whole and plain.count() > found.count() else found

    def _eased(self, problem: Problem, least: Scene, homes: Floats | None) -> Placement:
        """adjustText shows every text, so before one is hidden the rules are eased."""
        near, wanted = REACH * problem.font_size, in_view(problem).sum()
        easings = [(problem.scene, _FAR * near), (least, near)]
        # Only an arrow tells what a far text names.
        if not (self.arrows or any(has_arrow(label.text) for label in self.labels)):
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

"""What labels must keep off. Lengths are in dots: hundredths of an inch, with y up."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.backend_bases import RendererBase
from matplotlib.collections import PolyCollection, PolyQuadMesh, QuadMesh
from matplotlib.image import AxesImage
from matplotlib.legend import Legend
from matplotlib.offsetbox import AnnotationBbox, OffsetBox
from matplotlib.patches import Ellipse, Patch, Wedge
from matplotlib.path import Path
from matplotlib.spines import Spine
from matplotlib.table import Table
from matplotlib.text import Annotation, Text
from matplotlib.transforms import Affine2D, Bbox, BboxBase
from numpy.typing import NDArray

from ._ink import Floats, Outline, ink_of

DOTS_PER_INCH = 100
DOTS_PER_POINT = DOTS_PER_INCH / 72
# Text keeps this far from the frame, lines, areas and boxes, and from a point that has no marker.
CLEARANCE = 1
_COMPASS = np.array([(np.cos(it), np.sin(it)) for it in np.arange(8) * np.pi / 4])
# A point is in a fill, and not on its edge as on top of a bar, if that covers all the near probes.
# If it also covers half of the far ones, it is too large to lead a label out of.
_PROBES = np.array([2 * _COMPASS, 30 * _COMPASS])
# More markers than this are merged on a grid of dots.
_MANY_MARKERS = 20_000
# More color-mapped polygons than this are a mesh.
_MANY_CELLS = 1000


@dataclass
class Scene:
    """Markers are rows of x, y and radius, and boxes are rows of x1, y1, x2 and y2.

    The `trace` and `all_boxes` are those before any were clipped or merged.
    """

    frame: Floats
    markers: Floats
    boxes: Floats
    outlines: list[Outline]
    trace: Floats
    all_boxes: Floats


class View:
    """An axes as one renderer draws it now. Dots count from its lower left corner."""

    def __init__(self, ax: Axes, renderer: RendererBase) -> None:
        self.ax = ax
        self.renderer = renderer
        self.dots_per_pixel = DOTS_PER_INCH / ax.figure.dpi
        self.to_dots = Affine2D().translate(-ax.bbox.x0, -ax.bbox.y0).scale(self.dots_per_pixel)

    def extents(self, box: BboxBase) -> Floats:
        corners = self.to_dots.transform(box.get_points())
        return np.concatenate([corners.min(axis=0), corners.max(axis=0)])

    def outside(self) -> Outline | None:
        """The corners that round axes, such as polar ones, leave of their box."""
        patch = self.ax.patch
        if not isinstance(patch, Wedge | Ellipse):
            return None
        rings = patch.get_path().to_polygons(patch.get_transform() + self.to_dots)
        box = Bbox(self.extents(self.ax.bbox).reshape(2, 2)).padded(20).corners()[[0, 1, 3, 2, 0]]
        return Outline([np.ascontiguousarray(it) for it in [box, *rings]], True, CLEARANCE)

    def scene(self, frame: BboxBase, artists: Iterable[Any], points: Floats) -> Scene:
        """What `artists` and boxes cover in `frame`, but for backgrounds behind `points`."""
        bounds = self.extents(frame)
        markers, boxes, outlines = [np.empty((0, 3))], [np.empty((0, 4))], []
        trace = [np.empty((0, 3))]
        for artist in artists:
            box, drawn = self._box_and_rest(artist)
            if box is not None:
                boxes.append(self.extents(box)[None])
            if drawn is not None:
                ink = ink_of(
                    drawn, self.renderer, self.to_dots, Bbox(bounds.reshape(2, 2)).padded(20)
                )
                is_behind = _is_background(ink.outlines, points)
                outlines += [it for it in ink.outlines if not (is_behind and it.is_area)]
                markers += ink.markers
                trace += ink.trace
        marks, all_boxes = np.concatenate(markers), np.concatenate(boxes)
        squares = np.hstack([marks[:, :2] - marks[:, 2:], marks[:, :2] + marks[:, 2:]])
        marks = _merged(marks[_meets(squares, bounds)])
        rects = all_boxes[_meets(all_boxes, bounds)] + CLEARANCE * np.array([-1, -1, 1, 1])
        outlines = [it._replace(margin=it.margin + CLEARANCE) for it in outlines]
        return Scene(bounds, marks, rects, outlines, np.concatenate(trace), all_boxes)

    def _box_and_rest(self, artist: Any) -> tuple[BboxBase | None, Artist | None]:
        """The box that an artist fills, and what else of it has to be traced."""
        if isinstance(artist, BboxBase):
            return artist, None
        # One that was named may have been removed since. Only a patch is whole without a figure.
        is_gone = artist.figure is None and not isinstance(artist, Patch)
        if is_gone or not artist.get_visible() or _is_field(artist):
            return None, None
        if isinstance(artist, Text):
            box = text_extent(artist, self.renderer)
            arrow = artist.arrow_patch if isinstance(artist, Annotation) else None
            return box if artist.get_text() else None, arrow
        if isinstance(artist, Axes):
            return artist.get_tightbbox(self.renderer), None
        if isinstance(artist, Legend | OffsetBox | AnnotationBbox | Table):
            return artist.get_window_extent(self.renderer), None
        return None, artist


def text_extent(text: Text, renderer: RendererBase) -> BboxBase:
    """With its frame, if it has one, and without its arrow."""
    if isinstance(text, Annotation):
        text.update_positions(renderer)
    box = Text.get_window_extent(text, renderer)
    patch = text.get_bbox_patch()
    if patch is None or not np.isfinite(box.get_points()).all():
        return box
    text.update_bbox_position_size(renderer)
    return Bbox.union([box, patch.get_window_extent(renderer)])


def artists_over(ax: Axes) -> Iterator[Artist]:
    """All that is drawn in `ax`: also by its twins, by insets and by the figure."""
    figure: Any = ax.figure
    yield from _children(ax)
    for other in figure.figure.axes:
        if other is ax or not other.get_visible():
            continue
        if np.allclose(other.bbox.bounds, ax.bbox.bounds):
            yield from (it for it in _children(other) if it is not ax)
        # A larger one is what `ax` is an inset of.
        elif np.prod(other.bbox.size) <= np.prod(ax.bbox.size) and _reaches_into(other, ax):
            yield other
    for it in _figures(figure.figure):
        yield from [*it.legends, *it.texts, *it.artists, *it.lines, *it.patches]


def _children(ax: Axes) -> Iterator[Artist]:
    for artist in ax.get_children():
        if artist is ax.patch or (isinstance(artist, Axis | Spine) and not ax.axison):
            continue
        if not isinstance(artist, Axis):
            yield artist
        elif artist.get_visible():
            yield from artist.get_ticklabels()


def _reaches_into(other: Axes, ax: Axes) -> bool:
    return bool(ax.bbox.count_contains(other.bbox.corners()))


def _figures(figure: Any) -> list[Any]:
    return [figure, *(it for subfigure in figure.subfigs for it in _figures(subfigure))]


def _is_field(artist: Artist) -> bool:
    """Whether it colors the plane: an image, a mesh, or the cells of `hexbin` or `tripcolor`."""
    if type(artist) is PolyCollection and artist.get_array() is not None:
        return np.size(artist.get_offsets()) > 2 or len(artist.get_paths()) > _MANY_CELLS
    return isinstance(artist, AxesImage | QuadMesh | PolyQuadMesh)


def _is_background(outlines: list[Outline], points: Floats) -> bool:
    """Whether the areas of one artist surround one of the points."""
    if not any(it.is_area for it in outlines):
        return False
    is_covered = covered(outlines, (points[:, None, None] + _PROBES).reshape(-1, 2))
    near, far = is_covered.reshape(-1, *_PROBES.shape[:2]).mean(axis=2).T
    return bool(((near == 1) & (far >= 0.5)).any())


def is_deep_in(area: Outline, points: Floats) -> NDArray[np.bool_]:
    """Which points are in an area, and not on its edge."""
    is_covered = covered([area], (points[:, None] + _PROBES[0]).reshape(-1, 2))
    return np.asarray(is_covered.reshape(-1, len(_COMPASS)).all(axis=1))


def covered(outlines: list[Outline], points: Floats) -> NDArray[np.bool_]:
    """Which points are in one of the areas."""
    is_covered = np.zeros(len(points), np.bool_)
    for rings in (it.paths for it in outlines if it.is_area):
        corners = np.concatenate(rings)
        is_near = (points >= corners.min(axis=0)) & (points <= corners.max(axis=0))
        if len(rows := np.flatnonzero(is_near.all(axis=1))):
            depths = np.sum([Path(ring).contains_points(points[rows]) for ring in rings], axis=0)
            is_covered[rows] |= depths % 2 == 1
    return is_covered


def _meets(boxes: Floats, frame: Floats) -> Any:
    is_near = (boxes[:, :2] <= frame[2:]) & (boxes[:, 2:] >= frame[:2])
    return is_near.all(axis=1) & np.isfinite(boxes).all(axis=1)


def _merged(markers: Floats) -> Floats:
    if len(markers) <= _MANY_MARKERS:
        return markers
    centers = np.round(markers[:, 0]) + 1j * np.round(markers[:, 1])
    cells, cell_of = np.unique(centers, return_inverse=True)
    radii = np.zeros(len(cells))
    np.maximum.at(radii, cell_of, markers[:, 2] + 0.5)
    return np.column_stack([cells.real, cells.imag, radii])

"""What artists cover. They are drawn to a renderer that only takes notes, so any kind will do."""

from dataclasses import dataclass, field
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from matplotlib.artist import Artist
from matplotlib.backend_bases import RendererBase
from matplotlib.path import Path
from matplotlib.transforms import Affine2D, Bbox, Transform
from numpy.typing import NDArray

Floats: TypeAlias = NDArray[np.float64]

_MANY_SHAPES = 2000


class Outline(NamedTuple):
    """Polylines, or the rings of an area, and how far the ink reaches past them."""

    paths: list[Floats]
    is_area: bool
    margin: float


@dataclass
class Ink:
    """Markers are rows of x, y and radius. The `trace` has every vertex, in view or not."""

    markers: list[Floats] = field(default_factory=list)
    outlines: list[Outline] = field(default_factory=list)
    trace: list[Floats] = field(default_factory=list)


def ink_of(artist: Artist, renderer: RendererBase, transform: Affine2D, frame: Bbox) -> Ink:
    """The part in `frame` of what `artist` draws, after a shift and a uniform scale."""
    recorder = _Recorder(renderer, transform, frame)
    was_stale = artist.stale
    artist.draw(recorder)
    if was_stale:
        artist.stale = True
    return recorder.ink


def _shows(color: Any) -> bool:
    return color is not None and (len(color) < 4 or color[3] > 0)


def _are_few_ellipses(transforms: Any) -> bool:
    """Whether shapes are stretched, so that the square of a marker would be far too large."""
    if len(transforms) > _MANY_SHAPES:
        return False
    widths, heights = np.square(np.asarray(transforms)[:, :2, :2]).sum(axis=1).T
    return not np.allclose(widths, heights, equal_nan=True)


class _Recorder(RendererBase):
    def __init__(self, renderer: RendererBase, transform: Affine2D, frame: Bbox) -> None:
        super().__init__()
        self.ink = Ink()
        self._renderer = renderer
        self._transform = transform
        self._scale = float(transform.get_matrix()[0, 0])
        self._frame = frame

    def points_to_pixels(self, points: Any) -> Any:
        return self._renderer.points_to_pixels(points)

    def get_canvas_width_height(self) -> tuple[float, float]:
        return self._renderer.get_canvas_width_height()

    def get_text_width_height_descent(self, s: Any, prop: Any, ismath: Any) -> Any:
        return self._renderer.get_text_width_height_descent(s, prop, ismath)

    def flipy(self) -> bool:
        return False

    def draw_path(self, gc: Any, path: Path, transform: Transform, rgbFace: Any = None) -> None:
        placed = (transform + self._transform).transform_path(path)
        if not len(placed):
            return
        strokes = np.full((len(placed), 1), self._half_stroke(gc) + _shows(rgbFace))
        self.ink.trace.append(np.hstack([placed.vertices, strokes]))
        if _shows(rgbFace) or gc.get_hatch():
            rings = placed.clip_to_bbox(self._frame).to_polygons()
            self._add(rings, is_area=True, margin=0)
        if margin := self._half_stroke(gc):
            x1, y1, x2, y2 = self._frame.extents
            clipped = placed.cleaned(remove_nans=True, clip=(x1, y1, x2, y2))
            self._add(clipped.to_polygons(closed_only=False), is_area=False, margin=margin)

    def draw_markers(
        self,
        gc: Any,
        marker_path: Path,
        marker_trans: Transform,
        path: Path,
        trans: Transform,
        rgbFace: Any = None,
    ) -> None:
        stroke = self._half_stroke(gc)
        if len(marker_path) and (stroke or _shows(rgbFace)):
            radius = np.abs(marker_trans.transform(marker_path.vertices)).max() * self._scale
            self._mark(trans.transform(path.vertices), radius + stroke)

    def draw_path_collection(self, *args: Any, **kwargs: Any) -> None:
        _, master, paths, transforms, offsets, offset_trans, faces, edges, widths, *_ = args
        # A scatter plot has a size for each path, and may have too many to take one by one.
        if not (len(transforms) and len(offsets) and len(paths)) or _are_few_ellipses(transforms):
            super().draw_path_collection(*args, **kwargs)
            return
        count = len(offsets)
        units = [np.abs(master.transform(path.vertices)).max(initial=0) for path in paths]
        scales = np.abs(np.asarray(transforms)[:, :2, :2]).sum(axis=2).max(axis=1)

        def showing(colors: Any) -> Any:
            return np.resize(np.reshape(colors, (-1, 4))[:, 3], count) > 0

        strokes = self.points_to_pixels(np.resize(widths, count)) / 2 * showing(edges)
        shown = showing(faces) | (strokes > 0)
        radii = (np.resize(units, count) * np.resize(scales, count) + strokes) * self._scale
        self._mark(offset_trans.transform(np.ma.filled(offsets, np.nan))[shown], radii[shown])

    def draw_text(
        self,
        gc: Any,
        x: float,
        y: float,
        s: str,
        prop: Any,
        angle: float,
        *args: Any,
        **kwargs: Any,
    ) -> None:
        ismath = args[0] if args else kwargs.get("ismath", False)
        width, height, descent = self.get_text_width_height_descent(s, prop, ismath)
        box = Affine2D().scale(width, height).translate(0, -descent).rotate_deg(angle)
        ring = (box.translate(x, y) + self._transform).transform(Path.unit_rectangle().vertices)
        self.ink.trace.append(np.hstack([ring[:1], [[0]]]))
        self._add([ring], is_area=True, margin=0)

    # Images and meshes are backgrounds.
    def draw_image(self, *args: Any, **kwargs: Any) -> None: ...
    def draw_quad_mesh(self, *args: Any, **kwargs: Any) -> None: ...
    def draw_gouraud_triangles(self, *args: Any, **kwargs: Any) -> None: ...

    def _half_stroke(self, gc: Any) -> float:
        width = self.points_to_pixels(gc.get_linewidth()) * self._scale
        return float(width / 2) if _shows(gc.get_rgb()) else 0

    def _mark(self, centers: Any, radii: Any) -> None:
        markers = np.empty((len(centers), 3))
        markers[:, :2], markers[:, 2] = self._transform.transform(centers), radii
        self.ink.markers.append(markers)
        self.ink.trace.append(markers)

    def _add(self, paths: list[Any], *, is_area: bool, margin: float) -> None:
        if paths := [np.ascontiguousarray(it, np.float64) for it in paths if len(it) > 1]:
            self.ink.outlines.append(Outline(paths, is_area, margin))

"""Geometries as arrays: from what users hold, through a transform, to what the job reads."""

import struct
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from matplotlib.path import Path
from matplotlib.transforms import Bbox, Transform

from ._arguments import is_missing
from ._ink import Floats

_POINT, _LINE, _POLYGON, _MULTIPOLYGON = 1, 2, 3, 6


@dataclass
class Geometry:
    """Polygons, each as its rings; or else a `path`, which is a line, a point or nothing."""

    path: Floats = field(default_factory=lambda: np.empty((0, 2)))
    polygons: list[list[Floats]] = field(default_factory=list)

    def any_point(self) -> Floats:
        vertices = self.polygons[0][0] if self.polygons else self.path
        return vertices[0] if len(vertices) else np.full(2, np.nan)

    def seen(self, transform: Transform, frame: Floats) -> "Geometry":
        """What is in the `frame` of it, after a `transform`."""
        path = _finite(transform.transform(self.path)) if len(self.path) else self.path
        polygons = (
            [_clipped(_finite(transform.transform(ring)), frame) for ring in rings]
            for rings in self.polygons
        )
        return Geometry(
            path[((path >= frame[:2]) & (path <= frame[2:])).all(axis=1)],
            [[it for it in rings if len(it) > 2] for rings in polygons if len(rings[0]) > 2],
        )


def read(value: Any) -> Geometry:
    """From Shapely, WKT, GeoJSON or any `__geo_interface__`. Of lines, it takes the longest."""
    parts = list(_parts(value))
    polygons = [it for it in parts if isinstance(it, list) and it and len(it[0])]
    paths = [it for it in parts if not isinstance(it, list) and not polygons]
    return Geometry(max(paths, key=len, default=np.empty((0, 2))), polygons)


def _parts(value: Any) -> Iterator[Floats | list[Floats]]:
    if isinstance(value, str):
        import shapely

        try:
            value = shapely.from_wkt(value)
        except shapely.errors.ShapelyError as error:
            raise ValueError(f"it is no WKT: {error}") from None
    if is_missing(value) or getattr(value, "is_empty", False):
        return
    if hasattr(value, "geoms"):
        yield from (part for it in value.geoms for part in _parts(it))
    elif hasattr(value, "exterior"):
        yield [_vertices(ring.coords) for ring in [value.exterior, *value.interiors]]
    else:
        yield from _of_geojson(getattr(value, "__geo_interface__", value))


def _of_geojson(value: Any) -> Iterator[Floats | list[Floats]]:
    kind = value.get("type") if isinstance(value, Mapping) else None
    if kind == "Feature":
        yield from _parts(value["geometry"])
    elif kind == "GeometryCollection":
        yield from (part for it in value["geometries"] for part in _parts(it))
    elif kind in ("MultiPolygon", "MultiLineString", "MultiPoint"):
        for part in value["coordinates"]:
            yield from _of_geojson({"type": kind.removeprefix("Multi"), "coordinates": part})
    elif kind == "Polygon":
        yield [_vertices(ring) for ring in value["coordinates"]]
    elif kind in ("LineString", "Point"):
        yield _vertices(value["coordinates"])
    else:
        raise ValueError(f"expected a geometry, not {type(value).__name__}")


def _vertices(coordinates: Any) -> Floats:
    array = np.atleast_2d(np.asarray(coordinates, np.float64))
    return array[:, :2] if array.size else np.empty((0, 2))


def _finite(vertices: Any) -> Floats:
    return np.asarray(vertices[np.isfinite(vertices).all(axis=1)])


def _clipped(ring: Floats, frame: Floats) -> Floats:
    if len(ring) < 3 or ((ring >= frame[:2]) & (ring <= frame[2:])).all():
        return ring
    closed = Path(np.vstack([ring, ring[:1]]), closed=True)
    inside = closed.clip_to_bbox(Bbox(frame.reshape(2, 2)))
    return np.clip(np.asarray(inside.vertices, np.float64), frame[:2], frame[2:])


def as_wkb(geometry: Geometry) -> bytes:
    def header(kind: int, count: int) -> bytes:
        return struct.pack("<BII", 1, kind, count)

    def coordinates(vertices: Floats) -> bytes:
        return vertices.astype("<f8").tobytes()

    if not geometry.polygons:
        is_point = len(geometry.path) == 1
        start = struct.pack("<BI", 1, _POINT) if is_point else header(_LINE, len(geometry.path))
        return start + coordinates(geometry.path)
    pieces = [header(_MULTIPOLYGON, len(geometry.polygons))]
    for rings in geometry.polygons:
        pieces.append(header(_POLYGON, len(rings)))
        pieces += [struct.pack("<I", len(ring)) + coordinates(ring) for ring in rings]
    return b"".join(pieces)

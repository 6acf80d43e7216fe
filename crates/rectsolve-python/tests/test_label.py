"""`label` on arrays and frames."""

from typing import Any

import geopandas
import numpy as np
import pandas as pd
import pytest
import shapely

import rectsolve
from boxes import overlaps

POINTS = np.random.default_rng(0).uniform(0, 200, (60, 2))
SIZES = np.random.default_rng(1).uniform((30, 10), (60, 14), (60, 2))


@pytest.mark.parametrize(
    "keywords",
    [
        {},
        {"all": True, "positions": 8, "marker_size": SIZES[:, 1] / 4},
        {"frame": (0, 0, 200, 200), "markers": "all", "leaders": 40, "flip_y": True},
    ],
)
def test_measured_labels_keep_their_sizes_and_pass_check(keywords: dict[str, Any]) -> None:
    placed = rectsolve.label(POINTS, SIZES.tolist(), effort="fast", **keywords)
    boxes = placed.boxes[placed.mask]
    assert 20 < len(boxes) == placed.weight < 60
    assert np.allclose(boxes[:, 2:] - boxes[:, :2], SIZES[placed.mask])
    assert not overlaps(boxes).any()
    assert np.isnan(placed.boxes[~placed.mask]).all()
    assert [it is not None for it in placed.positions] == placed.mask.tolist()
    assert np.isfinite(placed.leaders).any() == ("leaders" in keywords)
    assert rectsolve.check(POINTS, placed, text_size=SIZES, **keywords).value == placed.weight
    with pytest.raises(ValueError, match=r"^answer"):
        rectsolve.check(POINTS, placed, text_size=SIZES, padding=5, **keywords)


def test_two_sizes_are_rows() -> None:
    boxes = rectsolve.label([(0, 0), (99, 99)], [(40, 10), (20, 5)]).boxes
    assert np.allclose(boxes[:, 2:] - boxes[:, :2], [(40, 10), (20, 5)])


def test_texts_are_measured_and_geometries_projected() -> None:
    towns = pd.DataFrame({"lon": [7.4, 8.5], "lat": [46.9, 47.4], "name": ["Bern", "Zürich HB"]})
    boxes = rectsolve.label(towns, text="name", zoom=8).boxes
    widths = boxes[:, 2] - boxes[:, 0]
    assert widths[1] > 1.5 * widths[0]
    shapes = geopandas.GeoDataFrame(geometry=shapely.points(towns[["lon", "lat"]].to_numpy()))
    assert rectsolve.label(shapes, text=towns["name"], zoom=8).boxes.tolist() == boxes.tolist()


def test_a_label_keeps_off_shapes_and_stays_where_it_was() -> None:
    line = shapely.LineString([(10, -50), (10, 50)])
    moved = rectsolve.label([(0, 0)], [(40, 10)], obstacle_shapes=[line])
    assert moved.positions.tolist() == ["upper-left"]
    assert rectsolve.label([(0, 0)], [(40, 10)]).positions.tolist() == ["upper-right"]
    earlier = pd.DataFrame({"x": [0], "y": [0], **moved.columns})
    for prefer in moved, earlier:
        assert rectsolve.label([(0, 0)], [(40, 10)], prefer=prefer).positions[0] == "upper-left"


def test_a_bad_size_is_named() -> None:
    with pytest.raises(ValueError, match=r"row 1.*text_size"):
        rectsolve.label([(0, 0), (9, 9)], [(40, 10), (-1, 10)])


def test_one_size_serves_any_number_of_labels() -> None:
    for count in (0, 2, 3):
        points = [(100 * at, 0) for at in range(count)]
        for sizes in ((40, 12), [(40, 12)] * count):
            boxes = rectsolve.label(points, sizes).boxes
            assert (boxes[:, 2:] - boxes[:, :2]).tolist() == [[40, 12]] * count

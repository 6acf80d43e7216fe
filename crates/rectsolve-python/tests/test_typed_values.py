"""Values whose type says more than their digits: single precision, intervals, ids and corners."""

import uuid
from collections.abc import Callable
from typing import Any

import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest

import rectsolve

NAMES = ["x", "y", "width", "height"]
# Each ends where the next starts, but in single precision 0.1 + 0.3 is more than 0.4.
TILES = np.array([(0.1, 0, 0.3, 1), (0.4, 0, 0.7, 1), (1.1, 0, 16382.9, 1)], np.float32)
TILES = np.concatenate(
    [TILES, np.array([(16384, 0, 0.0625, 1), (16384.0625, 0, 1, 1)], np.float32)]
)


def columns(tiles: Any) -> dict[str, Any]:
    return dict(zip(NAMES, tiles.T, strict=True))


SINGLES: dict[str, Callable[[Any], Any]] = {
    "array": lambda it: it,
    "big-endian": lambda it: it.astype(">f4"),
    "rows": list,
    "scalars": lambda it: [dict(zip(NAMES, row, strict=True)) for row in it],
    "mapping of series": lambda it: dict(pd.DataFrame(columns(it))),
    "pandas": lambda it: pd.DataFrame(columns(it)).assign(name="tile"),
    "nullable": lambda it: pd.DataFrame(columns(it)).astype("Float32"),
    "arrow-backed": lambda it: pd.DataFrame(columns(it)).astype("float32[pyarrow]"),
    "polars": lambda it: pl.DataFrame(columns(it)),
    "arrow": lambda it: pa.table(columns(it)),
    "arrow lists": lambda it: pa.array(list(it)),
}


@pytest.mark.parametrize("copies", [1, 60])
@pytest.mark.parametrize("form", SINGLES)
def test_single_precision_counts_as_it_was_typed(form: str, copies: int) -> None:
    tiles = SINGLES[form](TILES.repeat(copies, axis=0))
    assert rectsolve.select(tiles, xywh=True, touching="allow").weight == len(TILES)
    assert rectsolve.select(tiles, xywh=True).weight == 3


SLOTS = [(0, 2), (2, 4), (3, 5)]
INTERVALS: dict[str, Callable[[Any], tuple[Any, dict[str, Any]]]] = {
    "index": lambda it: (it, {}),
    "array": lambda it: (it.array, {}),
    "series": lambda it: (pd.Series(it), {}),
    "categories": lambda it: (pd.Series(it).astype("category"), {}),
    "list": lambda it: (list(it), {}),
    "only column": lambda it: (pd.DataFrame({"slot": it, "name": "a", "fee": 1.5}), {}),
    "nothing else": lambda it: (pd.DataFrame({"slot": it}), {}),
    "frame's index": lambda it: (pd.DataFrame({"fee": 1.5}, index=it), {}),
    "named": lambda it: (pd.DataFrame({"slot": it, "start": 0, "end": 1}), {"interval": "slot"}),
    "keyword": lambda it: (pd.DataFrame({"name": list("abc")}), {"interval": it}),
}


@pytest.mark.filterwarnings("ignore:.*fee")
@pytest.mark.parametrize("closed", ["left", "right", "neither", "both"])
@pytest.mark.parametrize("form", INTERVALS)
def test_intervals_conflict_where_pandas_says_that_they_overlap(form: str, closed: str) -> None:
    index = pd.IntervalIndex.from_tuples(SLOTS, closed=closed)
    data, keywords = INTERVALS[form](index)
    best = rectsolve.select(data, [2, 3, 2], **keywords)
    assert best.chosen.tolist() == ([0, 2] if index[0].overlaps(index[1]) else [0, 1])
    assert rectsolve.select(data, [2, 3, 2], touching="conflict", **keywords).weight == 4


def test_intervals_of_dates_as_obstacles_and_as_an_earlier_answer() -> None:
    days = pd.interval_range(pd.Timestamp("2030-01-01", tz="UTC"), periods=3)
    assert rectsolve.select(days, obstacles=days[1:2]).chosen.tolist() == [0, 2]
    frame = pd.DataFrame({"day": days.repeat(2), "guest": list("abcdef")})
    assert rectsolve.select(frame, prefer=frame[1::2]).chosen.tolist() == [1, 3, 5]


def test_other_columns_go_before_a_column_of_bins() -> None:
    frame = pd.DataFrame({"start": [0, 5], "end": [1, 6], "price": [pd.Interval(0, 9)] * 2})
    assert rectsolve.color(frame).num_colors == 1


@pytest.mark.parametrize("make", [list, np.array, pd.Series, pl.Series, pa.array])
def test_tiers_keep_all_their_digits(make: Any) -> None:
    best = rectsolve.select([(0, 2), (1, 3)], [9, 1], tier=make([2**60 + 1, 2**60]))
    assert best.chosen.tolist() == [1]


@pytest.mark.parametrize("make", [pd.DataFrame, pl.DataFrame, pa.table])
def test_binary_ids_are_keys_and_no_geometry(make: Any) -> None:
    ids = [uuid.UUID(int=it).bytes for it in (1, 2**120, 1)]
    frame = make({"room": ids, "start": [0, 0, 1], "end": [2, 2, 3]})
    assert [rectsolve.color(frame, by=by).num_colors for by in (None, "room")] == [3, 2]


def test_bytes_of_numpy_need_be_no_text() -> None:
    ids = np.array([b"\xff\x01", b"\xff\x02", b"\xff\x01"])
    assert rectsolve.color([(0, 2), (0, 2), (1, 3)], by=ids).num_colors == 2


@pytest.mark.parametrize("corners", [[0, 2], [0, 1, 2, 3]])
def test_boxes_by_their_corners(corners: list[int]) -> None:
    unit = np.array([(0, 0), (2, 0), (2, 1), (0, 1)])[corners]
    quads = np.array([unit + np.array([x, 0]) for x in (0, 1.5, 3)], np.float32)
    tuples = [tuple(map(tuple, it)) for it in quads]
    for data in quads, quads.tolist(), pd.DataFrame({"box": list(quads)}), {"box": tuples}:
        assert rectsolve.select(data).chosen.tolist() == [0, 2]

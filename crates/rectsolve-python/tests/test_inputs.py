"""Every kind of input gives the same answer, and a bad one says where it is."""

import datetime as dt
from collections.abc import Callable
from decimal import Decimal
from fractions import Fraction
from typing import Any

import geopandas
import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest
import shapely

import rectsolve
from boxes import CHAIN, CHAIN_WEIGHTS, CORNERS, scattered, weights_for

# More rows than the job takes as a sample.
BOXES = np.round(scattered(200) * 8)
WEIGHTS = weights_for(BOXES)
COLUMNS = dict(zip(CORNERS, BOXES.T, strict=True))
SHAPES = shapely.box(*BOXES.T)
FRAMES: list[Callable[[Any], Any]] = [pd.DataFrame, pl.DataFrame, pa.table, dict]


def unaligned(array: Any) -> Any:
    return np.frombuffer(b"\0" + array.tobytes(), array.dtype, offset=1).reshape(array.shape)


FORMS: dict[str, Callable[[], Any]] = {
    "lists": BOXES.tolist,
    "generator": lambda: map(tuple, BOXES),
    "fortran": lambda: np.asfortranarray(BOXES),
    "strided": lambda: BOXES[::-1].repeat(2, axis=1)[::-1, ::2],
    "unaligned": lambda: unaligned(BOXES.T).T,
    "big-endian": lambda: BOXES.astype(">f8"),
    "half": lambda: BOXES.astype(np.float16),
    "long": lambda: BOXES.astype(np.longdouble),
    "uint8": lambda: BOXES.astype(np.uint8),
    "uint64": lambda: BOXES.astype(np.uint64),
    "masked": lambda: np.ma.masked_array(BOXES),
    "decimal": lambda: [[Decimal(it) for it in box] for box in BOXES],
    "fraction": lambda: [[Fraction(it) / 4 for it in box] for box in BOXES],
    "structured": lambda: pd.DataFrame(COLUMNS).to_records(index=False),
    "records": lambda: [dict(zip(CORNERS, box, strict=True)) for box in BOXES],
    "mapping": lambda: COLUMNS,
    "pandas": lambda: pd.DataFrame(COLUMNS, index=np.arange(200)[::-1] // 2),
    "nullable": lambda: pd.DataFrame(COLUMNS).astype("Int32"),
    "arrow-backed": lambda: pd.DataFrame(COLUMNS).astype("float32[pyarrow]"),
    "series of lists": lambda: pd.Series(BOXES.tolist()),
    "polars": lambda: pl.DataFrame(COLUMNS),
    "arrow": lambda: pa.concat_tables([pa.table(COLUMNS)[:70], pa.table(COLUMNS)[70:]]),
    "batch": lambda: pa.RecordBatch.from_pydict(COLUMNS),
    "geopandas": lambda: geopandas.GeoDataFrame({"kind": [[1]] * 200}, geometry=SHAPES),
    "geoseries": lambda: geopandas.GeoSeries(SHAPES),
    "shapely": lambda: list(SHAPES),
    "wkt": lambda: [shape.wkt for shape in SHAPES],
    "wkb": lambda: pl.DataFrame({"shape": list(shapely.to_wkb(SHAPES))}),
}


@pytest.mark.parametrize("form", FORMS)
def test_each_form_gives_the_same_rows(form: str) -> None:
    expected = rectsolve.select(BOXES, WEIGHTS, effort="fast").chosen
    found = rectsolve.select(FORMS[form](), pd.Series(WEIGHTS), effort="fast").chosen
    assert found.tolist() == expected.tolist()


def outcome(frame: Any, **keywords: Any) -> Any:
    try:
        return rectsolve.select(frame, **keywords).chosen.tolist()
    except ValueError as error:
        return str(error)


@pytest.mark.parametrize("make", [pa.Table.to_pandas, pl.from_arrow, pa.table])
@pytest.mark.parametrize(
    "values",
    [
        pa.array([1, 1, 2]),
        pa.array([1, None, 1]),
        pa.array([2**64 - 1, 2**64 - 2, 2**64 - 1], pa.uint64()),
        pa.array([0.1, float("nan"), 0.1], pa.float32()),
        pa.array([True, False, True]),
        pa.array(["1", " 1", "b"]),
        pa.array(["a", "a", "b"]).dictionary_encode(),
        pa.array([1, 1, 2], pa.timestamp("ns")),
        pa.array([1, 1, 2], pa.duration("ns")),
    ],
    ids=lambda values: str(values.type),
)
def test_a_small_frame_is_read_as_a_large_one(make: Any, values: Any, monkeypatch: Any) -> None:
    frame = make(pa.table({**dict(zip(CORNERS, np.array(CHAIN).T, strict=True)), "it": values}))
    times = make(pa.table({"start": values, "end": values}))

    def outcomes() -> list[Any]:
        uses = ("weight", "by", "group", "require", "tier")
        found = [outcome(frame, **{use: it}) for use in uses for it in ("it", frame["it"])]
        return [*found, outcome(times, padding=0.25)]

    small = outcomes()
    monkeypatch.setattr("rectsolve._small._MOST_CELLS", -1)
    assert small == outcomes()


def test_a_value_that_python_cannot_hold_does_no_harm_unread() -> None:
    never = pa.array([2**62] * 3, pa.timestamp("s"))
    table = pa.table({**dict(zip(CORNERS, np.array(CHAIN).T, strict=True)), "until": never})
    for frame in (table, table.to_pandas(types_mapper=pd.ArrowDtype)):
        assert outcome(frame) == [0, 2]


def test_the_active_geometry_counts_unless_another_is_named() -> None:
    apart, piled = shapely.box([0, 9], 0, [1, 10], 1), shapely.box([0, 0], 0, [1, 10], 1)
    frame = geopandas.GeoDataFrame({"geometry": apart, "reach": geopandas.GeoSeries(piled)})
    assert len(outcome(frame)) == 2
    assert len(outcome(frame.set_geometry("reach"))) == 1
    assert len(outcome(frame.set_geometry("reach"), wkt="geometry")) == 2
    assert outcome([(4, 0, 5, 1)], obstacles=frame.set_geometry("reach")) == []


def test_other_coordinates_by_name_by_array_or_by_switch() -> None:
    sized = np.array([(0, 0, 2, 1), (1, 0, 3, 1), (3, 0, 2, 1)])
    frame = pd.DataFrame(sized).assign(score=CHAIN_WEIGHTS)
    calls = [
        rectsolve.select(sized, CHAIN_WEIGHTS, xywh=True),
        rectsolve.select(frame, xywh=[0, 1, 2, 3]),
        rectsolve.select(frame, xywh=sized),
        rectsolve.select(frame, box=[0, 1, frame[0] + frame[2], 3]),
        rectsolve.select(np.column_stack([CHAIN, CHAIN_WEIGHTS])),
        rectsolve.select([(0, 2), (1, 4), (3, 5)], CHAIN_WEIGHTS),
    ]
    assert [(it.chosen.tolist(), it.weight) for it in calls] == [([0, 2], 6)] * len(calls)


@pytest.mark.parametrize("make", FRAMES)
@pytest.mark.parametrize(
    "origin", [dt.date(2026, 3, 1), dt.datetime(2026, 3, 1), dt.datetime(2026, 3, 1, tzinfo=dt.UTC)]
)
def test_dates_count_seconds(make: Callable[[Any], Any], origin: dt.date) -> None:
    days = {"start": [0, 1, 3], "end": [2, 4, 5]}
    frame = make({name: [origin + dt.timedelta(it) for it in days[name]] for name in days})
    for hours, chosen in (11, [0, 2]), (13, [1]):
        best = rectsolve.select(frame, CHAIN_WEIGHTS, padding=dt.timedelta(hours=hours))
        assert best.chosen.tolist() == chosen


def test_time_zones_and_units_agree() -> None:
    start = pd.to_datetime(["2026-03-01 10:00", "2026-03-01 12:00"]).tz_localize("Europe/Zurich")
    end = pd.to_datetime(["2026-03-01 11:30", "2026-03-01 13:00"]).tz_localize("UTC")
    frame = pd.DataFrame({"start": start.as_unit("ns"), "end": end.as_unit("s")})
    for data in frame, pl.from_pandas(frame), pa.table(frame), frame.to_dict("records"):
        assert rectsolve.color(data).num_colors == 2
    months = np.array([("2026-01", "2026-02"), ("2026-03", "2026-04")], "M8[M]")
    assert [rectsolve.color(months, padding=it * 86400).num_colors for it in (13, 14)] == [1, 2]


@pytest.mark.parametrize(
    "make",
    [
        list,
        lambda ids: pd.array(ids, "Int64"),
        lambda ids: pd.Series(ids, dtype="Int64"),
        lambda ids: pd.Series(ids, dtype="Int64").astype("string").astype("category"),
        lambda ids: [it and it * 2**20 for it in ids],
        lambda ids: np.ma.masked_equal([it or 0 for it in ids], 0),
        pl.Series,
        pa.array,
    ],
)
def test_large_ids_with_gaps_stay_apart(make: Callable[[Any], Any]) -> None:
    apart = [(3 * at, 0, 3 * at + 1, 1) for at in range(5)]
    group = make([2**60, 2**60 + 1, None, None, 2**60])
    assert rectsolve.select(apart, [2, 1, 1, 1, 1], group=group).chosen.tolist() == [0, 1, 2, 3]


def test_a_column_is_converted_only_as_far_as_the_job_reads_it() -> None:
    class Costly:
        conversions = 0

        def __str__(self) -> str:
            Costly.conversions += 1
            return "costly"

    rectsolve.color(pd.DataFrame({**COLUMNS, "other": [Costly()] * 200}))
    assert Costly.conversions == 0
    rectsolve.color(pd.DataFrame({"shape": SHAPES, "other": [Costly()] * 200}))
    assert Costly.conversions < 200


@pytest.mark.parametrize("nothing", [[], np.empty((0, 4)), pd.DataFrame(columns=CORNERS)])
def test_no_rows_are_legal(nothing: Any) -> None:
    assert rectsolve.select(nothing, []).mask.tolist() == []
    assert rectsolve.color(nothing).colors.tolist() == []


@pytest.mark.parametrize(
    ("boxes", "keywords", "error", "message"),
    [
        ([(0, 0, 1, 1), (0, 0, np.nan, 1)], {}, ValueError, "^boxes: row 1, column 'x2'"),
        ([(0, 0, 1, 1), (2, 0, 1, 1)], {}, ValueError, "row 1.*inverted"),
        ([(0, 0, 1, 1), (0, 0, 1)], {}, ValueError, "^boxes: row 1 does not have 4"),
        ([(0, 0, 1, "tall")], {}, ValueError, "row 0.*tall"),
        (np.ones((1, 4), complex), {}, ValueError, "row 0.*not a number"),
        (np.ma.masked_equal(CHAIN, 5), {}, ValueError, "row 2.*missing"),
        ((0, 0, 1, 1), {}, ValueError, r"^boxes must have the shape \(n, 4\)"),
        ("boxes.csv", {}, TypeError, "^boxes must be"),
        (None, {}, TypeError, "^boxes must be"),
        ({"x1": [0], "y1": [0, 1]}, {}, ValueError, "y1.* has 2 values"),
        (pl.LazyFrame(COLUMNS), {}, TypeError, "collect"),
        (pd.DataFrame({"a": [1]}), {}, ValueError, "box="),
        (COLUMNS, {"by": ["page"]}, ValueError, "no column 'page'"),
        (CHAIN, {"weight": [1, np.inf, 1]}, ValueError, "row 1.*weight="),
        (CHAIN, {"weight": [1, 2]}, ValueError, "^weight= has 2 values"),
        (CHAIN, {"weight": [1, 2, 3], "weights": [1, 2, 3]}, TypeError, "twice"),
        (CHAIN, {"group": {1, 2, 3}}, TypeError, "^group="),
        (CHAIN, {"require": [1, 2, 0]}, ValueError, "row 1.*require="),
        (CHAIN, {"require": [1, 1, 0]}, ValueError, "row 0 and row 1 are both required"),
        (CHAIN, {"obstacles": [(1, 1, 0, 0)]}, ValueError, "^obstacles: row 0"),
        (CHAIN, {"prefer": [-1]}, ValueError, "^prefer: row 0"),
        (CHAIN, {"padding": -1}, ValueError, "^padding="),
        (CHAIN, {"padding": object()}, TypeError, "^padding="),
        (CHAIN, {"seed": 10**50}, ValueError, "^seed="),
        (CHAIN, {"effort": "slow"}, ValueError, "^effort=.*thorough"),
        (CHAIN, {"svg": "out.svg"}, TypeError, "^svg= takes True"),
        (CHAIN, {"progress": "yes"}, TypeError, "^progress="),
        (CHAIN, {"timelimit": 1}, TypeError, "Did you mean 'time_limit'"),
    ],
)
def test_bad_input_is_named(
    boxes: Any, keywords: Any, error: type[Exception], message: str
) -> None:
    with pytest.raises(error, match=message):
        rectsolve.select(boxes, **keywords)

"""`plan` on frames, records and arrays."""

import datetime as dt
import pickle
from zoneinfo import ZoneInfo

import numpy as np
import pandas as pd
import pyarrow as pa
import pytest

import rectsolve

ZONE = "Europe/Zurich"
OPENS = dt.datetime(2030, 5, 6, 9, tzinfo=ZoneInfo(ZONE))
HOUR = dt.timedelta(hours=1)
JOBS = [
    {"job": "A", "release": OPENS, "deadline": OPENS + 2 * HOUR, "hours": 1.5, "weight": 9},
    {"job": "B", "release": OPENS, "deadline": OPENS + 8 * HOUR, "hours": 2.0, "weight": 2},
    {"job": "C", "release": OPENS, "deadline": OPENS + 2 * HOUR, "hours": 2.0, "weight": 1},
]


@pytest.mark.parametrize("library", ["records", "pandas", "polars", "pyarrow"])
def test_the_frame_is_of_the_inputs_kind_and_zone(library):
    module = None if library == "records" else pytest.importorskip(library)
    make, records = {
        "records": (list, list),
        "pandas": (lambda it: module.DataFrame(it), lambda it: it.to_dict("records")),
        "polars": (
            lambda it: module.from_arrow(pa.Table.from_pylist(it)),
            lambda it: it.to_dicts(),
        ),
        "pyarrow": (lambda it: module.Table.from_pylist(it), lambda it: it.to_pylist()),
    }[library]
    jobs = make(JOBS)
    best = rectsolve.plan(jobs, step=HOUR, unit="days", all=True, certificate=True)
    assert type(best.frame) is type(jobs)
    rows = records(best.frame)
    assert [it["placed_start"] for it in rows[:2]] == [OPENS, OPENS + 2 * HOUR]
    assert rows[0]["placed_end"].utcoffset() == 2 * HOUR
    assert pd.isna(rows[2]["placed_end"])
    assert (best.value, best.cost, best.chosen.tolist()) == (11, 0, [0, 1])
    for answer in best, best.frame:
        assert rectsolve.check(jobs, answer, step=HOUR).value == 11


def test_each_copy_is_a_row():
    rules = {"length": [2], "height": [1], "copies": [9], "layers": 2}
    best = rectsolve.plan([(0, 0, 4, 1)], **rules)
    assert best.chosen.tolist() == [0] * 4
    assert best.mask.tolist() == [True]
    places = zip(best.frame["placed_x1"], best.frame["layer"], strict=True)
    assert sorted(places) == [(0, 0), (0, 1), (2, 0), (2, 1)]
    assert rectsolve.check([(0, 0, 4, 1)], best, **rules).value == 4
    for earlier in best, pickle.loads(pickle.dumps(best)):
        assert rectsolve.plan([(0, 0, 4, 1)], prefer=earlier, **rules).moved == 0


def test_an_earlier_plan_is_found_among_changed_rows():
    jobs = pd.DataFrame(JOBS[:2])
    yesterday = rectsolve.plan(jobs)
    edited = yesterday.frame.copy()
    edited.loc[1, ["placed_start", "placed_end"]] = OPENS + 5 * HOUR, OPENS + 7 * HOUR
    today = jobs.iloc[::-1].assign(weight=5)
    for earlier, start in (yesterday, 1.5), (edited, 5):
        again = rectsolve.plan(today, prefer=earlier, id="job")
        assert (again.moved, again.frame.placed_start[1]) == (0, OPENS + start * HOUR)
    edited.loc[1, ["placed_start", "placed_end"]] = OPENS, OPENS + 2 * HOUR
    with pytest.raises(ValueError, match="row 0 and row 1 overlap"):
        rectsolve.check(jobs, edited)


def test_text_and_nanoseconds_come_back_as_they_went_in():
    texts = {"release": ["6.5.2030 9:00"], "deadline": ["16.5.2030 9:00"], "duration": ["1:30"]}
    assert rectsolve.plan(texts).frame["placed_end"].tolist() == ["6.5.2030 10:30"]
    opens = np.array(["2030-05-06T09:00:00.000000123"], "M8[ns]")
    with pytest.warns(rectsolve.InputWarning, match="6 decimal places"):
        best = rectsolve.plan({"release": opens, "deadline": opens + 10**12, "seconds": [1]})
    assert best.frame["placed_start"] == opens


def test_errors_name_the_row_and_the_keyword():
    with pytest.raises(ValueError, match=r"row 0, column 'length='.*no unit.*unit=minutes"):
        rectsolve.plan(JOBS, length=[1, 2, 3])
    with (
        pytest.warns(rectsolve.InputWarning, match="row 1 is too large"),
        pytest.raises(ValueError, match="row 1 is required, but it is too large"),
    ):
        rectsolve.plan([(0, 4), (0, 1)], length=[2, 2], require=[0, 1])

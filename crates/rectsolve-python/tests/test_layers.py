"""Rooms, lanes and replans: the keywords reach the job, and its new columns come back."""

import pickle
from typing import Any

import numpy as np
import pandas as pd
import polars as pl
import pytest

import rectsolve

STAYS = pd.DataFrame(
    {"guest": list("abcd"), "start": [0, 1, 2, 6], "end": [4, 5, 7, 9], "weight": [5, 1, 4, 3]}
)


def test_layers_are_a_number_a_name_or_an_array() -> None:
    stays = STAYS.assign(rooms=2)
    for layers in 2, np.int64(2), "rooms", [2] * 4, stays.rooms:
        best = rectsolve.select(stays, layers=layers, certificate=True)
        assert best.layers.tolist() == [0, -1, 1, 0]
        assert rectsolve.check(stays, best, layers=layers).bound == best.value == 12
    assert rectsolve.select(STAYS).layers.tolist() == [0, -1, -1, 0]
    assert rectsolve.select(STAYS, layers=2, all=True).layers.tolist() == [0, -1, 1, 0]


def test_a_pin_may_be_the_column_that_the_answer_fills() -> None:
    for pins in [1, None, None, None], pd.array([1, None, None, None], "Int64"):
        assert rectsolve.select(STAYS, layers=2, pin=pins).layers.tolist() == [1, -1, 0, 1]
        best = rectsolve.select(STAYS.assign(layer=pins), layers=2, pin="layer")
        assert best.layers.tolist() == [1, -1, 0, 1]
        assert rectsolve.color(STAYS.assign(color=pins), pin="color").colors[0] == 1
    with pytest.raises(ValueError, match=r"row 0.*layers="):
        rectsolve.select(STAYS, layers=2, pin=[2, None, None, None])


@pytest.mark.parametrize("make", [pd.DataFrame, pl.from_pandas, lambda it: it.to_dict("records")])
@pytest.mark.parametrize("by_id", [{}, {"id": "guest"}])
def test_a_replan_finds_its_rows_after_others_have_come_and_gone(make: Any, by_id: Any) -> None:
    later = pd.concat([STAYS[:0:-1], pd.DataFrame([["e", 0, 1, 2]], columns=STAYS.columns)])
    pins = [0, 2, 1, 2]
    plan = rectsolve.select(make(STAYS), layers=3, pin=pins)
    for prefer in plan, make(STAYS.assign(layer=pins)):
        replan = rectsolve.select(make(later), layers=3, prefer=prefer, **by_id)
        assert (replan.layers[:3].tolist(), replan.moved) == ([2, 1, 2], 0)
    lanes = rectsolve.color(make(STAYS), pin=pins)
    for earlier in lanes, make(STAYS.assign(color=pins)):
        again = rectsolve.color(make(later), prefer=earlier, **by_id)
        assert (again.colors[:3].tolist(), again.moved) == ([2, 1, 2], 0)
    assert plan.moved is None


def test_an_id_may_be_an_array_and_outlasts_a_change() -> None:
    spans = np.array([(0, 2), (1, 3)])
    lanes = rectsolve.color(spans, pin=[1, 0], id=["a", "b"])
    assert rectsolve.color(spans[::-1] + 9, id=["b", "a"], prefer=lanes).colors.tolist() == [0, 1]
    for prefer in pickle.loads(pickle.dumps(lanes)), lanes.colors:
        assert rectsolve.color(spans, prefer=prefer).colors.tolist() == [1, 0]


def test_a_move_has_its_cost() -> None:
    plan = rectsolve.select(STAYS[:1], layers=1)
    later = STAYS[:2].assign(weight=[5, 8])
    keywords: dict[str, Any] = {"layers": 1, "prefer": plan, "id": "guest"}
    for cost, figures in (1, (8, 7, 1)), ("40%", (8, 6, 1)), (4, (5, 5, 0)):
        best = rectsolve.select(later, move_cost=cost, certificate=True, **keywords)
        assert (best.weight, best.value, best.moved) == figures
        assert rectsolve.check(later, best, move_cost=cost, **keywords).value == best.upper_bound


def test_groups_that_are_required_and_obstacles_in_one_part() -> None:
    stays = STAYS.assign(site=list("nnss"), party=[1, 2, 3, 4], must=[0, 1, 0, 0])
    best = rectsolve.select(stays, by="site", group="party", require_group="must")
    assert best.chosen.tolist() == [1, 2]
    closed = pd.DataFrame({"start": [3], "end": [4], "wing": ["s"]})
    for obstacles, keys in (closed, "wing"), ([(3, 4)], ["s"]):
        best = rectsolve.select(stays, by="site", obstacles=obstacles, obstacles_by=keys)
        assert best.chosen.tolist() == [0, 3]


def test_lanes_for_projects_painters_and_calendars() -> None:
    assert rectsolve.color(STAYS, together=["p", "p", None, None]).num_colors == 2
    assert rectsolve.color(STAYS, keep_order=True).colors.tolist() == [0, 1, 2, 3]
    day = rectsolve.color([*STAYS[["start", "end"]].to_numpy(), (20, 21)], spans=True)
    assert day.num_columns is not None
    assert day.spans is not None
    assert (day.num_columns.tolist(), day.spans.tolist()) == ([3, 3, 3, 3, 1], [1, 1, 1, 2, 1])
    assert rectsolve.color(STAYS).spans is None


def test_four_ways_to_read_a_row() -> None:
    days = pd.to_datetime(["2030-01-01", "2030-01-02", None])
    stays = pd.DataFrame({"start": days[:2], "end": days[:0:-1]})
    assert rectsolve.color(stays, empty_end="open").num_colors == 2
    instants = pd.DataFrame({"start": days[:2], "end": days[:2]})
    for hours, count in (23, 1), (25, 2):
        assert rectsolve.color(instants, min_length=pd.Timedelta(hours=hours)).num_colors == count
    assert rectsolve.color([(3, 0), (1, 2)], either_order=True).num_colors == 2
    assert rectsolve.select([(0, 9), (1, 2), (3, 4)], weight_by_size=True).weight == 9

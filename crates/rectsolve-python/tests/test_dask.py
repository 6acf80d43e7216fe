"""Jobs on Dask frames, against all pairs and against one process."""

import datetime as dt
import os
import signal
from collections.abc import Iterator
from decimal import Decimal
from typing import Any

import dask
import dask.dataframe as dd
import numpy as np
import pandas as pd
import pyarrow as pa
import pytest
import shapely
from distributed import Client, LocalCluster

import rectsolve
import rectsolve.dask
from rectsolve.dask import _engine

SIDES = ["x1", "y1", "x2", "y2"]


@pytest.fixture(autouse=True)
def one_thread() -> Iterator[None]:
    with dask.config.set(scheduler="sync"):
        yield


def scattered(seed: int, count: int = 400, side: int = 120, longest: int = 9) -> Any:
    """Small whole numbers, so that many boxes touch. A few reach across all tiles."""
    rng = np.random.default_rng(seed)
    low = rng.integers(0, side, (count, 2))
    size = rng.integers(0, longest, (count, 2))
    size[:3, seed % 2] = side
    frame = pd.DataFrame(np.hstack([low, low + size]), columns=SIDES)
    names = np.array(["a", " a", "b", "c", "", None])
    parts = rng.choice(names, count, p=[0.3, 0.3, 0.2, 0.1, 0.05, 0.05])
    return frame.assign(weight=rng.integers(-1, 20, count) / 4, sheet=parts)


def spread(frame: Any, partitions: int = 4) -> Any:
    return dd.from_pandas(frame, npartitions=partitions, sort=False)


def stacked(*partitions: Any) -> Any:
    """The partitions as they are, each with its own types."""
    with dask.config.set({"dataframe.convert-string": False}):
        return dd.from_delayed(
            list(map(dask.delayed, partitions)), partitions[0][:0], verify_meta=False
        )


def conflicts(frame: Any, touching: str = "conflict", padding: float = 0, by: str = "") -> Any:
    low, high = frame[SIDES[:2]].to_numpy() - padding, frame[SIDES[2:]].to_numpy() + padding
    depth = np.minimum(high[:, None], high) - np.maximum(low[:, None], low)
    meet = (depth > 0 if touching == "allow" else depth >= 0).all(axis=2)
    if by:
        part = frame[by].fillna("").str.strip().to_numpy(object)
        meet &= part[:, None] == part
    return np.triu(meet, 1)


RULES = [{}, {"touching": "allow", "padding": 0.5}, {"by": "sheet"}, {"padding": 1, "by": "sheet"}]


@pytest.fixture
def solved_sizes(monkeypatch: pytest.MonkeyPatch) -> list[int]:
    sizes = []
    for name in ("select", "color"):

        def spy(boxes: Any, real: Any = getattr(_engine, name), **keywords: Any) -> Any:  # noqa: B008
            sizes.append(len(boxes))
            return real(boxes, **keywords)

        monkeypatch.setattr(_engine, name, spy)
    return sizes


@pytest.mark.parametrize(("seed", "rules"), list(enumerate(RULES)))
def test_a_selection_is_valid_and_its_bound_true(
    seed: int, rules: Any, solved_sizes: list[int]
) -> None:
    frame = scattered(seed)
    whole = rectsolve.select(frame, **rules)
    best = rectsolve.dask.select(spread(frame), max_rows=70, **rules)
    chosen = best.frame.compute()
    assert not conflicts(chosen, **rules).any()
    assert chosen[SIDES].equals(frame.loc[chosen.index, SIDES])
    assert best.weight == chosen.weight.sum() >= 0.97 * whole.weight
    assert whole.optimal
    assert best.upper_bound >= whole.weight
    assert best.weight == whole.weight or not best.optimal
    assert max(solved_sizes) <= 70


@pytest.mark.parametrize(("seed", "rules"), list(enumerate(RULES)))
def test_a_coloring_is_valid_and_its_bound_true(
    seed: int, rules: Any, solved_sizes: list[int]
) -> None:
    frame = scattered(seed, longest=20)
    whole = rectsolve.color(frame, **rules)
    layers = rectsolve.dask.color(spread(frame), max_rows=70, color_column="layer", **rules)
    colored = layers.frame.compute().sort_index()
    colors = colored.layer.to_numpy()
    assert colored[SIDES].equals(frame[SIDES])
    assert not (conflicts(frame, **rules) & (colors[:, None] == colors)).any()
    assert layers.lower_bound <= whole.num_colors <= layers.num_colors <= whole.num_colors + 3
    assert set(colors) == set(range(layers.num_colors))
    assert max(solved_sizes) <= 70


def test_parts_that_fit_lose_nothing() -> None:
    frame = scattered(5, side=30).assign(sheet=np.arange(400) % 20)
    best = rectsolve.dask.select(spread(frame), by="sheet", max_rows=70)
    assert best.optimal
    assert best.weight == best.upper_bound == rectsolve.select(frame, by="sheet").weight


def test_required_rows_and_obstacles_hold_across_tiles() -> None:
    frame = scattered(6).assign(pinned=lambda it: it.index == 0)
    wall = pd.DataFrame([[-9, 200, -8, 201], [0, 0, 20, 20]], columns=SIDES)
    frame.loc[0, [*SIDES, "weight"]] = [0, 60, 130, 61, -5]
    best = rectsolve.dask.select(spread(frame), require="pinned", obstacles=wall, max_rows=70)
    chosen = best.frame.compute()
    assert 0 in chosen.index
    assert not conflicts(pd.concat([chosen, wall])).any()
    assert best.upper_bound >= rectsolve.select(frame, require="pinned", obstacles=wall).weight

    frame.loc[399, [*SIDES, "pinned"]] = [125, 55, 126, 65, True]
    with pytest.raises(ValueError, match="is required, but so is a box that overlaps it"):
        rectsolve.dask.select(spread(frame), require="pinned", max_rows=70)


def test_dated_intervals() -> None:
    rng = np.random.default_rng(7)
    start = pd.Timestamp("2026-01-01") + pd.to_timedelta(rng.integers(0, 2000, 400), "h")
    frame = pd.DataFrame(
        {"start": start, "end": start + pd.to_timedelta(rng.integers(1, 30, 400), "h")}
    )
    layers = rectsolve.dask.color(spread(frame), max_rows=90)
    for _, lane in layers.frame.compute().sort_values("start").groupby("color"):
        assert (lane.start.to_numpy()[1:] > lane.end.to_numpy()[:-1]).all()
    assert layers.num_colors <= rectsolve.color(frame).num_colors + 1


@pytest.mark.parametrize(
    "spellings",
    [
        (1, 1.0),
        (Decimal("1.5"), Decimal("1.50")),
        (pd.Timestamp("2026-01-01T09:00+09:00"), pd.Timestamp("2026-01-01T00:00Z")),
        (dt.date(2026, 1, 1), dt.datetime(2026, 1, 1)),
        [pd.arrays.ArrowExtensionArray(pa.array([it] * 100, "f8")) for it in (None, np.nan)],
    ],
)
def test_one_key_in_two_forms_is_one_part(spellings: Any) -> None:
    frame = scattered(13, count=200, side=50)
    halves = [frame[at::2].assign(sheet=key) for at, key in enumerate(spellings)]
    best = rectsolve.dask.select(stacked(*halves), by="sheet", max_rows=120)
    assert not conflicts(best.frame.compute()).any()


def test_rows_come_back_as_they_were() -> None:
    frame = scattered(14, count=100)
    shapes = shapely.to_wkb(shapely.box(*frame[SIDES].to_numpy().T))
    frame = pd.DataFrame({"geometry": shapes, "tags": [[it] for it in range(100)]})
    halves = [frame[at::2].assign(kind=pd.Categorical([name] * 50)) for at, name in enumerate("ab")]
    # The index repeats, and some partitions are empty.
    halves = [it.reset_index(drop=True) for it in halves]
    rows = stacked(halves[0][:0], halves[0], halves[0][:0], halves[1])
    for job in (rectsolve.dask.select, rectsolve.dask.color):
        answer = job(rows, max_rows=60).frame.compute()
        origins = np.concatenate(answer.tags.tolist())
        assert answer.geometry.tolist() == shapes[origins].tolist()
        assert answer.index.tolist() == (origins // 2).tolist()
        assert answer.kind.dtype == "category"
        assert answer.kind.tolist() == ["ab"[it % 2] for it in origins]


def test_partitions_must_agree_on_what_a_time_is() -> None:
    def stay(start: str, end: str) -> Any:
        return pd.DataFrame({"start": [start], "end": [end]})

    local = stay("2026-01-01T09:00", "2026-01-01T10:00")
    for other in (stay("2026-01-01T09:00Z", "2026-01-01T10:00Z"), stay("9:00", "10:00")):
        with pytest.raises(ValueError, match="partitions 0 and 2 have different kinds of times"):
            rectsolve.dask.color(stacked(local, local, other))
    american = pd.concat([stay("01/02/2026", "02/01/2026"), stay("01/13/2026", "01/14/2026")])
    assert rectsolve.dask.color(stacked(american, american)).num_colors == 4
    late = stay("01/13/2030", "01/14/2030")
    assert rectsolve.dask.color(stacked(late, late), date_order="mdy").num_colors == 2
    with pytest.raises(ValueError, match=r"month first.*day first"):
        rectsolve.dask.color(stacked(american, stay("13/01/2026", "14/01/2026")))


def test_a_frame_that_changes_is_refused() -> None:
    growth = iter(range(1000))
    frame = spread(scattered(15))
    growing = frame.map_partitions(lambda it: it.assign(x2=it.x2 + next(growth)), meta=frame._meta)
    with pytest.raises(ValueError, match="other rows each time"):
        rectsolve.dask.select(growing)


def test_the_boxes_do_not_depend_on_the_order_of_the_rows() -> None:
    frame = scattered(8).assign(weight=1)
    answers = [
        rectsolve.dask.select(spread(rows), max_rows=150).frame.compute()[SIDES].to_numpy().tolist()
        for rows in (frame, frame.sample(frac=1, random_state=1))
    ]
    assert sorted(answers[0]) == sorted(answers[1])


@pytest.mark.parametrize("keyword", [{"group": "sheet"}, {"tier": "x1"}, {"at_most": 3}])
def test_what_spans_all_rows_holds_in_one_task_and_is_refused_in_several(keyword: Any) -> None:
    frame = scattered(9, count=60)
    best = rectsolve.dask.select(spread(frame), **keyword)
    assert best.weight == rectsolve.select(frame, **keyword).weight
    with pytest.raises(ValueError, match=f"{next(iter(keyword))}= does not hold across tiles"):
        rectsolve.dask.select(spread(frame), max_rows=30, **keyword)


def test_bad_input_names_its_cause() -> None:
    frame = scattered(10)
    pile = frame.assign(x1=-frame.x1 - 1, y1=-frame.y1 - 1, x2=1, y2=1)
    keywords: Any
    for rows, keywords, cause in [
        (pile, {"max_rows": 100}, "a pile of .* max_rows=100"),
        (frame.assign(x2=frame.x2.where(frame.index != 107, -1)), {}, "partition 1: .*row 7"),
        (frame.assign(x2=2**60), {}, "finer than floats"),
        (frame, {"time_limit": 1}, "time_limit= "),
        (frame, {"by": "page"}, "by='page': the columns are"),
    ]:
        with pytest.raises(ValueError, match=cause):
            rectsolve.dask.select(spread(rows), **keywords)
    for keywords in ({"box": frame[SIDES][:100].to_numpy()}, {"obstacles": spread(frame)}):
        with pytest.raises(TypeError, match=f"^{next(iter(keywords))}= takes"):
            rectsolve.dask.select(spread(frame), **keywords)
    with pytest.warns(rectsolve.InputWarning, match="partition 0: .*skipped 1"):
        rectsolve.dask.color(
            spread(frame.assign(x2=frame.x2.where(frame.index != 7))), skip_invalid=True
        )


def test_a_bad_partition_may_be_skipped_but_not_all() -> None:
    good = scattered(16, count=20)
    bad = good.assign(x2=-1)
    with pytest.warns(rectsolve.InputWarning, match="partition 1"):
        assert len(rectsolve.dask.color(stacked(good, bad), skip_invalid=True).frame) == 20
    with pytest.raises(ValueError, match="skip_invalid= skips every row"):
        rectsolve.dask.select(stacked(bad, bad), skip_invalid=True)


def test_intervals_of_pandas_keep_their_open_ends_in_the_tiles() -> None:
    frame = pd.DataFrame({"slot": pd.interval_range(0, 40)})
    best = rectsolve.dask.select(stacked(frame[:20], frame[20:]), interval="slot", max_rows=15)
    assert best.weight == best.upper_bound == 40


def test_no_rows_give_an_empty_answer() -> None:
    nothing = spread(scattered(11)).query("x1 < 0")
    best, layers = rectsolve.dask.select(nothing), rectsolve.dask.color(nothing)
    assert (best.weight, best.optimal, len(best.frame)) == (0, True, 0)
    assert (layers.num_colors, list(layers.frame.columns)[-1]) == (0, "color")


@pytest.mark.newest_only
def test_a_lost_worker_costs_no_part_of_the_answer() -> None:
    frame = scattered(12)
    # With a limit on memory, a worker may pause and never resume.
    cluster = LocalCluster(
        n_workers=2, threads_per_worker=1, memory_limit=0, dashboard_address=None
    )
    with cluster, Client(cluster) as client:
        best = rectsolve.dask.select(spread(frame), max_rows=70)
        held = client.has_what()
        busiest = max(held, key=lambda worker: len(held[worker]))
        os.kill(client.run(os.getpid)[busiest], signal.SIGKILL)
        chosen = client.compute(best.frame).result(timeout=120)
    assert not conflicts(chosen).any()
    assert chosen.weight.sum() == best.weight

"""Jobs on Dask frames, against all pairs and against one process."""

import os
from collections.abc import Iterator
from typing import Any

import dask
import dask.dataframe as dd
import numpy as np
import pandas as pd
import pytest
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
    with pytest.warns(rectsolve.InputWarning, match="partition 0: .*skipped 1"):
        rectsolve.dask.color(
            spread(frame.assign(x2=frame.x2.where(frame.index != 7))), skip_invalid=True
        )


def test_no_rows_give_an_empty_answer() -> None:
    nothing = spread(scattered(11)).query("x1 < 0")
    best, layers = rectsolve.dask.select(nothing), rectsolve.dask.color(nothing)
    assert (best.weight, best.optimal, len(best.frame)) == (0, True, 0)
    assert (layers.num_colors, list(layers.frame.columns)[-1]) == (0, "color")


def test_a_lost_worker_costs_no_part_of_the_answer() -> None:
    frame = scattered(12)
    cluster = LocalCluster(n_workers=2, threads_per_worker=1, dashboard_address=None)
    with cluster, Client(cluster) as client:
        best = rectsolve.dask.select(spread(frame), max_rows=70)
        held = client.has_what()
        busiest = max(held, key=lambda worker: len(held[worker]))
        client.run(os._exit, 1, workers=[busiest], on_error="ignore")
        chosen = best.frame.compute()
    assert not conflicts(chosen).any()
    assert chosen.weight.sum() == best.weight

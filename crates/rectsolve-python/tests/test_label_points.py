"""`label_points`, judged by what is drawn."""

import gc
import io
import pickle
import weakref
from itertools import combinations
from typing import Any

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
import pytest
import shapely
from matplotlib.collections import EllipseCollection
from matplotlib.patches import Circle

import rectsolve
from figures import NAMES, X, Y, assert_clean, dots, extents, small_axes
from rectsolve.matplotlib import label_points

QUICK: dict[str, Any] = {"fontsize": 7, "effort": "fast"}


def test_labels_and_leaders_are_clean_across_calls() -> None:
    ax = small_axes()
    ax.scatter(X, Y, s=36)
    calls = [label_points(ax, X[it::2], Y[it::2], NAMES[it::2], **QUICK) for it in (0, 1)]
    ax.figure.canvas.draw()
    texts = calls[0].texts + calls[1].texts
    assert [it and it.get_text() for it in texts] == NAMES[::2] + NAMES[1::2]
    segments = [it for call in calls for it in call.leaders.get_segments()]
    leaders = [shapely.LineString(ax.transAxes.transform(it)) for it in segments]
    assert leaders
    assert not any(a.intersects(b) for a, b in combinations(leaders, 2))
    short = [it.buffer(0.01) - it.boundary.buffer(0.1) for it in leaders]
    assert_clean(ax, texts, dots(ax, X, Y, 3.4), *short)


def test_labels_keep_off_all_that_is_drawn_even_later() -> None:
    ax = small_axes(xlim=(2, 8), ylim=(2, 8))
    ax.plot(X, Y, "o", markersize=4, label="samples")
    result = label_points(ax, X, Y, NAMES, **QUICK)
    ax.axhline(5.5, linewidth=5)
    ax.twinx().axvline(4.2)
    ax.add_patch(Circle((6.8, 4), 0.4))
    note, legend = ax.text(3, 6, "a note"), ax.legend()
    ax.figure.canvas.draw()
    lines = [ax.transData.transform(it) for it in ([(2, 5.5), (8, 5.5)], [(4.2, 2), (4.2, 8)])]
    circle = shapely.transform(shapely.Point(6.8, 4).buffer(0.4), ax.transData.transform)
    ink = [shapely.LineString(lines[0]).buffer(3.4), shapely.LineString(lines[1]), circle]
    ink += [*extents([note]), shapely.box(*legend.get_window_extent().extents), dots(ax, X, Y, 2)]
    assert_clean(ax, result.texts, *ink)
    assert result.mask.sum() >= 18


@pytest.mark.parametrize(
    "kind", ["fill_between", "imshow", "contourf", "pcolormesh", "pcolor", "hexbin"]
)
def test_a_background_is_no_obstacle(kind: str) -> None:
    ax, grid = small_axes(), np.mgrid[:11, :11]
    arguments: dict[str, Any] = {"fill_between": ([0, 10], 0, 10), "hexbin": grid.reshape(2, -1)}
    getattr(ax, kind)(*arguments.get(kind, [grid[0]]))
    assert label_points(ax, [2, 5], [2.8, 5.2], ["one", "two"], leaders=0).mask.all()


def test_labels_stand_outside_bars() -> None:
    ax = small_axes(ylim=(0, 4))
    bars = ax.bar(["a", "b"], [3, 2])
    result = label_points(ax, ["a", "b"], [3, 2], [3, 2])
    assert result.mask.all()
    assert_clean(ax, result.texts, *(shapely.box(*it.get_window_extent().extents) for it in bars))


@pytest.mark.parametrize("kind", ["log", "date", "inverted", "equal"])
def test_other_axes_in_subplots(kind: str) -> None:
    ax = plt.subplots(1, 2, figsize=(8, 3), layout="constrained")[1][1]
    x: Any = {"log": 10**X, "date": (X * 1e7).astype("M8[s]")}.get(kind, X)
    ax.scatter(x, Y, s=9)
    options: Any = {"log": {"xscale": "log"}, "inverted": {"ylim": (8, 2)}, "equal": {"aspect": 1}}
    ax.set(**options.get(kind, {}))
    result = label_points(ax, x, Y, NAMES, **QUICK)
    assert ax.bbox.height > 250, "the layout engine has had its say"
    ax.figure.canvas.draw()
    assert result.mask.sum() >= 22
    assert_clean(ax, result.texts, dots(ax, x, Y, 1.5))
    for box, at in zip(extents(result.texts), np.flatnonzero(result.mask), strict=True):
        assert box.distance(dots(ax, x[[at]], Y[[at]], 1)) < 72


def test_round_axes_end_at_their_rim() -> None:
    ax = small_axes(projection="polar")
    ax.set_ylim(0, 1)
    angles = np.pi / 4 + np.arange(4) * np.pi / 2
    result = label_points(ax, angles, [0.5, 1, 0.98, 1.2], ["inner", "rim", "near", "beyond"])
    ax.figure.canvas.draw()
    assert result.dropped.tolist() == [3]
    disk = shapely.Point(ax.transAxes.transform((0.5, 0.5))).buffer(ax.bbox.width / 2)
    assert all(disk.covers(box) for box in extents(result.texts))


def test_an_inset_of_a_subfigure_knows_its_markers_and_the_figure_s_legend() -> None:
    figure = plt.figure(figsize=(5, 4))
    ax = figure.add_subfigure(figure.add_gridspec()[0]).subplots().inset_axes((0.2, 0.2, 1, 0.9))
    legend = figure.legend([ax.scatter(X, Y, s=64)], ["samples"], loc="center")
    result = label_points(ax, X, Y, NAMES, **QUICK)
    before = [it.get_position() for it in result.artists]
    figure.canvas.draw()
    assert np.allclose(before, [it.get_position() for it in result.artists])
    assert result.mask.sum() >= 18
    assert_clean(
        ax, result.texts, dots(ax, X, Y, 4), shapely.box(*legend.get_window_extent().extents)
    )


def test_points_may_be_in_a_projection_as_cartopy_has_them() -> None:
    class Projection:
        def _as_mpl_transform(self, axes: Any) -> Any:
            return axes.transAxes

    ax = small_axes(xlim=(0, 10), ylim=(0, 10))
    (box,) = extents(label_points(ax, [0.5], [0.5], "a", transform=Projection()).texts)
    assert box.distance(dots(ax, [5], [5], 0.1)) < 9


def test_a_flat_ellipse_is_no_square() -> None:
    ax = small_axes()
    at: Any = {"offsets": [(0.5, 0.5)], "offset_transform": ax.transData}
    ax.add_collection(EllipseCollection([0.9], [0.05], [0], units="xy", **at), autolim=False)
    assert label_points(ax, [0.5], [0.6], ["above"], leaders=0).mask.all()


def test_names_find_the_bars_of_pandas() -> None:
    ax = pd.Series([3, 1, 2], ["a", "b", "c"]).plot.bar(ax=small_axes())
    (box,) = extents(label_points(ax, ["c"], [2], ["two"]).texts)
    assert box.distance(dots(ax, [2], [2], 0.1)) < 9
    with pytest.raises(ValueError, match=r"^x .*'d' is not the name of one tick"):
        label_points(ax, ["d"], [2], ["two"])


@pytest.mark.parametrize("frequency", ["MS", "h"])
def test_dates_count_as_in_a_plot_by_pandas(frequency: str) -> None:
    series = pd.Series([1, 3, 2], pd.date_range("2026-01-01", periods=3, freq=frequency))
    ax = series.plot(ax=small_axes())
    assert label_points(ax, series.index, series, "abc").mask.all()


@pytest.mark.parametrize("x", [pd.date_range("2026-01-01", periods=3, tz="UTC"), ["c", "a", "b"]])
def test_a_missing_date_or_category_gets_no_label(x: Any) -> None:
    ax, series = small_axes(), pd.Series(x, index=[7, 7, 2])
    ax.scatter(series, [1, 2, 3])
    result = label_points(ax, series.where([True, False, True]), [1, 2, 3], "abc")
    assert result.dropped.tolist() == [1]


def test_avoid_takes_what_plotting_returns_and_outlives_it() -> None:
    ax = small_axes(xlim=(2, 8), ylim=(2, 8))
    markers, bars = ax.scatter(X, Y, s=36), ax.errorbar(X, Y, 0.2, fmt="o")
    assert_clean(ax, label_points(ax, X, Y, NAMES, avoid=markers, **QUICK).texts, dots(ax, X, Y, 3))
    result = label_points(ax, X[:2], Y[:2], "ab", avoid=[bars])
    bars.remove()
    ax.figure.canvas.draw()
    assert result.mask.all()


def test_removed_labels_are_forgotten() -> None:
    ax = small_axes()
    label_points(ax, [0], [0], ["stays"])
    result = label_points(ax, [0], [0], ["goes"])
    text = weakref.ref(result.artists[0])
    result.remove()
    del result
    ax.figure.canvas.draw()
    gc.collect()
    assert text() is None


@pytest.mark.parametrize("file_format", ["png", "svg", "pdf"])
def test_a_changed_figure_is_laid_out_again_when_it_is_saved(file_format: str) -> None:
    ax = small_axes()
    ax.scatter(X, Y, s=9)
    result = label_points(ax, X, Y, NAMES, bbox={"pad": 1}, **QUICK)
    ax.figure.figure.set_size_inches(2.5, 2)
    ax.set_xlim(4, 7)
    result.artists[0].set_fontsize(12)
    draws = []

    def judge(event: Any) -> None:
        assert_clean(ax, result.texts, dots(ax, X, Y, 1.5), renderer=event.renderer)
        draws.append(event)

    ax.figure.canvas.mpl_connect("draw_event", judge)
    ax.figure.figure.savefig(io.BytesIO(), format=file_format, dpi=150, bbox_inches="tight")
    assert draws
    assert set(np.flatnonzero(X < 4)) < set(result.dropped)


def test_weights_tiers_and_required_labels_decide_who_is_dropped() -> None:
    def kept(**keywords: Any) -> list[int]:
        ax = small_axes(xlim=(0, 1), ylim=(0, 1))
        result = label_points(ax, [0.5] * 3, [0.2, 0.5, 0.8], "abc", at_most=1, **keywords)
        assert [it is None for it in result.texts] == np.isin(range(3), result.dropped).tolist()
        return list(np.flatnonzero(result.mask))

    assert kept(weight=[1, 5, 2]) == [1]
    assert kept(weight=[1, 5, 2], tier=[1, 2, 1]) == [2]
    assert kept(weight=[1, 5, 2], require=[True, False, False]) == [0]


def test_required_labels_that_do_not_fit_fail_the_call_but_not_a_draw() -> None:
    ax = small_axes()
    with pytest.raises(ValueError, match=r"row 1.* required"):
        label_points(ax, [0, 1], [0, 1], ["a", "wide" * 40], require=[0, 1])
    assert not ax.texts
    result = label_points(ax, [0, 1], [0, 1], ["a", "wide" * 5], require=[0, 1])
    ax.figure.figure.set_size_inches(1, 1)
    with pytest.warns(rectsolve.InputWarning, match="required"):
        ax.figure.canvas.draw()
    assert result.dropped.tolist() == [1]


def test_gaps_get_no_label_and_bad_input_is_named() -> None:
    ax = small_axes(xscale="log", xlim=(1, 100), ylim=(0, 2))
    result = label_points(ax, [10, np.nan, -1, 20, 30], [1] * 5, ["a", "b", "c", None, ""])
    assert result.mask.tolist() == [True, False, False, False, False]
    assert label_points(ax, [], [], []).texts == []
    with pytest.raises(ValueError, match=r"^y has the shape"):
        label_points(ax, [10], [1, 2], ["a"])
    with pytest.raises(ValueError, match=r"row 0.*weight="):
        label_points(ax, [10], [1], ["a"], weight=[np.nan])
    with pytest.raises(ValueError, match=r"^padding=-1:"):
        label_points(ax, [10], [1], ["a"], padding=-1)
    assert result.mask[0]


def test_what_the_user_changes_stays_and_a_figure_can_be_pickled() -> None:
    ax = small_axes()
    result = label_points(ax, X[:4], Y[:4], NAMES[:4])
    result.artists[0].set_position((5, 5))
    result.artists[1].set_visible(False)
    result.artists[2].remove()
    ax.figure.canvas.draw()
    assert result.artists[0].get_position() == (5, 5)
    assert result.dropped.tolist() == [1, 2]
    copy = pickle.loads(pickle.dumps(ax.figure))
    copy.canvas.draw()
    assert [it.get_visible() for it in copy.axes[0].texts] == [True, False, True]
    result.remove()
    ax.figure.canvas.draw()
    assert not ax.texts

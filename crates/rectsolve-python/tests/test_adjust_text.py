"""`adjust_text`, called as adjustText's users call it."""

from typing import Any

import matplotlib.pyplot as plt
import numpy as np
import pytest
import shapely
from matplotlib.axes import Axes
from matplotlib.text import Text
from matplotlib.transforms import Bbox

import rectsolve
from figures import NAMES, X, Y, assert_clean, dots, extents, small_axes
from rectsolve.matplotlib import adjust_text


def crowd(count: int = 16) -> tuple[Axes, list[Text]]:
    ax = small_axes(xlim=(2, 8), ylim=(2, 8))
    return ax, [ax.text(X[at], Y[at], NAMES[at], size=7) for at in range(count)]


def test_texts_part_and_arrows_lead_back_to_their_points() -> None:
    ax, texts = crowd()
    tuning: dict[str, Any] = {"force_text": (1, 2), "time_lim": 9, "lim": 5, "autoalign": "y"}
    returned, arrows = adjust_text(texts, arrowprops={"arrowstyle": "->"}, color="red", **tuning)
    ax.figure.canvas.draw()
    assert returned == texts
    assert all(it.get_visible() for it in texts)
    points = dots(ax, X[:16], Y[:16], 0.1)
    assert_clean(ax, texts, points)
    assert arrows
    for arrow in arrows:
        path = arrow.get_transform().transform_path(arrow.get_path())
        line = shapely.LineString(np.asarray(path.vertices)[:3])
        assert max(line.distance(points), line.distance(shapely.union_all(extents(texts)))) < 5
        assert arrow.get_edgecolor() == (1, 0, 0, 1)
    assert adjust_text(texts) == (texts, [])
    assert_clean(ax, texts, points)
    assert not any(it.get_visible() for it in arrows)


def test_points_objects_and_expand_make_room() -> None:
    ax, texts = crowd(8)
    box = Bbox([(200, 150), (230, 300)])
    adjust_text(texts, X, Y, objects=[box], expand=(1, 2), ax=ax)
    assert_clean(ax, texts, dots(ax, X, Y, 0.1), shapely.box(*box.extents))
    tall = [shapely.affinity.scale(it, 1, 1.99) for it in extents(texts)]
    assert shapely.union_all(tall).area == pytest.approx(sum(it.area for it in tall))


def test_annotations_and_targets() -> None:
    ax = small_axes(xlim=(2, 8), ylim=(2, 8))
    offset: dict[str, Any] = {"xytext": (90, 0), "textcoords": "offset points"}
    notes = [ax.annotate(name, (5, 5), **offset) for name in "ab"]
    far = ax.text(2, 2, "far", rotation=40)
    adjust_text(notes)
    adjust_text([far], target_x=[7], target_y=[7])
    ax.figure.canvas.draw()
    assert_clean(ax, [*notes, far])
    for box, at in zip(extents([*notes, far]), (5, 5, 7), strict=True):
        assert box.distance(dots(ax, [at], [at], 0.1)) < 12


def test_only_move_keeps_the_other_coordinate() -> None:
    ax, texts = crowd(10)
    adjust_text(texts, only_move={"text": "y+", "static": "y+"})
    assert all(it.get_visible() for it in texts)
    assert_clean(ax, texts)
    x, y = np.transpose([it.get_position() for it in texts])
    assert np.allclose(x, X[:10])
    assert (y > Y[:10]).all()


def test_without_avoid_self_a_text_in_nobodys_way_stays() -> None:
    ax = small_axes()
    texts = [ax.text(at, at, "text", ha="center", va="center") for at in (0.2, 0.7, 0.7)]
    adjust_text(texts, avoid_self=False)
    assert texts[0].get_position() == pytest.approx((0.2, 0.2))
    assert len(extents(texts)) == 3
    assert_clean(ax, texts)


def test_the_axes_may_be_left_or_widened() -> None:
    ax = small_axes()
    text = ax.text(1.02, 0.5, "a")
    adjust_text([text], ensure_inside_axes=False)
    assert text.get_visible()
    adjust_text([text], expand_axes=True)
    assert ax.get_xlim()[1] > 1.02
    assert_clean(ax, [text])


def test_a_text_that_fits_nowhere_is_hidden_with_a_warning() -> None:
    ax, texts = crowd(3)
    texts[1].set_text("wide" * 40)
    with pytest.warns(rectsolve.InputWarning, match="1 of 3"):
        adjust_text(texts)
    assert [it.get_visible() for it in texts] == [True, False, True]
    ax.figure.figure.set_size_inches(20, 3)
    ax.figure.canvas.draw()
    assert texts[1].get_visible()


@pytest.mark.parametrize("only_move", [None, "y"])
def test_a_text_just_outside_comes_in_and_one_far_outside_is_reported(only_move: Any) -> None:
    ax = small_axes()
    texts = [ax.text(x, 0.5, "text") for x in (0.1, 0.98, 1.03, 3)]
    with pytest.warns(rectsolve.InputWarning, match="1 of 4 texts are out of view"):
        adjust_text(texts, only_move=only_move)
    assert [it.get_visible() for it in texts] == [True, True, True, False]
    assert_clean(ax, texts)
    ax.set_xlim(0.11, 1)
    ax.figure.canvas.draw()
    assert [it.get_visible() for it in texts] == [False, True, True, False]


def test_a_sliding_text_leaves_a_filled_object() -> None:
    ax = small_axes(xlim=(-1, 1), ylim=(0, 2))
    bars, text = ax.bar([0], [1]), ax.text(0, 0.99, "top", ha="center", va="top")
    adjust_text([text], objects=bars, only_move="y")
    assert_clean(ax, [text], shapely.box(*bars[0].get_window_extent().extents))


def test_without_an_arrow_a_text_covers_what_was_not_named_sooner_than_go_far() -> None:
    def distance(**keywords: Any) -> float:
        ax = small_axes(xlim=(-1, 1), ylim=(-1, 1))
        ax.scatter([0], [0], s=90**2)
        texts, _ = adjust_text([ax.text(0.01, 0, "a", size=4)], **keywords)
        return float(extents(texts)[0].distance(dots(ax, [0], [0], 0.1)))

    assert distance() < 10 < 60 < distance(arrowprops={"arrowstyle": "-"})


def test_texts_of_twins_may_be_mixed_but_not_those_of_subplots() -> None:
    left, right = plt.subplots(1, 2)[1]
    texts = [ax.text(0.5, 0.5, "text") for ax in (left, left.twinx(), right)]
    with pytest.raises(ValueError, match="row 2 is in other axes"):
        adjust_text(texts)
    adjust_text(texts[:2])
    assert len(extents(texts)) == 3
    assert_clean(left, texts[:2])

"""Areas, line ends and pies; styles, freezing, and one layout in every format."""

import io
import pickle
import runpy
from pathlib import Path

import matplotlib.pyplot as plt
import numpy as np
import pytest
import shapely
from matplotlib.text import Text

from rectsolve.matplotlib import adjust_text, label_lines, label_pie, label_points, label_shapes

ROOT = Path(__file__).parents[3]
X, Y = np.random.default_rng(0).random((2, 60))
NAMES = [f"point {at}" for at in range(60)]


@pytest.fixture(autouse=True)
def close_figures():
    yield
    plt.close("all")


def axes(layout=None, **limits):
    ax = plt.subplots(layout=layout)[1]
    ax.set(**limits)
    return ax


def drawn(ax, text, transform=None):
    ax.figure.canvas.draw()
    box = Text.get_window_extent(text)
    return shapely.box(*(box if transform is None else box.transformed(transform)).extents)


def state(labels):
    return [text and text.get_position() for text in labels.texts]


def test_a_name_is_inside_its_area_whatever_form_that_has():
    ring = shapely.box(0, 0, 10, 10) - shapely.box(1, 3, 9, 9)
    for form in ring, ring.wkt, ring.__geo_interface__:
        ax = axes(xlim=(0, 10), ylim=(0, 10))
        texts = label_shapes(ax, [form, None], ["Ringland", "nowhere"]).texts
        assert ring.contains(drawn(ax, texts[0], ax.transData.inverted()))
        assert texts[1] is None
    with pytest.raises(ValueError, match="geometries: row 1"):
        label_shapes(ax, [ring, 7], ["a", "b"])


def test_only_what_is_in_view_of_an_area_counts():
    ax = axes(xlim=(0, 10), ylim=(0, 10))
    labels = label_shapes(ax, [shapely.box(0, 0, 100, 100)], ["Wide"])
    ax.set(xlim=(95, 105))
    box = drawn(ax, labels.artists[0], ax.transData.inverted())
    assert labels.mask.all()
    assert shapely.box(95, 0, 100, 10).contains(box)


def test_areas_too_small_for_their_names_get_leaders_into_them():
    ax = axes(xlim=(0, 10), ylim=(0, 10))
    specks = [shapely.box(5 + at / 5, 5, 5.2 + at / 5, 5.2) for at in range(4)]
    labels = label_shapes(ax, specks, [f"speck {at}" for at in range(4)])
    to_data = labels.leaders.get_transform() + ax.transData.inverted()
    starts = shapely.multipoints([to_data.transform(it[0]) for it in labels.leaders.get_segments()])
    for speck, text in zip(specks, labels.texts, strict=True):
        center = drawn(ax, text, ax.transData.inverted()).centroid
        assert speck.contains(center) or speck.intersects(starts)


@pytest.mark.parametrize("layout", [None, "constrained", "tight"])
@pytest.mark.parametrize("side", ["right", "left"])
def test_lines_are_named_in_one_column_in_their_order_inside_the_figure(layout, side):
    ax = axes(layout)
    ends = [3, 1, 3.02, 3.01, 9]
    for at, end in enumerate(ends):
        ax.plot([0, 1], [end, end], label=f"a rather long name {at}")
    ax.plot([0, 1], [5, 5])
    labels = label_lines(ax, side=side)
    left, bottom, right, _ = shapely.bounds([drawn(ax, text) for text in labels.texts]).T
    assert np.argsort(bottom).tolist() == np.argsort(ends).tolist()
    assert np.ptp(left if side == "right" else right) < 0.5
    assert left.min() >= 0
    assert right.max() <= ax.figure.bbox.width
    assert [it.get_color() for it in labels.texts] == [it.get_color() for it in ax.lines[:5]]


@pytest.mark.parametrize("seed", range(4))
def test_a_pie_has_its_names_beside_it_and_no_crossed_leaders(seed):
    rng, ax = np.random.default_rng(seed), axes("constrained")
    wedges = ax.pie(rng.pareto(1, 16) + 0.2, startangle=90 * seed)[0]
    labels = label_pie(ax, wedges, NAMES[:16], fontsize=8)
    disc = shapely.Point(0, 0).buffer(0.99)
    assert not any(disc.intersects(drawn(ax, it, ax.transData.inverted())) for it in labels.texts)
    to_data = labels.leaders.get_transform() + ax.transData.inverted()
    lines = np.array(
        [shapely.LineString(to_data.transform(it)) for it in labels.leaders.get_segments()]
    )
    assert len(lines) == 16
    assert not shapely.intersects(disc, lines).any()
    assert not shapely.crosses(lines[:, None].copy(), lines).any()


@pytest.mark.parametrize("layout", [None, "constrained"])
def test_one_layout_serves_every_format_until_the_figure_changes(layout):
    ax = axes(layout)
    dots = ax.scatter(X, Y, s=9, label="dots")
    ax.legend(loc="upper right")
    labels = label_points(ax, X, Y, NAMES, effort="fast")
    ax.figure.canvas.draw()
    first = state(labels)
    for options in {"format": "pdf"}, {"dpi": 300}, {"format": "svg"}, {"bbox_inches": "tight"}, {}:
        ax.figure.savefig(io.BytesIO(), **options)
        assert state(labels) == first, options
    dots.set_sizes([200])
    ax.figure.savefig(io.BytesIO(), format="pdf")
    assert state(labels) != first


def test_frozen_labels_keep_an_edit_and_their_leaders():
    ax = axes(xlim=(0, 1), ylim=(0, 1))
    labels = label_points(ax, X / 3, Y / 3, NAMES, effort="fast")
    labels.freeze()
    shown = next(text for text in labels.texts if text)
    shown.set_position((0.9, 0.9))
    before, leaders = state(labels), np.array(labels.leaders.get_segments())
    ax.set(xlim=(0, 2))
    label_points(ax, [1.5], [0.5], ["later"], effort="fast")
    ax.figure.canvas.draw()
    assert state(labels) == before
    assert len(leaders)
    assert np.array_equal(labels.leaders.get_segments(), leaders)


def test_each_label_may_have_its_own_style():
    ax = axes(xlim=(0, 1), ylim=(0, 1))
    texts = label_points(
        ax, X[:3], Y[:3], NAMES[:3], color=(1, 0, 0), fontsize=[6, 8, 9], require=True
    ).texts
    assert [(it.get_color(), it.get_fontsize()) for it in texts] == [
        ((1, 0, 0), it) for it in (6, 8, 9)
    ]
    with pytest.raises(ValueError, match="color has the shape"):
        label_points(ax, X[:3], Y[:3], NAMES[:3], color=["red", "blue"])


def test_the_labels_of_twin_axes_settle_and_do_not_overlap():
    ax = axes(xlim=(0, 1), ylim=(0, 1))
    twin = ax.twinx()
    both = [label_points(it, X[:20], Y[:20], NAMES[:20], effort="fast") for it in (twin, ax)]
    ax.figure.set_size_inches(5, 4)
    states = []
    for _ in range(3):
        ax.figure.canvas.draw()
        states.append([state(it) for it in both])
    assert states[0] == states[1] == states[2]
    boxes = np.array(
        [shapely.box(*it.get_window_extent().extents) for one in both for it in one.texts if it]
    )
    assert shapely.intersects(boxes[:, None], shapely.buffer(boxes, -0.5)).sum() == len(boxes)


def test_a_figure_with_columns_can_be_pickled():
    ax = axes()
    ax.plot([0, 1], [0, 1], label="up")
    label_lines(ax)
    copy = pickle.loads(pickle.dumps(ax.figure))
    copy.savefig(io.BytesIO())
    assert [it.get_text() for it in copy.axes[0].texts if it.get_visible()] == ["up"]


def test_texts_that_slide_keep_their_order_and_use_all_the_room():
    ax = axes(xlim=(0, 1), ylim=(0, 1))
    texts = [ax.text(0.5, 0.5 + at / 1000, "series") for at in range(20)]
    adjust_text(texts, only_move="y")
    lows = [text.get_position()[1] for text in texts]
    assert lows == sorted(lows)
    assert all(text.get_visible() for text in texts)


def test_values_stay_over_their_bars_and_names_on_what_they_name():
    ax = axes(xlim=(-3, 3), ylim=(0, 50))
    values = ax.bar_label(ax.bar([0, 0.2, 0.4], [30, 31, 30.5], width=0.2), fmt="%.3f")
    ax.scatter(X - 2.5, 10 * Y + 20)
    name = ax.text(-2, 25, "cloud", ha="center")
    adjust_text([*values, name], avoid_self=False)
    boxes = [drawn(ax, it, ax.transData.inverted()) for it in values]
    assert [it.centroid.x for it in boxes] == pytest.approx([0, 0.2, 0.4], abs=0.01)
    assert not boxes[0].intersects(boxes[1])
    assert name.get_position() == pytest.approx((-2, 25))


def test_arrows_take_the_style_of_annotate_and_stay_hidden():
    ax = axes(xlim=(0, 1), ylim=(0, 1))
    texts = [ax.text(0.5, 0.5, name) for name in NAMES[:9]]
    arrows = adjust_text(texts, arrowprops={"width": 1, "headwidth": 4, "shrink": 0.05})[1]
    ax.figure.canvas.draw()
    plt.setp(arrows, visible=False)
    ax.set(xlim=(0, 2))
    ax.figure.canvas.draw()
    assert arrows
    assert not any(it.get_visible() for it in ax.patches)


def test_the_gallery_is_drawn(tmp_path, monkeypatch):
    monkeypatch.chdir(ROOT)
    with plt.rc_context():
        runpy.run_path("crates/rectsolve-python/examples/gallery.py")["main"](
            str(tmp_path / "a.png")
        )
    assert all(any(text.get_visible() for text in ax.texts) for ax in plt.gcf().axes)

"""Crowded figures, and a judge of what is drawn that shares no code with the placer."""

from collections.abc import Iterable
from itertools import combinations
from typing import Any, cast

import matplotlib.pyplot as plt
import numpy as np
import shapely
from matplotlib.axes import Axes
from matplotlib.text import Text

X, Y = np.random.default_rng(0).normal(5, 1, (2, 24))
NAMES = [f"sample {at}" for at in range(24)]


def small_axes(**options: Any) -> Axes:
    ax: Axes = plt.subplots(figsize=(4, 3), dpi=100, subplot_kw=options)[1]
    return ax


def extents(texts: Iterable[Text | None], renderer: Any = None) -> list[Any]:
    shown = [it for it in texts if it is not None and it.get_visible()]
    return [shapely.box(*Text.get_window_extent(it, renderer).extents) for it in shown]


def dots(ax: Axes, x: Any, y: Any, radius: float) -> Any:
    """Round markers, whose radius is in points."""
    pixels = ax.transData.transform(np.column_stack([cast(Any, ax).convert_xunits(x), y]))
    return shapely.MultiPoint(pixels).buffer(radius * ax.figure.dpi / 72)


def assert_clean(ax: Axes, texts: Iterable[Text | None], *ink: Any, renderer: Any = None) -> None:
    boxes = extents(texts, renderer)
    assert boxes
    assert all(shapely.box(*ax.bbox.extents).covers(box) for box in boxes)
    assert not any(a.intersects(b) for a, b in combinations(boxes, 2))
    assert not any(box.intersects(it) for box in boxes for it in ink)

"""A k-d tree that cuts rows into tiles: between parts where it can, and else by their centers."""

import math
from dataclasses import dataclass

import numpy as np

from ._engine import Floats, Integers

PART = 0


@dataclass(frozen=True)
class Cut:
    """Sends the keys below `value` in `axis` to `low`. None is a tile."""

    axis: int
    value: float
    low: "Cut | None"
    high: "Cut | None"


def count(tree: Cut | None) -> int:
    return 1 if tree is None else count(tree.low) + count(tree.high)


def tiles_of(tree: Cut | None, keys: Floats) -> Integers:
    """The tile of each key (part, x, y), from 0."""
    if tree is None:
        return np.zeros(len(keys), np.int64)
    tiles, is_low = np.empty(len(keys), np.int64), keys[:, tree.axis] < tree.value
    tiles[is_low] = tiles_of(tree.low, keys[is_low])
    tiles[~is_low] = count(tree.low) + tiles_of(tree.high, keys[~is_low])
    return tiles


def grafted(tree: Cut | None, subtrees: list[Cut | None]) -> Cut | None:
    """The tree with each of its tiles replaced by the next of `subtrees`."""
    if tree is None:
        return subtrees[0]
    low = count(tree.low)
    return Cut(
        tree.axis, tree.value, grafted(tree.low, subtrees[:low]), grafted(tree.high, subtrees[low:])
    )


def around(axis: int, value: float, inner: Cut | None = None) -> Cut:
    """Sets the keys that equal `value` apart from all others."""
    return Cut(axis, value, None, Cut(axis, math.nextafter(value, math.inf), inner, None))


def even(sample: Floats, share: float, unit: Floats, is_one_part: bool) -> Cut | None:
    """Cuts into tiles with about `share` of the `sample` each, near to square in units of `unit`.

    A part is set apart before it is cut by place, so tiles that border hold that part alone.
    """
    tiles = round(len(sample) / share)
    if tiles < 2:
        return None
    spread = np.ptp(sample, axis=0)
    if not is_one_part and spread[PART] == 0:
        return around(PART, sample[0, PART], even(sample, share, unit, True))
    if not spread.any():
        return None
    widths = np.where(spread[1:] > 0, sample[:, 1:].std(axis=0) / unit, -1)
    axis = PART if spread[PART] else 1 + int(np.argmax(widths))
    values = np.sort(sample[:, axis])
    value = values[len(values) * (tiles // 2) // tiles]
    if value == values[0]:
        value = values[np.searchsorted(values, value, side="right")]
    is_low = sample[:, axis] < value
    low, high = (even(sample[it], share, unit, is_one_part) for it in (is_low, ~is_low))
    return Cut(axis, float(value), low, high)


def apart(sample: Floats, most: float, unit: Floats, is_one_part: bool) -> Cut | None:
    """Cuts between parts, or else at gaps between the boxes, so that no conflict need cross.

    A row of the `sample` is a key and then a box. Each side is cut again if it has over `most`.
    """
    parts = np.sort(sample[:, PART])
    if not len(parts):
        return None
    if parts[0] < parts[-1]:
        others = parts[parts > parts[0]]
        axis, value = PART, max(parts[len(parts) // 2], others[0])
    elif not is_one_part:
        return around(PART, parts[0], None)
    elif gap := _best_gap(sample, unit):
        axis, value = gap
    else:
        return None
    is_low = sample[:, axis] < value
    sides = (sample[is_low], sample[~is_low])
    low, high = (apart(it, most, unit, is_one_part) if len(it) > most else None for it in sides)
    return Cut(axis, float(value), low, high)


def _best_gap(sample: Floats, unit: Floats) -> tuple[int, float] | None:
    """A wide gap is least likely to be one in the sample alone, and a central one saves cuts."""
    best, found = 0.0, None
    for axis in (1, 2):
        centers, starts, ends = sample[np.argsort(sample[:, axis]), axis::2].T
        reach = np.maximum.accumulate(ends)[:-1]
        onset = np.minimum.accumulate(starts[::-1])[::-1][1:]
        middles = reach / 2 + onset / 2
        at = np.flatnonzero((reach <= onset) & (centers[:-1] < middles))
        widths = (onset[at] - reach[at]) / unit[axis - 1]
        scores = (1 + widths) * np.minimum(at + 1, len(reach) - at)
        if scores.max(initial=0) > best:
            best, found = scores.max(), (axis, float(middles[at[scores.argmax()]]))
    return found

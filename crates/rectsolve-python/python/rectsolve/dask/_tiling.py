"""Plans tiles of at most `max_rows` rows, and moves the rows into them."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np
from dask.delayed import Delayed, delayed

from . import _cuts
from ._engine import Floats, Integers
from ._rows import Rows, joined

# So many samples tell a tile's rows to about 2%, which `_FILL` leaves room for.
_SAMPLES_PER_TILE = 2500
_FILL = 0.9
# The greatest side of a row that has no end yet.
_OPEN_END = np.finfo(np.float64).max


class Survey(NamedTuple):
    """What some rows put into each tile."""

    counts: Integers
    # Over each tile's rows: the key's three values, and the box's four sides.
    least: Floats
    greatest: Floats
    # The same seven values, of some rows.
    sample: Floats
    # The total width and height of the boxes.
    sizes: Floats


@dataclass(frozen=True)
class Tiling:
    """Decides each row's tile. A `slant` turns the cuts by 45 degrees, in its units."""

    max_rows: int
    tree: _cuts.Cut | None = None
    slant: Floats | None = None
    # Whether cuts that no box crosses matter more than tiles of one size.
    seeks_gaps: bool = False

    def keys(self, rows: Rows) -> Floats:
        x, y = (rows.boxes[:, :2] / 2 + _known_ends(rows.boxes) / 2).T
        if self.slant is not None:
            x, y = x / self.slant[0], y / self.slant[1]
            x, y = x + y, x - y
        return np.column_stack([rows.part, x, y])

    def members(self, keys: Floats) -> list[Integers]:
        tiles = _cuts.tiles_of(self.tree, keys)
        ends = np.cumsum(np.bincount(tiles, minlength=_cuts.count(self.tree)))
        return np.split(np.argsort(tiles, kind="stable"), ends[:-1])


def _known_ends(boxes: Floats) -> Floats:
    """The greatest sides, with its start in the place of an open end."""
    return np.where(boxes[:, 2:] < _OPEN_END, boxes[:, 2:], boxes[:, :2])


class Plan(NamedTuple):
    """A tiling whose tiles all fit. It speaks only of those that have rows."""

    tiling: Tiling
    tiles: Integers
    # The least box around each tile's boxes.
    extents: Floats
    # For each tile, those whose boxes may conflict with its own.
    neighbors: list[list[int]]
    # For each source of rows, the tiles that it feeds.
    feeds: list[Integers]
    # The mean width and height of a box.
    unit: Floats

    def waves(self) -> list[int]:
        """The tiles, in an order in which few wait for one another."""
        wave: dict[int, int] = {}
        for tile, neighbors in enumerate(self.neighbors):
            taken = {wave.get(it) for it in neighbors}
            wave[tile] = next(it for it in range(len(neighbors) + 1) if it not in taken)
        return sorted(wave, key=wave.__getitem__)


def plan(
    sources: Sequence[Delayed], tiling: Tiling, run: Callable[[Delayed], "Plan | Tiling"]
) -> Plan:
    """Looks at the rows, and cuts each tile that has too many, until none has."""
    while True:
        surveys = [delayed(_survey)(rows, _opaque(tiling), at) for at, rows in enumerate(sources)]
        found = run(delayed(_refined)(_opaque(tiling), surveys))
        if isinstance(found, Plan):
            return found
        tiling, run = found, Delayed.compute


def gathered(sources: Sequence[Delayed], plan: Plan) -> list[Delayed]:
    """The rows of each tile."""
    pieces: list[list[Delayed]] = [[] for _ in plan.tiles]
    for rows, fed in zip(sources, plan.feeds, strict=True):
        split = delayed(_split)(rows, _opaque(plan.tiling), plan.tiles[fed].tolist())
        for at, tile in enumerate(fed):
            pieces[tile].append(split[at])
    max_rows = plan.tiling.max_rows
    return [delayed(_tile)(max_rows, plan.extents[at], *it) for at, it in enumerate(pieces)]


def _opaque(tiling: Tiling) -> Delayed:
    """Dask would otherwise take the tree apart for each task."""
    return delayed(tiling, traverse=False)


def _split(rows: Rows, tiling: Tiling, tiles: list[int]) -> list[Rows]:
    members = tiling.members(tiling.keys(rows))
    if sum(len(members[it]) for it in tiles) < rows.size:
        raise _changed()
    return [rows.take(members[it]) for it in tiles]


def _tile(max_rows: int, extent: Floats, *pieces: Rows) -> Rows:
    if sum(it.size for it in pieces) > max_rows:
        raise _changed()
    rows = joined(*pieces)
    # Only a box within its tile's extent is sure to meet none but the tile's neighbors.
    if (rows.boxes[:, :2] < extent[:2]).any() or (rows.boxes[:, 2:] > extent[2:]).any():
        raise _changed()
    return rows


def _changed() -> ValueError:
    return ValueError("the frame has other rows each time that it is computed; persist it first")


def _survey(rows: Rows, tiling: Tiling, seed: int) -> Survey:
    keys = tiling.keys(rows)
    values, members = np.hstack([keys, rows.boxes]), tiling.members(keys)
    is_sampled = np.random.default_rng(seed).random(rows.size) < _rate(tiling)
    return Survey(
        np.array([len(it) for it in members]),
        np.array([values[it].min(axis=0, initial=np.inf) for it in members]),
        np.array([values[it].max(axis=0, initial=-np.inf) for it in members]),
        values[is_sampled],
        (_known_ends(rows.boxes) - rows.boxes[:, :2]).sum(axis=0),
    )


def _rate(tiling: Tiling) -> float:
    return _SAMPLES_PER_TILE / tiling.max_rows


def _refined(tiling: Tiling, surveys: list[Survey]) -> Plan | Tiling:
    counts = np.sum([it.counts for it in surveys], axis=0)
    least = np.min([it.least for it in surveys], axis=0)
    greatest = np.max([it.greatest for it in surveys], axis=0)
    unit = np.sum([it.sizes for it in surveys], axis=0) / max(counts.sum(), 1)
    unit = np.where(unit > 0, unit, unit.max() or 1.0)
    is_full = counts > tiling.max_rows
    if not is_full.any():
        tiles = np.flatnonzero(counts)
        least, greatest = least[tiles], greatest[tiles]
        feeds = [np.flatnonzero(it.counts[tiles]) for it in surveys]
        extents = np.hstack([least[:, 3:5], greatest[:, 5:]])
        return Plan(tiling, tiles, extents, _neighbors(least, greatest), feeds, unit)

    sample = np.concatenate([it.sample for it in surveys])
    subtrees: list[_cuts.Cut | None] = [None] * len(counts)
    for tile, members in enumerate(tiling.members(sample)):
        if is_full[tile]:
            bounds = (least[tile], greatest[tile])
            subtrees[tile] = _cut(tiling, sample[members], int(counts[tile]), *bounds, unit)
    return replace(tiling, tree=_cuts.grafted(tiling.tree, subtrees))


def _cut(
    tiling: Tiling, sample: Floats, rows: int, least: Floats, greatest: Floats, unit: Floats
) -> _cuts.Cut:
    varies = least[:3] < greatest[:3]
    is_one_part = not varies[_cuts.PART]
    share_a_point = (greatest[3:5] < least[5:]).all()
    if is_one_part and (share_a_point or not varies.any()):
        x, y = greatest[3:5] if share_a_point else least[3:5] / 2 + greatest[5:] / 2
        raise ValueError(
            f"a pile of {rows} boxes lies at ({x:g}, {y:g}), and no tile of "
            f"max_rows={tiling.max_rows} can hold it; raise max_rows=, or set parts apart with by="
        )
    if tiling.seeks_gaps:
        # A side that may fit is left whole, until its rows have been counted.
        most = len(sample) * tiling.max_rows / rows / _FILL
        if tree := _cuts.apart(sample, most, unit, is_one_part):
            return tree
    sample = sample[:, :3]
    # With one tile more, slanted cuts miss the upright ones even where all boxes lie on a line.
    is_slanted = tiling.slant is not None
    tiles = math.ceil(rows / (_FILL * tiling.max_rows)) + (is_slanted and tiling.tree is None)
    tree = _cuts.even(sample, len(sample) / tiles, np.ones(2) if is_slanted else unit, is_one_part)
    axis = int(np.argmax(varies))
    return tree or _cuts.around(axis, sample[0, axis])


def _neighbors(least: Floats, greatest: Floats) -> list[list[int]]:
    """Only tiles that hold the same one part can conflict, since parts are cut apart first."""
    part = np.where(least[:, 0] == greatest[:, 0], least[:, 0], np.nan)
    low, high = least[:, 3:5], greatest[:, 5:]

    def of(tile: int) -> list[int]:
        meets = (part == part[tile]) & (low <= high[tile]).all(1) & (high >= low[tile]).all(1)
        return [it for it in np.flatnonzero(meets).tolist() if it != tile]

    return [of(tile) for tile in range(len(part))]


def within(boxes: Floats, extent: Floats) -> Integers:
    """The positions of the boxes that meet `extent`, if only at its edge."""
    meets = (boxes[:, :2] <= extent[2:]).all(1) & (boxes[:, 2:] >= extent[:2]).all(1)
    return np.flatnonzero(meets)

"""Rows on their way through the cluster: the user's columns, and what the engine read in them."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
from dask.dataframe.dispatch import concat
from numpy.typing import NDArray

from .._values import from_objects
from . import _engine
from ._engine import Floats, Integers, Mask
from ._remarks import Remarks

_NANOSECONDS = {"s": 10**9, "ms": 10**6, "us": 10**3, "ns": 1}


class Rows(NamedTuple):
    """A tuple, so that Dask can tell its size. Each field has one entry for each row."""

    frame: pd.DataFrame
    boxes: Floats
    weights: Floats
    required: Mask
    # A hash of the `by` columns, which only decides where a row goes.
    part: Floats
    # The answer so far: 1 or 0 for select, and the color for color. Where each tile is final,
    # the row's rank in the frame.
    answer: Integers

    @property
    def size(self) -> int:
        return len(self.boxes)

    def take(self, positions: NDArray[Any]) -> "Rows":
        return Rows(self.frame.iloc[positions], *(it[positions] for it in self[1:]))


def read(
    frame: pd.DataFrame, number: int, task: str, keywords: Mapping[str, Any], keeps_all: bool
) -> tuple[Rows, Remarks]:
    """The rows of partition `number` that an answer can hold, or all that are good."""
    try:
        found = _engine.read(task, frame, keywords)
    except ValueError as error:
        raise ValueError(f"partition {number}: {error}") from None
    good = frame if len(found.positions) == len(frame) else frame.iloc[found.positions]
    # As many bits as a float holds, with room to add 1.
    part = (hashed(good, keywords.get("by") or []) >> np.uint64(12)).astype(np.float64)
    answer = (number << 32) + found.positions if keeps_all else found.required.astype(np.int64)
    rows = Rows(good, found.boxes, found.weights, found.required, part, answer)
    is_kept = keeps_all or found.useful.all()
    remarks = Remarks(
        len(frame), len(good), found.description, found.axes, found.touching, found.warnings
    )
    return rows if is_kept else rows.take(np.flatnonzero(found.useful)), remarks


def hashed(frame: pd.DataFrame, by: Sequence[str]) -> NDArray[np.uint64]:
    """Numbers that are equal wherever the engine takes the keys for equal."""
    hashes = np.zeros(len(frame), np.uint64)
    for name in by:
        codes, values = pd.factorize(frame[name])
        # A missing value has the code -1, and is the same key as an empty text.
        spelled = np.array([*map(_spelling, from_objects(list(values.array))), ""], object)
        hashes = pd.util.hash_array(hashes) ^ pd.util.hash_array(spelled, categorize=False)[codes]
    return hashes


def _spelling(cell: object) -> str:
    """One text for a key as the engine gets it, whichever type it has in this partition."""
    if cell is None or cell != cell:
        return ""
    if isinstance(cell, tuple):
        count, unit, _ = cell
        return str(count * _NANOSECONDS[unit])
    if isinstance(cell, int) or (isinstance(cell, float) and cell.is_integer()):
        return str(int(cell))
    return str(cell).strip()


def joined(*pieces: Rows) -> Rows:
    """All the rows, in an order that depends on nothing but their boxes, weights and parts.

    So a task that is run again gives the same boxes, which its neighbors have relied on.
    """
    arrays = [np.concatenate(field) for field in zip(*(it[1:] for it in pieces), strict=True)]
    frames = [it.frame for it in pieces if it.size] or [pieces[0].frame]
    # Unlike that of pandas, this keeps a column categorical whose categories differ.
    rows = Rows(concat(frames, uniform=True), *arrays)
    return rows.take(np.lexsort([*rows[2:], *rows.boxes.T]))

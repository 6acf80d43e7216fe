"""The intervals of pandas, which hold both ends in one value and say whether these belong to it."""

import sys
from typing import Any, NamedTuple

import numpy as np


class Ends(NamedTuple):
    start: Any
    end: Any
    # Two intervals that touch share that point only if both sides are closed.
    touching: str


def ends(values: Any) -> Ends | None:
    """Those of an index, a series, an array or a list of intervals."""
    pandas = sys.modules.get("pandas")
    if not pandas:
        return None
    kind = getattr(values, "dtype", None)
    if not isinstance(kind, pandas.IntervalDtype):
        is_column = isinstance(values, list | tuple) or (
            getattr(kind, "kind", "") == "O" and values.ndim == 1
        )
        if not (is_column and isinstance(next(iter(values), None), pandas.Interval)):
            return None
        values = np.asarray(values, object)
    index = pandas.IntervalIndex(values)
    return Ends(index.left, index.right, "conflict" if index.closed == "both" else "allow")


def is_frame(data: Any) -> bool:
    return isinstance(data, getattr(sys.modules.get("pandas"), "DataFrame", ()))


class Holder(NamedTuple):
    """The column of a frame that holds intervals; None for its index."""

    name: Any

    def ends_in(self, data: Any) -> Ends | None:
        if not is_frame(data):
            return None
        return ends(data.index if self.name is None else data.get(self.name))

    @property
    def names(self) -> list[str]:
        """What the two ends are called as columns."""
        return [f"{'index' if self.name is None else self.name}.{it}" for it in ("left", "right")]


def sole_holder(frame: Any) -> Holder | None:
    """The one column of intervals, or else an index of them."""
    kind = sys.modules["pandas"].IntervalDtype
    names = [name for name, it in frame.dtypes.items() if isinstance(it, kind)]
    names = names or [None] * isinstance(frame.index.dtype, kind)
    return Holder(names[0]) if len(names) == 1 else None

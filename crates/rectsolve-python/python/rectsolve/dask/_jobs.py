"""The two jobs, and what they return."""

import functools
import math
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any, Unpack

import dask.dataframe as dd
import numpy as np
import pandas as pd

from .._keywords import ColorKeywords, SelectKeywords
from . import _color, _run, _select
from ._rows import Rows

# A task then needs about 1 GB.
MAX_ROWS = 1_000_000


@dataclass(frozen=True)
class Selection:
    """Boxes that do not overlap.

    Attributes:
        frame: The chosen rows, with their index, in no set order. They stay on the cluster.
        weight: Their total weight.
        upper_bound: No answer weighs more.
        optimal: Whether it is proved that no answer is better.
    """

    frame: dd.DataFrame = field(repr=False)
    weight: float
    upper_bound: float
    optimal: bool

    @property
    def gap(self) -> float:
        """The distance from the weight to the bound, as a fraction of the greater."""
        return _gap(self.weight, self.upper_bound)


@dataclass(frozen=True)
class Coloring:
    """Layers in which no boxes overlap.

    Attributes:
        frame: The rows, with their colors and index, in no set order. They stay on the cluster.
        num_colors: The number of layers.
        lower_bound: No coloring has fewer.
    """

    frame: dd.DataFrame = field(repr=False)
    num_colors: int
    lower_bound: int

    @property
    def optimal(self) -> bool:
        """Whether it is proved that no coloring has fewer layers."""
        return self.num_colors == self.lower_bound

    @property
    def gap(self) -> float:
        """The distance from the count to the bound, as a fraction of the count."""
        return _gap(self.num_colors, self.lower_bound)


def select(
    frame: dd.DataFrame, *, max_rows: int = MAX_ROWS, **keywords: Unpack[SelectKeywords]
) -> Selection:
    """Finds a heavy set of boxes that do not overlap, and a bound on any such set.

    Args:
        frame: Partitioned in any way. It is computed a few times, so persist one that is costly.
        max_rows: The most rows that one task solves.
        keywords: As for `rectsolve.select`, with columns given by name. `group`, `tier` and
            `at_most` need all rows to fit in one task.

    Raises:
        ValueError: If a value is bad, a keyword cannot be kept, or a pile is too deep for a task.
    """
    solved = _run.solve("select", frame, max_rows, keywords, _select.alone, _select.mended)
    chosen, weights = _run.as_frame(solved.tiles, _chosen, _weight, frame._meta)
    weight = float(sum(weights, Fraction()))
    exact_bound = sum(map(Fraction, solved.bounds), Fraction())
    optimal = solved.is_exact or (sum(weights) >= exact_bound and not keywords.get("tier"))
    bound = float(exact_bound)
    bound = bound if bound >= exact_bound else math.nextafter(bound, math.inf)
    return Selection(chosen, weight, weight if optimal else bound, optimal)


def color(
    frame: dd.DataFrame,
    *,
    max_rows: int = MAX_ROWS,
    color_column: str = "color",
    **keywords: Unpack[ColorKeywords],
) -> Coloring:
    """Splits boxes into few layers with no overlap in a layer, and bounds their number.

    The layers, from 0, are in the new column `color_column`. All else is as for `select`.
    """
    if color_column in getattr(frame, "columns", ()):
        raise ValueError(f"there is already a column {color_column!r}; color_column= names another")
    solved = _run.solve("color", frame, max_rows, keywords, _color.alone, _color.mended)
    meta = frame._meta.assign(**{color_column: np.empty(0, np.int64)})
    shown = functools.partial(_colored, color_column)
    colored, counts = _run.as_frame(solved.tiles, shown, _count, meta)
    return Coloring(colored, max(counts, default=0), int(max(solved.bounds, default=0)))


def _chosen(rows: Rows) -> pd.DataFrame:
    return rows.frame.iloc[np.flatnonzero(rows.answer)]


def _weight(rows: Rows) -> Fraction:
    """The exact sum, so that only the total is rounded."""
    terms: list[Any] = rows.weights[rows.answer == 1].tolist()
    total = Fraction()
    while rest := math.fsum(terms):
        total += Fraction(rest)
        terms.append(-rest)
    return total


def _colored(name: str, rows: Rows) -> pd.DataFrame:
    return rows.frame.assign(**{name: rows.answer})


def _count(rows: Rows) -> int:
    return int(rows.answer.max()) + 1


def _gap(value: float, bound: float) -> float:
    return abs(bound - value) / (max(abs(value), abs(bound)) or 1)

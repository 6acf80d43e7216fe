"""The two jobs, and what they return."""

import functools
import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any, Unpack

import dask.dataframe as dd
import numpy as np
import pandas as pd

from .._keywords import ColorKeywords, SelectKeywords
from . import _apart, _color, _keywords, _run, _select
from ._rows import Rows

# A task then needs about 1 GB.
MAX_ROWS = 1_000_000


@dataclass(frozen=True)
class Selection:
    """Boxes that do not overlap.

    Attributes:
        frame: The chosen rows, with their index, in no set order. They stay on the cluster.
        weight: Their total weight.
        upper_bound: No answer has a greater `value`.
        optimal: Whether it is proved that no answer is better.
        cost: What `move_cost` charges.
        moved: With `prefer`, how many of its items are dropped or changed.
    """

    frame: dd.DataFrame = field(repr=False)
    weight: float
    upper_bound: float
    optimal: bool
    cost: float = 0.0
    moved: int | None = None

    @property
    def value(self) -> float:
        """The weight less the cost."""
        return self.weight - self.cost

    @property
    def gap(self) -> float:
        """The distance from the value to the bound, as a fraction of the greater."""
        return _gap(self.value, self.upper_bound)


@dataclass(frozen=True)
class Coloring:
    """Layers in which no boxes overlap.

    Attributes:
        frame: The rows, with their colors and index, in no set order. They stay on the cluster.
        num_colors: The number of layers.
        lower_bound: No coloring has fewer.
        moved: With `prefer`, how many of its items have another color.
    """

    frame: dd.DataFrame = field(repr=False)
    num_colors: int
    lower_bound: int
    moved: int | None = None

    @property
    def optimal(self) -> bool:
        """Whether it is proved that no coloring has fewer layers."""
        return self.num_colors == self.lower_bound

    @property
    def gap(self) -> float:
        """The distance from the count to the bound, as a fraction of the count."""
        return _gap(self.num_colors, self.lower_bound)


def select(
    frame: dd.DataFrame,
    *,
    max_rows: int = MAX_ROWS,
    column_prefix: str = "",
    **keywords: Unpack[SelectKeywords],
) -> Selection:
    """Finds a heavy set of boxes that do not overlap, and a bound on any such set.

    Args:
        frame: Partitioned in any way. It is computed a few times, so persist one that is costly.
        max_rows: The most rows that one task solves.
        column_prefix: Goes before the names of new columns, such as `layer`.
        keywords: As for `rectsolve.select`, with columns given by name. Some hold only where no
            conflict crosses from one task to another, or where one task has all rows.

    Raises:
        ValueError: If a value is bad, a keyword cannot be kept, or a pile is too deep for a task.
    """
    given = _checked("select", frame, max_rows, keywords)
    if _apart.is_needed("select", given):
        names = {"column_prefix": column_prefix}
        chosen, reports = _apart.solve("select", frame, max_rows, given, names)
        weight = math.fsum(it["weight"] for it in reports)
        cost = math.fsum(it["weight"] - it.get("value", it["weight"]) for it in reports)
        optimal = all(it["optimal"] for it in reports)
        bound = weight - cost if optimal else _rounded_up(it["upper_bound"] for it in reports)
        return Selection(chosen, weight, bound, optimal, cost, _moved(reports))
    solved = _run.solve("select", frame, max_rows, given, _select.alone, _select.mended)
    chosen, weights = _run.as_frame(solved.tiles, _chosen, _weight, frame._meta)
    weight = float(sum(weights, Fraction()))
    optimal = solved.is_exact or sum(weights) >= sum(map(Fraction, solved.bounds))
    return Selection(chosen, weight, weight if optimal else _rounded_up(solved.bounds), optimal)


def color(
    frame: dd.DataFrame,
    *,
    max_rows: int = MAX_ROWS,
    color_column: str = "color",
    column_prefix: str = "",
    **keywords: Unpack[ColorKeywords],
) -> Coloring:
    """Splits boxes into few layers with no overlap in a layer, and bounds their number.

    The layers, from 0, are in the new column `color_column`, which may be the one that `pin`
    names. All else is as for `select`.
    """
    given = _checked("color", frame, max_rows, keywords)
    if color_column == "color" and given.get("pin") != "color":
        color_column = column_prefix + color_column
    if color_column in frame.columns and color_column != given.get("pin"):
        raise ValueError(f"there is already a column {color_column!r}; color_column= names another")
    if _apart.is_needed("color", given):
        names = {"color_column": color_column, "column_prefix": column_prefix}
        colored, reports = _apart.solve("color", frame, max_rows, given, names)
        count, bound = (max(it[name] for it in reports) for name in ("colors", "lower_bound"))
        return Coloring(colored, count, bound, _moved(reports))
    solved = _run.solve("color", frame, max_rows, given, _color.alone, _color.mended)
    meta = frame._meta.assign(**{color_column: np.empty(0, np.int64)})
    shown = functools.partial(_colored, color_column)
    colored, counts = _run.as_frame(solved.tiles, shown, _count, meta)
    return Coloring(colored, max(counts, default=0), int(max(solved.bounds, default=0)))


def _checked(task: str, frame: Any, max_rows: int, given: Mapping[str, Any]) -> dict[str, Any]:
    if isinstance(earlier := given.get("prefer"), Selection | Coloring):
        given = {**given, "prefer": earlier.frame}
    return _keywords.checked(task, frame, max_rows, given)


def _rounded_up(bounds: Iterable[float]) -> float:
    """The least float that their sum does not pass."""
    exact = sum(map(Fraction, bounds), Fraction())
    return float(exact) if float(exact) >= exact else math.nextafter(float(exact), math.inf)


def _moved(reports: list[dict[str, Any]]) -> int | None:
    return sum(it["moved"] for it in reports) if "moved" in reports[0] else None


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

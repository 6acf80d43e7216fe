"""Each partition is read on its own. This sees to it that all were read alike."""

from collections.abc import Mapping
from typing import Any, NamedTuple

import pandas as pd

from . import _engine
from ._rows import Rows

COORDINATES = ("box", "xywh", "cxcywh", "interval", "wkt")


class Remarks(NamedTuple):
    """How one partition was read."""

    description: str
    warnings: list[str]
    first_row: pd.DataFrame


def of(read: tuple[Rows, _engine.Candidates]) -> Remarks:
    rows, found = read
    return Remarks(found.description, found.warnings, rows.frame.iloc[:1].copy())


def compared(remarks: list[Remarks], keywords: Mapping[str, Any]) -> list[str]:
    """The first warnings. Fails if two partitions were read in different ways."""
    readings = {it.description: at for at, it in enumerate(remarks) if it.description}
    if len(readings) > 1:
        (first, one), (second, other) = list(readings.items())[:2]
        raise ValueError(
            f"partition {one} reads as ({first}), but partition {other} as ({second}); "
            "name the columns, and give date_order= for dates that are text"
        )
    if any("times count seconds" in it for it in readings):
        _compare_clocks(remarks, keywords)
    warned = [(at, it.warnings) for at, it in enumerate(remarks) if it.warnings]
    more = f" ({len(warned) - 1} more partitions have warnings)" if len(warned) > 1 else ""
    return [f"partition {at}: {it}{more}" for at, warnings in warned[:1] for it in warnings]


def _compare_clocks(remarks: list[Remarks], keywords: Mapping[str, Any]) -> None:
    """A description does not say the kind of the times, so rows are read side by side."""
    filled = [(at, it) for at, it in enumerate(remarks) if len(it.first_row)]
    if not filled:
        return
    one, first = filled[0]
    order = "mdy" if "month first" in first.description else "dmy"
    reading = {name: keywords.get(name) for name in COORDINATES}
    reading |= {"date_order": order, "threads": 1}
    for at, other in filled[1:]:
        try:
            _engine.read("color", pd.concat([first.first_row, other.first_row]), reading)
        except ValueError as error:
            raise ValueError(
                f"partitions {one} and {at} have different kinds of times. "
                f"With a row of each: {error}"
            ) from None

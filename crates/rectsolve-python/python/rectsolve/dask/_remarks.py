"""Each partition is read on its own. This sees to it that all were read alike."""

from collections.abc import Sequence
from typing import NamedTuple


class Remarks(NamedTuple):
    """How one partition was read. The last four fields are those of its `Candidates`."""

    rows: int
    good_rows: int
    description: str
    axes: str | None
    touching: str | None
    warnings: Sequence[str]


def compare(remarks: Sequence[Remarks]) -> None:
    """Fails if two partitions were read in different ways."""
    readings = {it.description: at for at, it in enumerate(remarks) if it.description}
    if len(readings) > 1:
        (first, one), (second, other) = list(readings.items())[:2]
        raise ValueError(
            f"partition {one} reads as ({first}), but partition {other} as ({second}); "
            "name the columns, and give date_order= for dates that are text"
        )
    filled = [(at, it.axes) for at, it in enumerate(remarks) if it.good_rows]
    for at, axes in filled:
        if axes != filled[0][1]:
            raise ValueError(
                f"partitions {filled[0][0]} and {at} have different kinds of times: "
                f"{filled[0][1]}, and {axes}"
            )


def touching(remarks: Sequence[Remarks]) -> str | None:
    """The rule that was given or implied. An empty partition knows of none."""
    return next((it.touching for it in remarks if it.touching), None)


def first_warnings(unit: str, warnings: Sequence[Sequence[str]]) -> list[str]:
    """Those of the first partition or tile that has any."""
    warned = [(at, it) for at, it in enumerate(warnings) if it]
    more = f" ({len(warned) - 1} more {unit}s have warnings)" if len(warned) > 1 else ""
    return [f"{unit} {at}: {it}{more}" for at, first in warned[:1] for it in first]

"""The engine as a task calls it. Its warnings are values, since a worker has nobody to tell."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from .._call import Call
from .._results import Coloring, Selection

Floats = NDArray[np.float64]
Integers = NDArray[np.int64]
Mask = NDArray[np.bool_]


class Candidates(NamedTuple):
    """The good rows of a frame, with their padded boxes."""

    positions: Integers
    boxes: Floats
    weights: Floats
    required: Mask
    # Whether a row can be of use to an answer.
    useful: Mask
    # Which columns were used, and what their coordinates stand for.
    description: str = ""
    axes: str | None = None
    # As it was given, or as the intervals of pandas imply it.
    touching: str | None = None
    warnings: Sequence[str] = ()


def read(task: str, frame: Any, keywords: Mapping[str, Any]) -> Candidates:
    if len(frame) == 0:
        none = np.empty(0)
        return Candidates(none.astype(np.int64), np.empty((0, 4)), none, none > 0, none > 0)
    call = Call(task, "boxes", frame, keywords)
    call.data["only_reads"] = True
    output, warnings = call.run_quietly()
    sides, weights, required, useful = (np.frombuffer(it) for _, it, _ in output["columns"])
    return Candidates(
        np.frombuffer(output["rows"], np.int64),
        sides.reshape(-1, 4),
        weights,
        required == 1,
        useful == 1,
        output["description"],
        output["axes"],
        call.settings.get("touching"),
        warnings,
    )


def select(boxes: Floats, **keywords: Any) -> Selection:
    return Selection(Call("select", "boxes", boxes, keywords).run_quietly()[0], len(boxes))


def color(boxes: Floats, **keywords: Any) -> Coloring:
    return Coloring(Call("color", "boxes", boxes, keywords).run_quietly()[0], len(boxes))


def obstructed(boxes: Floats, obstacles: Floats, touching: str | None) -> Mask:
    """Which of `boxes` conflict with one of `obstacles`."""
    mask = np.full(len(boxes), len(obstacles) > 0)
    if len(boxes) and len(obstacles):
        keywords = {"obstacles": obstacles, "touching": touching, "threads": 1}
        mask = ~read("select", boxes, keywords).useful
    return mask

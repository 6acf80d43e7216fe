"""The engine as a task calls it. Its warnings are values, since a worker has nobody to tell."""

from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from .. import _native
from .._call import Call
from .._listener import Listener
from .._results import Coloring, Selection

Floats = NDArray[np.float64]
Integers = NDArray[np.int64]
Mask = NDArray[np.bool_]


class Candidates(NamedTuple):
    """The rows of a frame that an answer can hold, with their padded boxes."""

    positions: Integers
    boxes: Floats
    weights: Floats
    required: Mask
    description: str
    warnings: list[str]


def read(task: str, frame: Any, keywords: Mapping[str, Any]) -> Candidates:
    call = Call(task, "boxes", frame, keywords)
    call.data["only_reads"] = True
    output, warnings = _run(call)
    sides, weights, required = (np.frombuffer(packed) for _, packed, _ in output["columns"])
    positions = np.frombuffer(output["rows"], np.int64)
    boxes = sides.reshape(-1, 4)
    return Candidates(positions, boxes, weights, required == 1, output["description"], warnings)


def select(boxes: Floats, **keywords: Any) -> Selection:
    return Selection(_run(Call("select", "boxes", boxes, keywords))[0], len(boxes))


def color(boxes: Floats, **keywords: Any) -> Coloring:
    return Coloring(_run(Call("color", "boxes", boxes, keywords))[0], len(boxes))


def obstructed(boxes: Floats, obstacles: Floats, touching: str | None) -> Mask:
    """Which of `boxes` conflict with one of `obstacles`."""
    mask = np.full(len(boxes), len(obstacles) > 0)
    if len(boxes) and len(obstacles):
        keywords = {"obstacles": obstacles, "touching": touching, "threads": 1}
        mask[read("select", boxes, keywords).positions] = False
    return mask


def _run(call: Call) -> tuple["_native.Output", list[str]]:
    listener = _Collector(None, call.sources)
    return _native.run(call, listener), listener.warnings


class _Collector(Listener):
    def __init__(self, *arguments: Any) -> None:
        super().__init__(*arguments)
        self.warnings: list[str] = []

    def warn(self, message: str) -> None:
        self.warnings.append(message)

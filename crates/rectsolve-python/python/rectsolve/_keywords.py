"""The keywords of each job, for type checkers and for `help`. None leaves one unset."""

import datetime as dt
import inspect
import os
import textwrap
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any, Literal, TypeAlias, TypedDict, TypeVar

from numpy.typing import ArrayLike

from . import _catalog
from ._listener import Progress

# A list, an array or a data frame of any library.
Data: TypeAlias = Any
# A column's name, or one value for each row.
Column: TypeAlias = str | ArrayLike | Iterable[Any] | None
# Names or arrays, or a matrix; or True, if the first argument is an array of these columns.
Columns: TypeAlias = Column | bool
File: TypeAlias = str | os.PathLike[str] | bytes


class _Common(TypedDict, total=False):
    touching: Literal["conflict", "allow"] | None
    padding: float | str | dt.timedelta | None
    by: Column
    weight: Column
    unweighted: bool | None
    date_order: Literal["dmy", "mdy"] | None
    skip_invalid: bool | None
    flip_y: bool | None
    threads: int | None
    prefer: Data
    id: Column


class _OnBoxes(TypedDict, total=False):
    box: Columns
    xywh: Columns
    cxcywh: Columns
    interval: Columns
    wkt: Column
    empty_end: Literal["invalid", "open"] | None
    min_length: float | str | dt.timedelta | None
    either_order: bool | None
    weight_by_size: bool | None
    pin: Column


class _OnPoints(TypedDict, total=False):
    xy: Columns
    text: Column
    text_size: Column
    size: ArrayLike | None
    zoom: float | None
    zooms: ArrayLike | None
    zoom_step: float | None
    frame: ArrayLike | None
    font_size: Column
    font: File | None
    wrap: float | None
    word_space: float | None
    markers: Literal["labeled", "all"] | None
    marker_size: Column
    positions: Literal[4, 8] | str | Sequence[str] | None
    stack: Literal["right", "left"] | None
    leaders: float | None
    obstacle_shapes: Data
    repeat_distance: float | None


class _Solving(TypedDict, total=False):
    time_limit: float | dt.timedelta | None
    effort: Literal["fast", "default", "thorough"] | None
    algorithm: Literal["auto", "paper"] | None
    seed: int | None
    svg: bool | None
    progress: bool | Callable[[Progress], object] | None


class _Choosing(TypedDict, total=False):
    require: Column
    tier: Column
    at_most: int | None
    obstacles: Data
    obstacles_by: Column
    move_cost: float | str | None
    all: bool | None


class _Filling(_Choosing, total=False):
    group: Column
    layers: int | Column


class _Selecting(_Filling, total=False):
    require_group: Column


class _Planning(_Filling, total=False):
    length: Column
    height: Column
    copies: Column
    cost: Column
    delay_cost: float | Column
    step: float | str | dt.timedelta | None
    unit: Literal["seconds", "minutes", "hours", "days"] | None


class _Coloring(TypedDict, total=False):
    together: Column
    keep_order: bool | None
    spans: bool | None


class _Proving(TypedDict, total=False):
    certificate: bool | None
    certificate_version: Literal[1, 2, 3] | None


class SelectKeywords(_Common, _OnBoxes, _Solving, _Selecting, _Proving, total=False):
    pass


class ColorKeywords(_Common, _OnBoxes, _Solving, _Coloring, _Proving, total=False):
    pass


class LabelKeywords(_Common, _OnPoints, _Solving, _Choosing, total=False):
    beside_greedy: bool | None


class PlanKeywords(_Common, _OnBoxes, _Solving, _Planning, _Proving, total=False):
    pass


class CheckKeywords(_Common, _OnBoxes, _OnPoints, _Selecting, _Planning, _Coloring, total=False):
    certificate: File | Mapping[str, Any] | None


# Where the command's help speaks of files.
_HELP = {
    "all": "Say in `.blocked_by` why each row is left out",
    "svg": "Draw the answer in `.svg`",
    "certificate": "The proof of the bound, as JSON",
}
_PROGRESS = "True for a line on stderr, or a function of a `Progress`; it may raise StopIteration"

_Function = TypeVar("_Function", bound=Callable[..., Any])


def documented(function: _Function) -> _Function:
    """Ends the docstring of a job with its keywords, in the words of the native catalog."""
    task = function.__name__
    entries = [
        f"{name}: {_HELP.get(name, it.help)}" + (f" [default: {it.default}]" if it.default else "")
        for name, it in _catalog.settings(task).items()
    ]
    entries += [] if task == "check" else [f"progress: {_PROGRESS}"]
    lines = [
        textwrap.fill(it, 88, initial_indent=" " * 4, subsequent_indent=" " * 8) for it in entries
    ]
    function.__doc__ = "\n".join([inspect.getdoc(function) or "", "", "Keyword Args:", *lines])
    return function

"""The jobs."""

from collections.abc import Mapping
from typing import Any, Unpack

from . import _answers
from ._call import Call
from ._keywords import (
    CheckKeywords,
    ColorKeywords,
    Column,
    Data,
    LabelKeywords,
    PlanKeywords,
    SelectKeywords,
    documented,
)
from ._plans import Plan
from ._results import Coloring, Labeling, Result, Selection, Verdict


@documented
def select(boxes: Data, weights: Column = None, **keywords: Unpack[SelectKeywords]) -> Selection:
    """Finds the heaviest set of boxes that do not overlap, and a bound on any such set.

    Args:
        boxes: Rows of (x1, y1, x2, y2) or of (start, end), geometries, or a data frame whose
            columns have customary names or are named by a keyword. A coordinate may be a date.
        weights: The same as `weight`. Like each keyword that names a column, it also takes one
            value for each row.

    Raises:
        ValueError: If a value is bad. The message names its keyword and its row.
        TypeError: If an argument is of the wrong kind.
    """
    call = Call("select", "boxes", boxes, _with(keywords, "weight", weights))
    return Selection(call.run(), call.table.rows, call.table)


@documented
def color(boxes: Data, **keywords: Unpack[ColorKeywords]) -> Coloring:
    """Splits boxes into the fewest layers with no overlap in a layer, and bounds their number.

    `boxes` and the errors are as for `select`.
    """
    call = Call("color", "boxes", boxes, keywords)
    return Coloring(call.run(), call.table.rows, call.table)


@documented
def label(points: Data, sizes: Data = None, **keywords: Unpack[LabelKeywords]) -> Labeling:
    """Places the heaviest set of labels that do not overlap, each beside its point.

    Args:
        points: Rows of (x, y) in pixels, geometries, or a data frame.
        sizes: The same as `text_size`: each label's (width, height), or one for all. Else
            `text` is measured.

    The errors are as for `select`.
    """
    call = Call("label", "points", points, _with(keywords, "text_size", sizes))
    return Labeling(call.run(), call.table.rows, call.table)


@documented
def plan(windows: Data, **keywords: Unpack[PlanKeywords]) -> Plan:
    """Places each row's length somewhere in its window, for the most weight less costs.

    Args:
        windows: As the `boxes` of `select`. Columns named `release` and `deadline` need no keyword,
            nor does a length named `duration`, `length` or a unit.

    The errors are as for `select`. Required rows that cannot all fit raise ValueError.
    """
    call = Call("plan", "windows", windows, keywords)
    return Plan(call.run(), call.table, windows)


@documented
def check(boxes: Data, answer: Data, **keywords: Unpack[CheckKeywords]) -> Verdict:
    """Confirms an answer and its bound, with no solver. Pass the keywords that the job had.

    Args:
        boxes: The job's input.
        answer: The job's result, which brings its certificate along; a labeling needs none. With
            `certificate=` as JSON or a path, it may also be chosen positions, a mask, or colors.
            A plan may be given as its `frame`, edited or not, and needs no certificate.

    Raises:
        ValueError: If the answer or its bound is false. The message names the rows at fault.
    """
    given: dict[str, Any] = dict(keywords)
    # Without a cost, the earlier answer says only how this one was found.
    if given.get("move_cost") is None:
        given["prefer"] = None
    if isinstance(answer, Result) and given.get("certificate") is None:
        given["certificate"] = answer.certificate
    call = Call("check", "points" if isinstance(answer, Labeling) else "boxes", boxes, given)
    rows = call.table.rows
    if isinstance(answer, Plan):
        call.data["answer"] = _answers.of_plan("answer", answer, rows)
    elif _answers.has_named_columns(answer):
        call.data["answer"] = call.rows_of("answer", answer)
    elif isinstance(answer, Result):
        call.data["answer"] = _answers.of_result("answer", answer, rows)
    elif _answers.is_for_colors(call.data.get("certificate")):
        call.data["answer"] = _answers.of_colors("answer", answer, rows)
    else:
        call.data["answer"] = _answers.of_rows("answer", answer, rows)
    return Verdict(call.run(), rows)


def _with(keywords: Mapping[str, Any], name: str, value: Any) -> Mapping[str, Any]:
    """Adds a positional argument under the name of its setting."""
    if value is None:
        return keywords
    if keywords.get(name) is not None:
        raise TypeError(f"{name}= is given twice: also as the second argument")
    return {**keywords, name: value}

"""Coordinates, texts and artists, in the forms in which people pass them."""

from collections.abc import Iterable
from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axis import Axis
from matplotlib.ticker import FixedLocator
from matplotlib.transforms import BboxBase

from .._values import as_array
from ._ink import Floats


def is_missing(value: object) -> bool:
    if isinstance(value, float | np.floating | np.datetime64):
        return bool(np.isnan(value))
    return value is None or value is np.ma.masked or type(value).__name__ in ("NAType", "NaTType")


def numbers(name: str, values: Any, axis: Axis | None = None) -> Floats:
    """NaN where a value is missing. With an `axis`, dates and categories count as they do there."""
    if isinstance(values, str) or not isinstance(values, Iterable):
        raise TypeError(f"{name} must have a value for each point, not be {values!r}")
    array = as_array(values if hasattr(values, "__len__") else list(values))
    is_known = ~np.ma.getmaskarray(array)
    if array.dtype.kind == "O":
        is_known &= ~np.vectorize(is_missing, [np.bool_])(np.ma.getdata(array))
    known, result = np.ma.getdata(array)[is_known], np.full(array.shape, np.nan)
    try:
        result[is_known] = known if axis is None or not len(known) else _on_axis(axis, known)
    except (TypeError, ValueError) as error:
        kind = "numbers" if axis is None else "values of its axis"
        raise ValueError(f"{name} must hold {kind}: {error.__cause__ or error}") from None
    return result


def _on_axis(axis: Any, values: Any) -> Any:
    # An axis keeps the units that it has, such as the periods of a plot by pandas.
    if not axis.have_units():
        is_taken = axis.axes.has_data() or isinstance(axis.get_major_locator(), FixedLocator)
        if is_taken and isinstance(values[0], str):
            return _at_ticks(axis, values)
        axis.update_units(values)
    return axis.convert_units(values)


def _at_ticks(axis: Axis, names: Iterable[object]) -> list[float]:
    """The bars of pandas, and heat maps, stand at numbers whose ticks have names."""
    labels = [it.get_text() for it in axis.get_majorticklabels()]
    ticks = dict(zip(labels, axis.get_majorticklocs(), strict=True))
    for name in map(str, names):
        if labels.count(name) != 1:
            raise ValueError(f"{name!r} is not the name of one tick")
    return [ticks[str(it)] for it in names]


def artists(name: str, value: Any) -> list[Artist | BboxBase]:
    """From an artist or a box, or from nested lists of them, as `errorbar` returns."""
    if isinstance(value, Artist | BboxBase):
        return [value]
    if value is None:
        return []
    if isinstance(value, str) or not isinstance(value, Iterable):
        raise TypeError(f"{name} takes artists or Bboxes, not {type(value).__name__}")
    return [it for item in value for it in artists(name, item)]

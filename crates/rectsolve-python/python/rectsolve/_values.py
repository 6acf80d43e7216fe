"""Turns one column's values, of whatever type, into a form that the native module copies."""

import datetime as dt
import decimal
import json
import numbers
import sys
from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from . import _native

if TYPE_CHECKING:
    import narwhals

# A count of a unit from the start of a clock, which is "local", "utc" or "elapsed".
Time: TypeAlias = tuple[int, str, str]
Cell: TypeAlias = bool | int | float | str | bytes | Time | None
# Arrays are float64, float32 or int64, contiguous and aligned.
Column: TypeAlias = NDArray[Any] | tuple[NDArray[np.int64], str, str] | list[Cell]

_PLAIN = frozenset({bool, int, float, str, bytes, type(None)})
_FINE_UNITS = {"ms": "ms", "us": "us", "ns": "ns", "ps": "ns", "fs": "ns", "as": "ns"}
_MICROSECOND = dt.timedelta(microseconds=1)
# Shapely does not hear Ctrl-C while it works, so it gets so many geometries at a time.
_SHAPES_AT_ONCE = 50_000
# A cell that lists more than a box's corners is no shape.
_MOST_LISTED = 8


def is_sequence(value: Any) -> bool:
    if isinstance(value, str | bytes | Mapping | set | frozenset):
        return False
    return hasattr(value, "__len__") and getattr(value, "ndim", 1) > 0


def as_array(values: Any) -> NDArray[Any]:
    """An array in which no value has become text, or lost digits, to suit the others."""
    if isinstance(values, np.ma.MaskedArray):
        return values
    if not isinstance(values, list | tuple):
        return np.asarray(values)
    try:
        array = np.asarray(values)
    except ValueError:  # Rows of unequal lengths.
        return np.fromiter(values, object, len(values))
    kind = array.dtype.kind
    is_kept = kind in "biuO" or (kind == "f" and not (np.abs(array) >= 2**53).any())
    return array if is_kept else np.array(values, dtype=object)


def from_array(array: NDArray[Any], clock: str = "local") -> Column:
    kind = array.dtype.kind
    if isinstance(array, np.ma.MaskedArray):
        gaps = np.ma.getmaskarray(array)
        if gaps.any():
            return [None if gap else _cell(it) for it, gap in zip(array.data, gaps, strict=True)]
        array = array.data
    if kind == "f":
        return _packed(array, np.float32 if array.itemsize == 4 else np.float64)
    if kind in "bi" or (kind == "u" and array.max(initial=0) <= np.uint64(2**63 - 1)):
        return _packed(array, np.int64)
    if kind in "Mm":
        return _times(array, clock)
    return from_objects([_decoded(it) for it in array.tolist()] if kind == "S" else array.tolist())


def from_series(series: "narwhals.Series[Any]") -> Column:
    import narwhals as nw

    dtype = series.dtype
    if isinstance(dtype, nw.Datetime) and dtype.time_zone is not None:
        in_utc = series.dt.convert_time_zone("UTC").dt.replace_time_zone(None)
        return from_array(in_utc.to_numpy(), "utc")
    if dtype.is_float() or isinstance(dtype, nw.Datetime | nw.Duration | nw.Date):
        return from_array(series.to_numpy())
    # With a gap, integers would come as floats, and large ones would run together.
    if (dtype.is_integer() or isinstance(dtype, nw.Boolean)) and not series.null_count():
        return from_array(series.to_numpy())
    return from_objects(series.to_list())


def from_objects(values: Sequence[Any]) -> Column:
    shapely = sys.modules.get("shapely")
    if shapely and values and isinstance(values[0], shapely.Geometry):
        objects = np.fromiter(values, object, len(values))
        if shapely.is_valid_input(objects).all():
            batches = np.split(objects, range(_SHAPES_AT_ONCE, len(objects), _SHAPES_AT_ONCE))
            return [wkb for batch in batches for wkb in shapely.to_wkb(batch).tolist()]
    return [it if type(it) in _PLAIN else _cell(it) for it in values]


def _decoded(value: bytes) -> str | bytes:
    """NumPy's arrays of bytes hold text as often as ids."""
    try:
        return value.decode()
    except UnicodeDecodeError:
        return value


def _packed(array: NDArray[Any], dtype: type) -> NDArray[Any]:
    packed: NDArray[Any] = np.ascontiguousarray(array, dtype)
    return packed if packed.flags.aligned else packed.copy()


def _times(array: NDArray[Any], clock: str) -> tuple[NDArray[np.int64], str, str]:
    kind, unit = array.dtype.kind, _FINE_UNITS.get(np.datetime_data(array.dtype)[0], "s")
    return (
        array.astype(f"{kind}8[{unit}]").view(np.int64),
        unit,
        clock if kind == "M" else "elapsed",
    )


def _cell(value: Any) -> Cell:
    """What has no meaning here becomes its text, which the job refuses with its row."""
    pandas = sys.modules.get("pandas")
    if value is None or (pandas and (value is pandas.NA or value is pandas.NaT)):
        return None
    if isinstance(value, np.datetime64 | np.timedelta64):
        return _numpy_time(value, "local")
    if isinstance(value, dt.date | dt.time | dt.timedelta):
        return _python_time(value)
    if isinstance(value, bool | np.bool_):
        return bool(value)
    if isinstance(value, numbers.Integral):
        return int(value)
    if isinstance(value, decimal.Decimal) and value.is_finite() and value == value.to_integral():
        return int(value)
    if isinstance(value, np.float32):
        return _native.widened(value)
    if isinstance(value, numbers.Real | decimal.Decimal):
        return float(value)
    if isinstance(value, bytes | bytearray | memoryview):
        return bytes(value)
    if isinstance(wkb := getattr(value, "wkb", None), bytes):
        return wkb
    if getattr(value, "shape", None) == () and hasattr(value, "item"):
        return _cell(value.item())
    if isinstance(value, list | tuple | np.ndarray) and (listed := _numbers(value, 2)):
        return json.dumps(listed)
    return str(value)


def _numbers(values: Any, depth: int) -> list[Any] | None:
    """A few numbers or lists of them, such as corners. Their own text may round them."""
    if not depth or not is_sequence(values) or len(values) > _MOST_LISTED:
        return None
    listed = [
        _cell(it) if isinstance(it, numbers.Real) else _numbers(it, depth - 1) for it in values
    ]
    return None if None in listed else listed


def _numpy_time(value: Any, clock: str) -> Time | None:
    counts, unit, clock = _times(np.array([value]), clock)
    return None if np.isnat(value) else (int(counts[0]), unit, clock)


def _python_time(value: dt.date | dt.time | dt.timedelta) -> Time | None:
    is_aware = isinstance(value, dt.datetime) and value.utcoffset() is not None
    clock = "utc" if is_aware else "local"
    if hasattr(value, "asm8"):  # pandas keeps nanoseconds.
        return _numpy_time(value.asm8, clock)
    if isinstance(value, dt.timedelta):
        return value // _MICROSECOND, "us", "elapsed"
    if isinstance(value, dt.time):
        since = dt.datetime.combine(dt.date.min, value, None) - dt.datetime.min
        return since // _MICROSECOND, "us", "elapsed"
    moment = value if isinstance(value, dt.datetime) else dt.datetime.combine(value, dt.time())
    epoch = dt.datetime(1970, 1, 1, tzinfo=dt.UTC if is_aware else None)
    return (moment - epoch) // _MICROSECOND, "us", clock

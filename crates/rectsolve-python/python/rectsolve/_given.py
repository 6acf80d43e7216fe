"""The values of keywords, in the shapes that the native module takes."""

import datetime as dt
import numbers
import os
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import numpy as np

from . import _native
from ._table import Table
from ._values import as_array, is_sequence


def plain(value: Any) -> Any:
    """A value in the types of Python itself. A length of time counts seconds."""
    if type(value) in (bool, int, float, str):
        return value
    if isinstance(value, dt.timedelta):
        return value.total_seconds()
    if isinstance(value, np.timedelta64):
        return float(value / np.timedelta64(1, "s"))
    if isinstance(value, np.float32):
        return _native.widened(value)
    if is_sequence(value):
        return [plain(it) for it in value]
    if hasattr(value, "item"):
        return value.item()
    return float(value) if hasattr(value, "__float__") else value


def distance(value: Any) -> Any:
    """As `plain`, but a length of time stays one."""
    return (
        f"{plain(value):.9f} s"
        if isinstance(value, dt.timedelta | np.timedelta64)
        else plain(value)
    )


def columns(value: Any) -> list[Any]:
    """Names or arrays, from a list of them or from a matrix with a row for each row."""
    if isinstance(value, list | tuple) and not _is_nested(value):
        return list(value)
    array = as_array(value)
    if array.ndim == 1 and len(array) and isinstance(array[0], str):
        return list(array)
    if array.ndim == 1 and len(array) and is_sequence(array[0]):
        array = as_array(array.tolist())
    return list(array.T) if array.ndim == 2 else [value]


def sizes(table: Table, value: Any) -> Any:
    """One size for all labels as a matrix. In a frame, numbers may be names."""
    if not is_sequence(value):
        return value
    if not len(value):
        return np.empty((0, 2))
    is_pair = len(value) == 2 and all(isinstance(it, numbers.Real) for it in value)
    is_size = is_pair and not any(str(it) in table.names for it in value)
    return np.tile(value, (table.rows, 1)) if is_size else value


def _is_nested(value: Sequence[Any]) -> bool:
    """Lists in a list are rows, however many there are, so that a square is never misread."""
    return bool(value) and all(isinstance(it, list | tuple) for it in value)


def keys(table: Table, value: Any) -> list[Any]:
    """As `columns`, where a plain list may also be one key for each row."""
    if not isinstance(value, list | tuple):
        return columns(value) if len(getattr(value, "shape", ())) == 2 else [value]
    if _is_nested(value):
        return columns(value)

    def is_column(item: Any) -> bool:
        if isinstance(item, str):
            return table.has_names and (len(value) != table.rows or item in table.names)
        return is_sequence(item)

    return list(value) if all(map(is_column, value)) else [value]


def file(name: str, value: Any) -> bytes:
    if isinstance(value, bytes | bytearray | memoryview):
        return bytes(value)
    if not isinstance(value, str | os.PathLike):
        raise TypeError(f"{name}= takes a path or bytes, not {type(value).__name__}")
    return Path(value).read_bytes()

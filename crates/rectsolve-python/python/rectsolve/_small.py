"""A short way into small frames, where the general one would cost several times the solve.

It takes only columns that hold doubles, integers or strings throughout. For the others it gives
None, and they go the general way if the job asks for them.
"""

import sys
from typing import Any, TypeAlias

from ._values import Cell

Plain: TypeAlias = list[Cell] | None

_MOST_CELLS = 1000
_TYPES = ({float}, {int}, {str})


def frame(data: Any) -> tuple[int, dict[Any, Plain]] | None:
    """The number of rows and the columns by name, if `data` is a small frame."""
    if _is(data, "pandas", "DataFrame") and _is_small(data):
        names, columns = data.columns.tolist(), _of_pandas(data)
    elif _is(data, "polars", "DataFrame") and _is_small(data):
        names, columns = data.columns, [_of_polars(it) for it in data.get_columns()]
    elif _is(data, "pyarrow", "Table") and _is_small(data):
        names, columns = data.column_names, [_of_arrow(it) for it in data.columns]
    else:
        return None
    by_name = dict(zip(names, columns, strict=True))
    return (len(data), by_name) if len(by_name) == len(names) else None


def series(values: Any) -> Plain:
    if _is(values, "pandas", "Series") and len(values) <= _MOST_CELLS:
        is_plain = values.dtype.kind in "fiu" and not _is_single(values.dtype)
        return _plain(values.tolist()) if is_plain else None
    if _is(values, "polars", "Series") and len(values) <= _MOST_CELLS:
        return _of_polars(values)
    return None


def _is(value: Any, library: str, kind: str) -> bool:
    return isinstance(value, getattr(sys.modules.get(library), kind, ()))


def _is_small(data: Any) -> bool:
    rows, columns = data.shape
    return bool(rows * columns <= _MOST_CELLS)


def _plain(values: list[Any]) -> Plain:
    return values if set(map(type, values)) in _TYPES else None


def _of_pandas(data: Any) -> list[Plain]:
    try:
        columns = [_plain(it) for it in data.to_numpy(object).T.tolist()]
    except (ValueError, OverflowError, NotImplementedError):
        # Python cannot hold some value, in a column that the job may never read.
        return [None] * len(data.columns)
    kinds = data.dtypes.tolist()
    # Older pandas gives nanoseconds as integers here.
    return [
        None if _is_single(kind) or kind.kind in "Mm" else it
        for it, kind in zip(columns, kinds, strict=True)
    ]


def _is_single(kind: Any) -> bool:
    kind = getattr(getattr(kind, "categories", None), "dtype", kind)
    return bool(kind.kind == "f" and getattr(kind, "itemsize", 4) == 4)


def _of_polars(column: Any) -> Plain:
    kind = column.dtype
    is_plain = _is(kind, "polars", "Float64") or kind.is_integer() or _is(kind, "polars", "String")
    return _plain(column.to_list()) if is_plain else None


def _of_arrow(column: Any) -> Plain:
    types, kind = sys.modules["pyarrow"].types, column.type
    is_plain = types.is_float64(kind) or types.is_integer(kind) or types.is_string(kind)
    return _plain(column.to_pylist()) if is_plain else None

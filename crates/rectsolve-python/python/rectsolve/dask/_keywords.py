"""Which keywords a job on tiles can keep. The job's table of settings says so for each."""

import operator
from collections.abc import Mapping
from typing import Any

import dask.dataframe as dd
import pandas as pd

from .. import _catalog


def checked(task: str, frame: Any, max_rows: int, given: Mapping[str, Any]) -> dict[str, Any]:
    """Those that are set, with a list for each that names keys."""
    if not isinstance(frame, dd.DataFrame):
        raise TypeError(f"{task}() takes a Dask data frame, not {type(frame).__name__}")
    if operator.index(max_rows) < 1:
        raise ValueError(f"max_rows={max_rows}: expected at least 1")
    # Dask's workers already take a core each.
    keywords: dict[str, Any] = {"threads": 1, "by": []}
    for name, value in given.items():
        setting = _catalog.settings(task).get(name)
        if value is None or value is False:
            continue
        if name == "progress":
            raise ValueError("progress= belongs to a run in one process")
        if setting is None:
            raise TypeError(f"{task}() got an unexpected keyword argument {name!r}")
        if setting.split != "never":
            keywords[name] = _value(setting, value, frame)
        elif not (isinstance(value, str) and value == setting.default):
            raise ValueError(f"{name}= {setting.refusal}")
    # An empty list of keys is no setting.
    return {k: it for k, it in keywords.items() if k == "by" or not isinstance(it, list) or it}


def split_as(task: str, keywords: Mapping[str, Any], *splits: str) -> dict[str, Any]:
    """Those whose setting holds in one of these kinds of split."""
    return {k: it for k, it in keywords.items() if _catalog.settings(task)[k].split in splits}


def _value(setting: _catalog.Setting, value: Any, frame: dd.DataFrame) -> Any:
    """An array would stand for the rows of each partition in turn, so columns go by name."""
    name, kind = setting.name, setting.kind
    listed = list(value) if isinstance(value, list | tuple | pd.Index) else [value]
    if name == "obstacles" and isinstance(value, dd.DataFrame):
        raise TypeError("obstacles= takes an array or a pandas frame, not a Dask frame")
    if name == "prefer" and not isinstance(value, pd.DataFrame | dd.DataFrame):
        raise TypeError("prefer= takes an earlier result of rectsolve.dask, or its frame")
    if kind == "coordinates" and not all(isinstance(it, str | int) for it in listed):
        raise TypeError(f"{name}= takes the names of columns of a Dask frame")
    is_name = kind == "number or column" and not pd.api.types.is_number(value)
    if (kind in ("column", "keys") or is_name) and name != "obstacles_by":
        for column in listed if kind == "keys" else [value]:
            if not isinstance(column, str):
                raise TypeError(f"{name}= takes the name of a column of a Dask frame")
            if column not in frame.columns:
                raise ValueError(f"{name}={column!r}: the columns are {list(frame.columns)}")
        return listed if kind == "keys" else value
    return value

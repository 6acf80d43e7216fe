"""The job's table of settings, which is all that this package knows of its keywords."""

import functools
from typing import Literal, NamedTuple

from . import _native


class Setting(NamedTuple):
    name: str
    kind: Literal["column", "number or column", "keys", "coordinates", "data", "value"]
    help: str
    default: str | None
    # Where it holds once the rows are cut into tiles, as `Split` of rectsolve-job explains.
    split: Literal["read", "each tile", "no conflicts", "no shared values", "one tile", "never"]
    # Why it never does.
    refusal: str


@functools.cache
def settings(task: str) -> dict[str, Setting]:
    """Those of a task that make sense in memory, by name."""
    return {it[0]: Setting(*it) for it in _native.catalog(task)}

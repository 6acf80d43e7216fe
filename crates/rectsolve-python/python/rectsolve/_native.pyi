from typing import Any, SupportsFloat, TypedDict, type_check_only

VERSION: str

@type_check_only
class Output(TypedDict):
    score: tuple[float, float, float, bool]  # Value, bound, gap, and whether it is optimal.
    weight: float  # The value without its costs.
    summary: str
    description: str
    axes: str | None  # Where nothing was solved: what the coordinates stand for.
    report: str  # JSON.
    rows: bytearray  # int64: the input's rows that make up the answer.
    # For those rows: a name, float64 with NaN where there is no number, and the texts there.
    columns: list[tuple[str, bytearray, list[tuple[int, str]]]]
    # For a column of times: the input's that it is like, int64 counts, their unit and their clock.
    times: dict[str, tuple[str, bytearray, str, str]]
    certificate: str | None
    svg: str | None

def tasks() -> list[str]: ...
def catalog(task: str) -> list[tuple[Any, ...]]:
    """The fields of each `Setting` of `_catalog.py`."""

def widened(single: SupportsFloat) -> float:
    """The number that a float32 was stored for."""

def run(call: object, listener: object) -> Output:
    """Runs a `Call` of `_call.py`, and tells a `Listener` of `_listener.py` how it goes."""

def slide(texts: object) -> list[list[float] | None]:
    """The new boxes of a `Sliding` of `matplotlib/_sliding.py`."""

def command(arguments: list[str]) -> int: ...

from typing import Literal, TypedDict, type_check_only

VERSION: str

@type_check_only
class Output(TypedDict):
    score: tuple[float, float, float, bool]  # Value, bound, gap, and whether it is optimal.
    summary: str
    description: str
    report: str  # JSON.
    rows: bytearray  # int64: the input's rows that make up the answer.
    # For those rows: a name, float64 with NaN where there is no number, and the texts there.
    columns: list[tuple[str, bytearray, list[tuple[int, str]]]]
    certificate: str | None
    svg: str | None

def catalog(
    task: str,
) -> list[tuple[str, Literal["column", "keys", "coordinates", "data", "value"], str, str | None]]:
    """Each setting's name, kind, help and default."""

def run(call: object, listener: object) -> Output:
    """Runs a `Call` of `_call.py`, and tells a `Listener` of `_listener.py` how it goes."""

def command(arguments: list[str]) -> int: ...

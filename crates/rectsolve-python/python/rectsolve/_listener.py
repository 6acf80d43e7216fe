"""What Python hears of a running job: warnings, progress, and requests for columns."""

import os
import sys
import warnings
from collections.abc import Callable, Sequence
from types import FrameType
from typing import NamedTuple

_PACKAGE = os.path.dirname(__file__) + os.sep
# Before this many seconds, a progress line would only flicker.
_QUIET_START = 0.2


class InputWarning(UserWarning):
    """Something in the input is probably not as it was meant, or was left out."""

    __module__ = "rectsolve"


class Progress(NamedTuple):
    """The state of a search: seconds so far, its best weight or number of colors, and its bound."""

    elapsed: float
    value: float
    bound: float
    gap: float


def warn(message: str) -> None:
    """Warns at the line that called into the package."""
    level = 1
    frame: FrameType | None = sys._getframe()
    while frame is not None and frame.f_code.co_filename.startswith(_PACKAGE):
        frame, level = frame.f_back, level + 1
    warnings.warn(message, InputWarning, stacklevel=level)


class Listener:
    """The native module calls these methods, on the thread that started the job."""

    def __init__(
        self,
        progress: bool | Callable[[Progress], object] | None,
        sources: Sequence[Callable[[int], object]],
    ) -> None:
        if not (progress is None or isinstance(progress, bool) or callable(progress)):
            raise TypeError("progress= takes True, or a function of one argument")
        self.wants_progress = progress is True or callable(progress)
        self._progress = progress
        self._sources = sources
        self._line = ""

    def warn(self, message: str) -> None:
        warn(message)

    def fetch(self, key: int, rows: int) -> object:
        return self._sources[key](rows)

    def goes_on(self, elapsed: float, value: float, bound: float, gap: float, text: str) -> bool:
        if callable(self._progress):
            try:
                self._progress(Progress(elapsed, value, bound, gap))
            except StopIteration:
                self._progress = None
                return False
        elif self._progress and elapsed > _QUIET_START:
            self._show(f"{elapsed:.1f} s: {text}")
        return True

    def close(self) -> None:
        if self._line:
            self._show("")
            print(end="\r", file=sys.stderr, flush=True)

    def _show(self, line: str) -> None:
        if line != self._line:
            print("\r" + line.ljust(len(self._line)), end="", file=sys.stderr, flush=True)
            self._line = line


class Collector(Listener):
    """Keeps the warnings, where there is nobody to tell."""

    def __init__(self, progress: None, sources: Sequence[Callable[[int], object]]) -> None:
        super().__init__(progress, sources)
        self.warnings: list[str] = []

    def warn(self, message: str) -> None:
        self.warnings.append(message)

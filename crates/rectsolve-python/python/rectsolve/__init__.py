"""Selects, colors, labels and plans axis-parallel rectangles, with proved bounds.

>>> import rectsolve
>>> rectsolve.select([(0, 0, 2, 1), (1, 0, 4, 1), (3, 0, 5, 1)], [3, 4, 3]).chosen
array([0, 2])

`rectsolve.matplotlib` labels figures, and `rectsolve.dask` spreads a job over a cluster.
"""

from typing import TYPE_CHECKING

from ._listener import InputWarning, Progress
from ._native import VERSION

__version__ = VERSION
__all__ = [
    "Coloring",
    "InputWarning",
    "Labeling",
    "Plan",
    "Progress",
    "Selection",
    "Verdict",
    "check",
    "color",
    "label",
    "plan",
    "select",
]

if TYPE_CHECKING:
    from ._jobs import check, color, label, plan, select
    from ._plans import Plan
    from ._results import Coloring, Labeling, Selection, Verdict
else:
    # The command starts through this module, and should not wait for NumPy to load.
    def __getattr__(name: str) -> object:
        if name not in __all__:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        from . import _jobs

        globals()[name] = getattr(_jobs, name)
        return globals()[name]

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__})

"""Select and color the boxes of a Dask frame that is too large for one machine."""

from ._jobs import Coloring, Selection, color, select

__all__ = ["Coloring", "Selection", "color", "select"]

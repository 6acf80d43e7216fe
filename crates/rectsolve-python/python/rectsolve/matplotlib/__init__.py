"""Labels for matplotlib figures. Needs the extra `plot`."""

from ._adjust import adjust_text
from ._points import PointLabels, label_points

__all__ = ["PointLabels", "adjust_text", "label_points"]

"""Labels for matplotlib figures. Needs the extra `plot`."""

from ._adjust import adjust_text
from ._lines import label_lines
from ._pie import label_pie
from ._points import label_points
from ._result import PointLabels
from ._shapes import label_shapes

__all__ = ["PointLabels", "adjust_text", "label_lines", "label_pie", "label_points", "label_shapes"]

"""What the jobs return. Every array is in the input's order, and rows count from 0."""

import html
import json
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

if TYPE_CHECKING:
    from ._native import Output
    from ._table import Table


class Result:
    """The figures that every job gives.

    Attributes:
        gap: The distance from the answer to the bound, as a fraction of the greater.
        optimal: Whether it is proved that no answer is better.
        description: Which columns were used.
        certificate: With `certificate=True`, the proof of the bound as JSON.
        svg: With `svg=True`, a picture of the answer.
    """

    def __init__(self, output: "Output", rows: int, table: "Table | None" = None) -> None:
        self._output = output
        self._count = rows
        # For `prefer`, to find the rows again once they have changed.
        self._input = table
        self._value, self._bound, self.gap, self.optimal = output["score"]
        self.description = output["description"]
        self.certificate = output["certificate"]
        self.svg = output["svg"]

    def __getstate__(self) -> dict[str, Any]:
        return {**self.__dict__, "_input": None}

    @property
    def moved(self) -> int | None:
        """With `prefer`, how many of its items are still in the input, and dropped or changed."""
        return self.report.get("moved")

    @cached_property
    def report(self) -> dict[str, Any]:
        """The figures as the command's `--report` has them, with the reason to `stop`."""
        return dict(json.loads(self._output["report"]))

    @cached_property
    def columns(self) -> dict[str, NDArray[Any]]:
        """The columns that the command would add, with NaN or None where it has nothing."""
        rows = np.frombuffer(self._output["rows"], np.int64)
        columns = {}
        for name, packed, texts in self._output["columns"]:
            column: NDArray[Any] = np.full(self._count, np.nan)
            column[rows] = np.frombuffer(packed)
            if texts or name in ("position", "blocked_by"):
                column = np.array([None if it != it else int(it) for it in column.tolist()], object)
                column[rows[[at for at, _ in texts]]] = [text for _, text in texts]
            columns[name] = column
        return columns

    def _counts(self, name: str) -> NDArray[np.int64] | None:
        """A new column of whole numbers, with -1 where it has none."""
        column = self.columns.get(name)
        return None if column is None else np.asarray(np.nan_to_num(column, nan=-1), np.int64)

    def __repr__(self) -> str:
        return f"<{type(self).__name__}: {self._output['summary']}>"

    def _repr_html_(self) -> str:
        summary, source = map(html.escape, (self._output["summary"], self.description))
        # As an image, a picture's styles and ids stay out of the notebook's page.
        picture = f'<img style="max-width:100%" src="{_data_url(self.svg)}">' if self.svg else ""
        return f"<div><p><b>{summary}</b><br><small>{source}</small></p>{picture}</div>"


def _data_url(svg: str) -> str:
    import base64

    return "data:image/svg+xml;base64," + base64.b64encode(svg.encode()).decode()


class Choice(Result):
    """Some of the rows.

    Attributes:
        weight: Their total weight.
        value: The weight, less what `move_cost` charges.
        upper_bound: No answer has a greater value.
    """

    def __init__(self, output: "Output", rows: int, table: "Table | None" = None) -> None:
        super().__init__(output, rows, table)
        self.weight = output["weight"]
        self.value = self._value
        self.upper_bound = self._bound

    @cached_property
    def chosen(self) -> NDArray[np.int64]:
        """Their positions, rising."""
        if "selected" in self.columns:
            return np.flatnonzero(self.columns["selected"] == 1).astype(np.int64)
        return np.frombuffer(self._output["rows"], np.int64).copy()

    @cached_property
    def mask(self) -> NDArray[np.bool_]:
        """For each row, whether it is chosen."""
        mask = np.zeros(self._count, np.bool_)
        mask[self.chosen] = True
        return mask

    @property
    def blocked_by(self) -> NDArray[Any] | None:
        """With `all=True`, why each row is left out: a chosen row in its way, or a few words."""
        return self.columns.get("blocked_by")


class Selection(Choice):
    """Boxes that do not overlap: `chosen`, `mask`, `weight`, `upper_bound`, `gap`, `optimal`."""

    @cached_property
    def layers(self) -> NDArray[np.int64]:
        """Each box's layer, from 0; -1 for one that is not chosen."""
        layers = self._counts("layer")
        return np.where(self.mask, 0 if layers is None else layers, -1).astype(np.int64)


class Labeling(Choice):
    """Labels that do not overlap. The `chosen` points are those that have one."""

    @property
    def boxes(self) -> NDArray[np.float64]:
        """Each label's least x and y and greatest x and y; NaN where there is none."""
        return self._stacked("x1", "y1", "x2", "y2")

    @property
    def positions(self) -> NDArray[Any]:
        """On which side of its point each label stands; None where there is none."""
        return self.columns["position"]

    @property
    def leaders(self) -> NDArray[np.float64]:
        """Where each leader ends at its label; NaN where there is none."""
        return self._stacked("leader_x", "leader_y")

    def _stacked(self, *names: str) -> NDArray[np.float64]:
        missing = np.full(self._count, np.nan)
        return np.column_stack([self.columns.get(name, missing) for name in names])


class Coloring(Result):
    """Layers in which no boxes overlap.

    Attributes:
        num_colors: The number of layers.
        lower_bound: No coloring has fewer.
    """

    def __init__(self, output: "Output", rows: int, table: "Table | None" = None) -> None:
        super().__init__(output, rows, table)
        self.num_colors = int(self._value)
        self.lower_bound = int(self._bound)

    @cached_property
    def colors(self) -> NDArray[np.int64]:
        """Each box's layer, from 0; -1 for a row that was left out."""
        return np.asarray(np.nan_to_num(self.columns["color"], nan=-1), np.int64)

    @property
    def num_columns(self) -> NDArray[np.int64] | None:
        """With `spans=True`, the number of colors in each box's connected cluster."""
        return self._counts("columns")

    @property
    def spans(self) -> NDArray[np.int64] | None:
        """How many of those, from each box's own upward, are free along its whole length."""
        return self._counts("span")


class Verdict(Result):
    """An answer that `check` found valid.

    Attributes:
        value: Its weight less any costs, or its number of colors.
        bound: What the certificate proves.
    """

    def __init__(self, output: "Output", rows: int) -> None:
        super().__init__(output, rows)
        self.value = self._value
        self.bound = self._bound

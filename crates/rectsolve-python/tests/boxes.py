"""Seeded inputs, and the obvious slow answers."""

from itertools import combinations
from typing import Any

import numpy as np
from numpy.typing import NDArray

CORNERS = ["x1", "y1", "x2", "y2"]
# The middle box overlaps both others, and weighs less than they do together.
CHAIN = [(0, 0, 2, 1), (1, 0, 4, 1), (3, 0, 5, 1)]
CHAIN_WEIGHTS = [3, 4, 3]


def scattered(count: int, seed: int = 0, size: float = 2) -> NDArray[np.float64]:
    """Boxes on a square of area `count`."""
    rng = np.random.default_rng(seed)
    low = rng.uniform(0, count**0.5, (count, 2))
    return np.hstack([low, low + rng.uniform(0.1, 1, (count, 2)) * size])


def weights_for(boxes: NDArray[Any]) -> NDArray[np.int64]:
    return np.random.default_rng(1).integers(1, 100, len(boxes))


def overlaps(boxes: NDArray[Any]) -> NDArray[np.bool_]:
    """For each pair of different boxes, whether they meet."""
    reaches = np.asarray((boxes[:, None, :2] <= boxes[None, :, 2:]).all(axis=2))
    return reaches & reaches.T & ~np.eye(len(boxes), dtype=np.bool_)


def best_weight(boxes: NDArray[Any], weights: NDArray[Any]) -> float:
    meets, rows = overlaps(boxes), range(len(boxes))
    subsets = (list(it) for size in range(1, len(boxes) + 1) for it in combinations(rows, size))
    return float(max(weights[it].sum() for it in subsets if not meets[np.ix_(it, it)].any()))

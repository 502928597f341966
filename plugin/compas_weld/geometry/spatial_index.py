"""A spatial index of boxes."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import chain
from typing import Generic, TypeVar

import numpy as np
import shapely

from compas_weld.geometry.mesh import Mesh
from compas_weld.geometry.vectors import Vec

T = TypeVar("T")
Box = tuple[Vec, Vec]
# The tree is in plan, so a query meets every storey. Batches bound the memory that takes.
_BATCH = 500


class Nearby(Generic[T]):
    def __init__(self, items: Sequence[T], boxes: Sequence[Box]) -> None:
        self._items = items
        self._boxes = _array(boxes)
        self._tree = shapely.STRtree(_plan(self._boxes))

    def touching(self, boxes: Sequence[Box]) -> list[list[T]]:
        """For each box, the items whose boxes it touches, in the items' order."""
        if not self._items:
            return [[] for _ in boxes]
        batches = (_array(boxes[start : start + _BATCH]) for start in range(0, len(boxes), _BATCH))
        return list(chain.from_iterable(map(self._touched, batches)))

    def _touched(self, boxes: np.ndarray) -> list[list[T]]:
        asked, hit = self._tree.query(_plan(boxes))
        level = (boxes[:, 2][asked] <= self._boxes[:, 5][hit]) & (boxes[:, 5][asked] >= self._boxes[:, 2][hit])
        asked, hit = np.divmod(np.sort(asked[level] * len(self._items) + hit[level]), len(self._items))
        items = list(map(self._items.__getitem__, hit.tolist()))
        starts = np.searchsorted(asked, np.arange(len(boxes) + 1)).tolist()
        return [items[start:stop] for start, stop in zip(starts, starts[1:])]


def _array(boxes: Sequence[Box]) -> np.ndarray:
    return np.fromiter(chain.from_iterable(chain.from_iterable(boxes)), float, 6 * len(boxes)).reshape(-1, 6)


def _plan(boxes: np.ndarray) -> np.ndarray:
    """The tree looks only at bounds, and a diagonal is quicker to make than a rectangle."""
    return shapely.linestrings(boxes.reshape(-1, 2, 3)[:, :, :2])


def around(point: Vec, radius: float) -> Box:
    x, y, z = point
    return (x - radius, y - radius, z - radius), (x + radius, y + radius, z + radius)


def bounds_of(solids: Sequence[Mesh]) -> Box:
    points = solids[0].vertices if len(solids) == 1 else np.concatenate([solid.vertices for solid in solids])
    return tuple(points.min(axis=0).tolist()), tuple(points.max(axis=0).tolist())

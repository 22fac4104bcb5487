"""The rects of a frame's many boxes, kept so that one can change without the rest being read."""

from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

from compositor.frames.node import Node
from compositor.geometry.rects import FAR, NO_UNITS, LayoutRect, is_empty

MANY = 32  # fewer boxes than this are simply looped over
_BLOCK = 128
_NOTHING = -4 * FAR
_NO_CELL = (_NOTHING,) * 4
_OUTWARD = np.array([[-1], [-1], [1], [1]])


class Extents:
    """One rect for each slot of `boxes`, and the union of each block of them.

    Left and top edges are stored negated, so that a union is a maximum on all four.
    """

    __slots__ = ("_block_values", "_blocks", "_boxes", "_cell_values", "_cells", "_rect_of", "_union", "stale")

    def __init__(self, boxes: list[Node], rect_of: Callable[[Node], LayoutRect]) -> None:
        self._boxes, self._rect_of = boxes, rect_of
        self.stale: set[int] = set()
        self._union: list[int] | None = None
        self._rebuild()

    def union(self) -> LayoutRect:
        self._refresh()
        if self._union is None:
            self._union = self._blocks.max(axis=1).tolist()
        left, top, right, bottom = self._union
        return NO_UNITS if left == _NOTHING else LayoutRect((-left, -top, right, bottom))

    def overlapping(self, rect: LayoutRect) -> list[Node]:
        self._refresh()
        limits = np.array([[-rect[2]], [-rect[3]], [rect[0]], [rect[1]]])
        blocks = np.flatnonzero((self._blocks > limits).all(axis=0))
        rows, columns = np.nonzero((self._cells[:, blocks] > limits[:, :, None]).all(axis=0))
        boxes = self._boxes
        return [boxes[slot] for slot in (blocks[rows] * _BLOCK + columns).tolist()]

    def shift(self, slots: NDArray[np.intp], dy: int) -> None:
        cells = self._cells.reshape(4, -1)
        slots = slots[slots < cells.shape[1]]  # any others are stale as it is
        slots = slots[cells[0, slots] != _NOTHING]
        cells[1, slots] -= dy
        cells[3, slots] += dy
        self._blocks[1::2] = self._cells[1::2].max(axis=2)
        self._union = None

    def _rebuild(self) -> None:
        count = len(self._boxes)
        edges = np.array([self._rect_of(box) for box in self._boxes], np.int64).reshape(count, 4).T
        cells = np.full((4, (count * 5 // 4 // _BLOCK + 1) * _BLOCK), _NOTHING, np.int64)
        cells[:, :count] = np.where((edges[0] < edges[2]) & (edges[1] < edges[3]), edges * _OUTWARD, _NOTHING)
        self._cells = cells.reshape(4, -1, _BLOCK)
        self._blocks = self._cells.max(axis=2)
        # NumPy takes several times as long as a memoryview to read one number.
        self._cell_values, self._block_values = cells.data, self._blocks.data
        self._union = None
        self.stale.clear()

    def _refresh(self) -> None:
        if not self.stale:
            return
        boxes = self._boxes
        if len(self.stale) * 4 > len(boxes) or max(self.stale) >= self._blocks.shape[1] * _BLOCK:
            self._rebuild()
            return
        reshaped = set()
        cells, blocks = self._cell_values, self._block_values
        for slot in self.stale:
            rect = self._rect_of(boxes[slot]) if slot < len(boxes) else NO_UNITS
            block = slot // _BLOCK
            for side, now in enumerate(_NO_CELL if is_empty(rect) else (-rect[0], -rect[1], rect[2], rect[3])):
                was, edge, cells[side, slot] = cells[side, slot], blocks[side, block], now
                if now > edge or was == edge != now:
                    reshaped.add(block)
        for block in reshaped:
            self._blocks[:, block] = self._cells[:, block].max(axis=1)
            self._union = None
        self.stale.clear()

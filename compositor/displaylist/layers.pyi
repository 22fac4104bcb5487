"""Spaces that are painted apart."""

from typing import final

from compositor.displaylist.filters import Filter
from compositor.geometry.rects import DeviceRect
from compositor.geometry.transform import Transform

@final
class Layer:
    """The space is painted apart, filtered, and then resampled by whatever of its transform is not a plain scale.

    Immutable, and compared by value.
    """

    filters: tuple[Filter, ...]
    warp: Transform | None
    unwarp: Transform | None
    is_animated: bool  # so its pixels, before the filters, are worth keeping

    def __init__(self, filters: tuple[Filter, ...], warp: Transform | None, is_animated: bool, /) -> None: ...
    def forward(self, rect: DeviceRect, /) -> DeviceRect:
        """The pixels that a rect of it affects."""

    def backward(self, rect: DeviceRect, /) -> DeviceRect:
        """The pixels of it that a rect depends on."""

"""What a frame shows (a source), and one compositor's picture of it (a view)."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from compositor.geometry.rects import DeviceRect
from compositor.media.images.pixels import Pixels, is_opaque

Size: TypeAlias = tuple[float, float]
Rgba: TypeAlias = tuple[int, int, int, int]

_DEFAULT_SIZE = (300, 150)


class NaturalSize(NamedTuple):
    """Only an SVG may lack any of these."""

    width: float | None
    height: float | None
    ratio: Size | None

    def scaled(self, factor: float) -> "NaturalSize":
        return NaturalSize(self.width and self.width * factor, self.height and self.height * factor, self.ratio)

    def fitted(self, room: Size, cover: bool) -> Size:
        if self.ratio is None:
            return room
        across, down = self.ratio
        if (room[0] * down > room[1] * across) == cover:
            return room[0], room[0] * down / across
        return room[1] * across / down, room[1]

    def concrete(self, width: float | None, height: float | None, default: Size) -> Size:
        """CSS's default sizing algorithm, from any sides that are specified."""
        if width is None and height is None:
            width, height = self.width, self.height
        if width is not None and height is not None:
            return width, height
        if self.ratio is None:
            return _first(width, self.width, default[0]), _first(height, self.height, default[1])
        if width is not None:
            return width, width * self.ratio[1] / self.ratio[0]
        if height is not None:
            return height * self.ratio[0] / self.ratio[1], height
        return self.fitted(default, False)

    def or_default(self) -> Size:
        """In CSS px, where nothing else gives it a size."""
        return self.concrete(None, None, _DEFAULT_SIZE)


def _first(*sides: float | None) -> float:
    return next(side for side in sides if side is not None)


class ImageView:
    """A picture of a source at one time. It belongs to one thread at a time. This base never changes."""

    __slots__ = ("__weakref__", "pixels")

    def __init__(self, pixels: Pixels) -> None:
        self.pixels = pixels  # always this array, updated in place: kernel ops point at it

    @property
    def unreported(self) -> Sequence[DeviceRect]:
        """What `advance` would report if no time passed."""
        return ()

    @property
    def is_behind(self) -> bool:
        return bool(self.unreported)

    def advance(self, time_ms: float) -> Sequence[DeviceRect]:
        """Bring `pixels` to that time, earlier or later, and return the parts that changed since the last call."""
        return ()

    def next_change(self, time_ms: float) -> float | None:
        """When the step after the one at that time begins. None if time alone will change nothing."""
        return None


class ImageSource(ABC):
    """Hashed by identity. Views on several threads may share it."""

    width: int
    height: int
    opaque: bool  # every pixel, now and for ever
    changes: bool
    is_vast = False  # too large to hold whole, so that only excerpts may be asked for

    @property
    def natural(self) -> NaturalSize:
        """In CSS px."""
        return NaturalSize(self.width, self.height, (self.width, self.height))

    @abstractmethod
    def view(self) -> ImageView:
        """A new view, at time 0."""

    def excerpt(self, columns: NDArray[np.int32], rows: NDArray[np.int32]) -> Pixels:
        """The pixels where those columns and rows cross. Each list is sorted."""
        return self.view().pixels[rows][:, columns]

    def plays_after(self, time_ms: float) -> bool:
        """Whether time alone will bring another step."""
        return False

    def starting_at(self, time_ms: float) -> "ImageSource":
        """Those that start together are one source, and so share one view."""
        return self


class Scalable(ImageSource):
    """Has no pixels of its own. What a frame shows of it is another source, made to measure."""

    changes = opaque = False

    @abstractmethod
    def at(self, width: int, height: int, viewport: Size, color: Rgba) -> ImageSource:
        """Laid out in a viewport of CSS px, and drawn on that many pixels. Equal requests share one source."""

    def view(self) -> ImageView:
        return self.at(self.width, self.height, (self.width, self.height), (0, 0, 0, 255)).view()


class Still(ImageSource):
    changes = False

    def __init__(self, pixels: Pixels) -> None:
        self.height, self.width = pixels.shape[:2]
        self.opaque = is_opaque(pixels)
        self._pixels = pixels

    def view(self) -> ImageView:
        return ImageView(self._pixels)

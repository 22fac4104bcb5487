"""What a frame shows (a source), and one compositor's picture of it (a view)."""

from abc import ABC, abstractmethod
from collections.abc import Sequence

from compositor.geometry.rects import DeviceRect
from compositor.media.images.pixels import Pixels, is_opaque


class ImageView:
    """A picture of a source at one time. It belongs to one thread at a time. This base never changes."""

    __slots__ = ("__weakref__", "pixels")

    def __init__(self, pixels: Pixels) -> None:
        self.pixels = pixels  # always this array, updated in place: kernel ops point at it

    @property
    def is_behind(self) -> bool:
        """Whether `advance` has changes to report even if no time passes."""
        return False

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

    @abstractmethod
    def view(self) -> ImageView:
        """A new view, at time 0."""

    def plays_after(self, time_ms: float) -> bool:
        """Whether time alone will bring another step."""
        return False

    def starting_at(self, time_ms: float) -> "ImageSource":
        """Those that start together are one source, and so share one view."""
        return self


class Still(ImageSource):
    changes = False

    def __init__(self, pixels: Pixels) -> None:
        self.height, self.width = pixels.shape[:2]
        self.opaque = is_opaque(pixels)
        self._pixels = pixels

    def view(self) -> ImageView:
        return ImageView(self._pixels)

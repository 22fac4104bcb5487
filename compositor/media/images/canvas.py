"""Pixels that the program draws itself."""

import sys
from collections.abc import Sequence
from contextlib import suppress
from typing import TYPE_CHECKING, Any, TypeAlias
from weakref import WeakSet

import numpy as np
from numpy.typing import NDArray

from compositor.errors import AssetError
from compositor.geometry.rects import NO_PIXELS, DeviceRect, contains, intersection, is_empty, union_all
from compositor.media.images.channels import channels_of
from compositor.media.images.limits import check_size
from compositor.media.images.memory import Extent, ExtentIndex, pixels_sharing
from compositor.media.images.pixels import Channels, Pixels, blank, part, unpremultiplied, write_premultiplied
from compositor.media.images.source import ImageSource, ImageView
from compositor.support.forks import Lock, fork_safe_lock, forks_held_off

if TYPE_CHECKING:
    from PIL.Image import Image

Content: TypeAlias = "NDArray[Any] | Image"

MAX_PENDING_RECTS = 64  # for each view; more are merged into their bounding box

_OPAQUE_MODES = ("1", "L", "I", "F", "I;16", "I;16L", "I;16B", "I;16N", "RGB", "RGBX", "CMYK", "YCbCr", "HSV")


class Canvas(ImageSource):
    """Shows the caller's array or Pillow image. What is written to it appears only after `mark_changed`.

    An array is (h, w), or (h, w, 1, 3 or 4) with straight alpha, of uint8, uint16, bool or float in 0..1.
    """

    changes = True

    def __init__(self, content: Content) -> None:
        self.content = content
        self.width, self.height, self.opaque = _measure(content)
        try:
            check_size(self.width, self.height)
        except AssetError as error:
            raise AssetError(f"a canvas of {error}") from None
        self._snapshot = blank(self.width, self.height)
        self._views: WeakSet[_CanvasView] = WeakSet()
        self._lock = fork_safe_lock()
        self._whole = DeviceRect((0, 0, self.width, self.height))
        self._copy(self._whole)
        self._extent = Extent.of(content)
        _canvases.add(self, self._extent)

    def view(self) -> ImageView:
        view = _CanvasView(self._snapshot, self._lock)
        with self._lock:
            self._views.add(view)
        return view

    def mark_changed(self, rect: DeviceRect | None = None) -> None:
        """Read that part of the content again, now, here and in every canvas that shares it. None is all of it."""
        rect = self._whole if rect is None else intersection(rect, self._whole)
        self._copy(rect)
        for other in () if is_empty(rect) else _canvases.overlapping(self._extent):
            if other is not self:
                with suppress(AssetError):  # it was made before the content changed in size or mode
                    other._copy(_same_pixels(other.content, self.content, rect))

    def straight_pixels(self) -> NDArray[np.uint8]:
        """A copy of the snapshot as straight RGBA. Saved as a PNG, it loads as the very same pixels."""
        with self._lock:
            return unpremultiplied(self._snapshot)

    def _copy(self, rect: DeviceRect) -> None:
        width, height, opaque = _measure(self.content)
        if (width, height) != (self.width, self.height):
            raise AssetError(
                f"a canvas cannot change size: it was {self.width} x {self.height}, not {width} x {height}"
            )
        if self.opaque and not opaque:
            raise AssetError("a canvas that was made without alpha cannot gain it")
        if is_empty(rect):
            return
        channels = _read(self.content, rect)
        with self._lock:
            write_premultiplied(part(self._snapshot, rect), channels)
            for view in self._views:
                view.note(rect)


_canvases: ExtentIndex[Canvas] = ExtentIndex()


class _CanvasView(ImageView):
    """Its pixels are the snapshot itself, which spares a copy of each change."""

    __slots__ = ("_lock", "_pending")

    def __init__(self, snapshot: Pixels, lock: Lock) -> None:
        super().__init__(snapshot)
        self._lock = lock
        self._pending: list[DeviceRect] = []

    def note(self, rect: DeviceRect) -> None:
        if not any(contains(pending, rect) for pending in self._pending):
            rects = [*(pending for pending in self._pending if not contains(rect, pending)), rect]
            self._pending = rects if len(rects) <= MAX_PENDING_RECTS else [union_all(rects)]

    @property
    def unreported(self) -> Sequence[DeviceRect]:
        with self._lock:  # a write that is under way is waited for
            return self._pending

    def advance(self, time_ms: float) -> Sequence[DeviceRect]:
        if not self._pending:
            return ()
        with self._lock:
            changed, self._pending = self._pending, []
        return changed


def _measure(content: Content) -> tuple[int, int, bool]:
    """Its width and height, and whether it has no way to be transparent."""
    if isinstance(content, np.ndarray):
        shape, dtype = content.shape, content.dtype
        if len(shape) < 2 or shape[2:] not in ((), (1,), (3,), (4,)):
            raise AssetError(f"a canvas needs the shape (height, width) or (height, width, 1, 3 or 4), not {shape}")
        if dtype.kind not in "bf" and not (dtype.kind == "u" and dtype.itemsize <= 2):
            raise AssetError(f"a canvas needs uint8, uint16, bool or float values, not {dtype}")
        return shape[1], shape[0], shape[2:] != (4,)
    pillow = sys.modules.get("PIL.Image")  # if it was never imported, this is none of its images
    if pillow is None or not isinstance(content, pillow.Image):
        raise AssetError(f"a canvas needs a NumPy array or a Pillow image, not {type(content).__name__}")
    return content.width, content.height, content.mode in _OPAQUE_MODES and "transparency" not in content.info


def _same_pixels(content: Content, marked: Content, rect: DeviceRect) -> DeviceRect:
    """Those of one content that are a rect of another."""
    if content is marked:
        return rect
    if isinstance(content, np.ndarray) and isinstance(marked, np.ndarray):
        return pixels_sharing(np.asarray(content), part(np.asarray(marked), rect))
    return NO_PIXELS


def _read(content: Content, rect: DeviceRect) -> Channels:
    if isinstance(content, np.ndarray):
        return np.atleast_3d(part(np.asarray(content), rect))
    try:
        with forks_held_off():
            return channels_of(content if rect == (0, 0, *content.size) else content.crop(rect))
    except Exception as error:  # it may be closed, or decode only now and turn out damaged
        raise AssetError(f"cannot read the canvas's {content.mode} image: {error}") from error

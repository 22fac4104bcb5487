"""GIF, read as Chromium reads it. Pillow does the LZW and nothing else."""

import struct

import numpy as np
from attrs import frozen
from numpy.typing import NDArray

from compositor.errors import AssetError
from compositor.geometry.rects import DeviceRect
from compositor.media.images.limits import check_animated_size, check_size
from compositor.media.images.pixels import Pixels, blank, words
from compositor.media.images.salvage import CUT_SHORT, coarsened, decode_samples
from compositor.media.images.steps import Disposal, Reel, Step, whole_step

_EXTENSION, _IMAGE, _TRAILER = b"!,;"
_GRAPHIC_CONTROL, _APPLICATION = 0xF9, 0xFF
_LOOP_PREFIXES = (b"\x0bNETSCAPE2.0\x03\x01", b"\x0bANIMEXTS1.0\x03\x01")
_DISPOSALS = {2: Disposal.CLEAR, 3: Disposal.RESTORE, 4: Disposal.RESTORE}  # 4 is how some early encoders wrote 3
_HAS_COLOR_TABLE, _INTERLACED = 0x80, 0x40
_INTERLACED_BLOCKS = ((1, 2), (1, 4), (1, 8))


def read_gif(data: bytes) -> Reel:
    return _Reader(data).read()


@frozen
class _Control:
    delay_ms: int = 0
    disposal: Disposal = Disposal.KEEP
    transparent_index: int | None = None


@frozen
class _Raster:
    size: tuple[int, int]
    visible: tuple[int, int]  # the part of `size` that lies on the screen
    interlaced: bool
    code_size: int
    blocks: memoryview
    colors: memoryview
    transparent_index: int | None
    is_first: bool

    def decode(self) -> Pixels:
        width, height = self.visible
        size = self.size if self.interlaced else (self.size[0], height)
        samples = decode_samples("L", size, bytes(self.blocks), "gif", self.code_size, self.interlaced, -1)
        indices, missing = coarsened(samples, _INTERLACED_BLOCKS) if self.interlaced and self.is_first else samples
        pixels = blank(width, height)
        self._palette().take(indices[:height, :width, 0], out=words(pixels), mode="clip")
        return whole_step(pixels, None if missing is None else missing[:height, :width])

    def _palette(self) -> NDArray[np.uint32]:
        """An index past the end of the table, or with no table at all, is opaque black."""
        palette = blank(256, 1)
        palette[0, : len(self.colors) // 3, :3] = np.frombuffer(self.colors, np.uint8).reshape(-1, 3)
        palette[..., 3] = 255
        if self.transparent_index is not None:
            palette[0, self.transparent_index] = 0
        return words(palette).ravel()


class _Reader:
    def __init__(self, data: bytes) -> None:
        self._data = memoryview(data)
        self._at = 6
        self._reel = Reel(0, 0)
        self._control = _Control()

    def read(self) -> Reel:
        try:
            self._reel.width, self._reel.height, flags = self._unpack("<HHB2x")
            global_colors = self._color_table(flags)
            while not self._reel.flaw and (kind := self._take(1)[0]) != _TRAILER:
                if kind == _EXTENSION:
                    self._extension()
                elif kind == _IMAGE:
                    self._image(global_colors)
                else:
                    self._reel.flaw = f"there is an unknown block at byte {self._at - 1}"
        except EOFError:
            self._reel.flaw = CUT_SHORT
        return self._reel

    def _extension(self) -> None:
        label = self._take(1)[0]
        blocks = self._blocks()
        if label == _GRAPHIC_CONTROL and len(blocks) > 5 and blocks[0] >= 4:
            flags, delay, index = struct.unpack_from("<BHB", blocks, 1)
            disposal = _DISPOSALS.get(flags >> 2 & 7, Disposal.KEEP)
            self._control = _Control(delay * 10, disposal, index if flags & 1 else None)
        elif label == _APPLICATION and bytes(blocks[:14]) in _LOOP_PREFIXES:
            repeats = int.from_bytes(blocks[14:16], "little")
            self._reel.plays = repeats + 1 if repeats else None

    def _image(self, global_colors: memoryview) -> None:
        reel = self._reel
        left, top, width, height, flags = self._unpack("<4HB")
        if not reel.steps:  # the screen grows to hold the first step, and clips the others
            reel.width, reel.height = max(reel.width, left + width), max(reel.height, top + height)
            check_size(reel.width, reel.height)
            check_animated_size(reel.width, reel.height)
        try:
            check_size(width or 1, height or 1)
            check_animated_size(width, height)
        except AssetError as error:
            reel.flaw = f"in step {len(reel.steps) + 1}, {error}"
            return
        colors = self._color_table(flags) or global_colors
        code_size = self._take(1)[0]
        control, self._control = self._control, _Control()
        visible = max(0, min(width, reel.width - left)), max(0, min(height, reel.height - top))
        key = control.transparent_index
        interlaced, is_first = bool(flags & _INTERLACED), not reel.steps
        raster = _Raster((width, height), visible, interlaced, code_size, self._blocks(), colors, key, is_first)
        rect = DeviceRect((left, top, left + visible[0], top + visible[1]))
        reel.add(Step(rect, control.delay_ms, control.disposal, blends=True, opaque=key is None, decode=raster.decode))

    def _color_table(self, flags: int) -> memoryview:
        return self._take(6 << (flags & 7) if flags & _HAS_COLOR_TABLE else 0)

    def _blocks(self) -> memoryview:
        """A run of sub-blocks with their length bytes, or as much of it as there is."""
        data, start, at, last, end = self._data, self._at, self._at, self._at, len(self._data)
        while at < end and (length := data[at]):
            last, at = at, at + length + 1
        self._at = at + 1
        if at > end >= start:  # Pillow waits for the whole of a sub-block, so the last is given the length that it has
            return memoryview(b"".join((data[start:last], bytes([end - last - 1]), data[last + 1 :])))
        return data[start : at + 1]

    def _unpack(self, layout: str) -> tuple[int, ...]:
        return struct.unpack(layout, self._take(struct.calcsize(layout)))

    def _take(self, count: int) -> memoryview:
        start, self._at = self._at, self._at + count
        if self._at > len(self._data):
            raise EOFError
        return self._data[start : self._at]

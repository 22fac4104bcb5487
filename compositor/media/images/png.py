"""The chunks of PNG and APNG. Those that change no pixel are skipped, damaged or not."""

import struct
import zlib
from collections.abc import Iterator
from functools import partial

from attrs import evolve

from compositor.errors import AssetError
from compositor.geometry.rects import DeviceRect
from compositor.media.images.formats import PNG_SIGNATURE
from compositor.media.images.limits import check_size
from compositor.media.images.orientation import exif_orientation, upright_reel
from compositor.media.images.pixels import Pixels
from compositor.media.images.png_colors import COLOR_CHUNKS, png_colors
from compositor.media.images.png_pixels import PngEncoding
from compositor.media.images.salvage import CUT_SHORT, DAMAGED, Warn, shown_in_part
from compositor.media.images.steps import DamagedStepError, Disposal, Reel, Step

_ESSENTIAL_CHUNKS = (b"IHDR", b"PLTE", b"IDAT", b"fcTL", b"fdAT")
_DISPOSALS = (Disposal.KEEP, Disposal.CLEAR, Disposal.RESTORE)
_STEP_CONTROL = struct.Struct(">4x4I2H2B")


def read_png(data: bytes, warn: Warn) -> Reel | Pixels:
    return _Reader(data).read(warn)


class _Reader:
    def __init__(self, data: bytes) -> None:
        self._reel = Reel(0, 0)
        self._has_damaged_pixels = False  # by a checksum
        self._chunks = self._read_chunks(memoryview(data))
        kind, header = next(self._chunks, (b"", b""))
        if kind != b"IHDR" or len(header) != 13:
            raise AssetError(self._reel.flaw or "its header is missing")
        self._reel.width, self._reel.height, depth, color_type, interlace = struct.unpack(">2I2B2xB", header)
        check_size(self._reel.width, self._reel.height)
        self._encoding = PngEncoding(color_type, depth, bool(interlace))
        self._metadata: dict[bytes, bytes] = {}
        self._promised_steps = 0
        self._default_parts: list[memoryview] = []
        self._step_parts: list[memoryview] = []

    def read(self, warn: Warn) -> Reel | Pixels:
        reel = self._reel
        for kind, body in self._chunks:
            if kind == b"IDAT":
                self._default_parts.append(body)
                self._step_parts.append(body)  # of no step, unless one has begun
            elif kind == b"fdAT":
                self._step_parts.append(body[4:])
            elif kind == b"fcTL" and self._promised_steps:
                if len(reel.steps) == self._promised_steps or not self._begin_step(body):
                    break
            elif not self._default_parts:
                self._describe(kind, bytes(body))
        if len(reel.steps) < self._promised_steps:
            reel.flaw = reel.flaw or f"it has {len(reel.steps)} of its {self._promised_steps} steps"
        self._encoding.colors = colors = png_colors(self._metadata)
        if colors.caveat:
            warn(colors.caveat)
        orientation = exif_orientation(self._metadata.get(b"eXIf", b""))
        if not self._promised_steps:
            return self._still(orientation, warn)
        if not reel.steps:
            self._fall_back_to_default_image()
        return upright_reel(reel, orientation)

    def _describe(self, kind: bytes, body: bytes) -> None:
        if kind == b"PLTE":
            self._encoding.palette = body
        elif kind == b"tRNS":
            self._encoding.transparency = body
            self._reel.steps = [evolve(step, opaque=False) for step in self._reel.steps]  # fcTL may come first
        elif kind in (*COLOR_CHUNKS, b"eXIf"):
            if kind != b"cICP" or not self._encoding.palette:  # Chromium minds the order only for this one
                self._metadata.setdefault(kind, body)
        elif kind == b"acTL" and len(body) == 8:
            self._promised_steps, plays = struct.unpack(">2I", body)
            self._reel.plays = plays or None

    def _begin_step(self, control: memoryview) -> bool:
        reel = self._reel
        if len(control) == _STEP_CONTROL.size:
            width, height, left, top, numerator, denominator, disposal, blend = _STEP_CONTROL.unpack(control)
            rect = DeviceRect((left, top, left + width, top + height))
            if reel.fits(rect) and disposal < len(_DISPOSALS) and blend < 2:
                self._step_parts = []
                decode = partial(self._encoding.pixels, (width, height), self._step_parts)
                delay_ms = numerator * 1000 // (denominator or 100)
                reel.add(Step(rect, delay_ms, _DISPOSALS[disposal], bool(blend), self._encoding.opaque, decode))
                return True
        reel.flaw = f"step {len(reel.steps) + 1} is not valid"
        return False

    def _fall_back_to_default_image(self) -> None:
        reel = self._reel
        decode = partial(self._encoding.pixels, (reel.width, reel.height), self._default_parts)
        whole = DeviceRect((0, 0, reel.width, reel.height))
        reel.steps = [Step(whole, 0, Disposal.KEEP, blends=False, opaque=False, decode=decode)]

    def _still(self, orientation: int, warn: Warn) -> Pixels:
        reel = self._reel
        try:
            pixels = self._encoding.pixels((reel.width, reel.height), self._default_parts, orientation)
        except DamagedStepError as error:
            warn(shown_in_part(reel.flaw or DAMAGED))
            return error.salvaged
        except AssetError as error:
            raise AssetError(reel.flaw or str(error)) from None
        if self._has_damaged_pixels:
            warn(shown_in_part(reel.flaw or DAMAGED))
        return pixels

    def _read_chunks(self, data: memoryview) -> Iterator[tuple[bytes, memoryview]]:
        at = len(PNG_SIGNATURE)
        while at + 8 <= len(data):
            length, kind = struct.unpack_from(">I4s", data, at)
            if kind == b"IEND":
                return
            end = at + 8 + length
            if end + 4 > len(data):
                if kind in (b"IDAT", b"fdAT"):  # the pixels may all be there
                    yield kind, data[at + 8 : end]
                break
            if zlib.crc32(data[at + 4 : end]) == int.from_bytes(data[end : end + 4]):
                yield kind, data[at + 8 : end]
            elif kind in _ESSENTIAL_CHUNKS:
                self._reel.flaw = f"its {kind.decode()} chunk at byte {at} is damaged"
                if kind == b"IDAT":  # browsers show its rows as they come, before they reach its checksum
                    self._has_damaged_pixels = True
                    yield kind, data[at + 8 : end]
                return
            at = end + 4
        self._reel.flaw = CUT_SHORT

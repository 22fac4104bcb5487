"""The chunks of WebP. Each step of an animation goes to Pillow as a still of its own."""

import struct
from collections.abc import Iterator
from contextlib import suppress
from functools import partial
from io import BytesIO
from typing import TYPE_CHECKING

import numpy as np

from compositor.errors import AssetError
from compositor.geometry.rects import DeviceRect
from compositor.media.images.channels import channels_of
from compositor.media.images.formats import format_of
from compositor.media.images.limits import MAX_ANIMATED_PIXELS, check_size
from compositor.media.images.orientation import exif_orientation, upright
from compositor.media.images.pixels import Pixels, premultiplied
from compositor.media.images.profiles import Profile
from compositor.media.images.salvage import CUT_SHORT, Warn, shown_in_part
from compositor.media.images.steps import Disposal, Reel, Step

if TYPE_CHECKING:
    from PIL.Image import Image

_ANIMATED, _HAS_EXIF, _HAS_ALPHA = 0x02, 0x08, 0x10  # flags of the file
_CLEARS, _REPLACES = 0x01, 0x02  # flags of a step
_STEP_HEADER_BYTES = 16
_FILLERS = (b"\0", b"\xfe", b"\x55", b"\xaa", b"\x33", b"\x0f")


def read_webp(data: bytes, warn: Warn) -> Reel | Pixels:
    if len(data) < 30:
        raise AssetError(CUT_SHORT)
    width, height = _size(data)
    check_size(width, height)  # Pillow takes the memory as soon as it opens the file
    end = 8 + int.from_bytes(data[4:8], "little")
    if data[12:16] != b"VP8X" or not data[20] & _ANIMATED:
        return _still(data) if end <= len(data) else _start_of_still(data, width, height, warn)
    reel, profile = Reel(width, height), Profile()
    for kind, body, is_whole in _chunks(memoryview(data)[12:end]):
        if not is_whole:
            reel.flaw = CUT_SHORT
        elif kind == b"ICCP":
            profile = Profile(bytes(body))
        elif kind == b"ANIM":
            reel.plays = int.from_bytes(body[4:6], "little") or None
        elif kind == b"ANMF":
            step = _step(body, profile)
            if step is None or not reel.fits(step.rect):
                reel.flaw = f"step {len(reel.steps) + 1} is not valid"
                break
            reel.add(step)
    if end > len(data):
        reel.flaw = CUT_SHORT
    return reel


def without_exif(data: bytes) -> bytes:
    """Any other format is left as it is."""
    if format_of(data) != "webp" or data[12:16] != b"VP8X" or len(data) < 30 or not data[20] & _HAS_EXIF:
        return data
    return data[:20] + bytes([data[20] & ~_HAS_EXIF]) + data[21:]  # libwebp then passes over the chunk


def _open(data: bytes) -> "Image":
    from PIL import WebPImagePlugin

    if not WebPImagePlugin.SUPPORTED:
        raise AssetError("this build of Pillow cannot read WebP")
    return WebPImagePlugin.WebPImageFile(BytesIO(data))


def _still(data: bytes) -> Pixels:
    image = _open(data)
    orientation = exif_orientation(image.info.get("exif", b"").removeprefix(b"Exif\0\0"))
    return premultiplied(upright(Profile(image.info.get("icc_profile")).to_srgb(channels_of(image)), orientation))


def _start_of_still(data: bytes, width: int, height: int, warn: Warn) -> Pixels:
    """Pillow decodes all of a file or nothing. So it is completed in two ways, and the rows that agree are kept."""
    attempts: list[Pixels] = []
    for filler in _FILLERS if width * height <= MAX_ANIMATED_PIXELS else ():
        with suppress(OSError, EOFError):  # it need not make sense as the rest of the stream
            attempts.append(_still(_completed(data, filler * (4 * width * height + 1024))))
        if len(attempts) == 2:
            pixels, other = attempts
            differs = np.logical_or.accumulate((pixels != other).any(axis=(1, 2)))
            if differs[0]:
                break
            warn(shown_in_part(CUT_SHORT))
            pixels[differs] = 0
            return pixels
    raise AssetError(CUT_SHORT)


def _completed(data: bytes, filling: bytes) -> bytes:
    """With that added to the chunk of pixels, if it is cut short."""
    content = [b"WEBP"]
    for kind, body, is_whole in _chunks(memoryview(data)[12:]):
        if is_whole or kind in (b"VP8 ", b"VP8L"):
            whole = bytes(body) + (b"" if is_whole else filling)
            content += kind, struct.pack("<I", len(whole)), whole, bytes(len(whole) % 2)
    return _riff(b"".join(content))


def _riff(content: bytes) -> bytes:
    return b"RIFF" + struct.pack("<I", len(content)) + content


def _size(data: bytes) -> tuple[int, int]:
    if data[12:16] == b"VP8X":
        return int.from_bytes(data[24:27], "little") + 1, int.from_bytes(data[27:30], "little") + 1
    if data[12:16] == b"VP8L":
        bits = int.from_bytes(data[21:25], "little")
        return (bits & 0x3FFF) + 1, (bits >> 14 & 0x3FFF) + 1
    width, height = struct.unpack_from("<2H", data, 26)
    return width & 0x3FFF, height & 0x3FFF


def _chunks(data: memoryview) -> Iterator[tuple[bytes, memoryview, bool]]:
    """Each one's kind and body, and whether all of the body is there."""
    at = 0
    while at + 8 <= len(data):
        kind, length = struct.unpack_from("<4sI", data, at)
        body = data[at + 8 : at + 8 + length]
        yield kind, body, len(body) == length
        at += 8 + length + length % 2


def _step(body: memoryview, profile: Profile) -> Step | None:
    if len(body) < _STEP_HEADER_BYTES:
        return None
    x, y, last_column, last_row, delay_ms = (int.from_bytes(body[at : at + 3], "little") for at in range(0, 15, 3))
    rect = DeviceRect((2 * x, 2 * y, 2 * x + last_column + 1, 2 * y + last_row + 1))
    opaque = not any(
        kind == b"ALPH" or (kind == b"VP8L" and len(stream) > 4 and stream[4] & _HAS_ALPHA)
        for kind, stream, _ in _chunks(body[_STEP_HEADER_BYTES:])
    )
    disposal = Disposal.CLEAR if body[15] & _CLEARS else Disposal.KEEP
    return Step(rect, delay_ms, disposal, not body[15] & _REPLACES, opaque, partial(_decode, body, opaque, profile))


def _decode(body: memoryview, opaque: bool, profile: Profile) -> Pixels:
    # libwebp refuses a stream of another size than this header gives, so the limits hold.
    header = struct.pack("<4s2I", b"VP8X", 10, 0 if opaque else _HAS_ALPHA) + body[6:12]
    content = b"WEBP" + header + body[_STEP_HEADER_BYTES:]
    channels = channels_of(_open(_riff(content)))
    return premultiplied(profile.to_srgb(channels[..., :3] if opaque else channels))

"""The chunks of WebP. Each step of an animation goes to Pillow as a still of its own."""

import struct
from collections.abc import Iterator
from functools import partial

from compositor.errors import AssetError
from compositor.geometry.rects import DeviceRect
from compositor.media.images.channels import channels_of
from compositor.media.images.limits import check_size
from compositor.media.images.pixels import Pixels, premultiplied
from compositor.media.images.profiles import Profile
from compositor.media.images.steps import CUT_SHORT, Disposal, Reel, Step
from compositor.media.images.stills import open_with_plugin, read_still

_ANIMATED, _HAS_ALPHA = 0x02, 0x10  # flags of the file
_CLEARS, _REPLACES = 0x01, 0x02  # flags of a step
_STEP_HEADER_BYTES = 16


def read_webp(data: bytes) -> Reel | Pixels:
    if len(data) < 30:
        raise AssetError(CUT_SHORT)
    width, height = _size(data)
    check_size(width, height)  # Pillow takes the memory as soon as it opens the file
    if data[12:16] != b"VP8X" or not data[20] & _ANIMATED:
        return read_still(data, "WebP")
    end = 8 + int.from_bytes(data[4:8], "little")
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
    channels = channels_of(open_with_plugin(b"RIFF" + struct.pack("<I", len(content)) + content, "WebP"))
    return premultiplied(profile.to_srgb(channels[..., :3] if opaque else channels))

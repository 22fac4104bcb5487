"""The bytes of an animated GIF, APNG or WebP that loops. Pillow compresses each step, and the timing is written here.

Pillow's own writers join steps that look alike until the delay overflows its field, and make a still of a lone step.
"""

import struct
import zlib
from collections.abc import Callable, Iterator, Sequence
from io import BytesIO
from itertools import count
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from PIL import GifImagePlugin, Image

from compositor.output.orientation import Size
from compositor.support.forks import forks_held_off

GIF_COLORS = 256

_GIF_TICK_MS = 10
_GIF_KEEPS, _GIF_HAS_TRANSPARENCY = 0x04, 0x01  # flags of a step
_WEBP_ANIMATED = 0x02  # a flag of the file
_WEBP_REPLACES = 0x02  # and of a step


class Change(NamedTuple):
    """A rect that is laid over what the steps before it have left."""

    x: int  # both are even, as WebP needs
    y: int
    colors: NDArray[np.uint8]  # (height, width, 3)
    differs: NDArray[np.bool_]  # (height, width)

    @property
    def size(self) -> Size:
        return self.colors.shape[1], self.colors.shape[0]


class AnimationFormat(NamedTuple):
    tick_ms: int
    longest_step_ms: int
    largest_side: int
    encode: Callable[[Change, int], bytes]  # one step, given its delay in ms
    assemble: Callable[[Size, Sequence[bytes]], Iterator[bytes]]  # the file, from such steps


def _gif_step(change: Change, delay_ms: int) -> bytes:
    """It has a palette of its own. What does not differ is transparent, which compresses better."""
    words = change.colors.astype(np.uint32) @ np.array([1, 1 << 8, 1 << 16], np.uint32)
    palette, drawn = np.unique(words[change.differs]), change.differs
    if len(palette) == GIF_COLORS:  # which are all that the picture has, and no index is left for transparency
        drawn = np.ones_like(drawn)
    clear = min(len(palette), GIF_COLORS - 1)
    image = Image.fromarray(np.where(drawn, np.searchsorted(palette, words), clear).astype(np.uint8))
    image.putpalette(np.resize(palette, clear + 1).astype("<u4").tobytes(), "RGBX")
    flags = _GIF_KEEPS | (0 if drawn.all() else _GIF_HAS_TRANSPARENCY)
    control = b"!\xf9\x04" + struct.pack("<BHBx", flags, delay_ms // _GIF_TICK_MS, clear)
    return b"".join([control, *GifImagePlugin.getdata(image, (change.x, change.y), include_color_table=True)])


def _gif_file(size: Size, steps: Sequence[bytes]) -> Iterator[bytes]:
    yield b"GIF89a" + struct.pack("<2H3x", *size) + b"!\xff\x0bNETSCAPE2.0\x03\x01\0\0\0"
    yield from steps
    yield b";"


_APNG_CONTROL = struct.Struct(">4I2H2x")  # fcTL after its sequence number


def _apng_step(change: Change, delay_ms: int) -> bytes:
    """Its control, and then its pixels."""
    file, pixels = BytesIO(), []
    Image.fromarray(change.colors).save(file, "PNG")
    file.seek(8)
    while header := file.read(8):
        length, kind = struct.unpack(">I4s", header)
        body = file.read(length + 4)[:-4]
        if kind == b"IDAT":
            pixels.append(body)
    return b"".join([_APNG_CONTROL.pack(*change.size, change.x, change.y, delay_ms, 1000), *pixels])


def _apng_file(size: Size, steps: Sequence[bytes]) -> Iterator[bytes]:
    numbers = (struct.pack(">I", number) for number in count())
    yield b"\x89PNG\r\n\x1a\n" + _png_chunk(b"IHDR", struct.pack(">2I2B3x", *size, 8, 2))  # 8 bits each of RGB
    yield _png_chunk(b"acTL", struct.pack(">I4x", len(steps)))
    for index, step in enumerate(steps):
        control, pixels = step[: _APNG_CONTROL.size], step[_APNG_CONTROL.size :]
        yield _png_chunk(b"fcTL", next(numbers) + control)
        yield _png_chunk(b"fdAT", next(numbers) + pixels) if index else _png_chunk(b"IDAT", pixels)
    yield _png_chunk(b"IEND", b"")


def _png_chunk(kind: bytes, body: bytes) -> bytes:
    return struct.pack(">I", len(body)) + kind + body + struct.pack(">I", zlib.crc32(kind + body))


def _webp_step(change: Change, delay_ms: int) -> bytes:
    file, (width, height) = BytesIO(), change.size
    with forks_held_off():
        Image.fromarray(change.colors).save(file, "WEBP", lossless=True, method=1)
    header = _three_bytes_each(change.x // 2, change.y // 2, width - 1, height - 1, delay_ms) + bytes([_WEBP_REPLACES])
    return _webp_chunk(b"ANMF", header + file.getvalue()[12:])  # after its header, a still is one VP8L chunk


def _webp_file(size: Size, steps: Sequence[bytes]) -> Iterator[bytes]:
    width, height = size
    canvas = _webp_chunk(b"VP8X", struct.pack("<I", _WEBP_ANIMATED) + _three_bytes_each(width - 1, height - 1))
    head = b"WEBP" + canvas + _webp_chunk(b"ANIM", bytes(6))
    yield b"RIFF" + struct.pack("<I", len(head) + sum(map(len, steps))) + head
    yield from steps


def _webp_chunk(kind: bytes, body: bytes) -> bytes:
    """Every body here has an even length, so none is padded."""
    return kind + struct.pack("<I", len(body)) + body


def _three_bytes_each(*numbers: int) -> bytes:
    return b"".join(number.to_bytes(3, "little") for number in numbers)


GIF = AnimationFormat(_GIF_TICK_MS, 0xFFFF * _GIF_TICK_MS, 0xFFFF, _gif_step, _gif_file)
APNG = AnimationFormat(1, 0xFFFF, 0x7FFFFFFF, _apng_step, _apng_file)
WEBP = AnimationFormat(1, 0xFFFFFF, 0x3FFF, _webp_step, _webp_file)

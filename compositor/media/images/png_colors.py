"""What a PNG says of its colours. As in Chromium, the first usable of cICP, iCCP, sRGB and gAMA decides."""

import struct
import zlib
from collections.abc import Mapping
from contextlib import suppress

from compositor.media.images.color_spaces import PRIMARIES, TRANSFERS, ColorSpace, Primaries, power
from compositor.media.images.limits import MAX_PROFILE_BYTES
from compositor.media.images.profiles import Profile

COLOR_CHUNKS = (b"cICP", b"iCCP", b"sRGB", b"gAMA", b"cHRM")

_ONE = 100_000
_USUAL_GAMMA, _GAMMA_TOLERANCE = 2.2, 0.05  # without cHRM, one this near is taken to mean sRGB
_FULL_RANGE_RGB = b"\0\1"
_INTENTS = (b"\0", b"\1", b"\2", b"\3")


def png_colors(chunks: Mapping[bytes, bytes]) -> ColorSpace | Profile:
    codes = chunks.get(b"cICP", b"")
    if codes[2:] == _FULL_RANGE_RGB and codes[0] in PRIMARIES and codes[1] in TRANSFERS:
        return ColorSpace(PRIMARIES[codes[0]], TRANSFERS[codes[1]])
    colors = _profile(chunks.get(b"iCCP", b"")) or _by_gamma(chunks) or ColorSpace()
    if len(codes) == 4 and codes != b"\2\2\0\1":  # which says nothing
        colors.caveat = f"may be shown in wrong colours: its cICP chunk, {tuple(codes)}, is not supported"
    return colors


def _profile(chunk: bytes) -> Profile | None:
    with suppress(zlib.error):
        profile = Profile(zlib.decompressobj().decompress(chunk.partition(b"\0")[2][1:], MAX_PROFILE_BYTES))
        return profile if profile.mode else None
    return None


def _by_gamma(chunks: Mapping[bytes, bytes]) -> ColorSpace | None:
    gamma, chromaticities = chunks.get(b"gAMA", b""), chunks.get(b"cHRM", b"")
    if chunks.get(b"sRGB") in _INTENTS or len(gamma) != 4 or not any(gamma):
        return None
    exponent = _ONE / int.from_bytes(gamma)
    if len(chromaticities) != 32:
        return None if abs(_USUAL_GAMMA / exponent - 1) <= _GAMMA_TOLERANCE else ColorSpace(transfer=power(exponent))
    points = [(x / _ONE, y / _ONE) for x, y in struct.iter_unpack(">2I", chromaticities)]
    with suppress(ValueError):
        return ColorSpace(Primaries(*points), power(exponent)) if max(map(max, points)) <= 1 else None
    return None

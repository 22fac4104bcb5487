"""The segments of JPEG. Pillow's libjpeg does the pixels, and none of Pillow's reading of metadata is run."""

import re
import struct
from bisect import bisect_left
from collections.abc import Iterator

import numpy as np

from compositor.errors import AssetError
from compositor.media.images.channels import channels_of
from compositor.media.images.limits import MAX_JPEG_SCANS, check_size
from compositor.media.images.orientation import exif_orientation, upright
from compositor.media.images.pixels import Channels, Pixels, premultiplied
from compositor.media.images.profiles import Profile
from compositor.media.images.salvage import CUT_SHORT, DAMAGED, Samples, Warn, decode_samples, shown_in_part

_START_OF_SCAN, _APP1, _APP2 = 0xDA, 0xE1, 0xE2
_STARTS_OF_FRAME = frozenset(range(0xC0, 0xD0)) - {0xC4, 0xC8, 0xCC}
_END = b"\xff\xd9"
_SEGMENT = re.compile(rb"\xff([^\x00\x01\xd0-\xd8\xff])")  # the other markers have no body
_END_OF_SCAN = re.compile(rb"\xff[^\x00\xd0-\xd7\xff]")
_EXIF, _ICC = b"Exif\0", b"ICC_PROFILE\0"
_MODES = {1: "L", 3: "RGB", 4: "CMYK"}
_NOISE = b"\x5a\xa7" * 64


def read_jpeg(data: bytes, warn: Warn) -> Pixels:
    frame, exif, icc_parts, scans = b"", b"", [], 0
    for marker, body, _ in _segments(data):
        if marker == _START_OF_SCAN:
            scans += 1
            if scans > MAX_JPEG_SCANS:
                raise AssetError(f"it is over the limit of {MAX_JPEG_SCANS} scans")
        elif scans:
            continue
        elif marker in _STARTS_OF_FRAME:
            frame = frame or body
        elif marker == _APP1 and body.startswith(_EXIF):
            exif = exif or body[len(_EXIF) + 1 :]
        elif marker == _APP2 and body.startswith(_ICC):
            icc_parts.append(body[len(_ICC) :])  # its number, their count, and its share of the profile
    if not scans or len(frame) < 6:
        raise AssetError("its header is damaged" if scans or data.endswith(_END) else CUT_SHORT)
    depth, height, width, components = struct.unpack_from(">B2HB", frame)
    check_size(width, height)
    if depth != 8 or components not in _MODES:
        raise AssetError(f"a JPEG with {components} components of {depth} bits is not supported")
    values, missing = _Decoder(_MODES[components], (width, height)).salvage(data, warn)
    channels = _in_srgb(values, Profile(b"".join(part[2:] for part in sorted(icc_parts))))
    orientation = exif_orientation(exif)
    pixels = premultiplied(upright(channels, orientation))
    if missing is not None:
        pixels[upright(missing, orientation)] = 0
    return pixels


def _segments(data: bytes) -> Iterator[tuple[int, bytes, int]]:
    """Each one's marker, its body, and where that ends. What lies between them is skipped, as libjpeg skips it."""
    at = 2
    while (found := _SEGMENT.search(data, at)) and found[0] != _END:
        start = found.end()
        at = start + max(2, int.from_bytes(data[start : start + 2]))
        if at > len(data):
            return
        yield found[1][0], data[start + 2 : at], at


class _Decoder:
    def __init__(self, mode: str, size: tuple[int, int]) -> None:
        self._mode, self._size = mode, size

    def salvage(self, data: bytes, warn: Warn) -> Samples:
        samples = self._decode(data)
        if (missing := samples.missing) is None:
            return samples
        starts = [end for marker, _, end in _segments(data) if marker == _START_OF_SCAN]
        ends = [found.start() if (found := _END_OF_SCAN.search(data, start)) else len(data) for start in starts]
        if missing.all() and self._has_several_scans(data, len(starts)):
            samples = self._of_sound_scans(data, ends) or samples
        elif missing.any() and ends[-1] == len(data):
            samples = self._if_only_unended(data) or samples
        if samples.missing is not None and samples.missing.all():
            raise AssetError(CUT_SHORT if ends[-1] == len(data) else DAMAGED)
        warn(shown_in_part(DAMAGED if _END in data[starts[-1] :] else CUT_SHORT))
        return samples

    def _decode(self, data: bytes) -> Samples:
        raw_mode = "CMYK;I" if self._mode == "CMYK" else self._mode  # Adobe's files are inverted, and so are all
        return decode_samples(self._mode, self._size, data, "jpeg", raw_mode, "")

    @staticmethod
    def _has_several_scans(data: bytes, found: int) -> bool:
        return found > 1 or any(marker in (0xC2, 0xCA) for marker, _, _ in _segments(data))  # or it is progressive

    def _of_sound_scans(self, data: bytes, ends: list[int]) -> Samples | None:
        """libjpeg gives no row of a file with several scans until it has read them all."""
        sound = bisect_left(ends, True, key=lambda end: self._decode(data[:end] + _END).missing is not None)
        return self._decode(data[: ends[sound - 1]] + _END) if sound else None

    def _if_only_unended(self, data: bytes) -> Samples | None:
        """libjpeg reads ahead, and so holds the last rows back. They are whole if what follows them does not matter."""
        data = data.removesuffix(b"\xff")
        ended = self._decode(data + _END)
        is_whole = ended.missing is None and np.array_equal(ended.values, self._decode(data + _NOISE + _END).values)
        return ended if is_whole else None


def _in_srgb(values: Channels, profile: Profile) -> Channels:
    if values.shape[2] < 4:
        return profile.to_srgb(values)
    if profile.mode == "CMYK":
        return profile.convert(values)
    from PIL import Image

    return channels_of(Image.frombytes("CMYK", (values.shape[1], values.shape[0]), values.tobytes()))

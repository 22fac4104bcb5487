"""Colour spaces that a file gives by primaries and a transfer function, or by the code points of ITU-T H.273.

They are converted as Chromium converts them. Pixels meet only tables, and operations that IEEE 754 defines exactly.
"""

import math
from collections.abc import Callable, Sequence
from functools import cache
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from compositor.media.images.pixels import Channels, as_bytes, bands

Transfer: TypeAlias = Callable[[float], float]  # from a signal in 0..1 to linear light, where white is 1
_Vector: TypeAlias = Sequence[float]
_Matrix: TypeAlias = Sequence[_Vector]  # by rows
_Point: TypeAlias = tuple[float, float]


class Primaries(NamedTuple):
    """As CIE x and y."""

    white: _Point
    red: _Point
    green: _Point
    blue: _Point


_D65, _ILLUMINANT_C = (0.3127, 0.3290), (0.310, 0.316)
SRGB_PRIMARIES = Primaries(_D65, (0.64, 0.33), (0.30, 0.60), (0.15, 0.06))
_SMPTE_C = Primaries(_D65, (0.630, 0.340), (0.310, 0.595), (0.155, 0.070))
_DISPLAY_P3 = Primaries(_D65, (0.680, 0.320), (0.265, 0.690), (0.150, 0.060))
PRIMARIES = {
    1: SRGB_PRIMARIES,
    4: Primaries(_ILLUMINANT_C, (0.67, 0.33), (0.21, 0.71), (0.14, 0.08)),
    5: Primaries(_D65, (0.64, 0.33), (0.29, 0.60), (0.15, 0.06)),
    6: _SMPTE_C,
    7: _SMPTE_C,
    8: Primaries(_ILLUMINANT_C, (0.681, 0.319), (0.243, 0.692), (0.145, 0.049)),
    9: Primaries(_D65, (0.708, 0.292), (0.170, 0.797), (0.131, 0.046)),
    10: Primaries((1 / 3, 1 / 3), (1, 0), (0, 1), (0, 0)),
    11: _DISPLAY_P3._replace(white=(0.314, 0.351)),
    12: _DISPLAY_P3,
    22: Primaries(_D65, (0.630, 0.340), (0.295, 0.605), (0.155, 0.077)),
}
_BRADFORD = ((0.8951, 0.2664, -0.1614), (-0.7502, 1.7135, 0.0367), (0.0389, -0.0685, 1.0296))
_LINEAR_LEVELS = 1 << 16
_WHITE_NITS = 203  # in a picture of high dynamic range, by ITU-R BT.2408
_HEADROOM = 1000 / _WHITE_NITS  # the brightest that is told from white


def power(exponent: float) -> Transfer:
    return lambda signal: math.pow(signal, exponent)


def srgb_transfer(signal: float) -> float:
    return signal / 12.92 if signal <= 0.04045 else math.pow((signal + 0.055) / 1.055, 2.4)


def _smpte_240(signal: float) -> float:
    return signal / 4 if signal < 0.0913 else math.pow((signal + 0.1115) / 1.1115, 1 / 0.45)


def _smpte_428(signal: float) -> float:
    return math.pow(signal, 2.6) * 52.37 / 48


def _perceptual_quantizer(signal: float) -> float:
    root = math.pow(signal, 32 / 2523)
    nits = 10_000 * math.pow(max(0, root - 107 / 128) / (2413 / 128 - 2392 / 128 * root), 8192 / 1305)
    return _tone_mapped(nits / _WHITE_NITS)


def _hybrid_log_gamma(signal: float) -> float:
    light = signal * signal / 3 if signal <= 0.5 else (math.exp((signal - 0.55991073) / 0.17883277) + 0.28466892) / 12
    return _tone_mapped(_HEADROOM * math.pow(light, 1.2))


def _tone_mapped(light: float) -> float:
    """White goes to half, as in Chromium, and what is brighter rolls off smoothly into the other half."""
    return light / 2 if light <= 1 else 1 - math.pow(max(0, _HEADROOM - light) / (_HEADROOM - 1), _HEADROOM - 1) / 2


SRGB_TRANSFER_CODE = 13
VIDEO_TRANSFER_CODES = (1, 6, 14, 15)  # all the same curve, that of BT.709
TRANSFERS: dict[int, Transfer] = {
    **dict.fromkeys((*VIDEO_TRANSFER_CODES, 11), power(2.4)),
    4: power(2.2),
    5: power(2.8),
    7: _smpte_240,
    8: power(1),
    SRGB_TRANSFER_CODE: srgb_transfer,
    16: _perceptual_quantizer,
    17: _smpte_428,
    18: _hybrid_log_gamma,
}
_HIGH_DYNAMIC_RANGE: dict[Transfer, str] = {_perceptual_quantizer: "PQ", _hybrid_log_gamma: "HLG"}


class ColorSpace:
    """Raises ValueError for primaries that span no gamut. `caveat` is for a warning."""

    def __init__(self, primaries: Primaries = SRGB_PRIMARIES, transfer: Transfer = srgb_transfer) -> None:
        self._matrix = None if primaries == SRGB_PRIMARIES else np.array(_to_srgb(primaries), np.float32)
        self._is_srgb = self._matrix is None and transfer is srgb_transfer
        light = [] if self._is_srgb else [min(1, transfer(level / 255)) for level in range(256)]
        self._light = np.array(light, np.float32) * np.float32(_LINEAR_LEVELS - 1)
        kind = _HIGH_DYNAMIC_RANGE.get(transfer)
        self.caveat = kind and f"is shown in approximate colours: it has high dynamic range ({kind})"

    def to_srgb(self, channels: Channels) -> Channels:
        if self._is_srgb:
            return channels
        converted = np.array(as_bytes(channels))
        colors = converted[..., : 1 if channels.shape[2] <= 2 else 3]
        if self._matrix is None or colors.shape[2] == 1:  # white is adapted, so grey stays grey
            colors[...] = _encoded(self._light)[colors]
            return converted
        for band in bands(colors):
            red, green, blue = (self._light.take(colors[band, :, index]) for index in range(3))
            for index, row in enumerate(self._matrix):
                colors[band, :, index] = _encoded(red * row[0] + green * row[1] + blue * row[2])
        return converted


def _encoded(light: NDArray[np.float32]) -> NDArray[np.uint8]:
    return _srgb_levels().take(np.rint(light).astype(np.int64), mode="clip")


@cache
def _srgb_levels() -> NDArray[np.uint8]:
    halfways = [srgb_transfer((level + 0.5) / 255) * (_LINEAR_LEVELS - 1) for level in range(255)]
    return np.searchsorted(halfways, np.arange(_LINEAR_LEVELS)).astype(np.uint8)


def _to_srgb(primaries: Primaries) -> _Matrix:
    try:
        matrix = _product(_inverse(_to_cones(SRGB_PRIMARIES)), _to_cones(primaries))
    except ZeroDivisionError:
        raise ValueError("they span no gamut") from None
    if not all(abs(each) < 1e6 for row in matrix for each in row):
        raise ValueError("they span no gamut")
    return matrix


def _to_cones(primaries: Primaries) -> _Matrix:
    """From linear RGB to Bradford's cone responses, scaled so that its white gives 1 in each."""
    (white_x, white_y), *corners = primaries
    white = white_x / white_y, 1, (1 - white_x - white_y) / white_y
    unscaled = list(zip(*((x, y, 1 - x - y) for x, y in corners), strict=True))
    strengths = [_dot(row, white) for row in _inverse(unscaled)]
    to_xyz = [[each * strength for each, strength in zip(row, strengths, strict=True)] for row in unscaled]
    return _product([[each / _dot(row, white) for each in row] for row in _BRADFORD], to_xyz)


# NumPy's linear algebra may round differently from one CPU to the next.


def _dot(one: _Vector, other: _Vector) -> float:
    return math.fsum(a * b for a, b in zip(one, other, strict=True))


def _product(left: _Matrix, right: _Matrix) -> _Matrix:
    return [[_dot(row, column) for column in zip(*right, strict=True)] for row in left]


def _inverse(matrix: _Matrix) -> _Matrix:
    def cofactor(row: int, column: int) -> float:
        below, last = matrix[row - 2], matrix[row - 1]
        return below[column - 2] * last[column - 1] - below[column - 1] * last[column - 2]

    determinant = _dot(matrix[0], [cofactor(0, column) for column in range(3)])
    if abs(determinant) < 1e-12:
        raise ZeroDivisionError
    return [[cofactor(column, row) / determinant for column in range(3)] for row in range(3)]

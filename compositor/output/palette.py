"""A panel's inks, and which of them each pixel gets."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from compositor.errors import SceneError, StyleError
from compositor.media.images.pixels import Pixels, words
from compositor.output.gamut import LUMA, Gamut, Rgb
from compositor.style.colors import color
from compositor.style.reader import Mismatch, read_all
from compositor.style.tokens import statements
from compositor.style.values import Color
from compositor.support import checks

_MOST_INKS = 16
# The most by which the channels of an ink differ, if it is to pass for black or white, and for another grey.
_PAPER_TINT, _GREY_TINT = 48, 16
_BLACK, _WHITE = (0, 0, 0), (255, 255, 255)


class Palette:
    """An ink's index is its place in the list. Of equal inks, the first is used."""

    def __init__(self, inks: object) -> None:
        inks = inks.tolist() if isinstance(inks, np.ndarray) else inks
        if not isinstance(inks, list | tuple) or not 2 <= len(inks) <= _MOST_INKS:
            raise SceneError(f"palette must be a list of 2 to {_MOST_INKS} colours, not {checks.brief(inks)}")
        self.inks = [_checked_ink(ink, f"palette[{index}]") for index, ink in enumerate(inks)]
        self._own = {ink: self.inks.index(ink) for ink in self.inks}
        if len(self._own) < 2:
            raise SceneError("palette must have two different colours")
        parts = _parts_played(list(self._own))
        colors = sorted(parts, key=_luma)
        self._gamut = Gamut(colors)
        self._indices = np.array([self._own[parts[color]] for color in colors], np.uint8)

    def indices(self, pixels: Pixels, thresholds: NDArray[np.uint8] | None) -> NDArray[np.uint8]:
        """With no thresholds, each colour gets the ink of which its mix has most."""
        keys, places = _distinct(words(pixels) & np.uint32(0xFFFFFF))
        shares = self._gamut.shares(keys.astype(np.int64) >> np.array([[0], [8], [16]]) & 255)
        inks: NDArray[np.uint8] = np.repeat(self._indices[:, None], len(keys), axis=1)
        for (red, green, blue), index in self._own.items():
            inks[:, keys == red | green << 8 | blue << 16] = index
        if thresholds is None:
            return np.take_along_axis(inks, shares.argmax(axis=0, keepdims=True), axis=0).take(places)
        choices = np.zeros(places.shape, np.uint8)
        for limits in shares[:-1].cumsum(axis=0).astype(np.uint8):
            choices += thresholds >= limits.take(places)
        return inks[choices, places]


def _distinct(keys: NDArray[np.uint32]) -> tuple[NDArray[np.uint32], NDArray[np.intp]]:
    """The different values, and where each key is among them. Only the first of each run is sorted."""
    flat = keys.ravel()
    starts = np.flatnonzero(np.concatenate(([True], flat[1:] != flat[:-1])))
    values, places = np.unique(flat[starts], return_inverse=True)
    return values, np.repeat(places, np.diff(starts, append=len(flat))).reshape(keys.shape)


def _parts_played(inks: Sequence[Rgb]) -> dict[Rgb, Rgb]:
    """The colours to mix with, and the ink that prints each.

    The inks nearest to black and white print those, and other nearly grey ones print greys. So inks as measured on
    a real panel, where white is a dull beige, leave the page clean and its light greys visible.
    """
    black = min(inks, key=lambda ink: _distance(ink, _BLACK))
    white = min((ink for ink in inks if ink != black), key=lambda ink: _distance(ink, _WHITE))
    parts: dict[Rgb, Rgb] = {_BLACK: black, _WHITE: white}
    for ink in inks:
        if max(ink) - min(ink) > (_PAPER_TINT if ink in (black, white) else _GREY_TINT):
            parts[ink] = ink
        elif ink not in (black, white):
            grey = _luma(ink)
            parts.setdefault((grey, grey, grey), ink)
    return parts


def _luma(ink: Rgb) -> int:
    return sum(weight * channel for weight, channel in zip(LUMA, ink, strict=True)) + 128 >> 8


def _distance(first: Rgb, second: Rgb) -> int:
    return sum((ours - theirs) ** 2 for ours, theirs in zip(first, second, strict=True))


def _checked_ink(ink: object, name: str) -> Rgb:
    if isinstance(ink, list | tuple) and len(ink) == 3:
        red, green, blue = (checks.whole_number(channel, f"each channel of {name}", 0, 255) for channel in ink)
        return red, green, blue
    try:
        found = [read_all(tokens, color) for tokens in statements(ink)] if isinstance(ink, str) else []
    except (Mismatch, StyleError) as error:
        raise SceneError(f"{name}: {error}") from None
    if len(found) != 1 or not isinstance(found[0], Color) or found[0].alpha != 255:
        raise SceneError(f"{name} must be an opaque CSS colour or (red, green, blue), not {checks.brief(ink)}")
    return found[0][:3]

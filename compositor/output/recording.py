"""A series of paints as an animated GIF, APNG or WebP."""

import math
import os
from collections.abc import Iterable, Iterator
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from PIL import Image, ImageDraw

from compositor.errors import OutputError
from compositor.media.images.limits import MAX_FILE_BYTES, MAX_STEPS
from compositor.output.animations import APNG, GIF, GIF_COLORS, WEBP, Change
from compositor.output.images import format_of
from compositor.public.rect import Rect
from compositor.support.files import replacing
from compositor.support.wording import counted

_FORMATS = {".gif": GIF, ".png": APNG, ".apng": APNG, ".webp": WEBP}
_SHORTEST_STEP_MS = 11  # browsers play a step of 10 ms or less as 100
FLASH = (255, 0, 128)


def flash(image: Image.Image, rects: Iterable[Rect[int]]) -> None:
    """Mark damage on an RGB image."""
    pen = ImageDraw.Draw(image, "RGBA")
    for x, y, width, height in rects:
        pen.rectangle((x, y, x + width - 1, y + height - 1), fill=(*FLASH, 40), outline=(*FLASH, 255))


class _Picture(NamedTuple):
    start_ms: int  # from the first paint
    colors: NDArray[np.uint8]


class Recording:
    """It lasts from the first paint to the time given to `save`, but never less than the shortest step.

    Of pictures too close together for a browser to play, the last is shown, from the time of the first.
    """

    def __init__(self, path: str | os.PathLike[str]) -> None:
        self._path, self._format = path, format_of(path, _FORMATS)
        self._shortest = math.ceil(_SHORTEST_STEP_MS / self._format.tick_ms) * self._format.tick_ms
        self._origin: float | None = None
        self._pending: list[_Picture] = []  # the last two, whose times the end of the run may yet change
        self._steps: list[bytes] = []
        self._bytes = 0
        self._shown: NDArray[np.uint8] | None = None  # after those steps
        self._left_out = 0
        self._has_rounded_colors = False

    def add(self, time_ms: float, pixels: NDArray[np.uint8], marked: Iterable[Rect[int]] = ()) -> None:
        """`pixels` are opaque: RGB or RGBA."""
        if max(pixels.shape[:2]) > self._format.largest_side:
            raise self._refusal(f"this format is at most {self._format.largest_side:,} pixels on a side")
        image = Image.fromarray(pixels).convert("RGB")
        flash(image, marked)
        if self._origin is None:
            self._origin = time_ms
        self._queue(_Picture(self._rounded(time_ms), np.asarray(image)))
        if len(self._pending) > 2:
            self._encode(self._pending.pop(0), self._pending[0].start_ms)

    def save(self, end_ms: float) -> None:
        """A picture that comes too near the end starts early, so that the recording ends as the run does."""
        end, last = max(self._shortest, self._rounded(end_ms)), self._pending.pop()
        self._queue(last._replace(start_ms=min(last.start_ms, end - self._shortest)))
        for picture, until in zip(self._pending, [*(each.start_ms for each in self._pending[1:]), end], strict=True):
            self._encode(picture, until)
        height, width = last.colors.shape[:2]
        with replacing(self._path) as file:
            file.writelines(self._format.assemble((width, height), self._steps))

    def losses(self, *, needs_exact_colors: bool = False) -> Iterator[str]:
        """Sentences on what the file does not hold."""
        name = os.fspath(self._path)
        if self._left_out:
            yield (
                f"{name} leaves out {counted(self._left_out, 'picture')}, since a browser plays no step of this format "
                f"in less than {self._shortest} ms. At --fps {1000 // self._shortest} or less, motion loses none."
            )
        if needs_exact_colors and self._has_rounded_colors:
            yield f"{name} has only {GIF_COLORS} colours in each step; .png and .webp keep them all."

    def _rounded(self, time_ms: float) -> int:
        """Times are rounded, and not delays, so that the errors do not add up."""
        return math.floor((time_ms - (self._origin or 0)) / self._format.tick_ms + 0.5) * self._format.tick_ms

    def _queue(self, picture: _Picture) -> None:
        if self._pending and np.array_equal(picture.colors, self._pending[-1].colors):
            return
        if self._pending and picture.start_ms - self._pending[-1].start_ms < self._shortest:
            picture = picture._replace(start_ms=self._pending.pop().start_ms)
            self._left_out += 1
        self._pending.append(picture)

    def _encode(self, picture: _Picture, until_ms: int) -> None:
        """A delay too long for the format is shared out evenly, among steps that change nothing."""
        tick, delay = self._format.tick_ms, until_ms - picture.start_ms
        pieces = math.ceil(delay / self._format.longest_step_ms)
        if len(self._steps) + pieces > MAX_STEPS:
            raise self._refusal(f"a recording holds at most {MAX_STEPS:,} steps; record less time, or at a lower --fps")
        colors = self._in_gif_colors(picture.colors) if self._format is GIF else picture.colors
        change, self._shown = _change(self._shown, colors), colors
        for start, end in pairwise(delay // tick * piece // pieces * tick for piece in range(pieces + 1)):
            self._steps.append(self._format.encode(_corner(colors) if start else change, end - start))
            self._bytes += len(self._steps[-1])
        if self._bytes > MAX_FILE_BYTES:
            raise self._refusal(
                f"a recording holds at most {MAX_FILE_BYTES >> 20} MiB, and this one is full after {until_ms:,} ms; "
                "record less time, or at a lower --fps or --scale"
            )

    def _in_gif_colors(self, colors: NDArray[np.uint8]) -> NDArray[np.uint8]:
        image = Image.fromarray(colors)
        if image.getcolors(GIF_COLORS) is not None:
            return colors
        self._has_rounded_colors = True
        return np.asarray(image.quantize(GIF_COLORS).convert("RGB"))

    def _refusal(self, reason: str) -> OutputError:
        return OutputError(f"cannot write {os.fspath(self._path)}: {reason}")


def _change(before: NDArray[np.uint8] | None, after: NDArray[np.uint8]) -> Change:
    differs = np.ones(after.shape[:2], np.bool_) if before is None else (before != after).any(axis=2)
    rows, columns = np.flatnonzero(differs.any(axis=1)), np.flatnonzero(differs.any(axis=0))
    if not len(rows):
        return _corner(after)
    x, y = int(columns[0]) // 2 * 2, int(rows[0]) // 2 * 2
    box = np.s_[y : rows[-1] + 1, x : columns[-1] + 1]
    return Change(x, y, after[box], differs[box])


def _corner(colors: NDArray[np.uint8]) -> Change:
    """No step may be empty, so one that changes nothing draws a pixel again."""
    return Change(0, 0, colors[:1, :1], np.ones((1, 1), np.bool_))

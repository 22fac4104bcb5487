"""A series of paints as an animated GIF, APNG or WebP."""

import math
import os
from collections.abc import Iterable
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray
from PIL import Image, ImageDraw

from compositor.errors import OutputError
from compositor.media.images.pixels import to_image
from compositor.output.images import format_of
from compositor.public.rect import Rect
from compositor.support.files import replacing

MAX_RECORDED_PIXELS = 1 << 28  # the encoders hold every step in memory
_FORMATS = {".gif": "GIF", ".png": "PNG", ".apng": "PNG", ".webp": "WEBP"}
_ENCODING = {"loop": 0, "lossless": True, "method": 1}
_SHORTEST_STEP_MS = 11  # browsers play a step of 10 ms or less as 100
_GIF_TICK_MS = 10
_LONGEST_STEP_MS = 60_000
FLASH = (255, 0, 128)


def flash(image: Image.Image, rects: Iterable[Rect[int]]) -> None:
    """Mark damage on an RGB image."""
    pen = ImageDraw.Draw(image, "RGBA")
    for x, y, width, height in rects:
        pen.rectangle((x, y, x + width - 1, y + height - 1), fill=(*FLASH, 40), outline=(*FLASH, 255))


class Recording:
    def __init__(self, path: str | os.PathLike[str]) -> None:
        self._path, self._format = path, format_of(path, _FORMATS)
        self._tick = _GIF_TICK_MS if self._format == "GIF" else 1
        self._shortest = math.ceil(_SHORTEST_STEP_MS / self._tick) * self._tick
        self._steps: list[Image.Image] = []
        self._times: list[int] = []

    def add(self, time_ms: float, pixels: NDArray[np.uint8], marked: Iterable[Rect[int]] = ()) -> None:
        """Of paints too close together for a browser to play, the last is kept."""
        image = to_image(pixels).convert("RGB")
        time = self._rounded(time_ms)
        flash(image, marked)
        if self._times and time - self._times[-1] < self._shortest:
            self._steps[-1] = image
            return
        if (len(self._steps) + 1) * image.width * image.height > MAX_RECORDED_PIXELS:
            raise OutputError(
                f"cannot write {os.fspath(self._path)}: a recording holds at most {MAX_RECORDED_PIXELS:,} pixels, "
                f"and this one is full at {time_ms:g} ms; record less time, or at a lower --fps or --scale"
            )
        self._steps.append(image)
        self._times.append(time)

    def save(self, end_ms: float) -> None:
        delays = [
            min(_LONGEST_STEP_MS, max(self._shortest, end - start))
            for start, end in pairwise([*self._times, self._rounded(end_ms)])
        ]
        first, *rest = self._steps
        with replacing(self._path) as file:
            duration = delays if rest else delays[0]
            try:
                first.save(file, self._format, save_all=True, append_images=rest, duration=duration, **_ENCODING)
            except (ValueError, RuntimeError) as error:  # too large for the format
                raise OSError(error) from None

    def _rounded(self, time_ms: float) -> int:
        """Times are rounded, and not delays, so that the errors do not add up."""
        return round(time_ms / self._tick) * self._tick

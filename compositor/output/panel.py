"""`Panel`: what to send to a screen."""

from collections import deque
from typing import Any, get_args

import attrs
from numpy.typing import NDArray

from compositor.errors import SceneError, suggestion
from compositor.geometry.covering import aligned, covering
from compositor.geometry.rects import DeviceRect, intersection, overlaps
from compositor.geometry.region import disjoint
from compositor.output.formats import PixelFormat, convert
from compositor.public.rect import Rect, pixel_rect
from compositor.public.screen import Compositor, written_since
from compositor.support import checks

_OLDEST_BUFFER = 8


@attrs.frozen(eq=False)
class Patch:
    """`pixels` is a copy, contiguous, with one row for each of the rect's."""

    rect: Rect[int]
    pixels: NDArray[Any]


class Panel:
    """Hands over what a compositor has painted, in a screen's own format.

    `align` makes each rect's edges multiples of a number, or of one across and one down, but for the surface's own
    edges. `max_rects` joins rects until there are no more than that.
    """

    def __init__(
        self,
        screen: Compositor,
        format: PixelFormat = "rgba",
        *,
        align: int | tuple[int, int] = 1,
        max_rects: int | None = None,
        dither: bool = True,
    ) -> None:
        if not isinstance(screen, Compositor):
            raise SceneError(f"a Panel needs a Compositor, not {checks.brief(screen)}")
        if format not in (known := get_args(PixelFormat)):
            hint = suggestion(str(format).lower(), known)
            raise SceneError(f"format must be one of {', '.join(known)}, not {checks.brief(format)}{hint}")
        across, down = align if isinstance(align, tuple | list) and len(align) == 2 else (align, align)
        self._align = checks.whole_number(across, "align", 1, 1 << 20), checks.whole_number(down, "align", 1, 1 << 20)
        self._max_rects = None if max_rects is None else checks.whole_number(max_rects, "max_rects", 1, 1 << 20)
        self._screen, self._format, self._dither = screen, format, dither
        self._paints_seen: int | None = None
        self._history: deque[list[DeviceRect] | None] = deque(maxlen=_OLDEST_BUFFER)  # None is everything

    def patches(self, age: int | None = 1) -> list[Patch]:
        """Disjoint patches that bring a buffer up to date with the surface. Call it once for each buffer shown.

        `age` is how many calls ago that buffer was last updated: 1 for a single buffer, 2 for double buffering.
        For 0 or None, which say that it is unknown, and for a buffer older than is remembered, it is everything.
        """
        age = 0 if age is None else checks.whole_number(age, "age", 0, 1 << 62)
        pixels, (paints, written) = self._screen.pixels, written_since(self._screen, self._paints_seen)
        whole, history = DeviceRect((0, 0, pixels.shape[1], pixels.shape[0])), [*self._history, written]
        if not 0 < age <= len(history) or None in history[-age:]:
            rects = [whole]
        else:
            widened = (aligned(rect, *self._align) for damage in history[-age:] for rect in damage or ())
            rects = disjoint([intersection(rect, whole) for rect in widened if overlaps(rect, whole)])
        if self._max_rects is not None:
            rects = covering(rects, self._max_rects)
        rects.sort(key=lambda rect: (rect[1], rect[0]))
        patches = [Patch(pixel_rect(rect), convert(pixels, rect, self._format, self._dither)) for rect in rects]
        self._history.append(written)
        self._paints_seen = paints
        return patches

"""`Panel`: what to send to a screen."""

from collections import deque
from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, Any, TypeAlias

import attrs
import numpy as np
from numpy.typing import NDArray

from compositor.errors import SceneError
from compositor.geometry.covering import aligned, covering
from compositor.geometry.rects import DeviceRect, intersection, is_empty, overlaps
from compositor.geometry.region import disjoint
from compositor.media.images.pixels import part
from compositor.output.changes import changed_rects
from compositor.output.formats import Codes, Dither, Encoding, PixelFormat
from compositor.output.orientation import Orientation, Size
from compositor.public.rect import Rect, pixel_rect
from compositor.public.scene import tree_of
from compositor.public.screen import Compositor, written_since
from compositor.support import checks

if TYPE_CHECKING:
    from PIL.Image import Image

_OLDEST_BUFFER = 8


@attrs.frozen(eq=False)
class Patch:
    """`rect` is in the panel's own axes. `pixels` is a copy, contiguous, with one row for each of the rect's.

    In the format "planes" it is a stack of such arrays.
    """

    rect: Rect[int]
    pixels: NDArray[Any]


@attrs.frozen
class _Update:
    """What was painted between one call of `patches` and the next, in the panel's axes."""

    rects: list[DeviceRect]
    replaced: list[Codes]  # what each held before, with `only_changed`


class Panel:
    """Hands over what a compositor has painted, in a screen's own format.

    With a `palette` of CSS colours or (red, green, blue), pixels are indices into it: by default, of the fewest bits.
    The picture is turned clockwise by `rotate` degrees, and then `mirror` flips it from left to right.
    `align` makes each rect's edges multiples of a number, or of one across and one down, but for the panel's own
    edges. `max_rects` joins rects until there are no more than that. `only_changed` leaves out what was painted
    but converts to the same bytes.
    """

    def __init__(
        self,
        screen: Compositor,
        format: PixelFormat | None = None,
        *,
        palette: Sequence[str | Sequence[int]] | None = None,
        dither: Dither = True,
        rotate: int = 0,
        mirror: bool = False,
        align: int | tuple[int, int] = 1,
        max_rects: int | None = None,
        only_changed: bool = False,
    ) -> None:
        if not isinstance(screen, Compositor):
            raise SceneError(f"a Panel needs a Compositor, not {checks.brief(screen)}")
        self._screen, self._encoding = screen, Encoding(format, palette, dither)
        if (degrees := checks.whole_number(rotate, "rotate")) % 90:
            raise SceneError(f"rotate must be 0, 90, 180 or 270 degrees, not {checks.brief(rotate)}")
        self._orientation = Orientation(degrees // 90 % 4, _checked_flag(mirror, "mirror"))
        across, down = align if isinstance(align, tuple | list) and len(align) == 2 else (align, align)
        self._align = checks.whole_number(across, "align", 1, 1 << 20), checks.whole_number(down, "align", 1, 1 << 20)
        self._max_rects = None if max_rects is None else checks.whole_number(max_rects, "max_rects", 1, 1 << 20)
        self._only_changed = _checked_flag(only_changed, "only_changed")
        self._paints_seen: int | None = None
        self._size_seen: Size | None = None  # None if no buffer's contents are known
        self._history: deque[_Update] = deque(maxlen=_OLDEST_BUFFER)
        self._shown: Codes = np.empty((0, 0))  # as of the last call, with `only_changed`

    @property
    def size(self) -> tuple[int, int]:
        """Its width and height in pixels, along its own axes."""
        return self._orientation.size(self._surface_size)

    def patches(self, age: int | None = 1) -> list[Patch]:
        """Disjoint patches that bring a buffer up to date with the surface. Call it once for each buffer shown.

        `age` is how many calls ago that buffer was last updated: 1 for a single buffer, 2 for double buffering.
        For 0 or None, which say that it is unknown, and for a buffer older than is remembered, it is everything.
        """
        age = 0 if age is None else checks.whole_number(age, "age", 0, 1 << 62)
        paints, written = written_since(self._screen, self._paints_seen)
        is_continued, self._size_seen = self._size_seen == self.size, None  # until the end, in case of an interruption
        if is_continued:
            found = self._catch_up(self._on_panel(written), age)
        else:
            self._history.clear()
            found = [(self._whole, self._codes(self._whole))]
            if self._only_changed:
                self._shown = found[0][1].copy()
        patches = [Patch(pixel_rect(rect), self._encoding.packed(codes)) for rect, codes in found]
        patches.sort(key=lambda patch: (patch.rect.y, patch.rect.x))
        self._paints_seen, self._size_seen = paints, self.size
        return patches

    def to_scene(self, x: float, y: float) -> tuple[float, float]:
        """The middle of one of the panel's pixels, such as a touch gives, in CSS px of the viewport."""
        middle = checks.coordinate(x, "x") + 0.5, checks.coordinate(y, "y") + 0.5
        x, y = self._orientation.inverse.point(*middle, self.size)
        units = tree_of(self._screen.scene).units
        return x * units.per_device_px / units.per_px, y * units.per_device_px / units.per_px

    def to_image(self, rect: Sequence[int] | None = None) -> "Image":
        """The surface as the panel shows it, in RGB and the scene's way up. It takes nothing from `patches`.

        `rect` asks for a part: x, y, width and height in the surface's pixels, as damage is given.
        """
        from PIL import Image

        shown = DeviceRect((0, 0, *self._surface_size))
        if rect is not None:
            if not hasattr(rect, "__len__") or len(rect) != 4:
                raise SceneError(f"rect must be x, y, width and height, not {checks.brief(rect)}")
            shown = intersection(shown, checks.pixels_of(*rect))
            if is_empty(shown):
                raise SceneError(f"the rect {checks.brief(tuple(rect))} has none of the surface's pixels")
        return Image.fromarray(self._encoding.colors(self._encoding.codes(self._screen.pixels, shown)))

    @property
    def _surface_size(self) -> Size:
        height, width = self._screen.pixels.shape[:2]
        return width, height

    @property
    def _whole(self) -> DeviceRect:
        return DeviceRect((0, 0, *self.size))

    def _on_panel(self, written: list[DeviceRect] | None) -> list[DeviceRect]:
        size, whole = self._surface_size, self._whole
        if written is None:
            return [whole]
        widened = (aligned(self._orientation.rect(rect, size), *self._align) for rect in written)
        return disjoint([intersection(rect, whole) for rect in widened if overlaps(rect, whole)])

    def _codes(self, rect: DeviceRect) -> Codes:
        source = self._orientation.inverse.rect(rect, self.size)
        return self._orientation.array(self._encoding.codes(self._screen.pixels, source))

    def _catch_up(self, painted: list[DeviceRect], age: int) -> list[tuple[DeviceRect, Codes]]:
        update = _Update(painted, [part(self._shown, rect).copy() for rect in painted] if self._only_changed else [])
        missed = [*self._history, update][-age:] if 0 < age <= len(self._history) + 1 else []
        self._history.append(update)
        rects = disjoint([rect for each in missed for rect in each.rects]) if missed else [self._whole]
        if not self._only_changed:
            rects = rects if self._max_rects is None else covering(rects, self._max_rects)
            return [(rect, self._codes(rect)) for rect in rects]
        for rect in painted:
            part(self._shown, rect)[...] = self._codes(rect)
        if missed and rects:
            rects = changed_rects(self._differences(missed), rects, self._align, self._max_rects)
        return [(rect, part(self._shown, rect)) for rect in rects]

    def _differences(self, missed: Sequence[_Update]) -> NDArray[np.bool_]:
        """The oldest update has the last word, since what it replaced is what the buffer holds."""
        differs = np.zeros(self._shown.shape, np.bool_)
        for update in reversed(missed):
            for rect, held in zip(update.rects, update.replaced, strict=True):
                part(differs, rect)[...] = held != part(self._shown, rect)
        return differs


PanelMaker: TypeAlias = Callable[[Compositor], Panel]


def _checked_flag(value: object, name: str) -> bool:
    if isinstance(value, np.ndarray) or value not in (True, False):
        raise SceneError(f"{name} must be True or False, not {checks.brief(value)}")
    return bool(value)

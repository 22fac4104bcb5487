"""SVG, drawn by resvg at the size and in the colour that a frame shows it."""

import re
from io import BytesIO
from itertools import count
from typing import NamedTuple
from weakref import WeakValueDictionary

import numpy as np
from numpy.typing import NDArray

from compositor.errors import AssetError
from compositor.geometry.rects import DeviceRect, area
from compositor.media.images.limits import MAX_SVG_MEMORY
from compositor.media.images.pixels import Pixels, blank, premultiplied
from compositor.media.images.resvg import render
from compositor.media.images.salvage import Warn
from compositor.media.images.source import ImageSource, ImageView, NaturalSize, Rgba, Scalable
from compositor.media.images.svg_document import SvgDocument
from compositor.media.images.svg_viewport import UserRect, Viewport
from compositor.support.cache import MIB, Cache

_LARGEST_WHOLE = 1 << 22  # pixels
_LONGEST_WHOLE = 8192
_TILE = 1024  # a larger rendition is drawn in these. They lie on a fixed grid, so no pixel depends on what is asked for
_TRIAL_CORNER = DeviceRect((0, 0, 8, 8))
_LAYER_BYTES_PER_PIXEL = 4 * 5 * 5  # resvg cuts a layer to five times the width and the height of its picture
_MOST_PIXELS_PASSED = 1 << 32  # in this process, where nothing can stop it
_LEAST_PASS = 1 << 14  # pixels that a pass costs as much as, however few it has
_BLACK = (0, 0, 0, 255)
_BACKGROUND = re.compile(r"(?<![-\w])background(?:-color)?\s*:\s*([^;!]*)[^;]*;?")


class _Look(NamedTuple):
    width: int
    height: int
    view_box: UserRect
    shown: UserRect
    color: Rgba


_drawn: Cache[tuple[int, _Look, DeviceRect], Pixels] = Cache(64 * MIB)
_keys = count()  # numbers, so that the cache keeps no document alive


class Svg(Scalable):
    """A corner of it is drawn as it is made, so that whatever resvg refuses is refused then."""

    def __init__(self, document: SvgDocument, warn: Warn) -> None:
        self._document, self._warn, self._key = document, warn, next(_keys)
        self._viewport = Viewport(document.root)
        self._renditions: WeakValueDictionary[_Look, Rendition] = WeakValueDictionary()
        style = document.root.get("style", "")
        self._style = _BACKGROUND.sub("", style)  # resvg would fill only the view box, and unscaled
        self._background = next(map(str.strip, reversed(_BACKGROUND.findall(style))), None)
        if self._background is not None and not _is_color(self._background):
            self._background = None
        size = self.natural.or_default()
        self.width, self.height = (max(1, round(side)) for side in size)
        across, down = (min(_TILE, side) for side in (self.width, self.height))
        self._encoded(self._look(across, down, (self.width, self.height), _BLACK), _TRIAL_CORNER)

    @property
    def natural(self) -> NaturalSize:
        return self._viewport.natural

    def at(self, width: int, height: int, viewport: tuple[float, float], color: Rgba) -> ImageSource:
        look = self._look(width, height, viewport, color)
        return self._renditions.setdefault(look, Rendition(self, look))

    def pixels(self, look: _Look, rect: DeviceRect) -> Pixels:
        pixels = _drawn.get((self._key, look, rect))
        if pixels is None:
            pixels = self._draw(look, rect)
            _drawn.put((self._key, look, rect), pixels, pixels.nbytes)
        return pixels

    def _look(self, width: int, height: int, viewport: tuple[float, float], color: Rgba) -> _Look:
        box, shown = self._viewport.view_box(*viewport), self._viewport.shown(*viewport)
        return _Look(width, height, box, shown, color if self._document.uses_current_color else _BLACK)

    def _draw(self, look: _Look, rect: DeviceRect) -> Pixels:
        from PIL.PngImagePlugin import PngImageFile

        try:
            return premultiplied(np.asarray(PngImageFile(BytesIO(self._encoded(look, rect)))))
        except AssetError as error:  # a paint must not fail
            self._warn(f"is blank at {look.width} x {look.height} pixels: {error}")
            return blank(rect[2] - rect[0], rect[3] - rect[1])

    def _encoded(self, look: _Look, rect: DeviceRect) -> bytes:
        """The root keeps its view box, which percentages refer to. A transform puts the wanted part in that."""
        (left, top, right, bottom), box, shown, root = rect, look.view_box, look.shown, self._document.root
        unit_x, unit_y = shown.width / look.width, shown.height / look.height
        scale_x, scale_y = box.width / ((right - left) * unit_x), box.height / ((bottom - top) * unit_y)
        x, y = box.x - (shown.x + left * unit_x) * scale_x, box.y - (shown.y + top * unit_y) * scale_y
        transform = f"matrix({scale_x} 0 0 {scale_y} {x} {y}) {root.get('transform', '')}"
        attributes = {
            "width": str(right - left),
            "height": str(bottom - top),
            "viewBox": " ".join(map(str, box)),
            "preserveAspectRatio": "none",
            "color": root.get("color", f"#{bytes(look.color).hex()}"),
            "style": f"transform: {transform} !important; transform-origin: 0 0 !important; {self._style}",
        }
        document = self._document
        may_be_slow = document.passes * max(area(rect), _LEAST_PASS) > _MOST_PIXELS_PASSED
        is_apart = may_be_slow or document.layers * area(rect) * _LAYER_BYTES_PER_PIXEL > MAX_SVG_MEMORY
        markup = document.markup(attributes)
        return render(markup, background=self._background, has_text=document.has_text, is_apart=is_apart)


class Rendition(ImageSource):
    """An SVG at one size and in one colour. Nothing is drawn until its pixels are asked for."""

    changes = opaque = False

    def __init__(self, svg: Svg, look: _Look) -> None:
        self._svg, self._look = svg, look
        self.width, self.height = look.width, look.height
        self.is_vast = self.width * self.height > _LARGEST_WHOLE or max(self.width, self.height) > _LONGEST_WHOLE

    def view(self) -> ImageView:
        return ImageView(self._svg.pixels(self._look, DeviceRect((0, 0, self.width, self.height))))

    def excerpt(self, columns: NDArray[np.int32], rows: NDArray[np.int32]) -> Pixels:
        pixels = blank(len(columns), len(rows))
        for top, down in _by_tile(rows):
            for left, across in _by_tile(columns):
                rect = DeviceRect((left, top, min(self.width, left + _TILE), min(self.height, top + _TILE)))
                pixels[down, across] = self._svg.pixels(self._look, rect)[rows[down] - top][:, columns[across] - left]
        return pixels


def _by_tile(indices: NDArray[np.int32]) -> list[tuple[int, slice]]:
    """Where each tile starts, and which of the sorted indices lie in it."""
    starts = (np.unique(indices // _TILE) * _TILE).tolist()
    return [(start, slice(*np.searchsorted(indices, (start, start + _TILE)))) for start in starts]


def _is_color(css: str) -> bool:
    try:
        return bool(render('<svg width="1" height="1"/>', background=css))
    except AssetError:
        return False

"""The images inside an SVG. They are decoded here and encoded anew, so that our limits hold."""

from collections.abc import Callable
from io import BytesIO
from typing import NamedTuple

from compositor.errors import AssetError
from compositor.media.images.data_urls import data_url, image_name, is_data_url, read_data_url
from compositor.media.images.formats import format_of
from compositor.media.images.limits import MAX_SVG_NESTING, MAX_SVG_PICTURE_PIXELS
from compositor.media.images.links import Links
from compositor.media.images.pixels import to_image
from compositor.media.images.salvage import Warn
from compositor.media.images.source import ImageSource
from compositor.media.images.svg_document import check_length, read_svg


class _Embedded(NamedTuple):
    url: str | None
    pixels: int


class Embedder:
    """For one SVG. `decode` reads any other format."""

    def __init__(self, decode: Callable[[bytes, Warn], ImageSource], warn: Warn, links: Links | None) -> None:
        self._decode, self._warn, self._links = decode, warn, links
        self._depth = self._length_read = 0
        self._embedded: dict[str, _Embedded] = {}
        self._pixels = 0

    def embed(self, href: str) -> str | None:
        """A data URL that is safe to hand on, or None if the image is left out."""
        if href in self._embedded:
            url, pixels = self._embedded[href]
            self._count(pixels)
            return url
        before, self._embedded[href] = self._pixels, _Embedded(None, 0)  # so one that shows itself ends there
        try:
            data = read_data_url(href) if is_data_url(href) else self._read_linked(href)
        except AssetError as error:
            self._warn(f"is shown without {image_name(href)[:200]!r}: {error}")
            return None
        url = data_url(self._svg(data) if format_of(data) == "svg+xml" else self._png(data))
        self._embedded[href] = _Embedded(url, self._pixels - before)
        return url

    def _read_linked(self, href: str) -> bytes:
        if self._links is None or self._depth or "://" in href:
            raise AssetError("only an SVG file may show other files, and nothing is fetched")
        return self._links.read(href)

    def _svg(self, data: bytes) -> bytes:
        if self._depth == MAX_SVG_NESTING:
            raise AssetError(f"SVG images nest in it more than {MAX_SVG_NESTING} deep")
        self._depth += 1
        document = read_svg(data, self.embed)
        self._depth -= 1
        self._length_read += document.length_read
        check_length(self._length_read)
        return document.markup({}).encode()

    def _png(self, data: bytes) -> bytes:
        source, file = self._decode(data, self._warn), BytesIO()
        self._count(source.width * source.height)
        to_image(source.view().pixels).save(file, "PNG", compress_level=1)
        return file.getvalue()

    def _count(self, pixels: int) -> None:
        self._pixels += pixels
        if self._pixels > MAX_SVG_PICTURE_PIXELS:
            raise AssetError(f"the images in it are over the limit of {MAX_SVG_PICTURE_PIXELS:,} pixels in all")

"""From a file, or its bytes, to a source."""

from functools import partial
from io import BytesIO
from pathlib import Path

from compositor.errors import AssetError
from compositor.media.images.animation import play
from compositor.media.images.avif import read_avif
from compositor.media.images.data_urls import data_url, image_name, is_data_url, read_data_url
from compositor.media.images.files import loading, read_file
from compositor.media.images.formats import format_of
from compositor.media.images.gif import read_gif
from compositor.media.images.jpeg import read_jpeg
from compositor.media.images.limits import MAX_SVG_NESTING, MAX_SVG_PICTURE_PIXELS
from compositor.media.images.links import Links
from compositor.media.images.pixels import Pixels, to_image
from compositor.media.images.png import read_png
from compositor.media.images.salvage import Warn
from compositor.media.images.source import ImageSource, Still
from compositor.media.images.steps import Reel
from compositor.media.images.stills import read_bmp, read_icon
from compositor.media.images.svg import Svg
from compositor.media.images.svg_document import check_length, read_svg
from compositor.media.images.webp import read_webp
from compositor.support.asset_warnings import warn_of_asset


def open_image(path: Path) -> ImageSource:
    """The file is read once, here, and whatever is wrong is an AssetError."""
    with loading(str(path)):
        data = read_file(path)
    return decode_file(data, path, Links(path))


def decode_file(data: bytes, path: Path, links: Links | None) -> ImageSource:
    with loading(str(path)):
        return _decode(data, partial(_warn, str(path)), links)


def open_embedded(given: str | bytes) -> ImageSource:
    """From a data URL or the bytes of a file."""
    name = image_name(given)
    with loading(name):
        return _decode(given if isinstance(given, bytes) else read_data_url(given), partial(_warn, name), None)


def _warn(name: str, message: str) -> None:
    warn_of_asset(f"image {name!r} {message}")


def _decode(data: bytes, warn: Warn, links: Links | None) -> ImageSource:
    if format_of(data) == "svg+xml":
        return Svg(read_svg(data, _Linker(warn, links).embed), warn)
    content = _read(data, warn)
    return play(content, warn) if isinstance(content, Reel) else Still(content)


def _read(data: bytes, warn: Warn) -> Reel | Pixels:
    match format_of(data):
        case "png":
            return read_png(data, warn)
        case "gif":
            return read_gif(data)
        case "webp":
            return read_webp(data, warn)
        case "jpeg":
            return read_jpeg(data, warn)
        case "avif":
            return read_avif(data, warn)
        case "bmp":
            return read_bmp(data)
        case "x-icon":
            return read_icon(data, warn)
    raise AssetError("it is not a PNG, JPEG, GIF, WebP, AVIF, BMP, ICO or SVG file" if data else "the file is empty")


class _Linker:
    """Reads the images that one SVG shows. They are decoded here and encoded anew, so that our limits hold."""

    def __init__(self, warn: Warn, links: Links | None) -> None:
        self._warn, self._links = warn, links
        self._depth = self._length_read = 0
        self._embedded: dict[str, tuple[str | None, int]] = {}  # with the pixels that each holds
        self._pixels = 0

    def embed(self, href: str) -> str | None:
        """A data URL that is safe to hand on, or None if the image is left out."""
        if href in self._embedded:
            url, pixels = self._embedded[href]
            self._count(pixels)
            return url
        before, self._embedded[href] = self._pixels, (None, 0)  # so one that shows itself ends there
        try:
            data = read_data_url(href) if is_data_url(href) else self._read_linked(href)
        except AssetError as error:
            self._warn(f"is shown without {image_name(href)[:200]!r}: {error}")
            return None
        url = data_url(self._svg(data) if format_of(data) == "svg+xml" else self._png(data))
        self._embedded[href] = url, self._pixels - before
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
        source, file = _decode(data, self._warn, None), BytesIO()
        self._count(source.width * source.height)
        to_image(source.view().pixels).save(file, "PNG", compress_level=1)
        return file.getvalue()

    def _count(self, pixels: int) -> None:
        self._pixels += pixels
        if self._pixels > MAX_SVG_PICTURE_PIXELS:
            raise AssetError(f"the images in it are over the limit of {MAX_SVG_PICTURE_PIXELS:,} pixels in all")

"""From a file, or its bytes, to a source."""

from functools import partial
from pathlib import Path

from compositor.errors import AssetError
from compositor.media.images.animation import play
from compositor.media.images.avif import read_avif
from compositor.media.images.bmp import read_bmp, read_icon
from compositor.media.images.data_urls import image_name, read_data_url
from compositor.media.images.files import loading, read_file
from compositor.media.images.formats import format_of
from compositor.media.images.gif import read_gif
from compositor.media.images.jpeg import read_jpeg
from compositor.media.images.links import Links
from compositor.media.images.pixels import Pixels
from compositor.media.images.png import read_png
from compositor.media.images.salvage import Warn
from compositor.media.images.source import ImageSource, Still
from compositor.media.images.steps import Reel
from compositor.media.images.svg import Svg
from compositor.media.images.svg_document import read_svg
from compositor.media.images.svg_images import Embedder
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
        return Svg(read_svg(data, Embedder(_decode_raster, warn, links).embed), warn)
    return _decode_raster(data, warn)


def _decode_raster(data: bytes, warn: Warn) -> ImageSource:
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

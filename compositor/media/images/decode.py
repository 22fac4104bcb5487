"""From a file to a source."""

from pathlib import Path

from compositor.errors import AssetError, AssetWarning
from compositor.media.images.animation import play
from compositor.media.images.files import read_file
from compositor.media.images.gif import read_gif
from compositor.media.images.pixels import Pixels
from compositor.media.images.png import SIGNATURE as PNG_SIGNATURE
from compositor.media.images.png import read_png
from compositor.media.images.source import ImageSource, Still
from compositor.media.images.steps import Reel
from compositor.media.images.stills import read_icon, read_still
from compositor.media.images.webp import read_webp


def open_image(path: Path) -> ImageSource:
    """The format comes from the content. The file is read once, here, and whatever is wrong is an AssetError."""
    name = str(path)
    try:
        content = _read(read_file(path))
        return play(content, name) if isinstance(content, Reel) else Still(content)
    except AssetWarning:  # the caller has made warnings errors
        raise
    except AssetError as error:
        raise AssetError(f"cannot load image {name!r}: {error}") from error.__cause__
    except MemoryError as error:
        raise AssetError(f"cannot load image {name!r}: there is not enough memory") from error
    except Exception as error:  # Pillow's decoders raise many kinds
        raise AssetError(f"cannot load image {name!r}: it is damaged ({error})") from error


def _read(data: bytes) -> Reel | Pixels:
    if data.startswith(PNG_SIGNATURE):
        return read_png(data)
    if data.startswith((b"GIF87a", b"GIF89a")):
        return read_gif(data)
    if data.startswith(b"RIFF") and data[8:12] == b"WEBP":
        return read_webp(data)
    if data.startswith(b"\xff\xd8\xff"):
        return read_still(data, "Jpeg")
    if data[4:8] == b"ftyp" and (b"avif" in data[8:64] or b"avis" in data[8:64]):
        return read_still(data, "Avif")
    if data.startswith(b"BM"):
        return read_still(data, "Bmp")
    if data.startswith(b"\0\0\1\0"):
        return read_icon(data)
    raise AssetError("it is not a PNG, JPEG, GIF, WebP, AVIF, BMP or ICO file" if data else "the file is empty")

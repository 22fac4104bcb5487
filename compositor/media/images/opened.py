"""An animation that the program opened with Pillow. It plays as its file would."""

import sys
from contextlib import suppress
from io import BytesIO
from pathlib import Path
from typing import TYPE_CHECKING, Any, Self

from compositor.errors import AssetError
from compositor.media.images.files import read_file
from compositor.media.images.formats import format_of
from compositor.media.images.limits import MAX_FILE_BYTES, MAX_PIXELS, check_step_count
from compositor.media.images.timeline import played_delay

if TYPE_CHECKING:
    from PIL.Image import Image

_PLAYED_FROM_FILES = ("gif", "png", "webp", "avif")


class OpenedAnimation(bytes):
    """The bytes of a file, which remember the Pillow image that they stand for."""

    image: "Image"

    @classmethod
    def of(cls, image: Any) -> Self | None:
        """None for anything else, and for one that the program has moved to a later step, and so steps by itself."""
        pillow = sys.modules.get("PIL.Image")
        if pillow is None or not isinstance(image, pillow.Image) or not _is_at_start_of_animation(image):
            return None
        try:
            made = cls(_file_of(image) or _encoded(image))
        except AssetError:
            raise
        except Exception as error:  # Pillow's decoders raise many kinds
            raise AssetError(f"cannot read the steps of the {image.format} image: {error}") from error
        made.image = image
        return made


def _is_at_start_of_animation(image: Any) -> bool:
    if image.format not in ("GIF", "PNG", "WEBP", "AVIF") or image.tell():  # the pages of a TIFF are no animation
        return False
    try:
        return bool(image.is_animated)
    except Exception:  # it is closed, or its second step is damaged
        return False


def _file_of(image: Any) -> bytes | None:
    data = b""
    with suppress(AttributeError, OSError, ValueError):  # Pillow lets go of a file that it has loaded from
        position = image.fp.tell()
        image.fp.seek(0)
        data = image.fp.read(MAX_FILE_BYTES)
        image.fp.seek(position)
    if not data and image.filename:
        with suppress(AssetError):
            data = read_file(Path(image.filename))
    return data if format_of(data) in _PLAYED_FROM_FILES else None


def _encoded(image: Any) -> bytes:
    """As an APNG, from the steps that Pillow gives."""
    check_step_count(image.n_frames)
    if image.width * image.height * image.n_frames > MAX_PIXELS:  # they are all held at once
        raise AssetError(f"its steps are over the limit of {MAX_PIXELS:,} pixels in all; give its path or its bytes")
    loop, steps, delays = image.info.get("loop"), [], []
    plays = (1 if loop is None else loop and loop + 1) if image.format == "GIF" else loop or 0
    try:
        for index in range(bool(image.info.get("default_image")), image.n_frames):
            image.seek(index)
            steps.append(image.convert("RGBA"))
            delays.append(played_delay(image.info.get("duration", 0)))
    finally:
        image.seek(0)
    steps[0].info = {}
    steps[0].save(file := BytesIO(), "PNG", save_all=True, append_images=steps[1:], duration=delays, loop=plays)
    return file.getvalue()

"""Surfaces as image files."""

import os
from pathlib import Path
from typing import TYPE_CHECKING

from compositor.errors import OutputError
from compositor.support.files import replacing

if TYPE_CHECKING:
    from PIL.Image import Image

_STILL_FORMATS = {".png": "PNG", ".webp": "WEBP", ".jpg": "JPEG", ".jpeg": "JPEG", ".bmp": "BMP"}


def format_of(path: str | os.PathLike[str], formats: dict[str, str]) -> str:
    suffix = Path(path).suffix.lower()
    if suffix not in formats:
        raise OutputError(f"cannot write {os.fspath(path)}: its name must end in one of {', '.join(formats)}")
    return formats[suffix]


def save_image(image: "Image", path: str | os.PathLike[str]) -> None:
    kind = format_of(path, _STILL_FORMATS)
    with replacing(path) as file:
        try:
            (image.convert("RGB") if kind in ("JPEG", "BMP") else image).save(file, kind, lossless=True, quality=95)
        except ValueError as error:  # too large for the format
            raise OSError(error) from None

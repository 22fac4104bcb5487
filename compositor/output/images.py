"""Surfaces as image files."""

import os
from pathlib import Path
from typing import TYPE_CHECKING, TypeVar

from compositor.errors import OutputError
from compositor.support.files import replacing
from compositor.support.forks import forks_held_off

if TYPE_CHECKING:
    from PIL.Image import Image

_Format = TypeVar("_Format")
_STILL_FORMATS = {".png": "PNG", ".webp": "WEBP", ".jpg": "JPEG", ".jpeg": "JPEG", ".bmp": "BMP"}
_OPAQUE_FORMATS = ("JPEG", "BMP")


def format_of(path: str | os.PathLike[str], formats: dict[str, _Format]) -> _Format:
    suffix = Path(path).suffix.lower()
    if suffix not in formats:
        raise OutputError(f"cannot write {os.fspath(path)}: its name must end in one of {', '.join(formats)}")
    return formats[suffix]


def check_still_format(
    path: str | os.PathLike[str], *, needs_alpha: bool = False, needs_exact_colors: bool = False
) -> None:
    kind = format_of(path, _STILL_FORMATS)
    if needs_alpha and kind in _OPAQUE_FORMATS:
        raise OutputError(f"cannot write {os.fspath(path)}: a {kind} file keeps no transparency; use .png or .webp")
    if needs_exact_colors and kind == "JPEG":
        raise OutputError(f"cannot write {os.fspath(path)}: JPEG would alter a panel's colours; use .png or .webp")


def save_image(image: "Image", path: str | os.PathLike[str]) -> None:
    kind = format_of(path, _STILL_FORMATS)
    with replacing(path) as file:
        try:
            with forks_held_off():
                (image.convert("RGB") if kind in _OPAQUE_FORMATS else image).save(file, kind, lossless=True, quality=95)
        except ValueError as error:  # too large for the format
            raise OSError(error) from None

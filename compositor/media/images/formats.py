"""Telling an image's format from its first bytes."""

from typing import Literal, TypeAlias

from compositor.support.compression import GZIP_SIGNATURE

Format: TypeAlias = Literal["png", "gif", "webp", "jpeg", "avif", "bmp", "x-icon", "svg+xml"]  # as in media types

PNG_SIGNATURE = b"\x89PNG\r\n\x1a\n"

_BEFORE_XML = b" \t\r\n\0\xef\xbb\xbf\xfe\xff"  # white space and byte order marks, in UTF-8 or UTF-16


def format_of(data: bytes) -> Format | None:
    if data.startswith(PNG_SIGNATURE):
        return "png"
    if data.startswith((b"GIF87a", b"GIF89a")):
        return "gif"
    if data.startswith(b"RIFF") and data[8:12] == b"WEBP":
        return "webp"
    if data.startswith(b"\xff\xd8\xff"):
        return "jpeg"
    if data[4:8] == b"ftyp" and (b"avif" in data[8:64] or b"avis" in data[8:64]):
        return "avif"
    if data.startswith(b"BM"):
        return "bmp"
    if data.startswith(b"\0\0\1\0"):
        return "x-icon"
    if data.startswith(GZIP_SIGNATURE) or data[:4096].lstrip(_BEFORE_XML).startswith(b"<"):
        return "svg+xml"
    return None

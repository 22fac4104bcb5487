"""Images that a scene holds itself, as bytes or as data URLs."""

from binascii import a2b_base64, b2a_base64

from compositor.errors import AssetError
from compositor.media.images.formats import format_of

_WHITE_SPACE = b" \t\n\f\r"


def is_data_url(spelled: str) -> bool:
    return spelled[:5].lower() == "data:"


def read_data_url(url: str) -> bytes:
    """Its media type is ignored, as a file's suffix is. A `#` is part of the data, so colours need no escape."""
    from urllib.parse import unquote_to_bytes

    header, comma, body = url.partition(",")
    if not comma:
        raise AssetError("a data URL needs a comma before its data")
    data = unquote_to_bytes(body.encode("utf-8", "replace"))
    if header.rpartition(";")[2].strip().lower() != "base64":
        return data
    digits = data.translate(None, _WHITE_SPACE).rstrip(b"=")
    try:
        return a2b_base64(digits + b"=" * (-len(digits) % 4), strict_mode=True)
    except ValueError:
        raise AssetError("its base64 is not valid") from None


def data_url(data: bytes) -> str:
    return f"data:image/{format_of(data) or 'unknown'};base64,{b2a_base64(data, newline=False).decode()}"


def image_name(given: str | bytes) -> str:
    """For messages, which stay short."""
    if isinstance(given, bytes):
        return f"<{len(given):,} bytes>"
    return f"{given[:57]}..." if is_data_url(given) and len(given) > 60 else given

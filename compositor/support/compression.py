"""Unpacking gzip within a limit."""

import zlib

GZIP_SIGNATURE = b"\x1f\x8b"


def gunzipped(data: bytes, limit: int) -> bytes:
    """Anything but gzip is left as it is. Raises ValueError."""
    if not data.startswith(GZIP_SIGNATURE):
        return data
    reader = zlib.decompressobj(zlib.MAX_WBITS | 16)
    try:
        plain = reader.decompress(data, limit + 1)
    except zlib.error as error:
        raise ValueError(str(error)) from None
    if len(plain) > limit:
        raise ValueError(f"unpacked, it is over the limit of {limit:,} bytes")
    if not reader.eof:
        raise ValueError("it is cut short")
    return plain

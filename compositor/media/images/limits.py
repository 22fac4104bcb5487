"""How large an image may be. Each limit is checked before the memory that it guards is taken."""

from compositor.errors import AssetError
from compositor.support.cache import MIB

MAX_PIXELS = 1 << 27
MAX_ANIMATED_PIXELS = 1 << 25  # playing holds several pictures at once
MAX_SIDE = 65_535
MAX_STEPS = 100_000
MAX_JPEG_SCANS = 256  # each takes time for every pixel, and can be a few bytes long
MAX_FILE_BYTES = 512 * MIB
MAX_PROFILE_BYTES = 16 * MIB
MAX_SVG_BYTES = 32 * MIB  # unzipped, with its entities expanded and its images embedded
MAX_SVG_ELEMENTS = 200_000
MAX_SVG_MEMORY = 1024 * MIB  # for one drawing
MAX_SVG_SECONDS = 30  # of the CPU, for one drawing
MAX_SVG_LINKS = 1000  # files that one SVG shows; together they count as one for MAX_FILE_BYTES
MAX_SVG_DEPTH = 128
MAX_SVG_NESTING = 3  # of one SVG as an image in another
MAX_SVG_PICTURE_PIXELS = 1 << 25
MAX_SVG_SIDE = 1 << 22  # as drawn; beyond it, resvg's 32-bit floats cannot place an edge within a pixel


def check_size(width: int, height: int) -> None:
    if width < 1 or height < 1:
        raise AssetError(f"{width} x {height} pixels is empty")
    if width > MAX_SIDE or height > MAX_SIDE:
        raise AssetError(f"{width} x {height} pixels is over the limit of {MAX_SIDE:,} a side")
    if width * height > MAX_PIXELS:
        raise AssetError(f"{width} x {height} pixels is over the limit of {MAX_PIXELS:,} in all")


def check_animated_size(width: int, height: int) -> None:
    if width * height > MAX_ANIMATED_PIXELS:
        raise AssetError(f"{width} x {height} pixels is over the limit of {MAX_ANIMATED_PIXELS:,} for an animation")


def check_step_count(count: int) -> None:
    if count > MAX_STEPS:
        raise AssetError(f"it is over the limit of {MAX_STEPS:,} steps")

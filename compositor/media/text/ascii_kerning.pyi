from collections.abc import Callable

from compositor.media.text.fonts import Font, Glyph

class KerningTable:
    """Its methods give None unless the text is printable words between single spaces, with no ligature."""

    def __init__(self, font: Font, read_advance: Callable[[str, str], int]) -> None: ...
    def width(self, text: str) -> int | None: ...
    def glyphs(self, text: str, left: int) -> tuple[Glyph, ...] | None: ...

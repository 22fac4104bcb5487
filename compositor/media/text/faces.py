"""A typeface, and what it says of itself at no size in particular."""

import re
import struct
from collections.abc import Iterable
from typing import TYPE_CHECKING, Any

from compositor.support.forks import cached_property

if TYPE_CHECKING:
    from compositor.media.text.hinter import Hinter, Strike

_EMPTY_TABLE = 16  # bytes; some bitmap fonts have a token table of outlines
_NEEDED_TABLES = ("head", "hhea", "hmtx", "maxp", "cmap")
_FAMILY_NAME_IDS = (16, 1)  # the typographic family, and the legacy one of at most four styles
_STYLE_NAME_IDS = (2, 4)  # the subfamily, and the full name
_POSTSCRIPT_NAME_ID = 6


class Face:
    """One typeface of a file. Hashed by identity. Its lengths are in font units."""

    def __init__(self, harfbuzz_face: Any) -> None:
        import uharfbuzz as hb

        self.harfbuzz = harfbuzz_face
        self._unscaled = hb.Font(harfbuzz_face)
        self.units_per_em: int = harfbuzz_face.upem
        self.axes: dict[str, tuple[float, float]] = {
            axis.tag: (axis.min_value, axis.max_value) for axis in harfbuzz_face.axis_infos
        }
        self.has_bitmaps: bool = harfbuzz_face.has_color_png
        self.has_color: bool = self.has_bitmaps or harfbuzz_face.has_color_layers or harfbuzz_face.has_color_paint
        weight = self._unscaled.get_style_value(hb.StyleTag.WEIGHT)
        self.weights = self.axes.get("wght", (weight, weight))
        self.stretch: float = self._unscaled.get_style_value(hb.StyleTag.WIDTH)
        self.italic = bool(self._unscaled.get_style_value(hb.StyleTag.ITALIC) or self.fields("head", ">44xH")[0] & 2)
        if not self.italic and self.is_bitmap:  # their converters often leave the flags unset
            self.italic = bool(re.search("(?i)italic|oblique", " ".join(self._names(_STYLE_NAME_IDS))))

    @cached_property
    def hinter(self) -> "Hinter | None":
        """None if FreeType cannot read it."""
        from compositor.media.text.hinter import Hinter

        try:
            return Hinter(self.harfbuzz.blob.data, self.harfbuzz.index)
        except ValueError:
            return None

    @cached_property
    def strikes(self) -> "list[Strike]":
        """The sizes of a font that has bitmaps and no outlines."""
        return self.hinter.strikes() if self.is_bitmap and self.hinter is not None else []

    @cached_property
    def is_bitmap(self) -> bool:
        table = self.harfbuzz.reference_table
        has_bitmaps = any(len(table(tag)) for tag in ("EBDT", "bdat"))
        return has_bitmaps and all(len(table(tag)) < _EMPTY_TABLE for tag in ("glyf", "CFF ", "CFF2"))

    @property
    def family_names(self) -> list[str]:
        return list(dict.fromkeys(name.casefold() for name in self._names(_FAMILY_NAME_IDS)))

    @property
    def postscript_name(self) -> str | None:
        return next(iter(self._names((_POSTSCRIPT_NAME_ID,))), None)

    def _names(self, name_ids: tuple[int, ...]) -> list[str]:
        return [name for name_id in name_ids if (name := self.harfbuzz.get_name(name_id, "en"))]

    def glyph_of(self, char: str) -> int:
        """0, which is .notdef, when the face lacks the character."""
        return self._unscaled.get_nominal_glyph(ord(char)) or 0

    def has_any(self, spellings: Iterable[str]) -> bool:
        """Whether it has every character of one of them."""
        return any(all(map(self.glyph_of, spelling)) for spelling in spellings)

    def fields(self, table: str, layout: str) -> tuple[int, ...]:
        """Numbers from the start of a table. What is missing reads as 0."""
        data = self.harfbuzz.reference_table(table).data or b""
        return struct.unpack_from(layout, data.ljust(struct.calcsize(layout), b"\0"))


def is_usable(harfbuzz_face: Any) -> bool:
    return harfbuzz_face.glyph_count > 0 and all(len(harfbuzz_face.reference_table(tag)) for tag in _NEEDED_TABLES)

"""Which font draws a grapheme: the style's families in order, the bundled font, then any installed one."""

import math
import unicodedata
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from compositor.geometry.units import MAX_LENGTH, Units, nearest
from compositor.media.text.faces import Face
from compositor.media.text.fonts import Font
from compositor.media.text.installed import InstalledFonts, bundled_face
from compositor.media.text.instances import Hinting, font_at
from compositor.media.text.segmentation import INVISIBLE, wants_emoji
from compositor.style.computed import FontFeatures, TextStyle
from compositor.style.fonts import GENERIC_FAMILIES
from compositor.style.values import Url
from compositor.support.cache import MIB, Cache

_BUNDLED_NAMES = frozenset({"roboto", "sans-serif", "system-ui", "ui-sans-serif"})
_SYSTEM_ALIASES = ("-apple-system", "BlinkMacSystemFont")  # for system-ui, and never installed
_SERIF = ("dejavu serif", "noto serif", "liberation serif", "times new roman", "times")
_MONOSPACE = ("dejavu sans mono", "noto sans mono", "liberation mono", "menlo", "consolas", "courier new")
_STAND_INS = {
    "serif": _SERIF,
    "ui-serif": _SERIF,
    "monospace": _MONOSPACE,
    "ui-monospace": _MONOSPACE,
    "cursive": ("comic sans ms", "apple chancery", "comic neue"),
    "fantasy": ("impact", "papyrus"),
    "math": ("cambria math", "stix two math", "dejavu math tex gyre"),
    "emoji": ("noto color emoji", "apple color emoji", "segoe ui emoji"),
    # These have the same advances as the fonts that they replace.
    "arial": ("liberation sans", "arimo"),
    "helvetica": ("arial", "liberation sans", "arimo"),
    "times new roman": ("liberation serif", "tinos"),
    "times": ("times new roman", "liberation serif", "tinos"),
    "courier new": ("liberation mono", "cousine"),
    "courier": ("courier new", "liberation mono", "cousine"),
}
_NO_OPTIONAL_LIGATURES = (("liga", 0), ("clig", 0), ("dlig", 0), ("hlig", 0))
_SIZE_BITS = 10  # Firefox keeps this much of a font size
_LONGEST_GRAPHEME = 32  # marks beyond this many do not sway the choice

_choices: Cache[tuple["FontList", str], Font] = Cache(4 * MIB)


class ShapingOptions(NamedTuple):
    """All besides the font that shaping depends on. Of two settings of one feature, the later counts."""

    letter_spacing: int
    word_spacing: int
    features: FontFeatures


class FontList:
    """`missing` holds the families that were asked for, unless one of them that has a name of its own was found."""

    def __init__(
        self, style: TextStyle, units: Units, font_files: Mapping[str, Face], installed: InstalledFonts
    ) -> None:
        self._style, self._installed = style, installed
        self.units = units
        spaced = _NO_OPTIONAL_LIGATURES if style.letter_spacing else ()
        features = style.font_variant_numeric + spaced + style.font_feature_settings
        self.options = ShapingOptions(style.letter_spacing, style.word_spacing, features)
        bundled = bundled_face(style.font_weight, style.italic)
        faces: list[Face | None] = []
        for family in style.font_family:
            if isinstance(family, Url):
                faces.append(font_files.get(family.path))
            else:
                name = family.casefold()
                faces.append(bundled if name in _BUNDLED_NAMES else self._installed_face(name))
        self.missing = _missing(style.font_family, faces)
        self._faces = [*filter(None, faces), bundled]
        self.primary = self._font(self._faces[0])
        self.primary_is_bundled = self._faces[0] is bundled
        self.primary_has_ascii = all(self._faces[0].glyph_of(chr(code)) for code in range(0x20, 0x7F))

    def font_for(self, grapheme: str) -> Font:
        """The primary font, with its .notdef, when none has the grapheme."""
        start = grapheme[:_LONGEST_GRAPHEME]
        return _choices.get((self, start)) or _choices.put((self, start), self._font(self._face_for(start)))

    def _face_for(self, grapheme: str) -> Face:
        needed = INVISIBLE.sub("", grapheme)
        if not needed or unicodedata.category(needed[0]) == "Zs":  # HarfBuzz makes any space from the plain one
            return next((face for face in self._faces if face.glyph_of(" ")), self._faces[0])
        emoji = wants_emoji(grapheme)
        whole = (needed, unicodedata.normalize("NFC", needed))
        return self._face_with(whole, emoji) or self._face_with([needed[0]], emoji) or self._faces[0]

    def _face_with(self, spellings: Sequence[str], emoji: bool) -> Face | None:
        def installed(in_color: bool) -> Face | None:
            return self._installed.fallback(spellings, self._style.font_weight, self._style.italic, in_color)

        listed = [face for face in self._faces if face.has_any(spellings)]
        if emoji and (colored := next((face for face in listed if face.has_color), None) or installed(True)):
            return colored
        return listed[0] if listed else installed(False) or installed(True)

    def _installed_face(self, name: str) -> Face | None:
        for candidate in (name, *_STAND_INS.get(name, ())):
            if face := self._installed.family(candidate, self._style.font_weight, self._style.italic):
                return face
        return None

    def _font(self, face: Face) -> Font:
        style, units = self._style, self.units
        mantissa, exponent = math.frexp(min(style.font_size, MAX_LENGTH / units.per_px))
        size = math.ldexp(nearest(mantissa * 2**_SIZE_BITS), exponent - _SIZE_BITS) * units.per_px
        is_smooth = style.is_smooth and not self._faces[0].is_bitmap  # or a fallback would stand out
        hinting: Hinting = "one bit" if not is_smooth else "light" if style.fits_pixels else "none"
        return font_at(face, size, style.font_weight, style.italic, units, hinting)


def _missing(families: tuple[str | Url, ...], faces: list[Face | None]) -> tuple[str, ...]:
    """A list of several systems' fonts has served if one is here. Ending up at its generic family is a surprise."""
    missing: list[str] = []
    for family, face in zip(families, faces, strict=True):
        if face is not None:
            return tuple(name for name in missing if name not in GENERIC_FAMILIES) if family in GENERIC_FAMILIES else ()
        if isinstance(family, str) and family not in _SYSTEM_ALIASES:
            missing.append(family)
    return tuple(missing)

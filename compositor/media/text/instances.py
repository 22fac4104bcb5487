"""Making the one Font for a face, a size and a style."""

from typing import Literal, TypeAlias
from weakref import WeakValueDictionary

from compositor.geometry.units import Units
from compositor.media.text.faces import Face
from compositor.media.text.fonts import Font, Synthesis
from compositor.support.forks import fork_safe_lock

Hinting: TypeAlias = Literal["none", "light", "one bit"]

_SYNTHETIC_BOLD = 1 / 48  # of an em; this and the slant are Gecko's
_SYNTHETIC_SLANT = 0.25
_OBLIQUE_DEGREES = -14
_USUAL_UNITS = Units()

_fonts: WeakValueDictionary[tuple[object, ...], Font] = WeakValueDictionary()
_fonts_lock = fork_safe_lock()


def font_at(
    face: Face,
    size: float,
    weight: int = 400,
    italic: bool = False,
    units: Units = _USUAL_UNITS,
    hinting: Hinting = "none",
) -> Font:
    """What the face cannot reach by its axes is synthesised. A bitmap font always has one bit."""
    wanted = {"wght": weight, "opsz": size / units.per_px}
    if italic:
        wanted |= {"ital": 1} if "ital" in face.axes else {"slnt": _OBLIQUE_DEGREES}
    axes = {tag: max(face.axes[tag][0], min(face.axes[tag][1], at)) for tag, at in wanted.items() if tag in face.axes}
    lacks_bold = weight >= 600 > face.weights[1]
    lacks_slant = italic and not (face.italic or axes.get("ital") or axes.get("slnt"))
    synthesis = (
        Synthesis() if face.has_color else Synthesis(_SYNTHETIC_BOLD * lacks_bold, _SYNTHETIC_SLANT * lacks_slant)
    )
    hinting = "one bit" if face.is_bitmap else hinting
    key = (face, size, synthesis, hinting, hinting != "none" and units.per_device_px, *axes.items())
    with _fonts_lock:
        font = _fonts.get(key)
        if font is None and hinting == "none":
            font = _fonts[key] = Font(face, size, axes, synthesis)
        elif font is None:
            from compositor.media.text.hinted_fonts import LightFont, OneBitFont  # which load FreeType

            kind = LightFont if hinting == "light" else OneBitFont
            font = _fonts[key] = kind(face, size, axes, synthesis, units.per_device_px)
        return font

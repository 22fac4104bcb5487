"""List markers that the browser draws as shapes, and not as text."""

from compositor.capture.area import Area, on_grid, px
from compositor.capture.boxes import Box
from compositor.capture.css import Css, length, with_hex_colors
from compositor.capture.snapshot import Element

_BULLETS = {
    "disc": ("background-color: {}", "border-radius: 50%"),
    "circle": ("border: 1px solid {}", "border-radius: 50%"),
    "square": ("background-color: {}",),
}
_TRIANGLES = ("disclosure-open", "disclosure-closed")


def is_shape(marker: Element) -> bool:
    kind = marker.css["list-style-type"]
    has_text = any(child.fragments for child in marker.children)
    return has_text and marker.css["content"] == "normal" and (kind in _BULLETS or kind in _TRIANGLES)


def shape(name: str, css: Css, fragment: Area, ascent: float) -> Box:
    """With Blink's proportions."""
    kind, color = css["list-style-type"], with_hex_colors(css["-webkit-text-fill-color"])
    if kind in _BULLETS:
        two_thirds = int(ascent) * 2 // 3
        size = (two_thirds + 1) // 2
        area = Area(fragment.x + 1, fragment.y + 3 * (int(ascent) - two_thirds) // 2, size, size)
        return Box(name, area, "inline", declarations=[each.format(color) for each in _BULLETS[kind]])
    size = round(length(css["font-size"]) * 0.66 / 2) * 2
    half, long = px(size / 2), px(round(size * 0.86))
    widths, colors = f"{half} 0 {half} {long}", f"transparent {color}"
    if kind == "disclosure-open":
        widths, colors = f"{long} {half} 0", f"{color} transparent"
    declarations = ["border-style: solid", f"border-width: {widths}", f"border-color: {colors}"]
    return Box(
        name, Area(fragment.x, on_grid(fragment.y + ascent - size), size, size), "inline", "static", declarations
    )

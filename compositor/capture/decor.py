"""What a box paints of itself, and the effects on it, as declarations."""

import re

from compositor.capture.area import Sides, px, sides_px
from compositor.capture.css import UNSUPPORTED, Css, four, is_transparent, length, split, with_hex_colors
from compositor.capture.losses import Declared, Loss, is_readable
from compositor.capture.snapshot import Element

DEPTH = ("transform", "its depth")
_SHADE, _LUMA = 0.33, (0.2126, 0.7152, 0.0722)
_DARKEST, _LIGHTEST = (0x20 / 255) ** 2.2, (0xEB / 255) ** 2.2
_DARK_SIDES = {"inset": (0, 1), "groove": (0, 1), "outset": (2, 3), "ridge": (2, 3)}


def decor(css: Css, border: Sides) -> tuple[Declared, bool]:
    """All but background layers. Also whether there is a background colour or a border."""
    declared = Declared()
    paints = not is_transparent(css["background-color"])
    if paints:
        declared.add("background-color", css["background-color"])
    if any(border):
        _add_border(declared, css, border)
    paints = declared.add("box-shadow", css["box-shadow"], "none") or paints or any(border)
    declared.add("border-radius", css["border-radius"], "0px")
    if css["outline-style"] == "auto":
        declared.add("outline", f"2px solid {css['outline-color']}")
        declared.add("outline-offset", px(length(css["outline-offset"]) - (2 if all(border) else 1)))
    elif css["outline-style"] != "none" and length(css["outline-width"]):
        declared.add("outline", f"{css['outline-width']} {css['outline-style']} {css['outline-color']}")
        declared.add("outline-offset", css["outline-offset"], "0px")
    if css["image-rendering"] != "auto":
        declared.add("image-rendering", css["image-rendering"])
    return declared, paints


def border_declarations(css: Css, widths: Sides) -> list[str]:
    declared = Declared()
    _add_border(declared, css, widths)
    return declared.kept


def unsupported(element: Element) -> list[Loss]:
    css = element.css
    return [(name, css[name]) for name, idle in UNSUPPORTED.items() if set(css[name].split(", ")) - {idle, ""}]


def effects(element: Element, takes_z_index: bool) -> tuple[Declared, bool]:
    """Also whether they make it the containing block of fixed boxes."""
    css, declared = element.css, Declared()
    if takes_z_index:
        declared.add("z-index", css["z-index"], "auto")
    declared.add("opacity", "0" if "isTurnedAway" in element.facts else css["opacity"], "1")
    declared.add("mix-blend-mode", css["mix-blend-mode"], "normal")
    holds_fixed = _add_filter(declared, "filter", css)
    holds_fixed |= _add_filter(declared, "backdrop-filter", css)
    if css["display"] != "inline" or element.tag in ("img", "svg", "canvas", "video", "iframe"):
        transforms = element.facts.get("transforms", {}).items()
        added = [declared.add(name, flattened(value, declared.lost), "none") for name, value in transforms]
        if any(added) or element.facts.get("isMoved"):
            declared.add("transform-origin", " ".join(element.facts["origin"].split()[:2]))
            holds_fixed = True
        elif not holds_fixed and _must_hold_fixed(element):
            holds_fixed = declared.add("transform", "translate(0)")
    if element.is_stacking_context and not declared.kept and css["position"] not in ("fixed", "sticky"):
        declared.add("isolation", "isolate")
    return declared, holds_fixed


def _must_hold_fixed(element: Element) -> bool:
    css = element.css
    return (
        "transforms" in element.facts
        or css["filter"] != "none"
        or css["perspective"] != "none"
        or bool(re.search("layout|paint|strict|content", css["contain"]))
        or bool(re.search("transform|translate|rotate|scale|filter|perspective", css["will-change"]))
    )


def _add_filter(declared: Declared, name: str, css: Css) -> bool:
    steps = [] if css[name] == "none" else split(css[name], " ")
    known = [step for step in steps if is_readable(f"{name}: {with_hex_colors(step)}")]
    declared.lost += [(name, step) for step in steps if step not in known]
    return declared.add(name, " ".join(known), "")


def flattened(transform: str, lost: list[Loss]) -> str:
    """A 3D matrix becomes its shadow on the page."""

    def flatten(found: re.Match[str]) -> str:
        entries = found[1].split(", ")
        # A perspective alone, as is often written to force a layer, changes nothing in the page's plane.
        if any(float(entries[at]) for at in (2, 3, 6, 7, 8, 9)) or float(entries[11]) * float(entries[14]):
            lost.append(DEPTH)
        return f"matrix({', '.join(entries[at] for at in (0, 1, 4, 5, 12, 13))})"

    return re.sub(r"matrix3d\((.*?)\)", flatten, re.sub(r"rotate3d\(0, 0, 1, ", "rotate(", transform))


def _add_border(declared: Declared, css: Css, widths: Sides) -> None:
    styles, colors = list(four(css["border-style"])), list(map(with_hex_colors, four(css["border-color"])))
    for side, style in enumerate(styles):
        if style in _DARK_SIDES:
            styles[side], colors[side] = "solid", _shaded(colors[side], side in _DARK_SIDES[style], css)
        if style in ("groove", "ridge") and widths[side]:
            declared.lost.append(("border-style", style))
    drawn = {(styles[side], colors[side]) for side in range(4) if widths[side]}
    if len(drawn) == 1 and all(widths) and len(set(widths)) == 1:
        if declared.add("border", f"{px(widths.left)} {styles[0]} {colors[0]}"):
            return
        declared.lost.pop()
    clockwise = (1, 2, 3, 0)
    declared.add("border-width", sides_px(widths))
    declared.add("border-style", " ".join(styles[side] if widths[side] else "none" for side in clockwise))
    declared.add("border-color", " ".join(colors[side] for side in clockwise))


def _shaded(color: str, is_dark: bool, css: Css) -> str:
    """As Blink shades the sides of a raised or sunken border."""
    if not color.startswith("#"):
        return color
    has_own_color = css["display"].startswith("table") or css["appearance"] != "none"
    if color == with_hex_colors(css["-webkit-text-fill-color"]) and not has_own_color:
        color = "#eeeeee"  # what it takes for currentcolor
    channels = bytes.fromhex(color[1:7])
    luminance = sum(weight * (channel / 255) ** 2.2 for weight, channel in zip(_LUMA, channels, strict=True))
    if luminance <= _DARKEST:
        channels = _brightened(channels, _SHADE if is_dark else 2 * _SHADE)
    elif is_dark or luminance <= _LIGHTEST:
        channels = _brightened(channels, -_SHADE if is_dark else _SHADE)
    return "#" + channels.hex() + color[7:]


def _brightened(channels: bytes, by: float) -> bytes:
    brightest = max(channels) / 255
    wanted = max(0, min(1, brightest + by))
    return bytes(int(255.99 * wanted * (channel / 255 / brightest if brightest else 1)) for channel in channels)

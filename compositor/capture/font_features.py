"""The OpenType features that a page turns on or off, as declarations."""

from compositor.capture.css import Css
from compositor.capture.losses import Declared

_SPELLED_OUT = ("font-variant-caps", "font-variant-east-asian", "font-variant-ligatures", "font-variant-position")
_TAGS = {
    "normal": "",
    "small-caps": "smcp",
    "all-small-caps": "smcp c2sc",
    "petite-caps": "pcap",
    "all-petite-caps": "pcap c2pc",
    "unicase": "unic",
    "titling-caps": "titl",
    "jis78": "jp78",
    "jis83": "jp83",
    "jis90": "jp90",
    "jis04": "jp04",
    "simplified": "smpl",
    "traditional": "trad",
    "full-width": "fwid",
    "proportional-width": "pwid",
    "ruby": "ruby",
    "common-ligatures": "",
    "contextual": "",
    "discretionary-ligatures": "dlig",
    "historical-ligatures": "hlig",
    "no-common-ligatures": "-liga -clig",
    "no-discretionary-ligatures": "",
    "no-historical-ligatures": "",
    "no-contextual": "-calt",
    "none": "-liga -clig -calt",
    "sub": "subs",
    "super": "sups",
}
_FAKED = ("smcp", "pcap", "unic")  # by the browser, for a font that lacks them
_ENDED_BY_SPACING = ("dlig", "hlig")


def declare_features(css: Css, font_tags: frozenset[str]) -> Declared:
    """Always the same two properties. A scene has no other `font-variant-*`, so those become feature settings."""
    declared, settings = Declared(), []
    for name in _SPELLED_OUT:
        for variant in css[name].split():
            tags = _TAGS.get(variant, "").split()
            if variant not in _TAGS or any(tag in _FAKED and tag not in font_tags for tag in tags):
                declared.lost.append(("font-variant", variant))
            elif css["letter-spacing"] == "normal" or not set(tags).intersection(_ENDED_BY_SPACING):
                settings += [f'"{tag[1:]}" 0' if tag.startswith("-") else f'"{tag}"' for tag in tags]
    if css["font-kerning"] == "none":
        settings.append('"kern" 0')
    if css["font-feature-settings"] != "normal":
        settings.append(css["font-feature-settings"])
    for name, value in (
        ("font-variant-numeric", css["font-variant-numeric"]),
        ("font-feature-settings", ", ".join(settings) or "normal"),
    ):
        if not declared.add(name, value):
            declared.add(name, "normal")
    return declared

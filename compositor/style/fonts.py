"""Font families, sizes and weights, line heights, features, and the `font` shorthand."""

from compositor.errors import StyleError
from compositor.geometry.units import nearest
from compositor.style.computed import FontFeatures
from compositor.style.file_paths import FONT_SUFFIXES
from compositor.style.quantities import angle, factor, integer, non_negative_length_percentage, number, refuse_above
from compositor.style.reader import CSS_WIDE_KEYWORDS, Mismatch, Reader, any_order, comma_list, either, keywords
from compositor.style.specified import Specified, SpecifiedLength
from compositor.style.values import LineHeightFactor, Url

MAX_FONT_SIZE_PX = 4096

FONT_LONGHANDS = (
    "font-style", "font-weight", "font-size", "line-height", "font-family", "font-variant-numeric",
    "font-feature-settings",
)  # fmt: skip

GENERIC_FAMILIES = {"serif", "sans-serif", "monospace", "cursive", "fantasy", "system-ui", "math", "emoji"} | {
    f"ui-{kind}" for kind in ("serif", "sans-serif", "monospace", "rounded")
}
_NAMED_SIZES = {
    "xx-small": SpecifiedLength(9.0),
    "x-small": SpecifiedLength(10.0),
    "small": SpecifiedLength(13.0),
    "medium": SpecifiedLength(16.0),
    "large": SpecifiedLength(18.0),
    "x-large": SpecifiedLength(24.0),
    "xx-large": SpecifiedLength(32.0),
    "xxx-large": SpecifiedLength(48.0),
    "smaller": SpecifiedLength(em=1 / 1.2),
    "larger": SpecifiedLength(em=1.2),
}
_slant = keywords("normal italic oblique")
_normal = keywords(meanings={"normal": ()})
_switch = keywords(meanings={"on": 1, "off": 0})
_NUMERIC_VARIANTS = {
    "figures": keywords(meanings={"lining-nums": "lnum", "oldstyle-nums": "onum"}),
    "spacing": keywords(meanings={"proportional-nums": "pnum", "tabular-nums": "tnum"}),
    "fractions": keywords(meanings={"diagonal-fractions": "frac", "stacked-fractions": "afrc"}),
    "ordinal": keywords(meanings={"ordinal": "ordn"}),
    "zero": keywords(meanings={"slashed-zero": "zero"}),
}


def _family(reader: Reader) -> str | Url:
    if reader.next.kind == "url":
        return Url(reader.take().text)
    if reader.next.kind == "string":
        name = reader.take().text
        return Url(name.replace("\\", "/")) if name.lower().endswith(FONT_SUFFIXES) else name
    if reader.next.kind != "word" or reader.next.name in CSS_WIDE_KEYWORDS:
        raise Mismatch(reader.next, ["a font family", "url()"])
    words = []
    while reader.next.kind == "word":
        words.append(reader.take().text)
    if reader.next.name == "." or reader.next.kind == "number":
        raise StyleError("a file name, or a family name with a number in it, must be quoted")
    name = " ".join(words)
    return name.lower() if name.lower() in GENERIC_FAMILIES else name


def _numeric_weight(reader: Reader) -> int:
    is_literal = reader.next.kind == "number"
    weight = number(reader)
    if is_literal and not 1 <= weight <= 1000:
        raise StyleError(f"a font weight is from 1 to 1000, not {weight:g}")
    return max(1, min(1000, nearest(weight)))


def relative_weight(direction: str, inherited: int) -> int:
    if direction == "bolder":
        return 400 if inherited < 350 else 700 if inherited < 550 else max(900, inherited)
    return min(100, inherited) if inherited < 550 else 400 if inherited < 750 else 700


def is_italic(reader: Reader) -> bool:
    slant = _slant(reader)
    if slant == "oblique" and reader.next.name:  # a bare number after it is a weight
        return reader.optional(angle, 14.0) != 0
    return bool(slant != "normal")


def _leading(reader: Reader) -> SpecifiedLength:
    return non_negative_length_percentage(reader).with_percent_as_em()


def _numeric_variants(reader: Reader) -> FontFeatures:
    return tuple((tag, 1) for tag in sorted(any_order(reader, **_NUMERIC_VARIANTS).values()))


def _feature(reader: Reader) -> tuple[str, int]:
    if reader.next.kind != "string":
        raise Mismatch(reader.next, ['a quoted feature tag (such as "tnum")'])
    tag = reader.take().text
    if not (len(tag) == 4 and tag.isascii() and tag.isprintable()):
        raise StyleError(f"a feature tag has four ASCII characters, and {tag[:20]!r} does not")
    setting: int = reader.optional(either(integer, _switch), 1)
    if setting < 0:
        raise StyleError(f"the setting of {tag!r} must not be negative")
    return tag, setting


numeric_variants = either(_normal, _numeric_variants)
feature_settings = either(_normal, comma_list(_feature, "font features"))
families = comma_list(_family, "font families")
size = either(
    lambda reader: refuse_above(non_negative_length_percentage(reader), MAX_FONT_SIZE_PX, "a font size"),
    keywords(meanings=_NAMED_SIZES),
)
weight = either(_numeric_weight, keywords("bolder lighter", {"normal": 400, "bold": 700}))
line_height = either(lambda reader: LineHeightFactor(factor(reader)), _leading, keywords(meanings={"normal": None}))


def font(reader: Reader) -> tuple[Specified, ...]:
    italic = boldness = None
    for _ in range(4):  # `normal` may also stand for the variant and the width, which have no other values here
        if reader.skip("normal"):
            continue
        if italic is None and (italic := reader.optional(is_italic, None)) is not None:
            continue
        is_zero_size = reader.next.kind == "number" and not reader.next.number
        if boldness is not None or is_zero_size or (boldness := reader.optional(weight, None)) is None:
            break
    font_size = size(reader)
    height = line_height(reader) if reader.skip("/") else None
    return bool(italic), boldness or 400, font_size, height, families(reader), (), ()

"""The table of longhand properties: how each is parsed, and where its value goes in a Style."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from operator import attrgetter
from typing import Any

from compositor.errors import StyleError
from compositor.style import (
    backgrounds,
    boxes,
    filters,
    fonts,
    lines,
    masks,
    motion,
    positions,
    quantities,
    shadows,
    shapes,
    transforms,
)
from compositor.style.colors import color, color_or_text_color, scrollbar_colors
from compositor.style.computed import CENTER, SELECTION_COLOR, Style
from compositor.style.quantities import (
    length,
    length_percentage,
    non_negative_length,
    non_negative_length_percentage,
    or_word,
)
from compositor.style.reader import Mismatch, Parser, Reader, any_order, comma_list, either, keywords
from compositor.style.specified import CURRENT_COLOR, Specified, SpecifiedLength
from compositor.style.values import BLACK, TRANSPARENT, BackgroundLayer, ImageLayer

# The parts of a Style. They are numbers because the cascade sorts declarations by them, for every new style.
BOX, INSET, TEXT, INK, DECOR, EFFECTS, MOTION, NO_PART = range(8)
PART_NAMES = ("box", "inset", "text", "ink", "decor", "effects", "motion")

SIDES = ("left", "top", "right", "bottom")
CORNERS = ("top-left", "top-right", "bottom-right", "bottom-left")


class Longhand:
    """Its value goes to `field` of its part, or to one of that field's four slots.

    `of_style` reads the value back out, for `inherit`. `default` is the source of the value that a frame has
    when the property is not declared.
    """

    __slots__ = ("default", "field", "inherited", "initial", "name", "of_style", "parser", "parts", "slot")

    def __init__(
        self,
        part: int,
        name: str,
        parser: Parser[Any],
        initial: Specified,
        field: str | None = None,
        *,
        slot: int | None = None,
        default: str = "unset",
        of_style: Callable[[Style], Specified] | None = None,
    ) -> None:
        self.name = name
        self.parser = parser
        self.initial = initial
        self.field = field or name.replace("-", "_")
        self.slot = slot
        self.default = default
        self.inherited = part in (TEXT, INK) and not name.startswith("text-decoration")
        # A border with no style has no width, so layout needs the style too.
        self.parts = (BOX, DECOR) if self.field == "border_styles" else (part,)
        whole = attrgetter("inset" if part == INSET else f"{PART_NAMES[part]}.{self.field}")
        self.of_style = of_style or (whole if slot is None else lambda style: whole(style)[slot])


_box, _text, _ink, _decor, _effect = (partial(Longhand, part) for part in (BOX, TEXT, INK, DECOR, EFFECTS))


def _sides(part: int, pattern: str, parser: Parser[Any], initial: Specified, field: str) -> Iterator[Longhand]:
    for slot, side in enumerate(SIDES):
        yield Longhand(part, pattern.format(side), parser, initial, field, slot=slot)


def _corner(slot: int) -> Longhand:
    def of_style(style: Style) -> Specified:
        radii = style.decor.radii or style.decor.flat_radii
        return radii[slot] if radii else (0, 0)

    return _decor(f"border-{CORNERS[slot]}-radius", lines.corner, (0, 0), "radii", slot=slot, of_style=of_style)


def _aspect_of(layers: Sequence[ImageLayer], aspect: str) -> tuple[Specified, ...]:
    if aspect.startswith("position"):
        return tuple(layer.position[aspect == "position-y"] for layer in layers)
    return tuple(getattr(layer, aspect) for layer in layers)


def _layered(aspect: str, parser: Parser[Any]) -> Longhand:
    initial = (backgrounds.INITIAL_LAYER[aspect],)

    def of_style(style: Style) -> Specified:
        decor, layers = style.decor, style.decor.background_layers
        # The colour is clipped as the last layer is, which may have been one without an image.
        clip, is_local = decor.background_color_clip, decor.background_color_is_local
        if aspect in ("image", "clip", "attachment") and not (
            layers and layers[-1].clip == clip and (layers[-1].attachment == "local") == is_local
        ):
            layers = (*layers, BackgroundLayer(None, clip=clip, attachment="local" if is_local else "scroll"))
        return _aspect_of(layers, aspect) or initial

    return _decor(f"background-{aspect}", comma_list(parser, "layers"), initial, of_style=of_style)


def _mask(aspect: str, parser: Parser[Any]) -> Longhand:
    initial = (masks.INITIAL_LAYER[aspect],)

    def of_style(style: Style) -> Specified:
        return _aspect_of(style.effects.mask_layers, aspect) or initial

    return _effect(f"mask-{aspect}", comma_list(parser, "layers"), initial, of_style=of_style)


def _listed(shorthand: str, aspects: dict[str, motion.Aspect]) -> Iterator[Longhand]:
    for name, (parser, initial) in aspects.items():
        yield Longhand(MOTION, f"{shorthand}-{name}", comma_list(parser, f"{shorthand}s"), (initial,))


_display_keyword = keywords("flex none", {"-webkit-box": "flex"})  # which -webkit-line-clamp is written with
_OTHER_DISPLAYS = ("block", "inline", "grid", "table", "contents", "flow", "list-item", "ruby")


def _display(reader: Reader) -> Specified:
    try:
        return _display_keyword(reader)
    except Mismatch:
        if reader.next.kind == "word" and reader.next.name.startswith(_OTHER_DISPLAYS):
            raise StyleError(
                f"{reader.next.name[:30]!r} is not supported: a frame is 'flex' or 'none'. Its children stack as "
                "blocks do, and 'flex-direction: row' puts them side by side"
            ) from None
        raise


def _clip_margin(reader: Reader) -> tuple[Specified, Specified]:
    found = any_order(reader, margin=non_negative_length, box=backgrounds.box)
    return found.get("margin", 0), found.get("box", "padding-box")


def _lines_of(style: Style) -> tuple[str, ...]:
    return tuple(line for line in lines.DECORATIONS if getattr(style.ink, line))


def _flags(true: str, false: str) -> Parser[Any]:
    return keywords(meanings=dict.fromkeys(true.split(), True) | dict.fromkeys(false.split(), False))


_BLEND_MODES = (
    "normal multiply screen overlay darken lighten color-dodge color-burn hard-light soft-light difference exclusion"
)
_overflow = keywords("visible hidden clip scroll auto", {"overlay": "auto"})
_offset = or_word(length_percentage, "auto")
_gap = or_word(non_negative_length_percentage, "normal")
_spacing = or_word(length, "normal", 0)
_auto = keywords(meanings={"auto": None})
_smoothness = _flags("auto smooth optimizequality", "pixelated crisp-edges optimizespeed")

_TABLE = (
    _box("display", _display, "flex"),  # CSS's own initial value, `inline`, does not exist here
    _box("position", keywords("static relative absolute fixed sticky"), "static", default="relative"),
    _box("box-sizing", keywords("border-box content-box"), "content-box", default="border-box"),
    _box("width", boxes.size, None),
    _box("height", boxes.size, None),
    _box("min-width", boxes.size, None, default="0"),
    _box("min-height", boxes.size, None, default="0"),
    _box("max-width", boxes.maximum, None),
    _box("max-height", boxes.maximum, None),
    _box("aspect-ratio", boxes.aspect_ratio, None),
    *_sides(INSET, "{}", _offset, None, "inset"),
    *_sides(BOX, "margin-{}", _offset, 0, "margin"),
    *_sides(BOX, "padding-{}", non_negative_length_percentage, 0, "padding"),
    *_sides(BOX, "border-{}-width", lines.width, lines.MEDIUM, "border"),
    *_sides(DECOR, "border-{}-style", lines.border_style, "none", "border_styles"),
    *_sides(DECOR, "border-{}-color", color, CURRENT_COLOR, "border_colors"),
    *map(_corner, range(4)),
    _box("overflow-x", _overflow, "visible"),
    _box("overflow-y", _overflow, "visible"),
    _box(
        "overflow-clip-margin",
        _clip_margin,
        (0, "padding-box"),
        of_style=attrgetter("box.overflow_clip_margin", "box.overflow_clip_box"),
    ),
    _box("scrollbar-width", keywords("auto none"), "auto"),
    _box("text-overflow", keywords("clip ellipsis"), "clip"),
    _box("line-clamp", either(quantities.count, keywords(meanings={"none": None})), None),
    _box("flex-direction", keywords("row column row-reverse column-reverse"), "row", default="column"),
    _box("flex-wrap", keywords("nowrap wrap wrap-reverse"), "nowrap"),
    _box("flex-grow", quantities.factor, 0.0),
    _box("flex-shrink", quantities.factor, 1.0, default="0"),
    _box("flex-basis", boxes.flex_basis, None),
    _box("row-gap", _gap, None),
    _box("column-gap", _gap, None),
    _box("justify-content", boxes.justify_content, "normal"),
    _box("align-content", boxes.align_content, "normal"),
    _box("align-items", boxes.align_items, "normal"),
    _box("align-self", boxes.align_self, None),
    _text("font-family", fonts.families, ()),
    _text("font-size", fonts.size, SpecifiedLength(16.0)),
    _text("font-weight", fonts.weight, 400),
    _text("font-style", fonts.is_italic, False, "italic"),
    _text(
        "text-rendering", _flags("optimizelegibility", "auto optimizespeed geometricprecision"), False, "fits_pixels"
    ),
    _text("font-smooth", _flags("auto always", "never"), True, "is_smooth"),
    _text("line-height", fonts.line_height, None),
    _text("letter-spacing", _spacing, 0),
    _text("word-spacing", _spacing, 0),
    _text("white-space", keywords("normal nowrap pre pre-wrap pre-line"), "normal"),
    _text("overflow-wrap", keywords("normal break-word anywhere"), "normal"),
    _text("word-break", keywords("normal break-all keep-all break-word"), "normal"),
    _text("text-transform", keywords("none uppercase lowercase capitalize"), "none"),
    _text("text-align", keywords("start end left right center justify"), "start"),
    _text("font-variant-numeric", fonts.numeric_variants, ()),
    _text("font-feature-settings", fonts.feature_settings, ()),
    _text("direction", _flags("rtl", "ltr"), False, "rtl"),
    _ink("color", color, BLACK),
    _ink("-webkit-text-fill-color", color_or_text_color, None, "text_fill_color"),
    _ink("visibility", _flags("visible", "hidden collapse"), True, "visible"),
    _ink("caret-color", either(color_or_text_color, _auto), None),
    _ink("selection-background-color", color, SELECTION_COLOR),
    _ink("scrollbar-color", scrollbar_colors, None),
    _ink("text-shadow", shadows.text_shadows, ()),
    _ink("text-decoration-line", lines.decoration_lines, (), of_style=_lines_of),
    _ink(
        "text-decoration-color",
        color_or_text_color,
        None,
        of_style=lambda style: style.ink.underline or style.ink.line_through,
    ),
    _ink("text-underline-offset", or_word(length, "auto"), None, "underline_offset"),
    _ink("image-rendering", _smoothness, True, "smooth_images"),
    _ink("pointer-events", _flags("auto all", "none"), True, "takes_pointer"),
    _decor("background-color", color, TRANSPARENT),
    _layered("image", backgrounds.image),
    _layered("position-x", positions.on_one_axis("left", "right")),
    _layered("position-y", positions.on_one_axis("top", "bottom")),
    _layered("size", backgrounds.size),
    _layered("repeat", backgrounds.repeat),
    _layered("origin", backgrounds.box),
    _layered("clip", backgrounds.clip),
    _layered("attachment", backgrounds.attachment),
    _decor("outline-width", lines.width, lines.MEDIUM),
    _decor("outline-style", lines.outline_style, "none"),
    _decor("outline-color", color, CURRENT_COLOR),
    _decor("outline-offset", lines.outline_offset, 0),
    _decor("box-shadow", shadows.box_shadows, ()),
    _decor("object-fit", keywords("fill contain cover none scale-down"), "fill"),
    _decor("object-position", positions.position, CENTER),
    _effect("z-index", either(quantities.integer, _auto), None),
    _effect("opacity", quantities.unit_interval, 1.0),
    _effect("mix-blend-mode", keywords(_BLEND_MODES), "normal", "blend_mode"),
    _effect("isolation", _flags("isolate", "auto"), False, "isolate"),
    _effect("translate", transforms.translate, (), "transform_lists", slot=0),
    _effect("rotate", transforms.rotate, (), "transform_lists", slot=1),
    _effect("scale", transforms.scale, (), "transform_lists", slot=2),
    _effect("transform", transforms.transform, (), "transform_lists", slot=3),
    _effect("transform-origin", positions.transform_origin, CENTER),
    _effect("filter", filters.filter_list, (), "filters"),
    _effect("backdrop-filter", filters.filter_list, (), "backdrop_filters"),
    _effect("clip-path", shapes.clip_path, None),
    _mask("image", backgrounds.image),
    _mask("position-x", positions.on_one_axis("left", "right")),
    _mask("position-y", positions.on_one_axis("top", "bottom")),
    _mask("size", backgrounds.size),
    _mask("repeat", backgrounds.repeat),
    _mask("origin", masks.origin),
    _mask("clip", masks.clip),
    _mask("composite", masks.composite),
    _mask("mode", masks.mode),
    *_listed("transition", motion.TRANSITION),
    *_listed("animation", motion.ANIMATION),
)
LONGHANDS = {longhand.name: longhand for longhand in _TABLE}

"""Each part of a Style, built from the declarations that touch it."""

from collections.abc import Iterable, Iterator
from itertools import cycle
from typing import Any, TypeAlias

import attrs

from compositor.geometry.units import Length, Percentage, float32
from compositor.style import backgrounds, masks
from compositor.style.computed import (
    AutoSides,
    BoxStyle,
    DecorStyle,
    EffectStyle,
    InkStyle,
    MotionStyle,
    Style,
    TextStyle,
)
from compositor.style.declarations import Declaration
from compositor.style.fonts import MAX_FONT_SIZE_PX, relative_weight
from compositor.style.lines import MEDIUM
from compositor.style.longhands import BOX, DECOR, EFFECTS, INK, LONGHANDS, MOTION, TEXT, Longhand
from compositor.style.properties import INHERIT
from compositor.style.specified import Context, Specified, SpecifiedLength, computed
from compositor.style.values import BackgroundLayer, MaskLayer

Fields: TypeAlias = dict[str, Any]

_INITIAL_SLOTS = {each.field: (each.initial,) * 4 for each in LONGHANDS.values() if each.slot is not None}
_LAYER_LONGHANDS = [LONGHANDS[f"background-{aspect}"] for aspect in backgrounds.INITIAL_LAYER]
_MASK_LONGHANDS = [LONGHANDS[f"mask-{aspect}"] for aspect in masks.INITIAL_LAYER]
_MASK_FIELDS = frozenset(longhand.field for longhand in _MASK_LONGHANDS)
_SCROLLING = ("hidden", "scroll", "auto")
_BESIDE_SCROLLING = {"visible": "auto", "clip": "hidden"}


def _inherited(longhand: Longhand, parent: Style | None) -> Specified:
    return longhand.initial if parent is None else longhand.of_style(parent)


def _cascade(part: int, declarations: Iterable[Declaration], parent: Style | None) -> Fields:
    """The winning specified value of each field that is declared."""
    fields: Fields = {}
    for declaration in declarations:
        for longhand, value in zip(declaration.sets.longhands, declaration.values, strict=True):
            if part not in longhand.parts:
                continue
            if value is INHERIT:
                value = _inherited(longhand, parent)
            if longhand.slot is not None:
                slots = list(fields.get(longhand.field) or _INITIAL_SLOTS[longhand.field])
                slots[longhand.slot] = value
                value = tuple(slots)
            fields[longhand.field] = value
    return fields


def _computed_fields(fields: Fields, context: Context) -> Fields:
    return {field: value if type(value) is str else computed(value, context) for field, value in fields.items()}


def build_inset(declarations: Iterable[Declaration], parent: Style | None, context: Context) -> AutoSides:
    """On its own short path, because it differs for nearly every frame, and on every step of a move."""
    sides: Any = [None, None, None, None]
    for declaration in declarations:
        longhands = declaration.sets.longhands
        for index, value in enumerate(declaration.values):
            if type(value) is SpecifiedLength:
                value = value.to_length(context)
            elif value is INHERIT:
                value = _inherited(longhands[index], parent)
            sides[longhands[index].slot] = value
    return tuple(sides)


def build_box(declarations: Iterable[Declaration], parent: Style | None, context: Context) -> BoxStyle:
    fields = _cascade(BOX, declarations, parent)
    widths = fields.pop("border", _INITIAL_SLOTS["border"])
    if styles := fields.pop("border_styles", None):
        fields["border"] = tuple(0 if style == "none" else width for style, width in zip(styles, widths, strict=True))
    if "overflow_clip_margin" in fields:
        fields["overflow_clip_margin"], fields["overflow_clip_box"] = fields["overflow_clip_margin"]
    x, y = fields.get("overflow_x", "visible"), fields.get("overflow_y", "visible")
    if x in _SCROLLING or y in _SCROLLING:
        fields["overflow_x"], fields["overflow_y"] = _BESIDE_SCROLLING.get(x, x), _BESIDE_SCROLLING.get(y, y)
    return BoxStyle(**_computed_fields(fields, context))


def build_text(declarations: Iterable[Declaration], parent: Style, context: Context, is_root: bool) -> TextStyle:
    """`context` has the parent's font size, which only `font-size` itself is relative to."""
    fields = _cascade(TEXT, declarations, parent)
    size = fields.get("font_size", context.font_size)
    if isinstance(size, SpecifiedLength):
        size = fields["font_size"] = float32(min(size.to_px(context), MAX_FONT_SIZE_PX))
    if isinstance(fields.get("font_weight"), str):
        fields["font_weight"] = relative_weight(fields["font_weight"], parent.text.font_weight)
    own = Context(context.units, size, size if is_root else context.rem, context.color)
    return attrs.evolve(parent.text, **_computed_fields(fields, own))


def build_ink(declarations: Iterable[Declaration], parent: Style, context: Context, out_of_flow: bool) -> InkStyle:
    """`context` has the parent's colour, which is what `color: currentcolor` means."""
    fields = _computed_fields(_cascade(INK, declarations, parent), context)
    if out_of_flow:
        fields["underline"] = fields["line_through"] = None
    line_color = fields.pop("text_decoration_color", None) or fields.get("color", parent.ink.color)
    for line in fields.pop("text_decoration_line", ()):
        fields[line] = line_color
    return attrs.evolve(parent.ink, **fields)


def build_decor(declarations: Iterable[Declaration], parent: Style | None, context: Context) -> DecorStyle:
    fields = _cascade(DECOR, declarations, parent)
    images, *aspects = [fields.pop(longhand.field, longhand.initial) for longhand in _LAYER_LONGHANDS]
    clips, attachments, last = aspects[-2], aspects[-1], len(images) - 1
    fields["background_color_clip"] = clips[last % len(clips)]
    fields["background_color_is_local"] = attachments[last % len(attachments)] == "local"
    fields["clips_to_text"] = "text" in clips[: last + 1]
    has_outline = fields.get("outline_style", "none") != "none"
    fields["outline_width"] = fields.get("outline_width", MEDIUM) if has_outline else 0
    fields = _computed_fields(fields, context)
    fields.setdefault("border_colors", (context.color,) * 4)
    fields.setdefault("outline_color", context.color)
    if any(images):
        fields["background_layers"] = tuple(
            BackgroundLayer(*layer) for layer in _layers(computed((images, *aspects), context)) if layer[0] is not None
        )
    if not any(_has_extent(x) and _has_extent(y) for x, y in fields.get("radii", ())):
        radii = fields.pop("radii", ())
        if any(x or y for x, y in radii):
            fields["flat_radii"] = radii
    return DecorStyle(**fields)


def _layers(aspects: tuple[tuple[Any, ...], ...]) -> Iterator[tuple[Any, ...]]:
    """There are as many layers as images. A shorter list of any other aspect repeats."""
    images, *others = aspects
    for image, x, y, *rest in zip(images, *map(cycle, others), strict=False):
        yield image, (x, y), *rest


def _has_extent(radius: Length) -> bool:
    if isinstance(radius, Percentage):
        return radius.fraction > 0 or radius.offset > 0 or bool(radius.comparisons)
    return radius > 0


def build_effects(declarations: Iterable[Declaration], parent: Style | None, context: Context) -> EffectStyle:
    fields = _computed_fields(_cascade(EFFECTS, declarations, parent), context)
    if not _MASK_FIELDS.isdisjoint(fields):
        aspects = tuple(fields.pop(longhand.field, longhand.initial) for longhand in _MASK_LONGHANDS)
        if any(aspects[0]):
            fields["mask_layers"] = tuple(MaskLayer(*layer) for layer in _layers(aspects))
    return EffectStyle(transform=sum(fields.get("transform_lists", ()), ()), **fields)


def build_motion(declarations: Iterable[Declaration], parent: Style | None) -> MotionStyle:
    return MotionStyle(**_cascade(MOTION, declarations, parent))

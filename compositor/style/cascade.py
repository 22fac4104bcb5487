"""From declarations and a parent to a computed Style.

Whole styles are cached, and so is each part, under only what that part can depend on. A style that is new as a
whole therefore costs little more than the part of it that is new.
"""

from collections.abc import Hashable
from typing import Any, NamedTuple, TypeVar, cast

from compositor.geometry.units import Units
from compositor.style.computed import NO_MOTION, BoxStyle, DecorStyle, EffectStyle, InkStyle, Style, TextStyle
from compositor.style.declarations import BYTES_PER_CHARACTER, Declaration, Declarations, mirrored
from compositor.style.longhands import BOX, DECOR, EFFECTS, INK, INSET, TEXT
from compositor.style.parts import (
    build_box,
    build_decor,
    build_effects,
    build_ink,
    build_inset,
    build_motion,
    build_text,
)
from compositor.style.specified import Context
from compositor.style.substitution import resolve
from compositor.support.cache import MIB, Cache

Part = TypeVar("Part")

_PLAIN = Style(BoxStyle(), (None, None, None, None), TextStyle(), InkStyle(), DecorStyle(), EffectStyle())
_PART_BYTES = 400

# A key names the inherited parts by id, which is several times faster to hash. The entry keeps them alive.
_styles: Cache[Hashable, tuple[Style, Style]] = Cache(8 * MIB)
_parts: Cache[Hashable, Any] = Cache(24 * MIB)


def compute(declarations: Declarations, parent: Style | None, units: Units, rem: float | None) -> Style:
    """`rem` is the root's font size in px, or None for the root itself."""
    above = parent or _PLAIN
    key = (declarations, id(above.text), id(above.ink), units.per_px, units.per_device_px, rem)
    found = _styles.get(key)
    if found is not None and found[0].follows_parent:
        found = _styles.get((key, parent))  # such a style depends on all of its parent
    if found is None:
        style, size = _build(declarations, parent, units, rem)
        found = _styles.put(key, (style, above), size)
        if style.follows_parent:
            _styles.put((key, parent), found, size)
    return found[0]


class Cascade(NamedTuple):
    """All that one frame's style is computed from."""

    declarations: Declarations
    parent: Style | None
    units: Units
    rem: float | None

    def style(self, overrides: Declarations = ()) -> Style:
        return compute(self.declarations + overrides, self.parent, self.units, self.rem)


def with_inset(style: Style, declarations: Declarations, parent: Style, units: Units, rem: float) -> Style:
    """What `compute` would give, if only offsets differ from those that `style` came from. A move does this often."""
    offsets, follows_parent = [], style.follows_parent
    for declaration in declarations:
        if INSET in declaration.sets.parts:
            offsets.append(declaration)
            follows_parent = follows_parent or declaration.follows_parent
    if style.text.rtl:
        offsets = mirrored(offsets)
    inset = build_inset(offsets, parent, Context(units, style.text.font_size, rem, style.ink.color))
    return Style(style.box, inset, style.text, style.ink, style.decor, style.effects, style.motion, follows_parent)


def _build(declarations: Declarations, parent: Style | None, units: Units, rem: float | None) -> tuple[Style, int]:
    """The style, and about how many bytes a cache entry for it would keep alive."""
    groups: tuple[list[Declaration], ...] = ([], [], [], [], [], [], [], [])
    characters = 0
    follows_parent = False
    for declaration in declarations:
        if declaration.tokens is not None:  # a span's; those of a frame are resolved before they come here
            resolution = resolve(declarations, (parent or _PLAIN).text.scope)
            return _build(resolution.applied_to(declarations), parent, units, rem)
        characters += len(declaration.text)
        if declaration.follows_parent:
            follows_parent = True
        for part in declaration.sets.parts:
            groups[part].append(declaration)
    for_box, for_inset, for_text, for_ink, for_decor, for_effects, for_motion, _ = groups

    above = parent or _PLAIN
    text, ink = above.text, above.ink
    if for_text:
        text = _text(for_text, above, units, rem)
    if text.rtl:
        for_box, for_inset, for_decor = mirrored(for_box), mirrored(for_inset), mirrored(for_decor)
    context = Context(units, text.font_size, text.font_size if rem is None else rem, ink.color)
    followed = parent if follows_parent else None
    basis = (units.per_px, units.per_device_px, context.font_size, context.rem, followed)

    box = _PLAIN.box
    if for_box:
        key: Hashable = (BOX, basis, *for_box)
        box = _parts.get(key) or _keep(key, build_box(for_box, parent, context), for_box)
    if for_ink or ink.underline or ink.line_through:
        out_of_flow = box.position in ("absolute", "fixed")
        key = (INK, basis, ink, out_of_flow, *for_ink)
        ink = _parts.get(key) or _keep(key, _shared(build_ink(for_ink, above, context, out_of_flow)), for_ink)
        context.color = ink.color
    key = (DECOR, basis, ink.color, *for_decor)
    decor = _parts.get(key) or _keep(key, build_decor(for_decor, parent, context), for_decor)
    effects = _PLAIN.effects
    if for_effects:
        key = (EFFECTS, basis, ink.color, *for_effects)
        effects = _parts.get(key) or _keep(key, build_effects(for_effects, parent, context), for_effects)
    inset = build_inset(for_inset, parent, context) if for_inset else _PLAIN.inset
    motion = build_motion(for_motion, parent) if for_motion else NO_MOTION
    return Style(box, inset, text, ink, decor, effects, motion, follows_parent), characters * BYTES_PER_CHARACTER


def _text(declarations: list[Declaration], above: Style, units: Units, rem: float | None) -> TextStyle:
    key = (TEXT, above.text, units.per_px, rem, *declarations)
    text: TextStyle | None = _parts.get(key)
    if text is None:
        context = Context(units, above.text.font_size, _PLAIN.text.font_size if rem is None else rem, above.ink.color)
        text = _keep(key, _shared(build_text(declarations, above, context, rem is None)), declarations)
    return text


def _shared(part: Part) -> Part:
    """One object for all equal inherited parts, since the styles of descendants are found by its id."""
    for plain in (_PLAIN.text, _PLAIN.ink):
        if part == plain:
            return cast(Part, plain)
    return cast(Part, _parts.get(part) or _parts.put(part, part, _PART_BYTES + 2 * len(repr(part))))


def _keep(key: Hashable, part: Part, declarations: list[Declaration]) -> Part:
    _parts.put(key, part, _PART_BYTES + BYTES_PER_CHARACTER * sum([len(each.text) for each in declarations]))
    return part

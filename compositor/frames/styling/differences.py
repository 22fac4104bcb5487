"""What the difference between two styles of one frame makes stale."""

from operator import attrgetter

from compositor.frames.styling.traits import OUT_OF_FLOW, has_percentage
from compositor.style.computed import EffectStyle, Style

# Bits, since an enum.Flag would cost more than the comparisons do
SIZE = 1  # its own layout, and so its ancestors'
TEXT = 2  # its shaped text
PLACE = 4  # where layout puts it, but nothing inside it
OFFSET = 8  # a shift or a transform that follows layout: it alters overflow, and so perhaps scrollbars
INK = 16
ITEMS = 32
EFFECTS = 64  # stacking and grouping

_DECOR_INK = attrgetter("box_shadow", "outline_width", "outline_offset")
_TEXT_INK = attrgetter("visible", "text_shadow", "underline", "underline_offset", "line_through")
_TRANSFORM = attrgetter("transform", "transform_origin")
_GROUPING = attrgetter(
    "z_index", "blend_mode", "isolate", "filters", "backdrop_filters", "will_change", "clip_path", "mask_layers"
)


def stale_after(old: Style, new: Style) -> int:
    """For a frame that keeps its containing block and its `position`."""
    stale = 0
    if new.box is not old.box and new.box != old.box:
        stale |= SIZE | INK | ITEMS | (TEXT if new.box.line_clamp != old.box.line_clamp else 0)
    if new.text is not old.text and new.text != old.text:
        stale |= TEXT | INK | ITEMS
    if new.inset != old.inset:
        is_laid_out = new.box.position in OUT_OF_FLOW or has_percentage(*old.inset, *new.inset)
        stale |= PLACE if is_laid_out else OFFSET
    if new.decor is not old.decor:  # a change of colour alone leaves the ink as it was
        stale |= ITEMS if _DECOR_INK(new.decor) == _DECOR_INK(old.decor) else ITEMS | INK
        if new.decor.clips_to_text != old.decor.clips_to_text:
            stale |= EFFECTS
    if new.ink is not old.ink:
        stale |= ITEMS if _TEXT_INK(new.ink) == _TEXT_INK(old.ink) else ITEMS | INK
    if new.effects is not old.effects:
        stale |= _stale_after_effects(old.effects, new.effects)
    return stale


def _stale_after_effects(old: EffectStyle, new: EffectStyle) -> int:
    stale = 0 if _TRANSFORM(new) == _TRANSFORM(old) else EFFECTS | OFFSET | INK
    if _GROUPING(new) != _GROUPING(old) or bool(new.transform) != bool(old.transform):
        return stale | EFFECTS | INK | ITEMS
    if new.opacity != old.opacity:  # of all items, only a backdrop holds an opacity
        stale |= EFFECTS if new.will_change.opacity and not new.backdrop_filters else EFFECTS | ITEMS
    return stale

"""What a computed style makes of a frame."""

from collections.abc import Iterable

from compositor.geometry.units import Length, Percentage
from compositor.style.computed import BoxStyle, EffectStyle, Style
from compositor.style.values import BlurFilter, ColorFilter, FilterFunction

SCROLLING = frozenset({"hidden", "scroll", "auto"})
OUT_OF_FLOW = frozenset({"absolute", "fixed"})
NO_INSET = (None, None, None, None)
_NO_BLUR = (BlurFilter(0),)


def is_scroller(box: BoxStyle) -> bool:
    return box.overflow_x in SCROLLING


def holds_fixed(style: Style) -> bool:
    """Whether it is the containing block even of fixed descendants."""
    effects = style.effects
    return bool(effects.transform or effects.filters or effects.backdrop_filters)


def filters_backdrop(effects: EffectStyle) -> bool:
    return bool(effects.backdrop_filters) and effects.backdrop_filters != _NO_BLUR


def only_recolors(filters: Iterable[FilterFunction]) -> bool:
    return all(isinstance(step, ColorFilter) for step in filters)


def has_matte(effects: EffectStyle) -> bool:
    return effects.clip_path is not None or bool(effects.mask_layers)


def is_stacking_context(style: Style) -> bool:
    """Every frame is a flex item or positioned, so a z-index counts even on a static one."""
    effects = style.effects
    return (
        effects.z_index is not None
        or effects.opacity < 1
        or effects.blend_mode != "normal"
        or effects.isolate
        or effects.clip_path is not None
        or effects.mask_layers != ()
        or style.box.position in ("fixed", "sticky")
        or holds_fixed(style)
    )


def ellipsizes(box: BoxStyle) -> bool:
    return box.text_overflow == "ellipsis" and box.overflow_x != "visible"


def has_percentage(*lengths: Length | str | None) -> bool:
    return Percentage in map(type, lengths)

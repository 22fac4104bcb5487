"""What a computed style makes of a frame."""

from compositor.geometry.units import Length, Percentage
from compositor.style.computed import BoxStyle, Style

SCROLLING = frozenset({"hidden", "scroll", "auto"})
OUT_OF_FLOW = frozenset({"absolute", "fixed"})
NO_INSET = (None, None, None, None)


def is_scroller(box: BoxStyle) -> bool:
    return box.overflow_x in SCROLLING


def holds_fixed(style: Style) -> bool:
    """Whether it is the containing block even of fixed descendants."""
    effects = style.effects
    return bool(effects.transform or effects.filters) or effects.backdrop_blur is not None


def is_stacking_context(style: Style) -> bool:
    """Every frame is a flex item or positioned, so a z-index counts even on a static one."""
    effects = style.effects
    return (
        effects.z_index is not None
        or effects.opacity < 1
        or effects.blend_mode != "normal"
        or effects.isolate
        or style.box.position in ("fixed", "sticky")
        or holds_fixed(style)
    )


def has_percentage(*lengths: Length | None) -> bool:
    return Percentage in map(type, lengths)

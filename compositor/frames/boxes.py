"""The boxes of a laid-out frame, from the top left of its border box."""

from compositor.frames.node import Node
from compositor.geometry.rects import FAR, LayoutRect, deflated, inflated
from compositor.geometry.transform import Transform
from compositor.geometry.units import resolve_exactly
from compositor.style.computed import BoxStyle, Style
from compositor.style.values import BoxName, Translation

SCROLLING = frozenset({"hidden", "scroll", "auto"})
OUT_OF_FLOW = frozenset({"absolute", "fixed"})


def is_scroller(box: BoxStyle) -> bool:
    return box.overflow_x in SCROLLING


def holds_fixed(style: Style) -> bool:
    """Whether it is the containing block even of fixed descendants."""
    effects = style.effects
    return bool(effects.transform or effects.filters) or effects.backdrop_blur is not None


def border_box(node: Node) -> LayoutRect:
    return LayoutRect((0, 0, node.width, node.height))


def padding_box(node: Node) -> LayoutRect:
    return deflated(border_box(node), node.style.box.border)


def client_box(node: Node) -> LayoutRect:
    """The padding box, less scrollbars."""
    left, top, right, bottom = node.style.box.border
    if scroll := node.scroll:
        bottom += scroll.horizontal_bar
        if node.style.text.rtl:
            left += scroll.vertical_bar
        else:
            right += scroll.vertical_bar
    return deflated(border_box(node), (left, top, right, bottom))


def content_box(node: Node) -> LayoutRect:
    return deflated(client_box(node), node.sizing.padding)


def named_box(node: Node, name: BoxName) -> LayoutRect:
    return (
        border_box(node) if name == "border-box" else padding_box(node) if name == "padding-box" else content_box(node)
    )


def clip_box(node: Node) -> LayoutRect | None:
    """What the frame cuts its contents to. It is endless on an axis that is visible."""
    box = node.style.box
    if node.scroll:
        return client_box(node)
    if box.overflow_x == box.overflow_y:
        return (
            None
            if box.overflow_x == "visible"
            else inflated(named_box(node, box.overflow_clip_box), box.overflow_clip_margin)
        )
    left, top, right, bottom = padding_box(node)
    return LayoutRect((left, -FAR, right, FAR) if box.overflow_x == "clip" else (-FAR, top, FAR, bottom))


def transform_of(node: Node) -> Transform:
    """The frame's own transform about its origin, in app units."""
    effects = node.style.effects

    def translation(step: Translation) -> Transform:
        return Transform(e=resolve_exactly(step.x, node.width), f=resolve_exactly(step.y, node.height))

    total = origin = translation(Translation(*effects.transform_origin))
    for step in effects.transform:
        total @= step if isinstance(step, Transform) else translation(step)
    return total @ Transform(e=-origin.e, f=-origin.f)

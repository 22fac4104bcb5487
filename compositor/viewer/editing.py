"""What keys, the wheel and clicks do to a scene."""

from compositor.frames.overflow.mapping import to_viewport
from compositor.media.text.segmentation import grapheme_step
from compositor.public.frame import Frame, node_of
from compositor.public.scene import Scene


def focused(scene: Scene) -> Frame | None:
    return next((frame for frame in scene if frame.caret is not None), None)


def type_text(frame: Frame, typed: str) -> None:
    frame.insert_text(typed)


def press(frame: Frame, key: str) -> None:
    """`key` is backspace, delete, left, right, home, end or return. Any other does nothing."""
    text, at = frame.plain_text, frame.caret or 0
    before, after = grapheme_step(text, at, -1), grapheme_step(text, at, 1)
    if key == "return":
        type_text(frame, "\n")
    elif key in ("backspace", "delete"):
        start, end = (before, at) if key == "backspace" else (at, after)
        frame.text, frame.caret = text[:start] + text[end:], start
    else:
        frame.caret = {"left": before, "right": after, "home": 0, "end": len(text)}.get(key, at)


def place_caret(frame: Frame, x: float, y: float) -> None:
    """At the character nearest a point of the viewport. The frame's geometry must be up to date."""
    node = node_of(frame)
    if node.tree is not None and node.lines is not None and (inverse := to_viewport(node).inverse()) is not None:
        per_px, scrolled = node.tree.units.per_px, frame.scroll_offset
        inside = inverse.apply(x * per_px, y * per_px)
        across, down = (
            round(inside[axis] + scrolled[axis] * per_px) - node.fragment.text_origin[axis] for axis in (0, 1)
        )
        frame.caret = node.lines.index_at(across, down)


def wheel(scene: Scene, x: float, y: float, dx: float, dy: float) -> None:
    """Scroll the innermost scroller under a point that can still move that way, as a browser does."""
    frame: Frame | None = scene.frame_at(x, y) or scene.root
    while frame is not None:
        box, before = node_of(frame).style.box, frame.scroll_offset
        frame.scroll_by(dx * (box.overflow_x != "hidden"), dy * (box.overflow_y != "hidden"))
        if frame.scroll_offset != before:
            return
        frame = frame.parent


def describe(frame: Frame) -> str:
    rects = {
        "box": frame.bounding_rect,
        "scrollable overflow": frame.scrollable_overflow,
        "ink overflow": frame.ink_overflow,
    }
    lines = [f"{name}: {rect.x:g},{rect.y:g} {rect.width:g}x{rect.height:g}" for name, rect in rects.items()]
    if any(frame.scroll_range):
        lines.append(
            "scrolled: {:g},{:g} within {:g},{:g} to {:g},{:g}".format(*frame.scroll_offset, *frame.scroll_range)
        )
    return "\n  ".join([frame.name, *lines, f"style: {frame.style}"])

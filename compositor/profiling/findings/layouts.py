"""Layouts that take too much work, or come out too wide."""

from collections.abc import Iterator

from compositor.animation.stages import stage_of
from compositor.profiling.findings.note import Note
from compositor.profiling.instruments import Measurement
from compositor.public.frame import frame_of
from compositor.public.scroll_report import Overflow, sideways_overflow
from compositor.support.wording import listed

_MANY_FRAMES = 200
_MANY_PLACED = 2000
_PIXELS_PER_FRAME = 1000  # about as slow to paint as a frame is to lay out


def layout_notes(paint: Measurement) -> Iterator[Note]:
    laid_out, placed = paint.work.frames_laid_out, paint.work.flow_visits
    if laid_out < _MANY_FRAMES and placed < _MANY_PLACED:
        return
    edited = sorted((node for node in paint.edited if node.depth >= 0), key=lambda node: node.depth)
    attributions = filter(None, map(paint.attribution_of, paint.damage.marks))
    animated = list(
        dict.fromkeys(
            attribution.node for attribution in attributions if "layout" in map(stage_of, attribution.longhands)
        )
    )
    culprits = edited or animated
    opening = "An edit of" if edited else "An animation step of"
    edit = f"{opening} {listed(node.label for node in culprits)}" if culprits else "One paint"
    if edited and animated:
        edit += f", with an animation step of {listed(node.label for node in animated)},"
    work = f"lays out {laid_out:,} frames" if laid_out >= _MANY_FRAMES else f"works out {placed:,} frames' places"
    yield Note(
        "layout",
        culprits[0].label if culprits else None,
        max(laid_out, placed // 10) * _PIXELS_PER_FRAME,
        f"{edit} {work}.",
        "Give what changes a fixed size or position: absolute, so that nothing around it moves; move things with "
        "transform; and keep only the rows near the viewport in a long list.",
    )


def sideways_notes(paint: Measurement) -> Iterator[Note]:
    root = paint.display.root.node.children[0]
    if not paint.work.frames_laid_out and not paint.changes.everything:
        return
    if overflow := sideways_overflow(frame_of(root)):
        setter = str(overflow).partition(", set by ")[2]
        amount, edge = f"{overflow.amount:,.10g}", overflow.edge
        message = f"The page scrolls sideways by {amount} px. Its {edge} edge is set by {setter}."
        yield Note("sideways", overflow.frame.name, round(overflow.amount), message, _remedy(overflow))


def _remedy(overflow: Overflow) -> str:
    name = overflow.frame.name
    if overflow.cause == "text":
        return f"Let the text of {name} wrap (white-space: normal; overflow-wrap: anywhere), or give it overflow: auto."
    if overflow.cause == "margin" and overflow.margin >= overflow.amount:
        return f"Take {overflow.amount:,.10g} px off the {overflow.edge} margin of {name}."
    return f"Make {name} narrower (max-width: 100%) or move it in, or give its parent overflow-x: auto."

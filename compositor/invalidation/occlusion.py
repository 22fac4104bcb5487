"""A change that lies wholly under one opaque item, or outside a matte, damages nothing."""

from compositor.displaylist.chunks import PaintChunk
from compositor.displaylist.store import DisplayList
from compositor.geometry.rects import contains, moved, overlaps
from compositor.invalidation.covers import possible_covers
from compositor.invalidation.marks import Mark
from compositor.invalidation.matting import cut_to_mattes


def drop_hidden(display: DisplayList, marks: list[Mark], chunks: list[PaintChunk]) -> list[Mark]:
    """`chunks` must include all those that overlap the marks."""
    if display.mattes.of_frame:
        marks = cut_to_mattes(display, marks)
    suspects = possible_covers(marks, chunks, display.draw_properties)
    if not suspects:
        return marks
    hidden = {mark for mark, covers in suspects if any(_hides(display, cover, mark) for cover in covers)}
    # A blur between the change and its cover would carry the change out from under it.
    blurred = [backdrop.area for backdrop in display.backdrops_in(display.root)]
    return [mark for mark in marks if mark not in hidden or any(overlaps(mark.rect, area) for area in blurred)]


def _hides(display: DisplayList, cover: PaintChunk, mark: Mark) -> bool:
    """A group around both leaves the change hidden, whatever the group's opacity."""
    changed, drawn = mark.chunk, display.draw_properties[cover.space]
    assert changed is not None
    local = cover.from_space(moved(mark.rect, -drawn.dx, -drawn.dy))
    return (
        any(item.hides(local) for item in cover.drawing.items.values())
        and cover.groups == changed.groups[: len(cover.groups)]
        and cover not in display.carets
        and drawn.target is display.root
        and contains(drawn.clip, mark.rect)
        and all(shape.covers(mark.rect) for shape in drawn.rounded)
    )

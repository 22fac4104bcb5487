"""What has changed inside each space. Unlike marks, this counts changes that are clipped, covered or out of view."""

from collections.abc import Container, Iterable, Iterator

from compositor.displaylist.changes import Changes
from compositor.displaylist.items import pixels_showing
from compositor.displaylist.spatial import SpatialNode
from compositor.displaylist.store import DisplayList
from compositor.frames.node import Node
from compositor.geometry.rects import DeviceRect, moved
from compositor.media.images.source import ImageSource

_Alterations = Iterator[tuple[SpatialNode, DeviceRect]]


def alterations(
    display: DisplayList,
    changes: Changes | None,
    redrawn: Iterable[tuple[ImageSource, DeviceRect]],
    blinked: Container[Node],
) -> _Alterations:
    """Each is a rect of a space. Some of those in the root space are left out."""
    if changes is not None:
        yield from _of_update(display.root, changes)
    for chunk in display.carets:
        if chunk.node in blinked:
            yield chunk.space, chunk.bounds
    for source, part in redrawn:
        for chunk in display.changing_images[source]:
            for rect in pixels_showing(chunk.drawing.items, source, part):
                yield chunk.space, chunk.to_space(rect)


def _of_update(root: SpatialNode, changes: Changes) -> _Alterations:
    for change in changes.chunks:
        chunk = change.chunk
        if chunk.space is root:
            continue
        old, new = change.old_drawing.items, chunk.drawing.items
        has_moved = (change.old_x, change.old_y) != chunk.origin
        for slot, item in old.items():
            if has_moved or item is not new.get(slot):
                yield chunk.space, moved(item.bounds, change.old_x, change.old_y)
        for slot, item in new.items():
            if has_moved or item is not old.get(slot):
                yield chunk.space, chunk.to_space(item.bounds)
    for space, parts, _ in changes.spaces:
        if space.parent is not None and space.parent is not root:
            yield from ((space.parent, rect) for rect, _ in parts)
    for space, _, _ in changes.scrolls:
        assert space.parent is not None
        assert space.mapping.clip is not None
        yield space.parent, space.mapping.clip.rect

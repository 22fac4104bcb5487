"""What a flex container's style, and the room inside it, say to its items."""

from functools import lru_cache
from typing import NamedTuple

from compositor.frames.layout.sizing import Sizing
from compositor.frames.layout.state import LayoutNode
from compositor.frames.styling.traits import ellipsizes, has_percentage
from compositor.geometry.units import resolve
from compositor.style.computed import BoxStyle


class Flow(NamedTuple):
    """All of a container's style that its items depend on. Its own size is no part of that."""

    is_row: bool
    wraps: bool
    reverses_items: bool
    reverses_lines: bool
    rtl: bool
    justify_content: str
    align_content: str
    align_items: str
    main_gap: int
    cross_gap: int
    ellipsizes: bool  # its own text

    @property
    def flips_main(self) -> bool:
        """Whether items run to the left, or upward."""
        return self.reverses_items != (self.is_row and self.rtl)

    @property
    def flips_cross(self) -> bool:
        return self.reverses_lines != (not self.is_row and self.rtl)

    def alignment(self, box: BoxStyle, rtl: bool) -> str:
        """That of an item with this direction, in the container's own terms."""
        mode = box.align_self or self.align_items
        return in_container_terms(mode, not self.is_row and rtl != self.rtl) if "self" in mode else mode

    def stretches(self, box: BoxStyle, is_image: bool) -> bool:
        """Whether such an item fills its line."""
        mode = box.align_self or self.align_items
        if mode != "stretch" and (mode != "normal" or is_image):
            return False
        left, top, right, bottom = box.margin
        if self.is_row:
            return box.height is None and top is not None and bottom is not None
        return box.width is None and left is not None and right is not None

    def settled_height(self, sizing: Sizing, is_image: bool, basis: int | None) -> int | None:
        """An item's height, if that is known before its width is. `basis` is the container's, if definite."""
        if basis is not None and self.is_row and not self.wraps and self.stretches(sizing.box, is_image):
            return basis - sizing.margin[1] - sizing.margin[3]
        return sizing.height


class Space(NamedTuple):
    """One question put to a container's items."""

    flow: Flow
    width: int
    basis: int | None  # the height, if percentages may be taken of it
    line_room: int | None = None  # the length at which lines break; None for a single line
    flex_room: int | None = None  # and that to which they flex, where a container has outgrown the first


def in_container_terms(alignment: str, is_opposed: bool) -> str:
    """`is_opposed` says that the box starts where its container ends."""
    overflow, is_own, side = alignment.partition("self-")
    return overflow + ("start" if (side == "start") != is_opposed else "end") if is_own else alignment


def flow_of(node: LayoutNode, width: int = 0, basis: int | None = None) -> Flow:
    box, rtl = node.style.box, node.style.text.rtl
    if has_percentage(box.column_gap, box.row_gap):
        return _flow(box, rtl, width, basis or 0)
    return _flow(box, rtl, 0, 0)


@lru_cache(maxsize=1024)
def _flow(box: BoxStyle, rtl: bool, width: int, height: int) -> Flow:
    is_row = box.flex_direction.startswith("row")
    across, down = max(0, resolve(box.column_gap or 0, width)), max(0, resolve(box.row_gap or 0, height))
    left, right = ("start", "start") if not is_row else ("end", "start") if rtl else ("start", "end")
    return Flow(
        is_row=is_row,
        wraps=box.flex_wrap != "nowrap",
        reverses_items=box.flex_direction.endswith("reverse"),
        reverses_lines=box.flex_wrap == "wrap-reverse",
        rtl=rtl,
        justify_content=box.justify_content.replace("left", left).replace("right", right),
        align_content=box.align_content,
        align_items=box.align_items,
        main_gap=across if is_row else down,
        cross_gap=down if is_row else across,
        ellipsizes=ellipsizes(box),
    )

"""A box's style, with its percentages resolved against a containing block."""

from functools import lru_cache

import attrs

from compositor.frames.styling.traits import has_percentage, is_scroller
from compositor.geometry.rects import Edges
from compositor.geometry.units import MAX_LENGTH, Length, resolve
from compositor.style.boxes import Size
from compositor.style.computed import BoxStyle


@attrs.frozen(cache_hash=True)
class Sizing:
    """Sizes are of the border box, and None is auto. Auto margins count as 0.

    What only the content can settle counts as auto, or as no limit: `with_content_widths` and `height_limits` do that.
    """

    box: BoxStyle
    margin: Edges
    padding: Edges
    text_origin: tuple[int, int]  # the top left of the content box, scrollbars aside
    frame_x: int  # borders plus padding
    frame_y: int
    width: int | None  # before min and max
    height: int | None
    min_width: int
    min_height: int
    max_width: int  # never under the minimum
    max_height: int
    follows_width: bool  # has a percentage of the containing block's width, or fits in it
    follows_height: bool
    has_content_width: bool  # `min-content` or its kin is its width, or a limit on that
    has_content_height_limit: bool
    has_auto_min_width: bool  # which keeps a flex item, or a size that comes of a ratio, as large as its content
    has_auto_min_height: bool
    ratio_is_basis: bool = False  # percentages inside are of the height that its ratio gives, which it may outgrow

    def clamp_width(self, width: int) -> int:
        return self.min_width if width < self.min_width else self.max_width if width > self.max_width else width

    def clamp_height(self, height: int) -> int:
        return self.min_height if height < self.min_height else self.max_height if height > self.max_height else height


def border_box_size(box: BoxStyle, length: Length | str | None, basis: int | None, frame: int) -> int | None:
    """A percentage of an unknown basis acts as auto."""
    if length is None or isinstance(length, str) or (basis is None and has_percentage(length)):
        return None
    size = max(0, resolve(length, basis or 0))
    return min(MAX_LENGTH, size + frame if box.box_sizing == "content-box" else size)


def _resolve(box: BoxStyle, width: int | None, height: int | None) -> Sizing:
    ml, mt, mr, mb = (resolve(side or 0, width or 0) for side in box.margin)
    pl, pt, pr, pb = (max(0, resolve(side, width or 0)) for side in box.padding)
    bl, bt, br, bb = box.border
    frame_x, frame_y = pl + pr + bl + br, pt + pb + bt + bb

    def axis(size: Size, least: Size, most: Size, basis: int | None, frame: int) -> tuple[int | None, int, int]:
        low = max(frame, border_box_size(box, least, basis or 0, frame) or 0)
        high = border_box_size(box, most, basis, frame)
        return border_box_size(box, size, basis, frame), low, max(low, MAX_LENGTH if high is None else high)

    own_width, min_width, max_width = axis(box.width, box.min_width, box.max_width, width, frame_x)
    own_height, min_height, max_height = axis(box.height, box.min_height, box.max_height, height, frame_y)
    widths = box.width, box.min_width, box.max_width
    return Sizing(
        box=box,
        margin=(ml, mt, mr, mb),
        padding=(pl, pt, pr, pb),
        text_origin=(pl + bl, pt + bt),
        frame_x=frame_x,
        frame_y=frame_y,
        width=own_width,
        height=own_height,
        min_width=min_width,
        min_height=min_height,
        max_width=max_width,
        max_height=max_height,
        follows_width=has_percentage(*widths, *box.margin, *box.padding) or "fit-content" in widths,
        follows_height=has_percentage(box.height, box.min_height, box.max_height),
        has_content_width=str in map(type, widths),
        has_content_height_limit=isinstance(box.min_height, str) or isinstance(box.max_height, str),
        has_auto_min_width=box.min_width is None and not is_scroller(box),
        has_auto_min_height=box.min_height is None and not is_scroller(box),
    )


@lru_cache(maxsize=1024)
def with_widths(sizing: Sizing, width: int | None, least: int, most: int) -> Sizing:
    return attrs.evolve(sizing, width=width, min_width=least, max_width=max(least, most))


@lru_cache(maxsize=1024)
def with_ratio_as_basis(sizing: Sizing) -> Sizing:
    return attrs.evolve(sizing, ratio_is_basis=True)


def wraps_at_max_height(sizing: Sizing) -> bool:
    box = sizing.box
    return sizing.max_height < MAX_LENGTH and box.flex_wrap != "nowrap" and box.flex_direction.startswith("column")


def without_height_limits(sizing: Sizing) -> Sizing:
    if sizing.min_height == sizing.frame_y and sizing.max_height == MAX_LENGTH:
        return sizing
    return attrs.evolve(sizing, min_height=sizing.frame_y, max_height=MAX_LENGTH)


_resolved = lru_cache(maxsize=2048)(_resolve)


def sizing_of(box: BoxStyle, width: int | None, height: int | None) -> Sizing:
    """Equal boxes share one result, whatever the containing block, unless they have percentages of it."""
    free = _resolved(box, None, None)
    if free.follows_width or free.follows_height:
        return _resolved(box, width if free.follows_width else None, height if free.follows_height else None)
    return free


NO_SIZING = _resolve(BoxStyle(), None, None)

"""Where a frame's baselines are, and where the items of a line share theirs (CSS Flexbox, sections 8.3 and 8.5)."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from compositor.frames.layout.cross_sizes import cross_size, is_definite
from compositor.frames.layout.flow import Flow, flow_of
from compositor.frames.layout.fragments import Band, Fragment, outermost_band
from compositor.frames.layout.items import FlexItem
from compositor.frames.layout.runs import Box
from compositor.frames.layout.state import LayoutNode, LayoutTree, lines_in
from compositor.frames.styling.traits import is_scroller
from compositor.geometry.rects import FAR
from compositor.media.text.typesetter import WrappedText
from compositor.support.stack import on_new_stack, runs_low


class Baselines(NamedTuple):
    """How far some items' margin boxes reach above and below a baseline that they share.

    A line has two such groups. The upper one is as near its top as can be, and the lower one as near its bottom.
    """

    above_upper: int = -FAR
    below_upper: int = -FAR
    above_lower: int = -FAR
    below_lower: int = -FAR

    @property
    def thickness(self) -> int:
        return max(self.above_upper + self.below_upper, self.above_lower + self.below_lower)

    def placed(self, top: int, thickness: int) -> tuple[int | None, int | None]:
        """The upper and the lower baseline of a line that lies there."""
        return (
            None if self.above_upper == -FAR else top + self.above_upper,
            None if self.below_lower == -FAR else top + thickness - self.below_lower,
        )


NO_BASELINES = Baselines()


def together(parts: Iterable[Baselines]) -> Baselines:
    return Baselines(*map(max, NO_BASELINES, NO_BASELINES, *parts))


def shared_baselines(
    tree: LayoutTree, boxes: Sequence[Box], items: Sequence[FlexItem], mains: Sequence[int]
) -> Baselines:
    parts = []
    for box, item, main in zip(boxes, items, mains, strict=True):
        if item.is_on_baseline:
            cross = cross_size(tree, box, item, main)
            above = ascent(tree, box, item, main, cross)
            below = cross + item.cross_margins - above
            parts.append(Baselines(above, below) if is_upper(item) else Baselines(-FAR, -FAR, above, below))
    return together(parts)


def is_upper(item: FlexItem) -> bool:
    return (item.alignment == "baseline") != item.space.flow.flips_cross


def ascent(tree: LayoutTree, box: Box, item: FlexItem, main: int, cross: int) -> int:
    """From the top of an item's margin box to the baseline that it is aligned by. In a column, from its left."""
    sizing, last = item.sizing, item.alignment != "baseline"
    if not item.space.flow.is_row:
        return sizing.margin[0]
    if item.text is not None:
        return _of_lines(item.text.wrap(main), last)
    return sizing.margin[1] + _of_frame(box, tree.lay_out(box, sizing, main, cross, is_definite(item, False)), last)


def _of_lines(lines: WrappedText, last: bool) -> int:
    return lines.last_baseline if last else lines.first_baseline


def _of_frame(node: LayoutNode, fragment: Fragment, last: bool) -> int:
    """From the top of its border box. The bottom of that stands in where it holds nothing."""
    if fragment.flow is not None:
        baseline = fragment.flow.y + _of_flow(node, fragment.flow.band, flow_of(node), last)
    elif (lines := lines_in(node, fragment)) is not None:
        baseline = fragment.text_origin[1] + _of_lines(lines, last)
    else:
        return fragment.height
    return max(0, min(fragment.height, baseline)) if is_scroller(fragment.sizing.box) else baseline


def _of_flow(node: LayoutNode, band: Band, flow: Flow, last: bool) -> int:
    """One that the outermost line shares, or else its outermost item's. First and last are as they are seen."""
    if runs_low(node.depth):
        return on_new_stack(_of_flow, node, band, flow, last)
    line_end, item_end = -(last != flow.reverses_lines), -(last != flow.reverses_items)
    if band.line is not None:
        line, (band, _, y) = band.line, outermost_band(band, item_end)
        line_y, index = 0, -1 if item_end else 0
    else:
        band, _, y = outermost_band(band, line_end)
        line, line_y = band.end_lines[line_end], y
        index = (-1 if item_end else -line.length) if line_end else (line.length - 1 if item_end else 0)
    for shared in (line.lower, line.upper) if last else (line.upper, line.lower):
        if shared is not None and flow.is_row:
            return line_y + shared
    has_text = band.text is not None
    index = index % (len(band.places) + has_text) - has_text
    if index < 0:
        assert band.text is not None
        assert node.layout.shaped is not None
        return y + band.text.y + _of_lines(node.layout.shaped.wrap(band.text.width), last)
    assert band.fragments is not None
    return y + band.places[index].y + _of_frame(band.boxes[index], band.fragments[index], last)

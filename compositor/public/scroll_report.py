"""The answer to "why does this scroll?"."""

from typing import Literal, TypeAlias, get_args

import attrs

from compositor.frames.node import Node
from compositor.frames.overflow.culprits import find_culprit
from compositor.public.frame import Frame, frame_of, node_of

_Edge: TypeAlias = Literal["left", "top", "right", "bottom"]
_EDGES: tuple[_Edge, ...] = get_args(_Edge)


@attrs.frozen
class Overflow:
    """One edge that overflows. Lengths are CSS px."""

    edge: _Edge
    amount: float
    frame: Frame  # the one that lies furthest out
    cause: Literal["box", "text", "margin", "padding"]  # what sets the edge: the last is the scroller's padding
    margin: float  # how much the frame's margin adds
    padding: float  # and how much the scroller's padding after it

    def __str__(self) -> str:
        name = self.frame.name
        setter = {
            "box": f"the box of {name}",
            "text": f"the text of {name}",
            "margin": f"the {self.margin:g} px {self.edge} margin of {name}",
            "padding": f"{self.padding:g} px of {self.edge} padding after {name}"
            + (f" and its {self.margin:g} px margin" if self.margin else ""),
        }[self.cause]
        return f"{self.edge}: {self.amount:,.10g} px, set by {setter}"


@attrs.frozen
class ScrollReport:
    frame: Frame
    scroll_range: tuple[float, float, float, float]
    client_size: tuple[int, int]
    scroll_size: tuple[int, int]
    scrollbars: tuple[Literal["horizontal", "vertical"], ...]
    overflows: tuple[Overflow, ...]

    def __str__(self) -> str:
        min_x, min_y, max_x, max_y = (f"{limit:,.10g}" for limit in self.scroll_range)
        ranges = f"scrolls x {min_x} to {max_x}, y {min_y} to {max_y}" if self.overflows else "does not scroll"
        bars = (
            f"; {' and '.join(self.scrollbars)} scrollbar{'s' * (len(self.scrollbars) - 1)}" if self.scrollbars else ""
        )
        heading = f"{self.frame.name} {ranges}; shows {self.client_size[0]} x {self.client_size[1]}{bars}"
        return "\n  ".join([heading, *map(str, self.overflows)])


def sideways_overflow(frame: Frame) -> Overflow | None:
    """If a user can scroll it sideways."""
    min_x, _, max_x, _ = frame.scroll_range
    if min_x == max_x or node_of(frame).style.box.overflow_x == "hidden":
        return None
    return next(each for each in scroll_report(node_of(frame)).overflows if each.edge in ("left", "right"))


def scroll_report(node: Node) -> ScrollReport:
    assert node.scroll is not None
    assert node.tree is not None
    frame, per_px, overflows = frame_of(node), node.tree.units.per_px, []
    for edge, limit in enumerate(frame.scroll_range):
        if limit:
            culprit, cause, margin, padding = find_culprit(node, edge)
            overflows.append(
                Overflow(
                    _EDGES[edge], round(abs(limit), 3), frame_of(culprit), cause, margin / per_px, padding / per_px
                )
            )
    bars: dict[Literal["horizontal", "vertical"], int] = {
        "horizontal": node.fragment.bars.horizontal,
        "vertical": node.fragment.bars.vertical,
    }
    shown = tuple(name for name, thickness in bars.items() if thickness)
    return ScrollReport(frame, frame.scroll_range, frame.client_size, frame.scroll_size, shown, tuple(overflows))

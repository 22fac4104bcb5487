"""A frame in the making: where the browser put it, before that is said in a scene's own terms."""

from __future__ import annotations

from typing import Any, Literal, NamedTuple

import attrs

from compositor.capture.area import NO_SIDES, Area, Sides
from compositor.capture.stills import Subject
from compositor.capture.tracking import Source

WHOLE_BOX = "0 0 / 100% 100% no-repeat border-box"  # a layer's placement


class Layer(NamedTuple):
    """Of a background or a mask."""

    image: str | Subject  # a CSS value, or what is yet to be painted
    placement: str


class Selection(NamedTuple):
    start: int
    end: int
    style: str  # of the text in it, or empty


@attrs.frozen(eq=False)
class InheritedText:
    """The inherited declarations of text. Any two of these name the same properties, in the same order."""

    declarations: tuple[str, ...]


@attrs.define(eq=False)
class Box:
    name: str  # unique, and so the frame's id
    area: Area  # its border box, in its document
    # How CSS paints it among the boxes that are not positioned. A flex or grid item is painted with inline content.
    level: Literal["block", "float", "inline", "item"] = "block"
    position: str = "static"
    declarations: list[str] = attrs.Factory(list)
    layers: list[Layer] = attrs.Factory(list)
    masks: list[Layer] = attrs.Factory(list)
    children: list[Box] = attrs.Factory(list)
    source: Source | None = None  # None if it is that of the box around it
    is_principal: bool = False  # it is its source's own box, or one line of that

    border: Sides = NO_SIDES
    padding: Sides = NO_SIDES
    margin: Sides = NO_SIDES  # the page's own, which counts in a scroller and for a sticky box
    inset: tuple[str, ...] = ("auto",) * 4
    has_auto_width: bool = False
    paints: bool = False  # a background or a border
    outline_reach: float = 0  # past its border box
    is_stacking_context: bool = False
    holds_fixed: bool = False
    is_row: bool = False  # of a table, or a group of them
    is_visible: bool = True
    takes_pointer: bool = True

    scroll: dict[str, Any] | None = None  # the browser's account of a scroller
    starts_right: bool = False  # of a scroller's origin
    starts_bottom: bool = False
    scrollbar_color: str | None = None

    image: str | Subject | None = None
    text: str | None = None
    inherited_text: InheritedText | None = None
    caret: int | None = None
    selection: Selection | None = None
    baseline: float = 0  # of a run's first line
    is_run: bool = False  # text that takes its size from itself
    has_ellipsis: bool = False  # a run that is as wide as its line, and cuts itself short
    is_rtl: bool = False
    is_spacer: bool = False  # white space, which matters only if it adds to an overflow

    @property
    def is_out_of_flow(self) -> bool:
        return self.position in ("absolute", "fixed")

    @property
    def subjects(self) -> list[Subject]:
        """What the browser has yet to paint for it."""
        images = self.image, *(layer.image for layer in (*self.layers, *self.masks))
        return [image for image in images if isinstance(image, Subject)]

    @property
    def port(self) -> Area:
        """The padding box, less scrollbars."""
        vertical, horizontal = self.scroll["bars"] if self.scroll else (0, 0)
        bars = (vertical, 0, 0, horizontal) if self.is_rtl else (0, 0, vertical, horizontal)
        return self.area.inset(self.border).inset(bars)

    @property
    def content(self) -> Area:
        return self.port.inset(self.padding)

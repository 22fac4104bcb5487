"""From boxes to frames.

A box in the page's flow is in its parent's flow here too, led to its place by margins. So containing blocks, clips,
sticky limits and the end padding of scrollers all work as they did. Inline boxes that follow one another share a row.
"""

from collections import Counter
from collections.abc import Mapping
from typing import Any, NamedTuple

from compositor.capture.area import NO_SIDES, Area, Sides, on_grid, px, sides_px
from compositor.capture.boxes import Box, InheritedText
from compositor.capture.css import length
from compositor.capture.names import Names
from compositor.capture.stills import Subject, is_vector
from compositor.capture.walking import walk
from compositor.geometry.units import nearest
from compositor.style.longhands import SIDES
from compositor.support.stack import on_new_stack, runs_low

_GLYPH_STEP = 0.25  # glyphs start on quarter pixels, so finer margins would only make more styles


class _Inherited(NamedTuple):
    absolute: Area  # the containing block of such boxes
    fixed: Area
    inherited_text: InheritedText | None = None
    is_visible: bool = True
    takes_pointer: bool = True
    is_rtl: bool = False
    scrollbar_color: str = "auto"


class Placer:
    def __init__(self, names: Names, stills: Mapping[Subject, str]) -> None:
        self._names, self._stills = names, stills

    def root(self, viewport: Box) -> dict[str, Any]:
        if viewport.inherited_text is None:
            inherited_texts = Counter(box.inherited_text for box in walk(viewport) if box.inherited_text)
            viewport.inherited_text = max(
                inherited_texts, key=inherited_texts.__getitem__, default=None
            )  # most text then needs no declarations
        assert viewport.scroll is not None
        window = viewport.area._replace(x=viewport.area.x + viewport.scroll["restingLeft"])
        return self._frame(viewport, ["white-space: pre"], _Inherited(viewport.area, window))

    def _frame(self, box: Box, placement: list[str], above: _Inherited) -> dict[str, Any]:
        _take_in_lone_run(box)
        style = [*([] if box.position == "relative" else [f"position: {box.position}"]), *placement]
        if box.padding != NO_SIDES:
            style.append(f"padding: {sides_px(box.padding)}")
        for name, layers in (("background", box.layers), ("mask", box.masks)):
            if layers:
                style.append(f"{name}: {', '.join(f'{self._image(each.image)} {each.placement}' for each in layers)}")
        if box.starts_bottom:
            style.append("flex-direction: column-reverse")
        inherited_text = box.inherited_text or next(
            (child.inherited_text for child in box.children if child.is_run), above.inherited_text
        )
        inherited = _Inherited(
            box.port if box.position != "static" or box.holds_fixed else above.absolute,
            box.port if box.holds_fixed else above.fixed,
            inherited_text,
            box.is_visible,
            box.takes_pointer,
            box.is_rtl,
            box.scrollbar_color or above.scrollbar_color,
        )
        frame: dict[str, Any] = {
            "id": box.name,
            "style": "; ".join([*style, *_differences(above, inherited), *box.declarations, *self._fit(box.image)]),
        }
        if box.text is not None:
            frame["text"] = box.text
        if box.caret is not None:
            frame["caret"] = min(box.caret, len(box.text or ""))
        if box.text and box.selection is not None:
            start, end, span_style = box.selection
            frame["selection"] = [start, end]
            if span_style:
                parts = box.text[:start], {"text": box.text[start:end], "style": span_style}, box.text[end:]
                frame["text"] = [part for part in parts if part]
        if box.image is not None:
            frame["image"] = self._stills[box.image] if isinstance(box.image, Subject) else box.image
        if box.scroll and any(box.scroll["offset"]):
            frame["scroll"] = box.scroll["offset"]
        if box.children:
            frame["children"] = self._column(box, inherited)
        return frame

    def _fit(self, image: str | Subject | None) -> tuple[str, ...]:
        """A still is already fitted to its box, and an SVG is not."""
        return (
            image.vector.fit if isinstance(image, Subject) and image.vector and is_vector(self._stills[image]) else ()
        )

    def _image(self, image: str | Subject) -> str:
        return image if isinstance(image, str) else f'url("{self._stills[image]}")'

    def _column(self, parent: Box, inherited: _Inherited) -> list[dict[str, Any]]:
        if runs_low():
            return on_new_stack(self._column, parent, inherited)
        content, frames = parent.content, []
        pen = content.bottom if parent.starts_bottom else content.y
        for group in _rows(parent):
            box = group[0]
            if box.is_out_of_flow:
                frames.append(self._out_of_flow(box, inherited))
                continue
            area = _flow_area(box) if len(group) == 1 else _around(group)
            keeps_margins = len(group) == 1 and (parent.scroll is not None or box.position == "sticky")
            _, top, _, bottom = box.margin if keeps_margins else NO_SIDES
            if parent.starts_bottom:
                bottom, pen = pen - area.bottom, area.y - top
            else:
                if box.position == "sticky" and (gap := area.y - top - pen):
                    # Its margins limit how far it slides, so they must be its own.
                    frames.append(self._spacer(parent, gap))
                    pen += gap
                top, pen = area.y - pen, area.bottom + bottom
            if len(group) > 1:
                frames.append(self._row(parent, group, area, top, bottom, inherited))
            else:
                frames.append(self._frame(box, _in_column(parent, box, area, top, bottom), inherited))
        return frames

    def _row(
        self, parent: Box, boxes: list[Box], area: Area, top: float, bottom: float, inherited: _Inherited
    ) -> dict[str, Any]:
        pen, children = parent.content.x, []
        for box in boxes:
            own = _flow_area(box)
            left = _to_glyph_step(own.x - pen) if box.is_run else own.x - pen
            pen += left + own.width
            placement = [*_margins(left, own.y - area.y, 0, 0), *_offsets(box)]
            if not box.is_run:
                placement += [f"width: {px(own.width)}", f"height: {px(own.height)}"]
            children.append(self._frame(box, placement, inherited))
        style = ["position: static", "flex-direction: row", "align-items: start", f"height: {px(area.height)}"]
        if parent.scroll is not None:  # its end padding follows the line
            style.append(f"width: {px(max(0, pen - parent.content.x))}")
        style += _margins(0, top, 0, bottom)
        return {"id": self._names.unique(f"{parent.name}::line"), "style": "; ".join(style), "children": children}

    def _out_of_flow(self, box: Box, inherited: _Inherited) -> dict[str, Any]:
        block, (x, y, width, height) = inherited.fixed if box.position == "fixed" else inherited.absolute, box.area
        lengths = {"left": x - block.x, "top": y - block.y, "width": width, "height": height}
        return self._frame(box, [f"{name}: {px(value)}" for name, value in lengths.items()], inherited)

    def _spacer(self, parent: Box, gap: float) -> dict[str, Any]:
        return {"id": self._names.unique(f"{parent.name}::gap"), "style": f"position: static; margin-top: {px(gap)}"}


def _rows(parent: Box) -> list[list[Box]]:
    groups: list[list[Box]] = []
    for box in parent.children:
        if groups and not parent.starts_right and _follows_on_line(groups[-1][-1], box):
            groups[-1].append(box)
        else:
            groups.append([box])
    return groups


def _follows_on_line(last: Box, box: Box) -> bool:
    return (
        last.level == box.level == "inline"
        and last.position in ("static", "relative")
        and box.position in ("static", "relative")
        and box.area.x > last.area.x
        and box.area.y < last.area.bottom
        and last.area.y < box.area.bottom
    )


def _in_column(parent: Box, box: Box, area: Area, top: float, bottom: float) -> list[str]:
    content, style = parent.content, _offsets(box)
    left, right = area.x - content.x, content.right - area.right
    keeps_margins = parent.scroll is not None or box.position == "sticky"
    inset_left, _, inset_right, _ = box.inset
    sticks_right = box.position == "sticky" and inset_left == "auto" and inset_right != "auto"
    fills = box.has_auto_width and parent.scroll is None and right == box.margin.right >= 0 and not sticks_right
    if box.is_run:
        if parent.scroll is not None or box.is_rtl or left > content.width or box.declarations:
            style.append("align-self: start")
        return (_margins(0, top, right, bottom) if parent.starts_right else _margins(left, top, 0, bottom)) + style
    if parent.starts_right or sticks_right:
        left = box.margin.left if keeps_margins else 0
        style += ["align-self: end"] * (not parent.starts_right)
    elif not fills:
        right = box.margin.right if keeps_margins or right == box.margin.right else 0
    if not fills:
        # Without a width of its own, a box that is only as wide as its content is not blamed for an overflow.
        is_pushed_out = box.has_auto_width and area.right > content.right and not parent.starts_right
        style.append(f"{'min-width' if is_pushed_out and not sticks_right else 'width'}: {px(area.width)}")
    return [*_margins(left, top, right, bottom), *style, f"height: {px(area.height)}"]


def _flow_area(box: Box) -> Area:
    """Where it was before any relative offset."""
    if box.position != "relative":
        return box.area
    x, y = (on_grid(length(side)) for side in box.inset[:2])
    return box.area._replace(x=box.area.x - x, y=box.area.y - y)


def _offsets(box: Box) -> list[str]:
    if box.position == "sticky":
        return [f"{side}: {value}" for side, value in zip(SIDES, box.inset, strict=True) if value != "auto"]
    if box.position == "relative":
        offsets = (on_grid(length(side)) for side in box.inset)
        return [f"{side}: {px(offset)}" for side, offset in zip(SIDES[:2], offsets, strict=False) if offset]
    return []


def _around(boxes: list[Box]) -> Area:
    areas = [_flow_area(box) for box in boxes]
    top = min(area.y for area in areas)
    return Area(areas[0].x, top, areas[-1].right - areas[0].x, max(area.bottom for area in areas) - top)


def _margins(left: float, top: float, right: float, bottom: float) -> list[str]:
    sides = Sides(left, top, right, bottom)
    named = [f"margin-{side}: {px(margin)}" for side, margin in zip(SIDES, sides, strict=True) if margin]
    return named if len(named) < 3 else [f"margin: {sides_px(sides)}"]


def _to_glyph_step(margin: float) -> float:
    return round(margin / _GLYPH_STEP) * _GLYPH_STEP


def _take_in_lone_run(box: Box) -> None:
    """A box that holds only text, at its own start, holds it itself."""
    if len(box.children) != 1 or box.scroll is not None:
        return
    (run,), content = box.children, box.content
    if not run.is_run or run.is_rtl or run.has_ellipsis or run.position != "static":
        return
    if (run.is_visible, run.takes_pointer) != (box.is_visible, box.takes_pointer):
        return
    if abs(run.area.x - content.x) >= _GLYPH_STEP / 2 or any(each.startswith("transform") for each in run.declarations):
        return
    count, drop = (run.text or "").count("\n") + 1, run.area.y - content.y
    baselines = [run.baseline + line * run.area.height / count for line in range(count)]
    if drop and count == 1 and 0 < run.area.height + 2 * drop <= content.height:
        run.declarations.append(f"line-height: {px(run.area.height + 2 * drop)}")
    elif any(nearest(baseline - drop) != nearest(baseline) for baseline in baselines):
        return
    box.text, box.inherited_text, box.children = run.text, run.inherited_text, []
    box.declarations = box.declarations + run.declarations


def _differences(above: _Inherited, own: _Inherited) -> list[str]:
    found = []
    if own.inherited_text is not above.inherited_text and own.inherited_text is not None:
        known = above.inherited_text.declarations if above.inherited_text else ()
        found = [declaration for declaration in own.inherited_text.declarations if declaration not in known]
    if own.is_visible != above.is_visible:
        found.append(f"visibility: {'visible' if own.is_visible else 'hidden'}")
    if own.takes_pointer != above.takes_pointer:
        found.append(f"pointer-events: {'auto' if own.takes_pointer else 'none'}")
    if own.is_rtl != above.is_rtl:
        found.append(f"direction: {'rtl' if own.is_rtl else 'ltr'}")
    if own.scrollbar_color != above.scrollbar_color:
        found.append(f"scrollbar-color: {own.scrollbar_color}")
    return found

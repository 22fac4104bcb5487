"""An inline element that paints, as one box on each of its lines."""

import re

from compositor.capture.area import Area, Sides, px
from compositor.capture.boxes import Box, Layer
from compositor.capture.css import four
from compositor.capture.snapshot import Element


def line_areas(element: Element, contents: list[Box]) -> list[Area]:
    assert element.area is not None
    if any(box.level == "block" and not box.is_out_of_flow for box in contents):
        return [element.area]
    return [Area(*rect) for rect in element.facts.get("lines", ())] or [element.area]


def sides_on_line(sides: Sides, line: int, count: int, is_rtl: bool) -> Sides:
    """Only the first line has the start side, and only the last the end."""
    left, top, right, bottom = sides
    has_left, has_right = (line == count - 1, line == 0) if is_rtl else (line == 0, line == count - 1)
    return Sides(left * has_left, top, right * has_right, bottom)


def radius_on_line(radius: str, line: int, count: int, is_rtl: bool) -> str:
    if count == 1 or "/" in radius or "(" in radius:
        return radius
    bottom_left, top_left, top_right, bottom_right = four(radius)
    corners = top_left, top_right, bottom_right, bottom_left
    left, _, right, _ = sides_on_line(Sides(1, 1, 1, 1), line, count, is_rtl)
    return " ".join(corner if kept else "0px" for corner, kept in zip(corners, (left, right, right, left), strict=True))


def layer_on_line(layer: Layer, areas: list[Area], line: int, is_rtl: bool) -> Layer:
    """A gradient runs through all the lines, as if they were one."""
    found = re.match(r"0% 0% / auto( auto)? ", layer.placement)
    if found is None or not isinstance(layer.image, str) or "gradient(" not in layer.image:
        return layer
    before = sum(area.width for area in (areas[line + 1 :] if is_rtl else areas[:line]))
    whole = sum(area.width for area in areas)
    return Layer(layer.image, f"{px(-before)} 0 / {px(whole)} 100% {layer.placement[found.end() :]}")


def share_out(contents: list[Box], lines: list[Box]) -> None:
    """Give each box to the line that it is nearest. Positioned ones go to the last, to be painted over them all."""
    for box in contents:
        line = lines[-1]
        if len(lines) > 1 and not box.is_out_of_flow:
            line = min(lines, key=lambda each: _distance(box.area, each.area))
        line.children.append(box)


def _distance(box: Area, line: Area) -> float:
    middle = box.x + box.width / 2
    return abs(box.y + box.height / 2 - line.y - line.height / 2) + max(0, line.x - middle, middle - line.right)

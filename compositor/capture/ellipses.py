"""The ellipses of `text-overflow` and `line-clamp`, which the page is snapshot without.

A line that is one plain run keeps all its text, and has `text-overflow` itself. Any other is cut here.
"""

from bisect import bisect_right
from collections.abc import Iterator
from typing import NamedTuple

from compositor.capture.area import Area, px
from compositor.capture.boxes import Box
from compositor.capture.fonts import ELLIPSIS
from compositor.capture.replaced import is_replaced
from compositor.capture.snapshot import TEXT, Element, Fragment
from compositor.capture.text import Texts, is_rtl
from compositor.media.text.segmentation import grapheme_boundaries

_SLACK = 0.02  # px, for rounding
_LEAST_EXCESS = 1  # px. With less, a run that is a little narrower than the browser's might fit
_INK_MARGIN = 1000  # px. A run clips only because `text-overflow` asks for that, and its block does the real cutting


class _Piece(NamedTuple):
    """Of a line: a fragment of text, or else an atomic inline."""

    block: Element
    element: Element
    fragment: Fragment | None
    area: Area


def add_ellipses(block: Element, texts: Texts, is_decorated: bool) -> list[Area]:
    """Cuts the block's lines short. Returns the areas of what was cut, which still count as overflow."""
    clamp, lines, cut = block.facts.get("lineClamp", 0), _lines(block), []
    for number, line in enumerate(lines, 1):
        owner, is_clamped = line[0].block, number == clamp < len(lines)
        if not is_clamped and (owner is not block or "hasEllipsis" not in block.facts):
            continue
        if not (is_clamped or is_decorated) and _leave_to_run(line, block, texts):
            cut.append(line[0].area)
        else:
            cut += _cut_short(line, owner, texts, is_clamped)
    return cut


def cut_at(run: Box, right: float) -> None:
    run.area, run.has_ellipsis = run.area._replace(width=right - run.area.x), True
    run.declarations += [f"width: {px(run.area.width)}", "text-overflow: ellipsis"]
    run.declarations += ["overflow: clip", f"overflow-clip-margin: {px(_INK_MARGIN)}"]


def _leave_to_run(line: list[_Piece], block: Element, texts: Texts) -> bool:
    """Returns whether it is too long, and its run will put the ellipsis where the browser does."""
    assert block.area is not None
    (_, element, fragment, area), css = line[0], block.css
    if len(line) > 1 or fragment is None or element not in block.children or css["writing-mode"] != "horizontal-tb":
        return False
    if css["direction"] == "rtl" or is_rtl(fragment.text, css) or fragment.text.startswith(" "):
        return False
    content = block.area.inset(css.border).inset(css.padding)
    width = min(area.width, texts.run_style(css).width(fragment.text.rstrip(" ")))
    if area.x != content.x or width <= content.width + _LEAST_EXCESS:
        return False
    element.line_ends[fragment] = content.right
    return True


def _lines(block: Element) -> list[list[_Piece]]:
    lines: list[list[_Piece]] = []
    for piece in _pieces(block, block):
        last = lines[-1][-1] if lines else None
        if last is None or last.block is not piece.block or _is_below(piece.area, last.area):
            lines.append([])
        lines[-1].append(piece)
    return lines


def _is_below(area: Area, last: Area) -> bool:
    """Fragments overlap where lines are tight, but those of one line never stand over one another."""
    is_beside = area.x >= last.right - 1 or area.right <= last.x + 1
    return area.y > last.y and (not is_beside or area.y + area.height / 2 > last.bottom)


def _pieces(parent: Element, block: Element) -> Iterator[_Piece]:
    for child in parent.children:
        if child.tag in (TEXT, "br"):
            yield from (_Piece(block, child, fragment, fragment.area) for fragment in child.fragments)
        elif child.area is None:
            yield from _pieces(child, block)
        elif child.tag != "::marker" and not child.css.is_out_of_flow and child.css["float"] == "none":
            display = child.css["display"]
            if is_replaced(child) or display.startswith("inline-"):
                yield from [_Piece(block, child, None, child.area)] * display.startswith("inline")
            elif display in ("inline", "block", "list-item"):
                yield from _pieces(child, block if display == "inline" else child)


def _cut_short(line: list[_Piece], block: Element, texts: Texts, always: bool) -> list[Area]:
    assert block.area is not None
    css, content = block.css, block.area.inset(block.css.border).inset(block.css.padding)
    leftward, run_style = css["direction"] == "rtl", texts.run_style(css)

    def start(area: Area) -> float:
        return content.right - area.right if leftward else area.x - content.x

    def placed(area: Area, at: float, width: float) -> Area:
        return area._replace(x=content.right - at - width if leftward else content.x + at, width=width)

    line = sorted(line, key=lambda piece: start(piece.area))
    if not always and start(line[-1].area) + line[-1].area.width <= content.width + _SLACK:
        return []
    width = run_style.width(ELLIPSIS)
    # A line is cut before it is aligned, so its ellipsis can overflow.
    alignment = max(0, start(line[0].area)) if css["text-align"] not in ("start", "justify") else 0
    end, cut = 0.0, list[Area]()
    for piece in line:
        _, element, fragment, area = piece
        room = alignment + content.width - width - start(area) + _SLACK
        if not cut and area.width <= room:
            end = start(area) + area.width
            continue
        if fragment is None:
            if piece is line[0]:  # the first thing on a line is clipped, and never hidden
                return []
            element.area, element.children = None, []
        else:
            index = element.fragments.index(fragment)
            from_end = is_rtl(fragment.text, element.css) != leftward
            text = "" if cut else _fitting(fragment.text, element, texts, room, from_end, piece is line[0])
            if text:
                kept = texts.run_style(element.css).width(text)
                element.fragments[index], end = Fragment(text, placed(area, start(area), kept)), start(area) + kept
            else:
                del element.fragments[index]
        cut.append(area)
    _, first, fragment, area = next((piece for piece in line if piece.fragment), line[0])
    baseline = area.y + texts.run_style(first.css).ascent if fragment else area.bottom
    area = placed(area._replace(y=baseline - run_style.ascent), end, width)
    ellipsis = Element(TEXT, facts={"isEllipsis": True}, css=css, area=area, fragments=[Fragment(ELLIPSIS, area)])
    block.children.append(ellipsis)
    return cut


def _fitting(text: str, element: Element, texts: Texts, room: float, from_end: bool, needs_one: bool) -> str:
    run_style, edges = texts.run_style(element.css), grapheme_boundaries(text)

    def part(count: int) -> str:
        return text[edges[-1 - count] :] if from_end else text[: edges[count]]

    fitting = bisect_right(range(1, len(edges)), room, key=lambda count: run_style.width(part(count)))
    return part(max(fitting, needs_one))

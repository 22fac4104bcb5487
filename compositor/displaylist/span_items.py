"""What one line draws when its text has spans."""

from typing import NamedTuple, TypeAlias

from compositor.displaylist.glyphs import GlyphRun
from compositor.frames.node import Node
from compositor.frames.overflow.text_ink import rules_of
from compositor.geometry.rects import LayoutRect
from compositor.geometry.snapping import Grid
from compositor.media.text.lines import PlacedLine
from compositor.media.text.typesetter import Glyph, Line
from compositor.style.computed import InkStyle, Style
from compositor.style.values import Color

# Some characters of a line, counted from its start, and their style
Piece: TypeAlias = tuple[int, int, Style]


class Stroke(NamedTuple):
    """A background or a rule, from the baseline. `rank` tells apart those of one kind on a line."""

    rank: int
    rect: LayoutRect
    color: Color
    style: InkStyle


class Lettering(NamedTuple):
    """All the glyphs of a line that are painted alike."""

    rank: int
    run: GlyphRun
    style: InkStyle


class SpannedLine(NamedTuple):
    """It does not say where it is, so it outlasts an edit to an earlier line."""

    pieces: list[Piece]
    backgrounds: list[Stroke]
    underlines: list[Stroke]
    letterings: list[Lettering]
    lines_through: list[Stroke]


def pieces_of(node: Node, indices: range, styles: dict[str, Style]) -> list[Piece]:
    assert node.spans is not None
    css, origin = node.spans.styles, indices.start
    return [
        (start - origin, end - origin, styles[css[number]])
        for number, start, end in node.spans.between(origin, indices.stop)
    ]


def spanned_line(node: Node, line: PlacedLine, pieces: list[Piece], subpixel: float, grid: Grid) -> SpannedLine:
    assert node.tree is not None
    own, tree = node.style.ink, node.tree
    made = SpannedLine(pieces, [], [], _letterings(own, line, pieces, subpixel, grid), [])

    def add_rules(style: Style, left: int, right: int, under: Color | None, through: Color | None) -> None:
        rules = rules_of(style.ink, tree.typesetter(style.text), tree.units, left, right)
        for strokes, rect, color in zip((made.underlines, made.lines_through), rules, (under, through), strict=True):
            if color is not None:
                strokes.append(Stroke(len(strokes), rect, color, style.ink))

    if own.underline or own.line_through:
        add_rules(node.style, line.left, line.right, own.underline, own.line_through)
    for start, end, style in pieces:
        ink, background = style.ink, style.decor.background_color
        under = ink.underline if ink.underline != own.underline else None  # the frame's own run under all its spans
        through = ink.line_through if ink.line_through != own.line_through else None
        for _, left, right in line.stretches(start, end) if under or through or background.alpha else ():
            left, right = max(left, line.left), min(right, line.right)
            if left >= right:
                continue
            add_rules(style, left, right, under, through)
            if background.alpha:
                metrics = tree.typesetter(style.text).metrics
                rect = LayoutRect((left, -metrics.ascent, right, metrics.descent))
                made.backgrounds.append(Stroke(len(made.backgrounds), rect, background, ink))
    return made


def _letterings(own: InkStyle, line: PlacedLine, pieces: list[Piece], subpixel: float, grid: Grid) -> list[Lettering]:
    """They are ranked by colour, so that colouring one word leaves the others in the items that they were in."""
    shadows: dict[object, int] = {None: 0}

    def rank_of(style: InkStyle) -> int:
        shadow = shadows.setdefault((style.text_shadow, style.color) if style.text_shadow else None, len(shadows))
        return 1 + (shadow << 32 | int.from_bytes(bytes(style.text_fill_color or style.color)))

    own_rank = rank_of(own)
    glyphs: dict[int, list[Glyph]] = {0: []}
    styles = {0: own}
    for start, end, style in pieces:
        rank = rank_of(style.ink)
        rank = 0 if rank == own_rank else rank
        styles.setdefault(rank, style.ink)
        glyphs.setdefault(rank, []).extend(line.glyphs_between(start, end))
    glyphs[0] += line.ellipsis
    return [
        Lettering(rank, GlyphRun(Line(line.left, line.right, tuple(glyphs[rank])), subpixel, grid), styles[rank])
        for rank in sorted(glyphs)
    ]

"""From a frame's text and style to its shaped text."""

from operator import mul

from compositor.frames.layout.state import LayoutNode
from compositor.frames.styling.spans import span_styles
from compositor.media.text.results import NO_LIMITS, LineLimits
from compositor.media.text.shaper import OWN_MARK
from compositor.media.text.typesetter import Typesetter
from compositor.style.computed import TextStyle
from compositor.support.asset_warnings import warn_of_asset


def shape_text(node: LayoutNode) -> None:
    layout, text, clamp = node.layout, node.text or "", node.style.box.line_clamp
    if not text and node.caret is None:
        layout.shaped = None
        return
    typesetter = _typesetter(node, node.style.text)
    keeps_last = node.caret is not None and caret_adds_a_line(text)
    limits = LineLimits(clamp, keeps_last) if clamp or keeps_last else NO_LIMITS
    layout.shaped = typesetter.shape(text, layout.shaped, _marks(node, typesetter), limits)


def caret_adds_a_line(text: str | None) -> bool:
    """Whether the text may end in an empty line, which takes room only for a caret's sake."""
    return not text or text[-1] in " \t\r\n"


def has_the_same_marks(node: LayoutNode) -> bool:
    """After a change to its spans alone: whether they are shaped as before."""
    if (shaped := node.layout.shaped) is None:
        return True
    typesetter = _typesetter(node, node.style.text)
    return shaped.typesetter is typesetter and shaped.marks == _marks(node, typesetter)


def _marks(node: LayoutNode, typesetter: Typesetter) -> str:
    if node.spans is None:
        return ""
    mark_of, own = typesetter.shaper.mark_of, node.style.text
    marks = {
        css: OWN_MARK if style.text == own else mark_of(_typesetter(node, style.text).shaper)
        for css, style in span_styles(node).items()
    }
    if not "".join(marks.values()).strip(OWN_MARK):
        return ""
    return "".join(map(mul, map(marks.__getitem__, node.spans.styles), map(len, node.spans.texts)))


def _typesetter(node: LayoutNode, style: TextStyle) -> Typesetter:
    document = node.tree
    assert document is not None
    typesetter = document.typesetter(style)
    if (missing := typesetter.shaper.fonts.missing) and missing not in document.missing_families:
        document.missing_families.add(missing)
        used = typesetter.shaper.fonts.primary.face.family_names or ["another"]
        warn_of_asset(
            f"frame {node.label!r}: no font of the family {' or '.join(map(repr, missing))} is installed, so the text "
            f"is in {used[0].title()}. Install one, or name its file: font-family: url(file.ttf)"
        )
    return typesetter

"""The colour is clipped as the last layer is, whether or not that has an image."""

import pytest

from compositor import Frame
from tests.painting import assert_art, box, page, repaint, shown

CLEAR = "linear-gradient(#0000, #0000)"
WHOLE, PADDING, CONTENT = "ggggg " * 5, "..... .ggg. .ggg. .ggg. .....", "..... ..... ..g.. ..... ....."


def framed(style, **held):
    return shown(page(box("a", 0, 0, 5, 5, f"border: 1px solid #0000; padding: 1px; {style}", **held), size=(5, 5)))


@pytest.mark.parametrize(
    ("style", "art"),
    [
        (f"background: {CLEAR}, green content-box", CONTENT),
        (f"background: {CLEAR} content-box, green", WHOLE),
        ("background: green; background-clip: content-box, border-box", CONTENT),
        ("background: green local; overflow: hidden", PADDING),
        (f"background: {CLEAR}, green local; overflow: hidden", PADDING),
        (f"background: {CLEAR} local, green; overflow: hidden", WHOLE),
        ("background: green local", WHOLE),
    ],
)
def test_where_it_is_painted(style, art):
    assert_art(framed(style), art)


@pytest.mark.parametrize("paint", ["green", "linear-gradient(green, green)"])
def test_a_local_content_box_scrolls(paint):
    screen = framed(f"background: {paint} local content-box; overflow: hidden", children=[Frame(style="height: 2px")])
    assert_art(screen, "..... ..... ..g.. ..g.. .....")
    screen.scene["a"].scroll_to(0, 1)
    repaint(screen)
    assert_art(screen, "..... ..g.. ..g.. ..... .....")


def test_it_is_inherited_so():
    child = Frame(style="inset: -1px; position: absolute; border: inherit; overflow: hidden; background: inherit")
    child.set_style(visibility="visible")
    assert_art(framed(f"background: {CLEAR}, green local; visibility: hidden", children=[child]), PADDING)

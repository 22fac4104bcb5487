import pytest

from compositor import Frame
from tests.painting import assert_art, box, page, shown


def bar(color, left, style="", *children):
    return box(None, left, 0, 3, 1, f"background: {color}; {style}", children=children)


@pytest.mark.parametrize(
    ("frames", "art"),
    [
        (lambda: [bar("red", 0), bar("blue", 2)], "rrbbb"),
        (lambda: [bar("red", 0, "z-index: 1"), bar("blue", 2)], "rrrbb"),
        (lambda: [bar("red", 0, "", bar("blue", 2, "z-index: -1"))], "rrrbb"),
        (lambda: [bar("red", 0, "z-index: 0", bar("blue", 2, "z-index: -1"))], "rrbbb"),
        (lambda: [bar("red", 0, "", bar("green", 1, "z-index: 9")), bar("blue", 2)], "rgggb"),
        (lambda: [bar("red", 0, "isolation: isolate", bar("green", 1, "z-index: 9")), bar("blue", 2)], "rgbbb"),
        (lambda: [bar("red", 0), bar("blue", 0, "position: static; margin-left: 2px")], "rrrbb"),
        (lambda: [bar("red", 0), bar("blue", 0, "position: static; margin-left: 2px; z-index: 0")], "rrbbb"),
        (lambda: [bar("red", 0, "overflow: hidden", bar("blue", 2))], "rrb.."),
        (lambda: [bar("red", 0, "overflow: hidden; position: static", bar("blue", 2))], "rrbbb"),
        (lambda: [bar("red", 0, "overflow: clip; overflow-clip-margin: 1px", bar("blue", 2))], "rrbb."),
        (lambda: [bar("yellow", 0), bar("magenta", 0, "mix-blend-mode: multiply")], "rrr.."),
        (
            lambda: [bar("red", 0), bar("none", 0, "isolation: isolate", bar("blue", 2, "mix-blend-mode: multiply"))],
            "rrbbb",
        ),
    ],
)
def test_stacking_and_clipping(frames, art):
    assert_art(shown(page(*frames(), size=(5, 1))), art)


def test_opacity_applies_to_a_group_as_one():
    pixels = shown(page(bar("red", 0, "opacity: 0.5", bar("blue", 2)), size=(5, 1))).pixels[0, :, :3]
    assert pixels[1:4].tolist() == [[255, 127, 127], [127, 127, 255], [127, 127, 255]]


@pytest.mark.parametrize(
    ("style", "art"),
    [
        ("border: 1px solid red; background: blue", "rrrrrrr rbbbbbr rbbbbbr rbbbbbr rrrrrrr"),
        ("border-top: 3px double", "####### ....... ####### ....... ......."),
        ("border-top: 1px dotted", "#.#.#.# ....... ....... ....... ......."),
        ("border-left: 2px solid red; border-right: 1px solid blue", "rr....b rr....b rr....b rr....b rr....b"),
        ("outline: 1px solid; outline-offset: -2px", "....... .#####. .#...#. .#####. ......."),
        ("box-shadow: inset 1px 0 red, inset 2px 1px blue", "rbbbbbb rb..... rb..... rb..... rb....."),
        ("width: 3px; height: 2px; box-shadow: 2px 1px red", "....... ...rr.. ..rrr.. ....... ......."),
        ("background: linear-gradient(to right, red 3px, blue 0)", "rrrbbbb rrrbbbb rrrbbbb rrrbbbb rrrbbbb"),
        ("background: repeating-linear-gradient(red 0 1px, blue 0 2px)", "rrrrrrr bbbbbbb rrrrrrr bbbbbbb rrrrrrr"),
        ("background: radial-gradient(circle 1.2px, red 100%, blue 0)", "bbbbbbb bbbrbbb bbrrrbb bbbrbbb bbbbbbb"),
        ("border-left: 2px solid red; transform: scaleX(-1)", ".....rr .....rr .....rr .....rr .....rr"),
        (
            "width: 2px; height: 1px; background: red; filter: drop-shadow(3px 2px blue)",
            "rr..... ....... ...bb.. ....... .......",
        ),
    ],
)
def test_what_a_box_paints(style, art):
    assert_art(shown(page(Frame(style=f"width: 7px; height: 5px; {style}"), size=(7, 5))), art)


def test_text_decorations_and_the_caret_take_their_colours():
    style = "text-decoration: underline blue; caret-color: red; text-shadow: 0 40px green; font-size: 40px"
    colors = {
        tuple(pixel) for pixel in shown(page(Frame(style=style, text="HI", caret=1))).pixels[..., :3].reshape(-1, 3)
    }
    assert {(0, 0, 0), (0, 0, 255), (255, 0, 0), (0, 128, 0)} <= colors


def test_a_colour_glyph_keeps_its_own_colours(assets):
    frame = Frame(style="font: 4px/4px url(color.ttf); color: blue", text="A")
    pixels = shown(page(frame, size=(4, 4), base=assets)).pixels[2, :, :3]
    assert pixels.tolist() == [[255, 0, 0]] * 2 + [[0, 0, 255]] * 2

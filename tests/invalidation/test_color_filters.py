"""A colour filter acts on each pixel alone, so it spreads no damage and stops no copy."""

import pytest

from compositor import Frame
from tests.painting import assert_damage, box, page, repaint, shown

FILTERED = {  # #c86432, as Chromium paints it on white
    "brightness(1.5)": (255, 150, 75),
    "contrast(50%)": (164, 114, 89),
    "grayscale()": (118, 118, 118),
    "hue-rotate(0.25turn)": (50, 146, 35),
    "invert(0.8)": (84, 144, 174),
    "opacity(0.5)": (228, 178, 152),
    "saturate(2)": (255, 82, 0),
    "sepia(1)": (165, 147, 114),
    "brightness(9) brightness(0.5)": (128, 128, 128),
    "brightness(0) invert(27%) sepia(51%) saturate(2878%) hue-rotate(346deg)": (232, 55, 32),
}


@pytest.mark.parametrize(("functions", "color"), FILTERED.items())
def test_each_function(functions, color):
    pixels = shown(page(box("a", 0, 0, 1, 1, f"background: #c86432; filter: {functions}"))).pixels
    assert pixels[0, 0, :3].tolist() == pytest.approx(color, abs=1)


@pytest.mark.parametrize(
    ("functions", "shadow"),
    [("invert() drop-shadow(1px 0 red)", [255, 0, 0]), ("drop-shadow(1px 0 red) invert()", [0, 255, 255])],
)
def test_filters_apply_in_order(functions, shadow):
    assert (
        shown(page(box("a", 0, 0, 1, 1, f"background: red; filter: {functions}"))).pixels[0, 1, :3].tolist() == shadow
    )


def listed(around="", over=""):
    rows = [Frame(f"row{row}", f"height: 7px; background: {'red' if row % 2 else 'blue'}") for row in range(99)]
    scroller = box("list", 0, 0, 100, 100, "overflow: auto; background: white", children=rows)
    behind = box(None, 0, 0, 100, 100, "background: linear-gradient(red, blue)")
    return shown(page(behind, box(None, 0, 0, 100, 100, around, children=[scroller]), box(None, 0, 0, 100, 100, over)))


@pytest.mark.parametrize(
    "where", [{"around": "filter: invert() hue-rotate(9deg)"}, {"over": "backdrop-filter: sepia()"}]
)
def test_damage_and_copies_are_as_without_it(where):
    screen = listed(**where)
    screen.scene["row2"].set_style(background="green")
    assert_damage(repaint(screen), (0, 14, 100, 7))
    screen.scene["list"].scroll_by(0, 10)
    result = repaint(screen)
    assert (result.pixels_copied, result.pixels_painted) == (9000, 1000)


def test_what_it_lets_show_through_spoils_the_copy():
    screen = listed(around="filter: opacity(0.5)")
    screen.scene["list"].scroll_by(0, 10)
    assert repaint(screen).pixels_copied == 0

"""Minimums, content sizes, ratios and baselines. The rects are those that Firefox 153 and Chromium 156 both gave.

Each case has the style of a parent, which is 100 px square unless it says otherwise, its children and their rects.
A child is a style, or a list of a style and its own children.
"""

import json

import numpy as np
import pytest

from compositor import Frame, Scene
from tests.painting import page, rects

TWO_BOXES = "width: 30px; height: 10px", "width: 40px; height: 10px"

RULES = {
    "an automatic minimum is the content's": (
        "flex-direction: row; width: 50px", [["flex: 0 1 auto; min-width: auto", "width: 80px; height: 10px"]],
        [(0, 0, 80, 100)]),
    "but no more than a declared size": (
        "flex-direction: row; width: 50px",
        [["flex-shrink: 1; min-width: auto; width: 60px", "width: 80px; height: 10px"]],
        [(0, 0, 60, 100)]),
    "a scroller has no automatic minimum": (
        "flex-direction: row; width: 50px",
        [["flex-shrink: 1; min-width: auto; overflow: hidden", "width: 80px; height: 10px"]],
        [(0, 0, 50, 100)]),
    "all shrink to their minimum": (
        "height: 30px",
        [["flex-shrink: 1; min-height: auto; height: 40px", "width: 10px; height: 25px"],
         ["flex-shrink: 1; min-height: auto; height: 40px", "width: 10px; height: 25px"]],
        [(0, 0, 100, 25), (0, 25, 100, 25)]),
    "a shrink under one stops short": (
        "height: 30px", ["flex-shrink: 0.5; height: 130px; min-height: 40px"],
        [(0, 0, 100, 80)]),
    "content widths": (
        "width: 50px",
        [["width: min-content; flex-flow: row wrap", *TWO_BOXES],
         ["width: max-content; flex-flow: row wrap", *TWO_BOXES],
         ["width: fit-content; flex-flow: row wrap", *TWO_BOXES]],
        [(0, 0, 40, 20), (0, 20, 70, 10), (0, 30, 50, 20)]),
    "content limits": (
        "",
        [["max-width: min-content; flex-flow: row wrap", *TWO_BOXES],
         ["width: 0; min-width: max-content; flex-flow: row wrap", *TWO_BOXES]],
        [(0, 0, 40, 20), (0, 20, 70, 10)]),
    "content bases": (
        "flex-direction: row; width: 200px",
        [["flex-basis: min-content; flex-flow: row wrap", *TWO_BOXES],
         ["width: 5px; flex-basis: content; flex-flow: row wrap", *TWO_BOXES]],
        [(0, 0, 40, 100), (40, 0, 70, 100)]),
    "a content height does not stretch": (
        "flex-direction: row", [["height: fit-content", "width: 10px; height: 20px"]],
        [(0, 0, 10, 20)]),
    "a ratio follows a stretched width": (
        "", ["aspect-ratio: 4"],
        [(0, 0, 100, 25)]),
    "and a stretched height": (
        "flex-direction: row", ["aspect-ratio: 1 / 2"],
        [(0, 0, 50, 100)]),
    "and a flexed height": (
        "align-items: start", ["aspect-ratio: 1 / 2; flex: 1"],
        [(0, 0, 50, 100)]),
    "a ratio is of the sizing box, unless auto": (
        "", ["aspect-ratio: 4; padding: 10px", "aspect-ratio: auto 4; padding: 10px"],
        [(0, 0, 100, 25), (0, 25, 100, 40)]),
    "a limit crosses a ratio": (
        "align-items: start", ["aspect-ratio: 2; min-height: 20px"],
        [(0, 0, 40, 20)]),
    "content outgrows a ratio only by an automatic minimum": (
        "",
        [["aspect-ratio: 10", "width: 5px; height: 30px"],
         ["aspect-ratio: 10; min-height: auto", "width: 5px; height: 30px"]],
        [(0, 0, 100, 10), (0, 10, 100, 30)]),
    "percentages are of the ratio's height": (
        "flex-direction: row; align-items: start",
        [["width: 40px; aspect-ratio: 2; min-height: auto", "height: 100%", "width: 5px; height: 30px"]],
        [(0, 0, 40, 50)]),
    "between insets the width comes first": (
        "", ["position: absolute; inset: 10px; aspect-ratio: 2"],
        [(10, 10, 80, 40)]),
    "an empty box stands on the baseline": (
        "flex-direction: row; align-items: baseline",
        ["width: 10px; height: 30px", "width: 10px; height: 10px; margin-bottom: 50px"],
        [(0, 0, 10, 30), (10, 20, 10, 10)]),
    "a column's baselines are at its ends": (
        "flex-direction: row; align-items: baseline",
        [["", "width: 10px; height: 10px", "width: 10px; height: 20px"],
         "width: 10px; height: 15px",
         ["align-self: last baseline; padding-bottom: 5px", "width: 10px; height: 10px", "width: 10px; height: 20px"],
         "align-self: last baseline; width: 10px; height: 15px"],
        [(0, 5, 10, 30), (10, 0, 10, 15), (20, 65, 10, 35), (30, 80, 10, 15)]),
    "first is as it is seen": (
        "flex-direction: row; align-items: baseline",
        [["flex-direction: column-reverse", "width: 10px; height: 10px", "width: 10px; height: 20px"],
         "width: 10px; height: 5px"],
        [(0, 0, 10, 30), (10, 15, 10, 5)]),
    "a shared baseline comes before the first item's": (
        "flex-direction: row; align-items: baseline",
        [["flex-direction: row", "width: 10px; height: 10px", "align-self: baseline; width: 10px; height: 20px"],
         "width: 10px; height: 5px"],
        [(0, 0, 20, 20), (20, 15, 10, 5)]),
    "baselines thicken a line": (
        "flex-direction: row; align-items: baseline; flex-wrap: wrap; align-content: start",
        ["width: 40px; height: 30px", "width: 40px; height: 10px; margin-bottom: 20px", "width: 40px; height: 10px"],
        [(0, 0, 40, 30), (40, 20, 40, 10), (0, 50, 40, 10)]),
    "a scroller's baseline stays inside it": (
        "flex-direction: row; align-items: baseline",
        [["overflow: hidden; height: 20px", "width: 10px; height: 50px"], "width: 10px; height: 5px"],
        [(0, 0, 10, 20), (10, 15, 10, 5)]),
    "safe overflows at the end alone": (
        "justify-content: safe end",
        ["align-self: safe center; width: 120px; height: 80px",
         "align-self: unsafe center; width: 120px; height: 80px"],
        [(0, 0, 120, 80), (-10, 80, 120, 80)]),
    "self-start is the item's own": (
        "align-items: self-start", ["width: 10px; height: 10px", "direction: rtl; width: 10px; height: 10px"],
        [(0, 0, 10, 10), (90, 10, 10, 10)]),
    "left is not start": (
        "flex-direction: row; direction: rtl; justify-content: left", ["width: 10px; height: 10px"],
        [(0, 0, 10, 10)]),
}  # fmt: skip


def built(case):
    style, *children = [case] if isinstance(case, str) else case
    return Frame(style=style, children=[built(child) for child in children])


@pytest.mark.parametrize("rule", RULES)
def test_rule(rule):
    style, children, expected = RULES[rule]
    parent = built([f"width: 100px; height: 100px; {style}", *children])
    page(parent, size=(300, 300))
    assert rects(parent.children) == expected


@pytest.mark.parametrize(("alignment", "y"), [("baseline", 7), ("last baseline", 47)])
def test_text_is_aligned_by_its_first_or_last_line(alignment, y):
    label, lines = Frame(text="a"), Frame(style="white-space: pre; padding-top: 7px", text="a\nb\nc")
    page(Frame(style=f"flex-direction: row; line-height: 20px; align-items: {alignment}", children=[label, lines]))
    assert label.bounding_rect.y == y


@pytest.mark.parametrize(("ratio", "size"), [("1", (80, 80)), ("auto 1", (80, 40))])
def test_an_image_keeps_its_own_ratio_only_with_auto(ratio, size):
    image = Frame(style=f"aspect-ratio: {ratio}", image=np.zeros((40, 80, 4), np.uint8))
    page(image, size=(300, 300))
    assert image.bounding_rect[2:] == size


def test_a_ratio_moves_by_its_logarithm_and_is_saved_on_the_way():
    scene = page(Frame("tile", "width: 40px; aspect-ratio: 1 / 2; transition: all 1s linear"))
    scene["tile"].set_style("aspect-ratio: 2")
    scene.time_ms = 500
    saved = Scene.from_dict(json.loads(json.dumps(scene.to_dict())))
    assert scene["tile"].bounding_rect.height == saved["tile"].bounding_rect.height == 40

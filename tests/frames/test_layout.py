"""Layout rules. The numbers are those that Firefox 153 and Chromium 156 both gave, unless a case says so.

Each case has the style of a parent, which is 100 px square unless it says otherwise, and those of its children.
"""

import numpy as np
import pytest

from compositor import Frame
from tests.painting import page, rects

WIDE_IMAGE = np.zeros((40, 80, 4), np.uint8)

# Then the children's rects, and the parent's size where it is auto.
FLEX = {
    "grow shares the free space": (
        "flex-direction: row", ["flex-grow: 1; width: 20px", "flex-grow: 3"],
        [(0, 0, 40, 100), (40, 0, 60, 100)], None),
    "factors under one leave room": (
        "flex-direction: row", ["flex-grow: 0.25", "flex-grow: 0.25"],
        [(0, 0, 25, 100), (25, 0, 25, 100)], None),
    "shrinking goes by size": (
        "flex-direction: row", ["flex: 0 1 150px", "flex: 0 1 50px"],
        [(0, 0, 75, 100), (75, 0, 25, 100)], None),
    "a limit passes its share on": (
        "flex-direction: row", ["flex: 1; max-width: 20px", "flex: 1"],
        [(0, 0, 20, 100), (20, 0, 80, 100)], None),
    "reversed with a gap": (
        "flex-direction: column-reverse; gap: 5px", ["height: 10px", "height: 20px"],
        [(0, 90, 100, 10), (0, 65, 100, 20)], None),
    "rtl starts on the right": (
        "flex-direction: row; direction: rtl", ["width: 10px", "width: 20px"],
        [(90, 0, 10, 100), (70, 0, 20, 100)], None),
    "space around": (
        "justify-content: space-around", ["height: 10px", "height: 10px"],
        [(0, 20, 100, 10), (0, 70, 100, 10)], None),
    "lines stretch": (
        "flex-flow: row wrap", ["width: 60px; height: 20px", "width: 60px"],
        [(0, 0, 60, 20), (0, 60, 60, 40)], None),
    "lines wrap upward": (
        "flex-flow: row wrap-reverse; align-content: flex-start", ["width: 60px; height: 20px"] * 2,
        [(0, 80, 60, 20), (0, 60, 60, 20)], None),
    "alignment across": (
        "align-items: center", ["width: 20px; height: 10px", "width: 20px; align-self: end"],
        [(40, 0, 20, 10), (80, 10, 20, 0)], None),
    "auto margins come first": (
        "justify-content: end", ["width: 20px; height: 20px; margin: auto"],
        [(40, 40, 20, 20)], None),
    "content box and calc": (
        "", ["box-sizing: content-box; width: calc(50% - 1em); height: 10%; padding: 5%"],
        [(0, 0, 44, 20)], None),
    "a percentage of an auto height": (
        "height: auto", ["height: 50%; min-height: 10px"],
        [(0, 0, 100, 10)], (100, 10)),
    "an auto height never wraps": (
        "height: auto; flex-wrap: wrap", ["height: 48px", "margin-top: -6px"],
        [(0, 0, 100, 48), (0, 42, 100, 0)], (100, 42)),
    "a base size ignores the height that wraps": (
        "height: auto; max-height: 50%; flex-wrap: wrap", ["height: 60px", "height: 60px"],
        [(0, 0, 50, 60), (50, 0, 50, 60)], (100, 100)),
    "out of flow the longest column counts": (
        "height: auto; max-height: 99px; flex-wrap: wrap; position: absolute", ["height: 60px", "height: 60px"],
        [(0, 0, 50, 60), (50, 0, 50, 60)], (100, 60)),
}  # fmt: skip

# Likewise. Each child shows WIDE_IMAGE.
IMAGES = {
    "width follows a grown height": (
        "", ["flex-grow: 1"],
        [(0, 0, 200, 100)], None),
    "width follows a shrunk height": (
        "height: 10px", ["flex-shrink: 1"],
        [(0, 0, 20, 10)], None),
    "a basis outranks the height": (
        "height: auto", ["flex-basis: 0%; height: 65px"],
        [(0, 0, 0, 0)], (100, 40)),
    "growth starts below the minimum": (
        "", ["flex-grow: 0.5; min-height: 50px"],
        [(0, 0, 140, 70)], None),
    "width follows a stretched height": (
        "flex-direction: row; align-items: stretch", [""],
        [(0, 0, 200, 100)], None),
    "a parent fits a percentage height": (
        "width: auto; align-self: start", ["height: 100%"],
        [(0, 0, 200, 100)], (200, 100)),
    "a percentage limit lets it shrink": (
        "width: auto; position: absolute; left: 260px", ["width: 60px; max-width: 50%"],
        [(260, 0, 20, 10)], (40, 100)),
}  # fmt: skip

# Then the children's rects. A child given as a pair has a style and a text.
POSITIONS = {
    "relative": (
        "", ["height: 10px; left: 5px; bottom: 10%"],
        [(5, -10, 100, 10)]),
    "insets give the size": (
        "border: 5px solid", ["position: absolute; inset: 10px 20px"],
        [(25, 15, 50, 70)]),
    "auto margins centre": (
        "", ["position: absolute; inset: 0; margin: auto; width: 20px; height: 40px"],
        [(40, 30, 20, 40)]),
    "rtl drops left": (
        "direction: rtl", ["position: absolute; inset: 10px; width: 20px"],
        [(70, 10, 20, 80)]),
    "static position": (
        "justify-content: end; align-items: center", ["position: absolute; width: 20px; height: 10px"],
        [(40, 90, 20, 10)]),
    "fixed passes its parent": (
        "margin: 30px", ["position: fixed; right: 0; top: 0; width: 20px; height: 10px"],
        [(280, 0, 20, 10)]),
    "a transform holds fixed": (
        "transform: scale(0.5)", ["position: fixed; inset: 0"],
        [(25, 25, 50, 50)]),
    "crossed insets": (
        "width: 0; direction: rtl", ["position: absolute; inset: 38px; margin-right: auto"],
        [(-38, 38, 0, 24)]),
    "aligned overflow comes back": (
        "", ["position: absolute; inset: 40px; height: 70px; align-self: end"],
        [(40, 0, 20, 70)]),
    "room starts at the static position": (
        "padding-left: 60px; line-height: 20px", [("position: absolute", "1 1 1 1 1 1")],
        [(60, 0, 40, 40)]),
    "sticky": (
        "overflow: hidden", ["position: sticky; top: 15px; height: 10px"],
        [(0, 15, 100, 10)]),
}  # fmt: skip

# Then the parent's client size and scroll range.
SCROLLERS = {
    "one bar brings the other": (
        "overflow: auto", ["width: 90px; height: 120px"],
        (85, 85), (0, 0, 5, 35)),
    "margins and end padding count": (
        "overflow: hidden; padding: 5px", ["height: 100px; margin: 3px"],
        (100, 100), (0, 0, 0, 16)),
    "reversed content scrolls back": (
        "overflow: hidden; flex-direction: column-reverse", ["height: 130px"],
        (100, 100), (0, -30, 0, 0)),
    "an item with no width counts": (
        "overflow: hidden", ["height: 130px; margin-left: auto"],
        (100, 100), (0, 0, 0, 30)),
    "a negative margin takes back only its item": (
        "overflow: hidden", ["margin-bottom: auto", "margin-bottom: -3px"],
        (100, 100), (0, 0, 0, 3)),
    "edges snap and not their distance": (
        "overflow: hidden; height: 99.75px", ["height: 102.25px"],
        (100, 100), (0, 0, 0, 2)),
    "no height has nothing to scroll": (
        "overflow: hidden; height: 0", ["width: 130px"],
        (100, 0), (0, 0, 0, 0)),
    "no area has no bars": (
        "overflow: auto; width: 0; height: auto", ["position: absolute; width: 20px; height: 10px"],
        (0, 0), (0, 0, 20, 10)),
    "an auto height holds its bar": (
        "overflow: auto; height: auto", ["width: 130px; height: 50px"],
        (100, 50), (0, 0, 30, 0)),
    "bars outlast the height that they add": (
        "overflow: auto; height: auto", ["width: 90px; height: 64px; margin-bottom: -10px"],
        (85, 54), (0, 0, 5, 10)),
    "a font overflows a low line": (  # Firefox's; Chromium rounds the descent down
        "overflow: hidden; height: auto; line-height: 1", [("font-size: 14px", "a")],
        (100, 14), (0, 0, 0, 2)),
}  # fmt: skip


def laid_out(style, children, image=None):
    parent = Frame("parent", f"width: 100px; height: 100px; {style}")
    for child in children:
        parent.append(Frame(style=child, image=image) if isinstance(child, str) else Frame(None, *child))
    page(parent, size=(300, 200), style="overflow: visible", scrollbar=15)
    return parent


@pytest.mark.parametrize("rule", [*FLEX, *IMAGES])
def test_flex_layout(rule):
    style, children, expected, size = (FLEX | IMAGES)[rule]
    parent = laid_out(style, children, WIDE_IMAGE if rule in IMAGES else None)
    assert rects(parent.children) == expected
    assert size in (None, rects([parent])[0][2:])


@pytest.mark.parametrize("rule", POSITIONS)
def test_positioning(rule):
    style, children, expected = POSITIONS[rule]
    assert rects(laid_out(style, children).children) == expected


@pytest.mark.parametrize("rule", SCROLLERS)
def test_scrolling(rule):
    style, children, client_size, scroll_range = SCROLLERS[rule]
    parent = laid_out(style, children)
    assert (parent.client_size, parent.scroll_range) == (client_size, scroll_range)


def test_wrapped_text_overflows_by_all_of_its_room():
    text = Frame(style="flex-wrap: wrap-reverse; align-content: start; height: 30px; line-height: 20px", text="1 " * 12)
    text.append(Frame(style="width: 40px; height: 30px"))
    assert page(Frame("parent", "width: 100px", children=[text]))["parent"].scroll_size == (140, 40)


@pytest.mark.parametrize(
    ("frame", "edit", "width"),
    [("parent", "height: 30px", 60), ("image", "height: 50%", 100), ("image", "height: 40px", 80)],
)
def test_a_width_that_follows_a_height_follows_edits(frame, edit, width):
    wrapper = Frame(style="height: 100%", children=[Frame("image", "height: 100%", image=WIDE_IMAGE)])
    scene = page(Frame("parent", "height: 100px; align-self: start", children=[wrapper]), size=(300, 200))
    assert scene["parent"].bounding_rect.width == 200
    scene[frame].set_style(edit)
    assert scene["parent"].bounding_rect.width == width


def test_an_item_with_only_a_flex_shrink_shrinks_with_a_parent_that_was_measured_taller():
    item = Frame(style="flex-shrink: 1", children=[Frame(style="height: 80px")])
    parent = Frame(style="flex-shrink: 1", children=[item])
    page(parent, size=(100, 50))
    assert item.bounding_rect.height == 50

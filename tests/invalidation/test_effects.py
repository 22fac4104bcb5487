"""Faults that other engines have shipped, each with its exact damage."""

import numpy as np
import pytest

from compositor import Frame
from tests.painting import assert_damage, assert_same_pixels, box, inked_box, mask_of, page, repaint, shown


def changed(screen, id, style):
    screen.scene[id].set_style(style)
    return repaint(screen)


def test_only_the_shadow_changes():
    screen = shown(page(box("a", 30, 30, 20, 20, "background: red; box-shadow: 0 0 4px blue")))
    ring = (24, 24, 32, 6), (24, 50, 32, 6), (24, 30, 6, 20), (50, 30, 6, 20)
    assert_damage(changed(screen, "a", "box-shadow: 0 0 4px green"), *ring)


def test_only_the_roots_colour_changes():
    screen = shown(page(box("a", 30, 30, 20, 20, "background: #f008")))
    assert_damage(changed(screen, "root", "background: blue"), (0, 0, 100, 100))


@pytest.mark.parametrize(
    ("transform", "place"),
    [
        ("translate(40px, 50px)", (50, 60, 20, 10)),
        ("translateY(40px) scale(2)", (0, 45, 40, 20)),
        ("translateY(40px) rotate(90deg)", (14, 44, 12, 22)),
    ],
)
def test_only_the_transform_changes(transform, place):
    screen = shown(page(box("a", 10, 10, 20, 10, "background: red; transform: translate(0)")))
    result = changed(screen, "a", f"transform: {transform}")
    assert_damage(result, (10, 10, 20, 10), place)
    assert {cause.reason for cause in result.causes} <= {"transform", "effects", "moved"}


def test_a_translated_group_moves_without_being_rebuilt():
    dots = [box(None, 4 * n, 0, 2, 2, "background: red") for n in range(10)]
    screen = shown(page(box("group", 0, 0, 40, 2, "transform: translate(0)", children=dots)))
    screen.scene["group"].set_style("transform: translate(7.3px, 20px)")
    before = screen.scene.counters
    screen.paint()
    work = screen.scene.counters - before
    assert (work.items_built, work.items_indexed) == (0, 1)


@pytest.mark.parametrize(
    "moving", ["left: {}px", "transform: translateX({}px)", "transform: translateX({}px) rotate(30deg)"]
)
def test_a_small_circle_leaves_no_trail(moving):
    screen = shown(page(box("dot", 0, 10, 5, 5, "background: black; border-radius: 50%")))
    for tenths in range(0, 300, 3):
        assert changed(screen, "dot", moving.format(tenths / 10)).pixels_painted <= (
            30 if "rotate" not in moving else 120
        )
    assert inked_box(screen)[0] >= 28


def test_a_circle_that_snaps_to_the_next_pixel_damages_both_places():
    screen = shown(page(box("dot", 10.4, 10, 5, 5, "background: black; border-radius: 50%")))
    assert_damage(changed(screen, "dot", "left: 10.5px"), (10, 10, 6, 5))


@pytest.mark.parametrize("top", [0, 0.2, 0.4, 0.7, 1.2])
@pytest.mark.parametrize("size", [11, 13.5, 14, 17, 19])
def test_a_caret_at_a_fractional_scale_leaves_no_row_behind(top, size):
    screen = shown(page(box(None, 3.3, top, 50, 30, f"font-size: {size}px", text="", caret=0), scale=1.25))
    caret = inked_box(screen)
    assert_damage(repaint(screen, 500), caret)
    assert (screen.pixels == 255).all()


def test_a_dot_blinks_inside_a_neighbours_glow():
    glow = box(None, 30, 30, 20, 20, "background: red; box-shadow: 0 0 20px 5px #00f8")
    screen = shown(page(box("dot", 55, 40, 3, 3, "background: black"), glow))
    for visibility, items in (("hidden", 1), ("visible", 2)):
        result = changed(screen, "dot", f"visibility: {visibility}")
        assert_damage(result, (55, 40, 3, 3))
        assert result.items_painted == items


def test_a_translucent_shadow_does_not_darken():
    screen = shown(page(box(None, 30, 30, 20, 20, "box-shadow: 3px 3px 8px #0006")))
    first = screen.pixels.copy()
    for _ in range(5):
        screen.invalidate(45, 45, 15, 15)
        assert_damage(screen.paint(), (45, 45, 15, 15))
    assert_same_pixels(screen.pixels, first)


def test_only_the_overhang_of_an_italic_f_is_dirty():
    screen = shown(page(Frame("f", "position: absolute; font: italic 60px sans-serif", text="f")))
    edge = round(screen.scene["f"].bounding_rect.width) + 1
    assert (screen.pixels[:, edge:] != 255).any()
    screen.pixels[:, edge:] = 77
    screen.invalidate(edge, 0, 100, 100)
    result = repaint(screen)
    assert_damage(result, (edge, 0, 100 - edge, 100))
    assert result.items_painted == 1


@pytest.mark.parametrize("away", [30, 900])
def test_an_image_changes_in_part_while_scrolled_away(away):
    pixels = np.zeros((20, 20, 3), np.uint8)
    screen = shown(page(Frame("plot", image=pixels), Frame(style="height: 2000px")))
    screen.scene.root.scroll_to(0, away)
    repaint(screen)
    pixels[5:8, 2:4] = 200
    screen.scene["plot"].mark_changed(2, 5, 2, 3)
    assert screen.next_paint_ms() is None
    assert_damage(repaint(screen))
    screen.scene.root.scroll_to(0, 0)
    assert_damage(repaint(screen), (0, 0, 100, 100))
    assert tuple(screen.pixels[6, 3]) == (200, 200, 200, 255)


@pytest.mark.parametrize(
    ("style", "damage"),
    [
        ("", (4, 6, 2, 3)),
        ("width: 80px", (14, 22, 12, 16)),
        ("width: 80px; image-rendering: pixelated", (16, 24, 8, 12)),
        ("width: 10px", (1, 2, 3, 3)),
    ],
)
def test_a_marked_part_is_widened_by_the_filters_reach(style, damage):
    pixels = np.zeros((20, 20), np.uint8)
    screen = shown(page(Frame("plot", style, image=pixels)), 70)
    pixels[6:9, 4:6] = 255
    screen.scene["plot"].mark_changed(4, 6, 2, 3)
    assert screen.next_paint_ms() == 70
    assert_damage(repaint(screen), damage)


def frosted(*panes, dot):
    return shown(page(box("dot", *dot, 2, 2, "background: red"), *panes))


def pane(id, left):
    return box(id, left, 0, 40, 100, "backdrop-filter: blur(2px)")


@pytest.mark.parametrize(
    ("dot", "damage"),
    [((18, 50), [(18, 50, 2, 2)]), ((19, 50), [(19, 50, 1, 2), (20, 44, 7, 14)]), ((40, 50), [(34, 44, 14, 14)])],
    ids=["just outside", "just inside", "well inside"],
)
def test_a_colour_changes_near_a_backdrop_blur(dot, damage):
    assert_damage(changed(frosted(pane("glass", 20), dot=dot), "dot", "background: blue"), *damage)


def test_damage_spreads_through_one_backdrop_blur_after_another():
    result = changed(frosted(pane("first", 20), pane("second", 30), dot=(45, 50)), "dot", "background: blue")
    assert_damage(result, (33, 38, 26, 26))
    assert {(cause.frame.id, cause.spread_by and cause.spread_by.id) for cause in result.causes} == {
        ("dot", None),
        ("dot", "first"),
        ("dot", "second"),
    }


def test_a_change_above_a_backdrop_blur_does_not_spread():
    screen = frosted(pane("glass", 20), dot=(40, 50))
    changed(screen, "dot", "z-index: 1")
    assert_damage(changed(screen, "dot", "background: blue"), (40, 50, 2, 2))


def test_a_change_inside_a_blurred_frame_spreads_by_its_reach():
    screen = shown(
        page(box(None, 0, 0, 100, 100, "filter: blur(3px)", children=[box("dot", 40, 40, 2, 2, "background: red")]))
    )
    assert_damage(changed(screen, "dot", "background: blue"), (31, 31, 20, 20))


@pytest.mark.parametrize(
    ("left", "cover", "is_hidden"),
    [
        (20, "background: blue", True),
        (19, "background: blue", False),
        (20, "background: linear-gradient(red, blue)", True),
        (20, "background: #00f8", False),
        (20, "background: blue; opacity: 0.9", False),
        (20, "background: blue; border-radius: 5px", False),
        (25, "background: blue; border-radius: 5px", True),
    ],
)
def test_what_is_wholly_under_an_opaque_item_is_neither_painted_nor_damaged(left, cover, is_hidden):
    screen = shown(page(box("low", left, left, 10, 10, "background: red"), box(None, 20, 20, 50, 50, cover)))
    screen.invalidate(0, 0, 100, 100)
    assert screen.paint().items_painted == (1 if is_hidden else 2)
    assert_damage(changed(screen, "low", "background: green"), *([] if is_hidden else [(left, left, 10, 10)]))


@pytest.mark.parametrize(
    ("before", "after"),
    [("Hello worl", "Hello world"), ("12:58 am", "12:59 am"), ("one\ntwo\nthree", "one\ntwos\nthree")],
)
def test_typing_damages_only_the_glyphs_that_changed(before, after):
    screen = shown(page(Frame("field", "white-space: pre", text=before)))
    old = screen.pixels.copy()
    screen.scene["field"].text = after
    (damage,) = repaint(screen).damage
    ys, xs = np.nonzero((screen.pixels != old).any(axis=2))
    assert mask_of([damage], old.shape)[ys, xs].all()
    assert damage.width <= np.ptp(xs) + 3 <= 12
    assert damage.height <= np.ptp(ys) + 3


def test_a_transform_under_an_opaque_item_damages_nothing():
    turning = box("low", 40, 40, 10, 10, "background: red; transform: rotate(10deg)")
    screen = shown(page(turning, box(None, 20, 20, 50, 50, "background: blue")))
    assert_damage(changed(screen, "low", "transform: rotate(50deg)"))


@pytest.mark.parametrize("between", ["", "overflow: hidden"])
def test_a_frame_goes_edge_on_and_back_by_its_ancestors_skew(between):
    child = box(None, 5, 5, 20, 3, "background: red; transform: skewX(84deg)")
    parent = box(
        "parent",
        100,
        40,
        30,
        12,
        "transform: skewX(81deg)",
        children=[box(None, 0, 0, 30, 12, between, children=[child])],
    )
    screen = shown(page(parent, size=(300, 100)))
    for degrees, shows in [(81.5, False), (81, True)]:
        changed(screen, "parent", f"transform: skewX({degrees}deg)")
        assert (screen.pixels != 255).any() == shows

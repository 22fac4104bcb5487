"""Filters, clip paths and masks, in motion."""

import pytest

from compositor.public.scene import rebuilt
from tests.painting import assert_same_pixels, box, page, repaint, shown

BASE = "background: conic-gradient(red, blue); mask: radial-gradient(#000, #0008) 0 0 / 20px 20px"


def card(style, **settings):
    return page(box("a", 0, 0, 40, 40, f"{BASE}; {style}", text="Hi"), style="background: gold", **settings)


@pytest.mark.parametrize(
    ("name", "start", "middle", "end"),
    [
        ("filter", "none", "hue-rotate(90deg) brightness(2)", "hue-rotate(180deg) brightness(3)"),
        ("backdrop-filter", "invert(1)", "invert(0.5) blur(2px)", "invert(0) blur(4px)"),
        ("clip-path", "inset(0)", "inset(2px 4px 6px 8px round 5px)", "inset(4px 8px 12px 16px round 10px)"),
        ("clip-path", "xywh(0 0 20px 20px)", "inset(0 10px 10px 0)", "rect(auto auto auto auto)"),
        ("clip-path", "circle(0 at 0 0)", "circle(25% at 10px 10px)", "circle(50% at 20px 20px)"),
        ("clip-path", "ellipse(4px closest-side)", "ellipse(8px closest-side)", "ellipse(12px closest-side)"),
        ("clip-path", *(f"polygon(evenodd, 0 0, {x}px 0, 0 100%) content-box" for x in (10, 20, 30))),
        ("clip-path", *(f"path('M0 0H{x}a9 9 0 0 1 0 18z')" for x in (10, 20, 30))),
        ("mask-position", "0 0", "5px 3px", "10px 6px"),
        ("mask-size", "10px 10px", "20px 15px", "30px 20px"),
        ("-webkit-text-fill-color", "currentcolor", "#008000", "#00ff00"),
    ],
)
def test_half_way_is_the_value_between_and_is_owed_to_that_property(name, start, middle, end):
    screen = shown(card(f"{name}: {start}; transition: {name} 1s linear"))
    scene = screen.scene
    scene["a"].set_style(f"{name}: {end}")
    repaint(screen, 100)
    result = repaint(screen, 500)
    assert_same_pixels(screen.pixels, shown(card(f"{name}: {middle}")).pixels)
    assert {each.removesuffix("-x").removesuffix("-y") for cause in result.causes for each in cause.properties} == {
        name
    }
    scene.time_ms = 500
    scene["a"].set_style(f"{name}: {start}")  # it goes back from the middle, which a saved copy must spell
    assert_same_pixels(shown(rebuilt(scene), 500).pixels, screen.pixels)


@pytest.mark.parametrize(
    ("name", "start", "end"),
    [
        ("filter", "sepia()", "invert()"),
        ("clip-path", "none", "circle(9px)"),
        ("clip-path", "circle(9px)", "ellipse(9px 20px)"),
        ("clip-path", "circle(9px)", "circle(farthest-side)"),
        ("clip-path", "inset(0)", "inset(9px) padding-box"),
        ("clip-path", "polygon(0 0, 9px 0, 0 9px)", "polygon(0 0, 30px 0, 30px 30px, 0 9px)"),
    ],
)
def test_what_does_not_match_flips_half_way(name, start, end):
    screen = shown(
        card("animation: k 1s linear", keyframes={"k": f"from {{ {name}: {start} }} to {{ {name}: {end} }}"})
    )
    assert screen.next_paint_ms() == pytest.approx(500)
    repaint(screen, 501)
    assert_same_pixels(screen.pixels, shown(card(f"{name}: {end}")).pixels)


def test_an_overshoot_is_clamped():
    screen = shown(card("transition: filter 1s linear(0, 3)"))
    screen.scene["a"].set_style(filter="invert() brightness(0.5)")
    repaint(screen, 900)
    assert_same_pixels(screen.pixels, shown(card("filter: invert() brightness(0)")).pixels)

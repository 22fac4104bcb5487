"""Clip paths, masks and text-clipped backgrounds: what shows, what is hit, and exactly what is damaged."""

import numpy as np
import pytest

from compositor import Frame, SceneError
from tests.painting import assert_art, assert_damage, assert_same_pixels, box, page, repaint, shown

LEFT, TOP = "linear-gradient(90deg, #000 50%, #0000 0)", "linear-gradient(#000 50%, #0000 0)"
TWICE_ROUND = "0 0, 4px 0, 4px 4px, 0 4px, 0 0, 1px 1px, 3px 1px, 3px 3px, 1px 3px, 1px 1px"


@pytest.mark.parametrize(
    ("style", "art"),
    [
        ("clip-path: inset(1px 0 0 50%)", ".... ..rr ..rr ..rr"),
        ("clip-path: rect(auto 3px 50% 1px)", ".rr. .rr. .... ...."),
        ("clip-path: xywh(1px 25% 1px 50%)", ".... .r.. .r.. ...."),
        ("clip-path: inset(60%)", ".... .... .... ...."),
        ("clip-path: content-box; padding: 1px", ".... .rr. .rr. ...."),
        ("clip-path: margin-box; margin-right: -1px", "rrr. rrr. rrr. rrr."),
        (f"clip-path: polygon({TWICE_ROUND})", "rrrr rrrr rrrr rrrr"),
        (f"-webkit-clip-path: polygon(evenodd, {TWICE_ROUND})", "rrrr r..r r..r rrrr"),
        ("clip-path: path('m0 0h2v1H0zm2 2 2 0 0 2-2 0')", "rr.. .... ..rr ..rr"),
        (f"mask: {LEFT}, {TOP}", "rrrr rrrr rr.. rr.."),
        (f"mask: {LEFT} subtract, {TOP}", ".... .... rr.. rr.."),
        (f"mask: {LEFT} intersect, {TOP}", "rr.. rr.. .... ...."),
        (f"-webkit-mask: {LEFT}, {TOP}; -webkit-mask-composite: xor", "..rr ..rr rr.. rr.."),
        (f"mask: {LEFT} destination-out, {TOP}", "..rr ..rr .... ...."),
        (f"mask: {LEFT} intersect, none", ".... .... .... ...."),
        (f"mask: {LEFT} 1px 0 / 2px 2px repeat-x", ".r.r .r.r .... ...."),
        ("mask: linear-gradient(white 50%, black 0) luminance", "rrrr rrrr .... ...."),
        (f"mask: {TOP} content-box; padding: 1px", ".... .rr. .... ...."),
        (f"mask: {TOP} no-clip; width: 2px; outline: 2px solid blue", "rrbb rrbb .... ...."),
        (f"mask: {TOP}; clip-path: inset(1px); transform: scale(-1)", ".... .... .rr. ...."),
        ("filter: drop-shadow(2px 0 blue); width: 2px; clip-path: inset(0 -1px 50% 0)", "rrb. rrb. .... ...."),
        (f"background: none; backdrop-filter: invert(); mask: {TOP}; clip-path: inset(0 1px)", ".##. .##. .... ...."),
    ],
)
def test_what_shows(style, art):
    assert_art(shown(page(box("a", 0, 0, 4, 4, f"background: red; {style}"), size=(4, 4))), art)


@pytest.mark.parametrize(
    ("shape", "area"),
    [
        ("circle(30px)", 900 * np.pi),
        ("ellipse(closest-side 10% at 20px 50px)", 200 * np.pi),
        ("polygon(0 0, 77.7px 0, 9px 50px)", 77.7 * 25),
        ("path('M10 50a30 30 0 0 1 60 0')", 450 * np.pi),
        ("path('M50 20A30 30 0 1 0 80 50H50')", 675 * np.pi),
        ("path('M0 50Q20 10 40 50T80 50')", 2 * 40 * 20 * 2 / 3),
        ("path('M0 0C0 50 50 50 50 0')", 1500),
    ],
)
@pytest.mark.parametrize("scale", [1, 2.5])
def test_a_curve_covers_its_area(shape, area, scale):
    screen = shown(page(box("a", 0, 0, 100, 100, f"background: black; clip-path: {shape}"), scale=scale))
    assert (255 - screen.pixels[..., 0]).sum() / 255 / scale**2 == pytest.approx(area, rel=0.002)


def holder(style, child_style=""):
    child = box("child", 10, 10, 60, 60, f"background: red; {child_style}")
    return shown(page(box("a", 0, 0, 80, 80, style, children=[child])))


@pytest.mark.parametrize("position", ["absolute", "fixed"])
@pytest.mark.parametrize("style", ["clip-path: inset(0 50% 0 0)", f"mask: {LEFT} 0 0 / 40px no-repeat"])
def test_a_change_damages_nothing_outside(style, position):
    screen = holder(style, f"position: {position}")
    screen.scene["child"].set_style(background="blue")
    assert_damage(repaint(screen), (10, 10, 30, 60))
    screen.scene["child"].set_style(left=45)
    repaint(screen)
    screen.scene["child"].set_style(background="red")
    assert_damage(repaint(screen))


def test_a_new_inset_damages_the_strip_between_and_builds_no_descendant():
    screen = holder("clip-path: inset(0 50% 0 0)")
    screen.scene["a"].set_style(clip_path="inset(0 30px 0 0)")
    before = screen.scene.counters
    result = screen.paint()
    assert_damage(result, (40, 0, 10, 80))
    assert {cause.reason for cause in result.causes} == {"clip path"}
    assert (screen.scene.counters - before).items_built == 1


def test_a_moved_mask_damages_its_old_and_new_places():
    screen = holder(f"mask: {LEFT} 10px 10px / 20px 20px no-repeat")
    screen.scene["a"].set_style(mask_position="50px 50px")
    assert_damage(repaint(screen), (10, 10, 20, 20), (50, 50, 20, 20))


@pytest.mark.parametrize("style", ["mask: url(spin.gif) no-repeat", "background: url(spin.gif) no-repeat text"])
def test_an_animated_image_plays_from_when_it_is_set(assets, style):
    screen = shown(page(box("a", 0, 0, 40, 40, "background: red; color: transparent", text="WW"), base=assets))
    screen.scene.time_ms = 30
    screen.scene["a"].set_style(style)
    repaint(screen)
    assert screen.next_paint_ms() == 130
    assert 0 < repaint(screen, 130).pixels_painted <= 16 * 12


def test_what_escapes_is_clipped_even_far_from_the_box():
    fixed = Frame("fixed", "position: fixed; inset: 0; background: red")
    screen = shown(page(box("a", 0, 5000, 4, 4, "clip-path: xywh(1px -4999px 2px 2px)"), size=(4, 4)))
    screen.scene["a"].append(fixed)
    repaint(screen)
    assert_art(screen, ".... .rr. .rr. ....")


@pytest.mark.parametrize("position", ["absolute", "fixed"])
def test_a_clip_path_cuts_hits_and_a_mask_does_not(position):
    scene = holder("clip-path: circle(20px)", f"position: {position}").scene
    hits = lambda x, y: [frame.id for frame in scene.frames_at(x, y)]  # noqa: E731
    assert (hits(53, 53), hits(56, 56)) == (["child", "a", "root"], ["root"])
    scene["a"].set_style(f"clip-path: none; mask: {LEFT}")
    assert hits(56, 56) == ["child", "a", "root"]


def test_a_clip_path_cuts_ink_but_not_scrollable_overflow():
    scene = page(box("a", 0, 0, 300, 40, "box-shadow: 0 0 9px; clip-path: inset(-2px 280px 10px 5px)"))
    assert tuple(scene["a"].ink_overflow) == (5, -2, 15, 32)
    assert tuple(scene.root.scroll_size) == (300, 100)


@pytest.mark.parametrize("style", ["clip-path: inset(0)", f"mask: {LEFT} 0 0 / 200%"])
def test_each_makes_a_stacking_context(style):
    raised = box(None, 0, 0, 2, 1, style, children=[box(None, 0, 0, 2, 1, "z-index: 9; background: red")])
    assert_art(shown(page(raised, box(None, 1, 0, 1, 1, "background: blue"), size=(2, 1))), "rb")


@pytest.mark.parametrize(
    ("style", "copied"),
    [
        ("clip-path: inset(0)", 100 * 90),
        ("mask: linear-gradient(#0000, #000 10px, #000 90px, #0000)", 100 * 66),
        ("mask: linear-gradient(#0000, #000)", 0),
    ],
)
def test_a_scroll_is_copied_where_the_matte_is_even(style, copied):
    rows = [Frame(style=f"height: 7px; background: {'red' if row % 2 else 'blue'}") for row in range(99)]
    screen = shown(page(box("list", 0, 0, 100, 100, f"overflow: auto; {style}", children=rows)))
    screen.scene["list"].scroll_by(0, 10)
    assert repaint(screen).pixels_copied == copied


def heading(style, child_style=""):
    word = Frame("word", child_style, text="one")
    return shown(page(Frame("title", f"font-size: 20px; {style}", text="Top", children=[Frame(children=[word])])))


CLIPPED = "background: black; -webkit-background-clip: text; -webkit-text-fill-color: transparent"


@pytest.mark.parametrize(
    "child", ["", "position: absolute", "z-index: -1", "rotate: 20deg", "scale: 1.5", "overflow: hidden; width: 24px"]
)
def test_a_background_through_text_looks_and_is_damaged_as_that_text_would_be(child):
    clipped, plain = heading(f"height: 100px; {CLIPPED}", child), heading("height: 100px", child)
    assert_same_pixels(clipped.pixels, plain.pixels)
    for edit in (
        lambda word: setattr(word, "text", "owe"),
        lambda word: word.set_style(margin_left=9),
        lambda word: word.remove(),
    ):
        edit(clipped.scene["word"])
        edit(plain.scene["word"])
        assert_damage(repaint(clipped), *repaint(plain).damage)
        assert_same_pixels(clipped.pixels, plain.pixels)


def test_text_lends_its_shape_only_while_it_is_asked_for():
    screen = heading("background: black; color: transparent")
    for clip in ("text", "border-box"):
        screen.scene["title"].set_style(background_clip=clip)
        repaint(screen)
        assert (screen.pixels[:40] == 255).all(axis=2).any() == (clip == "text")


def test_a_backdrop_that_reaches_too_far_is_refused():
    with pytest.raises(SceneError, match="frame 'a': backdrop-filter reaches 9,000 pixels"):
        shown(page(box("a", 0, 0, 9, 9, "backdrop-filter: drop-shadow(9000px 0)")))

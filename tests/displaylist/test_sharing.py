"""Frames that look alike share their items, and that never shows."""

import random

import numpy as np
import pytest

from compositor import Frame
from compositor.displaylist import painter, sharing
from compositor.displaylist.builder import Builder
from compositor.public.scene import tree_of
from tests.depth import seeds
from tests.guarantee import scenes
from tests.painting import assert_damage, assert_same_pixels, box, page, repaint, shown

CARD = "background: linear-gradient(red, blue), green; border: 1px solid; border-radius: 4px; box-shadow: 0 1px 2px"


def items_by_frame(builder):
    builder.update()
    chunks = builder.display.under([(0, 0, 100, 100)]).chunks
    return {chunk.node.id: list(chunk.drawing.items.values()) for chunk in chunks}


def are_the_same(ours, theirs):
    return len(ours) == len(theirs) > 0 and all(a is b for a, b in zip(ours, theirs, strict=True))


def test_frames_whole_pixels_apart_share_their_items():
    places = {"first": (5, 5, 20), "alike": (40, 61, 20), "wider": (5, 30, 21), "off the grid": (40.25, 5, 20)}
    scene = page(*(box(name, x, y, width, 10, CARD) for name, (x, y, width) in places.items()))
    items = items_by_frame(Builder(tree_of(scene)))
    assert [name for name in places if are_the_same(items[name], items["first"])] == ["first", "alike"]


def test_a_frame_that_takes_no_pointer_shares_no_hit_area():
    scene = page(box("ghost", 20, 0, 9, 9, f"{CARD}; pointer-events: none"), box("solid", 0, 0, 9, 9, CARD))
    assert [scene.frame_at(x, 5).id for x in (5, 25)] == ["solid", "root"]


def test_a_move_by_whole_pixels_makes_no_item():
    screen = shown(scene := page(box("card", 5, 5, 40, 20, CARD, text="Hi", caret=1)))
    before = scene.counters
    scene["card"].set_style(left=30, top=50)
    assert repaint(screen).damage
    assert (scene.counters - before).items_built == 0


def test_a_new_colour_swaps_one_item(monkeypatch):
    scene = page(*(box(f"card{n}", 0, 25 * n, 40, 20, "background: red", text="Hi") for n in range(3)))
    builder, screen = Builder(tree_of(scene)), shown(scene)
    _, old_text = items_by_frame(builder)["card0"]
    monkeypatch.delattr(painter, "retain_text")
    for card in scene.root.children[:2]:
        card.set_style(background_color="blue")
    items = items_by_frame(builder)
    assert items["card0"][1] is old_text
    assert items["card0"][0] is items["card1"][0] is not items["card2"][0]
    assert_damage(screen.paint(), (0, 0, 40, 20), (0, 25, 40, 20))


EDITS_BESIDE_A_COLOUR = {
    "nothing": lambda card: None,
    "text": lambda card: setattr(card, "text", "Ho"),
    "caret": lambda card: setattr(card, "caret", 0),
    "image": lambda card: setattr(card, "image", np.full((40, 40, 4), 90, np.uint8)),
    "scroll": lambda card: card.scroll_to(0, 7),
    "place": lambda card: card.set_style(left=3),
    "text colour": lambda card: card.set_style(color="green"),
    "opacity": lambda card: card.set_style(opacity=0.5),
    "radius": lambda card: card.set_style(border_radius=15),
    "outline": lambda card: card.set_style(outline="2px solid"),
    "shadow": lambda card: card.set_style(box_shadow="9px 9px"),
    "fit": lambda card: card.set_style(object_fit="none"),
    "fixed background": lambda card: card.set_style(background="linear-gradient(red, #0000) fixed"),
    "child's colour": lambda card: card.children[0].set_style(background_color="black"),
    "child's blending": lambda card: card.children[0].set_style(mix_blend_mode="difference"),
    "child removed": lambda card: card.children[0].remove(),
    "parent's stacking": lambda card: card.parent.set_style(opacity=0.5),
}  # fmt: skip


@pytest.mark.parametrize("edit", EDITS_BESIDE_A_COLOUR)
@pytest.mark.parametrize(
    "style", ["", "overflow: hidden", "transform: rotate(9deg)", "z-index: 1; pointer-events: none"]
)
def test_a_new_colour_hides_no_other_change(edit, style):
    child, picture = box(None, 20, 15, 30, 60, "background: #ff0"), np.full((40, 40, 4), 200, np.uint8)
    card = box(
        "card", 10, 20, 50, 30, f"position: relative; {style}", text="Hi", caret=1, image=picture, children=[child]
    )
    screen = shown(page(Frame(style="position: static; height: 300px; background: #888", children=[card])))
    card.set_style(background_color="blue")
    EDITS_BESIDE_A_COLOUR[edit](card)
    repaint(screen)
    screen.scene.root.scroll_to(0, 9)
    repaint(screen)


def test_a_new_colour_can_widen_a_space():
    card = box("card", 10, 10, 30, 30, "transform: translateX(5px); pointer-events: none")
    screen = shown(page(card))
    card.set_style(background_color="blue")
    assert_damage(repaint(screen), (15, 10, 30, 30))


def test_a_new_colour_hides_no_fading_of_a_frame_escaped_from():
    card = box("card", 10, 10, 30, 30, "background: red")
    screen = shown(page(Frame("parent", "position: static", children=[card])))
    card.set_style(background_color="blue")
    screen.scene["parent"].set_style(opacity=0.5)
    assert_damage(repaint(screen), (10, 10, 30, 30))


def test_a_new_colour_hides_no_blending_out_of_view():
    """It makes the card a group, and so the backdrop blur in it no longer reads what lies outside."""
    blur, far = box(None, 0, 0, 40, 40, "backdrop-filter: blur(3px)"), box(None, 0, 3000, 5, 5, "position: fixed")
    card = box("card", 10, 10, 40, 40, "z-index: 1; background: #f001", children=[blur, far])
    screen = shown(page(box(None, 20, 20, 10, 10, "background: black"), card))
    card.set_style(background_color="#00f1")
    far.set_style(mix_blend_mode="multiply")
    repaint(screen)


class Forgetful(dict):
    def __setitem__(self, key, value):
        pass


SHOWS_EVERY_INPUT = (
    "background: linear-gradient(#f008, #00f8) content-box no-repeat; box-shadow: 2px 2px;"
    "border: 1px solid green; outline-color: green"
)
VARIATIONS = ["", "color: red", "padding: 3px", "padding: 10%", "border-width: 3px", "width: 25px", "margin: 0.6px"]
VARIATIONS += [
    "overflow: scroll",
    "overflow: scroll; direction: rtl",
    "image-rendering: pixelated",
    "transform: scale(1.2)",
]


@seeds(7, 20)
def test_sharing_alters_no_pixel(assets, monkeypatch, seed):
    """Frames of one style, each with a little more that its box may or may not depend on."""
    rng = random.Random(seed)
    common = "; ".join([SHOWS_EVERY_INPUT, *(scenes.declaration(rng, (scenes.PAINT,)) for _ in range(seed % 7))])
    cards = [Frame(style=f"width: 24px; height: 20px; {common}; {more}") for more in VARIATIONS]
    rng.shuffle(cards)
    rows = [box(None, 0, 0, 30, 30, children=[card]) for card in cards]
    for number, row in enumerate(rows):
        row.set_style(left=34 * (number % 4), top=34 * (number // 4))
    scene = page(*rows, size=(140, 110), base=assets, scrollbar=4)
    shared = shown(scene).pixels
    monkeypatch.setattr(sharing, "WeakValueDictionary", Forgetful)
    assert_same_pixels(shared, shown(scene).pixels)


@pytest.mark.parametrize("scale", [1.1, 1.3, 0.7, 2.1])
def test_neighbours_meet_exactly_under_a_scale(scale):
    """Many of their edges fall on half pixels, and each measures its own from its own origin."""
    bars = [Frame(style="width: 5px; height: 4px; background: #0008") for _ in range(60)]
    row = Frame(style=f"flex-direction: row; transform: scale({scale}); transform-origin: 0 0", children=bars)
    pixels = shown(page(row, size=(700, 4))).pixels[0, : int(300 * scale)]
    assert len(np.unique(pixels, axis=0)) == 1

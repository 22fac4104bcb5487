import pytest

from compositor import Compositor, Frame, Rect
from tests.painting import assert_damage, box, page, repaint, shown


def card_page(style=""):
    return page(
        box("card", 10, 20, 30, 10, f"background: red; {style}"), box("other", 60, 60, 10, 10, "background: blue")
    )


def test_the_surface_is_white_until_the_first_paint_covers_it():
    screen = Compositor(card_page())
    assert (screen.pixels == 255).all()
    result = repaint(screen)
    assert (result.damage, result.items_painted, result.pixels_painted) == ([Rect(0, 0, 100, 100)], 2, 10_000)


@pytest.mark.parametrize(
    ("change", "reason", "damage"),
    [
        ("background: green", "background", [(10, 20, 30, 10)]),
        ("left: 50px; top: 0", "moved", [(10, 20, 30, 10), (50, 0, 30, 10)]),
        ("left: 12px", "moved", [(10, 20, 2, 10), (40, 20, 2, 10)]),
        ("height: 13px", "resized", [(10, 30, 30, 3)]),
        ("border: 1px solid", "border", [(10, 20, 30, 1), (10, 29, 30, 1), (10, 20, 1, 10), (39, 20, 1, 10)]),
        ("outline: 2px solid", "outline", [(8, 18, 34, 2), (8, 30, 34, 2), (8, 18, 2, 14), (40, 18, 2, 14)]),
        ("display: none", "removed", [(10, 20, 30, 10)]),
        ("visibility: hidden", "removed", [(10, 20, 30, 10)]),
        ("opacity: 0.5", "effects", [(10, 20, 30, 10)]),
        ("z-index: 3", "restacked", [(10, 20, 30, 10)]),
    ],
)
def test_damage_is_exact_and_says_why(change, reason, damage):
    screen = shown(card_page())
    screen.scene["card"].set_style(change)
    result = repaint(screen)
    assert_damage(result, *damage)
    assert {(cause.frame.id, cause.reason) for cause in result.causes} == {("card", reason)}
    assert result.items_painted <= 2


@pytest.mark.parametrize(
    "edit",
    [
        lambda card: card.set_style("background: red"),
        lambda card: card.set_style("background-color: #f00; left: calc(4px + 6px)"),
        lambda card: card.set_style(left=10.2),
        lambda card: card.set_style(color="blue"),
        lambda card: (card.set_style(left=70), card.bounding_rect, card.set_style(left=10)),
        lambda card: setattr(card, "text", None),
        lambda card: card.scroll_to(0, 50),
        lambda card: card.parent.insert(0, card),
        lambda card: card.append(Frame(style="height: 5px")),
    ],
)
def test_an_edit_that_changes_no_item_damages_nothing(edit):
    screen = shown(card_page())
    edit(screen.scene["card"])
    assert not repaint(screen).damage


def test_invalidate_repaints_only_the_items_under_it():
    screen = shown(
        page(*(box(None, x, y, 4, 4, "background: red") for x in range(0, 100, 5) for y in range(0, 100, 5)))
    )
    before = screen.scene.counters
    screen.invalidate(9, 10, 6, 4)  # its edges touch two more
    result = repaint(screen)
    assert (result.damage, result.items_painted) == ([Rect(9, 10, 6, 4)], 1)
    assert (screen.scene.counters - before).items_visited == 2  # and the root, which has nothing to paint


def test_invalidate_is_cut_to_the_surface():
    screen = shown(card_page())
    screen.invalidate(-5, 90.5, 10, float("inf"))
    screen.invalidate(200, 0, 5, 5)
    assert repaint(screen).damage == [Rect(0, 90, 5, 10)]


def test_two_compositors_follow_one_scene_each_at_its_own_pace():
    scene = card_page()
    eager, lazy = shown(scene), shown(scene)
    for left in (50, 60):
        scene["card"].set_style(left=left)
        repaint(eager)
    assert_damage(repaint(lazy), (10, 20, 30, 10), (60, 20, 30, 10))


def test_only_frames_near_the_viewport_get_items():
    scene = page(*(Frame(style="height: 10px; background: red") for _ in range(5000)))
    shown(scene)
    assert scene.counters.items_built < 50


def test_a_leaf_that_keeps_its_size_measures_no_other():
    scene = page(*(Frame(f"row{n}", text="old") for n in range(2000)), scrollbar=15)
    screen, before = shown(scene), scene.counters
    scene["row2"].text = "new"
    assert repaint(screen).damage
    work = scene.counters - before
    # The row is measured with the scrollbar and without, and the root once.
    assert (work.flow_visits, work.frames_laid_out, work.items_built) == (3, 3, 1)


def test_an_endless_rect_invalidates_everything():
    screen, endless = shown(page()), float("inf")
    screen.invalidate(-endless, -endless, endless, endless)
    assert_damage(repaint(screen), (0, 0, 100, 100))

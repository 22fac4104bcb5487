"""Damage names the animated frame and its property."""

import pytest

from compositor import Frame
from tests.painting import assert_damage, page, repaint, shown


def causes(result):
    return {(cause.frame.id, cause.reason, cause.properties) for cause in result.causes}


def card(keyframes):
    label = Frame("label", "height: 20px", text="Hi")
    animated = Frame("card", "width: 40px; height: 20px; background: teal; animation: k 1s linear", children=[label])
    return shown(page(animated, Frame("next", "height: 10px; background: navy"), keyframes={"k": keyframes}), 100)


@pytest.mark.parametrize(
    ("name", "value"),
    [("opacity", "0"), ("rotate", "90deg"), ("translate", "50px"), ("color", "red"), ("height", "70px")],
)
def test_what_it_carries_or_pushes_is_owed_to_it(name, value):
    assert causes(repaint(card(f"to {{ {name}: {value} }}"), 500)) == {("card", f"animated {name}", (name,))}


def test_a_shorthand_is_named_by_what_it_changes():
    result = repaint(card("to { background: red }"), 500)
    assert causes(result) == {("card", "animated background-color", ("background-color",))}
    assert_damage(result, (0, 0, 40, 20))


def test_an_edit_in_the_same_paint_keeps_its_own_reason():
    screen = card("to { opacity: 0 }")
    screen.scene["next"].set_style(background_color="red")
    assert causes(repaint(screen, 500)) == {("card", "animated opacity", ("opacity",)), ("next", "background", ())}


@pytest.mark.parametrize("children", [0, 60])
@pytest.mark.parametrize("motion", ["rotate: 90deg", "translate: 30px"])
def test_motion_at_no_opacity_damages_nothing(motion, children):
    rows = [Frame(style="height: 1px; background: blue") for _ in range(children)]
    ghost = Frame(style="width: 20px; min-height: 20px; background: red; opacity: 0; animation: k 1s", children=rows)
    screen = shown(page(ghost, keyframes={"k": f"to {{ {motion} }}"}))
    assert [repaint(screen, time).damage for time in (100, 200, 300)] == [[], [], []]

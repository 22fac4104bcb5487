import pytest

from compositor import Frame, Scene
from compositor.style.declarations import parse, serialize
from compositor.style.merging import without
from tests.style.cascading import style

SAME = [  # logical, then physical in left-to-right and in right-to-left text
    ("margin-inline: 1px 2px", "margin: 0 2px 0 1px", "margin: 0 1px 0 2px"),
    ("padding-block: 1px 2px", "padding: 1px 0 2px", "padding: 1px 0 2px"),
    ("inset-inline-end: 5%", "right: 5%", "left: 5%"),
    ("margin-inline-start: 1px; margin-left: 2px", "margin-left: 2px", "margin: 0 1px 0 2px"),
    ("margin: 2px; margin-inline-start: 1px", "margin: 2px 2px 2px 1px", "margin: 2px 1px 2px 2px"),
    ("margin-inline-start: 1px !important; margin: 0", "margin-left: 1px", "margin-right: 1px"),
    ("border-inline-start: 2px solid red", "border-left: 2px solid red", "border-right: 2px solid red"),
    ("border-block: solid; border-block-width: 1px 0", *["border-top: 1px solid; border-bottom: 0 solid"] * 2),
    ("border-end-start-radius: 1px 2px", "border-bottom-left-radius: 1px 2px", "border-bottom-right-radius: 1px 2px"),
    ("inline-size: 5px; max-block-size: 6px", *["width: 5px; max-height: 6px"] * 2),
]


@pytest.mark.parametrize(("logical", "ltr", "rtl"), SAME)
def test_a_side_follows_the_frames_own_direction(logical, ltr, rtl):
    assert style("direction: rtl", f"{logical}; direction: ltr") == style("", ltr)
    assert style("direction: rtl", logical) == style("direction: rtl", rtl)


def test_inherit_takes_the_parents_physical_side_as_browsers_do():
    assert style("margin: 0 1px 0 2px", "direction: rtl; margin-inline-start: inherit").box.margin == (0, 0, 60, 0)


@pytest.mark.parametrize("direction", ["direction: ltr", "direction: rtl"])
@pytest.mark.parametrize(
    ("css", "name", "same_as"),
    [
        ("margin-top: 1px; margin-block-start: 2px", "margin-block-start", "margin-top: 1px"),
        ("margin: 5px; margin-inline: 1px 2px", "margin_inline_start", "margin: 5px; margin-inline-end: 2px"),
        ("margin: 5px; margin-inline: 1px", "margin-left", "margin-block: 5px; margin-inline: 1px"),
        ("margin-inline: 1px; margin: 5px", "margin-left", "margin: 5px 5px 5px 1px"),
        ("padding-inline: 1px 2px", "padding-inline-end", "padding-inline-start: 1px"),
        ("border: solid red; border-inline: 1px dotted", "border-inline-color", "border-inline: 1px dotted; "
         "border-block: solid; border-color: red"),
    ],
)  # fmt: skip
def test_unsetting_uncovers_the_twin(direction, css, name, same_as):
    assert style(direction, serialize(without(parse(css), name))) == style(direction, same_as)


def box_in(direction, css, **settings):
    frame = Frame(style=f"position: absolute; width: 10px; height: 10px; {css}")
    return Scene(Frame(style=f"direction: {direction}", children=[frame]), 100, 100, **settings), frame


def test_a_move_and_a_change_of_direction():
    scene, frame = box_in("rtl", "inset-inline-start: 0")
    assert frame.bounding_rect.x == 90
    frame.set_style(inset_inline_start=20)
    assert frame.bounding_rect.x == 70
    scene.root.set_style(direction="ltr")
    assert frame.bounding_rect.x == 20


@pytest.mark.parametrize(("direction", "x"), [("ltr", 20), ("rtl", 70)])
def test_transitions_and_keyframes_move_the_right_side(direction, x):
    scene, frame = box_in(direction, "inset-inline-start: 0; transition: inset-inline-start 1s linear")
    frame.set_style(inset_inline_start=40)
    scene.time_ms = 500
    assert frame.bounding_rect.x == x
    keyframes = {"k": "to { inset-inline-start: 40px; direction: rtl }"}
    scene, frame = box_in(direction, "inset-inline-start: 0; animation: k 1s linear", keyframes=keyframes)
    scene.time_ms = 500
    assert frame.bounding_rect.x == x

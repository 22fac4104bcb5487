"""One error lists all that is refused, and what cannot change a pixel is not refused."""

import pytest

from compositor import Frame, Scene, StyleError
from tests.painting import assert_damage, box, page, repaint, shown


def lines_of_error(action):
    with pytest.raises(StyleError) as caught:
        action()
    return [line.strip() for line in str(caught.value).split("\n")]


def test_a_style_lists_all_its_faults():
    assert lines_of_error(lambda: Frame("a", "float: left; color: red; colour: red; width: -1px")) == [
        "frame 'a': the CSS has 3 faults:",
        "the CSS property 'float' is not supported",
        "unknown property 'colour'; did you mean 'color'?",
        "width: '-1px' must not be negative",
    ]


def test_a_scene_lists_those_of_every_frame_span_step_and_keyframe():
    rows = [{"style": "float: left"} for _ in range(500)]
    data = {
        "width": 9,
        "height": 9,
        "root": {"id": "r", "children": [*rows, {"id": "p", "text": ["a", {"text": "b", "style": "zoom: 2"}]}, 7]},
        "timeline": [{"at": 0, "frame": "p", "style": "order: 1", "add": {"style": "clear: both"}}],
        "keyframes": {"k": "from { zoom: 1; order: 2 } to { clip: auto }"},
    }
    places = [line.partition(": the CSS property")[0] for line in lines_of_error(lambda: Scene.from_dict(data))[1:]]
    assert places == [
        "frame 'r/0', frame 'r/1', frame 'r/2' and 497 more",
        "frame 'p' text[1]",
        "timeline[0] frame 'p'",
        "timeline[0] frame 'p/(added)'",
        "keyframes 'k': at 'from'",
        "keyframes 'k': at 'from'",
        "keyframes 'k': at 'to'",
    ]


def test_the_list_is_capped():
    lines = lines_of_error(lambda: Frame(style=";".join(f"width: {n}" for n in range(1, 999))))
    assert (len(lines), lines[0]) == (41, "frame '(no id)': the CSS has more than 40 faults:")


def test_what_cannot_change_a_pixel_is_checked_and_kept():
    css = "cursor: pointer; -webkit-user-select: none; will-change: transform, opacity; -webkit-box-orient: vertical"
    scene = page(box("a", 0, 0, 9, 9, "background: red"))
    screen = shown(scene)
    scene["a"].set_style(f"cursor: text; {css}")
    assert_damage(repaint(screen))
    assert Scene.from_dict(scene.to_dict())["a"].style.endswith(f"background: red; {css}")
    scene["a"].set_style(cursor=None)
    assert "cursor" not in scene["a"].style
    assert len(lines_of_error(lambda: Frame(style="cursor: pointr; -webkit-box-orient: horizontal"))) == 3

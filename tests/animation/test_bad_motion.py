import re

import pytest

from compositor import AssetError, CompositorError, Frame, Scene, StyleError
from compositor.output.dump import dump
from tests.painting import page, repaint, shown


@pytest.mark.parametrize(
    ("css", "message"),
    [
        ("animation: spn 1s", "no keyframes named 'spn'; did you mean 'spin'"),
        ("animation-name: spin, Spin", "no keyframes named 'Spin'"),
        ("animation: spin 1s ease-inn", "unexpected 'ease-inn'; did you mean 'ease-in'"),
        ("animation: spin -1s", "'-1s' must not be negative"),
        ("animation: spin 1s -2", "'-2' must not be negative"),
        ("transition: opacity 300", "a time needs a unit"),
        ("transition: opactiy 1s", "unknown property 'opactiy'; did you mean 'opacity'"),
        ("transition: none, color 1s", "'none' cannot be part of a list"),
        ("transition-duration: 3px", "expected a time"),
        ("transition: all 1s cubic-bezier(2, 0, 0, 1)", "are from 0 to 1"),
        ("transition: all 1s cubic-bezier(0, 0, 1)", "takes four numbers"),
        ("transition: all 1s steps(0)", "a count of at least 1"),
        ("transition: all 1s steps(1, jump-none)", "a count of at least 2"),
        ("transition: all 1s steps(2.5)", "a whole number"),
        ("transition: all 1s linear(1)", "at least two points"),
        ("transition-behavior: allow-discrete", "is not supported"),
        ("rotate: x 40deg", "only a turn in the plane"),
    ],
)
def test_a_bad_declaration_names_its_frame_and_changes_nothing(css, message):
    screen = shown(page(Frame("a", "height: 9px; background: red"), keyframes={"spin": "to { rotate: 1turn }"}))
    before = screen.scene.to_dict()
    with pytest.raises(StyleError, match=f"frame 'a': .*{re.escape(message)}"):
        screen.scene["a"].set_style(f"height: 20px; {css}")
    with pytest.raises(StyleError, match=f"frame 'b': .*{re.escape(message)}"):
        screen.scene.root.append(Frame("b", css))
    assert (screen.scene.to_dict(), repaint(screen).damage) == (before, [])


@pytest.mark.parametrize(
    ("css", "message"),
    [
        ("@keyframes k { to { opacity: 0 } }", "leave out '@keyframes'"),
        ("opacity: 0", "expected offsets"),
        ("50 { opacity: 0 }", "an offset is"),
        ("120% { opacity: 0 }", "an offset is"),
        ("0% 50% { opacity: 0 }", "with commas between"),
        ("{ opacity: 0 }", "with commas between"),
        ("to { opactiy: 0 }", "at 'to': unknown property 'opactiy'"),
        ("to { background: url(missing.png) }", "missing.png"),
        pytest.param("to { width: " + "(" * 5000 + " }", "nest", id="deep"),
        pytest.param("0% {}" * 5000, "the limit is 4,096", id="many"),
        ({"to": "opacity: 0"}, "must be a string"),
    ],
)
def test_bad_keyframes_are_named(css, message):
    with pytest.raises(CompositorError, match=f"keyframes 'k'.*{re.escape(message)}"):
        Scene(Frame(), 9, 9, keyframes={"k": css})
    scene = page(Frame(style="animation: k 1s"), keyframes={"k": "to { color: red }"})
    with pytest.raises(CompositorError, match=f"keyframes 'k'.*{re.escape(message)}"):
        scene.define_keyframes("k", css)
    assert scene.keyframes == {"k": "to { color: red }"}


def test_keyframes_cannot_reach_outside_a_confined_folder(assets, tmp_path):
    keyframes = {"k": f'to {{ background: url("{(assets / "still.png").as_posix()}") }}'}
    with pytest.raises(AssetError, match="lies outside"):
        Scene(Frame(), 9, 9, keyframes=keyframes, base=tmp_path, confine=True)


@pytest.mark.parametrize(
    ("animation", "time", "left"),
    [
        ("0s both", 0, 100),
        ("0s 1s both", 999, 0),
        ("1s linear 1000000000", 999_999_999_250, 25),
        ("1s linear 1000000000 alternate forwards", 1e15, 0),
        ("1s linear infinite", 1e15 - 500, 50),
        ("1s linear infinite backwards", -1e15, 0),
        ("1e-300s infinite both", 5, 100),
        ("1e300s linear -1e300s forwards", 5, 100),
    ],
)
def test_extreme_times_have_a_quick_right_answer(animation, time, left):
    frame = Frame(style=f"left: 7px; height: 5px; background: red; animation: k {animation}")
    screen = shown(page(frame, keyframes={"k": "from { left: 0 } to { left: 100px }"}))
    repaint(screen, time)
    due = screen.next_paint_ms()
    assert frame.bounding_rect.x == left
    assert due is None or due > time


@pytest.mark.parametrize("keyframes", ["to { transform: skewX(90deg) }", "to { scale: 1e6 }"])
def test_a_vast_keyframe_does_not_enlarge_the_frame_ahead_of_need(keyframes):
    overflowing = Frame(style="width: 50px; height: 50px; background: linear-gradient(red, blue)")
    frame = Frame(style="width: 0; height: 0; animation: k 1s step-end", children=[overflowing])
    (item,) = (line for line in dump(page(frame, keyframes={"k": keyframes})).splitlines() if "gradient" in line)
    assert max(map(int, re.search(r"(\d+)x(\d+)", item).groups())) == 8 * 50

"""No short keyframes or spans can take unbounded time or memory."""

import re

import pytest

from compositor import CompositorError, Frame, Scene, SceneError, Span, StyleError, StyleWarning
from compositor.frames import admission
from compositor.profiling import simulate
from compositor.style import easing, substitution
from tests.painting import page, repaint, shown

PADDED = " " * 100_000


def offsets(count, start=0, step=1):
    return ",".join(f"{100 * number / count:.3f}%" for number in range(start, count, step))


def polygon(points):
    return f"polygon({','.join(['0 0'] * points)})"


def minimums(count):
    return f"calc({' + '.join(['min(1%, 1px)'] * count)})"


def third_of_the_limit(left):
    """It is 4,200 characters long, and comes to over 333,333."""
    return f"{offsets(100)} {{ left: {left}px; will-change: {'a' * 3400} }}"


@pytest.mark.parametrize(
    ("css", "message"),
    [
        (PADDED * 10 + "to {}", "1,000,005 characters, and the limit is 1,000,000"),
        (f"{offsets(4097)} {{}}", "there are 4,097, and the limit is 4,096"),
        (f"{offsets(1000)} {{ clip-path: {polygon(200)} }}", "written out for each offset, the keyframes come to 1,0"),
        (f"to {{ width: {minimums(257)} }}", "at most 256 of min(), max() and clamp() in one sum"),
        (f"to {{ clip-path: xywh({minimums(129)} 0 {minimums(128)} 0) }}", "at most 256 of min(), max() and clamp()"),
    ],
    ids=["length", "offsets", "offsets by length", "sum", "sum of sums"],
)
def test_keyframes_past_a_limit_are_refused(css, message):
    with pytest.raises(StyleError, match=f"keyframes 'k': .*{re.escape(message)}"):
        page(keyframes={"k": css})


def test_a_scene_holds_only_so_many_names_of_keyframes(monkeypatch):
    monkeypatch.setattr(admission, "MAX_KEYFRAMES_NAMES", 2)
    scene = page(keyframes={"a": "", "b" * 1000: ""})
    scene.define_keyframes("a", "to {}")
    with pytest.raises(SceneError, match=r"keyframes 'c': .* limit of 2 sets"):
        scene.define_keyframes("c", "")
    with pytest.raises(SceneError, match=r"keyframes 'b{57}\.\.\.': the name has 1,001 characters"):
        page(keyframes={"b" * 1001: ""})
    assert len(scene.keyframes) == 2


def test_one_frame_plays_only_so_much():
    frame = Frame("a", "animation: k 1s, k 2s")
    scene = page(frame, keyframes={"k": third_of_the_limit(1), "small": ""})
    message = r"frame 'a': .*the limit for one frame is 1,000,000"
    with pytest.raises(StyleError, match=message):
        frame.set_style("animation: k 1s, k 2s, k 3s")
    with pytest.raises(StyleError, match=message):
        Scene(Frame("a", "animation-name: k, k, k"), 9, 9, keyframes=scene.keyframes)
    with pytest.raises(StyleError, match="at most 256 animations"):
        frame.set_style(animation_name=", ".join(["small"] * 257))
    with pytest.raises(StyleError, match=message):
        page(Frame("a", f"animation: k 1s; will-change: {'a' * 100_000}"), keyframes={"k": "to {}" * 160})
    frame.set_style("animation: k 1s, k 2s, small 3s")
    before = scene.to_dict()
    with pytest.raises(StyleError, match=f"keyframes 'small': in {message}"):
        scene.define_keyframes("small", third_of_the_limit(2))
    assert (scene.to_dict(), frame.bounding_rect.x) == (before, 1)


@pytest.mark.parametrize(
    ("style", "css", "smaller"),
    [
        ("--v: k, k, k; animation-name: var(--v)", third_of_the_limit(5), "k"),
        (f"--v: {polygon(500)}", f"{offsets(500)} {{ left: 5px; clip-path: var(--v) }}", "none"),
    ],
    ids=["names", "values"],
)
def test_too_much_by_way_of_a_variable_is_warned_of_and_does_not_play(style, css, smaller):
    frame = Frame("a", f"animation: k 1s; {style}")
    with pytest.warns(StyleWarning, match="frame 'a': no animation plays: .* limit for one frame"):
        screen = shown(page(frame, keyframes={"k": css}))
    assert (frame.bounding_rect.x, screen.next_paint_ms()) == (0, None)
    frame.set_style(f"--v: {smaller}")
    assert frame.bounding_rect.x == 5


def test_an_image_in_keyframes_is_not_counted_for_each_offset():
    svg = f"data:image/svg+xml,<svg xmlns='http://www.w3.org/2000/svg'>{PADDED}</svg>"
    assert page(keyframes={"k": f'{offsets(11)} {{ background: url("{svg}") }}'}).keyframes


def test_an_easing_is_searched_once_for_all_the_keyframes_that_share_it(monkeypatch):
    searched, search = [], easing.PiecewiseLinear.turning_points
    monkeypatch.setattr(easing.PiecewiseLinear, "turning_points", lambda self: searched.append(self) or search(self))
    css = f"{offsets(20, 0, 2)} {{ width: auto; height: auto }} {offsets(20, 1, 2)} {{ width: 9px; height: 9px }}"
    scene = page(Frame(style="background: red; animation: k 1s linear(0, 0.987, 0.1, 1)"), keyframes={"k": css})
    assert len(list(simulate(scene, 500))) > 20
    assert len(searched) == 1


@pytest.mark.parametrize(
    ("timing", "css"),
    [
        ("linear", f"{offsets(400, 0, 2)} {{ height: auto }} {offsets(400, 1, 2)} {{ height: 9px }}"),
        (f"linear({'0, 1, ' * 200}0)", "to { height: 9px }"),
    ],
    ids=["keyframes", "points"],
)
def test_a_crowd_of_jumps_is_painted_as_smooth_motion(timing, css):
    scene = page(Frame(style=f"background: red; animation: k 20ms {timing} infinite"), keyframes={"k": css})
    assert len(list(simulate(scene, 100))) == 7


def test_a_jump_between_a_factor_and_an_equal_length_is_due():
    keyframes = {"k": "from { line-height: 60 } to { line-height: 1px }"}  # which is 60 app units
    screen = shown(page(Frame(style="animation: k 1s linear", text="a"), keyframes=keyframes))
    assert screen.next_paint_ms() == 500
    assert repaint(screen, 500).damage


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (lambda: ["a"] * 200_001, "200,001 spans, and the limit is 200,000"),
        (lambda: [Span("a" * 1_000_001)] * 2, "2,000,002 characters, and the limit is 2,000,000"),
        (lambda: [{"text": "a", "style": PADDED + ";"}], "100,001 characters, and a span's limit is 100,000"),
        (lambda: [{"text": [{"text": "a"}]}], "a span's text must be a string"),
        (
            lambda: [Span("a", "--a:" + " ".join(f"var(--v{number})" for number in range(1025)))],
            "1,025 variables, and the limit is 1,024",
        ),
    ],
    ids=["count", "text", "style", "nesting", "variables"],
)
def test_spans_past_a_limit_are_refused(text, message):
    frame = Frame("a", text="old")
    with pytest.raises(CompositorError, match=f"frame 'a': .*{re.escape(message)}"):
        frame.text = text()
    assert frame.text == "old"


def test_variables_come_to_only_so_many_tokens_in_one_style(monkeypatch):
    monkeypatch.setattr(substitution, "MAX_TOKENS_IN_ALL", 5)
    frame = Frame("a", "--four: calc(3px + 4px); left: var(--four); top: var(--four); width: var(--four)")
    with pytest.warns(StyleWarning, match="'width: var.* acts as 'unset': .* more than 5 tokens"):
        assert page(frame, size=(50, 50))["a"].bounding_rect[:3] == (7, 7, 50)


@pytest.mark.parametrize(
    ("started", "message"),
    [
        ({"animations": [{"name": "k", "at": 0}] * 257}, "animations must be a list of at most 256"),
        ({"transitions": [{}] * 257}, "transitions must be a list of at most 256"),
        ({"from": f"width: {minimums(257)}"}, "at most 256 of min()"),
        ({"easing": f"linear({'0,' * 4096}1)"}, "at most 4096 points"),
        ({"from": "left: var(--x)"}, "from must be one longhand"),
        ({"from": "left: 5vw"}, "from must be one longhand"),
        ({"easing": "var(--x)"}, "easing must be one easing function"),
    ],
    ids=["animations", "transitions", "sum", "points", "variable", "viewport", "variable easing"],
)
def test_a_saved_start_past_a_limit_is_refused(started, message):
    if started.keys() <= {"from", "easing"}:
        started = {"transitions": [{"from": "left: 1px", "at": 0, "duration": 9, "easing": "ease"} | started]}
    with pytest.raises(CompositorError, match=f"frame 'a': .*{re.escape(message)}"):
        Scene.from_dict({"width": 9, "height": 9, "root": {"id": "a", "started": started}})

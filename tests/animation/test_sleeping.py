"""`next_paint_ms` wakes only when a pixel can change, and what cannot be seen costs nothing."""

import pytest

from compositor import Frame
from tests.cost.work import work_of
from tests.painting import box, page, repaint, shown

KEYFRAMES = {
    "fade": "to { opacity: 0 }",
    "tint": "to { background-color: blue }",
    "spin": "to { rotate: 1turn }",
    "rise": "to { translate: 0 -150px }",
    "sink": "to { translate: 0 2000px }",
    "glow": "to { box-shadow: 0 0 0 150px red }",
    "grow": "to { width: 50px }",
    "wait": "0%, 75% { opacity: 1 } to { opacity: 0 }",
    "flip": "to { background-image: linear-gradient(blue, blue) }",
    "wink": "50%, to { visibility: hidden }",
    "hue": "to { filter: hue-rotate(1turn) }",
    "haze": "to { filter: sepia() blur(90px) }",
    "open": "from { clip-path: circle(0) } to { clip-path: circle(300px) }",
    "wipe": "from, to { mask: linear-gradient(red, #0000) } 50% { mask-position: 0 9px }",
    "same": "from, to { background-color: blue }",
}


def dues(style, count=4, **options):
    screen = shown(page(box("a", 0, 0, 20, 20, f"background: red; {style}"), keyframes=KEYFRAMES), **options)
    found = []
    while len(found) < count and (due := screen.next_paint_ms()) is not None:
        repaint(screen, due)
        found.append(round(due, 3))
    return found


@pytest.mark.parametrize(
    ("animation", "expected"),
    [
        ("fade 1s", [16.667, 33.333, 50, 66.667]),
        ("fade 40ms", [16.667, 33.333, 40]),
        ("fade 1s 5s", [5000, 5016.667, 5033.333, 5050]),
        ("fade 1s steps(3) 5s", [5333.333, 5666.667, 6000]),
        ("fade 1s steps(2) infinite", [500, 1000, 1500, 2000]),
        ("fade 1s steps(2) -100ms reverse", [400, 900]),
        ("fade 1s steps(1000000) infinite", [16.667, 33.333, 50, 66.667]),
        ("fade 1s linear(0, 0 60%, 1)", [600, 616.667, 633.333, 650]),
        ("wait 1s", [750, 766.667, 783.333, 800]),
        ("flip 1s ease-in-out infinite", [500, 1000, 1500, 2000]),
        ("wink 1s infinite", [500, 1000, 1500, 2000]),
        ("same 1s infinite", []),
        ("fade 1s paused", []),
        ("fade 0s infinite both", []),
        ("fade 1s 0", []),
        ("fade 1s steps(2) 1000000000", [500, 1000, 1500, 2000]),
        ("fade 0.00001ms steps(2) 1000000000", [16.667, 33.333, 50, 66.667]),
        ("fade 1s 1e15s", []),
    ],
)
def test_when_paints_are_due(animation, expected):
    assert dues(f"animation: {animation}") == expected


def test_the_frame_rate_limits_smooth_motion_but_not_steps():
    assert dues("animation: fade 1200ms", fps=2) == [500, 1000, 1200]
    assert dues("animation: fade 400ms steps(4)", fps=2) == [100, 200, 300, 400]


@pytest.mark.parametrize(
    ("animation", "style", "around", "is_awake"),
    [
        ("tint", "top: 0", "", True),
        ("tint", "", "", False),
        ("spin", "", "", False),
        ("spin", "top: 102px", "", True),  # a corner swings into view
        ("rise", "", "", True),
        ("rise", "top: 300px", "", False),
        ("sink", "", "", True),  # it lengthens the scroll range
        ("sink", "", "overflow: hidden", False),
        ("glow", "", "", True),
        ("glow", "top: 300px", "", False),
        ("grow", "", "", True),
        ("hue", "", "", False),
        ("haze", "", "", True),
        ("wipe", "", "", False),
        ("open", "", "", False),
        ("open", "box-shadow: 0 0 0 150px red", "", True),
        ("spin", "top: 0; visibility: hidden", "", False),
        ("spin", "top: 0", "opacity: 0", False),
        ("spin", "top: 0", "display: none", False),
        ("fade", "top: 0; opacity: 0.5", "", True),
        ("tint", "top: 40px", "height: 30px; overflow: clip", False),
        ("tint", "", "translate: 0 -150px", True),
        ("tint", "", "filter: drop-shadow(0 -150px red)", True),
    ],
)
def test_it_sleeps_through_what_cannot_show(animation, style, around, is_awake):
    frame = box("a", 40, 200, 20, 20, f"background: red; animation: {animation} 1s infinite; {style}")
    scene = page(Frame(style=f"height: 1000px; {around}", children=[frame]), keyframes=KEYFRAMES, scrollbar=10)
    assert (shown(scene).next_paint_ms() is not None) == is_awake


def spinners(count, padding="5px", animation="spin"):
    icon = f"width: 10px; height: 10px; background: red; animation: {animation} 1s linear infinite"
    rows = [Frame(style=f"padding: {padding}", children=[Frame(f"icon{row}", icon)]) for row in range(count)]
    screen = shown(
        page(Frame("title", text="0"), *rows, style="padding: 9px", keyframes=KEYFRAMES, scrollbar=10), threads=1
    )
    for step in range(1, 12):
        screen.paint(5 * step)
    return screen


@pytest.mark.parametrize(
    ("padding", "animation", "edit"),
    [
        ("5px", "spin", lambda scene: None),
        ("0 9px", "spin", lambda scene: None),  # it swings out of its row
        ("5px", "spin", lambda scene: scene.root.scroll_by(0, 30)),
        ("5px", "tint", lambda scene: scene.root.scroll_by(0, 30)),
        ("5px", "spin", lambda scene: setattr(scene["title"], "text", "1\n2")),
        ("5px", "spin", lambda scene: scene["icon35"].bounding_rect),
    ],
)
@pytest.mark.slow
def test_animations_out_of_view_add_nothing_to_a_step(padding, animation, edit):
    def work(count):
        screen = spinners(count, padding, animation)
        screen.scene.time_ms = 100
        return work_of(lambda: (edit(screen.scene), screen.paint(), screen.next_paint_ms()), screen.scene)

    work(40)  # fills the caches
    few, many = work(40), work(600)
    assert few["frames_styled"] == many["frames_styled"] <= 20
    assert many["lines"] < 1.5 * few["lines"]


def test_what_was_passed_over_is_right_when_it_is_asked_for_or_scrolled_to():
    screen = spinners(40)
    screen.paint(125)
    assert screen.scene["icon30"].bounding_rect.width == pytest.approx(14.142, abs=0.01)
    screen.paint(200)
    screen.scene.root.scroll_to(0, 600)
    assert repaint(screen, 200).damage


def test_finished_transitions_add_nothing_to_a_step():
    def work(count):
        rows = [Frame(style="height: 20px; transition: color 1s") for _ in range(count)]
        screen = shown(page(box("a", 0, 0, 9, 9, "background: red; animation: tint 9s"), *rows, keyframes=KEYFRAMES))
        for row in rows:
            row.set_style(color="red")
        screen.paint(2000)
        return work_of(lambda: (screen.paint(2000.5), screen.next_paint_ms()), screen.scene)

    work(1)  # fills the caches
    assert work(300)["lines"] < 1.2 * work(20)["lines"]


def test_a_frame_whose_ancestor_fades_in_later_is_shown_then():
    spinner = box("a", 5, 5, 20, 20, "background: red; animation: spin 1s linear infinite")
    screen = shown(page(Frame(style="animation: fade 1s 2s reverse both", children=[spinner]), keyframes=KEYFRAMES))
    for time in range(100, 900, 100):
        assert (repaint(screen, time).damage, screen.next_paint_ms()) == ([], 2000)
    assert repaint(screen, 2125).damage


def test_unseen_motion_can_still_be_hit():
    frame = box("a", 0, 240, 20, 20, "opacity: 0; animation: rise 1s linear forwards")
    screen = shown(page(Frame(style="height: 400px"), frame, keyframes=KEYFRAMES))
    for time in (*range(1, 20), 1000):
        screen.paint(time)
    assert screen.scene.frame_at(5, 95) is frame


@pytest.mark.parametrize(("top", "width"), [(0, 0), (900, 20)])
def test_a_box_that_is_empty_or_far_away_stays_awake_for_its_ink(top, width):
    shown_part = box(None, 0, -top, 20, 20, "background: red")
    frame = box("a", 0, top, width, 20, "animation: fade 1s infinite", children=[shown_part])
    screen = shown(page(frame, keyframes=KEYFRAMES))
    for step in range(1, 12):
        assert repaint(screen, 50 * step).damage
        assert screen.next_paint_ms() is not None

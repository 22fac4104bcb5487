"""What an edit starts, starts at the scene's time."""

import warnings

import pytest

from compositor import ClockWarning, Compositor, Frame, Scene, SceneError
from compositor.profiling import simulate
from tests.painting import assert_damage, assert_same_pixels, box, page, reference, repaint, shown

FADE = "background: black; transition: opacity 400ms linear"
SLIDE = {"slide": "from { left: 0 } to { left: 100px }"}


def red_of(screen):
    return int(screen.pixels[0, 0, 0])


def test_the_caret_shows_after_every_key():
    field = Frame(text="", caret=0)
    screen = shown(page(field))
    for key in range(1, 9):
        screen.scene.time_ms = 650 * key
        field.text += " "
        field.caret = 0
        repaint(screen)
        assert (screen.pixels[5, 0, :3] == 0).all()
        assert screen.next_paint_ms() == 650 * key + 500
        repaint(screen, 650 * key + 600)
        assert (screen.pixels == 255).all()


def test_each_caret_blinks_from_its_own_start():
    first, second = (box(name, left, 0, 20, 20, text="", caret=0) for name, left in (("a", 0), ("b", 50)))
    screen = shown(page(first))
    screen.scene.time_ms = 200.1
    screen.scene.root.append(second)
    repaint(screen)
    for name, time in (("a", 500), ("b", 700.1), ("a", 1000), ("b", 1200.1)):
        due = screen.next_paint_ms()
        assert due == pytest.approx(time)
        assert [(cause.frame.id, cause.reason) for cause in repaint(screen, due).causes] == [(name, "caret blink")]


@pytest.mark.parametrize(
    "start",
    [
        lambda scene: scene.root.append(Frame(image="once.gif")),
        lambda scene: setattr(scene["a"], "image", "once.gif"),
        lambda scene: scene["a"].set_style("width: 16px; height: 12px; background: url(once.gif)"),
        lambda scene: scene.root.append(Frame(style="width: 16px; height: 12px; background: url(once.gif)")),
    ],
)
def test_an_image_plays_from_when_it_is_set(assets, start):
    early, late = (page(Frame("a"), style="align-items: start", base=assets) for _ in range(2))
    start(early)
    screen = shown(late)
    late.time_ms = 4000
    start(late)
    for elapsed in (0, 700, 1400, 2100):
        repaint(screen, 4000 + elapsed)
        assert_same_pixels(screen.pixels, reference(early, elapsed))
        assert screen.next_paint_ms() == (None if elapsed == 2100 else 4700 + elapsed)
        assert any(frame.is_animating for frame in late) == (elapsed < 2100)


def test_a_background_plays_on_through_other_edits(assets):
    screen = shown(page(Frame("a", "height: 12px"), base=assets))
    for time, css in ((1000, "background: url(once.gif)"), (1300, "background: red url(once.gif)")):
        screen.scene.time_ms = time
        screen.scene["a"].set_style(css)
    repaint(screen)
    assert screen.next_paint_ms() == 1700


def test_painting_never_moves_the_clock_and_defaults_to_the_later_time():
    screen = shown(page(), 900)
    assert (screen.scene.time_ms, screen.paint().time_ms) == (0, 900)
    screen.scene.time_ms = 4000
    assert screen.paint().time_ms == 4000
    screen.scene.time_ms = 100
    assert screen.paint().time_ms == 900


def test_geometry_is_for_the_time_last_set_or_painted():
    scene = page(box("a", 0, 0, 10, 10, "background: red; animation: slide 1s linear"), keyframes=SLIDE)
    scene.time_ms = 200
    assert scene["a"].bounding_rect.x == 20
    screen = shown(scene, 700)
    scene["a"].set_style(color="red")
    assert (scene["a"].bounding_rect.x, scene.frame_at(75, 5).id) == (70, "a")
    scene.time_ms = 100
    repaint(screen, 700)
    scene.time_ms = 100
    assert screen.next_paint_ms() == pytest.approx(716.667)
    assert scene["a"].bounding_rect.x == 10


def test_two_compositors_show_two_times():
    scene = page(box("a", 0, 0, 10, 10, "background: red; animation: slide 1s steps(2) infinite"), keyframes=SLIDE)
    early, late = shown(scene, 100), shown(scene, 600)
    assert (early.next_paint_ms(), late.next_paint_ms()) == (500, 1000)
    assert not repaint(early, 200).damage
    assert_damage(repaint(late, 1000), (0, 0, 10, 10), (50, 0, 10, 10))


def test_each_edit_is_a_style_change_of_its_own():
    screen, toast = shown(page()), box("toast", 0, 0, 9, 9, f"{FADE}; opacity: 0")
    screen.scene.time_ms = 1000
    screen.scene.root.append(toast)
    toast.set_style(opacity=1)
    repaint(screen, 1100)
    assert (red_of(screen), toast.is_animating) == (191, True)
    screen.scene.time_ms = 1100
    toast.set_style("transition-property: none; opacity: 0")
    toast.set_style("transition-property: opacity")
    repaint(screen)
    assert (red_of(screen), toast.is_animating) == (255, False)


def test_an_earlier_time_can_be_painted_again():
    screen = shown(page(box("a", 0, 0, 9, 9, FADE)))
    screen.scene.time_ms = 1000
    screen.scene["a"].set_style(opacity=0)
    screen.scene.time_ms = 9000
    seen = [(repaint(screen, time), red_of(screen))[1] for time in (9000, 1100, -1e15, 1e15, 1300)]
    assert seen == [255, 64, 0, 255, 191]


@pytest.mark.parametrize(
    "restart",
    [
        lambda a: (a.set_style(animation_name="none"), a.set_style(animation_name="slide")),
        lambda a: (a.parent.set_style(display="none"), a.parent.set_style(display="flex")),
        lambda a: a.parent.append(a),
    ],
)
def test_an_animation_starts_again(restart):
    a = box("a", 0, 0, 9, 9, "animation: slide 1s linear")
    scene = page(Frame(children=[a, Frame()]), keyframes=SLIDE)
    scene.time_ms = 600
    restart(a)
    scene.time_ms = 700
    assert a.bounding_rect.x == 10


def test_a_negative_delay_moves_nothing_before_the_edit():
    screen = shown(page(box("a", 0, 0, 9, 9, "background: black; transition: opacity 400ms linear -200ms")))
    screen.scene.time_ms = 1000
    screen.scene["a"].set_style(opacity=0)
    repaint(screen, 500)
    assert screen.next_paint_ms() == 1000
    assert [repaint(screen, time).damage for time in (850, 950, 1000)] == [[], [], []]


def test_it_plays_on_through_a_new_scale_position_or_keyframes():
    scene = page(Frame("p", children=[box("a", 0, 0, 9, 9)]), keyframes=SLIDE)
    scene.time_ms = 500
    scene["a"].set_style("animation: slide 1s linear")
    scene.time_ms = 700
    scene.resize(scale=2)
    scene["p"].set_style(position="static")
    assert scene["a"].bounding_rect.x == 20
    scene.define_keyframes("slide", "to { left: 50px }")
    assert scene["a"].bounding_rect.x == 10


def test_a_scroll_offset_is_shortened_only_while_the_range_is():
    keyframes = {"breathe": "50% { height: 100px }"}
    scene = page(Frame("a", "height: 500px; animation: breathe 1s linear infinite"), keyframes=keyframes)
    scene.root.scroll_to(0, 300)
    screen = shown(scene)
    offsets = [(repaint(screen, time), scene.root.scroll_offset[1])[1] for time in (250, 500, 1000)]
    assert offsets == [200, 0, 300]
    scene.time_ms = 1250
    scene["a"].set_style(color="red")
    repaint(screen, 2000)
    assert scene.root.scroll_offset == (0, 200)


def test_a_timeline_step_sets_the_clock():
    timeline = [{"at": 1000, "frame": "a", "style": "opacity: 0"}]
    paints = simulate(page(box("a", 0, 0, 9, 9, FADE), timeline=timeline), 5000, verify=True)
    times = [paint.repaint.time_ms for paint in paints if not paint.wrong_pixels]
    assert (len(times), times[1], times[-1]) == (26, 1000, 1400)


def test_motion_that_is_over_before_it_is_seen_warns_once():
    screen = shown(page(box("a", 0, 0, 9, 9, FADE)), 4000)
    with pytest.warns(ClockWarning, match=r"frame 'a'.*4,000 ms.*scene\.time_ms") as caught:
        screen.scene["a"].set_style(opacity=0)
    assert caught[0].filename == __file__
    screen.scene["a"].set_style(opacity=1)


def test_a_warning_made_an_error_loses_nothing():
    screen = shown(page(keyframes=SLIDE), 4000)
    with warnings.catch_warnings(action="error"), pytest.raises(ClockWarning):
        screen.scene.root.append(box("a", 0, 0, 9, 9, "background: red; animation: slide 1s forwards"))
    repaint(screen)
    assert screen.scene["a"].bounding_rect.x == 100


@pytest.mark.parametrize(("painted", "clock", "count"), [(300, None, 1), (4000, 0, 1), (4000, None, "infinite")])
def test_no_warning_where_the_clock_is_set_or_the_motion_is_seen(painted, clock, count):
    screen = shown(page(box("a", 0, 0, 9, 9), keyframes=SLIDE), painted)
    if clock is not None:
        screen.scene.time_ms = clock
    with warnings.catch_warnings(record=True, action="always") as caught:
        screen.scene["a"].set_style(f"animation: slide 1s {count}")
    assert caught == []


@pytest.mark.parametrize("bad", [float("nan"), float("inf"), 1e16, "5", None, True])
def test_a_bad_time_or_rate_is_refused(bad):
    scene = Scene(Frame(), 9, 9)
    with pytest.raises(SceneError, match="time_ms must be"):
        scene.time_ms = bad
    with pytest.raises(SceneError, match="fps must be"):
        Compositor(scene, fps=bad)
    assert scene.time_ms == 0

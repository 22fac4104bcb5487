"""With transitions and keyframes too, pixels depend on the scene and the time alone."""

import random

import pytest

from compositor import Compositor, Frame, Scene
from compositor.public.scene import rebuilt
from tests.depth import seeds, slow
from tests.guarantee import scenes
from tests.guarantee.machine import MOVING_MIXES, Editor, assert_still_until_due, geometry, geometry_of
from tests.painting import assert_same_pixels, box, reference, repaint, shown

GAPS = (0, 1, 16, 50, 130.5, 400, 2000)


class BlindEditor(Editor):
    """It asks the scene nothing, so nothing but a paint brings that up to date."""

    def pick(self, wanted=lambda frame: True):
        frames = [frame for frame in self.scene if frame.parent is None or len(frame.parent.children) < 20]
        return self.rng.choice([frame for frame in frames if wanted(frame)] or [self.scene.root])

    def scroll(self):
        self.pick(lambda frame: frame.parent is None or "overflow" in frame.style).scroll_to(9, self.rng.uniform(0, 99))


def story(seed, assets):
    rng = random.Random(seed)
    tables = rng.choice(MOVING_MIXES)
    return BlindEditor(scenes.scene(rng, assets, tables), rng, tables)


def go_on(editor):
    editor.scene.time_ms += editor.rng.choice(GAPS[1:])
    for _ in range(editor.rng.randrange(4)):
        editor.any_edit()


@seeds(2, 12)
def test_paints_that_are_skipped_change_nothing(assets, seed):
    watched, unwatched, rng = story(seed, assets), story(seed, assets), random.Random(seed)
    screen = shown(watched.scene)
    for _ in range(12):
        go_on(watched)
        go_on(unwatched)
        for _ in range(rng.randrange(3)):
            screen.paint(watched.scene.time_ms + rng.choice(GAPS) * rng.choice([1, 1, 1, -1]))
    for gap in GAPS[::2]:
        time = watched.scene.time_ms + gap
        screen.paint(time)
        assert_same_pixels(screen.pixels, shown(unwatched.scene, time).pixels)


@seeds(2, 8)
def test_a_scene_saved_in_mid_flight_goes_on_as_the_original_does(assets, seed):
    original, reloaded = story(seed, assets), story(seed, assets)
    for step in range(8):
        go_on(original)
        go_on(reloaded)
        reloaded.scene = rebuilt(reloaded.scene) if step % 2 else reloaded.scene.copy()
        time = original.scene.time_ms + GAPS[step % len(GAPS)]
        assert_same_pixels(shown(reloaded.scene, time).pixels, shown(original.scene, time).pixels)


@seeds(2, 8)
def test_every_step_equals_a_paint_from_scratch(assets, seed):
    """Long enough between edits for frames that nobody sees to be passed over."""
    editor = story(seed, assets)
    screen, rng, time = Compositor(editor.scene, fps=1000), editor.rng, 0
    for _ in range(2):
        for _ in range(10):
            repaint(screen, time)
            time += rng.choice(GAPS[1:-1])
        assert geometry(editor.scene) == geometry(rebuilt(editor.scene))
        editor.scene.time_ms = time
        editor.any_edit()


def check_sleeping(seed, assets):
    """Few frames move, and mostly in steps or out of sight, or there would be no sleep to check."""
    rng = random.Random(seed)
    still = rng.choice([(scenes.PAINT, scenes.PAINT, scenes.EFFECTS), (scenes.LAYOUT, scenes.PAINT, scenes.EFFECTS)])
    scene = scenes.scene(rng, assets, still)
    for frame in scene:
        frame.caret = frame.image = None
        frame.set_style(background_image=None)
    editor, screen, slept = BlindEditor(scene, rng, (*still, scenes.MOTION)), Compositor(scene, fps=1000), 0
    for name in scenes.KEYFRAMES:
        scene.define_keyframes(name, scenes.keyframes(rng, still))
    for _ in range(4):
        editor.animate()
        time = scene.time_ms
        for _ in range(5):
            screen.paint(time)
            due = assert_still_until_due(screen, time, rng)
            slept += due is not None and due > time + 1
            time = time + 99 if due is None else max(due, time + rng.choice(GAPS[:4]))
        scene.time_ms = time
    return slept


@pytest.mark.parametrize(("batch", "least"), [(range(2), 1), slow(range(2, 16), 19)], ids=str)
def test_nothing_changes_before_the_next_paint_is_due(assets, batch, least):
    assert sum(check_sleeping(seed, assets) for seed in batch) >= least, "too few sleep to show anything"


MOVES = (
    "translate: {place} {place}",
    "rotate: {angle}",
    "scale: {factor} {factor}",
    "transform: {translateX({percent}) rotate({angle})|scale({factor})|skewX({angle})|translateY({place})}",
    "transform-origin: {percent} {place}",
    "box-shadow: {nudge} {place} {small} {small} {color}",
    "outline: {small} solid; outline-offset: {size}",
    "text-shadow: {place} {place}",
    "{background-color|translate|opacity}: inherit",
    "filter: drop-shadow({place} {place} 1px red)",
    "{filter|backdrop-filter}: {recolor}",
    "clip-path: {shape}",
    "mask: {mask}",
    "{opacity: {0|1}|visibility: {hidden|visible}|color: {color}|background-color: {color}}",
)
WRAPPERS = (
    "overflow: {clip|hidden|auto}; height: {size}",
    "{rotate: {angle}|scale: {factor}|translate: {place} {place}|filter: blur({small})}",
    "{opacity: 0|visibility: hidden|position: sticky; top: 0}",
    "{clip-path: {shape}|mask: {mask}|filter: {recolor}|background: red text}",
    "",
    "",
)


def moving_keyframes(rng):
    dice = scenes.Dice(rng)
    return {name: f"{dice.roll('{from|50%|to}')} {{ {dice.roll(rng.choice(MOVES))} }}" for name in scenes.KEYFRAMES}


def near_the_edge(rng, assets):
    """A scene with a few animated frames that may be just out of view, or hidden, and may come into it."""
    dice, sources, frame = scenes.Dice(rng), moving_keyframes(rng), None
    for level in range(rng.randint(1, 3)):
        style = dice.roll("{background: {color}|background: {color}|}; {visibility: visible|||}")
        if level:
            style += f"; {dice.roll(rng.choice(WRAPPERS))}"
        if not level or rng.random() < 0.4:
            timing = dice.roll("{400ms|1s} {easing} {delay} {1|infinite|infinite} {normal|alternate} {none|both}")
            style += f"; animation: {rng.choice(scenes.KEYFRAMES)} {timing}"
        left, top = rng.randint(-40, 40), rng.randint(-40, 70)
        frame = box(None, left, top, 24, 16, style, text=rng.choice([None, "W"]), children=[frame] if frame else [])
    root = Frame(children=[Frame(style=f"height: {rng.choice([40, 120, 400])}px", children=[frame])])
    return Scene(root, 50, 40, scrollbar=rng.choice([0, 7]), keyframes=sources, base=assets)


def check_sight(seed, assets):
    """Returns whether it slept for good."""
    rng = random.Random(seed)
    screen = Compositor(near_the_edge(rng, assets), fps=1000)
    screen.paint(0)
    due, first, time = screen.next_paint_ms(), screen.pixels.copy(), 0
    for _ in range(16):
        time += rng.uniform(1, 200)
        screen.paint(time)
        assert_same_pixels(screen.pixels, reference(screen.scene, time))
        if due is None or time < due:
            assert_same_pixels(screen.pixels, first)
    return due is None


@pytest.mark.parametrize("batch", [range(8), slow(range(8, 100))], ids=str)
def test_what_sleeps_or_is_passed_over_cannot_be_seen(assets, batch):
    assert sum(check_sight(seed, assets) for seed in batch) >= len(batch) / 10, "too few sleep to show anything"


@seeds(2, 20)
def test_rows_that_were_passed_over_are_right_when_they_are_needed(assets, seed):
    """Most of its animated rows are far from view, until a scroll, an edit or the motion of the list brings them."""
    rng = random.Random(seed)
    dice, sources = scenes.Dice(rng), moving_keyframes(rng)

    def row():
        timing = dice.roll("{1s|300ms} {linear|ease} {infinite|infinite|1} alternate {none|both}")
        style = (
            f"width: 12px; height: 9px; background: {dice.color()}; animation: {rng.choice(scenes.KEYFRAMES)} {timing}"
        )
        around = dice.roll("padding: {0|6px|20px|20px}; background: {color}; {||overflow: clip|position: static}")
        return Frame(style=around, children=[Frame(style=style, text=rng.choice([None, "W"]))])

    rows = Frame(
        style=dice.roll("{||animation: turn 3s infinite|" + rng.choice(WRAPPERS) + "}"),
        children=[row() for _ in range(24)],
    )
    scene = Scene(
        Frame(children=[rows]),
        70,
        50,
        scrollbar=7,
        keyframes=sources | {"turn": "to { translate: 0 -400px }"},
        base=assets,
    )
    screen, editor = Compositor(scene), BlindEditor(scene, rng, MOVING_MIXES[0])
    editor.pick = lambda wanted=lambda frame: True: rng.choice([*filter(wanted, scene)] or [scene.root])
    for _ in range(6):
        for _ in range(rng.choice([1, 9, 18])):
            scene.time_ms += rng.uniform(0, 30)
            screen.paint()
        assert_same_pixels(screen.pixels, reference(scene, scene.time_ms))
        place = rng.randrange(sum(1 for _ in scene))
        assert geometry_of(list(scene)[place]) == geometry_of(list(rebuilt(scene))[place])
        rng.choice([scene.root, scene.root, rows]).scroll_to(0, rng.uniform(0, 700))
        editor.any_edit()
        repaint(screen)


@seeds(5, 20)
def test_a_scroll_offset_does_not_depend_on_which_times_were_painted(seed):
    def play(paints):
        rng = random.Random(seed)
        rows = [
            Frame(style=f"height: 200px; background: {color}; transition: height 300ms") for color in ("red", "tan")
        ]
        rows[0].set_style(scenes.Dice(rng).roll("animation: shut {400ms|1s} {easing} {1|infinite}"))
        screen = shown(Scene(Frame(children=rows), 40, 40, keyframes={"shut": "50% { height: 0 }"}))
        for _ in range(6):
            screen.scene.time_ms += rng.choice(GAPS[1:])
            if (roll := rng.random()) < 0.3:
                screen.scene.root.scroll_to(0, 300)
            elif roll < 0.6:
                rows[1].set_style(height=rng.randrange(200))
            for gap in paints:
                screen.paint(screen.scene.time_ms + gap)
        screen.paint(screen.scene.time_ms + 77)
        return screen.scene.root.scroll_offset

    assert play(()) == play(GAPS)

"""Steps of opacity and transforms build nothing, and give the same bytes whether or not their pixels are kept."""

import random

import numpy as np
import pytest

from compositor import Frame
from compositor.public.scene import tree_of
from compositor.raster import kept
from tests.depth import slow
from tests.guarantee import scenes
from tests.guarantee.machine import MOVING_MIXES, Editor
from tests.painting import assert_damage, assert_same_pixels, box, page, repaint, shown

KEYFRAMES = {
    "fade": "from { opacity: 0 } to { opacity: 1 }",
    "slide": "to { translate: 40px 0 }",
    "spin": "to { rotate: 360deg }",
    "grow": "from { scale: 0.5 } to { scale: 1.5 }",
    "flash": "from, 45% { opacity: 0 } 55%, to { opacity: 1 }",
    "leave": "to { translate: -30px 90px; opacity: 0.3 }",
}
CARD = "height: 14px; margin: 2px; border-radius: 4px; background: #08f8; box-shadow: 0 1px 2px black; font-size: 9px"


def panel(name, style="", **settings):
    cards = [Frame(f"card{number}", CARD, text="card") for number in range(3)]
    animated = box("panel", 20, 20, 40, 50, f"animation: {name} 1s linear; {style}", children=cards)
    return shown(page(animated, keyframes=KEYFRAMES, **settings))


@pytest.mark.parametrize("style", ["overflow: hidden; border-radius: 9px; background: tan", "filter: blur(1px)"])
@pytest.mark.parametrize("name", KEYFRAMES)
def test_a_step_lays_out_nothing_and_builds_nothing(name, style):
    screen = panel(name, style, scale=1.5)
    counters = tree_of(screen.scene).counters
    before = counters.items_built, counters.frames_laid_out
    for time in (600, 500, 0, 999):
        assert repaint(screen, time).items_painted <= 2  # the page, and the kept pixels
    assert (counters.items_built, counters.frames_laid_out) == before
    assert screen._kept.size
    repaint(screen, 1000)
    assert not screen._kept.size


def test_a_plain_edit_of_a_translation_builds_nothing():
    screen = shown(page(box("box", 10, 10, 20, 20, "background: red; translate: 1px", text="a")))
    counters = tree_of(screen.scene).counters
    built = counters.items_built
    screen.scene["box"].set_style(translate="5px")
    repaint(screen)
    assert counters.items_built == built


@pytest.mark.parametrize(("name", "damage"), [("fade", (10, 10, 20, 20)), ("slide", (10, 10, 30, 20))])
def test_a_step_damages_only_the_frame(name, damage):
    frame = box(None, 10, 10, 20, 20, f"background: red; animation: {name} 1s linear")
    assert_damage(repaint(shown(page(frame, keyframes=KEYFRAMES)), 250), damage)


def test_a_small_change_repaints_little_of_the_kept_pixels(monkeypatch):
    screen, painted, paint = panel("slide"), [], kept.kernel.paint
    screen.paint(100)

    def spy(surface, ops, rects, *rest):
        if surface.shape != screen.pixels.shape:
            painted.extend(rects)
        return paint(surface, ops, rects, *rest)

    monkeypatch.setattr(kept.kernel, "paint", spy)
    screen.scene["card1"].set_style(background_color="red")
    repaint(screen, 200)
    assert 0 < sum((right - left) * (bottom - top) for left, top, right, bottom in painted) < 40 * 50 / 2


@pytest.mark.parametrize(
    ("name", "still"), [("spin", "rotate: 45deg"), ("slide", "translate: 5px"), ("fade", "opacity: 0.125")]
)
@pytest.mark.parametrize("inner", ["background: teal", "backdrop-filter: blur(2px)"])
def test_an_animated_frame_looks_as_a_still_one_does(name, still, inner):
    def scene(style):
        frame = box(None, 20, 20, 40, 40, style, children=[box(None, 0, 0, 30, 30, inner)])
        return page(box(None, 0, 0, 40, 40, "background: red"), frame, keyframes=KEYFRAMES)

    screen = shown(scene(f"animation: {name} 1s linear"))
    screen.paint(125)
    assert_same_pixels(screen.pixels, shown(scene(still)).pixels)


@pytest.mark.parametrize("style", ["position: fixed; top: 80px; background: red", "backdrop-filter: blur(2px)"])
@pytest.mark.parametrize("name", ["fade", "slide"])
def test_what_a_layer_cannot_hold_may_come_and_go(name, style):
    screen, extra = panel(name), Frame(style=f"width: 20px; height: 20px; {style}")
    repaint(screen, 200)
    screen.scene["card0"].insert(0, extra)
    for time in (200, 400):
        repaint(screen, time)
    extra.set_style(display="none")
    for time in (400, 600):
        repaint(screen, time)
    assert screen._kept.size


def test_a_vast_scale_is_not_painted_ahead_of_need():
    frame = box(None, 0, 0, 90, 90, "background: red; animation: burst 1s linear")
    screen = shown(page(frame, keyframes={"burst": "to { scale: 5000 }"}))
    for time in (1, 900):
        repaint(screen, time)
        assert np.array_equal(screen.pixels[50, 50], (255, 0, 0, 255))


def check_kept_pixels(seed, assets, limit, monkeypatch):
    """Returns the most that was kept. A paint from scratch keeps nothing, so it is the other way to the same bytes."""
    monkeypatch.setattr(kept, "MEMORY_LIMIT", limit)
    rng = random.Random(seed)
    tables = rng.choice(MOVING_MIXES)
    scene = scenes.scene(rng, assets, tables)
    for name, source in KEYFRAMES.items():
        scene.define_keyframes(f"kept-{name}", source)
    for frame in scene:
        if rng.random() < (0.5 if frame.children else 0.1):
            frame.set_style(animation=f"kept-{rng.choice(list(KEYFRAMES))} 3s -1s linear infinite alternate")
    screen, editor, most = shown(scene), Editor(scene, rng, tables), 0
    for _ in range(12):
        scene.time_ms += rng.choice([0, 16, 130, 500])
        for _ in range(rng.randrange(3)):
            editor.any_edit()
        repaint(screen)
        most = max(most, screen._kept.size)
    assert most <= limit
    return most


@pytest.mark.parametrize(
    ("limit", "seeds"),
    [
        slow(0, range(2)),
        (20_000, [2]),
        slow(20_000, range(3, 6)),
        (kept.MEMORY_LIMIT, [6, 7]),
        slow(kept.MEMORY_LIMIT, range(8, 14)),
    ],
)
def test_kept_pixels_follow_every_change(assets, limit, seeds, monkeypatch):
    sizes = [check_kept_pixels(seed, assets, limit, monkeypatch) for seed in seeds]
    assert any(sizes) == bool(limit)

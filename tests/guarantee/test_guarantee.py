"""Covered, clip-free and contained, for any scene."""

import random
from unittest import mock

import attrs
import numpy as np
import pytest
from hypothesis import Phase, given, settings
from hypothesis.stateful import run_state_machine_as_test

from compositor import Compositor, Frame, Scene
from compositor.displaylist import store
from compositor.displaylist.drawing import Drawing
from compositor.public.scene import rebuilt
from compositor.style.declarations import parse
from compositor.style.properties import PROPERTIES
from tests.depth import examples
from tests.guarantee import scenes
from tests.guarantee.machine import MOVING_MIXES, SEEDS, Editor, Machine
from tests.painting import assert_same_pixels, empty_caches, inked_box, mask_of, reference, shown


@pytest.mark.hypothesis
def test_state_machine(assets):
    run_state_machine_as_test(lambda: Machine(assets), settings=settings(examples(3, 36), stateful_step_count=25))


def edited(seed, assets):
    rng = random.Random(seed)
    screen = shown(scenes.scene(rng, assets))
    editor = Editor(screen.scene, rng, (scenes.LAYOUT, scenes.PAINT, scenes.EFFECTS))
    for _ in range(3):
        editor.any_edit()
    return screen, rng


def check_covered(seed, assets):
    screen, _ = edited(seed, assets)
    before = screen.pixels.copy()
    damage = mask_of(screen.paint(600).damage, before.shape) > 0
    assert not ((reference(screen.scene, 600) != before).any(axis=2) & ~damage).any()


def check_clip_free(seed, assets):
    screen, rng = edited(seed, assets)
    screen.paint(600)
    whole = reference(screen.scene, 600)
    for _ in range(12):
        x, y, width, height = (
            rng.randrange(whole.shape[1]),
            rng.randrange(whole.shape[0]),
            rng.choice([1, 9]),
            rng.choice([1, 40]),
        )
        screen.pixels[...] = 77
        screen.invalidate(x, y, width, height)
        screen.paint()
        assert_same_pixels(screen.pixels[y : y + height, x : x + width], whole[y : y + height, x : x + width])


@given(SEEDS)
def test_covered(assets, seed):
    check_covered(seed, assets)


@given(SEEDS)
def test_clip_free(assets, seed):
    check_clip_free(seed, assets)


def never_drawn(scene, time_ms):
    """A compositor that takes its first paint to be done, though it made no op, mask or pixel."""
    screen = Compositor(scene)
    with mock.patch.object(screen, "_rasterise", return_value=0):
        screen.paint(time_ms)
    assert (screen.pixels == 255).all()
    return screen


@given(SEEDS)
def test_clip_free_where_the_rest_was_never_painted(assets, seed):
    """Or a mask that depends on the clip would pass, once a full paint had put it in a cache."""
    rng = random.Random(seed)
    scene = scenes.scene(rng, assets)
    whole = reference(scene, 600)
    empty_caches()
    screen = never_drawn(rebuilt(scene), 600)
    x, y = rng.randrange(whole.shape[1]), rng.randrange(whole.shape[0])
    width, height = rng.choice([1, 9, 40]), rng.choice([1, 9, 40])
    screen.invalidate(x, y, width, height)
    screen.paint()
    want = np.full_like(whole, 255)
    want[y : y + height, x : x + width] = whole[y : y + height, x : x + width]
    assert_same_pixels(screen.pixels, want)


@given(SEEDS)
def test_contained(assets, seed):
    screen, _ = edited(seed, assets)
    noise = np.random.default_rng(seed).integers(0, 256, screen.pixels.shape, np.uint8)
    screen.pixels[...] = noise
    untouched = mask_of(screen.paint(600).damage, noise.shape) == 0
    assert np.array_equal(screen.pixels[untouched], noise[untouched])


@given(SEEDS)
def test_ink_overflow_holds_all_that_is_drawn(assets, seed):
    frame = scenes.frame(random.Random(seed), (scenes.PAINT, scenes.PAINT, scenes.EFFECTS), depth=1)
    frame.set_style("position: absolute; left: 150px; top: 150px; backdrop-filter: none")
    frame.set_style("transform: none; translate: none; rotate: none; scale: none")
    screen = shown(Scene(Frame(children=[frame]), 400, 400, scrollbar=0, base=assets))
    ink = frame.ink_overflow
    if (screen.pixels != 255).any():
        x, y, width, height = inked_box(screen)
        spare = 3  # for snapping, and for the resampling of a turned child
        assert ink.x + 150 - spare <= x < x + width <= ink.x + ink.width + 150 + spare
        assert ink.y + 150 - spare <= y < y + height <= ink.y + ink.height + 150 + spare


@pytest.mark.parametrize("check", [check_covered, check_clip_free, None], ids=["covered", "clip-free", "state machine"])
def test_bounds_a_pixel_too_small_are_caught(assets, monkeypatch, check):
    real_place = store.DisplayList.place

    def shrinking_place(display, old, node, phase, stacking, drawing, *rest):
        # A border still paints its whole shape, whatever its bounds say.
        shrunk = {slot: shrink(item) for slot, item in drawing.items.items() if slot[0] != "background"}
        return real_place(display, old, node, phase, stacking, Drawing(shrunk), *rest)

    def shrink(item):
        left, top, right, bottom = item.bounds
        return attrs.evolve(item, bounds=(left, top, right - 1, bottom))

    def with_borders(rng, tables, depth=0):
        made = real_frame(rng, tables, depth)
        made.set_style("border: 2px solid red")
        return made

    real_frame = scenes.frame
    monkeypatch.setattr(store.DisplayList, "place", shrinking_place)
    monkeypatch.setattr(scenes, "frame", with_borders)
    no_shrinking = settings(phases=[Phase.generate], report_multiple_bugs=False)
    if check is None:
        run = lambda: run_state_machine_as_test(lambda: Machine(assets), settings=no_shrinking)  # noqa: E731
    else:
        run = no_shrinking(given(SEEDS)(lambda seed: check(seed, assets)))
    with pytest.raises(AssertionError):
        run()


def test_random_scenes_draw_on_every_property():
    def longhands(css):
        return {longhand.name for declaration in parse(css) for longhand in declaration.sets.longhands}

    rng = random.Random(0)
    drawn = set().union(*(longhands(scenes.declaration(rng, MOVING_MIXES[0])) for _ in range(5000)))
    assert set().union(*(longhands(f"{name}: unset") for name in PROPERTIES)) == drawn


@pytest.mark.parametrize("threads", [2, 3, 8])
def test_any_thread_count_gives_the_same_bytes(assets, threads):
    for seed in range(6):
        scene = scenes.scene(random.Random(seed), assets)
        scene.resize(300, 200, scale=4)
        screen = Compositor(scene, threads=threads)
        screen.paint(0)
        assert_same_pixels(screen.pixels, shown(scene, threads=1).pixels)

import io
import random

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from PIL import Image

from compositor import Compositor, Frame, Panel, Rect, SceneError
from compositor.geometry.covering import covering
from compositor.geometry.region import disjoint
from compositor.public.scene import rebuilt
from tests.geometry.test_regions import RECTS, counts
from tests.guarantee import scenes
from tests.guarantee.machine import MIXES, SEEDS, Editor
from tests.painting import assert_damage, box, mask_of, page, repaint, shown


def whole(scene, format, time_ms=0, **options):
    (patch,) = Panel(shown(rebuilt(scene), time_ms), format, **options).patches()
    return patch.pixels


def send(buffer, patches, format):
    for patch in patches:
        x, y, _, height = patch.rect
        x = x // 8 if format == "1-bit" else x
        buffer[y : y + height, x : x + patch.pixels.shape[1]] = patch.pixels


@settings(max_examples=60)
@given(
    SEEDS, st.sampled_from([("rgba", 1), ("bgra", 1), ("rgb565", 2), ("grey", (4, 1)), ("1-bit", 8)]), st.integers(1, 3)
)
def test_buffers_updated_by_age_equal_a_full_paint(assets, seed, kind, count):
    rng, (format, align) = random.Random(seed), kind
    editor = Editor(scenes.scene(rng, assets), rng, MIXES[0])
    screen, most = Compositor(editor.scene), rng.choice([None, 1, 3])
    panel = Panel(screen, format, align=align, max_rects=most)
    buffers = [np.full_like(whole(editor.scene, format), 77) for _ in range(count)]
    for step in range(10):
        for _ in range(rng.choice([1, 1, 3])):
            editor.any_edit()
            screen.paint(130 * step)
        patches = panel.patches(age=count if step >= count else 0)
        send(buffers[step % count], patches, format)
        assert np.array_equal(buffers[step % count], whole(editor.scene, format, 130 * step))
        assert len(patches) <= (most or len(patches))
        assert mask_of([patch.rect for patch in patches], screen.pixels.shape).max() <= 1


def test_an_age_covers_just_that_many_updates():
    screen = shown(page(*(box(f"dot{n}", 10 * n, 0, 1, 1) for n in range(9))))
    panel, everything = Panel(screen), [Rect(0, 0, 100, 100)]

    def after_edit(number, age):
        screen.scene[f"dot{number}"].set_style(background="red")
        screen.paint()
        return [patch.rect for patch in panel.patches(age)]

    assert after_edit(0, 1) == everything
    assert after_edit(1, 1) == [Rect(10, 0, 1, 1)]
    assert after_edit(2, 2) == [Rect(10, 0, 1, 1), Rect(20, 0, 1, 1)]
    assert [after_edit(3, None), after_edit(4, 0), after_edit(5, 99)] == [everything] * 3
    assert panel.patches() == []


def test_a_panel_that_missed_many_paints_or_a_resize_gets_everything():
    screen = shown(page(Frame(text="", caret=0), box("far", 90, 90, 5, 5)))
    panel = Panel(screen)
    panel.patches()
    for blink in range(100):
        screen.paint(500 * blink)
    assert [patch.rect for patch in panel.patches()] == [Rect(0, 0, 100, 100)]
    screen.scene["far"].set_style(background="red")
    screen.paint()
    panel.patches()
    screen.scene.resize(50, 40)
    screen.paint()
    assert [patch.rect for patch in panel.patches(2)] == [Rect(0, 0, 50, 40)]


def test_damage_is_aligned_but_stays_on_the_surface():
    screen = shown(page(box("a", 9, 97, 9, 1)))
    panel = Panel(screen, "1-bit", align=8)
    panel.patches()
    screen.scene["a"].set_style(background="black")
    screen.paint()
    (patch,) = panel.patches()
    assert (patch.rect, patch.pixels[:2].tolist()) == (Rect(8, 96, 16, 4), [[255, 255], [0b10000000, 0b00111111]])


@pytest.mark.parametrize(
    ("format", "value"),
    [("rgba", [255, 128, 0, 255]), ("bgra", [0, 128, 255, 255]), ("rgb565", 0xFC00), ("grey", 152), ("1-bit", 128)],
)
def test_formats(format, value):
    assert whole(page(size=(1, 1), style="background: #ff8000"), format, dither=False).tolist() == [[value]]


@pytest.mark.parametrize("grey", [0, 1, 64, 128, 254, 255])
def test_dithering_keeps_the_average(grey):
    scene = page(size=(255, 1), style=f"background: rgb({grey} {grey} {grey})")
    assert np.unpackbits(whole(scene, "1-bit")).sum() == grey


@given(RECTS, st.integers(1, 6))
def test_a_covering_is_few_disjoint_and_whole(rects, most):
    cover = covering(disjoint(rects), most)
    assert len(cover) <= most
    assert (counts(cover) <= 1).all()
    assert (counts(cover)[counts(rects) > 0] == 1).all()


def test_a_covering_joins_the_nearest():
    assert sorted(covering([(0, 0, 2, 2), (3, 0, 5, 2), (90, 90, 92, 92)], 2)) == [(0, 0, 5, 2), (90, 90, 92, 92)]


@pytest.mark.parametrize(
    ("options", "message"),
    [({"format": "gray"}, "did you mean 'grey'"), ({"align": 0}, "align"), ({"max_rects": 1.5}, "max_rects")],
)
def test_bad_options(options, message):
    with pytest.raises(SceneError, match=message):
        Panel(Compositor(page()), **options)


def test_a_live_compositor_follows_a_resize_and_a_change_of_scale():
    screen = shown(page(Frame(style="width: 50%; border: 1px solid", text="some words"), Frame(style="height: 300px")))
    screen.scene.root.scroll_to(0, 10)
    screen.scene.resize(60, scale=1.5)
    assert_damage(repaint(screen), (0, 0, 90, 150))
    assert screen.scene.root.scroll_offset == (0, 10)


def test_a_transparent_surface():
    screen = shown(page(box("a", 0, 0, 1, 1, "background: #ff000080"), size=(2, 1)), transparent=True)
    assert screen.pixels.tolist() == [[[128, 0, 0, 128], [0, 0, 0, 0]]]
    assert screen.to_image().getpixel((0, 0)) == (255, 0, 0, 128)
    screen.scene["a"].remove()
    screen.paint()
    assert not screen.pixels.any()


def test_jupyter_shows_the_scene_and_takes_no_damage_away():
    screen = shown(page())
    screen.scene.root.set_style(background="blue")
    assert Image.open(io.BytesIO(screen._repr_png_())).getpixel((0, 0)) == (0, 0, 255, 255)
    assert screen.paint().pixels_painted == 10_000

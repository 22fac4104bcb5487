from unittest.mock import Mock

import numpy as np
import pytest

from compositor import Compositor, Frame, Panel, Rect, SceneError
from compositor.output.dither import thresholds
from compositor.output.formats import Encoding
from compositor.public.scene import rebuilt
from tests.painting import box, page, shown


def whole(scene, format, time_ms=0, **options):
    (patch,) = Panel(shown(rebuilt(scene), time_ms), format, **options).patches()
    return patch.pixels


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


@pytest.mark.parametrize("format", ["1-bit", "2-bit", "rgb565"])
def test_dither_takes_words(format):
    scene = page(size=(16, 4), style="background: #ccc")
    none, off, ordered, on = (whole(scene, format, dither=word).tolist() for word in ("none", False, "ordered", True))
    assert none == off != ordered == on


@pytest.mark.parametrize("side", ["top", "left"])
@pytest.mark.parametrize(
    ("color", "length", "dots"), [("#ccc", 200, {40}), ("#eee", 255, {17}), ("#ddd", 128, {15, 16, 17, 18, 19})]
)
def test_equal_rules_get_equal_dots(side, color, length, dots):
    places = [(0, 9 * n, length, 0) if side == "top" else (9 * n, 0, 0, length) for n in range(6)]
    scene = page(*(box(None, *place, f"border-{side}: 1px solid {color}") for place in places), size=(256, 256))
    black = 1 - np.unpackbits(whole(scene, "1-bit"), axis=1)
    assert set(black.sum(axis=1 if side == "top" else 0)[:54:9].tolist()) <= dots


def test_every_line_holds_the_whole_range_of_thresholds():
    tile = thresholds((7, 300, 7 + 255, 300 + 255))
    assert all((np.sort(lines) == np.arange(255)).all() for lines in (tile, tile.T))
    for slope in (1, -1):
        diagonals = np.array([np.roll(row, slope * y) for y, row in enumerate(tile)]).T
        assert np.diff(np.sort(diagonals), prepend=-1, append=255).max() <= 3


def test_a_turned_panel_aligns_and_packs_along_its_own_rows():
    screen = shown(page(box("a", 2, 0, 1, 3), size=(5, 11)))
    panel = Panel(screen, "1-bit", rotate=90, align=(8, 1))
    panel.patches()
    screen.scene["a"].set_style(background="black")
    screen.paint()
    (patch,) = panel.patches()
    assert (panel.size, patch.rect, patch.pixels.tolist()) == ((11, 5), Rect(8, 2, 3, 1), [[0]])


@pytest.mark.parametrize("mirror", [False, True])
@pytest.mark.parametrize("rotate", [0, 90, 180, 270, -90])
@pytest.mark.parametrize("scale", [1, 1.5, 2.3])
def test_a_touch_finds_the_frame_that_is_shown_there(rotate, mirror, scale):
    screen = shown(page(box("key", 1, 2, 4, 2, "background: black"), size=(9, 7), scale=scale))
    panel = Panel(screen, "grey", rotate=rotate, mirror=mirror)
    (patch,), (width, height) = panel.patches(), panel.size
    hits = [[screen.scene.frame_at(*panel.to_scene(x, y)) for x in range(width)] for y in range(height)]
    assert [[hit is screen.scene["key"] for hit in row] for row in hits] == (patch.pixels == 0).tolist()


def test_only_changed_bytes_are_sent():
    screen = shown(page(box("a", 3, 4, 2, 1), box("b", 70, 80, 1, 3)))
    panel = Panel(screen, "1-bit", dither=False, align=(8, 1), only_changed=True)
    panel.patches()

    def sent(dots, paper, age=1):
        for name, color in (("a", dots), ("b", dots), ("root", paper)):
            screen.scene[name].set_style(background=color)
        screen.paint()
        return [patch.rect for patch in panel.patches(age)]

    both = [Rect(0, 4, 8, 1), Rect(64, 80, 8, 3)]
    assert [sent("black", "#eee"), sent("#111", "#ddd"), sent("white", "#eee")] == [both, [], both]
    assert [sent("black", "white", age=2), sent("black", "#eee", age=2)] == [[], both]


def test_an_interrupted_call_loses_nothing(monkeypatch):
    screen = shown(page())
    panel = Panel(screen, "1-bit", only_changed=True)
    panel.patches()
    screen.scene.root.set_style(background="black")
    screen.paint()
    with monkeypatch.context() as patched:
        patched.setattr(Encoding, "packed", Mock(side_effect=KeyboardInterrupt))
        with pytest.raises(KeyboardInterrupt):
            panel.patches()
    assert [patch.rect for patch in panel.patches()] == [Rect(0, 0, 100, 100)]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"format": "gray"}, "did you mean 'grey'"),
        ({"align": 0}, "align"),
        ({"max_rects": 1.5}, "max_rects"),
        ({"dither": "floyd-steinberg"}, "dither must be"),
        ({"rotate": 45}, "rotate"),
        ({"rotate": True}, "rotate"),
        ({"mirror": "no"}, "mirror"),
        ({"only_changed": "no"}, "only_changed"),
        ({"format": "planes"}, "needs a palette"),
        ({"palette": "black"}, "list of 2 to 16"),
        ({"palette": ["black", "whit"]}, r"palette\[1\].*'white'"),
        ({"palette": ["black", ""]}, r"palette\[1\]"),
        ({"palette": ["#0008", "white"]}, "opaque"),
        ({"palette": ["currentcolor", "white"]}, "opaque"),
        ({"palette": ["red", (0, 0, 256)]}, "channel"),
        ({"palette": ["red", "#f00"]}, "different"),
        ({"format": "1-bit", "palette": ["black", "white", "red"]}, "needs one of 2-bit"),
        ({"format": "rgb565", "palette": ["black", "white"]}, "needs one of 1-bit"),
    ],
)
def test_bad_options(options, message):
    with pytest.raises(SceneError, match=message):
        Panel(Compositor(page()), **options)


def test_a_part_of_the_picture_is_as_it_is_in_the_whole():
    panel = Panel(shown(page(style="background: linear-gradient(red, #ccc)")), "2-bit", rotate=90)
    assert panel.to_image((3, 7, 20, 500)) == panel.to_image().crop((3, 7, 23, 100))
    for rect in (5, (200, 0, 1, 1)):
        with pytest.raises(SceneError, match="rect"):
            panel.to_image(rect)

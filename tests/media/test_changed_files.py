"""A scene has one version of each file. An edit that names the file reads it, and no other does."""

import gc
import inspect
import os
import sys

import numpy as np
import pytest

from compositor import AssetError, AssetWarning, Frame, Scene, Span, StyleError
from compositor.media import snapshots
from compositor.media.images import decode
from compositor.public.player import Player
from compositor.public.scene import tree_of
from tests.media import font_files
from tests.media.picture_files import gif, gif_loop, gif_step, rgba, saved
from tests.painting import assert_art, assert_damage, assert_same_pixels, box, page, repaint, shown

BACKGROUND = "background: url(a.bmp) no-repeat"


def write(path, art):
    """A BMP, whose length depends only on its size. It keeps its time of modification."""
    before = path.stat() if path.exists() else None
    path.write_bytes(saved(rgba(art)[..., :3], "BMP"))
    if before:
        os.utime(path, ns=(before.st_atime_ns, before.st_mtime_ns))


def assert_is_as_reloaded(screen, time_ms=0):
    assert_same_pixels(screen.pixels, shown(Scene.from_dict(screen.scene.to_dict(), screen.scene.base), time_ms).pixels)


@pytest.fixture
def decodes(monkeypatch):
    calls, original = [], decode._decode
    monkeypatch.setattr(decode, "_decode", lambda *arguments: calls.append(arguments) or original(*arguments))
    return calls


@pytest.fixture
def screen(tmp_path):
    """Each row shows the file in another way."""
    write(tmp_path / "a.bmp", "rr")
    (tmp_path / "link.bmp").symlink_to("a.bmp")
    os.link(tmp_path / "a.bmp", tmp_path / "twin.bmp")
    (tmp_path / "a.svg").write_text(
        '<svg width="2" height="1"><image href="a.bmp" image-rendering="optimizeSpeed"/></svg>'
    )
    heir = box(None, 0, 1, 2, 1, "background: inherit", children=[box(None, 0, 1, 2, 1, "background: inherit")])
    rows = [
        box("image", 0, 0, 2, 1, image="a.bmp"),
        box("background", 0, 1, 2, 1, BACKGROUND, children=[heir]),
        box("animated", 0, 4, 2, 1, "animation: shows 1s infinite"),
        box("respelt", 0, 5, 2, 1, image="./a.bmp"),
        box("linked", 0, 6, 2, 1, image="link.bmp"),
        box("hard", 0, 7, 2, 1, image="twin.bmp"),
        box("svg", 0, 8, 2, 1, image="a.svg"),
        box("empty", 0, 0, 0, 0),
    ]
    return shown(page(*rows, size=(2, 9), base=tmp_path, keyframes={"shows": f"from, to {{ {BACKGROUND} }}"}))


def reinsert(scene):
    (frame := scene["image"]).remove()
    scene.root.insert(0, frame)


def play(scene, **step):
    Player([{"at": 0, "frame": "empty", **step}], scene).play_until(0)


NAMINGS = {
    "the same path": lambda scene: setattr(scene["image"], "image", "a.bmp"),
    "another frame's image": lambda scene: setattr(scene["empty"], "image", "a.bmp"),
    "a new spelling": lambda scene: setattr(scene["empty"], "image", scene.base / "a.bmp"),
    "a link": lambda scene: setattr(scene["linked"], "image", "link.bmp"),
    "an svg that shows it": lambda scene: setattr(scene["svg"], "image", "a.svg"),
    "a new frame": lambda scene: scene["empty"].append(box(None, 0, 0, 0, 0, image="a.bmp")),
    "new children": lambda scene: setattr(scene["empty"], "children", [box(None, 0, 0, 0, 0, BACKGROUND)]),
    "from another scene": lambda scene: scene["empty"].append(
        page(box("x", 0, 0, 0, 0, image="a.bmp"), base=scene.base)["x"]
    ),
    "an equal value": lambda scene: scene["background"].set_style(BACKGROUND),
    "an equal style": lambda scene: setattr(scene["background"], "style", scene["background"].style),
    "a keyword": lambda scene: scene["empty"].set_style(background_image="url(a.bmp)", color=None),
    "a mask": lambda scene: scene["empty"].set_style("mask: url(a.bmp)"),
    "new keyframes": lambda scene: scene.define_keyframes("other", f"to {{ {BACKGROUND} }}"),
    "equal keyframes": lambda scene: scene.define_keyframes("shows", scene.keyframes["shows"]),
    "a step's image": lambda scene: play(scene, image="a.bmp"),
    "a step's style": lambda scene: play(scene, style=BACKGROUND),
}


@pytest.mark.parametrize("name", NAMINGS.values(), ids=NAMINGS)
def test_naming_a_file_brings_every_frame_that_shows_it_up_to_date(screen, name):
    write(screen.scene.base / "a.bmp", "rb")
    name(screen.scene)
    result = screen.paint()
    assert_art(screen, "rb " * 9)
    assert_damage(result, (1, 0, 1, 9))


@pytest.mark.parametrize("name", NAMINGS.values(), ids=NAMINGS)
def test_an_unchanged_file_costs_no_decoding_and_no_damage(screen, decodes, name):
    write(screen.scene.base / "a.bmp", "rr")
    name(screen.scene)
    assert not screen.paint().damage
    assert len(decodes) == (name is NAMINGS["from another scene"])


@pytest.mark.parametrize("spoil", [os.unlink, lambda path: path.write_bytes(b"BM")], ids=["missing", "broken"])
@pytest.mark.parametrize("way", ["the same path", "a new frame", "new children", "an equal value", "equal keyframes"])
def test_a_file_that_is_now_bad_is_refused_and_nothing_changes(screen, way, spoil):
    before = screen.scene.to_dict()
    spoil(screen.scene.base / "a.bmp")
    with pytest.raises(AssetError, match=r"^(frame|keyframes) .*a\.bmp"):
        NAMINGS[way](screen.scene)
    assert not repaint(screen).damage
    assert screen.scene.to_dict() == before


def test_an_edit_that_is_refused_for_another_reason_takes_no_file(screen):
    write(screen.scene.base / "a.bmp", "bb")
    with pytest.raises(StyleError):
        screen.scene["background"].set_style(f"{BACKGROUND}; animation-name: unknown")
    with pytest.raises(AssetError):
        screen.scene.root.append(Frame(image="a.bmp", children=[Frame(image="missing.bmp")]))
    assert not repaint(screen).damage


def test_nothing_else_reads_a_file(screen):
    scene, before = screen.scene, screen.pixels.copy()
    (scene.base / "a.bmp").unlink()
    scene["background"].set_style("color: blue", opacity=None)
    scene["image"].set_style(color="blue")
    scene.root.append(scene["respelt"])
    scene.resize(scale=2), scene.resize(scale=1)
    gc.collect()
    repaint(screen, 1500)
    assert_same_pixels(screen.pixels, before)
    assert_same_pixels(shown(scene.copy()).pixels, before)


def test_a_copy_keeps_its_own_version(screen):
    twin = shown(screen.scene.copy())
    write(screen.scene.base / "a.bmp", "bb")
    for each, other in ((twin, screen), (screen, twin)):
        each.scene["image"].image = "a.bmp"
        assert repaint(each).pixels_painted == 18
        assert not repaint(other).damage


def test_a_frame_that_comes_back_reads_its_file(screen):
    write(screen.scene.base / "a.bmp", "bb")
    reinsert(screen.scene)
    repaint(screen)
    assert_art(screen, "bb " * 9)


def test_a_new_size_is_laid_out(tmp_path):
    write(tmp_path / "a.bmp", "r")
    screen = shown(page(Frame("one", image="a.bmp"), Frame("two", image="a.bmp"), size=(2, 4), base=tmp_path))
    write(tmp_path / "a.bmp", "bb bb")
    screen.scene["two"].image = "a.bmp"
    repaint(screen)
    assert tuple(screen.scene["two"].bounding_rect) == (0, 2, 2, 2)
    assert_art(screen, "bb " * 4)


def test_a_frame_that_has_just_begun_to_inherit_it(tmp_path):
    write(tmp_path / "a.bmp", "r")
    parent = box("parent", 0, 0, 1, 1, BACKGROUND, children=[box("child", 1, 0, 1, 1, BACKGROUND)])
    screen = shown(page(parent, size=(2, 1), base=tmp_path))
    screen.scene["child"].set_style("background: inherit")
    write(tmp_path / "a.bmp", "b")
    parent.set_style(BACKGROUND)
    repaint(screen)
    assert_art(screen, "bb")


def test_a_link_that_now_leads_elsewhere(screen):
    base = screen.scene.base
    write(base / "b.bmp", "rr")
    (base / "link.bmp").unlink()
    (base / "link.bmp").symlink_to("b.bmp")
    screen.scene["linked"].image = "link.bmp"
    write(base / "b.bmp", "bb")
    screen.scene["empty"].image = "b.bmp"
    assert_damage(repaint(screen), (0, 6, 2, 1))


def test_a_file_that_an_svg_lacked(tmp_path):
    (tmp_path / "a.svg").write_text('<svg width="1" height="1"><image href="a.bmp" width="1" height="1"/></svg>')
    with pytest.warns(AssetWarning, match="no such file"):
        screen = shown(page(Frame("svg", image="a.svg"), size=(1, 1), base=tmp_path))
    screen.scene["svg"].image = "a.svg"
    write(tmp_path / "a.bmp", "b")
    screen.scene["svg"].image = "a.svg"
    repaint(screen)
    assert_art(screen, "b")


def test_an_animation_starts_again_only_if_its_file_has_changed(tmp_path):
    (tmp_path / "a.gif").write_bytes(gif(1, 1, gif_loop(0), gif_step("r"), gif_step("b")))
    rows = box("image", 0, 0, 1, 1, image="a.gif"), box("background", 1, 0, 1, 1, "background: url(a.gif)")
    scene = page(*rows, size=(2, 1), base=tmp_path)
    screen, scene.time_ms = shown(scene, 150), 150
    scene["image"].image = "./a.gif"
    scene["background"].set_style("background: url(./a.gif)")
    assert not repaint(screen, 150).damage
    (tmp_path / "a.gif").write_bytes(gif(1, 1, gif_loop(0), gif_step("w"), gif_step("r")))
    scene["image"].image = "a.gif"
    for time_ms, art in ((249, ".."), (250, "rr")):
        repaint(screen, time_ms)
        assert_art(screen, art)
        assert_is_as_reloaded(screen, time_ms)


@pytest.mark.parametrize("by", ["style", "span"])
def test_a_font_is_read_again(tmp_path, by):
    font, family = tmp_path / "a.ttf", "font-family: url(a.ttf)"
    font_files.square_font(font)
    spans = [Span("A", family)]
    rows = Frame("style", family, children=[Frame(text="A")]), Frame("span", text=spans, caret=1), Frame(text="A")
    scene = page(*rows, style="flex-direction: column", base=tmp_path)
    screen, data = shown(scene), font_files.build_font(font, {"A": (0, 0, 300, 300)}).read_bytes()
    before = screen.pixels.copy()
    font.unlink()
    scene["span"].insert_text("")
    assert not repaint(screen).damage
    font.write_bytes(data)
    scene["style"].set_style(family) if by == "style" else setattr(scene["span"], "text", spans)
    result = repaint(screen)
    assert_is_as_reloaded(screen)
    assert not np.array_equal(screen.pixels, before)
    assert max(y + height for _, y, _, height in result.damage) <= rows[2].bounding_rect.y


def test_a_file_with_more_spellings_than_python_has_stack(tmp_path):
    write(tmp_path / "a.bmp", "r")
    frames = [Frame(image="./" * count + "a.bmp") for count in range(150)]
    scene, limit = page(*frames, base=tmp_path), sys.getrecursionlimit()
    write(tmp_path / "a.bmp", "b b")
    sys.setrecursionlimit(len(inspect.stack(0)) + 100)
    try:
        frames[0].image = "a.bmp"
    finally:
        sys.setrecursionlimit(limit)
    assert scene.root.scroll_size[1] == 300


def test_a_scene_lets_go_of_a_file_with_its_last_user(screen):
    scene = screen.scene
    scene.root.children = []
    scene.define_keyframes("shows", "to { opacity: 0 }")
    with pytest.raises(KeyError):
        tree_of(scene).assets.image("a.bmp")


def test_many_frames_read_a_file_once_for_each_edit(tmp_path, monkeypatch, decodes):
    write(tmp_path / "a.bmp", "r")
    reads, original = [], os.open
    monkeypatch.setattr(os, "open", lambda path, *rest: reads.append(path) or original(path, *rest))
    scene = page(*(Frame(style=BACKGROUND, image="a.bmp") for _ in range(100)), base=tmp_path)
    scene.root.append(Frame(style=BACKGROUND, image="a.bmp"))
    assert (len(reads), len(decodes)) == (2, 1)


@pytest.mark.skipif(os.name != "posix", reason="files have no time of last status change")
def test_a_large_file_at_rest_is_not_read_and_a_write_is_still_seen(tmp_path, monkeypatch):
    monkeypatch.setattr(snapshots, "_ALWAYS_COMPARED", 0)
    monkeypatch.setattr(snapshots, "CLOCK_TICK_NS", -(10**9))
    write(path := tmp_path / "a.bmp", "r")
    screen, changed = shown(page(Frame("a", image="a.bmp"), size=(1, 1), base=tmp_path)), path.stat().st_ctime_ns
    with monkeypatch.context() as patched:
        patched.delattr(os, "open")
        screen.scene["a"].image = "a.bmp"
    while path.stat().st_ctime_ns == changed:
        write(path, "b")
    screen.scene["a"].image = "a.bmp"
    repaint(screen)
    assert_art(screen, "b")

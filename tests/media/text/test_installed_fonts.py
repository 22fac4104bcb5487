"""Finding the machine's fonts, and what becomes of a scene when their files change."""

import errno
import gc
import os
import sys
from pathlib import Path
from unittest import mock

import pytest
from fontTools.ttLib import TTCollection, TTFont

from compositor import AssetWarning, Frame
from compositor.media.text import catalogue, font_folders
from compositor.media.text.font_files import open_font
from compositor.media.text.installed import InstalledFonts
from tests.media.font_files import EM_BOX, build_font, installed_fonts
from tests.painting import empty_caches, page, shown

HALF_BOX = (0, -200, 500, 800)
on_linux = pytest.mark.skipif(sys.platform != "linux", reason="needs Linux's folders")


@pytest.fixture(params=["just written", "written long ago"])
def folder(request, tmp_path, monkeypatch):
    """The only font folder."""
    if request.param == "written long ago":
        monkeypatch.setattr(catalogue, "CLOCK_TICK_NS", 0)
    with installed_fonts(tmp_path):
        yield tmp_path


def install(path, box=EM_BOX, family="Test"):
    path.parent.mkdir(parents=True, exist_ok=True)
    return build_font(path, dict.fromkeys("AB中文", box), family=family)


def screen_with(text, style):
    return shown(page(Frame("text", f"font-size: 10px; {style}", text=text), size=(40, 20)))


def black(screen):
    screen.paint()
    return int((screen.pixels[..., 0] == 0).sum())


USES = [("AB", "font-family: Test"), ("AB", "font-family: Test; font-smooth: never"), ("中文", "line-height: 10px")]
CHANGES = {
    "rewritten": lambda path: install(path, HALF_BOX),
    "emptied": lambda path: os.truncate(path, 0),
    "removed": os.remove,
}


@pytest.mark.parametrize("change", CHANGES.values(), ids=CHANGES)
@pytest.mark.parametrize(("text", "style"), USES)
def test_a_scene_keeps_the_font_that_it_uses(folder, text, style, change):
    path = install(folder / "test.ttf")
    screen = screen_with(text[0], style)
    change(path)
    catalogue.installed_families()  # as another scene would
    screen.scene["text"].text = text
    screen.scene.resize(scale=2)
    assert black(screen) == black(shown(screen.scene.copy())) == 800


@pytest.mark.parametrize(("text", "style"), USES)
def test_a_new_scene_reads_the_font_as_it_now_is(folder, text, style):
    path = install(folder / "test.ttf")
    old, before = screen_with(text, style), path.stat()
    while install(path, HALF_BOX).stat().st_ctime_ns == before.st_ctime_ns and not catalogue.CLOCK_TICK_NS:
        pass
    os.utime(path, ns=(before.st_atime_ns, before.st_mtime_ns))
    assert (black(screen_with(text, style)), black(old)) == (100, 200)


def test_neither_caches_nor_the_collector_hold_a_scenes_font(tmp_path):
    with installed_fonts(tmp_path):
        path = install(tmp_path / "test.ttf")
        screen = screen_with("中", "line-height: 10px")
        install(path, HALF_BOX)
        screen.scene.resize(scale=2)
        empty_caches()
        gc.collect(1)
        assert black(screen) == 400


def test_a_new_scene_sees_fonts_come_and_go(folder):
    path = install(folder / "a.ttf", family="Other")
    with pytest.warns(AssetWarning, match="'Test' is installed"):
        screen_with("A", "font-family: Test")
    install(folder / "new" / "b.ttf")
    path.unlink()
    assert black(screen_with("A", "font-family: Test")) == 100
    assert list(catalogue.installed_families()) == ["test"]


def test_a_font_that_is_spoilt_before_its_first_use_gives_way_to_the_next(folder):
    first, _ = install(folder / "a.ttf"), install(folder / "b.ttf", HALF_BOX)
    install(folder / "c.ttf", family="Other")
    screen = screen_with("A", "font-family: Other")
    os.truncate(first, 40)
    screen.scene["text"].set_style(font_family="Test")
    assert black(screen) == 50


@on_linux
def test_no_font_is_mapped_into_memory(folder):
    install(folder / "test.ttf")
    screen = screen_with("A中", "font-family: Test; font-smooth: never")
    assert (black(screen), str(folder) in Path("/proc/self/maps").read_text()) == (200, False)


def test_only_fonts_that_draw_are_read_whole_and_scenes_share_them(tmp_path, monkeypatch):
    monkeypatch.setattr(catalogue, "CLOCK_TICK_NS", 0)
    build_font(tmp_path / "a.ttf", {"A": EM_BOX}, family="Another")
    path, read = install(tmp_path / "b.ttf"), []
    monkeypatch.setattr(catalogue, "open_font", lambda path, index: read.append(path) or open_font(path, index))
    with installed_fonts(tmp_path):
        assert [black(screen_with("中", "line-height: 10px")) for _ in range(3)] == [100] * 3
    assert read == [path]


def test_equal_files_share_a_face_and_unequal_ones_do_not(tmp_path):
    path = install(tmp_path / "a.ttf")
    face = open_font(path)
    assert open_font(path) is face
    assert open_font(install(path, HALF_BOX)) is not face


def test_each_face_of_a_collection_is_found(folder):
    collection = TTCollection()
    collection.fonts = [TTFont(install(folder / f"{name}.part", family=name)) for name in ("One", "Two")]
    collection.save(folder / "both.ttc")
    collection.close()
    fonts = InstalledFonts()
    assert [fonts.family(name, 400, False).family_names for name in ("two", "one")] == [["two"], ["one"]]


@on_linux
def test_folders_are_searched_in_the_order_of_xdg(monkeypatch):
    for name, value in {"HOME": "/me", "XDG_DATA_HOME": "/data", "XDG_DATA_DIRS": "/b:relative::/a"}.items():
        monkeypatch.setenv(name, value)
    assert font_folders.font_folders() == [
        *("/data/fonts", "/me/.local/share/fonts", "/me/.fonts"),
        *("/b/fonts", "/a/fonts", "/usr/local/share/fonts", "/usr/share/fonts"),
    ]


@on_linux
def test_links_are_followed_once_and_what_is_no_font_is_passed_over(tmp_path):
    fonts, elsewhere = tmp_path / "fonts", tmp_path / "elsewhere"
    for path in (fonts / "z.ttf", fonts / "b" / "1.ttf", elsewhere / "2.ttf", tmp_path / "3.ttf"):
        install(path, family=path.stem)
    links = {"a": elsewhere, "again": elsewhere, "b/loop": fonts, "gone.ttf": "nowhere", "self.ttf": "self.ttf"}
    for name, target in (links | {"file.ttf": tmp_path / "3.ttf", "zero.ttf": "/dev/zero"}).items():
        (fonts / name).symlink_to(target)
    os.mkfifo(fonts / "pipe.ttf")
    (fonts / "folder.ttf").mkdir()
    found = [os.path.relpath(path, fonts) for path, _ in font_folders.files_under([str(fonts), str(elsewhere)])]
    assert found == ["file.ttf", "z.ttf", "a/2.ttf", "b/1.ttf"]
    (fonts / "cut.ttc").write_bytes(b"ttcf\0\1\0\0\xff\xff\xff\xff\0\0")
    (fonts / os.fsdecode(b"\xff.ttf")).write_bytes(install(tmp_path / "4.ttf", family="4").read_bytes())
    with installed_fonts(fonts):
        assert list(catalogue.installed_families()) == ["1", "2", "3", "4", "z"]


def test_a_font_that_could_not_be_opened_is_tried_again(folder, monkeypatch):
    install(folder / "test.ttf")
    with monkeypatch.context() as patch:
        patch.setattr(catalogue, "open", mock.Mock(side_effect=OSError(errno.EMFILE, "too many files")), raising=False)
        assert not catalogue.installed_families()
    assert list(catalogue.installed_families()) == ["test"]

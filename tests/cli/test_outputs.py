"""No command writes over what it reads, and none drops what was asked for without saying so."""

import json
import os
import shutil
from pathlib import Path

import font_roboto
import pytest
from PIL import Image

from compositor import OutputError, Scene
from compositor.capture import capture
from compositor.media.text import font_folders
from tests.commands import invoke

SVG = '<svg xmlns="http://www.w3.org/2000/svg" width="4" height="4"><image href="in.png" width="4" height="4"/></svg>'
WRITERS = ["render -o", "scroll -o", "simulate --duration 50 -o", "profile --duration 50 -o", "profile --trace"]
USES = {
    "image": {"root": {"image": "in.png"}},
    "hidden background": {"root": {"children": [{"style": "display: none; background: url(in.png)"}]}},
    "mask": {"root": {"style": "mask-image: url(in.png)"}},
    "inside an SVG": {"root": {"image": "art.svg"}},
    "unused keyframes": {"root": {}, "keyframes": {"swap": "to { background-image: url(in.png) }"}},
    "late step": {"root": {"id": "a"}, "timeline": [{"at": 9e9, "frame": "a", "image": "in.png"}]},
    "added frame": {"root": {"id": "a"}, "timeline": [{"at": 9e9, "frame": "a", "add": {"image": "in.png"}}]},
}


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Image.new("RGB", (4, 4), "red").save("in.png")
    Path("art.svg").write_text(SVG)
    Path("sub").mkdir()
    write_scene(USES["image"])


def write_scene(content):
    Path("s.json").write_text(json.dumps({"width": 20, "height": 10} | content))


def files():
    return {path: path.is_file() and path.read_bytes() for path in Path().rglob("*")}


def assert_refused(command, message="would overwrite the input"):
    before, result = files(), invoke(command)
    assert (result.exit_code, result.stdout) == (2, "")
    assert message in result.stderr
    assert files() == before


@pytest.mark.parametrize("writer", WRITERS)
@pytest.mark.parametrize("link", [os.symlink, os.link])
@pytest.mark.parametrize("target", ["s.json", "in.png"])
def test_a_link_to_an_input(writer, link, target):
    link(target, "out.png")
    assert_refused(f"{writer} out.png s.json")


@pytest.mark.parametrize("spelled", ["s.json", "./sub/../s.json", "absent/../s.json", "here/s.json", "{}/s.json"])
def test_any_spelling_of_the_scene(spelled, tmp_path):
    os.symlink(".", "here")
    assert_refused(["profile", "s.json", "-o", spelled.format(tmp_path)])


@pytest.mark.parametrize("use", USES)
def test_an_image_however_the_scene_uses_it(use):
    write_scene(USES[use])
    assert_refused("render s.json -o in.png")


@pytest.mark.parametrize("root", [{"style": "{}"}, {"text": [{"text": "a", "style": "{}"}]}], ids=["frame", "span"])
def test_a_font(root):
    shutil.copy(Path(font_roboto.font_directory, "Roboto-Thin.ttf"), "thin.ttf")
    write_scene({"root": json.loads(json.dumps(root).replace("{}", "font-family: url(thin.ttf)"))})
    assert_refused("profile s.json -o report.html --trace thin.ttf")


def test_an_installed_font(monkeypatch, tmp_path):
    shutil.copy(Path(font_roboto.font_directory, "Roboto-Thin.ttf"), "sub/thin.ttf")
    monkeypatch.setattr(font_folders, "font_folders", lambda: [str(tmp_path / "sub")])
    write_scene({"root": {"text": "a", "style": "font-family: Roboto Thin"}})
    assert_refused("profile s.json -o report.html --trace sub/thin.ttf")


def test_the_picture_for_one_of_several_widths():
    os.rename("in.png", "why-30.png")
    write_scene({"root": {"image": "why-30.png"}})
    assert_refused("scroll s.json --widths 20,30 -o why.png")
    assert invoke("scroll s.json --widths 30 -o why.png").exit_code == 0


@pytest.mark.parametrize(
    ("command", "link"),
    [
        ("profile s.json -o out --trace sub/../out", None),
        ("profile s.json -o out --trace other", ("out", "other")),
        ("scroll s.json --widths 20,30 -o w.png", ("w-20.png", "w-30.png")),
        ("demo -o sub", ("demo.json", "sub/damage.webp")),
        ("capture art.svg -o page.assets", None),
    ],
)
def test_two_outputs_may_not_be_one_file(command, link):
    if link:
        os.symlink(*link)
    assert_refused(command, "they are one file")


@pytest.mark.parametrize(
    ("trace", "message"),
    [("absent/trace.json", "does not exist"), ("sub", "it is a folder"), ("a" * 300, "too long")],
    ids=["absent", "folder", "long"],
)
def test_one_output_is_not_written_when_the_other_cannot_be(trace, message):
    assert_refused(f"profile s.json -o report.html --trace {trace}", message)


@pytest.mark.parametrize("writer", WRITERS)
def test_a_command_writes_over_its_own_earlier_output(writer):
    assert [invoke(f"{writer} out.png s.json").exit_code for _ in range(2)] == [0, 0]


def test_outputs_may_all_be_thrown_away():
    assert invoke(["profile", "s.json", "-o", os.devnull, "--trace", os.devnull]).exit_code == 0


def test_a_program_may_save_the_scene_that_it_loaded():
    scene = Scene.load("s.json")
    scene.resize(30)
    scene.save("s.json")
    assert Scene.load("s.json").width == 30


@pytest.mark.parametrize("command", ["capture -o", "profile -o", "profile --trace"])
@pytest.mark.parametrize("as_url", [False, True])
def test_the_page_is_refused_before_a_browser_starts(command, as_url, monkeypatch):
    monkeypatch.setenv("COMPOSITOR_CHROMIUM", "absent")
    (page := Path("my page.html").absolute()).write_text("<p>a")
    assert_refused([*command.split(), page.name, f"{page.as_uri()}?a#b" if as_url else page.name])


def test_the_files_that_a_page_loads(offline_chromium, monkeypatch):
    monkeypatch.setenv("COMPOSITOR_CHROMIUM", offline_chromium)
    Path("page.html").write_text("<link rel=stylesheet href='a.css?v=1'><iframe src=inner.html></iframe>")
    Path("a.css").write_text("body { background: url(in.png) }")
    Path("inner.html").write_text("<script src=late.js></script>")
    Path("late.js").write_text("setTimeout(() => { new Image().src = 'art.svg' }, 200)")
    assert_refused("render page.html -o in.png")
    assert_refused("profile page.html --duration 400 --trace art.svg")
    with pytest.raises(OutputError, match=r"overwrite the input .*a\.css"):
        capture("page.html", "a.css")
    assert not Path("a.assets").exists()
    assert [invoke("capture page.html -o page.json").exit_code for _ in range(2)] == [0, 0]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ("--transparent -o out.jpg", "JPEG file keeps no transparency"),
        ("--transparent -o out.JPEG", "JPEG file keeps no transparency"),
        ("--transparent -o out.bmp", "BMP file keeps no transparency"),
        ("--transparent -o out.gif", "must end in one of"),
        ("--panel 1-bit -o out.jpg", "would alter a panel's colours"),
        ("--palette white,red -o out.jpg", "would alter a panel's colours"),
    ],
)
def test_a_format_that_would_lose_what_was_asked_for(options, message):
    assert_refused(f"render s.json {options}", message)


@pytest.mark.parametrize("name", ["out.png", "out.webp"])
def test_transparency_is_kept(name):
    write_scene({"root": {"children": [{"style": "height: 5px; background: #ff000080"}]}})
    assert invoke(f"render s.json --transparent -o {name}").stderr == ""
    with Image.open(name) as image:
        assert (image.getpixel((0, 0)), image.getpixel((0, 9))[3]) == ((255, 0, 0, 128), 0)


def test_transparency_that_the_scene_covers_is_told_of():
    write_scene({"root": {"style": "background: white"}})
    result = invoke("render s.json --transparent -o out.png")
    assert (result.exit_code, "--transparent changed nothing" in result.stderr) == (0, True)


def test_pictures_that_a_recording_leaves_out_are_told_of():
    keyframes = {"fade": "from { background: black } to { background: white }"}
    write_scene({"root": {"style": "animation: fade 300ms linear"}, "keyframes": keyframes})
    assert "out.gif leaves out" in invoke("simulate s.json --duration 400 -o out.gif").stderr
    assert invoke("simulate s.json --duration 400 -o out.gif --fps 50").stderr == ""

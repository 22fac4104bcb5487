"""version_2.json is never edited: every later release must open it, whole."""

import json
import re
import shutil
from importlib.resources import files
from pathlib import Path

import jsonschema
import pytest

from compositor import CompositorError, Frame, Scene
from tests.painting import assert_same_pixels, page, shown

SOURCE = (Path(__file__).parent / "version_2.json").read_text("utf-8")
SCHEMA = json.loads((files("compositor.scenefile") / "scene.schema.json").read_text())


@pytest.fixture
def site(tmp_path, assets):
    (tmp_path / "site/pictures").mkdir(parents=True)
    shutil.copy(assets / "once.gif", tmp_path / "site/pictures")
    return tmp_path / "site"


def test_a_version_2_file_opens_whole(site):
    scene = Scene.from_dict(json.loads(SOURCE), site)
    assert scene.to_dict() == json.loads(SOURCE)
    jsonschema.validate(json.loads(SOURCE), SCHEMA)
    assert scene.time_ms == 1500
    assert tuple(scene["busy"].bounding_rect)[2:] == (15, 15)  # a quarter turn, and paused at half its width
    scene["toast"].set_style("transition-property: left")
    scene.time_ms = 1750
    assert scene["toast"].bounding_rect.x == 14  # half way back from half way there


def test_paths_in_keyframes_follow_a_save(site, tmp_path):
    scene = Scene.from_dict(json.loads(SOURCE), site)
    scene.save(tmp_path / "moved.json")
    moved = Scene.load(tmp_path / "moved.json")
    assert "site/pictures/once.gif" in moved.keyframes["grow"]
    assert_same_pixels(shown(moved, 1800).pixels, shown(scene, 1800).pixels)


@pytest.mark.parametrize(
    ("scene", "version"),
    [
        (lambda: page(Frame(style="transform: scale(2) rotate(1deg)", text="transition", caret=1)), 1),
        (lambda: page(Frame(style="transition: color 1s")), 2),
        (lambda: page(Frame(style="scale: 2")), 2),
        (lambda: page(keyframes={"k": ""}), 2),
        (lambda: page(Frame(text=["a", "b"])), 2),
        (lambda: page(Frame("a", text="b"), timeline=[{"at": 5, "frame": "a", "selection": [0, 1]}]), 2),
        (lambda: page(timeline=[{"at": 5, "frame": "root", "style": "color: red"}]), 1),
        (lambda: page(timeline=[{"at": 5, "frame": "root", "add": {"style": "ROTATE: 1deg"}}]), 2),
    ],
)
def test_the_oldest_version_that_will_do_is_written(scene, version):
    assert scene().to_dict()["version"] == version


@pytest.mark.parametrize(
    ("style", "version"),
    [
        ("filter: blur(1px) drop-shadow(0 0 red); backdrop-filter: BLUR(1px)", 1),
        ("background: radial-gradient(red, blue) local content-box, red", 1),
        ("filter: blur(1px) Sepia()", 2),
        ("backdrop-filter: invert()", 2),
        ("backdrop-filter: blur(1px) blur(1px)", 2),
        ("backdrop-filter: drop-shadow(0 0)", 2),
        ("background: repeating-conic-gradient(red, blue)", 2),
        ("background-image: conic-gradient(red, blue)", 2),
        ("background: red text", 2),
        ("background-clip: border-box, text", 2),
        ("-webkit-background-clip: border-box", 2),
        ("-webkit-text-fill-color: red", 2),
        ("clip-path: none", 2),
        ("mask-size: 0", 2),
        ("font: bold calc((1em + 1pt) * 2) Any Name; color: rgb(1% 2% 3% / 0.5); border: thin solid tan", 1),
        ("min-width: 0; flex: 1 auto; align-self: auto; text-align: center", 1),
        *((style, 2) for style in ("min-width: auto", "min-height: initial", "flex: 1 content", "width: fit-content")),
        *((style, 2) for style in ("align-items: baseline", "align-self: safe end", "justify-content: left")),
        *((style, 2) for style in ("aspect-ratio: 1", "text-align: justify", "display: -webkit-box", "cursor: auto")),
        *((style, 2) for style in ("--a: 1", "font: var(--a, 9px x)", "top: calc(1vh)", "top: min(1px)")),
        *((style, 2) for style in ("color: rgb(1% 2 3)", "color: hsl(1 2% 3)", "color: rgb(1 2 3 / none)")),
        *((style, 2) for style in ("color: rgb(calc(1) 2 3)", "margin-inline: 0", "scrollbar-color: auto")),
    ],
)
def test_a_style_that_version_1_lacks_needs_version_2(style, version):
    assert Scene(Frame(style=style), 9, 9).to_dict()["version"] == version


@pytest.mark.parametrize("name", ["mask", "mask-image", "-webkit-mask", "-webkit-mask-image"])
def test_the_path_of_a_mask_follows_a_save_and_is_confined(site, tmp_path, name):
    scene = Scene(Frame(style=f"background: red; {name}: url(pictures/once.gif)"), 20, 20, base=site)
    scene.save(tmp_path / "moved.json")
    moved = Scene.load(tmp_path / "moved.json", confine=True)
    assert "site/pictures/once.gif" in moved.root.style
    assert_same_pixels(shown(moved).pixels, shown(scene).pixels)
    with pytest.raises(CompositorError, match="lies outside"):
        moved.root.set_style(f"{name}: url(../once.gif)")


TRANSITION = {"from": "left: 0", "at": 0, "duration": 1, "easing": "ease"}


@pytest.mark.parametrize(
    ("started", "message"),
    [
        (5, "started must be an object"),
        ({"carret": 5}, "unknown key 'carret'; did you mean 'caret'"),
        ({"caret": "5"}, "started: caret must be a number"),
        ({"backgrounds": 5}, "backgrounds must be a list"),
        ({"animations": [{"name": "k"}]}, "animations[0]: at must be a number"),
        ({"transitions": [TRANSITION | {"from": "margin: 0"}]}, "from must be one longhand"),
        ({"transitions": [TRANSITION | {"from": "left: 3"}]}, "left: expected a length"),
        ({"transitions": [TRANSITION | {"easing": "inherit"}]}, "one easing function"),
        ({"transitions": [TRANSITION | {"duration": -1}]}, "duration must be from 0"),
        ({"transitions": [TRANSITION | {"reverses_to": "top: 0"}]}, "a value of left"),
        ({"transitions": [TRANSITION | {"overshot": [300, 0, 0, 255]}]}, "`from` a colour"),
        ({"transitions": [TRANSITION, TRANSITION]}, "the same property"),
    ],
)
def test_a_bad_start_names_its_frame_and_key(started, message):
    with pytest.raises(CompositorError, match=f"frame 'a': .*{re.escape(message)}"):
        Scene.from_dict({"width": 9, "height": 9, "root": {"id": "a", "started": started}})

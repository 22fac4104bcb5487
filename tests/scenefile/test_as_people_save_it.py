"""version_1.json is never edited: every later release must open it, whole."""

import json
import shutil
from importlib.resources import files
from pathlib import Path

import jsonschema
import pytest

from compositor import AssetError, Frame, Rect, Scene, SceneError
from compositor.cli.render import scene_at
from compositor.scenefile.reading import FRAME_KEYS, SCENE_KEYS
from compositor.scenefile.timeline import STEP_KEYS
from tests.painting import assert_same_pixels, shown

SOURCE = (Path(__file__).parent / "version_1.json").read_text("utf-8")
SCHEMA = json.loads((files("compositor.scenefile") / "scene.schema.json").read_text())


@pytest.fixture
def load(tmp_path, assets):
    (tmp_path / "site/pictures").mkdir(parents=True)
    shutil.copy(assets / "still.png", tmp_path / "site/pictures")

    def load(content, **options):
        (tmp_path / "site/scene.json").write_bytes(content.encode() if isinstance(content, str) else content)
        return Scene.load(tmp_path / "site/scene.json", **options)

    return load


def test_a_version_1_file_opens_whole(load):
    scene = load(SOURCE)
    assert scene.to_dict() == json.loads(SOURCE.replace("(pictures/still.png)", '(\\"pictures/still.png\\")'))
    assert (scene["picture"].bounding_rect.width, scene["list"].bounding_rect.height) == (13, 30)
    played = scene_at(scene, 400)
    assert [frame.id for frame in played] == ["page", "field", "picture", "inner", "list", "new"]
    assert (played["field"].text, played["field"].caret, played["picture"].image) == ("Tea", None, None)


@pytest.mark.parametrize(
    "content",
    [
        SOURCE.encode("utf-8-sig"),
        SOURCE.encode("utf-16"),
        SOURCE.encode("utf-16-be"),
        SOURCE.replace("\n", "\r\n"),
        SOURCE.replace("border: 1px solid rgb", "BORDER: 1PX Solid RGB")
        .replace("url(", "URL(")
        .replace("cover", "COVER"),
        SOURCE.replace("padding: 4px;", "; /* a; b */ padding : 4px ;;"),
        SOURCE.replace("pictures/", "pictures\\\\"),
        SOURCE.replace('"caret": 4', '"caret": 4.0'),
    ],
    ids=["BOM", "UTF-16", "UTF-16 with no BOM", "CRLF", "capitals", "comments", "backslashes", "4.0"],
)
def test_the_same_scene_written_another_way(load, content):
    assert_same_pixels(shown(load(content)).pixels, shown(load(SOURCE)).pixels)


def test_the_working_folder_does_not_matter(load, tmp_path, monkeypatch):
    load(SOURCE)
    monkeypatch.chdir(tmp_path)
    scene = Scene.load("site/scene.json")
    monkeypatch.chdir(tmp_path / "site/pictures")
    scene.root.append(Frame("late", image="./pictures/still.png"))
    assert scene["late"].scrollable_overflow == Rect(0, 0, 13, 9)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (SOURCE.encode("cp1252"), "line 3: byte 0xE9 is not UTF-8"),
        (SOURCE.replace('"caret": 4}', '"caret": 4,}'), "line 3.*no comma after the last"),
        (SOURCE.replace(' "timeline"', '// when\n "timeline"'), "line 7.*no comments"),
        (SOURCE.replace("pictures/", "pictures\\"), "line 4.*backslash must be doubled"),
        (SOURCE.replace('"caret": 4', '"caret": 4, "caret": 1'), "'caret' appears twice in frame 'field'"),
        (SOURCE.replace('"width": 120', '"width": NaN'), "width must be from 1"),
        (SOURCE.replace('"width": 120', '"width": ' + "9" * 5000), "too many digits"),
        (
            SOURCE.replace('"version": 1', '"version": 3, "novelty": 1'),
            "version 3, and this compositor reads versions 1 to 2",
        ),
        (SOURCE.rstrip()[:-1], "ends too early"),
        ("", "is empty"),
        ("[" * 100_000, "nests too deeply"),
    ],
    ids=lambda value: value[:30] if len(value) < 70 else "",
)
def test_a_broken_file_is_named_with_the_place_and_the_cause(load, content, message):
    with pytest.raises(SceneError, match=rf"scene\.json: .*{message}"):
        load(content)


@pytest.mark.parametrize(
    "path", ["../secret.png", "..\\\\secret.png", "pictures/../../secret.png", "link.png", "{tmp}/secret.png"]
)
@pytest.mark.parametrize("use", ['"image": "{}"', '"style": "background: url({})"', '"style": "font-family: url({})"'])
def test_a_confined_scene_reads_nothing_outside_its_folder(load, tmp_path, assets, path, use):
    shutil.copy(assets / ("giant.ttf" if "font" in use else "still.png"), tmp_path / "secret.png")
    (tmp_path / "site/link.png").symlink_to(tmp_path / "secret.png")
    content = f'{{"width": 9, "height": 9, "root": {{"id": "a", {use.format(path.format(tmp=tmp_path))}}}}}'
    assert load(content).root.id == "a"
    with pytest.raises(AssetError, match=r"frame 'a'.*confined"):
        load(content, confine=True)


def test_a_confined_scene_stays_so_through_edits_and_copies(load):
    with pytest.raises(AssetError, match="confined"):
        load(SOURCE, confine=True).copy()["picture"].image = "../other.png"


def test_the_schema_knows_the_keys_that_the_reader_does():
    held, frame, step = (set(SCHEMA["$defs"][name]["properties"]) for name in ("held", "frame", "step"))
    assert (set(SCHEMA["properties"]), held | frame, held | step) == (set(SCENE_KEYS), FRAME_KEYS, STEP_KEYS)
    jsonschema.validate(json.loads(SOURCE), SCHEMA)
    with pytest.raises(jsonschema.ValidationError, match="txet"):
        jsonschema.validate(json.loads(SOURCE.replace('"text": "Tea"', '"txet": "Tea"')), SCHEMA)


def test_a_step_may_give_new_children_the_ids_of_those_that_they_replace():
    root = Frame("page", children=[Frame("a", children=[Frame("b")]), Frame("c")])
    step = {"at": 1, "frame": "page", "children": [{"id": "b", "text": "new", "children": [{"id": "a"}]}]}
    played = scene_at(Scene(root, 9, 9, timeline=[step]), 1)
    assert [(frame.id, frame.text) for frame in played] == [("page", None), ("b", "new"), ("a", None)]

import json
import random

import numpy as np
import pytest

from compositor import CompositorError, Frame, OutputError, Scene, SceneError
from tests.depth import seeds
from tests.guarantee import scenes
from tests.painting import assert_same_pixels, page, shown


def minimal(**root):
    return {"width": 50, "height": 50, "root": root}


@seeds(4, 15)
def test_a_scene_saved_to_another_folder_loads_the_same(assets, tmp_path, seed):
    scene = scenes.scene(random.Random(seed), assets)
    scene.root.scroll_to(5, 17)
    want = shown(scene, 300).pixels
    scene.save(tmp_path / "scene.json")
    loaded = Scene.load(tmp_path / "scene.json")
    assert loaded.to_dict() == json.loads((tmp_path / "scene.json").read_text("utf-8"))
    assert_same_pixels(shown(loaded, 300).pixels, want)


def test_every_key_survives(assets):
    frame = {
        "id": "a",
        "style": "color: red",
        "text": "h\u00e9 \ud800",
        "caret": 1,
        "image": "spin.gif",
        "scroll": [0, 2.5],
    }
    timeline = [{"at": 5, "frame": "a", "add": {"id": "b"}}, {"at": 9, "frame": "b", "remove": True}]
    settings = {"version": 1, "width": 50, "height": 40.5, "scale": 2, "scrollbar": 0, "units_per_px": 64}
    data = settings | {"root": {"children": [frame]}, "timeline": timeline}
    Scene.from_dict(data, assets).save(assets / "saved.json")
    assert Scene.load(assets / "saved.json").to_dict() == data


def test_an_array_cannot_be_plain_data():
    with pytest.raises(SceneError, match=r"frame 'plot' shows an array.*save"):
        page(Frame("plot", image=np.zeros((2, 2), np.uint8))).to_dict()


def test_a_failed_save_says_why(tmp_path):
    with pytest.raises(OutputError, match=r"cannot write .*missing"):
        page().save(tmp_path / "missing" / "scene.json")
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize(
    ("data", "message"),
    [
        ([], "a scene must be an object"),
        ({"width": 1, "root": {}}, "has no 'height'"),
        (minimal() | {"hieght": 5}, "unknown key 'hieght'; did you mean 'height'"),
        (minimal() | {"version": 3}, "version 3.*upgrade"),
        (minimal() | {"width": "50"}, "width must be a number, not '50'"),
        (minimal() | {"scale": 0}, "scale must be from 0.1 to 16"),
        (minimal() | {"units_per_px": 61}, "60, 64 or 100"),
        (minimal(id="a", styel=""), "frame 'a': unknown key 'styel'; did you mean 'style'"),
        (minimal(id="a", children=[{}, {"style": "widht: 1px"}]), "frame 'a/1'.*did you mean 'width'"),
        (minimal(id="a", children=[5]), "frame 'a/0' must be an object"),
        (minimal(id="a", children={}), "frame 'a': children must be a list"),
        (minimal(id="a", children=[{"id": "a"}]), "frame 'a': another frame already has this id"),
        (minimal(id="a", style={"width": 1}), "frame 'a': style must be a string"),
        (minimal(id="a", scroll=5), "frame 'a': scroll must be two numbers"),
        (minimal(id=7), "id must be a string"),
        (minimal(id="a", image="spinn.gif"), "frame 'a'.*spinn.gif.*did you mean 'spin.gif'"),
        (minimal(id="list") | {"timeline": [{"at": 0, "frame": "lsit"}]}, r"timeline\[0\].*did you mean 'list'"),
        (minimal(id="a") | {"timeline": [{"frame": "a"}]}, r"timeline\[0\]: at must be a number"),
        (minimal(id="a") | {"timeline": [{"at": 9, "frame": "a", "style": "x: 1"}]}, r"timeline\[0\]: frame 'a'"),
    ],
)
def test_bad_data_names_the_place_and_the_cause(assets, data, message):
    with pytest.raises(CompositorError, match=message):
        Scene.from_dict(data, assets)

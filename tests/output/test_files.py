import numpy as np
import pytest

from compositor import OutputError, Scene
from tests.painting import page


def test_the_top_folder_is_refused_as_any_folder_is(tmp_path):
    with pytest.raises(OutputError):
        page().save(tmp_path.anchor)


def test_an_array_that_the_timeline_adds_is_saved_beside_the_scene(tmp_path):
    step = {"at": 0, "frame": "root", "add": {"image": np.zeros((2, 2), np.uint8)}}
    page(timeline=[step]).save(tmp_path / "scene.json")
    assert (tmp_path / Scene.load(tmp_path / "scene.json").timeline[0]["add"]["image"]).is_file()

"""What a browser proved of a page holds only while its scene is as it was."""

import json
from unittest import mock

import pytest

from compositor import Frame, Scene
from compositor.scenefile import sideways
from tests.commands import invoke


@pytest.fixture
def proved(tmp_path, assets):
    style = f'background: url("{(assets / "still.png").as_posix()}"); width: 90px; height: 9px; color: rgb(1 2 3)'
    data = Scene(Frame("viewport", children=[Frame("wide", style)]), 60, 40).to_dict()
    fault = {"frame": "viewport", "edge": "right", "amount": 30}
    data["page"] = {"selectors": {}, "sideways": [fault], "layout_digest": sideways.layout_digest(data)}
    (path := tmp_path / "page.json").write_text(json.dumps(data))
    return path


@pytest.mark.parametrize("command", ["scroll", "profile"])
@pytest.mark.parametrize("width", ["90px", "70px"])
def test_an_edit_after_a_url_is_seen_and_the_layout_is_digested_once(proved, command, width):
    proved.write_text(proved.read_text().replace("90px", width))
    with mock.patch.object(sideways, "layout_digest", wraps=sideways.layout_digest) as digest:
        said = invoke([command, str(proved)]).stdout
    assert ("resized or edited" in said, digest.call_count) == (width != "90px", 1)

import json

import pytest

from compositor import Scene
from tests.commands import invoke

WIDE = """<!doctype html>
<div style="display: flex"><nav style="width: 50px; flex: none">Menu</nav><main style="padding: 12px">
  <p>Words.</p>
  <article style="border: 1px solid; margin: 4px"><section>
    <div class="hero" style="width: 900px; margin-right: 7px"><p>Some <b>text</b> in it</p></div>
  </section></article>
</main></div>
<svg width=9 height=9><foreignObject /></svg>
<p id=edged style="position: absolute; inset: 150px; margin: 0; width: 20px; height: 30px;
  background: navy; -webkit-box-reflect: right">
"""


@pytest.fixture
def run(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "page.html").write_text(WIDE)
    return invoke


def test_scroll_names_the_over_wide_element(browser, run):
    (root,) = json.loads(run("scroll page.html --viewport 375x600 --json").stdout)["scrollers"]
    assert root["client_size"] == [375, 600]
    assert [(each["edge"], each["frame"]) for each in root["overflows"]] == [("right", "section > div.hero")]


def test_capture_says_what_it_made_and_lost(browser, run):
    result = run("capture page.html -o out.json --scale 1.5")
    assert result.stdout.splitlines()[1:] == [
        "Every scroll size is within 1 px of the browser's.",
        "Painted differently from the browser:",
        "  #edged: 600 pixels",
        "Still pictures:",
        "  svg: body > svg",
        "Dropped:",
        "  -webkit-box-reflect: right 0px none, on #edged",
    ]
    scene = Scene.load("out.json")
    assert "differs from the browser's screenshot in #edged." in run("scroll out.json").output
    assert (scene.width, scene.height, scene.scale, scene.to_dict()["units_per_px"]) == (1280, 800, 1.5, 64)


def test_viewport_resizes_a_scene_file(run, tmp_path):
    (tmp_path / "scene.json").write_text('{"width": 10, "height": 10, "root": {}}')
    assert "shows 30 x 20" in run("scroll scene.json --viewport 30x20").stdout


@pytest.mark.parametrize(
    ("command", "message"),
    [
        ("scroll page.html --confine", "--confine is for scene files"),
        ("simulate http://127.0.0.1/ --duration 1 --confine", "--confine is for scene files"),
        ("scroll page.html --viewport wide", "such as 375x667"),
        ("scroll absent.html", "absent.html: no such file"),
        ("capture page.html -o out.json --viewport 0x5", "a side of the viewport must be"),
        ("capture page.html -o out.json --scale 0", "scale must be"),
        ("capture page.html -o out.json --timeout 0", "timeout must be"),
        ("capture page.html -o absent/out.json", "its folder does not exist"),
        ("capture page.html -o page.html", "would overwrite the input"),
        ("capture ftp://127.0.0.1/a -o out.json", "an http, https or file URL"),
    ],
)
def test_bad_input_is_refused_before_a_browser_starts(run, command, message):
    result = run(command)
    assert (result.exit_code, message in result.stderr) == (2, True)

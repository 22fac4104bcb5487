"""Scenes that remember a page, with no browser."""

import json
from importlib.resources import files

import jsonschema
import pytest

from compositor import Scene, SceneError
from compositor.profiling import profile


def recorded(**page):
    """A bar that a script makes taller, over a row that it pushes down, beside a spinner that is larger than both."""
    bar = {"id": "bar", "style": "width: 10px; height: 4px; background: red"}
    row = {"id": "row", "style": "width: 30px; height: 10px; background: navy"}
    spinner = "position: absolute; left: 80px; width: 90px; height: 90px; background: teal; animation: spin 1s infinite"
    mover = {"frame": "bar", "cause": "script", "properties": ["height"], "stage": "layout", "changes": 4}
    return {
        "width": 200,
        "height": 100,
        "keyframes": {"spin": "to { opacity: 0 }"},
        "root": {"id": "root", "children": [bar, row, {"id": "spinner", "style": spinner}]},
        "timeline": [{"at": 50 * n, "frame": "bar", "style": f"height: {9 * n}px", "mover": 0} for n in range(1, 5)],
        "page": {"selectors": {"bar": "div.bar", "row": "p", "spinner": "#busy"}, "recorded_ms": 200, "movers": [mover]}
        | page,
    }


def test_what_a_browser_repaints_comes_first_and_is_charged_for_what_it_pushes():
    result = profile(Scene.from_dict(recorded()), pictures=False)
    bar, spinner = (cost for cost in result.frames if cost.paints)
    assert (result.duration_ms, bar.pixels_painted < spinner.pixels_painted) == (200, True)
    assert (bar.selector, bar.stage, bar.reasons, bar.browser_paints) == ("div.bar", "layout", ("script: height",), 4)
    assert (spinner.selector, spinner.stage, spinner.browser_paints) == ("#busy", "composite", 0)
    (finding,) = result.findings
    assert (finding.kind, finding.message[:34]) == ("repainting", "div.bar changes 4 times in 200 ms ")


def test_a_mover_that_never_shows_is_a_finding():
    data = recorded()
    data["root"]["children"][0]["style"] += "; position: absolute; top: 500px"
    (finding,) = profile(Scene.from_dict(data), pictures=False).findings
    assert (finding.kind, finding.message[:23]) == ("unseen-animation", "div.bar changes 4 times")


def test_what_was_dropped_is_saved_and_said_in_every_output(tmp_path):
    dropped = [{"property": "zoom", "value": "2", "elements": ["row"]}]
    Scene.from_dict(recorded(dropped=dropped, unmeasured=["Video is a </script> picture."])).copy().save(tmp_path / "a")
    saved = json.loads((tmp_path / "a").read_text())
    jsonschema.validate(saved, json.loads((files("compositor.scenefile") / "scene.schema.json").read_text()))
    result = profile(Scene.load(tmp_path / "a"), 300)
    assert result.unmeasured[1:] == (
        "Only the first 200 ms were recorded. After that, only keyframes go on.",
        "CSS was dropped from 1 element: zoom.",
        "Video is a </script> picture.",
    )
    result.save_report(tmp_path / "report")
    result.save_trace(tmp_path / "trace")
    assert all("CSS was dropped" in (tmp_path / name).read_text() for name in ("report", "trace"))
    assert (saved["version"], "</script> picture" in (tmp_path / "report").read_text()) == (2, False)


@pytest.mark.parametrize(
    ("page", "message"),
    [
        ({"movers": []}, r"timeline\[0\]: mover is 0, and the page has 0"),
        ({"movers": [{"frame": "bar", "cause": "script", "stage": "all"}]}, r"page: movers\[0\]: stage must be"),
        ({"selectors": {"bar": 1}}, "page: selectors must be"),
        ({"unmeasured": "text"}, "page: unmeasured must be a list"),
        ({"recorded_ms": -1}, "page: recorded_ms must be"),
        ({"selector": {}}, "page: unknown key 'selector'"),
    ],
)
def test_a_bad_page(page, message):
    with pytest.raises(SceneError, match=message):
        Scene.from_dict(recorded(**page))

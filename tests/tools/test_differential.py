import pytest
from click.testing import CliRunner

from tests.programs import require
from tools.differential.__main__ import main
from tools.differential.comparison import compare
from tools.differential.generator import generate
from tools.differential.launching import PROGRAMS, find_browser, setting_for
from tools.differential.minimiser import minimise
from tools.differential.model import walk

SCENE = {"width": 100, "height": 100, "scrollbar": 0, "root": {"id": "root", "style": ""}}


def readings(x=0, scroll_height=100):
    rects = {"bounding_rect": [x, 0, 100, 100], "scrollable_overflow": [0, 0, 100, 100]}
    return {"root": rects | {"scroll_size": [100, scroll_height]}}


@pytest.mark.slow
@pytest.mark.parametrize("options", ["--count 45", "--text --count 14"])
def test_layout_agrees_with_both_browsers(options):
    for browser in PROGRAMS:
        require(find_browser(browser), browser)
    result = CliRunner().invoke(main, f"{options} --seed 1")
    assert result.exit_code == 0, result.output


def test_a_missing_browser_is_named(tmp_path):
    result = CliRunner().invoke(main, env={setting_for("firefox"): str(tmp_path / "absent")})
    assert result.exit_code == 2
    assert "firefox not found" in result.output


@pytest.mark.parametrize(
    ("chromium", "ours", "wrong"),
    [
        (readings(), readings(x=0.05), []),
        (readings(), readings(x=0.07), ["bounding_rect"]),
        (readings(), readings(scroll_height=101), ["scroll_size"]),
        (readings(scroll_height=120), readings(scroll_height=140), []),
        (readings(scroll_height=120), readings(x=5), ["bounding_rect"]),
        (readings(x=3), readings(scroll_height=140), []),
    ],
)
def test_a_wrong_value_is_caught_where_the_browsers_agree(chromium, ours, wrong):
    assert [value.quantity for value in compare(SCENE, readings(), chromium, ours).wrong] == wrong


def test_the_minimiser_keeps_only_what_the_fault_needs():
    def styles(scene):
        return [frame["style"] for frame in walk(scene["root"])]

    scene = generate("mixed", 0, 0)
    list(walk(scene["root"]))[-1]["style"] += "; order: 1"
    smallest = minimise(scene, lambda scenes: ["order: 1" in "; ".join(styles(each)).split("; ") for each in scenes])
    assert styles(smallest) == ["", "order: 1"]

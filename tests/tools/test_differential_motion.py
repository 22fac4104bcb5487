import pytest
from click.testing import CliRunner

from compositor.animation import interpolation
from compositor.style.longhands import LONGHANDS
from tests.animation.recorded import CASES, CHROMIUM_CASES
from tests.programs import require
from tools.differential.__main__ import main
from tools.differential.judge import open_judge
from tools.differential.launching import PROGRAMS, find_browser
from tools.differential.motion.readings import compare, from_browser
from tools.differential.motion.run import story_rounds
from tools.differential.motion.stories import FAMILIES


@pytest.fixture(scope="module")
def judge():
    for browser in PROGRAMS:
        require(find_browser(browser), browser)
    with open_judge() as judge:
        yield judge


def test_motion_agrees_with_both_browsers(judge):
    totals = story_rounds(judge).run(18, 1, tuple(FAMILIES), show=0)
    assert (totals["cases"], totals["wrong cases"]) == (18, 0)


def test_a_wrong_interpolation_is_noticed(judge, monkeypatch):
    monkeypatch.delitem(interpolation.INTERPOLATED, LONGHANDS["transform"])
    assert story_rounds(judge).run(3, 1, ("transform-keyframes",), show=0)["wrong cases"]


def test_the_recorded_values_are_those_of_both_browsers(judge):
    for browser in judge.browsers:
        cases = CASES | CHROMIUM_CASES if browser.name == "chromium" else CASES
        browser.send([story for story, _ in cases.values()])
        for (story, recorded), answer in zip(cases.values(), browser.receive(), strict=True):
            shown = from_browser(story, answer)
            assert compare(story, shown, shown, from_browser(story, recorded)).wrong == [], (browser.name, story)


def test_a_family_of_the_other_mode_is_refused():
    result = CliRunner().invoke(main, ["--family", "timing"])
    assert result.exit_code == 2
    assert "is not one of those for scenes" in result.output

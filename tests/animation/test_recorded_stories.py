"""Each expected value is what the browsers show. `tests/tools/` plays the same table in them."""

import pytest

from tests.animation.recorded import CASES, CHROMIUM_CASES
from tools.differential.motion.readings import compare, from_browser, play


@pytest.mark.parametrize("name", CASES | CHROMIUM_CASES)
def test_we_show_what_the_browsers_do(name):
    story, answer = (CASES | CHROMIUM_CASES)[name]
    expected, (ours, unsaved) = from_browser(story, answer), play(story)
    verdict = compare(story, expected, expected, ours)
    assert (verdict.compared, verdict.wrong, unsaved) == (len(answer), [], [])

"""A player that skips some of the work must not pass for one that does it. No peer is needed to show that."""

import pytest

from benchmarks import pages
from benchmarks.likeness import UnlikeError, check_alike, watch_round
from benchmarks.players import ours

COUNT = pages.IN_VIEW + 60


def blinking(spoil):
    screen = ours.cards(COUNT)
    screen.scene.root.children[pages.CHOSEN].caret = 4
    spoil(screen.scene.root)
    screen.paint()
    return watch_round(ours.editing(screen, lambda: 500))


def restyling_every_card(css):
    return lambda root: [card.set_style(css) for card in root.children]


def test_text_a_fraction_of_a_pixel_away_is_alike():
    check_alike(watch_round(ours.blink(COUNT)), blinking(restyling_every_card("padding-left: 8.6px")))


@pytest.mark.parametrize(
    ("spoil", "complaint"),
    [
        pytest.param(lambda root: setattr(root.children[200], "text", None), "near", id="one label lost"),
        pytest.param(lambda root: root.children[200].set_style(background="#fde68a"), "near", id="one wrong colour"),
        pytest.param(lambda root: root.set_style(background="#e6e6e6"), "on average", id="a wrong shade"),
        pytest.param(lambda root: root.scroll_by(0, pages.SCROLL_STEP), "near", id="scrolled"),
        pytest.param(lambda root: setattr(root.children[pages.CHOSEN], "caret", None), "only one", id="no caret"),
    ],
)
def test_a_difference_is_caught(spoil, complaint):
    with pytest.raises(UnlikeError, match=complaint):
        check_alike(watch_round(ours.blink(COUNT)), blinking(spoil))


def test_a_round_that_does_nothing_is_caught():
    idle = watch_round(ours.editing(ours.cards(COUNT), lambda: None))
    with pytest.raises(UnlikeError, match="changed nothing"):
        check_alike(idle, idle)

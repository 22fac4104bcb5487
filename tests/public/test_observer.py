import numpy as np
import pytest

from compositor import Compositor
from compositor.invalidation.scroll_copy import Refusal
from tests.painting import assert_same_pixels, box, page, repaint
from tests.profiling.scenes import stripes


class Listener:
    def __init__(self):
        self.heard = []

    def timed(self, phase, work):
        def run(*args):
            self.heard.append(phase)
            return work(*args)

        return run

    def surface_created(self, pixels):
        self.heard.append(pixels.shape)

    def paint_started(self, invalid):
        self.heard = [list(invalid)]

    def paint_finished(self, report):
        self.report = report


def observed(scene):
    listener = Listener()
    screen = Compositor(scene, observer=listener)
    screen.paint()
    return screen, listener


def scroller(id, style="", left=0):
    return box(id, left, 0, 50, 100, f"overflow: auto; {style}", children=stripes())


def test_an_observer_hears_of_each_phase_that_runs():
    screen, listener = observed(page(box("dot", 0, 0, 5, 5, "background: red")))
    assert list(dict.fromkeys(listener.heard[1:])) == ["layout", "display_list", "ink", "query", "raster"]
    screen.invalidate(1, 2, 3, 4)
    assert repaint(screen) is listener.report.repaint
    assert listener.heard == [[(1, 2, 4, 6)], "query", "raster"]
    screen.paint()
    assert listener.heard == [[], "query"]


def test_an_observer_hears_of_a_new_surface_before_it_is_painted():
    screen, listener = observed(page())
    screen.scene.resize(30, 20)
    screen.paint()
    assert listener.heard[-3:] == [(20, 30, 4), "query", "raster"]


def test_counting_draws_does_not_repeat_a_scroll_copy():
    screen, listener = observed(page(scroller("list", "background: yellow")))
    screen.scene["list"].scroll_to(0, 7)
    assert repaint(screen).pixels_copied == 50 * 93
    before, draws = screen.pixels.copy(), np.zeros((100, 100), np.int32)
    listener.report.count_draws(draws)
    assert_same_pixels(screen.pixels, before)
    assert np.count_nonzero(draws) == np.count_nonzero(draws[93:, :50]) == 50 * 7


@pytest.mark.parametrize(
    ("around", "style", "edit", "to", "refusal", "blocker"),
    [
        ("", "", "", 10, None, None),
        ("filter: blur(1px)", "", "", 10, Refusal.IN_LAYER, "card"),
        ("transform: translate(1px)", "", "transform: translate(2px)", 10, Refusal.ANCESTOR_MOVED, "card"),
        ("", "", "", 100, Refusal.TOO_FAR, None),
        ("", "background: linear-gradient(red, blue)", "", 10, Refusal.ALL_SPOILED, None),
    ],
)
def test_a_scroll_decision_carries_its_reason(around, style, edit, to, refusal, blocker):
    screen, listener = observed(page(box("card", 0, 0, 60, 100, around, children=[scroller("list", style)])))
    screen.scene["card"].set_style(edit)
    screen.scene["list"].scroll_to(0, to)
    copied = repaint(screen).pixels_copied
    (decision,) = listener.report.damage.scrolls
    assert (decision.refusal, decision.blocker and decision.blocker.node.label) == (refusal, blocker)
    assert copied == (0 if refusal else 50 * 90)


def test_of_two_scrolls_that_overlap_the_second_names_the_first():
    screen, listener = observed(page(scroller("under"), scroller("over", "background: white", left=40)))
    screen.scene["under"].scroll_to(0, 10)
    screen.scene["over"].scroll_to(0, 10)
    repaint(screen)
    first, second = listener.report.damage.scrolls
    assert (first.refusal, second.refusal, second.blocker) == (None, Refusal.OVERLAPS_COPY, first.copy.space)


def test_a_scroll_decision_lists_what_spoils_its_copy():
    hidden, bar = box("hidden", 0, 50, 50, 5, "background: red"), box("bar", 0, 20, 50, 5, "background: red")
    screen, listener = observed(page(hidden, scroller("list", "background: white"), bar))
    screen.scene["list"].scroll_to(0, 10)
    repaint(screen)
    (decision,) = listener.report.damage.scrolls
    assert [(spoiler.chunk.node.label, spoiler.rects) for spoiler in decision.spoilers] == [("bar", [(0, 20, 50, 25)])]
    assert sorted(decision.to_paint) == [(0, 10, 50, 15), (0, 20, 50, 25), (0, 90, 50, 100)]

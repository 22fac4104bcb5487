"""The guarantee, and the cost of an edit, in scenes shaped like applications."""

import random

import attrs
import pytest

from tests.depth import seeds, slow
from tests.guarantee.apps import App, check_an_app
from tests.painting import shown

ROWS = 2000
MOST_WORK = ROWS // 2  # room for all that is near the viewport, and none for a pass over a list


@pytest.mark.parametrize(("seed", "rows"), [(8, 80), *(slow(seed, 400) for seed in range(8))])
def test_pixels_and_geometry_are_those_of_a_fresh_scene(assets, seed, rows):
    check_an_app(seed, assets, paints=10, rows=rows)


@seeds(1, 6)
def test_a_local_edit_does_bounded_work(assets, seed):
    app = App(random.Random(seed), assets, ROWS)
    screen = shown(app.scene)
    for each in app.lists:  # with no scrollbar to show it, the range is not found until a scroll nears its end
        assert each.scroller.scroll_range != (0, 0, 0, 0)
    for _ in range(60):
        target = app.aim()
        edit = app.rng.choice(app.local_edits(target))
        before = app.scene.counters
        edit(target)
        screen.paint()
        work = attrs.asdict(app.scene.counters - before)
        assert {name: done for name, done in work.items() if done > MOST_WORK} == {}, edit.__name__

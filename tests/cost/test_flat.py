"""Cost follows the change: ten times the rows, and no more work but for a logarithm."""

import gc
import tracemalloc

import pytest

from tests.cost.cases import CASES, insert_before_a_footer
from tests.cost.work import faster_than_logarithmic, work_of
from tests.depth import slow
from tests.painting import shown

SIZES = 400, 4000
WARM_UP, EDITS = 4, 6
QUICK = "pane: change a label", "fade beside sticky frames", "log: insert before the footer"


def work_of_edits(case):
    screen = shown(case.scene, threads=1)

    def edit_and_paint(times):
        for _ in range(times):
            case.edit()
            screen.paint()

    edit_and_paint(WARM_UP)
    return work_of(lambda: edit_and_paint(EDITS), case.scene)


@pytest.mark.parametrize("name", [name if name in QUICK else slow(name) for name in CASES])
def test_work_is_flat(name):
    small, large = (work_of_edits(CASES[name](size)) for size in SIZES)
    assert small["frames_styled"] + small["frames_laid_out"] + small["items_built"] >= EDITS, "the edit does nothing"
    assert faster_than_logarithmic(small, large, SIZES, slack=EDITS) == {}


def bytes_held_by_new_rows(case):
    """Order keys that grow take no more calls to compare, but they do take room."""
    tracemalloc.start()
    try:
        for _ in range(40):
            case.edit()
        gc.collect()
        return {"bytes": tracemalloc.get_traced_memory()[0]}
    finally:
        tracemalloc.stop()


@pytest.mark.parametrize("ages", [(400, 4000), slow((400, 40_000))], ids=str)
@pytest.mark.slow
def test_the_rows_of_a_log_do_not_grow_with_its_age(ages):
    young, old = (bytes_held_by_new_rows(insert_before_a_footer(age)) for age in ages)
    assert faster_than_logarithmic(young, old, ages, slack=0) == {}

"""The garbage collector walks over all that a scene keeps, several times while it is built."""

import gc

from compositor import Frame
from tests.painting import page, shown

ROWS = 400


def row(number):
    cells = Frame(style="width: 20px; height: 20px"), Frame(style="flex: 1", text=f"Row {number}"), Frame(text="x")
    return Frame(style="flex-direction: row; padding: 4px", children=cells)


def objects_kept_for(rows):
    screen = shown(page(*map(row, range(rows)), size=(200, 50), scrollbar=15))
    gc.collect(1)
    count = len(gc.get_objects())
    del screen
    return count


def test_rows_that_are_alike_share_the_records_of_their_layout():
    objects_kept_for(1)
    gc.collect()
    before = len(gc.get_objects())
    assert objects_kept_for(ROWS) - before < 14 * 4 * ROWS

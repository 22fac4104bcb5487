"""The compiled search for covers against a test of every pair."""

import random

import pytest

from compositor.displaylist.builder import Builder
from compositor.geometry.rects import contains, moved
from compositor.invalidation.covers import possible_covers
from compositor.invalidation.marks import Mark
from compositor.public.scene import tree_of
from tests.painting import box, page


@pytest.mark.parametrize("count", [1, 15, 16, 100])
def test_it_finds_the_chunks_above_that_hold_the_rect(count):
    rng = random.Random(count)
    styles = ["", "z-index: -1", "transform: translate(7px, -5px)"]
    frames = [box(None, *(rng.randint(1, 50) for _ in range(4)), rng.choice(styles)) for _ in range(count)]
    builder = Builder(tree_of(page(*frames)))
    builder.update()
    chunks, properties = builder.display.under([(0, 0, 100, 100)]).chunks, builder.display.draw_properties
    marks = [
        Mark((x, y, x + 3, y + 2), None, "test", None, rng.choice([None, *chunks]))
        for x in range(0, 100, 4)
        for y in range(0, 100, 4)
    ]

    def covers_of(mark):
        above = [] if mark.chunk is None else chunks[chunks.index(mark.chunk) + 1 :]
        placed = {chunk: moved(chunk.bounds, properties[chunk.space].dx, properties[chunk.space].dy) for chunk in above}
        return [chunk for chunk in above if contains(placed[chunk], mark.rect)]

    want = [(mark, covers) for mark in marks if (covers := covers_of(mark))]
    assert want
    assert possible_covers(marks, chunks, properties) == want

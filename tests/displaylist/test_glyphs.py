"""Compiled glyph placement against the arithmetic that defines it."""

from math import ceil, floor

from hypothesis import given
from hypothesis import strategies as st

from compositor.displaylist.glyphs import GlyphRun
from compositor.geometry.rects import is_empty, moved, union_all
from compositor.geometry.snapping import Grid
from compositor.media.text.results import Line
from compositor.support.counters import Counters


class BoxFont:
    """Glyph 0 has no ink."""

    def __init__(self, size):
        self.size = size

    def glyph_box(self, glyph_id, counters):
        return (-7.5 * glyph_id, -self.size, 100.25 * glyph_id, 30) if glyph_id else None


FONTS = st.sampled_from([BoxFont(400), BoxFont(650)])
GLYPHS = st.lists(st.tuples(FONTS, st.integers(0, 3), st.integers(-3000, 3000), st.sampled_from([0, 0, -95, 30])))
GRIDS = st.sampled_from([Grid(60, 60), Grid(30, 30), Grid(60 / 1.1, 75.0)])
SUBPIXELS = st.sampled_from([0, 7.5, 14, 29])


def run_of(glyphs, subpixel=0, grid=None):
    return GlyphRun(Line(0, 600, tuple(glyphs)), subpixel, grid or Grid(60, 60))


def modelled(glyphs, subpixel, grid, dx=0):
    """For each glyph with ink: its font, id, quarter pixel and ink."""
    placed = []
    for font, glyph_id, x, y in glyphs:
        column, quarter = divmod(floor(x * (4 / grid.x) + (subpixel * 4 / grid.x + 0.5)), 4)
        if box := font.glyph_box(glyph_id, None):
            left, right = floor(box[0] / grid.x + quarter / 4), ceil(box[2] / grid.x + quarter / 4)
            ink = left, floor(box[1] / grid.y), right, ceil(box[3] / grid.y)
            placed.append((font, glyph_id, quarter, moved(ink, column + dx, floor(y / grid.y + 0.5))))
    return placed


@given(GLYPHS, SUBPIXELS, GRIDS)
def test_glyphs_are_placed_as_modelled(glyphs, subpixel, grid):
    run, want = run_of(glyphs).at(subpixel, grid), modelled(glyphs, subpixel, grid)
    placed = run.placed(Counters())
    assert [(sprite.font, sprite.glyph_id, sprite.quarter, moved(sprite.ink, x, y)) for x, y, sprite in placed] == want
    assert run.ink(Counters()) == union_all(ink for *_, ink in want)


@given(GLYPHS, GLYPHS, GLYPHS, GLYPHS, st.sampled_from([0, 0, 2]))
def test_changed_ink_holds_the_glyphs_that_differ_and_not_the_common_ends(head, old, new, tail, dx):
    grid, before, after = Grid(60, 60), head + old + tail, head + new + tail
    rects = run_of(after).changed_ink(run_of(before), dx, Counters())
    for *_, ink in set(modelled(before, 0, grid, dx)) ^ set(modelled(after, 0, grid)):
        assert any(union_all([rect, ink]) == rect for rect in rects)
    assert not any(map(is_empty, rects))
    if not dx and len(modelled(old, 0, grid)) == len(modelled(new, 0, grid)):
        middle = union_all(ink for *_, ink in modelled(old + new, 0, grid))
        assert union_all([middle, *rects]) == middle


def test_a_glyph_added_to_a_line_changes_only_its_own_ink():
    font = BoxFont(400)
    glyphs = [(font, 1, 600 * number, 0) for number in range(5)]
    rects = run_of(glyphs).changed_ink(run_of(glyphs[:2] + glyphs[3:]), 0, Counters())
    assert rects == [modelled(glyphs, 0, Grid(60, 60))[2][-1]]


@given(GLYPHS, GLYPHS, SUBPIXELS, SUBPIXELS)
def test_runs_are_equal_when_their_glyphs_and_places_are(ours, theirs, our_subpixel, their_subpixel):
    assert run_of(ours, our_subpixel) == run_of(ours, our_subpixel)
    assert hash(run_of(ours, our_subpixel)) == hash(run_of(ours, our_subpixel))
    is_same = (ours, our_subpixel) == (theirs, their_subpixel)
    assert (run_of(ours, our_subpixel) == run_of(theirs, their_subpixel)) is is_same


def test_masks_come_only_when_every_sprite_has_one():
    font = BoxFont(400)
    run = run_of([(font, 1, 0, 0), (font, 0, 300, 0), (font, 2, 600, 0)])
    first, second = (sprite for _, _, sprite in run.placed(Counters()))
    first.mask = "first"
    assert run.masks(Counters()) is None
    second.mask = "second"
    assert run.masks(Counters()) == [(-1, -7, "first"), (9, -7, "second")]

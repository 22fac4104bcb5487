import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from compositor.geometry.covering import covering
from compositor.geometry.region import disjoint, subtract

RECTS = st.lists(
    st.builds(lambda x, y, w, h: (x, y, x + w, y + h), *[st.integers(0, 12)] * 2, *[st.integers(1, 8)] * 2)
)


def counts(rects):
    grid = np.zeros((20, 20), int)
    for left, top, right, bottom in rects:
        grid[top:bottom, left:right] += 1
    return grid


@given(RECTS)
def test_disjoint_holds_each_pixel_once(rects):
    assert np.array_equal(counts(disjoint(rects)), counts(rects) > 0)


@given(RECTS)
def test_disjoint_leaves_out_empty_rects(rects):
    flattened = [(left, top, left, bottom) for left, top, _, bottom in rects]
    assert disjoint(flattened) == []
    assert all(left < right and top < bottom for left, top, right, bottom in disjoint(rects + flattened))


def test_many_rects_that_make_one_are_joined():
    assert disjoint([(x, y, x + 2, y + 1) for x in range(9) for y in range(5)]) == [(0, 0, 10, 5)]


@given(RECTS, RECTS)
def test_subtract(rects, holes):
    assert np.array_equal(counts(subtract(disjoint(rects), holes)), (counts(rects) > 0) & (counts(holes) == 0))


def test_far_apart_rects_are_not_joined():
    assert sorted(disjoint([(0, 0, 1, 1), (15, 15, 16, 16)])) == [(0, 0, 1, 1), (15, 15, 16, 16)]


@given(RECTS, st.integers(1, 6))
def test_a_covering_is_few_disjoint_and_whole(rects, most):
    cover = covering(disjoint(rects), most)
    assert len(cover) <= most
    assert (counts(cover) <= 1).all()
    assert (counts(cover)[counts(rects) > 0] == 1).all()


def test_a_covering_joins_the_nearest():
    assert sorted(covering([(0, 0, 2, 2), (3, 0, 5, 2), (90, 90, 92, 92)], 2)) == [(0, 0, 5, 2), (90, 90, 92, 92)]

"""The compiled rects against sets of pixels."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from compositor.geometry import rects

NUMBERS = st.integers(-4, 6)
RECTS = st.tuples(NUMBERS, NUMBERS, NUMBERS, NUMBERS)  # empty and inside-out ones too


def pixels(rect):
    left, top, right, bottom = rect
    return {(x, y) for x in range(left, right) for y in range(top, bottom)}


def box_around(points):
    xs, ys = [x for x, _ in points], [y for _, y in points]
    return pixels((min(xs), min(ys), max(xs) + 1, max(ys) + 1)) if points else set()


@given(RECTS, NUMBERS, NUMBERS)
def test_one_rect(rect, dx, dy):
    left, top, right, bottom = rect
    assert rects.is_empty(rect) is (not pixels(rect))
    assert rects.area(rect) == len(pixels(rect))
    assert rects.moved(rect, dx, dy) == (left + dx, top + dy, right + dx, bottom + dy)
    assert rects.inflated(rect, dx) == (left - dx, top - dx, right + dx, bottom + dx)


@given(RECTS, RECTS)
def test_two_rects(a, b):
    assert rects.overlaps(a, b) is bool(pixels(a) & pixels(b))
    assert pixels(rects.intersection(a, b)) == pixels(a) & pixels(b)
    assert pixels(rects.union(a, b)) == box_around(pixels(a) | pixels(b))
    assert rects.span(a, b) == (*map(min, a[:2], b[:2]), *map(max, a[2:], b[2:]))
    assert rects.contains(a, b) is (rects.span(a, b) == a)


@given(st.lists(RECTS))
def test_union_all(parts):
    assert pixels(rects.union_all(iter(parts))) == box_around(set().union(*map(pixels, parts)))


@given(RECTS, RECTS)
def test_difference(rect, hole):
    parts = [pixels(part) for part in rects.difference(rect, hole)]
    assert all(parts)
    assert sorted(pixel for part in parts for pixel in part) == sorted(pixels(rect) - pixels(hole))


def test_deflated_edges_never_cross():
    assert rects.deflated((0, 0, 10, 10), (1, 2, 3, 4)) == (1, 2, 7, 6)
    assert rects.deflated((0, 0, 10, 10), (8, 12, 8, 0)) == (8, 12, 8, 12)


def test_vast_numbers_saturate_and_do_not_wrap():
    assert rects.area(rects.ALL_PIXELS) == 4 * rects.FAR**2
    assert rects.moved((-(10**30), 0, 10**30, 1), 10**30, 0) == (0, 0, 2**61, 1)


@pytest.mark.parametrize(("rect", "error"), [((0, 0, 1.5, 1), TypeError), ((0, 0, 1), ValueError), (None, TypeError)])
def test_what_is_no_rect_is_refused(rect, error):
    with pytest.raises(error):
        rects.is_empty(rect)

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from compositor.geometry.blur import blur_reach, gaussian
from compositor.geometry.region import disjoint, subtract
from compositor.geometry.transform import Transform
from compositor.raster import kernel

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


def test_a_transform_and_its_inverse():
    transform = Transform(e=5) @ Transform.rotation(90)
    assert transform.apply(2, 0) == (5, 2)
    assert transform.inverse().apply(5, 2) == (2, 0)
    assert Transform(1, 2, 2, 4).inverse() is None


@pytest.mark.parametrize("sigma", [0.4, 1, 2.5, 6, 20.3])
def test_a_blur_reaches_three_sigma_and_has_that_deviation(sigma):
    blur = gaussian(sigma)
    assert blur.reach == blur_reach(sigma)
    edge = np.zeros((1, 4 * blur.reach + 2), np.uint8)
    edge[:, edge.shape[1] // 2 :] = 255
    slope = np.diff(kernel.blur_coverage(edge, blur, gaussian(0))[0].astype(float))
    assert np.sqrt(np.average((np.arange(len(slope)) - blur.reach) ** 2, weights=slope)) == pytest.approx(
        sigma, rel=0.04
    )

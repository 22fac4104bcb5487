import pytest
from hypothesis import given
from hypothesis import strategies as st

from compositor import Frame
from compositor.geometry.snapping import Grid
from compositor.geometry.transform import enclosing
from compositor.geometry.units import MAX_LENGTH, Percentage, Units, resolve
from tests.painting import assert_art, box, page, shown

LENGTHS = st.integers(-(10**7), 10**7)
PIXELS = st.sampled_from([20, 30, 43, 48, 60, 64, 100])


def test_a_percentage_reads_back_as_in_gecko():
    scene = page(Frame("half", "width: 49.99999%"), size=(360, 100))
    assert scene["half"].bounding_rect.width == 179.98333740234375


@given(st.integers(0, 2**24))
def test_two_halves_fit_in_the_whole(whole):
    assert 2 * resolve(Percentage(0.5), whole) <= whole


@pytest.mark.parametrize(("per_px", "width"), [(60, 10.0), (64, 10.015625), (100, 10.010000228881836)])
def test_lengths_round_to_the_nearest_unit(per_px, width):
    assert page(box("a", 0, 0, 10.008, 1), units_per_px=per_px)["a"].bounding_rect.width == width


def test_lengths_saturate():
    assert (Units().from_px(1e30), Units().from_px(-1e30)) == (MAX_LENGTH, -MAX_LENGTH)


@pytest.mark.parametrize(("per_px", "scale", "pixel"), [(60, 1.25, 48), (60, 1.1, 55), (64, 1.5, 43), (100, 3, 33)])
def test_a_device_pixel_is_whole_units(per_px, scale, pixel):
    assert Units.at_scale(per_px, scale).per_device_px == pixel


@pytest.mark.parametrize(("units", "width"), [(0, 0), (1, 48), (95, 48), (96, 96)])
def test_borders_round_down_but_never_to_none(units, width):
    assert Units(60, 48).border_width(units) == width


def test_halves_snap_up_on_both_sides_of_zero():
    assert Grid(60, 60).snap((-90, -30, 30, 150)) == (-1, 0, 1, 3)


def test_enclosing_floors_and_ceils():
    assert enclosing((-0.01, 0.99, 1.01, 2)) == (-1, 0, 2, 2)


@given(LENGTHS, st.integers(0, 1000), PIXELS)
def test_edges_a_whole_number_of_pixels_apart_stay_so(left, pixels, pixel):
    snapped = Grid(pixel, pixel).snap((left, 0, left + pixels * pixel, 0))
    assert snapped[2] - snapped[0] == pixels
    assert snapped[0] == Units(60, pixel).to_device(left)


def test_neighbours_neither_gap_nor_overlap():
    thirds = (Frame(style=f"width: 2.5px; background: {color}") for color in ("red", "green", "blue"))
    assert_art(shown(page(*thirds, size=(9, 1), style="flex-direction: row")), "rrrggbbb.")

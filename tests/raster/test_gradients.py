import pytest

from tests.painting import assert_same_pixels, box, page, shown


@pytest.mark.parametrize("far", [4000, 10_000])
def test_rings_go_on_far_from_their_centre(far):
    rings = "background: repeating-radial-gradient(circle at 0 0, red 0 4px, blue 4px 8px)"
    scene = page(box("rings", 0, 0, 1, 11_000, rings), size=(1, 16))
    scene.root.scroll_to(0, 800)
    near = shown(scene).pixels
    scene.root.scroll_to(0, far)
    assert_same_pixels(shown(scene).pixels, near)


def test_a_hard_stop_keeps_its_place_in_a_long_gradient():
    scene = page(box("long", 0, 0, 1, 100_000, "background: linear-gradient(red 50px, blue 50px, green)"))
    assert (shown(scene).pixels[:, 0, 0] == 255).sum() == pytest.approx(50, abs=1)

import numpy as np
import pytest

from tests.painting import assert_art, assert_same_pixels, box, page, shown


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


@pytest.mark.parametrize(
    ("image", "art"),
    [
        ("conic-gradient(red 25%, blue 0 0.5turn, black 0)", "##rr ##rr ##bb ##bb"),
        ("conic-gradient(from -90deg at 25% 1px, red 90deg, blue 0)", "rbbb bbbb bbbb bbbb"),
        ("repeating-conic-gradient(red 0 25%, blue 0 50%) 0 0 / 2px 2px", "brbr rbrb brbr rbrb"),
        ("repeating-conic-gradient(red 60deg, blue 0)", "bbbb bbbb bbbb bbbb"),
    ],
)
def test_conic_gradients(image, art):
    assert_art(shown(page(box("a", 0, 0, 4, 4, f"background: {image}"), size=(4, 4))), art)


@pytest.mark.parametrize("squeeze", [1, 2])
def test_a_conic_gradient_follows_the_true_angle(squeeze):
    style = f"background: conic-gradient(black, white); transform-origin: 0 0; scale: {1 / squeeze} 1"
    y, x = np.mgrid[:100, :100] - 49.5
    turns = np.arctan2(x * squeeze, -y) / (2 * np.pi) % 1
    assert abs(shown(page(box("a", 0, 0, 100 * squeeze, 100, style))).pixels[..., 0] - 255 * turns).max() < 0.6

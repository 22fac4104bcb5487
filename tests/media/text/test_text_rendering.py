import pytest

from compositor import Frame
from tests.painting import page, shown


def top_row_ink(style):
    darkness = 255 - shown(page(Frame(style=style, text="z"))).pixels[..., 0]
    return darkness[darkness.any(axis=1)][0].max()


@pytest.mark.parametrize("size", [12, 14, 16])
def test_optimize_legibility_sharpens_the_tops_of_small_letters(size):
    assert (
        top_row_ink(f"font-size: {size}px")
        < 140
        < 190
        < top_row_ink(f"font-size: {size}px; text-rendering: optimizeLegibility")
    )


def test_it_changes_no_layout():
    frames = [
        Frame(style=f"align-self: start; text-rendering: {mode}", text="zone")
        for mode in ("auto", "optimizeLegibility")
    ]
    page(*frames)
    plain, fitted = (frame.bounding_rect for frame in frames)
    assert (plain.width, plain.height) == (fitted.width, fitted.height)

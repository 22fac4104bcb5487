"""Which SVG may stay SVG, without a browser."""

import pytest
from PIL import Image

from compositor.capture.vectors import Vector, draws_as, standing_alone

PAPER = '<rect width="20" height="20" fill="#fff"/>'
BAR = '<rect x="4" y="4" width="12" height="6" fill="#c00"/>'


def svg(parts):
    return f'<svg xmlns="http://www.w3.org/2000/svg" width="20" height="20">{parts}</svg>'.encode()


@pytest.mark.parametrize(
    ("parts", "is_alike"),
    [
        (PAPER + BAR, True),
        (PAPER + BAR.replace('x="4"', 'x="4.1"'), True),
        (PAPER + BAR.replace('x="4"', 'x="5"'), False),
        (PAPER + BAR.replace("#c00", "#b00"), False),
        (PAPER + BAR + '<path d="M0 15.5H20" stroke="#eee"/>', False),
        (BAR, False),
    ],
)
def test_only_smoothing_may_differ(parts, is_alike):
    picture = Image.new("RGBA", (20, 20), "#fff")
    picture.paste("#c00", (4, 4, 16, 10))
    assert draws_as(picture, Vector(svg(parts)), 20, 20, 1) == is_alike


@pytest.mark.parametrize(
    "data",
    [
        b"",
        b"<html/>",
        svg("<g>"),
        svg('<image href="other.png"/>'),
        svg('<filter><feImage xmlns:x="http://www.w3.org/1999/xlink" x:href="&#46;./other.png"/></filter>'),
    ],
)
def test_what_is_no_svg_or_names_a_file_is_refused(data):
    assert standing_alone(data) is None


def test_a_file_does_not_take_its_frames_color():
    data = standing_alone(svg('<rect width="20" height="20" fill="currentColor"/>'))
    assert draws_as(Image.new("RGBA", (30, 30), "black"), Vector(data), 20, 20, 1.5)

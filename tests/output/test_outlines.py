import numpy as np
import pytest

from compositor import Frame
from compositor.output.outlines import COLORS, overflow_picture
from tests.painting import page, shown

LEGEND_HEIGHT = 24


def pixels_by_kind(frames, times=1):
    picture = np.asarray(overflow_picture(shown(page(*frames)), frames * times))[LEGEND_HEIGHT:]
    return {kind: count for kind, color in COLORS.items() if (count := (picture == color).all(axis=2).sum())}


@pytest.mark.parametrize(
    ("style", "child", "kinds"),
    [
        ("", "", {"border box"}),
        ("box-shadow: 0 0 0 9px black", "", {"border box", "ink overflow"}),
        ("", "width: 70px; background: black", set(COLORS)),
    ],
)
def test_an_overflow_is_outlined_only_where_it_differs_from_the_box(style, child, kinds):
    frame = Frame("a", f"width: 40px; background: silver; {style}", children=[Frame(style=f"height: 20px; {child}")])
    assert set(pixels_by_kind([frame])) == kinds


def test_each_frame_is_labelled_once_whatever_its_name():
    def labelled(name, times=1):
        return pixels_by_kind([Frame(name, "height: 20px")], times)["border box"]

    assert labelled("a") == labelled("a", times=2) < labelled("a longer name") < labelled("two\nlines, \u4e16" * 999)

"""`scrollbar_at` and `scroll_by_wheel`, judged by the pixels that are painted."""

import numpy as np
import pytest

from compositor import Frame, SceneError
from tests.painting import box, page, shown

THUMB, TRACK = (255, 0, 0), (0, 0, 255)
STYLES = [
    "",
    "direction: rtl",
    "flex-direction: column-reverse",
    "border: 3px solid; margin: 0.4px",
    "transform: scale(1.5, 0.75)",
    "transform: rotate(90deg)",
    "transform: rotate(30deg) scale(1.2); direction: rtl",
    "transform: scaleX(-1)",
]


def scroller(style="", content="width: 90px; height: 400px", **settings):
    colors = "overflow: auto; scrollbar-color: red blue"
    frame = box("list", 45, 45, 110, 110, f"{colors}; {style}", children=[Frame(style=content)])
    return frame, page(frame, size=(200, 200), scrollbar=12, **settings)


def points_of(scene, color, spare_edges=False):
    """The middles of the pixels of that colour, in CSS px."""
    found = (shown(scene).pixels[..., :3] == color).all(axis=2)
    if spare_edges:
        found = np.all([np.roll(found, step, axis) for step in (-1, 1) for axis in (0, 1)], axis=0)
    return (np.argwhere(found)[:, ::-1] + 0.5) / scene.scale


@pytest.mark.parametrize("style", STYLES)
def test_the_parts_are_where_they_are_painted(style):
    frame, scene = scroller(style, "width: 300px; height: 400px; background: lime")
    frame.scroll_by(-40 if "rtl" in style else 40, -70 if "reverse" in style else 70)
    assert {frame.scrollbar_at(*point).part for point in points_of(scene, THUMB)} == {"thumb"}
    assert {frame.scrollbar_at(*point).part for point in points_of(scene, TRACK, "30deg" in style)[::7]} == {
        "thumb",
        "track",
    }
    assert {frame.scrollbar_at(*point) for point in points_of(scene, (0, 255, 0))[::11]} == {None}


@pytest.mark.parametrize("scale", [1, 2])
@pytest.mark.parametrize("content", ["width: 50px; height: 400px", "width: 400px; height: 50px"])
@pytest.mark.parametrize("style", STYLES)
def test_the_thumb_stays_under_the_pointer(style, content, scale):
    frame, scene = scroller(style, content, scale=scale)
    start, (min_x, min_y, max_x, max_y) = points_of(scene, THUMB).mean(axis=0), frame.scroll_range
    frame.scroll_to((min_x + max_x) / 2, (min_y + max_y) / 2)
    middle, goal = frame.scroll_offset, points_of(scene, THUMB).mean(axis=0)
    frame.scroll_to(0, 0)
    grip = frame.scrollbar_at(*start)
    grip.drag_to(*goal)
    assert frame.scroll_offset == pytest.approx(middle, abs=5)  # a pixel of the track is about four of the content
    grip.drag_to(*(start + 50 * (goal - start)))
    assert frame.scroll_offset == (min_x + max_x, min_y + max_y)
    grip.drag_to(*start)
    assert frame.scroll_offset == (0, 0)


def test_taking_the_thumb_of_a_long_list_does_not_move_it():
    frame, _ = scroller(content="height: 1000000px")
    frame.scroll_to(0, 500_123)
    frame.scrollbar_at(150, 100).drag_to(120, 100)
    assert frame.scroll_offset == (0, 500_123)


def test_the_track_pages_until_the_thumb_reaches_the_point():
    frame, _ = scroller()
    grip, offsets = frame.scrollbar_at(150, 115), []
    grip.drag_to(150, 150)
    for _ in range(3):
        grip.page()
        offsets.append(frame.scroll_offset[1])
    assert (grip.part, offsets) == ("track", [96, 192, 192])
    frame.scrollbar_at(150, 50).page()
    assert frame.scroll_offset == (0, 96)


@pytest.mark.parametrize("style", ["display: none", "overflow: visible", "height: 500px", "scale: 0", None])
def test_a_grip_outlives_its_scrollbar(style):
    frame, _ = scroller()
    thumb, track = frame.scrollbar_at(150, 55), frame.scrollbar_at(150, 140)
    frame.set_style(style) if style else frame.remove()
    thumb.drag_to(150, 100)
    track.page()
    assert style is None or (frame.scroll_offset, frame.scrollbar_at(150, 55)) == ((0, 0), None)


def test_a_bad_point_names_the_frame():
    frame, _ = scroller()
    for call in (frame.scrollbar_at, frame.scroll_by_wheel, frame.scrollbar_at(150, 55).drag_to):
        with pytest.raises(SceneError, match="frame 'list': y"):
            call(0, "1")


def test_the_wheel_passes_on_what_a_scroller_cannot_take():
    inner = Frame(style="height: 50px; overflow: auto", children=[row := Frame(style="height: 60px")])
    scene = page(inner, Frame(style="height: 70px"))
    assert [row.scroll_by_wheel(0, 20) for _ in range(3)] == [inner, scene.root, None]
    assert (inner.scroll_offset, scene.root.scroll_offset) == ((0, 10), (0, 20))


@pytest.mark.parametrize(("outer", "inner"), [("overflow: hidden", ""), ("position: static", "position: absolute")])
def test_the_wheel_passes_over_a_scroller_that_is_hidden_or_does_not_carry_the_frame(outer, inner):
    children = [row := Frame(style=f"height: 9px; {inner}"), Frame(style="height: 90px")]
    scene = page(Frame(style=f"height: 50px; overflow: auto; {outer}", children=children), Frame(style="height: 500px"))
    assert row.scroll_by_wheel(0, 20) is scene.root

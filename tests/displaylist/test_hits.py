import pytest

from compositor import Frame
from tests.painting import box, page


def under(scene, x, y):
    return " ".join(frame.id for frame in scene.frames_at(x, y))


def test_hits_come_in_paint_order():
    scene = page(
        box("high", 0, 0, 9, 9, "z-index: 1"),
        box("a", 0, 0, 9, 9),
        box("b", 0, 0, 9, 9),
        box("low", 0, 0, 9, 9, "z-index: -1"),
    )
    assert under(scene, 5, 5) == "high b a root low"
    scene["high"].remove()
    assert scene.frame_at(5, 5) is scene["b"]
    assert scene.frame_at(-1, 5) is None


@pytest.mark.parametrize(
    ("style", "inside", "outside"),
    [
        ("", (20, 59.9), (20, 60)),
        ("border-radius: 50%", (40, 21), (22, 22)),
        ("transform: rotate(45deg)", (40, 14), (22, 22)),
        ("transform: scale(0.5) translateX(40px)", (69, 40), (49, 40)),
        ("box-shadow: 0 0 0 10px; opacity: 0", (21, 21), (19, 19)),
    ],
)
@pytest.mark.parametrize("scale", [1, 2])
def test_a_frame_is_hit_within_its_shape(style, inside, outside, scale):
    scene = page(box("a", 20, 20, 40, 40, style), scale=scale)
    assert (under(scene, *inside), under(scene, *outside)) == ("a root", "root")


@pytest.mark.parametrize("style", ["visibility: hidden", "pointer-events: none", "transform: scale(0)"])
def test_frames_that_cannot_be_hit(style):
    assert under(page(box("a", 0, 0, 50, 50, style, text="text")), 5, 9) == "root"


def test_clips_and_scrolls_apply_but_not_to_a_fixed_frame():
    rows = [Frame(f"row{n}", "height: 10px") for n in range(1000)]
    scene = page(
        box("list", 0, 0, 50, 50, "overflow: hidden", children=[*rows, box("pin", 70, 0, 9, 9, "position: fixed")])
    )
    scene["list"].scroll_to(0, 5000)
    assert (under(scene, 5, 25), under(scene, 5, 55), under(scene, 75, 5)) == ("row502 list root", "root", "pin root")


def test_text_that_spills_is_hit():
    scene = page(box("a", 0, 0, 5, 5, "white-space: nowrap", text="spilling"))
    assert (under(scene, 30, 9), under(scene, 90, 9)) == ("a root", "root")

import io

from PIL import Image

from compositor import Frame
from tests.painting import assert_damage, box, page, repaint, shown


def test_a_live_compositor_follows_a_resize_and_a_change_of_scale():
    screen = shown(page(Frame(style="width: 50%; border: 1px solid", text="some words"), Frame(style="height: 300px")))
    screen.scene.root.scroll_to(0, 10)
    screen.scene.resize(60, scale=1.5)
    assert_damage(repaint(screen), (0, 0, 90, 150))
    assert screen.scene.root.scroll_offset == (0, 10)


def test_a_transparent_surface():
    screen = shown(page(box("a", 0, 0, 1, 1, "background: #ff000080"), size=(2, 1)), transparent=True)
    assert screen.pixels.tolist() == [[[128, 0, 0, 128], [0, 0, 0, 0]]]
    assert screen.to_image().getpixel((0, 0)) == (255, 0, 0, 128)
    screen.scene["a"].remove()
    screen.paint()
    assert not screen.pixels.any()


def test_jupyter_shows_the_scene_and_takes_no_damage_away():
    screen = shown(page())
    screen.scene.root.set_style(background="blue")
    assert Image.open(io.BytesIO(screen._repr_png_())).getpixel((0, 0)) == (0, 0, 255, 255)
    assert screen.paint().pixels_painted == 10_000

"""Images given as bytes, as data URLs, or as animations opened with Pillow."""

import base64
import io

import pytest
from PIL import Image

from compositor import AssetError, Frame, Scene
from tests.painting import assert_art, box, page, repaint, shown


def encoded(kind, *colors, **options):
    first, *rest = (Image.new("RGB", (2, 1), color) for color in colors)
    first.save(file := io.BytesIO(), kind, save_all=bool(rest), append_images=rest, lossless=True, **options)
    return file.getvalue()


RED = encoded("PNG", "red")
RED_URL = f"data:image/png;base64,{base64.b64encode(RED).decode()}"


@pytest.mark.parametrize(
    "held",
    [
        {"image": RED},
        {"image": bytearray(encoded("BMP", "red"))},
        {"image": RED_URL},
        {"image": "DATA:," + "".join(f"%{byte:02x}" for byte in RED)},
        {"style": f"background: url({RED_URL})"},
        {"style": f"--a: 0 0; background: url('{RED_URL}') var(--a)"},
        {"style": """background: url("data:,<svg><rect fill=\\"#f00\\" width='2'\\\n height='1'/></svg>")"""},
    ],
)
def test_scenes_copy_save_and_reload(held, tmp_path):
    scene = page(box("a", 0, 0, 2, 1, **held), size=(3, 1))
    scene.save(tmp_path / "scene.json")
    assert [each.name for each in tmp_path.iterdir()] == ["scene.json"]
    assert scene.to_dict()["version"] == 2
    loaded = Scene.load(tmp_path / "scene.json", confine=True)
    for twin in (scene, scene.copy(), Scene.from_dict(scene.to_dict()), loaded):
        assert_art(shown(twin), "rr.")


def test_a_timeline_holds_bytes():
    scene = page(Frame("a"), timeline=[{"at": 5, "frame": "a", "image": RED}])
    assert scene.to_dict()["timeline"][0]["image"] == RED_URL


def test_a_removed_frame_keeps_its_bytes():
    scene = page(frame := box("a", 0, 0, 2, 1, image=RED), size=(3, 1))
    frame.remove()
    scene.root.append(frame)
    assert frame.image == RED
    assert_art(shown(scene), "rr.")


@pytest.mark.parametrize(
    ("image", "message"),
    [
        (b"junk", "'<4 bytes>': it is not a PNG"),
        ("data:image/png", "needs a comma"),
        ("data:;base64," + "?" * 9999, "base64 is not valid"),
    ],
    ids=range(3),
)
def test_bad_data_is_refused_briefly(image, message):
    scene = page(Frame("a", image=RED))
    with pytest.raises(AssetError, match=f"frame 'a': .*{message}") as refusal:
        scene["a"].image = image
    assert len(str(refusal.value)) < 200
    assert scene["a"].image == RED


@pytest.mark.parametrize("kind", ["GIF", "PNG", "WEBP"])
@pytest.mark.parametrize("is_loaded", [False, True])
@pytest.mark.parametrize("is_file", [False, True])
def test_an_animation_opened_with_pillow_plays(kind, is_loaded, is_file, tmp_path):
    data = encoded(kind, "red", "blue", duration=[70, 200], loop=0)
    (tmp_path / "a").write_bytes(data)
    with Image.open(tmp_path / "a" if is_file else io.BytesIO(data)) as image:
        if is_loaded:
            image.load()
        screen = shown(page(box("a", 0, 0, 2, 1, image=image), size=(2, 1)))
    assert screen.scene["a"].image is image
    assert screen.next_paint_ms() == 70
    for time, art in ((70, "bb"), (270, "rr")):
        repaint(screen, time)
        assert_art(screen, art)


def test_a_program_may_step_an_animation_itself():
    image = Image.open(io.BytesIO(encoded("GIF", "red", "blue", "yellow", loop=0)))
    screen = shown(page(box("a", 0, 0, 2, 1, image=image), size=(2, 1)))
    image.seek(1)
    screen.scene["a"].mark_changed()
    repaint(screen)
    assert_art(screen, "bb")
    image.seek(2)
    screen.scene["a"].image = image
    repaint(screen)
    assert_art(screen, "yy")
    assert screen.next_paint_ms() is None

"""A page from a server, whose scene must open with neither the server nor the machine's fonts."""

import base64
import shutil

import pytest
from fontTools.ttLib import TTFont
from PIL import Image

from compositor import Compositor, Scene
from compositor.capture import Dropped, Still, capture
from compositor.profiling import simulate
from tests.media.font_files import ASCII, EM_BOX, build_font, installed_fonts

PAGE = """<!doctype html><style>
@font-face { font-family: Blocks; src: url(blocks.woff2) }
@font-face { font-family: Halves; src: url(data:font/ttf;base64,%(font)s) }
body { margin: 0 } body > * { position: absolute; margin: 0; font-size: 20px; line-height: 20px }
</style>
<p id=blocks style="font-family: Blocks">ab</p>
<p id=halves style="font-family: Halves; top: 20px">ab</p>
<img id=busy src=busy.gif style="top: 50px">
<div id=tiled style="top: 70px; width: 20px; height: 20px; background: url(data:image/png;base64,%(png)s)"></div>
<input id=search value=hello style="top: 100px">
<p id=odd style="top: 140px; filter: url(#none) sepia(1); text-emphasis: dot; background: url(%(file)s)">odd</p>
<img src=missing.png alt="">
<iframe id=other src="%(other)s/other.html" style="left: 200px; width: 40px; height: 40px; border: 0"></iframe>
<div id=modal popover=manual style="inset: 200px auto auto 0">modal</div>
<script>search.focus(); search.setSelectionRange(2, 2); modal.showPopover()</script>
"""


@pytest.fixture(scope="module")
def result(browser, site, tmp_path_factory):
    folder, address = site
    packed = TTFont(build_font(folder / "blocks.ttf", dict.fromkeys(ASCII, EM_BOX)))
    packed.flavor = "woff2"
    packed.save(folder / "blocks.woff2")
    halves = build_font(folder / "halves.ttf", dict.fromkeys(ASCII, (0, -200, 500, 800)))
    red, blue, green = (Image.new("RGB", (8, 8), color) for color in ("red", "blue", "lime"))
    red.save(folder / "busy.gif", save_all=True, append_images=[blue], duration=200, loop=0)
    green.save(folder / "green.png")
    (folder / "other.html").write_text("<body style='background: #00f'>")
    values = {
        "font": base64.b64encode(halves.read_bytes()).decode(),
        "png": base64.b64encode((folder / "green.png").read_bytes()).decode(),
        "file": (folder / "green.png").as_uri(),
        "other": address.replace("127.0.0.1", "localhost"),
    }
    (folder / "index.html").write_text(PAGE % values)
    return capture(address, tmp_path_factory.mktemp("out") / "my page.json", viewport=(300, 260))


@pytest.fixture
def moved(result, tmp_path):
    shutil.copytree(result.scene.base, tmp_path / "moved")
    with installed_fonts():
        yield Scene.load(tmp_path / "moved" / "my page.json", confine=True)


def pixels(scene, time_ms=0):
    screen = Compositor(scene)
    screen.paint(time_ms)
    return screen.pixels[:, :, :3]


@pytest.mark.parametrize(
    ("x", "y", "time_ms", "color"),
    [
        pytest.param(35, 10, 0, (0, 0, 0), id="web font"),
        pytest.param(25, 30, 0, (0, 0, 0), id="font from a data URL, in a glyph"),
        pytest.param(35, 30, 0, (255, 255, 255), id="font from a data URL, beside it"),
        pytest.param(4, 54, 0, (255, 0, 0), id="first step"),
        pytest.param(4, 54, 250, (0, 0, 255), id="second step"),
        pytest.param(15, 85, 0, (0, 255, 0), id="background from a data URL"),
        pytest.param(220, 20, 0, (0, 0, 255), id="frame from another origin"),
    ],
)
def test_it_paints_from_the_files_beside_it(moved, x, y, time_ms, color):
    assert tuple(pixels(moved, time_ms)[y, x]) == color


def test_every_font_is_saved(result, moved):
    assert (pixels(moved) == pixels(result.scene)).all()


def test_the_focused_field_has_its_caret(moved):
    assert (moved["#search::value"].text, moved["#search::value"].caret) == ("hello", 2)
    blink = list(simulate(moved, 500))[-1].repaint
    assert [cause.frame.id for cause in blink.causes] == ["#search::value"]


def test_the_top_layer_is_on_top(moved):
    assert moved.root.children[-1].id == "#modal"


def test_what_is_lost_is_listed(result):
    assert result.dropped == (
        Dropped("filter", 'url("#none")', ("#odd",)),
        Dropped("text-emphasis-style", "dot", ("#odd",)),
    )
    assert result.stills == (Still("#other", "frame from another origin"),)
    assert [warning for warning in result.warnings if warning.endswith("/missing.png did not load")]


def test_a_served_page_gets_no_local_file_copied(result):
    assert list(result.scene.base.glob("*.assets/green*")) == []

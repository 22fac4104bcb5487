"""Our own pages, beside Chromium's pictures of them."""

from pathlib import Path

import pytest
from PIL import Image

from compositor import Compositor, Scene
from compositor.capture import capture
from compositor.capture.settings import Settings
from tools.page_check import differing, picture, reference, verifies_while_scrolling

PAGES = Path(__file__).parent / "pages"
NAMES = ("boxes", "text", "effects", "details")
VIEWPORT = (520, 800)


@pytest.fixture(scope="module")
def results(browser, tmp_path_factory):
    folder = tmp_path_factory.mktemp("scenes")
    return {name: capture(PAGES / f"{name}.html", folder / f"{name}.json", viewport=VIEWPORT) for name in NAMES}


@pytest.fixture
def boxes(results):
    return Scene.load(results["boxes"].scene.base / "boxes.json", confine=True)


@pytest.mark.parametrize("name", NAMES)
def test_it_looks_and_scrolls_as_in_chromium(results, name):
    scene, theirs = results[name].scene, reference(str(PAGES / f"{name}.html"), Settings(VIEWPORT))
    assert (scene.root.scroll_size, results[name].scroll_differences) == (theirs.scroll_size, ())
    assert results[name].likeness.differences == ()
    assert verifies_while_scrolling(scene)
    for top, screenshot in theirs.screenshots.items():
        assert differing(picture(scene, top), screenshot).mean() < 0.002


def test_text_stays_text(results):
    words = " ".join(frame.text for frame in results["text"].scene if frame.text)
    assert [still.frame for still in results["text"].stills] == ["p > textarea"]  # its grip
    assert [word for word in ("BOLD", "Note", "10.", "super", "typed", "hint", "Submit") if word not in words] == []
    assert "never seen" not in words


def test_only_what_we_cannot_paint_is_a_still(results):
    kinds = sorted(still.kind for still in results["boxes"].stills)
    assert kinds == ["canvas", *["native control"] * 2]


def test_effects_stay_css_unless_they_name_an_element(results):
    effects = results["effects"]
    assert effects.dropped == ()
    assert {(still.frame, still.kind) for still in effects.stills if still.kind != "border"} == {
        (id, "mask") for id in ("#by-element", "#mask-element")
    }


@pytest.mark.parametrize(
    ("id", "count"), [("#mixed", 1), ("#lines", 2), ("#fits", 0), ("#clamped-blocks", 1), ("#unclamped", 0)]
)
def test_only_a_line_that_is_cut_short_has_an_ellipsis(results, id, count):
    frames = results["effects"].scene[id].walk()
    assert sum(frame.text == "\u2026" or "text-overflow" in frame.style for frame in frames) == count


def test_a_plain_line_that_is_cut_short_keeps_its_text(results):
    run = results["effects"].scene["#ellipsis::text"]
    assert (run.text, "text-overflow: ellipsis" in run.style) == ("A line that is far too long", True)


def test_fields_and_scrollers_keep_their_own_properties(results):
    scene = results["details"].scene
    selected = scene["#selected::value"]
    assert (selected.plain_text, selected.selection, selected.caret) == ("Pick a word", (5, 9), None)
    assert ["text-overflow" in frame.style for frame in (scene["#long::value"], selected)] == [True, False]
    assert scene["#shouted::value"].text == "quiet"
    assert "scrollbar-color: #ff0000 oklch(1 0 none)" in scene["#bars"].style
    assert "scrollbar-color: auto" in scene["#usual-bars"].style
    assert results["details"].dropped == ()


def test_a_still_is_of_its_element_alone(results):
    scene = results["details"].scene
    with Image.open(scene.base / scene["#unlike"].image) as still:
        assert (still.size, still.getpixel((12, 12)), still.getpixel((1, 1))[3]) == ((24, 24), (0, 0, 0, 255), 0)


def test_svg_stays_svg_where_we_draw_it_alike(results):
    scene = results["details"].scene
    drawings = [frame for id in ("#sprites", "#drawings") for frame in scene[id].walk() if frame.image]
    pictures = {frame.id for frame in drawings if not frame.image.endswith(".svg")}
    assert (len(drawings), pictures) == (7, {"#with-html", "#unlike", "#linking"})
    assert {still.frame for still in results["details"].stills if still.kind in ("svg", "image")} == pictures
    assert "object-fit: cover" in scene["#covering"].style
    assert "onclick" not in (scene.base / scene["#chart"].image).read_text()


def test_scrollers_keep_their_origins_and_offsets(boxes):
    assert boxes["#padded"].scroll_offset == (30, 20)
    assert boxes["#leftward"].scroll_range == (-108, 0, 0, 68)
    assert boxes["#upward"].scroll_range == (0, -68, 108, 0)


def test_a_scroll_range_follows_an_edit(boxes):
    width, height = boxes["#padded"].scroll_size
    boxes["#padded"].set_style(padding_bottom=30)
    assert boxes["#padded"].scroll_size == (width, height + 20)


def test_fixed_and_sticky_boxes_stay_in_view(boxes):
    screen, before = Compositor(boxes), boxes["#badge"].bounding_rect
    boxes.root.scroll_to(0, 300)
    screen.paint()
    assert (boxes["#badge"].bounding_rect, boxes["body > header"].bounding_rect.y) == (before, 0)


def test_right_to_left_with_scrollbars_at_double_scale(captured):
    result = captured(
        """<html dir=rtl><body style="margin: 0"><div id=wide style="width: 100vw; height: 500px"></div>
        <div id=list style="width: 100px; height: 50px; overflow: auto"><div style="height: 80px"></div></div>""",
        scrollbars=True,
        scale=2,
    )
    scene = result.scene
    assert (scene.scale, result.scroll_differences) == (2, ())
    assert scene.root.scroll_range == (-15, 0, 0, 265)
    assert (scene["#wide"].bounding_rect.x, scene["#list"].client_size) == (0, (85, 50))

import json

import pytest

from compositor import AssetError, AssetWarning, Compositor, Frame, Scene, SceneError, Span, StyleError
from tests.cost.work import faster_than_logarithmic, work_of
from tests.media.font_files import build_font, installed_fonts
from tests.painting import assert_damage, assert_same_pixels, page, repaint, shown

RED, BIG = "color: red", "font-size: 20px"


def test_each_span_is_painted_in_its_own_style(written):
    text = ["a", Span("b", RED), Span(" ", "background: yellow"), Span("c", "font-size: 2em; color: blue"), "d"]
    scene = written(text, "font-size: 1px; line-height: 1", size=(7, 2), around="overflow: hidden")
    assert [tuple(pixel) for pixel in shown(scene).pixels[1, :3, :3]] == [(51, 51, 51), (255, 51, 51), (255, 255, 0)]


def test_a_line_is_as_tall_as_its_fonts(written):
    frame = written(["aaa ", Span("b", BIG), " ccc ddd"], "width: 40px")["text"]
    assert [tuple(frame.caret_rect(index)) for index in (0, 4, 6)] == [(0, 0, 1, 10), (0, 10, 1, 20), (0, 30, 1, 10)]
    assert frame.bounding_rect.height == 50


@pytest.mark.parametrize(("line_height", "height"), [("normal", 30), ("1", 20)])
def test_a_fallback_font_makes_only_its_own_line_taller(written, fonts, line_height, height):
    def make_tall(builder):
        builder.setupHorizontalHeader(ascent=1600, descent=-400)
        builder.setupOS2(sTypoAscender=1600, sTypoDescender=-400)

    build_font(fonts / "tall.ttf", {"\u4e2d": (0, 0, 1000, 1000)}, finish=make_tall)
    style = f"font-family: url(square.ttf), url(tall.ttf); white-space: pre; line-height: {line_height}"
    assert written("a\n\u4e2d", style)["text"].bounding_rect.height == height


def test_a_word_does_not_break_where_its_style_changes(written):
    frame = written(["a bb", Span("cc", "letter-spacing: 1px")], "width: 50px")["text"]
    assert [(rect.x, rect.y) for rect in map(frame.caret_rect, (2, 4, 6))] == [(0, 10), (20, 10), (42, 10)]


def test_kerning_and_ligatures_run_across_a_change_of_colour():
    plain, spanned = Frame(text="AVAWAY office"), Frame(text=["A", Span("VAWAY of", RED), "fice"])
    page(plain, spanned, style="align-items: flex-start")
    assert plain.bounding_rect.width == spanned.bounding_rect.width


def test_bidi_runs_across_spans(written):
    frame = written(["a", Span("\u05d0", BIG), "\u05d1", "b"])["text"]
    assert [frame.span_at(x, 10) for x in (5, 15, 25, 45)] == [None, None, Span("\u05d0", BIG), None]


def test_a_hit_finds_the_very_span_under_scrolls_and_transforms(written):
    first, second = Span("aa", RED, data="/first"), Span("aa", RED, data="/second")
    scene = written(
        [first, " ", second], "width: 30px; height: 15px; overflow: hidden; translate: 40px; rotate: 180deg"
    )
    scene["text"].scroll_to(0, 5)
    assert scene["text"].span_at(65, 12).data == "/first"
    assert scene["text"].span_at(65, 3).data == "/second"
    assert scene["text"].span_at(45, 3) is None


def test_a_tall_line_that_spills_is_hit(written):
    scene = written(["a ", Span("b", BIG)], "width: 20px; height: 0")
    assert [scene.frame_at(5, y).id for y in (5, 29, 31)] == ["text", "text", "root"]


def test_colouring_a_word_damages_that_word_and_lays_out_nothing(written):
    scene = written(["aa bb cc dd ee"])
    screen, before = shown(scene), scene.counters
    scene["text"].text = ["aa ", Span("bb", RED), " cc dd ee"]
    assert_damage(repaint(screen), (30, 0, 20, 10))
    assert (scene.counters - before).frames_laid_out == 0


def test_spans_follow_what_they_inherit(written):
    scene = written([Span("a", "font-size: 1rem; background-color: inherit")], "background: red")
    screen = shown(scene)
    scene.root.set_style(font_size=30)
    assert scene["text"].caret_rect(1).x == 30
    repaint(screen)
    scene["text"].set_style("background: #00f8")
    repaint(screen)


@pytest.mark.parametrize("style", [RED, BIG])
def test_typing_in_a_long_paragraph_stays_local(written, style):
    """All that grows is the reading of the list, which has no more than this many steps for each part."""

    def work_of_a_key(words):
        parts = [Span("bb ", style), "aa a a aaa a aa a a a "] * (words // 10)
        scene = written(parts, size=(200, 60), caret=5)
        screen = shown(scene, threads=1)

        def type_a_key():
            scene["text"].selection = 5, 6
            scene["text"].insert_text("x" if scene["text"].plain_text[5] == " " else " ")
            assert max(rect.y + rect.height for rect in screen.paint().damage) <= 60

        type_a_key()
        type_a_key()
        work = work_of(type_a_key, scene)
        return work | {name: work[name] - 4 * len(parts) for name in ("calls", "lines")}

    sizes = 1000, 10_000
    assert faster_than_logarithmic(*map(work_of_a_key, sizes), sizes, slack=3000) == {}


@pytest.mark.parametrize(
    ("start", "end", "typed", "parts"),
    [
        (0, 0, "x", ["xaa", Span("bb", RED), "cc"]),
        (2, 2, "x", ["aax", Span("bb", RED), "cc"]),
        (4, 4, "x", ["aa", Span("bbx", RED), "cc"]),
        (2, 4, "x", ["aa", Span("x", RED), "cc"]),
        (2, 4, "", ["aa", "cc"]),
        (1, 5, "x", ["ax", "c"]),
        (3, 6, "", ["aa", Span("b", RED)]),
        (0, 6, "", []),
    ],
)
def test_inserted_text_joins_a_span(start, end, typed, parts):
    frame = Frame(text=["aa", Span("bb", RED), "cc"], caret=end, selection=(start, end))
    frame.insert_text(typed)
    assert (frame.text, frame.caret, frame.selection) == (parts, start + len(typed), None)


def test_spans_and_selection_are_saved_with_their_fonts(written, tmp_path):
    scene = written(["a", {"text": "b", "style": "font: 20px url(square.ttf)"}], selection=(0, 1))
    scene.save(tmp_path / "scene.json")
    assert json.loads((tmp_path / "scene.json").read_text())["version"] == 2
    for twin in (Scene.load(tmp_path / "scene.json"), scene.copy()):
        assert (twin["text"].plain_text, twin["text"].selection) == ("ab", (0, 1))
        assert_same_pixels(shown(twin).pixels, shown(scene).pixels)


@pytest.mark.parametrize(
    ("part", "error", "words"),
    [
        (3, SceneError, "a string or a span, not 3"),
        ({"style": RED}, SceneError, "a span has no 'text'"),
        ({"text": "a", "styel": RED}, SceneError, "did you mean 'style'"),
        ({"text": ["a"]}, SceneError, "a span's text must be a string"),
        ({"text": "a", "style": "padding: 1px"}, StyleError, "span 'a': .* and not 'padding'"),
        ({"text": "a", "style": "text-align: center"}, StyleError, "belongs on the frame"),
        ({"text": "a", "style": "background: url(a.png)"}, StyleError, "only be a colour"),
        ({"text": "a", "style": "font-family: url(gone.ttf)"}, AssetError, "gone.ttf"),
    ],
)
def test_a_bad_span_is_refused_and_nothing_is_lost(written, part, error, words):
    scene = written("aa", selection=(0, 2))
    screen = shown(scene)
    with pytest.raises(error, match=f"frame 'text': .*{words}"):
        scene["text"].text = ["a", part]
    assert (scene["text"].text, scene["text"].selection) == ("aa", (0, 2))
    assert not repaint(screen).damage


@pytest.mark.parametrize(
    ("families", "missing"),
    [
        ("Nowhere", "'Nowhere'"),
        ("Nowhere, 'Nor Here', sans-serif", "'Nowhere' or 'Nor Here'"),
        ("monospace", "'monospace'"),
        ("-apple-system, 'Segoe UI', Roboto", None),
        ("ui-rounded, sans-serif", None),
    ],
)
def test_a_family_that_is_not_found_is_warned_of_once(recwarn, families, missing):
    with installed_fonts():
        shown(page(*(Frame(f"f{size}", f"font: {size}px {families}", "a") for size in (10, 20))))
    said = [str(warning.message) for warning in recwarn if warning.category is AssetWarning]
    assert [message.split(" is installed")[0] for message in said] == (
        [f"frame 'f10': no font of the family {missing}"] if missing else []
    )


def test_that_warning_points_at_the_programs_own_line():
    screen = Compositor(page(Frame(style="font-family: Absent", text="a")))
    with installed_fonts(), pytest.warns(AssetWarning, match="no font of the family") as caught:
        screen.paint()
    assert caught[0].filename == __file__

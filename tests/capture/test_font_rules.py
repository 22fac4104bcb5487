"""Which face of a family draws each character, and at what size."""

import shutil

import font_roboto

from compositor import Compositor
from compositor.capture.font_rules import font_rules
from tests.media.font_files import ASCII, EM_BOX, build_font

PAGE = """<style>
@font-face { font-family: Cut; src: url(full.ttf) }
@font-face { font-family: Cut; src: url(top.ttf); unicode-range: U+62-63 }
@font-face { font-family: Cut; src: url(left.ttf); unicode-range: U+63, U+7? }
@font-face { font-family: Small; src: url(full.ttf); size-adjust: 50%; unicode-range: U+61 }
@font-face { font-family: Local; src: local("DejaVu Sans"), local("Liberation Sans"), local(Arial); size-adjust: 160% }
p { margin: 0; font: 20px/20px Cut }
</style><body style="margin: 0"><p>abcx<p style="font-family: Small, Cut">aab<p style="font: 20px Local">Local words"""


def test_ranges_and_sizes_are_obeyed(captured, tmp_path):
    for name, box in (("full", EM_BOX), ("top", (0, 300, 1000, 800)), ("left", (0, -200, 500, 800))):
        build_font(tmp_path / f"{name}.ttf", dict.fromkeys(ASCII, box))
    result = captured(PAGE)
    screen = Compositor(result.scene)
    screen.paint()
    quarters = ["".join(".#"[int(level < 128)] for level in screen.pixels[y, 5:80:10, 0]) for y in (5, 15)]
    assert quarters == ["#####.#.", "##..#.#."]
    assert (result.likeness.differences, result.dropped) == ((), ())


def test_features_are_those_that_the_page_asks_for(captured, tmp_path):
    shutil.copy(font_roboto.font_files["Roboto"], tmp_path / "roboto.ttf")
    result = captured(
        """<style>@font-face { font-family: R; src: url(roboto.ttf) } p { margin: 0; font: 30px R }</style>
        <p style="font-variant: small-caps oldstyle-nums">Capitals 1790
        <p style="font-feature-settings: 'pnum'">1111 1010<p style="font-kerning: none">To To ToToTo mmmmm
        <p>Plain 1790<p style="font-variant: unicase">Unicase
        <p id=both style="font-variant-ligatures: none; font-variant-numeric: oldstyle-nums">office 1790"""
    )
    assert len(list(tmp_path.glob("page.assets/*"))) == 1
    assert '"liga" 0' in result.scene["#both"].style
    assert (result.likeness.differences, result.dropped) == ((), ())


def test_the_order_of_rules_is_not_that_of_loading():
    plain = {"fontFamily": "A", "fontStyle": "normal", "fontWeight": "normal", "fontStretch": "normal"}
    faces = [plain | {"unicodeRange": each, "sizeAdjust": "100%"} for each in ("U+0-FF", "U+61")]
    files = [face | {"src": src} for face, src in zip(faces, ("wide", "narrow"), strict=True)]
    assert [[rule.url for rule in font_rules(faces, each)] for each in (files, files[::-1])] == [["narrow", "wide"]] * 2

import pickle
import re

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from compositor.errors import StyleError
from compositor.geometry.units import Units
from compositor.style.cascade import compute
from compositor.style.declarations import from_keyword, parse, serialize
from compositor.style.merging import merge, without
from compositor.style.properties import PROPERTIES
from compositor.style.tokens import plain_tokens, serialize_tokens, statements
from tests.depth import examples

REFUSED = [
    ("filter: sepia(-1)", "must not be negative"),
    ("filter: greyscale(1)", "grayscale"),
    ("background: conic-gradient(red 9px, blue)", "expected an angle"),
    ("clip-path: url(#star)", "url() is not supported"),
    ("clip-path: ellipse(1px)", "but the value ends"),
    ("clip-path: path('')", "path data must start with 'M'"),
    ("clip-path: path('M0 0 C1 2 3')", "'C' needs 6 numbers"),
    ("clip-path: path('M0 0 z 5')", "expected a command, not '5'"),
    (f"clip-path: polygon({'0 0, ' * 4096}0 0)", "at most 4096 points"),
    ("colour: red", "unknown property 'colour'; did you mean 'color'?"),
    ("float: left", "the CSS property 'float' is not supported"),
    ("grid-template-columns: 1fr", "is not supported"),
    ("position: absolut", "not 'absolut'; did you mean 'absolute'?"),
    ("color: gren", "color: expected a colour, not 'gren'; did you mean 'green'?"),
    ("border: 1px soild red", "did you mean 'solid'?"),
    ("background: linear-gradient(bleu, red)", "did you mean 'blue'?"),
    ("transform: rotat(1deg)", "did you mean 'rotate'?"),
    ("width: 10xp", "width: unknown unit 'xp'; did you mean 'px'?"),
    ("width: 10ch", "the unit 'ch' is not supported"),
    ("width: 10", "such as 10px"),
    ("width: -1px", "width: '-1px' must not be negative"),
    ("width: NaN", "width: expected"),
    ("width: env(x)", "env() is not supported"),
    ("width:", "but the value ends"),
    ("width", "expected 'name: value', not 'width'"),
    ("width: 1px height: 2px", "is a semicolon missing?"),
    ("margin: 0 0 0 0 1px", "margin: unexpected '1px'"),
    ("display: block", "a frame is 'flex' or 'none'"),
    ("width: calc(1px + 2)", "cannot be added"),
    ("width: calc(1px * 2px)", "plain number"),
    ("width: calc(1px+2px)", "need a space"),
    ("width: calc(1px; top: 0", "width: a bracket, quote or comment is not closed"),
    ("width: 1px /* top: 0", "not closed"),
    ("width: calc" + "(" * 5000 + "1px" + ")" * 5000, "width: brackets nest more than 32 deep"),
    ("width: " + "9" * 5000 + "px", "too long"),
    ("color: #12345", "hex digits"),
    ("color: rgb(1, 2)", "is not a colour"),
    ("z-index: 1.5", "a whole number"),
    ("font-weight: 0", "from 1 to 1000"),
    ("font: 12px", "a font family"),
    ("font-family: a.ttf", "must be quoted"),
    ("background: red, blue", "only the last layer"),
    ("background: url(a b.png)", "must be quoted"),
    ("background: url()", "is empty"),
    ("background: radial-gradient(circle 5%, red, blue)", "a circle's size"),
    ("background-position: left right", "one horizontal value"),
    ("background-position: top 1px", "one horizontal value"),
    ("box-shadow: red", "an x and a y offset"),
    ("text-decoration: none underline", "cannot be combined"),
    ("font-size: 4097px", "at most 4096px"),
    ("box-shadow: 0 0 2049px", "at most 2048px"),
    ("filter:" + " blur(1px)" * 17, "at most 16 filters"),
    ("transform:" + " scale(1)" * 257, "at most 256 transform functions"),
    ("box-shadow: 0 0" + ", 0 0" * 256, "at most 256 shadows"),
    ("background: none" + ", none" * 256, "at most 256 layers"),
    ("background: linear-gradient(red" + ", red 0 0" * 128 + ")", "at most 256 colour stops"),
    ("div { color: red }", "declarations only"),
]


@pytest.mark.parametrize(("css", "message"), REFUSED, ids=[css[:50] for css, _ in REFUSED])
def test_refusal_gives_the_cause(css, message):
    with pytest.raises(StyleError, match=re.escape(message)):
        parse(css)


@pytest.mark.parametrize(
    ("css", "text"),
    [
        (" ; /* nothing */ ;", ""),
        ("LEFT:1PX;;Color : RED ;", "left: 1px; color: red"),
        ("top: 0 ! IMPORTANT; left: 0", "left: 0; top: 0"),
        ("font-family:Open  Sans,'a;b;c'", 'font-family: Open Sans, "a;b;c"'),
        ("background:URL( A.png )", 'background: url("A.png")'),
    ],
)
def test_text_is_normalised(css, text):
    assert serialize(parse(css)) == text


@pytest.mark.parametrize(
    ("css", "urls", "font_urls"),
    [
        ("background: url(a;b.png), url('c d.png') red", ("a;b.png", "c d.png"), ()),
        (r"background-image: url(images\bg.png)", ("images/bg.png",), ()),
        (r'background: url("C:\new\2024 trip\a.png")', ("C:/new/2024 trip/a.png",), ()),
        (r"background: url(frames\000001.png)", ("frames/000001.png",), ()),
        (r'background: url("a\\b.png")', ("a/b.png",), ()),
        (r"background: url(a\ \(1\)\2e png)", ("a (1).png",), ()),
        (r'background: url("a\"b.png")', ('a"b.png',), ()),
        (r"font: 9px url(a.ttf), 'fonts\bold.woff2', 'Arial'", (), ("a.ttf", "fonts/bold.woff2")),
        ("background: inherit", (), ()),
    ],
)
def test_paths(css, urls, font_urls):
    (declaration,) = parse(css)
    (again,) = parse(declaration.text)
    assert (declaration.urls, declaration.font_urls) == (again.urls, again.font_urls) == (urls, font_urls)


@pytest.mark.parametrize(
    ("name", "value", "text"),
    [
        ("left", 20, "left: 20px"),
        ("left", np.float32(1.5), "left: 1.5px"),
        ("z_index", np.int64(3), "z-index: 3"),
        ("line_height", 2, "line-height: 2"),
        ("line_clamp", 2, "line-clamp: 2"),
        ("aspect_ratio", 1.5, "aspect-ratio: 1.5"),
        ("left", -(10**400), "left: -1000000000000000px"),
        ("left", 1e-7, "left: 1e-07px"),
        ("background_color", "Red", "background-color: red"),
        ("font_family", "'a;b'", 'font-family: "a;b"'),
    ],
    ids=lambda value: str(value)[:20],
)
def test_from_keyword(name, value, text):
    assert from_keyword(name, value).text == serialize(parse(text)) == text


@pytest.mark.parametrize(
    "value", [True, np.True_, None, b"1px", [1], 1j, float("nan"), float("inf"), "", "1px; top: 0", "1px /*"]
)
def test_from_keyword_refuses(value):
    with pytest.raises(StyleError, match=r"^left: "):
        from_keyword("left", value)


@pytest.mark.parametrize(
    ("old", "new", "merged"),
    [
        ("left: 0; top: 0", "left: 1px", "top: 0; left: 1px"),
        ("margin-top: 1px", "margin: 0", "margin: 0"),
        ("margin: 0", "margin-top: 1px", "margin: 0; margin-top: 1px"),
        ("gap: 0; row-gap: 1px", "column-gap: 2px", "row-gap: 1px; column-gap: 2px"),
    ],
)
def test_merge_drops_only_what_is_wholly_overridden(old, new, merged):
    assert serialize(merge(parse(old), parse(new))) == merged


def test_removing_again_and_again_does_not_grow_the_list():
    once = without(parse("margin: 1px"), "margin-left")
    assert serialize(without(once, "margin-left")) == serialize(once)


def test_declarations_survive_pickling():
    declarations = parse("border: 1px solid; font-family: 'a;b'")
    assert serialize(pickle.loads(pickle.dumps(declarations))) == serialize(declarations)


@examples(5, 100)
@given(
    st.lists(
        st.from_regex(r"-?[0-9]{1,9}(\.[0-9]{1,9})?(px|%)?|#[0-9a-f]{3,8}|[a-z][a-z-]*", fullmatch=True), min_size=1
    )
)
def test_plain_tokens_are_those_of_the_full_tokenizer(words):
    source = " ".join(words)
    assert [plain_tokens(source)] == statements(source)
    assert serialize_tokens(plain_tokens(source)) == source


FRAGMENTS = [
    "0", "1", "-2", "1.5", "1e999", "-1e999", "1e-999", "2px", "-3em", "1e999rem", "50%", "45deg", "1e999turn", "+",
    "-", "*", "/", ",", ",", "(", ")", ")", ")", ";", ":", "!", "important",
    "auto", "none", "normal", "inherit", "initial", "red", "currentcolor", "#abc", "solid", "inset", "left", "top",
    "center", "to", "at", "circle", "bold",
    "calc(", "rgb(", "hsl(", "hwb(", "lab(", "oklch(", "url(", "url(a)", "'a'", "blur(", "drop-shadow(", "scale(",
    "skew(", "rotate(", "matrix(", "linear-gradient(", "radial-gradient(",
    "\\", "\\d800", "'", "/*", "\0", "\ud800", "\n", "{",
]  # fmt: skip
any_text = st.text(st.characters(exclude_categories=()))
near_css = st.builds(
    "{}:{}".format,
    st.sampled_from(sorted(PROPERTIES)),
    st.lists(st.sampled_from(FRAGMENTS), max_size=6).map(" ".join),
)


@examples(100, 1000)
@given(any_text | near_css)
def test_any_text_is_refused_with_a_style_error_or_survives_a_round_trip(css):
    try:
        declarations = parse(css)
    except StyleError:
        return
    assert compute(parse(serialize(declarations)), None, Units(), None) == compute(declarations, None, Units(), None)

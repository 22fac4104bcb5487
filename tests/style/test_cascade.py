import attrs
import pytest
from hypothesis import given
from hypothesis import strategies as st

from compositor.geometry.transform import Transform
from compositor.geometry.units import MAX_LENGTH, Percentage, Units
from compositor.style.boxes import AspectRatio
from compositor.style.cascade import compute
from compositor.style.computed import BoxStyle, DecorStyle, EffectStyle, InkStyle, Style, TextStyle
from compositor.style.declarations import from_keyword, parse, serialize
from compositor.style.merging import merge, without
from compositor.style.properties import PROPERTIES
from compositor.style.transform_functions import Matrix, Rotation, Scaling, Skew, Translation
from compositor.style.values import (
    BLACK,
    BackgroundLayer,
    BlurFilter,
    Color,
    ColorStop,
    DropShadowFilter,
    LinearGradient,
    RadialGradient,
    Shadow,
    Url,
)
from tests.style.cascading import UNITS, style

RED, BLUE = Color(255, 0, 0), Color(0, 0, 255)
HALF, WHOLE = Percentage(0.5), Percentage(1.0)
STOPS = (ColorStop(RED, None), ColorStop(BLUE, None))


def field(computed, path):
    for step in path.split("."):
        computed = computed[int(step)] if step.isdigit() else getattr(computed, step)
    return computed


LAYER = "decor.background_layers.0"
VALUES = [
    ("width: 10.5px", "box.width", 630),
    ("WIDTH: /* a; b */ 1IN ;;", "box.width", 5760),
    ("width: calc(12pt + 1pc + 2.54cm + 25.4mm + 101.6q)", "box.width", 320 * 60),
    ("width: 2em; font-size: 10px", "box.width", 1200),
    ("width: 0%", "box.width", Percentage(0)),
    ("width: calc((100% - 20px) / 2 + 2 * calc(1em))", "box.width", Percentage(0.5, 1320)),
    ("width: calc(1px - 2px)", "box.width", 0),
    ("width: 1e999px", "box.width", MAX_LENGTH),
    ("left: calc(-1px / 0)", "inset.0", -MAX_LENGTH),
    ("left: calc(0px / 0)", "inset.0", 0),
    ("width: 1px !important; width: 2px", "box.width", 60),
    ("min-width: auto", "box.min_width", None),
    ("max-height: fit-content", "box.max_height", "fit-content"),
    ("flex: 1 content", "box.flex_basis", "content"),
    ("aspect-ratio: 3 / 2", "box.aspect_ratio", AspectRatio(1.5)),
    ("aspect-ratio: 2 auto", "box.aspect_ratio", AspectRatio(2, auto=True)),
    ("aspect-ratio: 1 / 0", "box.aspect_ratio", None),
    ("align-self: first baseline", "box.align_self", "baseline"),
    ("place-items: last baseline left", "box.align_items", "last baseline"),
    ("place-content: safe end", "box", BoxStyle(align_content="safe end", justify_content="safe end")),
    ("inset: 1px 2px auto", "inset", (120, 60, 120, None)),
    ("margin: 1px 2px 3px -4px; margin-top: auto", "box.margin", (-240, None, 120, 180)),
    ("padding: 0 50%", "box.padding", (HALF, 0, HALF, 0)),
    ("border: solid", "box.border", (180,) * 4),
    ("border-width: 5px", "box.border", (0,) * 4),
    ("border: .1px solid; border-top: thick double; border-left-style: hidden", "box.border", (0, 300, 60, 60)),
    ("border-color: red blue", "decor.border_colors", (BLUE, RED, BLUE, RED)),
    ("border-top: 1px solid blue; color: red", "decor.border_colors", (RED, BLUE, RED, RED)),
    ("border-radius: 1px 2px / 50%", "decor.radii", ((60, HALF), (120, HALF)) * 2),
    ("border-radius: 1px", "decor.radii", ((60, 60),) * 4),
    ("border-bottom-left-radius: 1px 2px", "decor.radii.3", (60, 120)),
    ("border-radius: 5px / 0%", "decor.radii", None),
    ("outline: auto 2.9px", "decor.outline_width", 120),
    ("outline-width: 2px", "decor.outline_width", 0),
    ("outline-offset: -1.9px", "decor.outline_offset", -60),
    ("overflow-x: hidden", "box.overflow_y", "auto"),
    ("overflow: clip scroll", "box.overflow_x", "hidden"),
    ("overflow-x: clip", "box.overflow_y", "visible"),
    (
        "overflow-clip-margin: 2px content-box",
        "box",
        BoxStyle(overflow_clip_margin=120, overflow_clip_box="content-box"),
    ),
    ("flex: 2", "box", BoxStyle(flex_grow=2, flex_shrink=1, flex_basis=Percentage(0))),
    ("flex: auto", "box", BoxStyle(flex_grow=1, flex_shrink=1)),
    ("flex: none", "box", BoxStyle()),
    ("flex: initial", "box", BoxStyle(flex_shrink=1)),
    ("flex: 1 2 0", "box", BoxStyle(flex_grow=1, flex_shrink=2, flex_basis=0)),
    ("flex: 1px 3", "box", BoxStyle(flex_grow=3, flex_shrink=1, flex_basis=60)),
    ("flex-flow: wrap", "box", BoxStyle(flex_direction="row", flex_wrap="wrap")),
    ("gap: 1px normal", "box", BoxStyle(row_gap=60)),
    ("position: unset; box-sizing: initial", "box", BoxStyle(position="static", box_sizing="content-box")),
    ("z-index: -1e20", "effects.z_index", -(2**31)),
    ("opacity: 25%", "effects.opacity", 0.25),
    ("opacity: 7", "effects.opacity", 1),
    ("transform: translateY(50%) scale(2)", "effects.transform", (Translation(0, HALF), Scaling(2, 2))),
    ("transform: rotate(.25turn) skewX(45deg)", "effects.transform", (Rotation(90), Skew("skewx", 45))),
    ("transform: matrix(1, 2, 3, 4, 5, 6)", "effects.transform.0", Matrix(Transform(1, 2, 3, 4, 300, 360))),
    (
        "transform: skew(1deg); scale: 2 50%; rotate: z 3deg; translate: 1px",
        "effects.transform",
        (Translation(60, 0), Rotation(3), Scaling(2, 0.5), Skew("skew", 1, 0)),
    ),
    ("transform-origin: top right 3px", "effects.transform_origin", (WHOLE, 0)),
    (
        "color: red; filter: blur(1px) drop-shadow(1px 2px 3px)",
        "effects.filters",
        (BlurFilter(60), DropShadowFilter(60, 120, 180, RED)),
    ),
    ("backdrop-filter: blur(1000em)", "effects.backdrop_filters.0.sigma", 2048 * 60),
    (
        "box-shadow: inset red 1px 2px 3px -4px, 0 0",
        "decor.box_shadow",
        (Shadow(60, 120, 180, -240, RED, True), Shadow(0, 0, 0, 0, BLACK)),
    ),
    ("text-shadow: 1px 1px", "ink.text_shadow", (Shadow(60, 60, 0, 0, None),)),
    (
        "background: url(a.png) right 1px top / 50% round space fixed content-box, red padding-box",
        "decor",
        DecorStyle(
            RED,
            "padding-box",
            (
                BackgroundLayer(
                    Url("a.png"),
                    (Percentage(1, -60), 0),
                    (HALF, None),
                    ("round", "space"),
                    "content-box",
                    "content-box",
                    "fixed",
                ),
            ),
        ),
    ),
    (
        "background-image: none, none, url(a); background-repeat: repeat-x, round",
        f"{LAYER}.repeat",
        ("repeat", "no-repeat"),
    ),
    ("background: url(a); background: red", "decor.background_layers", ()),
    ("background: url(a) 1px; background-position-y: bottom 10%", f"{LAYER}.position", (60, Percentage(0.9))),
    ("object-position: bottom", "decor.object_position", (HALF, WHOLE)),
    ("object-position: center left 2px", "decor.object_position", (120, HALF)),
    ("background: linear-gradient(red, blue)", f"{LAYER}.image", LinearGradient(180, STOPS)),
    ("background: linear-gradient(to left, red, blue)", f"{LAYER}.image.direction", 270),
    ("background: linear-gradient(to top right, red, blue)", f"{LAYER}.image.direction", (1, -1)),
    (
        "background: repeating-linear-gradient(100grad, red 0 1px, blue 50%)",
        f"{LAYER}.image",
        LinearGradient(90, (ColorStop(RED, 0), ColorStop(RED, 60), ColorStop(BLUE, HALF)), True),
    ),
    (
        "background: radial-gradient(red, blue)",
        f"{LAYER}.image",
        RadialGradient(False, "farthest-corner", (HALF, HALF), STOPS),
    ),
    (
        "background: radial-gradient(1px at top, red, blue)",
        f"{LAYER}.image",
        RadialGradient(True, (60, 60), (HALF, 0), STOPS),
    ),
    (
        "font: italic 700 10px/1.5 Open Sans, 'A.TTF', url(b.otf), SERIF",
        "text",
        TextStyle(("Open Sans", Url("A.TTF"), Url("b.otf"), "serif"), 10, 700, True, 1.5),
    ),
    ("line-height: 2; font: normal 0/0 a", "text", TextStyle(("a",), 0, line_height=0.0)),
    ("font: oblique 300 large a", "text", TextStyle(("a",), 18, 300, True)),
    ("font-size: 2rem; width: 1rem", "box.width", 32 * 60),
    ("font-size: 2rem; letter-spacing: 1rem", "text.letter_spacing", 32 * 60),
    ("font-size: 1000em", "text.font_size", 4096),
    ("word-wrap: anywhere; direction: rtl", "text", TextStyle(overflow_wrap="anywhere", rtl=True)),
    (
        "visibility: hidden; pointer-events: none; image-rendering: pixelated; caret-color: red",
        "ink",
        InkStyle(visible=False, takes_pointer=False, smooth_images=False, caret_color=RED),
    ),
    ("color: #1234", "ink.color", Color(17, 34, 51, 68)),
    ("color: #A0b1C2", "ink.color", Color(160, 177, 194)),
    ("color: rgb(300 -5 127.5 / 50%)", "ink.color", Color(255, 0, 128, 128)),
    ("color: hsl(120DEG, 200%, 25%)", "ink.color", Color(0, 128, 0)),
    ("color: hwb(0 100% 100%)", "ink.color", Color(128, 128, 128)),
    ("color: lab(54.29 80.8 69.89)", "ink.color", RED),
    ("color: oklch(0.452 0.3132 264.05)", "ink.color", BLUE),
    ("color: transparent", "ink.color", Color(0, 0, 0, 0)),
]


@pytest.mark.parametrize(("css", "path", "expected"), VALUES, ids=[case[0] for case in VALUES])
def test_computed_value(css, path, expected):
    assert field(style(css), path) == expected


@pytest.mark.parametrize("css", [case[0] for case in VALUES])
def test_serializing_loses_nothing(css):
    text = serialize(parse(css))
    assert style(text) == style(css)
    assert serialize(parse(text)) == text


@pytest.mark.parametrize("css", [case[0] for case in VALUES])
def test_inheriting_every_property_copies_the_parent(css):
    everything = ";".join(f"{name}: inherit" for name in PROPERTIES)
    assert style(css, everything) == attrs.evolve(style(css), follows_parent=True)


@pytest.mark.parametrize(
    ("chain", "path", "expected"),
    [
        (("font-size: 20px", "font-size: 150%", "font-size: 2em"), "text.font_size", 60),
        (("font-size: 20px", "font-size: 5px", "width: 1rem"), "box.width", 1200),
        (("font-size: 10px; line-height: 150%", "font-size: 20px"), "text.line_height", 900),
        (("line-height: 1.5", "font-size: 20px"), "text.line_height", 1.5),
        (("font-weight: bold", "font-weight: bolder"), "text.font_weight", 900),
        (("font-weight: bold", "font-weight: lighter"), "text.font_weight", 400),
        (("color: red", "color: blue; color: unset"), "ink.color", RED),
        (("color: red", "color: initial"), "ink.color", BLACK),
        (("color: red", "color: currentcolor; background: currentcolor"), "decor.background_color", RED),
        (("width: 1px", ""), "box.width", None),
        (("width: 1px", "width: inherit"), "box.width", 60),
        (("width: 2px", "width: inherit"), "box.width", 120),
        (("width: 1px", "width: inherit"), "follows_parent", True),
        (("color: red", "color: inherit"), "follows_parent", False),
        (("position: inherit",), "box.position", "static"),
        (("color: red; text-decoration: underline", "color: blue; text-decoration: none"), "ink.underline", RED),
        (("text-decoration: underline blue", "text-decoration-line: line-through"), "ink.line_through", BLACK),
        (("text-decoration: underline", "position: absolute", ""), "ink.underline", None),
        (("text-decoration: underline red", "position: fixed; text-decoration: inherit"), "ink.underline", RED),
    ],
)
def test_inheritance(chain, path, expected):
    assert field(style(*chain), path) == expected


def test_defaults_are_those_of_the_parts():
    assert style("") == Style(BoxStyle(), (None,) * 4, TextStyle(), InkStyle(), DecorStyle(), EffectStyle())


def test_a_line_height_in_units_differs_from_the_same_multiple():
    assert style("line-height: 1px").text != style("line-height: 60").text


@pytest.mark.parametrize(("units", "width"), [(Units(60, 60), 60), (Units(60, 30), 90), (Units(64, 32), 96)])
def test_borders_snap_to_device_pixels(units, width):
    assert style("border: 1.7px solid", units=units).box.border == (width,) * 4


@given(
    st.floats(-1e9, 1e9) | st.integers(-(10**7), 10**7).map(lambda halves: halves / 120),
    st.sampled_from([Units(60, 60), Units(64, 64), Units(100, 100)]),
)
def test_lengths_round_as_the_units_do(px, units):
    assert compute((from_keyword("left", px),), None, units, None).inset[0] == units.from_px(px)


def test_a_move_shares_every_part_but_the_inset():
    root = style("")
    declarations = parse("width: 3px; color: red; font-size: 9px; background: blue; opacity: .5")
    before = compute(declarations, root, UNITS, 16)
    after = compute(merge(declarations, (from_keyword("left", 1),)), root, UNITS, 16)
    assert compute(declarations, root, UNITS, 16) is before
    assert all(getattr(before, part) is getattr(after, part) for part in ("box", "text", "ink", "decor", "effects"))


@pytest.mark.parametrize(
    ("css", "name", "same_as"),
    [
        ("left: 1px; top: 2px", "left", "top: 2px"),
        ("margin-left: 1px; margin-top: 1px", "margin", ""),
        ("margin: 1px", "margin_left", "margin: 1px 1px 1px 0"),
        ("flex: 1 1 2px", "flex-shrink", "flex-grow: 1; flex-basis: 2px"),
        ("flex-flow: row wrap", "flex-direction", "flex-wrap: wrap"),
        ("border: 1px solid red", "border-color", "border: 1px solid"),
        ("font: bold 9px a", "font-size", "font: bold 20px a"),
        ("overflow-wrap: anywhere", "word-wrap", ""),
    ],
)
def test_without_is_as_if_never_declared(css, name, same_as):
    assert style("font-size: 20px", serialize(without(parse(css), name))) == style("font-size: 20px", same_as)

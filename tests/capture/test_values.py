"""The parts that need no browser."""

import pytest

from compositor.capture.area import length_or_share, on_grid, px
from compositor.capture.css import first_url, four, split, with_hex_colors
from compositor.capture.losses import Declared
from compositor.capture.names import Names, selector
from compositor.capture.snapshot import Element
from compositor.geometry.units import Units


def test_every_layout_unit_survives_printing():
    units = Units.at_scale(64, 1)
    for unit in range(-200, 200):
        assert on_grid(float(f"{unit / 64:.6g}")) == unit / 64
        assert units.from_px(float(px(unit / 64).removesuffix("px"))) == unit


@pytest.mark.parametrize(
    ("function", "arguments", "expected"),
    [
        (split, ('url("a,b)"), rgb(1, 2, 3)', ","), ['url("a,b)")', "rgb(1, 2, 3)"]),
        (four, ("1px 2px 3px",), ("2px", "1px", "2px", "3px")),
        (first_url, (r'url("a\"b\a c")',), 'a"b\nc'),
        (with_hex_colors, ("rgba(255, 0, 16, 0.5) color(srgb 0.5 0 1)",), "#ff001080 #8000ff"),
        (length_or_share, ("calc(50% - 4px)", 100), 46),
        (length_or_share, ("calc(1px + min(50%, 30px))", 100), 31),
        (length_or_share, ("clamp(4px, 10%, 30px)", 100), 10),
        (length_or_share, ("auto", 100), None),
    ],
)
def test_reading_computed_values(function, arguments, expected):
    assert function(*arguments) == expected


def test_a_refused_value_is_listed():
    declared = Declared()
    for name, value in (("opacity", "0.5"), ("mix-blend-mode", "hue"), ("background-image", 'url("a.png")')):
        declared.add(name, value)
    assert (declared.kept, [name for name, _ in declared.lost]) == (
        ["opacity: 0.5"],
        ["mix-blend-mode", "background-image"],
    )


def test_ids_are_unique_and_stay_short_in_a_deep_tree():
    names, element, ids = Names({}), Element("div", {"class": "hero wide dark"}), ["body"]
    for _ in range(500):
        ids.append(names.of(element, selector(element), ids[-1]))
    assert ids[-1] == "div.hero.wide > div.hero.wide (500)"
    assert [names.unique(name) for name in ("#a (2)", "#a", "#a")] == ["#a (2)", "#a", "#a (3)"]

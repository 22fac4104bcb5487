"""`min()`, `max()` and `clamp()`."""

import re

import pytest

from compositor import Frame, Scene, StyleError
from compositor.style.declarations import parse
from tests.painting import page
from tests.style.cascading import style


@pytest.mark.parametrize(
    ("css", "same_as"),
    [
        ("width: min(2em, 40px, 1in)", "width: 32px"),
        ("width: calc(2 * MAX(1px, min(1em, 3px) + 1px))", "width: 8px"),
        ("width: clamp(9px, 1px, 5px); height: clamp(none, 9px, 5px)", "width: 9px; height: 5px"),
        ("width: min(-5px, 1em)", "width: 0"),
        ("font-size: clamp(10px, 150%, 20px); line-height: max(150%, 1px)", "font-size: 20px; line-height: 30px"),
        ("font-size: max(1px, 9999px)", "font-size: 4096px"),
        ("opacity: min(50%, 70%); z-index: clamp(1, 7, 3)", "opacity: 0.5; z-index: 3"),
        ("rotate: max(0.25turn, 10deg); transition-delay: min(1s, 20ms)", "rotate: 90deg; transition-delay: 20ms"),
    ],
)
def test_what_needs_no_layout_is_decided_in_the_cascade(css, same_as):
    assert style("", css) == style("", same_as)


@pytest.mark.parametrize(
    ("css", "message"),
    [
        ("width: min(0, 5px)", "a 0 needs its unit"),
        ("width: min()", "in min(): expected a number"),
        ("width: clamp(1px, 2px)", "a least value, a preferred one and a greatest"),
        ("width: calc(1px, 2px)", "unexpected ','"),
        ("width: calc(min(1px) * max(1px))", "plain number"),
        ("letter-spacing: max(1px, 1%)", "expected a length"),
        ("width: " + "min(" * 9 + "1px" + ")" * 9, "nest more than 8 deep"),
    ],
)
def test_refusals(css, message):
    with pytest.raises(StyleError, match=re.escape(message)):
        parse(css)


@pytest.mark.parametrize(
    ("width", "narrow", "wide"),
    [("min(100%, 300px)", 200, 300), ("clamp(120px, 50%, 300px)", 120, 250), ("calc(100% - max(10%, 30px))", 170, 450)],
)
def test_a_percentage_is_compared_in_layout(width, narrow, wide):
    scene = page(Frame("a", f"width: {width}"), size=(200, 10))
    assert scene["a"].bounding_rect.width == narrow
    scene.resize(500)
    assert scene["a"].bounding_rect.width == wide


def test_a_transition_mixes_the_results_and_survives_a_save():
    scene = page(Frame("a", "width: min(100%, 300px); transition: width 1s linear"), size=(200, 10))
    scene["a"].set_style(width="max(10%, 40px)")
    scene.time_ms = 500
    assert scene["a"].bounding_rect.width == 120
    scene["a"].set_style(width=0)
    scene.time_ms = 1000
    scene = Scene.from_dict(scene.to_dict())
    assert scene["a"].bounding_rect.width == 60
    scene.resize(1000)
    assert scene["a"].bounding_rect.width == 100


def test_interruptions_do_not_heap_up_comparisons():
    scene = page(Frame("a", "width: 0; transition: width 1s linear"))
    for step in range(60):
        scene.time_ms = 50 * step
        scene["a"].set_style(width=f"min(50%, {100 + step}px)")
    assert scene.to_dict()["root"]["children"][0]["started"]["transitions"][0]["from"].count("min") == 32
    assert scene["a"].bounding_rect.width == pytest.approx(50 * (1 - 0.95**59), abs=0.1)

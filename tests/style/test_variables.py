"""Custom properties, `var()` and the viewport's units."""

import re
import warnings

import pytest

from compositor import Frame, Scene, Span, StyleError, StyleWarning
from compositor.public.frame import node_of
from tests.painting import assert_damage, box, page, repaint, shown


def styled(*chain, size=(200, 100)):
    """The style of the last frame, where each is the parent of the next."""
    top = last = Frame(style=chain[0])
    for css in chain[1:]:
        last.append(last := Frame("last" if css is chain[-1] else None, css))
    page(top, size=size).explain_scrolling()
    return node_of(last).style


@pytest.mark.parametrize(
    ("above", "own", "same_as"),
    [
        ("--a: 1px; --A: 2px", "margin: var(--a) VAR(--A)", "margin: 1px 2px"),
        ("--a: 1px", "width: var(--a); --a: 2px", "width: 2px"),
        ("--a: 1px; --b: var(--a)", "--a: 2px; width: var(--b)", "width: 1px"),
        ("--line: 2px solid", "border: var(--line) var(--no, var(--nor, red))", "border: 2px solid red"),
        ("--n: 3", "width: calc(var(--n) * 2em)", "width: 96px"),
        ("--rgb: 1 2 3; --h: 90", "color: rgb(var(--rgb) / 50%); background: hsl(calc(var(--h) + 30) 100% 50%)",
         "color: #01020380; background: lime"),
        ("--e: ;", "width: var(--e) 3px var(--no,)", "width: 3px"),
        ("--a: 1px", "--a: var(--no); width: var(--a, 7px)", "width: 7px"),
        ("--a: 1px", "--a: var(--no, inherit); width: var(--a, 7px)", "width: 1px"),
        ("--a: 1px", "--a: initial; width: var(--a, 7px)", "width: 7px"),
        ("", "--a: var(--b, 1px); --b: var(--a, 2px); --c: var(--a, 7px); width: var(--c)", "width: 7px"),
        ("--way: rtl", "direction: var(--way); margin-inline-start: 1px", "direction: rtl; margin-right: 1px"),
        ("--f: 'A b', Roboto", "font: 9px var(--f)", "font: 9px 'A b', Roboto"),
        ("", "--a: 1px !important; --a: 2px; width: var(--a)", "width: 1px"),
        ("", "width: var(--no); width: 1px", "width: 1px"),
        ("--w: 10vw", "margin: var(--w) 10dvh 10svmin calc(10lvmax + 1px)", "margin: 20px 10px 10px 21px"),
    ],
)  # fmt: skip
def test_substitution(above, own, same_as):
    assert styled(above, own) == styled("", same_as)


DOUBLING = "--v0: x; " + "; ".join(f"--v{n + 1}: var(--v{n}) var(--v{n})" for n in range(60))
NESTING = "--v0: 1px; " + "; ".join(f"--v{n + 1}: calc(var(--v{n}))" for n in range(60))


@pytest.mark.parametrize(
    ("own", "cause"),
    [
        ("color: var(--no)", "'color: var(--no)' acts as 'unset': --no is not defined"),
        ("--a: 3px; color: var(--a)", "it comes to '3px': expected a colour"),
        ("--n: 3; width: var(--n)px", "it comes to '3 px'"),
        ("--a: var(--b); --b: var(--a); width: var(--a)", "--a refers to itself"),
        ("--a: var(--typo); width: var(--a)", "--typo is not defined"),
        ("--a: spin; animation: var(--a) 1s", "no keyframes named 'spin'"),
        (f"{DOUBLING}; width: var(--v60)", "more than 2,048 tokens"),
        (f"{NESTING}; width: var(--v60)", "more than 32 deep"),
    ],
    ids=lambda text: text[:30],
)
def test_what_is_invalid_once_substituted_is_unset_and_warns(own, cause):
    with pytest.warns(StyleWarning, match=f"frame 'last': .*{re.escape(cause)}") as caught:
        found = styled("color: blue", f"color: red; width: 5px; {own}")
    name = own.rpartition("; ")[2].partition(":")[0]
    assert found == styled("color: blue", f"color: red; width: 5px; {name}: unset")
    assert len(caught) == 1


def test_a_long_chain_needs_no_recursion():
    chain = "--v3000: 1px; " + "; ".join(f"--v{n}: var(--v{n + 1})" for n in range(3000))
    assert styled(chain, "width: var(--v0)").box.width == 60


def test_a_warning_comes_once_and_leaves_the_scene_usable_even_as_an_error():
    scene = page(*(Frame(style="height: 1px; width: var(--w)") for _ in range(5)))
    with warnings.catch_warnings(action="error"), pytest.raises(StyleWarning, match="frame 'root/0'"):
        shown(scene)
    shown(scene)
    scene.root.set_style("--w: 7px")
    assert {child.bounding_rect.width for child in scene.root.children} == {7}


@pytest.mark.parametrize(
    ("css", "message"),
    [
        ("width: var(x)", "width: expected var(--name)"),
        ("width: var(--x 1px)", "expected var(--name)"),
        ("--x: url(a.png)", "--x: a variable cannot hold a url()"),
        ("--x: 'a.ttf'", "a font's file"),
        ("--x: 1 --y: 2", "is a semicolon missing?"),
        (r"--x: 1\;", "escape"),
        ("opacity: 1vw", "not '1vw'"),
        ("width: -1vw", "must not be negative"),
    ],
)
def test_refusals(css, message):
    with pytest.raises(StyleError, match=re.escape(message)):
        Frame(style=css)


def test_setting_unsetting_and_saving():
    scene = page(Frame("a", "width: var(--Side_Bar, 1px); height: calc(var(--n) * 1vh)"), style="--n: 1")
    scene.root.set_style(**{"--Side_Bar": "5px"}, __n=20)
    assert scene.root.style == "--Side_Bar: 5px; --n: 20"
    twin = Scene.from_dict(scene.to_dict())
    assert twin["a"].style == "width: var(--Side_Bar, 1px); height: calc(var(--n) * 1vh)"
    assert tuple(twin["a"].bounding_rect) == (0, 0, 5, 20)
    scene.root.set_style(**{"--Side_Bar": None})
    assert scene["a"].bounding_rect.width == 1


def test_a_change_damages_and_restyles_only_its_readers():
    rows = [Frame(style="height: 1px; background: var(--row)") for _ in range(50)]
    shadowed = box(None, 40, 60, 9, 9, "--accent: red; background: var(--accent)")
    scene = page(
        Frame(
            children=[*rows, box(None, 10, 60, 9, 9, "background: var(--tint)"), shadowed],
            style="--tint: var(--accent)",
        ),
        style="--accent: red; --row: gray",
    )
    screen, before = shown(scene), scene.counters
    scene.root.set_style(__accent="blue")
    assert_damage(repaint(screen), (10, 60, 9, 9))
    assert (scene.counters - before).frames_styled == 3


def test_a_moved_frame_reads_its_new_ancestors():
    scene = page(Frame("a", "--w: 1px", children=[Frame("x", "width: var(--w)")]), Frame("b", "--w: 2px"))
    assert scene["x"].bounding_rect.width == 1
    scene["b"].append(scene["x"])
    assert scene["x"].bounding_rect.width == 2
    scene["a"].set_style(__w="3px")
    scene["b"].set_style(__w="4px")
    assert scene["x"].bounding_rect.width == 4


def test_a_theme_starts_transitions_and_alters_keyframes():
    scene = page(
        Frame("eased", "width: var(--w); transition: width var(--time) linear"),
        Frame("played", "width: 0; animation: grow var(--time) linear"),
        style="--w: 20px; --time: 1s",
        keyframes={"grow": "to { width: calc(var(--w) + 20vw) }"},
    )
    scene.root.set_style(__w="60px")
    scene.time_ms = 500
    for each in (scene, Scene.from_dict(scene.to_dict())):
        assert [child.bounding_rect.width for child in each.root.children] == [40, 40]
    scene.resize(200)
    assert scene["played"].bounding_rect.width == 50
    with pytest.raises(StyleError, match="a variable cannot be animated"):
        scene.define_keyframes("grow", "to { --w: 0 }")


def test_keyframes_that_a_variable_names_may_come_later():
    with pytest.warns(StyleWarning):
        scene = page(Frame("a", "width: 0; animation: var(--k) 1s both"), style="--k: late")
    scene.define_keyframes("late", "from { width: 9px }")
    assert scene["a"].bounding_rect.width == 9


def test_a_resize_restyles_only_what_follows_the_viewport():
    scene = page(Frame("a", "width: 50vw; height: 100vh"), *(Frame() for _ in range(9)), scrollbar=10)
    screen, before = shown(scene), scene.counters
    scene.resize(300, 40)
    repaint(screen)
    assert tuple(scene["a"].bounding_rect) == (0, 0, 150, 40)
    assert (scene.counters - before).frames_styled == 1


def test_spans_follow_variables_and_the_viewport():
    def label(style):
        return Frame(style="align-self: start", text=["a", Span("b", style)])

    scene = page(label("font-size: var(--s)"), label("font-size: 30vw"), label("font-size: 30px"), style="--s: 30px")
    screen = shown(scene)
    assert len({child.bounding_rect[2:] for child in scene.root.children}) == 1
    scene.root.set_style(__s="60px")
    scene.resize(200)
    scene.root.children[2].text = ["a", Span("b", "font-size: calc(var(--s) / 2 + 15vw)")]
    repaint(screen)
    assert {child.bounding_rect[2:] for child in scene.root.children} == {
        page(label("font-size: 60px")).root.children[0].bounding_rect[2:]
    }

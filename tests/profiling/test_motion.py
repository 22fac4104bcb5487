"""Stages, costs and findings in scenes that have transitions and keyframes."""

import numpy as np
import pytest

from compositor import Frame
from compositor.profiling import Profiler, profile
from tests.painting import box, page
from tests.profiling.scenes import stripes, write_gif

SPIN = {"spin": "to { rotate: 1turn }"}
SPINNING = "background: teal; animation: spin 500ms linear infinite"


def played(scene, duration_ms=1000):
    return profile(scene, duration_ms, pictures=False, fps=10)


def kinds(scene, duration_ms=1000):
    return [(finding.kind, finding.frame) for finding in played(scene, duration_ms).findings]


def charged(result):
    return {cost.frame: cost.stage for cost in result.frames if cost.paints}


def column(style="", keyframes=None, **settings):
    label = Frame("label", "height: 20px", text="Hi")
    card = Frame("card", f"width: 200px; height: 100px; background: teal; {style}", children=[label])
    below = Frame("below", "height: 10px; background: navy")
    return page(card, below, size=(400, 300), keyframes={"k": keyframes} if keyframes else None, **settings)


@pytest.mark.parametrize(
    ("declaration", "stage"),
    [
        ("opacity: 0.5", "composite"),
        ("transform: translate(7.5px, 3px)", "composite"),
        ("scale: 0.5", "composite"),
        ("rotate: 20deg", "composite"),
        ("background-color: red", "paint"),
        ("color: red", "paint"),
        ("box-shadow: 0 0 4px red", "paint"),
        ("visibility: hidden", "paint"),
        ("filter: blur(1px)", "composite"),
        ("left: 10px", "layout"),
        ("height: 120px", "layout"),
        ("font-size: 12px", "layout"),
    ],
)
def test_the_stage_of_an_edit_a_transition_and_an_animation(declaration, stage):
    step = [{"at": 100, "frame": "card", "style": declaration}]
    assert set(charged(played(column(timeline=step))).values()) == {stage}
    assert charged(played(column("left: 0; animation: k 500ms", f"to {{ {declaration} }}")))["card"] == stage
    eased = played(column("left: 0; transition: all 500ms", timeline=step))
    assert charged(eased)["card"] == stage
    assert eased.findings == ()


@pytest.mark.parametrize("declaration", ["opacity: 0.5", "rotate: 20deg", "color: red", "height: 120px"])
def test_costs_go_to_the_animated_frame_alone(declaration):
    result = played(column("animation: k 500ms", f"to {{ {declaration} }}"))
    assert list(charged(result)) == ["card"]
    assert result.frames[0].pixels_painted == result.totals.pixels_painted
    assert result.paints[1].causes[0].properties == (declaration.partition(":")[0],)


@pytest.mark.parametrize("motion", ["", SPINNING])
def test_the_stages_of_other_changes(tmp_path, motion):
    sticky = Frame("sticky", "position: sticky; top: 0; height: 5px; background: red")
    scene = page(
        box(
            "list", 0, 0, 50, 50, "overflow: auto", children=[sticky, Frame(None, "height: 400px", children=stripes())]
        ),
        box("field", 60, 0, 30, 20, text="ab", caret=0),
        box("words", 60, 20, 30, 20, text="a"),
        box("gif", 60, 40, 8, 8, image=write_gif(tmp_path / "a.gif", 8, [(1, 1)])),
        box("gone", 60, 60, 8, 8, "background: red"),
        box("spinner", 20, 70, 8, 8, motion),
        scrollbar=8,
        keyframes=SPIN,
        timeline=[
            {"at": 100, "frame": "list", "scroll": [0, 10]},
            {"at": 200, "frame": "field", "caret": 1},
            {"at": 300, "frame": "words", "text": "b"},
            {"at": 400, "frame": "gone", "remove": True},
            {"at": 500, "frame": "root", "add": {"id": "new", "style": "top: 90px; height: 4px; background: red"}},
        ],
    )
    stages = charged(played(scene))
    assert stages.pop("sticky", "composite") == "composite"
    assert stages == {
        "list": "composite",
        "field": "paint",
        "gif": "paint",
        "words": "layout",
        "gone": "layout",
        "new": "layout",
    } | ({"spinner": "composite"} if motion else {})


def test_a_stage_survives_a_query_before_the_paint():
    screen = Profiler(scene := column())
    screen.paint()
    scene["card"].set_style(opacity=0.5)
    assert scene["card"].bounding_rect.width == 200
    screen.paint()
    assert set(charged(screen.profile()).values()) == {"composite"}


@pytest.mark.parametrize(
    ("kind", "name", "bad", "advised", "good"),
    [
        ("layout-animation", "left", "from { left: 0 } to { left: 40px }", "translate", "to { translate: 40px 0 }"),
        ("layout-animation", "width", "from { width: 40px }", "scale", "from { scale: 0.2 1 }"),
        ("large-animation", "box-shadow", "to { box-shadow: 0 0 60px red }", "opacity", "to { opacity: 0 }"),
        ("large-animation", "background-color", "to { background: red }", "opacity", "to { opacity: 0 }"),
    ],
)
def test_an_endless_animation_that_costs_much(kind, name, bad, advised, good):
    (finding,) = played(column("animation: k 1s infinite", bad)).findings
    assert (finding.kind, finding.frame) == (kind, "card")
    assert finding.message.startswith(f"@keyframes k animates {name} of card without end")
    assert advised in finding.advice
    assert kinds(column("animation: k 1s infinite", good)) == []
    assert kinds(column("animation: k 1s 3", bad)) == []
    assert kinds(column("animation: k 1s infinite paused", bad)) == []


def test_a_vast_fade_is_only_this_renderers_cost():
    (finding,) = played(column("width: 400px; height: 280px; animation: k 1s infinite", "to { opacity: 0 }")).findings
    assert finding.message.endswith(
        "112,000 px, 93% of the surface. That count is this renderer's: a browser would only composite."
    )


def test_a_small_repaint_is_no_finding():
    assert kinds(column("width: 30px; height: 30px; animation: k 1s infinite", "to { background: red }")) == []


def unseen(holder="", cover="", animation=SPINNING, **settings):
    return page(
        box("holder", 10, 10, 40, 40, holder, children=[box("spinner", 10, 10, 20, 20, animation)]),
        box("sheet", 0, 0, 80, 80, cover),
        style="overflow: hidden",
        keyframes=SPIN | {"grow": "to { width: 5px }", "appear": "to { opacity: 1 }"},
        **settings,
    )


@pytest.mark.parametrize(
    ("hiding", "where"),
    [
        ({"holder": "visibility: hidden"}, "holder has `visibility: hidden`"),
        ({"holder": "opacity: 0"}, "holder has `opacity: 0`"),
        ({"holder": "top: 500px"}, "it is out of view"),
        ({"cover": "background: white"}, "it is covered by sheet"),
        ({"timeline": [{"at": 300, "frame": "holder", "style": "opacity: 0"}]}, "`opacity: 0` from 300 ms on"),
    ],
)
def test_an_endless_animation_that_nobody_sees(hiding, where):
    (finding,) = played(unseen(**hiding)).findings
    assert (finding.kind, finding.frame) == ("unseen-animation", "spinner")
    assert finding.message.startswith("@keyframes spin animates rotate of spinner without end, and nobody can see")
    assert where in finding.message
    assert "`animation-play-state: paused`" in finding.advice
    assert kinds(unseen(**hiding, animation=f"{SPINNING} paused")) == []
    assert kinds(unseen(**hiding, animation=SPINNING.replace("infinite", "9"))) == []
    assert ("unseen-animation", "spinner") in kinds(unseen(**hiding, animation=SPINNING.replace("n: spin", "n: grow")))


@pytest.mark.parametrize(
    "scene",
    [
        {},
        {"cover": "background: #fff8"},
        {"holder": "opacity: 0; animation: appear 200ms 500ms forwards"},
        {"holder": "opacity: 0; animation: appear 200ms 5s forwards"},
        {"holder": "top: 500px", "timeline": [{"at": 800, "frame": "holder", "style": "top: 0"}]},
        {"animation": f"{SPINNING} 5s"},
        {"animation": SPINNING.replace("500ms", "9999s")},
        {"holder": "animation: spin 1s infinite"},
    ],
)
def test_one_that_shows_or_may_yet_is_no_finding(scene):
    assert kinds(unseen(**scene)) == []


def test_an_unseen_animation_needs_no_second_paint():
    screen = Profiler(unseen("opacity: 0"))
    screen.paint()
    assert [finding.kind for finding in screen.profile().findings] == ["unseen-animation"]


def test_a_list_of_unseen_spinners_is_one_finding():
    rows = [box(f"row{n}", 0, 500 + 30 * n, 20, 20, SPINNING) for n in range(30)]
    (finding,) = played(page(*rows, keyframes=SPIN)).findings
    assert finding.message.endswith("the same fault on row1, row2, row3 and 26 more.")


def test_the_advice_for_a_moving_background_ends_the_finding():
    gradient = "background: linear-gradient(90deg, red, blue); animation: k 1s infinite"
    scene = column(f"{gradient}; background-size: 200%", "to { background-position: 100% 0 }")
    (finding,) = played(scene).findings
    assert (finding.kind, "child's translate" in finding.advice) == ("large-animation", True)
    scene = column("overflow: hidden", "to { translate: -200px }")
    scene["card"].append(box("sheen", 0, 0, 400, 100, gradient))
    assert kinds(scene) == []


def test_a_dialog_that_zooms_in_is_not_called_rotated():
    field = box("field", 5, 5, 40, 60, "font-size: 50px", text="", caret=0)
    rows = box("rows", 50, 0, 150, 150, "overflow: auto; background: white", children=stripes())
    dialog = box("dialog", 0, 0, 200, 200, "animation: zoom 5s", children=[field, rows])
    assert kinds(page(dialog, size=(200, 200), keyframes={"zoom": "from { scale: 0.8 }"})) == []


def test_a_large_layout_names_the_animation():
    rows = [Frame(text=f"row {n} " * 9) for n in range(300)]
    pane = Frame("pane", "width: 90px; animation: k 300ms", children=rows)
    findings = played(page(pane, keyframes={"k": "to { width: 60px }"}), 200).findings
    assert [finding.message.partition(" lays")[0] for finding in findings] == ["An animation step of pane"]


def causes(screen, time_ms):
    return {(cause.frame.id, cause.reason) for cause in screen.paint(time_ms).causes}


def test_only_what_takes_room_before_a_frame_is_blamed_for_pushing_it():
    def bar(id, style=""):
        return Frame(id, f"width: 10px; height: 4px; background: red; {style}")

    inside = [
        bar("row", "left: 50px"),
        bar("slider", "left: 0; animation: slide 1s"),
        bar("progress", "animation: widen 1s"),
        Frame("track", "height: 4px", children=[bar("held", "animation: grow 1s")]),
        bar("later", "animation: grow 1s"),
    ]
    keyframes = {"slide": "to { left: 9px }", "widen": "to { width: 30px }", "grow": "to { height: 30px }"}
    screen = Profiler(page(bar("banner", "animation: grow 1s"), Frame("card", children=inside), keyframes=keyframes))
    screen.paint(0)
    at_the_row = {(cause.frame.id, cause.reason) for cause in screen.paint(500).causes if cause.rect.x >= 50}
    assert at_the_row == {("banner", "animated height")}


def test_an_edit_of_an_animated_frame_is_not_put_down_to_its_animation():
    scene = column("animation: k 1s", "to { border-color: red }")
    scene["card"].set_style("border: 2px solid blue")
    screen = Profiler(scene)
    screen.paint(0)
    scene["card"].text = "Typed"
    assert ("card", "text") in causes(screen, 500)


@pytest.mark.parametrize(
    ("keyframes", "expected"),
    [("to { height: 150px }", ("card", "animated height")), ("to { width: 150px }", ("below", "moved"))],
)
def test_a_frame_that_is_pushed_in_the_same_paint_as_an_edit(keyframes, expected):
    scene = column("animation: k 1s", keyframes)
    scene.root.insert(1, gap := Frame(None, "height: 0"))
    screen = Profiler(scene)
    screen.paint(0)
    gap.set_style(height=100)
    assert {(c.frame.id, c.reason) for c in screen.paint(500).causes if c.rect.y >= 200} == {expected}


def test_a_step_is_named_though_an_ancestor_passes_a_colour_down():
    scene = column("animation: k 1s", "to { color: red }")
    scene.define_keyframes("grow", "to { height: 60px }")
    scene["label"].set_style("background: gold; animation: grow 1s")
    screen = Profiler(scene)
    screen.paint(0)
    assert ("label", "animated height") in causes(screen, 500)


def test_a_changed_array_is_not_put_down_to_a_spinner():
    array = np.zeros((8, 8), np.uint8)
    scene = page(box("plot", 60, 60, 8, 8, image=array), box("spinner", 10, 10, 8, 8, SPINNING), keyframes=SPIN)
    screen = Profiler(scene)
    screen.paint(0)
    array[:] = 99
    scene["plot"].mark_changed()
    assert causes(screen, 100) == {("plot", "image"), ("spinner", "animated rotate")}


@pytest.mark.parametrize("pushed_by", ["nothing", "an animation", "edits"])
def test_a_frames_own_changes_count_while_something_else_takes_their_pixels(pushed_by):
    banner = Frame("banner", "height: 10px; background: gold")
    skeleton = Frame("skeleton", "height: 20px; animation: glow 2s linear")
    card = Frame("card", "padding: 10px; background: silver", children=[skeleton])
    if pushed_by == "an animation":
        banner.set_style("animation: grow 2s linear")
    edits = [{"at": 100 * step, "frame": "banner", "style": f"height: {10 + 2 * step}px"} for step in range(1, 11)]
    keyframes = {"grow": "to { height: 50px }", "glow": "from { background: red } to { background: blue }"}
    result = played(page(banner, card, keyframes=keyframes, timeline=edits if pushed_by == "edits" else ()))
    counts = {cost.frame: cost.browser_paints for cost in result.frames}
    assert (counts["skeleton"], counts["banner"]) == (10, 0 if pushed_by == "nothing" else 10)
    assert sum(cost.pixels_painted for cost in result.frames) == result.totals.pixels_painted

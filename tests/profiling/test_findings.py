import pytest

from compositor import Frame
from compositor.profiling import Profiler, profile
from tests.painting import box, page
from tests.profiling.scenes import caret_under_blur, stripes, write_gif

GRADIENT = "background: linear-gradient(red, blue)"


def messages(scene, duration_ms=1000):
    return [finding.message for finding in profile(scene, duration_ms, pictures=False).findings]


def field(style=""):
    return box("search", 50, 40, 40, 20, f"line-height: 20px; font-size: 17px; {style}", text="", caret=0)


def test_a_caret_under_a_backdrop_blur():
    (finding,) = profile(caret_under_blur(), 1000).findings
    assert (finding.kind, finding.frame, finding.paint, finding.paints) == ("backdrop", "search", 1, 2)
    assert finding.message == (
        "The caret of search repaints 1,125 px a blink, because it lies under the backdrop blur of header. "
        "Without that it would repaint 21."
    )


def test_following_the_advice_ends_the_finding():
    scene = caret_under_blur()
    scene["search"].set_style("z-index: 1")
    assert messages(scene) == []


@pytest.mark.parametrize(
    ("style", "expected"),
    [
        ("filter: blur(2px)", ["429 px a blink, because it lies inside the filter of card"]),
        ("transform: rotate(45deg)", ["px a blink, because it lies inside card, which is rotated"]),
        ("transform: scale(2)", []),
        ("opacity: 0.5", []),
    ],
)
def test_a_caret_inside_a_layer(style, expected):
    found = messages(page(box("card", 0, 0, 100, 100, style, children=[field()]), style="overflow: hidden"))
    assert len(found) == len(expected)
    assert all(part in message for part, message in zip(expected, found, strict=True))


def test_an_edit_behind_a_backdrop_blur():
    scene = page(
        box("dot", 45, 45, 10, 10, "background: red"),
        box("header", 0, 0, 100, 100, "backdrop-filter: blur(12px)"),
        timeline=[{"at": 10, "frame": "dot", "style": "background: black"}],
    )
    assert messages(scene) == [
        "The backdrop blur of header adds 6,624 px to the 100 of a paint, by spreading a change of dot."
    ]


def test_an_animation_under_a_blur_is_not_blamed_for_the_blur(tmp_path):
    gif = box("gif", 20, 20, 60, 60, image=write_gif(tmp_path / "a.gif", 60, [(30, 30)]))
    result = profile(page(gif, box("header", 0, 0, 100, 100, "backdrop-filter: blur(2px)")), 100)
    assert [(finding.kind, finding.frame) for finding in result.findings] == [("backdrop", "gif")]


@pytest.mark.parametrize(
    ("size", "dots", "shown", "expected"),
    [
        (60, [(0, 0), (59, 59)], 60, "repaints 3,600 px in a step that changes only 2: "),
        (200, [(9, 9)], 20, "is 200 x 200 px and is drawn at 20 x 20, so it has 100 pixels to decode"),
        (2, [(0, 0), (1, 1)], 80, "is 2 x 2 px and is drawn at 80 x 80, so a step repaints 6,400 px"),
        (60, [(5, 5)], 60, None),
        (120, [(5, 5)], 60, None),
    ],
)
def test_animations(tmp_path, size, dots, shown, expected):
    found = messages(page(box("gif", 0, 0, shown, shown, image=write_gif(tmp_path / "a.gif", size, dots))), 100)
    assert [expected in message for message in found] == ([True] if expected else [])


def scrolling(style="", around="", inside=(), beside=(), steps=(), to=10):
    scroller = box("list", 0, 0, 100, 100, f"overflow: auto; {style}", children=[*stripes(), *inside])
    timeline = [{"at": 10, "frame": "list", "scroll": [0, to]}, *({"at": 10} | step for step in steps)]
    card = box("card", 0, 0, 100, 100, around, children=[scroller, *beside])
    return page(card, size=(200, 200), style="overflow: hidden", timeline=timeline)


@pytest.mark.parametrize(
    ("setup", "because"),
    [
        (lambda: {"style": GRADIENT}, "the gradient of list shows through it and stays put"),
        (lambda: {"around": GRADIENT}, "the gradient of card shows through it and stays put"),
        (lambda: {"around": GRADIENT, "style": "background: white"}, None),
        (lambda: {"around": "transform: rotate(5deg)"}, "card is rotated, skewed or flipped"),
        (lambda: {"style": "filter: blur(1px)"}, "list is filtered"),
        (lambda: {"style": "box-shadow: inset 0 0 20px red"}, "the shadow of list lies in it and stays put"),
        (
            lambda: {"style": "mask: radial-gradient(red, #0000)"},
            "the mask or clip path of list lies in it and stays put",
        ),
        (lambda: {"to": 150}, "it jumps past all that was in view"),
        (lambda: {"style": "border-radius: 50%"}, "rounded corners cut much of it"),
        (lambda: {"steps": [{"frame": "card", "style": "left: 5px"}]}, "list moves or changes size in the same paint"),
        (
            lambda: {"around": "transform: translate(1px)", "steps": [{"frame": "card", "style": "left: 5px"}]},
            "card moves, scrolls or changes size in the same paint",
        ),
        (
            lambda: {"beside": [box("bar", 0, 0, 100, 40, "background: red")]},
            "bar overlaps it and does not scroll with it",
        ),
        (lambda: {"beside": [box("bar", 0, 0, 100, 5, "background: red")]}, None),
        (
            lambda: {"beside": [box("bar", 0, 0, 100, 40, "backdrop-filter: blur(2px)")]},
            "the backdrop blur of bar lies in it, and is blurred afresh",
        ),
        (
            lambda: {"inside": [box("art", 0, 0, 100, 300, f"{GRADIENT} fixed")]},
            "the background of art is fixed",
        ),
        (
            lambda: {"inside": [Frame("bar", "position: sticky; top: 0; height: 50px; background: red")]},
            "bar is sticky",
        ),
        (dict, None),
    ],
)
def test_why_a_scroll_could_not_copy(setup, because):
    findings = profile(scrolling(**setup()), 10, pictures=False).findings
    reasons = [f.message.partition(", because ")[2] for f in findings if f.kind == "scroll" and f.paint == 1]
    assert reasons == ([f"{because}."] if because else [])


def test_a_page_that_never_scrolls_gets_a_trial_scroll():
    result = profile(page(*stripes(), style=GRADIENT))
    (finding,) = result.findings
    assert (len(result.paints), finding.paint, finding.paints) == (1, None, 0)
    assert finding.message.startswith("A scroll of root by 25 px copies nothing, and repaints all its 10,000 px")
    assert messages(page(*stripes(), style=f"{GRADIENT}; overflow: hidden")) == []


@pytest.mark.parametrize(("layers", "found"), [(4, False), (5, True)])
def test_overdraw(layers, found):
    scene = page(*(box(f"tint{n}", 0, 0, 100, 21, "background: #0002") for n in range(layers)))
    message = (
        "2,100 px, 21% of the surface, are drawn 5 times or more in one paint. "
        "The pixel at (50, 10) is drawn 5 times, by tint4, tint3, tint2 and 2 more."
    )
    assert messages(scene) == [message] * found


def test_paints_that_change_no_pixel():
    assert messages(page(field("caret-color: white"))) == [
        "A paint of 21 px changes no pixel. Its cause is search: caret blink."
    ]
    screen = Profiler(page())
    screen.paint()
    screen.paint()
    screen.invalidate(0, 0, 10, 10)
    screen.paint()
    screen.pixels[0, 0] = 0  # which makes the next one worth its while
    screen.invalidate(0, 0, 20, 20)
    screen.paint()
    assert [(finding.kind, finding.paint) for finding in screen.profile().findings] == [("no-change", 2)]


@pytest.mark.parametrize(("style", "expected"), [("width: 50px", ["An edit of list lays out 303 frames."]), ("", [])])
def test_a_large_layout(style, expected):
    rows = Frame("list", children=[Frame(style="height: 1px") for _ in range(300)])
    assert messages(page(rows, timeline=[{"at": 10, "frame": "list", "style": style}])) == expected


def test_scrolling_sideways_names_the_frame_even_if_it_comes_later():
    deep = Frame(children=[Frame(children=[Frame("table", "height: 10px")])])
    steps = [{"at": 10, "frame": "table", "style": "width: 130px"}]
    (finding,) = profile(page(deep, timeline=steps)).findings
    assert (finding.frame, finding.paint) == ("table", 1)
    assert finding.message == "The page scrolls sideways by 30 px. Its right edge is set by the box of table."
    assert messages(page(box("table", 0, 0, 130, 10), style="overflow-x: hidden")) == []

"""Capture's comparison of its own paint with the browser's."""

import pytest
from PIL import Image

from compositor.capture import capture, capturing
from compositor.capture.browser import new_tab
from compositor.capture.likeness.evidence import gather
from compositor.capture.screenshots import screenshot
from compositor.capture.settings import Settings

WORDS = "Hello little world"
# An element's style, what it holds, and the style that the browser alone is then given
FAULTS = {
    "small": ("width: 8px; height: 8px; background: navy", "", "background: green"),
    "neighbour": ("width: 8px; height: 8px; background: navy; margin-top: -8px", "", "background: teal"),
    "dashes": ("border: 2px dashed", WORDS, "border-style: dotted"),
    "hairline": ("border: 1px solid #ddd", WORDS, "border-color: transparent"),
    "pale": ("", WORDS, "background: #f0f0f0"),
    "parent": ("padding: 4px; background: #fff", f"<div>{WORDS}</div>", "background: #cde"),
    "font": ("", WORDS, "font-family: serif"),
    "faint-text": ("color: #aaa", WORDS, "opacity: 0"),
    "underline": ("", WORDS, "text-decoration: underline"),
    "corners": ("height: 20px; background: navy; pointer-events: none", "", "border-radius: 8px"),
    "shadow": ("height: 20px; background: #fff", "", "box-shadow: 0 2px 6px #0006"),
    "turned": ("width: 30px; height: 30px; rotate: 20deg; background: navy", "", "background: red"),
}
SOUND = """<p>Small <b>antialiased</b> <i>text</i> == <a href=#>jumpy quagga</a> <code>a = b</code></p>
<h1 style="margin: 0">The Title</h1><img src=busy.gif><input autofocus style="font-size: 40px; width: 50px">
<div style="position: fixed; inset: 0"></div>"""


@pytest.mark.parametrize("options", [{}, {"scale": 1.5, "scrollbars": True}], ids=["plain", "scaled"])
def test_exactly_the_elements_that_differ_are_named(captured, tmp_path, monkeypatch, options):
    def evidence_of_another_page(visit, converted):
        visit.tab.add_style_tag(content="".join(f"#{id} {{ {css} !important }}" for id, (*_, css) in FAULTS.items()))
        return gather(visit, converted)._replace(end=screenshot(visit))

    monkeypatch.setattr(capturing, "gather", evidence_of_another_page)
    red, blue = (Image.new("RGB", (20, 20), color) for color in ("red", "blue"))
    red.save(tmp_path / "busy.gif", save_all=True, append_images=[blue], duration=(20, 60_000))
    boxes = "".join(f'<div id={id} style="{css}">{inside}</div>' for id, (css, inside, _) in FAULTS.items())
    result = captured(
        f"""<style>main > div {{ width: 200px; margin: 0 8px 8px }}</style>
        <body style="font: 14px sans-serif; overflow: scroll"><main style="background: #fff">{boxes}</main>{SOUND}""",
        viewport=(300, 560),
        **options,
    )
    assert {each.selector for each in result.likeness.differences} == {f"#{id}" for id in FAULTS}


def test_a_long_page_is_compared_to_a_bound_that_is_stated(captured):
    lost = "position: absolute; width: 40px; height: 40px; filter: url(#swap)"
    result = captured(
        f"""<body style="margin: 0; height: 1000px">
        <svg width=0 height=0><filter id=swap><feColorMatrix type=hueRotate values=90 /></filter></svg>
        <div id=near style="{lost}; top: 520px"><div style="height: 40px; background: red"></div></div>
        <div id=far style="{lost}; top: 700px; background: red"></div>
        <div id=list style="height: 20px; overflow: auto"><p style="height: 90px"></div>""",
        viewport=(200, 100),
    )
    assert [(each.frame, each.pixels) for each in result.likeness.differences] == [("#near", 1600)]
    assert result.scene.root.scroll_offset == (0, 0)
    assert result.unmeasured == (
        "The scene differs from the browser's screenshot in #near.",
        "The page is 1,000 px tall, and was compared with the browser's screenshots only from 0 to 600 px.",
        "What is scrolled out of view in #list was not compared with the browser.",
    )


def test_motion_that_was_not_recorded_is_named(captured, tmp_path):
    (tmp_path / "film.svg").write_text(
        """<svg xmlns="http://www.w3.org/2000/svg" width="40" height="40"><rect width="40" height="40">
        <animate attributeName="fill" values="red;lime;blue;white;black" dur="5s" repeatCount="indefinite"/>
        </rect></svg>"""
    )
    result = captured(
        """<style>@keyframes slide { to { translate: 90px } } div { width: 40px; height: 40px; background: navy }
        </style><div style="animation: slide 1s"></div><div id=timed></div><img id=film src=film.svg>
        <script>setTimeout(() => (timed.style.background = "red"), 100)</script>""",
        duration_ms=400,
    )
    assert [each.frame for each in result.likeness.differences] == ["#film"]


@pytest.mark.parametrize(
    "tag", ["", "<meta name=viewport content='width=device-width, initial-scale=1'>"], ids=["zoomed out", "fitted"]
)
def test_a_borrowed_phone_is_compared_and_left_as_it_was(browser, tmp_path, tag):
    state = """[
        devicePixelRatio, innerWidth, visualViewport.scale, scrollY, window.hasScrolled, document.activeElement.id
    ]"""
    with new_tab(Settings((375, 667), scale=2, phone=True)) as (tab, _):
        tab.set_content(f"""<!doctype html>{tag}<body style="height: 3000px" onscroll="hasScrolled = true">
            <input id=field><script>field.focus()</script>
            <p>{WORDS}</p><svg id=disc width=50 height=50><circle cx=25 cy=25 r=25 fill=red /><foreignObject /></svg>
            <div id=lost style="width: 40px; height: 40px; background: navy; -webkit-box-reflect: below"></div>""")
        before = tab.evaluate(state)
        result = capture(tab, tmp_path / "page.json")
        assert tab.evaluate(state) == before
    assert [each.frame for each in result.likeness.differences] == ["#lost"]
    assert result.likeness.bottom == result.scene.height
    with Image.open(tmp_path / result.scene["#disc"].image) as still:
        assert (still.size, still.getpixel((98, 50)), still.getpixel((10, 10))[3]) == ((100, 100), (255, 0, 0, 255), 0)

"""Pages that the caller has open, and our stages against Chromium's own traces."""

import json
from collections import Counter

import pytest
from PIL import Image

from compositor.capture import CaptureError, capture
from compositor.cli.render import scene_at
from compositor.profiling import profile

STATE = """() => [document.documentElement.outerHTML, scrollY, document.adoptedStyleSheets.length,
    document.getAnimations().map((each) => [each.playState, each.effect.target.id])]"""
FRAMES = "count => new Promise(function next(done) { count-- ? requestAnimationFrame(() => next(done)) : done() })"


@pytest.fixture
def tab(chromium):
    with chromium.new_page(viewport={"width": 300, "height": 200}) as page:
        yield page


def test_an_open_page_is_captured_as_it_is_and_left_usable(tab, site, tmp_path):
    Image.new("RGB", (8, 8), "red").save(site[0] / "red.png")
    (site[0] / "app.html").write_text(
        """<!doctype html><style>@keyframes spin { to { rotate: 1turn } } button:hover { width: 99px }</style>
        <body style="height: 900px; margin: 60px"><img id=logo src=red.png><svg width=9 height=9><foreignObject /></svg>
        <p id=busy style="animation: spin 9s infinite">Busy</p><button id=b onclick="this.textContent++">0</button>"""
    )
    tab.goto(f"{site[1]}/app.html")
    tab.evaluate("scrollTo(0, 30)")
    tab.click("#b")
    before = tab.evaluate(STATE)
    result = capture(tab, tmp_path / "app.json")
    scene = result.scene
    assert (scene.width, scene.root.scroll_offset, scene["#b"].bounding_rect.width) == (300, (0, 30), 99)
    assert [still.kind for still in result.stills] == ["svg"]
    assert tab.evaluate(STATE) == before
    tab.click("#b")
    assert tab.text_content("#b") == "2"
    time = "document.getAnimations()[0].currentTime"
    tab.wait_for_function(f"{time} > {tab.evaluate(time)} + 20")


@pytest.mark.parametrize("has_clock", [True, False])
def test_recording_an_open_page(tab, tmp_path, has_clock):
    if has_clock:
        tab.clock.install()
    tab.set_content("<button id=b onclick='setTimeout(() => this.textContent++, 100)'>0</button>")
    result = capture(tab, tmp_path / "app.json", duration_ms=250, actions=[("click", "#b")])
    texts = [[frame.text for frame in scene_at(result.scene, now) if frame.text] for now in (190, 200)]
    assert texts == [["0"], ["1"]]
    assert any("page.clock.install()" in each for each in result.unmeasured) is not has_clock
    tab.click("#b")
    tab.wait_for_function("b.textContent == 2")


def test_a_clock_that_runs_past_its_pause_is_paused_again(tab, tmp_path, monkeypatch):
    pause_at, times = tab.clock.pause_at, []

    def late_at_first(time):
        times.append(time)
        pause_at(time - 60 * (len(times) == 1))

    monkeypatch.setattr(tab.clock, "pause_at", late_at_first)
    tab.set_content("""<input id=f value=words
        onclick="setTimeout(() => f.select(), 30); setTimeout(() => f.setSelectionRange(5, 5), 80)">""")
    scene = capture(tab, tmp_path / "app.json", duration_ms=250, actions=[("click", "#f")]).scene
    fields = [scene_at(scene, now)["#f::value"] for now in (150, 250)]
    assert [(field.selection, field.caret) for field in fields] == [((0, 5), None), (None, 5)]
    assert len(times) > 1


def test_an_open_page_takes_no_viewport(tab, tmp_path):
    with pytest.raises(CaptureError, match="has its own viewport"):
        capture(tab, tmp_path / "app.json", viewport=(375, 667))


def traced_stage(chromium, tab):
    """A new layer is rastered for some frames, so only rastering that goes on counts."""
    for _ in range(3):
        chromium.start_tracing(page=tab, categories=["devtools.timeline", "disabled-by-default-devtools.timeline"])
        tab.evaluate(FRAMES, 12)
        events = Counter(event["name"] for event in json.loads(chromium.stop_tracing())["traceEvents"])
        if events["Paint"] > 8:
            return "layout" if events["Layout"] > 4 else "paint"
        if events["RasterTask"] < 4:
            return "composite"
    return "paint"


def animated(keyframes):
    return f"<style>div {{ animation: a 1s linear infinite }} @keyframes a {{ {keyframes} }}</style>"


def scripted(statement, style=""):
    loop = f"(function step(t) {{ {statement}; requestAnimationFrame(step) }})(0)"
    return f"<style>div {{ {style} }}</style><script>{loop}</script>"


@pytest.mark.parametrize(
    "motion",
    [
        animated("to { opacity: 0 }"),
        animated("to { transform: rotate(1turn) }"),
        animated("to { filter: hue-rotate(1turn) }"),
        animated("to { filter: blur(9px) }"),
        animated("to { color: red }"),
        animated("to { box-shadow: 0 0 40px red }"),
        animated("from { clip-path: circle(9%) } to { clip-path: circle(70%) }"),
        animated("to { text-shadow: 0 0 9px red }"),
        animated("from { left: 0 } to { left: 200px }"),
        scripted("d.style.translate = `${t / 8 % 200}px`"),
        scripted("d.style.translate = `${t / 8 % 200}px`", "will-change: transform"),
    ],
)
def test_our_stage_is_the_one_in_chromiums_trace(chromium, tab, tmp_path, motion):
    tab.set_content(
        f"<div id=d style='position: relative; width: 90px; height: 90px; background: teal'>Hi</div>{motion}"
    )
    seen = traced_stage(chromium, tab)
    worst = profile(capture(tab, tmp_path / "page.json", duration_ms=70).scene, pictures=False).frames[0]
    assert (worst.selector, worst.stage) == ("#d", seen)

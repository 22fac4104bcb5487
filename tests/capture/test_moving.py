"""Recordings, and what a profile says of them."""

import json
import re
from pathlib import Path

import pytest

from compositor import Scene
from compositor.capture import CaptureError
from compositor.cli.render import scene_at
from compositor.profiling import profile, simulate
from tests.commands import invoke

BOX = "<style>body { margin: 0 } div { width: 40px; height: 40px; background: teal }</style>"


def rect(result, id, time_ms):
    return tuple(scene_at(result.scene, time_ms)[id].bounding_rect)


def moving(result):
    return [(cost.selector, cost.stage) for cost in profile(result.scene, pictures=False).frames if cost.paints]


def test_css_and_script_animations_are_kept_as_keyframes(captured):
    result = captured(
        f"""{BOX}<style>
        #slide {{ position: absolute; left: 0; margin-left: 5px; animation: slide 1s linear -100ms infinite }}
        @keyframes slide {{ to {{ left: 100px }} }}
        #paused {{ animation: 1s linear -500ms paused drop }} @keyframes drop {{ to {{ translate: 0 20px }} }}
        #flip {{ animation: 1s linear flip }} @keyframes flip {{ to {{ transform: rotateY(120deg) }} }}
        </style><div id=slide></div><div id=paused></div><div id=script></div><div id=flip></div><script>
        script.animate({{ transform: ["none", "translate3d(200px, 0, 0)"] }}, {{ duration: 4000 }}).playbackRate = 2
        </script>""",
        duration_ms=100,
    )
    assert (result.scene.timeline, set(result.scene.keyframes)) == ([], {"slide", "drop", "animate", "flip"})
    assert rect(result, "#slide", 500)[0] == 65
    assert rect(result, "#paused", 500)[1] == 10
    assert rect(result, "#script", 500)[0] == 50
    assert rect(result, "#flip", 500)[2] == pytest.approx(20, abs=0.1)
    assert [(each.property, each.elements) for each in result.dropped] == [("transform", ("#flip",))]


def test_a_scroll_size_is_measured_with_the_animations_in_place(captured):
    style = "<style>p { animation: 1s in } @keyframes in { from { translate: 90px } }</style>"
    result = captured(f"{style}<div id=clip style='width: 50px; overflow: hidden'><p>Hi</div>", duration_ms=20)
    assert (result.scene["#clip"].scroll_size[0], result.scroll_differences) == (140, ())


def test_a_phone_that_zooms_out_has_no_false_scroll_difference(captured):
    page = "<meta name=viewport content='width=device-width'><div style='width: 600px; height: 9px'></div>"
    result = captured(page, phone=True)
    assert (result.scene.root.scroll_size, result.scroll_differences) == ((608, 300), ())


def test_a_timer_starts_a_transition_whose_end_the_page_hears(captured):
    result = captured(
        f"""{BOX}<div id=a style="transition: translate 200ms linear"></div><p id=log>wait<script>
        setTimeout(() => (a.style.translate = "100px"), 100);
        a.ontransitionend = () => (log.textContent = "done");
        setTimeout(() => (log.style.color = "red"), 150);
        </script>""",
        duration_ms=400,
    )
    assert [rect(result, "#a", now)[0] for now in (100, 150, 250, 400)] == [0, 25, 75, 100]
    assert [scene_at(result.scene, now)["#log"].text for now in (299, 300)] == ["wait", "done"]
    assert moving(result) == [("#log", "layout"), ("#a", "composite")]
    assert not any(paint.wrong_pixels for paint in simulate(result.scene, 400, verify=True))


def test_what_is_pushed_aside_is_charged_to_what_pushed_it(captured):
    result = captured(
        f"""{BOX}<style>.panel {{ animation: open 200ms linear infinite }} @keyframes open {{ to {{ height: 100px }} }}
        </style><section><div class=panel>Text</div></section><div id=below style="width: 300px">Below</div>""",
        duration_ms=150,
    )
    assert rect(result, "#below", 100)[1] == 70
    assert moving(result) == [("div.panel", "layout")]
    (finding,) = profile(result.scene, pictures=False).findings
    assert (finding.kind, "keyframes open" in finding.message) == ("layout-animation", True)
    assert finding.advice.startswith("In place of height,")


def test_nodes_that_come_and_go_start_their_animations_when_they_come(captured):
    result = captured(
        f"""{BOX}<style>@keyframes in {{ from {{ translate: 100px }} }}</style><ul class="feed"></ul><script>
        const feed = document.querySelector("ul");
        setTimeout(() => (feed.innerHTML = "<div id=new style='animation: in 200ms linear'></div>"), 50);
        setTimeout(() => feed.classList.add("a-full"), 100);
        setTimeout(() => feed.replaceChildren(), 200);
        </script>""",
        duration_ms=250,
    )
    assert ["#new" in scene_at(result.scene, now) for now in (0, 50, 199, 200)] == [False, True, True, False]
    assert rect(result, "#new", 150)[0] == 40 + 50
    assert moving(result) == [("ul.feed", "layout"), ("#new", "composite")]


def test_text_that_is_only_written_again_is_a_finding(captured):
    result = captured(
        "<p id=count>7</p><script>setInterval(() => (count.textContent = 7), 20)</script>", duration_ms=100
    )
    (finding,) = profile(result.scene, pictures=False).findings
    assert (result.scene.timeline, finding.message[:36]) == ([], "#count changes 5 times (script: text")


def test_svg_and_canvas_are_filmed_and_what_cannot_be_is_named(captured, tmp_path):
    result = captured(
        """<body style="margin: 0"><svg width=100 height=10 style="display: block"><rect width=10 height=10>
        <animate attributeName=x from=0 to=100 dur=200ms repeatCount=indefinite /></rect></svg>
        <canvas id=c width=20 height=20></canvas><marquee>News</marquee>
        <script>setTimeout(() => c.getContext("2d").fillRect(0, 0, 20, 20), 50)</script>""",
        duration_ms=100,
    )
    first, *_, last = (paint.pixels[..., 0].copy() for paint in simulate(result.scene, 100))
    assert [first[5, 5], first[5, 55], first[20, 5], last[5, 5], last[5, 55], last[20, 5]] == [0, 255, 255, 255, 0, 0]
    assert [selector for selector, _ in moving(result)] == ["svg", "#c"]
    assert "A marquee stands still: body > marquee." in profile(Scene.load(tmp_path / "page.json")).unmeasured


def test_actions_are_done_in_order_within_the_recording(captured):
    page = f"""{BOX}<style>#a:hover {{ width: 90px }} #b {{ display: none; transition: height 200ms linear }}</style>
        <div id=a onmouseleave="this.textContent++"></div><div id=b onclick="this.style.height = 0"></div>
        <input><script>setTimeout(() => (b.style.display = "block"), 300)</script>"""
    actions = [("wait_for", "#b"), ("hover", "#a"), ("click", "#b"), ("type", "input", "hi")]
    result = captured(page, duration_ms=1400, actions=actions)
    assert [rect(result, "#a", now)[2] for now in (0, 100, 550, 600)] == [40, 90, 90, 40]
    assert [rect(result, "#b", now)[3] for now in (0, 600, 700, 800)] == [40, 40, 20, 0]
    assert scene_at(result.scene, 1400)["#a"].text == "1"
    values = [scene_at(result.scene, now)["body > input::value"].text for now in (1150, 1250, 1400)]
    assert values == ["", "h", "hi"]

    still = captured(page, actions=[("wait_for", "#b"), ("hover", "#a")])
    assert rect(still, "#a", 0)[2] == 90
    with pytest.raises(CaptureError, match="cannot click '#absent': nothing that it selects showed in the 150 ms"):
        captured(page, duration_ms=150, actions=[("click", "#absent")])


def test_a_large_page_is_sampled_less_often_and_says_so(captured, monkeypatch):
    monkeypatch.setattr("compositor.capture.motion.recording._WORK_PER_TICK", 16)
    monkeypatch.setattr("compositor.capture.motion.recording._TICKS_SAVED_UP", 1)
    script = "(function step(t) { bar.style.width = `${t}px`; requestAnimationFrame(step) })(0)"
    result = captured(f"{BOX}<div id=bar></div><script>{script}</script>", duration_ms=250)
    widths = [rect(result, "#bar", tick * 1000 / 60)[2] for tick in range(15)]
    assert widths == pytest.approx([16 * tick for tick in range(15)], abs=0.01)
    assert any(each.endswith("totals may be too low for #bar.") for each in result.unmeasured)


def test_a_timer_that_throws_or_leaves_the_page_is_reported(captured, tmp_path):
    (tmp_path / "next.html").write_text("<p id=next>Next")
    page = """<p id=p>0</p><script>setInterval(() => p.textContent++, 50);
        setTimeout(() => { throw Error("oops") }, 20); setTimeout(() => { throw Error("again") }, 70);
        setTimeout(() => (location = "next.html"), 120)</script>"""
    result = captured(page, duration_ms=100)
    assert scene_at(result.scene, 100)["#p"].text == "2"
    text = " ".join(profile(result.scene, 2000, pictures=False).unmeasured)
    assert [each for each in ("oops", "again", "Only the first 100 ms") if each not in text] == []
    with pytest.raises(CaptureError, match=r"the page went to .*next\.html"):
        captured(page, duration_ms=5000)
    assert "#next" in captured(page, duration_ms=20, actions=[("wait_for", "#next")]).scene


def test_the_commands_record_a_page_and_a_budget_says_what_it_missed(browser, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "page.html").write_text(
        f"<!doctype html>{BOX}<div id=a></div><script>setInterval(() => (a.hidden = !a.hidden), 50)</script>"
    )

    result = invoke("profile page.html --duration 200 --max-pixels 1 --json --offline")
    assert result.exit_code == 1
    assert [json.loads(result.stdout)["frames"][0][key] for key in ("selector", "stage", "paints")] == [
        "#a",
        "layout",
        4,
    ]

    invoke("capture page.html -o still.json --offline")
    result = invoke("profile still.json --max-pixels 1")
    assert (result.exit_code, "Nothing changes" in result.stdout) == (0, False)
    assert "captured at one moment" in result.stdout
    assert "The budget covers only what was measured" in result.stderr
    report = json.loads(invoke("simulate still.json --duration 9 --json").stdout)
    assert "captured at one moment" in report["unmeasured"][1]
    assert "--click is for web pages" in invoke("render still.json -o out.png --click a").stderr


def test_the_guide_shows_what_is_printed_and_its_check_fails(browser, tmp_path):
    guide = (Path(__file__).parents[2] / "docs" / "repainting.md").read_text("utf-8")
    page, shown = (re.search(rf"```{language}\n(.*?)```", guide, re.DOTALL)[1] for language in ("html", "text"))
    (tmp_path / "feed.html").write_text(page)
    options = ["--viewport", "375x667", "--duration", "1000", "--max-repaints", "20"]
    result = invoke(["profile", str(tmp_path / "feed.html"), *options])
    assert [line.rstrip() for line in result.stdout.splitlines()] == shown.splitlines()
    assert (result.exit_code, result.stderr.endswith("in a browser: div.skeleton (60)\n")) == (1, True)


@pytest.mark.slow
def test_more_animations_than_a_frame_can_play_are_recorded_as_steps(captured):
    animations = ", ".join(["fade 100ms linear"] * 257)
    html = f"<style>@keyframes fade {{ to {{ opacity: 0 }} }}</style><p id=a style='animation: {animations}'>a</p>"
    scene = captured(html, duration_ms=50).scene
    assert not scene.keyframes
    assert any("opacity" in step.get("style", "") for step in scene.timeline)

"""The commands, on scenes that move."""

import json
from pathlib import Path

import pytest
from PIL import Image, ImageSequence

from compositor import Scene, SceneError
from compositor.profiling import profile, simulate
from compositor.viewer.source import Source
from compositor.viewer.window import Window
from tests.commands import invoke
from tests.painting import box, page


def slider(animation="slide 1s linear infinite", **settings):
    dot = box("dot", 0, 0, 10, 10, f"background: red; animation: {animation}")
    return page(dot, size=(60, 20), keyframes={"slide": "to { translate: 100px }"}, **settings)


@pytest.fixture
def run(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def run(scene, command):
        scene.save("scene.json")
        return invoke(command.replace("SCENE", "scene.json"))

    return run


def times(result):
    return [paint["time_ms"] for paint in json.loads(result.stdout)["paints"]]


@pytest.mark.parametrize("command", ["simulate", "profile"])
def test_fps(run, command):
    assert times(run(slider(), f"{command} SCENE --duration 300 --fps 10 --json")) == [0, 100, 200, 300]
    assert len(times(run(slider(), f"{command} SCENE --duration 500 --json"))) == 31


@pytest.mark.parametrize("command", ["simulate SCENE --duration 1", "profile SCENE", "view SCENE", "demo"])
@pytest.mark.parametrize("fps", ["0", "nan", "1e9", "fast"])
def test_a_bad_fps(run, command, fps):
    result = run(slider(), f"{command} --fps {fps}")
    assert (result.exit_code, "--fps" in result.stderr) == (2, True)


@pytest.mark.parametrize("play", [simulate, profile])
def test_a_bad_fps_in_python(play):
    with pytest.raises(SceneError, match="fps must be"):
        play(slider(), 100, fps=-1)


@pytest.mark.parametrize(("suffix", "steps"), [("gif", 40), ("png", 60), ("webp", 60)])
def test_a_recording_keeps_its_speed(run, suffix, steps):
    scene = slider()
    scene.resize(120, 20)
    scene.time_ms = 2000
    run(scene, f"simulate SCENE --duration 990 --record out.{suffix}")
    now, delays = 0, []
    with Image.open(f"out.{suffix}") as recording:
        for step in ImageSequence.Iterator(recording):
            picture = step.convert("RGB")
            left = next(x for x in range(120) if picture.getpixel((x, 5))[1] < 128)
            assert abs(left - now / 10) <= 2.5
            delays.append(step.info["duration"])
            now += delays[-1]
    assert (len(delays), now) == (steps, pytest.approx(990, abs=10))
    assert min(delays) > 10


def test_one_moment(run):
    assert "dot 30,0 10x10" in run(slider(), "dump SCENE --time 300").stdout
    assert "root scrolls x 0 to 30," in run(slider(), "scroll SCENE --time 800").stdout
    run(slider(), "render SCENE --time 300 -o out.png")
    with Image.open("out.png") as image:
        assert [image.getpixel((x, 5))[1] for x in (29, 30, 39, 40)] == [255, 0, 0, 255]


def test_a_saved_scene_goes_on_from_its_own_time(run):
    steps = [{"at": at, "frame": "dot", "style": f"height: {height}px"} for at, height in ((100, 3), (4500, 5))]
    scene = slider(timeline=steps)
    scene.time_ms = 4200
    result = run(scene, "dump SCENE")
    assert "dot 20,0 10x10" in result.stdout
    assert "earlier timeline steps are not played" in result.stderr
    assert "dot 50,0 10x5" in run(scene, "dump SCENE --time 4500").stdout
    for command in ("simulate --verify", "profile"):
        result = run(scene, f"{command} SCENE --duration 200 --fps 10 --json")
        assert (result.exit_code, times(result)) == (0, [4200, 4300, 4400])


def test_steps_at_one_time_do_not_cut_a_scroll_short(run):
    steps = [{"at": 100, "frame": "tall", "style": f"height: {height}px"} for height in (10, 300)]
    data = page(box("tall", 0, 0, 10, 300), timeline=steps).to_dict()
    data["root"]["scroll"] = [0, 50]
    assert "scrolled 0,50" in run(Scene.from_dict(data), "dump SCENE --time 100").stdout


def test_a_long_simulation_is_summed(run):
    lines = run(slider(), "simulate SCENE --duration 5000").stdout.splitlines()
    assert len(lines) < 50
    assert "301 paints" in lines[-2]
    assert "each row sums up to 8 paints" in lines[-1]


def test_a_delay_that_outlasts_the_run_is_not_called_stillness(run):
    text = run(slider("slide 1s 9s"), "profile SCENE").stdout
    assert "The next is due at 9,000 ms" in text
    assert "Nothing changes" not in text
    assert "Nothing changes" in run(slider("none"), "profile SCENE").stdout


def test_the_reports_show_the_stage(run):
    assert "composite   animated translate" in run(slider(), "profile SCENE --duration 100 -o out.html").stdout
    assert '"stage":"composite"' in Path("out.html").read_text()


def test_the_viewer_plays_the_timeline_before_it_sets_the_clock(monkeypatch):
    scene = slider(timeline=[{"at": 100, "frame": "dot", "text": "a"}])
    window = Window(Source(lambda: scene, None), print)
    monkeypatch.setattr(window, "_now", lambda: 650)
    window._set_clock()
    assert (scene["dot"].text, scene.time_ms) == ("a", 650)

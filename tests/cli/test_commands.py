import json
from pathlib import Path

import attrs
import numpy as np
import pytest
from PIL import Image

from compositor.cli import demo_page
from compositor.invalidation.timers import Timers
from compositor.media.images.decode import open_image
from tests.commands import invoke
from tests.depth import slow

SCENE = {
    "width": 40,
    "height": 30,
    "root": {
        "id": "page",
        "children": [
            {"id": "box", "style": "width: 10.4px; height: 5px; background: red"},
            {"id": "[red]field\x1b", "text": "", "caret": 0},
        ],
    },
    "timeline": [{"at": 250, "frame": "box", "style": "background: blue"}],
}


@pytest.fixture
def run(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "scene.json").write_text(json.dumps(SCENE))
    return invoke


@pytest.mark.parametrize(
    ("options", "size", "color"), [("", (40, 30), (255, 0, 0)), ("--time 250 --scale 2", (80, 60), (0, 0, 255))]
)
def test_render(run, options, size, color):
    assert run(f"render scene.json -o out.png {options}").exit_code == 0
    with Image.open("out.png") as image:
        assert (image.size, image.getpixel((2, 2))[:3]) == (size, color)


def test_simulate_reports_each_paint_and_the_total(run):
    report = json.loads(run("simulate scene.json --duration 1000 --verify --json").stdout)
    assert [(paint["time_ms"], paint["causes"][0]["reason"]) for paint in report["paints"]] == [
        (0, "first paint"),
        (250, "background"),
        (500, "caret blink"),
        (1000, "caret blink"),
    ]
    assert report["paints"][1]["damage"] == [{"x": 0, "y": 0, "width": 10, "height": 5}]
    assert (report["total"]["paints"], report["total"]["wrong_pixels"]) == (4, 0)


@pytest.mark.parametrize(
    ("options", "colors"),
    [
        ("--panel 1-bit", {(0, 0, 0), (255, 255, 255)}),
        ("--panel 2-bit --dither none", {(85, 85, 85)}),
        ("--palette 'white, rgb(0, 0, 0),#f00'", {(255, 0, 0)}),
    ],
)
def test_pictures_and_recordings_show_a_panels_look(run, options, colors):
    assert run(f"render scene.json -o out.png {options}").exit_code == 0
    assert run(f"simulate scene.json --duration 300 -o out.gif --rotate 90 {options}").exit_code == 0
    with Image.open("out.png") as still, Image.open("out.gif") as recording:
        assert {color for _, color in still.crop((0, 0, 10, 5)).getcolors()} == colors
        assert np.array_equal(still, recording.convert("RGB"))


@pytest.mark.parametrize(
    ("options", "sent"),
    [
        ("--panel rgb565", [2400, 100]),
        ("--panel planes --palette white,black,red --align 8x1", [300, 20]),
        ("--panel 1-bit --rotate 90 --mirror --align 8 --max-rects 1", [160, 16]),
        ("--panel 1-bit --dither none --only-changed", [150, 0]),
    ],
)
def test_simulate_counts_the_bytes_sent(run, options, sent):
    report = json.loads(run(f"simulate scene.json --duration 300 --json {options}").stdout)
    assert ([paint["bytes_sent"] for paint in report["paints"]], report["total"]["bytes_sent"]) == (sent, sum(sent))
    heading, *_, total = run(f"simulate scene.json --duration 300 {options}").stdout.splitlines()
    assert "bytes sent" in heading
    assert total.split()[-3] == f"{sum(sent):,}"


@pytest.mark.parametrize(
    ("command", "message"),
    [
        ("render -o out.png --panel 1bit", "did you mean '1-bit'"),
        ("render -o out.png --panel 1-bit --transparent", "opaque"),
        ("view --palette black,rde", "palette[1]"),
        ("simulate --duration 0 --rotate 0", "needs --panel"),
        ("simulate --duration 0 --panel grey --align 8,1", "8x1"),
        ("simulate --duration 0 --panel grey --max-rects 0", "max_rects"),
    ],
)
def test_a_bad_panel_is_refused(run, command, message):
    result = run(f"{command} scene.json")
    assert (result.exit_code, message in result.stderr) == (2, True)


def test_ids_stay_text_in_the_terminal(run):
    assert "[red]field\\x1b: caret blink" in run("simulate scene.json --duration 500").stdout


def test_verify_fails_on_a_difference(run, monkeypatch):
    real_marks = Timers.caret_marks
    monkeypatch.setattr(
        Timers,
        "caret_marks",
        lambda *args: [attrs.evolve(m, rect=(*m.rect[:3], m.rect[3] - 1)) for m in real_marks(*args)],
    )
    result = run("simulate scene.json --duration 600 --verify")
    assert result.exit_code == 1
    assert "at 500 ms, in 1 pixels" in result.stderr


def test_dump_is_snapped(run):
    lines = run("dump scene.json").stdout.splitlines()
    assert lines[:3] == ["frames", "  page 0,0 40x30", "    box 0,0 10x5"]
    assert "  background of box 0,0 10x5 #ff0000" in lines


@pytest.mark.parametrize(
    ("command", "message"),
    [
        ("dump scen.json", "scen.json: no such file; did you mean 'scene.json'?"),
        ("render scene.json -o out.txt", "must end in one of .png"),
        ("render scene.json -o no/out.png", "cannot write no/out.png"),
        ("render scene.json -o out.png --scale 0", "scale must be from"),
        ("render scene.json -o out.png --time nan", "time_ms must be"),
        ("simulate scene.json --duration -1", "duration must be from 0"),
    ],
)
def test_bad_input_gets_a_message_and_no_file(run, tmp_path, command, message):
    result = run(command)
    assert result.exit_code == 2
    assert message in result.stderr
    assert [path.name for path in tmp_path.iterdir()] == ["scene.json"]


@pytest.mark.parametrize(("duration_ms", "steps"), [(800, 5), slow(demo_page.DURATION_MS, 50)])
def test_demo(run, monkeypatch, duration_ms, steps):
    monkeypatch.setattr(demo_page, "DURATION_MS", duration_ms)
    assert "% saved" in run("demo").stdout
    with Image.open("demo-output/damage.webp") as animation:
        assert animation.n_frames > steps
        animation.seek(5)
        assert (np.asarray(animation.convert("RGB")) == (255, 0, 128)).all(axis=2).any()


def test_scroll_names_the_cause(run, tmp_path):
    wide = SCENE | {
        "timeline": [],
        "root": {"id": "page", "children": [{"id": "wide", "style": "width: 90px; height: 5px"}]},
    }
    (tmp_path / "scene.json").write_text(json.dumps(wide))
    assert run("scroll scene.json -o why.png").stdout.splitlines() == [
        "page scrolls x 0 to 50, y 0 to 0; shows 40 x 15; horizontal scrollbar",
        "  right: 50 px, set by the box of wide",
    ]
    with Image.open("why.png") as picture:
        assert {(0, 90, 255), (230, 30, 30), (0, 160, 60)} <= {color for _, color in picture.getcolors(1 << 20)}
    (scroller,) = json.loads(run("scroll scene.json --json").stdout)["scrollers"]
    assert scroller["overflows"] == [
        {"edge": "right", "amount": 50, "frame": "wide", "cause": "box", "margin": 0, "padding": 0}
    ]
    assert (scroller["fixes"], scroller["is_fault"]) == ([], True)


def test_scroll_checks_each_width(run, tmp_path):
    wide = {"width": 40, "height": 30, "root": {"children": [{"style": "width: 90px; height: 5px"}]}}
    (tmp_path / "scene.json").write_text(json.dumps(wide))
    result = run("scroll scene.json --widths 80,90 --check --json -o why.png")
    assert [(each["viewport"], each["is_fault"]) for each in json.loads(result.stdout)["scrollers"]] == [
        ([80, 30], True),
        ([90, 30], False),
    ]
    assert sorted(path.name for path in tmp_path.glob("*.png")) == ["why-80.png", "why-90.png"]
    assert [result.exit_code, run("scroll scene.json --widths 90 --check").exit_code] == [1, 0]
    assert "such as 320,375,768" in run("scroll scene.json --widths 80x30").stderr


@pytest.mark.parametrize("name", ["out.gif", "out.png", "out.webp"])
def test_simulate_records_an_animation(run, name):
    assert run(f"simulate scene.json --duration 900 --record {name}").exit_code == 0
    source = open_image(Path(name))
    view = source.view()
    assert [view.next_change(time) for time in (0, 250, 500)] == [250, 500, 900]
    view.advance(300)
    assert view.pixels[2, 2].tolist() == [0, 0, 255, 255]

import json
import os

import pytest

from compositor.cli import profile as command
from tests.commands import invoke
from tests.painting import box, page
from tests.profiling.scenes import MARKUP, caret_under_blur


@pytest.fixture
def run(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def run(options, scene=None):
        (scene or caret_under_blur()).save("scene.json")
        return invoke(f"profile scene.json {options}")

    return run


def test_it_prints_tables_and_findings_and_writes_nothing(run):
    result = run("")
    assert (result.exit_code, result.stderr, os.listdir()) == (0, "", ["scene.json"])
    assert "7 paints in 3,000 ms" in result.stdout
    assert "1. The caret of search repaints 1,125 px a blink" in result.stdout


def test_a_still_scene(run):
    output = run("", page(box("card", 0, 0, 10, 10, "background: red"))).stdout
    assert "Nothing changes after the first." in output
    assert ["card", "100"] in [line.split() for line in output.splitlines()]


@pytest.mark.parametrize(
    ("options", "status"),
    [("--max-pixels 1125", 0), ("--max-pixels 1124", 1), ("--max-items 2", 0), ("--max-items 1", 1)],
)
def test_budgets_hold_each_paint_after_the_first(run, options, status):
    assert run(options).exit_code == status


def test_a_broken_budget_names_the_paint_and_its_cause_and_still_gives_the_output(run):
    result = run("--max-pixels 100 --json -o report.html --trace trace.json")
    assert result.stderr == (
        "Error: 6 paints broke the budget of 100 pixels. The worst is paint 1, at 500 ms, with 1,125; "
        "caused by search: caret blink, spread by header\n"
    )
    assert len(json.loads(result.stdout)["paints"]) == 7
    assert sorted(os.listdir()) == ["report.html", "scene.json", "trace.json"]


@pytest.mark.parametrize("options", ["--duration -1", "--duration nan", "--max-pixels -1", "-o no/a.html", "--trace ."])
def test_bad_input(run, options):
    assert (run(options).exit_code, os.listdir()) == (2, ["scene.json"])


def test_an_id_stays_text(run, tmp_path):
    result = run("--max-pixels 0 --trace trace.json", caret_under_blur(MARKUP))
    assert "\x1b" not in result.output
    assert "[red]$data&amp;\\x1b[2J" in result.stdout
    assert "[red]$data&amp;\\x1b[2J" in result.stderr
    events = json.loads((tmp_path / "trace.json").read_text())["traceEvents"]
    causes = [event["args"]["causes"] for event in events if event["name"] == "paint"]
    assert causes[1] == [f"{MARKUP}: caret blink, spread by header"]
    assert json.loads(run("--json", caret_under_blur(MARKUP)).stdout)["frames"][0]["frame"] == MARKUP


def test_it_warns_if_the_default_duration_cuts_the_timeline(run):
    assert "pass --duration" in run("", page(timeline=[{"at": 1e9, "frame": "root", "text": "a"}])).stderr


def test_a_long_run_in_a_terminal_shows_progress_apart_from_its_output(run, monkeypatch):
    monkeypatch.setattr(command, "_PATIENCE_S", 0)
    monkeypatch.setenv("FORCE_COLOR", "1")
    monkeypatch.setenv("TERM", "xterm")
    result = run("--json")
    assert "Profiling" in result.stderr
    assert json.loads(result.stdout)["duration_ms"] == 3000

"""Each record here was printed by `python -m tools.surface`. That of a release is never edited."""

from pathlib import Path

import pytest
from click.testing import CliRunner

from compositor import Compositor, Frame, Panel, Scene
from compositor.cli.main import main
from tools.surface.facts import broken, present_facts, recorded_facts

# Defaults that are now spelled another way, and mean what they did.
RESPELLED = {
    "compositor.Panel(screen, format='rgba', *, align=1, max_rects=None, dither=True)": (
        "compositor.Panel(screen, format=None, *, align=1, max_rects=None, dither=True)"
    ),
    # The command leaves these to `capture()`, whose own signature is held.
    "compositor capture --viewport is 1280x800 by default": "compositor capture --viewport takes a value",
    "compositor capture --scale is 1 by default": "compositor capture --scale takes a number",
    "compositor capture --timeout is 60 by default": "compositor capture --timeout takes a number",
    # It is the scene's own time, which in version 1 is 0.
    "compositor dump --time is 0 by default": "compositor dump --time takes a number",
    "compositor render --time is 0 by default": "compositor render --time takes a number",
}


def test_all_that_was_promised_still_holds():
    records = sorted(Path(__file__).parent.glob("*.txt"))
    assert "0.1.0.txt" in [record.name for record in records]
    promised = [RESPELLED.get(fact, fact) for record in records for fact in recorded_facts(record)]
    assert broken(promised, present_facts()) == []


def test_a_panel_is_rgba_by_default():
    screen = Compositor(Scene(Frame(style="background: rgb(1 2 3)"), 1, 1))
    screen.paint()
    assert Panel(screen).patches()[0].pixels.tolist() == [[[1, 2, 3, 255]]]


def test_a_scene_of_version_1_is_shown_at_time_0_by_default(tmp_path):
    steps = [{"at": at, "frame": "a", "style": f"background: {color}"} for at, color in ((0, "red"), (1, "blue"))]
    Scene(Frame("a"), 1, 1, timeline=steps).save(tmp_path / "scene.json")
    assert "#ff0000" in CliRunner().invoke(main, ["dump", str(tmp_path / "scene.json")]).stdout


@pytest.mark.parametrize(
    ("now", "is_break"),
    [
        ("f(a, b=1, *, c=2)", False),
        ("f(a=0, b=1, d=3, *, c=2, e=4, **rest)", False),
        ("f(a, b=1, c=2)", False),
        ("g(a, b=1, *, c=2)", True),
        ("f(z, b=1, *, c=2)", True),
        ("f(a, b=1)", True),
        ("f(a, b=0, *, c=2)", True),
        ("f(a, b, *, c=2)", True),
        ("f(a, *, b=1, c=2)", True),
        ("f(a, /, b=1, *, c=2)", True),
        ("f(a, d=3, b=1, *, c=2)", True),
        ("f(a, b=1, *, c=2, d)", True),
    ],
)
def test_a_signature_may_only_gain_what_is_optional(now, is_break):
    assert bool(broken(["f(a, b=1, *, c=2)"], [now, "f is new"])) == is_break

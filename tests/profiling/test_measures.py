import json
from itertools import count
from pathlib import Path

import pytest

from compositor import Compositor, Rect, Scene, SceneError
from compositor.profiling import Profiler, film, log, profile
from compositor.profiling.budgets import broken_budget
from compositor.profiling.records import Phases
from compositor.profiling.stopwatch import Stopwatch
from tests.painting import assert_same_pixels, box, page, repaint
from tests.profiling.scenes import caret_under_blur, stripes


def after(scene, edit):
    screen = Profiler(scene)
    screen.paint()
    edit(scene)
    repaint(screen)
    return screen.profile()


def test_an_inner_phase_is_not_counted_in_the_outer():
    stopwatch = Stopwatch(count(step=1_000_000).__next__)
    ink = stopwatch.timed("ink", lambda: None)
    stopwatch.timed("display_list", lambda: (ink(), ink()))()
    assert stopwatch.take() == Phases(ink=2, display_list=3)
    assert stopwatch.take() == Phases()


def test_each_phase_is_timed_only_when_it_runs():
    first, blink = (paint.phases_ms for paint in profile(caret_under_blur(), 500).paints)
    assert all((first.layout, first.ink, first.display_list, first.query, first.raster))
    assert (blink.layout, blink.ink, blink.display_list) == (0, 0, 0)


def test_profiling_alters_no_pixel_and_no_damage():
    scene = Scene.load(Path(__file__).parents[2] / "examples/gallery.json")
    plain, profiled = Compositor(scene), Profiler(scene)
    for time_ms in (0, 500, 1000):
        scene["list"].scroll_by(0, 10)
        assert plain.paint(time_ms).damage == profiled.paint(time_ms).damage
        assert_same_pixels(profiled.pixels, plain.pixels)


def test_pixels_painted_changed_and_drawn():
    scene = page(
        box("tint", 0, 0, 20, 10, "background: #f008"),
        box("lid", 0, 0, 5, 10, "background: black"),
    )
    paint = after(scene, lambda scene: scene["tint"].set_style("background: #00f8")).paints[1]
    assert (paint.pixels_painted, paint.pixels_changed, paint.pixels_drawn, paint.overdraw) == (200, 150, 250, 1.25)
    assert (paint.items_visited, paint.items_painted, paint.damage) == (3, 2, (Rect(0, 0, 20, 10),))


def test_a_shared_pixel_is_charged_once_to_the_largest_cause():
    scene = page(
        box("card", 0, 0, 20, 20, "background: red", children=[box("badge", 15, 0, 10, 10, "background: blue")])
    )
    result = after(scene, lambda scene: scene["card"].set_style(top=50))
    assert result.totals.pixels_painted == 900
    assert [(cost.frame, cost.pixels_painted) for cost in result.frames] == [("card", 800), ("badge", 100)]


def test_a_scroll_is_charged_what_it_paints_and_copies():
    (cause,) = after(page(*stripes()), lambda scene: scene.root.scroll_to(0, 10)).paints[1].causes
    assert (str(cause), cause.pixels_painted, cause.pixels_copied) == ("root: scroll", 1000, 9000)


def test_a_still_scene_ranks_frames_by_what_they_draw():
    result = profile(page(box("small", 0, 0, 5, 5, "background: red"), box("big", 0, 80, 10, 50, "background: red")))
    assert (len(result.paints), result.findings) == (1, ())
    assert [(cost.frame, cost.first_paint_pixels) for cost in result.frames] == [("big", 200), ("small", 25)]


@pytest.mark.parametrize(("last_step", "duration"), [(0, 3000), (4500, 5500), (1e12, 600_000)])
def test_the_default_duration_follows_the_timeline(last_step, duration):
    assert profile(page(timeline=[{"at": last_step, "frame": "root", "text": "a"}])).duration_ms == duration


def test_the_scene_is_left_as_it_was():
    scene = page(*stripes(), timeline=[{"at": 10, "frame": "root", "scroll": [0, 5]}])
    before = scene.to_dict()
    profile(scene)
    assert scene.to_dict() == before


def test_progress_is_the_fraction_played():
    seen = []
    profile(caret_under_blur(), 1000, progress=seen.append)
    assert seen == [0, 0.5, 1]


def test_a_live_profile_needs_a_paint_and_survives_a_resize():
    screen = Profiler(page(style="background: red"))
    with pytest.raises(SceneError, match="before the first paint"):
        screen.profile()
    screen.paint()
    earlier = screen.profile()
    screen.scene.resize(50, 120)
    screen.paint()
    result = screen.profile()
    assert (result.width, result.height, result.paints[1].pixels_changed) == (100, 120, 6000)
    assert len(earlier.paints) == 1


def test_a_long_run_keeps_its_start_its_worst_and_its_totals(monkeypatch):
    monkeypatch.setattr(log, "MAX_PAINTS", 3)
    steps = [{"at": n, "frame": "bar", "style": f"width: {width}px"} for n, width in enumerate((1, 2, 3, 4, 54, 55))]
    result = profile(page(box("bar", 0, 0, 1, 1, "background: red"), timeline=steps))
    assert [paint.number for paint in result.paints] == [0, 1, 2, 3, 4]
    assert (result.paints_left_out, result.totals.pixels_painted, len(result._deltas)) == (1, 54, 3)
    assert broken_budget(result, "pixels", 49).startswith("at least 1 paint broke the budget of 49 pixels")


def test_patches_that_recur_take_no_more_room(monkeypatch):
    deltas = profile(caret_under_blur(), 1000)._deltas
    monkeypatch.setattr(film, "MAX_BYTES", sum(len(patch.colors) for patch in deltas))
    assert len(profile(caret_under_blur(), 10_000)._deltas) == 21


def test_the_data_is_plain_json():
    data = profile(caret_under_blur(), 500).to_dict()
    assert json.loads(json.dumps(data)) == data


def test_phases_fill_their_paints_in_the_trace_and_paints_never_overlap(tmp_path):
    steps = [{"at": n / 1000, "frame": "root", "text": str(n)} for n in range(4)]
    profile(page(timeline=steps)).save_trace(tmp_path / "trace.json")
    slices = [event for event in json.loads((tmp_path / "trace.json").read_text())["traceEvents"] if event["ph"] == "X"]
    assert [event["args"]["number"] for event in slices if event["name"] == "paint"] == [0, 1, 2, 3]
    now = end = 0
    for event in slices:
        if event["name"] == "paint":
            assert event["ts"] >= now == end
            now, end = event["ts"], event["ts"] + event["dur"]
        else:
            assert event["ts"] == now
            now += event["dur"]

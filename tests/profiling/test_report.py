"""The report, in a real browser."""

import io
from base64 import b64decode

import numpy as np
import pytest
from PIL import Image

from compositor.profiling import Profiler, film, log, profile, simulate
from tests.painting import assert_same_pixels, box, page
from tests.profiling.scenes import MARKUP, caret_under_blur, stripes


@pytest.fixture
def show(chromium, tmp_path):
    """Opens a report. It must raise no error, and ask for no file but itself."""
    tab, path, problems = chromium.new_page(), tmp_path / "report.html", []
    tab.set_default_timeout(15_000)
    tab.on("pageerror", lambda error: problems.append(error))
    tab.on("console", lambda message: message.type == "error" and problems.append(message.text))
    tab.on("request", lambda request: request.url != path.as_uri() and problems.append(request.url))

    def show(result, **options):
        result.save_report(path, **options)
        tab.goto(path.as_uri())
        tab.wait_for_selector("#stage[data-paint][data-view]")
        return tab

    yield show
    tab.close()
    assert problems == []


def canvas(tab, id):
    url = tab.locator(f"#{id}").evaluate("canvas => canvas.toDataURL()")
    return np.array(Image.open(io.BytesIO(b64decode(url.partition(",")[2]))).convert("RGBA"))


def wait_for_paint(tab, number):
    tab.wait_for_selector(f"#stage[data-paint='{number}']")


def choose_view(tab, view):
    tab.check(f"[value={view}]")
    tab.wait_for_selector(f"#stage[data-view={view}]")


def test_markup_stays_text(show):
    name = MARKUP + "<b>"
    tab = show(profile(caret_under_blur(MARKUP, name, text=MARKUP[:9]), 500), title=MARKUP)
    assert tab.text_content("#title") == tab.text_content("#frames td") == MARKUP
    assert tab.text_content("#causes dt") == f"{MARKUP}: caret blink, spread by {name}"
    assert f"backdrop blur of {name}." in tab.text_content("#findings")
    assert (tab.locator("img, b").count(), tab.locator("script").count()) == (0, 2)


def test_scrubbing_either_way_shows_the_very_pixels_of_each_paint(show):
    steps = [{"at": n, "frame": "root", "scroll": [n % 3 * 4, n * 7 % 50]} for n in range(1, 40)]
    scene = page(*stripes(30), box("art", 9, 9, 50, 90, "background: linear-gradient(red, blue)"), timeline=steps)
    pictures = [paint.pixels.copy() for paint in simulate(scene, 40)]
    tab = show(profile(scene, 40))
    tab.focus("#scrubber")
    for key, number in [("End", 39), ("ArrowLeft", 38), ("Home", 0), ("ArrowRight", 1)]:
        tab.keyboard.press(key)
        wait_for_paint(tab, number)
        assert_same_pixels(canvas(tab, "picture"), pictures[number])
    tab.click("#chart", position={"x": tab.locator("#chart").bounding_box()["width"] * 20.5 / 40, "y": 5})
    wait_for_paint(tab, 20)
    assert_same_pixels(canvas(tab, "picture"), pictures[20])
    assert tab.text_content("#paint-heading") == "Paint 20, at 20 ms"
    tab.click("#play")
    wait_for_paint(tab, 39)


def test_playing_takes_as_long_as_the_run(show):
    steps = [{"at": at, "frame": "root", "style": f"background: rgb({at % 255} 0 0)"} for at in (9000, 3_609_000)]
    scene = page(timeline=steps)
    scene.time_ms = 5000
    tab = show(profile(scene, 3_700_000))
    tab.focus("#scrubber")
    tab.keyboard.press("End")
    tab.clock.install(time=0)
    tab.clock.pause_at(86_400)
    tab.dispatch_event("#play", "click")
    for wait, number in [(4000, 0), (3_600_000, 1), (96_000, 2)]:
        tab.clock.run_for(wait - 1)
        assert (tab.input_value("#scrubber"), tab.text_content("#play")) == (str(number), "Pause")
        tab.clock.run_for(1)
    assert tab.text_content("#play") == "Play"


def test_heat_maps_mark_exactly_the_pixels_and_tell_their_counts(show):
    tints = (box(None, 0, 0, 10, 10, "background: #0002") for _ in range(3))
    steps = [{"at": n, "frame": "dot", "style": f"background: rgb({n} 0 0)"} for n in range(1, 5)]
    tab = show(profile(page(*tints, box("dot", 40, 40, 20, 20, "background: red"), timeline=steps)))
    for view, start, end, told in [("repaints", 40, 60, "4 repaints"), ("overdraw", 0, 10, "3 draws")]:
        choose_view(tab, view)
        expected = np.zeros((100, 100), bool)
        expected[start:end, start:end] = True
        assert np.array_equal(canvas(tab, "heat")[..., 3] > 0, expected)
        inside = tab.locator("#stage").bounding_box()["width"] * (start + 5) / 100
        tab.hover("#stage", position={"x": inside, "y": inside})
        assert tab.text_content("#probe").endswith(told)


def test_a_finding_leads_to_its_paint_by_keyboard(show):
    tab = show(profile(caret_under_blur(), 1000))
    tab.click("#next")
    wait_for_paint(tab, 2)
    tab.get_by_role("button", name="Show paint 1").press("Enter")
    wait_for_paint(tab, 1)
    marked = canvas(tab, "damage")[..., 3] > 0
    assert (marked[len(marked) // 2, len(marked) // 2], marked[5, 5]) == (True, False)


def test_it_says_what_it_leaves_out(show, monkeypatch):
    monkeypatch.setattr(film, "MAX_BYTES", 0)
    monkeypatch.setattr(log, "MAX_PAINTS", 3)
    tab = show(profile(caret_under_blur(), 5000))
    assert "pictures after paint 0 are left out. The timeline leaves out 6 paints." in tab.inner_text("#left-out")
    assert tab.inner_text("#stale") == "This is the page after paint 0, the last picture kept."


def test_a_still_scene_opens_on_its_overdraw(show):
    tab = show(profile(page(box("card", 0, 0, 10, 10, "background: red"))))
    assert (tab.get_attribute("#stage", "data-view"), tab.is_hidden("#timeline")) == ("overdraw", True)
    assert tab.locator("#frames td").all_text_contents() == ["card", "", "100"]


def test_live_paints_of_a_clear_surface_that_shrinks(show):
    screen = Profiler(page(style="background: #00f8"), transparent=True)
    screen.paint()
    screen.paint()
    screen.scene.resize(50, 50)
    screen.paint()
    picture = canvas(show(screen.profile()), "picture")
    assert (tuple(picture[0, 0]), picture[60, 60, 3]) == ((119, 119, 255, 255), 0)

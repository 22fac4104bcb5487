import runpy
from pathlib import Path

import pygame
import pytest
from luma.core.device import dummy
from PIL import Image

from compositor import Panel, Scene, Span
from compositor.profiling import simulate
from tests.painting import assert_same_pixels, shown

EXAMPLES = Path(__file__).parent.parent / "examples"


def test_the_gallery_plays_exactly():
    paints = list(simulate(Scene.load(EXAMPLES / "gallery.json"), 1200, verify=True))
    assert len(paints) > 10
    assert [paint.wrong_pixels for paint in paints] == [0] * len(paints)


def example(name):
    return runpy.run_path(str(EXAMPLES / f"{name}.py"))["main"]


@pytest.fixture
def play(monkeypatch):
    """Runs a pygame example on these events. Its window must end as its surface does."""

    def run(name, events):
        for kind, details in [*events, (pygame.QUIT, {})]:
            pygame.event.post(pygame.event.Event(kind, details))
        screen = example(name)()
        window = pygame.surfarray.array3d(pygame.display.get_surface()).swapaxes(0, 1)
        assert_same_pixels(window, screen.pixels[..., :3])
        return screen.scene

    monkeypatch.setenv("SDL_VIDEODRIVER", "dummy")
    pygame.display.init()
    yield run
    pygame.quit()


def test_the_pygame_window(play):
    assert play("pygame_window", [(pygame.TEXTINPUT, {"text": "!"})]).root.children[0].text == "Type here!"


def test_the_epaper_dashboard_prints_what_its_walk_through_shows(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    example("epaper_dashboard")()
    assert f"```console\n$ python examples/epaper_dashboard.py\n{capsys.readouterr().out}```" in (
        EXAMPLES.parent / "docs" / "epaper.md"
    ).read_text("utf-8")
    assert [len(Image.open(path).getcolors()) for path in sorted(tmp_path.iterdir())] == [2, 4, 3]


def test_the_chat_window(play):
    events = [
        (pygame.TEXTINPUT, {"text": "Ship *it*!"}),
        (pygame.KEYDOWN, {"key": pygame.K_BACKSPACE, "mod": 0}),
        (pygame.KEYDOWN, {"key": pygame.K_KP_ENTER, "mod": 0}),
        (pygame.TEXTINPUT, {"text": "one two"}),
        (pygame.MOUSEBUTTONDOWN, {"pos": (300, 410), "button": 1}),
        (pygame.MOUSEMOTION, {"pos": (0, 410)}),
        (pygame.MOUSEBUTTONUP, {"button": 1}),
        (pygame.MOUSEBUTTONDOWN, {"pos": (375, 350), "button": 1}),
        (pygame.MOUSEMOTION, {"pos": (375, 0)}),
    ]
    scene = play("chat", events)
    log, field = scene["log"], scene["field"]
    assert log.children[-1].children[-1].text == ["Ship ", Span("it", "font-weight: 700"), ""]
    assert (field.text, field.selection, log.scroll_offset) == ("one two", (0, 7), (0, 0))
    assert "animation: toast" in scene["toast"].style


def test_the_dashboard(capsys):
    device = dummy(128, 64, mode="1")
    screen = example("luma_dashboard")(device, [40, 41, 41, 75])
    (whole,) = Panel(shown(screen.scene), "1-bit").patches()
    assert device.image.tobytes() == whole.pixels.tobytes()
    first, second, same, _ = (int(line.split()[1]) for line in capsys.readouterr().out.splitlines())
    assert (first, same) == (1024, 0)
    assert 0 < second < first / 4


def test_the_live_plot(capsys):
    screen = example("live_plot")(20)
    assert capsys.readouterr().out.startswith("960 pixels a sample")
    assert_same_pixels(screen.pixels, shown(screen.scene).pixels)

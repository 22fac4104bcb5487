"""`compositor view` in a real window, under Xvfb."""

import json
import os
import re
import shutil
import subprocess
import sys
import time
from contextlib import ExitStack

import numpy as np
import pygame
import pytest
from PIL import ImageGrab

from compositor import Panel, Scene
from tests.painting import box, mask_of, page, shown
from tests.programs import require

ROWS = [{"id": f"row{n}", "style": "height: 30px", "text": f"Row {n}"} for n in range(20)]
FIELD = {"id": "field", "style": "height: 30px; caret-color: transparent", "text": "ab", "caret": 2}
GLOW = {
    "id": "glow",
    "style": "position: absolute; left: 150px; top: 60px; width: 20px; height: 20px; box-shadow: 0 0 8px",
}
SCENE = {"width": 200, "height": 150, "root": {"id": "page", "children": [FIELD, *ROWS, GLOW]}}


class Desktop:
    def __init__(self, display):
        self.display, self.environment = display, os.environ | {"DISPLAY": display, "SDL_VIDEODRIVER": "x11"}

    def do(self, command):
        return subprocess.check_output(["xdotool", *command.split()], env=self.environment, text=True, timeout=30)

    def wait_for(self, holds):
        deadline = time.monotonic() + 30
        while not holds(np.asarray(ImageGrab.grab(xdisplay=self.display).convert("RGB"))):
            assert time.monotonic() < deadline, "the window never showed what was expected"
            time.sleep(0.02)

    def wait_for_scene(self, scene):
        want = shown(scene).pixels[..., :3]
        self.wait_for(lambda pixels: np.array_equal(pixels, want))

    def wait_for_color(self, color):
        self.wait_for(lambda pixels: (pixels == color).all(axis=2).any())


@pytest.fixture
def desktop():
    for program in ("Xvfb", "xdotool"):
        require(shutil.which(program), program)
    command = ["Xvfb", "-displayfd", "1", "-nolisten", "tcp", "-noreset", "-screen", "0", "200x150x24"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True) as server:
        try:
            yield Desktop(f":{server.stdout.readline().strip()}")
        finally:
            server.terminate()


@pytest.fixture
def view(desktop, tmp_path):
    """Starts the command on SCENE, which it finds in scene.json."""
    (tmp_path / "scene.json").write_text(json.dumps(SCENE))
    with ExitStack() as stack:

        def start(*options):
            command = [sys.executable, "-m", "compositor", "view", tmp_path / "scene.json", *options]
            viewer = subprocess.Popen(command, env=desktop.environment, stdout=subprocess.PIPE, text=True)
            stack.enter_context(viewer)
            stack.callback(viewer.kill)
            return viewer

        yield start


def test_typing_scrolling_outlines_and_inspection(desktop, view):
    viewer, twin = view(), Scene.from_dict(SCENE)
    desktop.wait_for_scene(twin)
    window = desktop.do("mousemove 50 100 getmouselocation").split("window:")[1]
    desktop.do(f"windowfocus --sync {window}")  # there is no window manager to do it
    desktop.do("key Left BackSpace x y")
    twin["field"].text = "xyb"
    desktop.wait_for_scene(twin)

    desktop.do("key shift+Home z KP_Enter BackSpace")
    twin["field"].text = "zb"
    desktop.wait_for_scene(twin)

    desktop.do("mousemove 192 10 mousedown 1 mousemove 100 149 mouseup 1")
    twin.root.scroll_to(0, 1000)
    desktop.wait_for_scene(twin)
    desktop.do("mousemove 50 100 key End")
    twin["field"].scroll_caret_into_view()
    desktop.wait_for_scene(twin)
    desktop.do("click 4")
    twin.root.scroll_to(0, 0)
    desktop.wait_for_scene(twin)

    desktop.do("key F3")
    desktop.wait_for_color((0, 160, 60))
    desktop.do("key F3 F2")
    desktop.wait_for_color((230, 30, 30))
    desktop.do("key F2 F1 click 5")
    twin.root.scroll_to(0, 48)
    desktop.wait_for_scene(twin)  # once the flash has gone

    desktop.do("click 1")
    desktop.wait_for_color((0, 90, 255))
    desktop.do("key Escape")
    assert "row3\n  box: 0,72 185x30" in viewer.communicate(timeout=30)[0]
    assert viewer.returncode == 0


def test_the_file_is_loaded_again_and_a_broken_one_is_not(desktop, view, tmp_path):
    file, draft = tmp_path / "scene.json", tmp_path / "draft"
    viewer, edited = view(), SCENE | {"root": {"text": "Edited"}}
    desktop.wait_for_scene(Scene.from_dict(SCENE))
    viewer.stdout.readline()
    file.write_text(json.dumps(edited)[:-1])
    assert re.fullmatch(r"Not reloaded: .*scene.json: line 1.*ends too early\n", viewer.stdout.readline())
    desktop.wait_for_scene(Scene.from_dict(SCENE))
    draft.write_text(json.dumps(edited))
    draft.replace(file)
    desktop.wait_for_scene(Scene.from_dict(edited))


def test_pygame_sends_exactly_the_damage_however_many_rects_it_has(desktop, monkeypatch):
    """A list of one, two or four things can also be read as a single rect."""
    for name in ("DISPLAY", "SDL_VIDEODRIVER"):
        monkeypatch.setenv(name, desktop.environment[name])
    monkeypatch.setenv("SDL_FRAMEBUFFER_ACCELERATION", "0")  # or SDL may send the whole window
    dots = [box(None, 40 * n, 30 * n, 5, 5) for n in range(4)]
    screen, want = shown(page(*dots, size=(200, 150))), np.zeros((150, 200, 3), np.uint8)
    pygame.display.init()
    try:
        window = pygame.display.set_mode((200, 150))
        pygame.display.flip()
        for count in (0, 1, 2, 4):
            color = (50 * count + 10, 0, 0)
            for dot in dots[:count]:
                dot.set_style(background=f"rgb{color}")
            damage = screen.paint().damage
            assert len(damage) == count
            window.fill(color)
            pygame.display.update(damage)
            want[mask_of(damage, want.shape) > 0] = color
            desktop.wait_for(lambda pixels: np.array_equal(pixels, want))
    finally:
        pygame.quit()


def test_the_window_shows_a_panels_look(desktop, view):
    twin, inks = Scene.from_dict(SCENE), ["white", "black", "red"]
    view("--palette", ",".join(inks))
    desktop.wait_for(lambda pixels: np.array_equal(pixels, Panel(shown(twin), palette=inks).to_image()))
    window = desktop.do("mousemove 50 100 getmouselocation").split("window:")[1]
    desktop.do(f"windowfocus --sync {window} key x")
    twin["field"].text = "abx"
    desktop.wait_for(lambda pixels: np.array_equal(pixels, Panel(shown(twin), palette=inks).to_image()))


def test_with_no_display_the_command_says_so(tmp_path):
    (tmp_path / "scene.json").write_text(json.dumps(SCENE))
    command = [sys.executable, "-m", "compositor", "view", tmp_path / "scene.json"]
    result = subprocess.run(
        command, env=os.environ | {"SDL_VIDEODRIVER": "dummy"}, capture_output=True, text=True, timeout=60
    )
    assert result.returncode == 2
    assert "there is no display" in result.stderr

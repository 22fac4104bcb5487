"""`compositor view` in a real window, under Xvfb."""

import json
import os
import shutil
import subprocess
import sys
import time

import numpy as np
import pygame
import pytest
from PIL import ImageGrab

from compositor import Frame, Rect, Scene
from compositor.viewer import editing
from compositor.viewer.overlay import Overlay
from tests.painting import page, shown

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
    if not (shutil.which("Xvfb") and shutil.which("xdotool")):
        (pytest.fail if os.environ.get("CI") else pytest.skip)("Xvfb and xdotool are not installed")
    command = ["Xvfb", "-displayfd", "1", "-nolisten", "tcp", "-noreset", "-screen", "0", "200x150x24"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True) as server:
        try:
            yield Desktop(f":{server.stdout.readline().strip()}")
        finally:
            server.terminate()


def test_typing_scrolling_outlines_and_inspection(desktop, tmp_path):
    (tmp_path / "scene.json").write_text(json.dumps(SCENE))
    twin, command = Scene.from_dict(SCENE), [sys.executable, "-m", "compositor", "view", tmp_path / "scene.json"]
    with subprocess.Popen(command, env=desktop.environment, stdout=subprocess.PIPE, text=True) as viewer:
        try:
            desktop.wait_for_scene(twin)
            window = desktop.do("mousemove 50 100 getmouselocation").split("window:")[1]
            desktop.do(f"windowfocus --sync {window}")  # there is no window manager to do it
            desktop.do("key Left BackSpace x y")
            twin["field"].text = "xyb"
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
        finally:
            viewer.kill()


def test_with_no_display_the_command_says_so(tmp_path):
    (tmp_path / "scene.json").write_text(json.dumps(SCENE))
    command = [sys.executable, "-m", "compositor", "view", tmp_path / "scene.json"]
    result = subprocess.run(
        command, env=os.environ | {"SDL_VIDEODRIVER": "dummy"}, capture_output=True, text=True, timeout=60
    )
    assert result.returncode == 2
    assert "there is no display" in result.stderr


def test_a_flash_tints_the_damage_for_a_while():
    overlay, window = Overlay(), pygame.Surface((20, 20))
    overlay.flashing = True
    overlay.note_paint([Rect(2, 3, 4, 5)], 1000)
    assert (overlay.draw(window, page()), overlay.next_change_ms) == ([pygame.Rect(2, 3, 4, 5)], 1200)
    assert window.get_at((2, 3)) != window.get_at((1, 3))
    overlay.note_paint([], 1200)
    assert (overlay.draw(window, page()), overlay.next_change_ms) == ([], None)


@pytest.mark.parametrize(
    ("key", "text", "caret"),
    [
        ("backspace", "ab", 1),
        ("delete", "ae\u0301", 3),
        ("left", "ae\u0301b", 1),
        ("end", "ae\u0301b", 4),
        ("f9", "ae\u0301b", 3),
    ],
)
def test_keys_work_on_whole_graphemes(key, text, caret):
    field = Frame(text="ae\u0301b", caret=3)
    editing.press(field, key)
    assert (field.text, field.caret) == (text, caret)


def test_the_wheel_passes_on_what_a_scroller_cannot_take():
    inner = Frame(style="height: 50px; overflow: auto", children=[Frame(style="height: 60px")])
    scene = page(inner, Frame(style="height: 500px"))
    for _ in range(2):
        editing.wheel(scene, 5, 5, 0, 20)
    assert (inner.scroll_offset, scene.root.scroll_offset) == ((0, 10), (0, 20))

"""What keys and the pointer do, without a window."""

import ast
from pathlib import Path

import pygame
import pytest
from pygame.event import Event

import compositor
from compositor import Frame, Span
from compositor.viewer.controls import Controls
from tests.painting import page

# Neither playing a timeline nor drawing outlines is editing or input.
INTERNAL_IMPORTS = {
    "window.py": {"compositor.public.player"},
    "overlay.py": {"compositor.output.outlines", "compositor.output.recording", "compositor.public.frame"},
}
MODIFIERS = {"shift": pygame.KMOD_LSHIFT, "ctrl": pygame.KMOD_LCTRL}


class User:
    def __init__(self, *frames, **settings):
        self.scene, self.inspected, self.now = page(*frames, size=(200, 100), **settings), [], 0
        self.controls = Controls(self.scene, self.inspected.append)

    def send(self, kind, **details):
        self.controls.handle(Event(kind, **details), self.now)

    def keys(self, chords):
        for *modifiers, name in (chord.split("+") for chord in chords.split()):
            if name.startswith("'"):
                self.send(pygame.TEXTINPUT, text=name[1:])
            else:
                self.send(pygame.KEYDOWN, key=getattr(pygame, f"K_{name}"), mod=sum(map(MODIFIERS.get, modifiers)))

    def press(self, point, after_ms=1000):
        self.now += after_ms
        self.send(pygame.MOUSEBUTTONDOWN, pos=point, button=1)

    def move(self, point):
        self.send(pygame.MOUSEMOTION, pos=point)

    def hold(self, ms):
        end = self.now + ms
        while self.controls.due_ms is not None and self.controls.due_ms <= end:
            self.now = self.controls.due_ms
            self.controls.repeat_if_due(self.now)


def point_at(field, index):
    x, y, _, height = field.caret_rect(index)
    return x, y + height / 2


@pytest.mark.parametrize(
    "file", sorted(Path(compositor.__path__[0], "viewer").glob("*.py")), ids=lambda file: file.name
)
def test_the_viewer_edits_through_the_public_api_alone(file):
    internal = set()
    for node in ast.walk(ast.parse(file.read_text())):
        if isinstance(node, ast.ImportFrom) and node.module == "compositor":
            assert {alias.name for alias in node.names} <= set(compositor.__all__)
        elif isinstance(node, ast.ImportFrom | ast.Import):
            internal |= {getattr(node, "module", None) or alias.name for alias in node.names}
        elif isinstance(node, ast.Attribute) and node.attr.startswith("_"):
            assert ast.unparse(node.value) == "self"
    internal = {name for name in internal if name.startswith("compositor") and not name.startswith("compositor.viewer")}
    assert internal == INTERNAL_IMPORTS.get(file.name, set())


@pytest.mark.parametrize(
    ("chords", "text", "caret", "selection"),
    [
        ("BACKSPACE", "one t two\nsix", 5, None),
        ("LEFT DELETE", "one t two\nsix", 5, None),
        ("ctrl+BACKSPACE", "one  two\nsix", 4, None),
        ("ctrl+HOME BACKSPACE ctrl+END DELETE F9", None, 15, None),
        ("shift+LEFT", None, 5, (5, 7)),
        ("ctrl+shift+RIGHT", None, 11, (7, 11)),
        ("shift+HOME DELETE", " two\nsix", 0, None),
        ("shift+END BACKSPACE", "one te\u0301\nsix", 7, None),
        ("DOWN HOME", None, 12, None),
        ("DOWN UP", None, 7, None),
        ("ctrl+a", None, 15, (0, 15)),
        ("ctrl+a 'x KP_ENTER RETURN", "x\n\n", 3, None),
    ],
)
def test_keys(chords, text, caret, selection):
    field = Frame(style="white-space: pre", text=(before := "one te\u0301 two\nsix"), caret=7)
    User(field).keys(chords)
    assert (field.text, field.caret, field.selection) == (text or before, caret, selection)


def test_typing_keeps_spans():
    field = Frame(text=["a ", Span("bold", "font-weight: 700"), " z"], caret=6)
    User(field).keys("'er END BACKSPACE 'y")
    assert field.text == ["a ", Span("bolder", "font-weight: 700"), " y"]


def test_the_caret_is_kept_in_view():
    field = Frame(style="width: 100px; white-space: pre; overflow: hidden", text="word " * 20, caret=0)
    user = User(Frame(style="height: 300px"), field)
    for chords in ("END", "'more", "HOME"):
        user.keys(chords)
        x, y, width, height = field.caret_rect()
        assert 0 <= x <= 100 - width
        assert 0 <= y <= 100 - height


def test_keys_go_to_the_field_that_was_clicked_while_it_shows():
    first, second = Frame(text="a", caret=1), Frame(text="b", caret=1)
    user = User(Frame(style="display: none", text="", caret=0), first, second)
    user.keys("'1 ctrl+a")
    user.press(point_at(second, 1))
    user.keys("'2")
    second.remove()
    user.move((0, 0))
    user.keys("'3")
    assert (first.text, second.text) == ("a13", "b2")


@pytest.mark.parametrize("style", ["", "transform: rotate(10deg)", "direction: rtl"])
def test_dragging_and_shift_select(style):
    field = Frame(style=f"margin: 30px; {style}", text="one two three", caret=0)
    user = User(field)
    user.press(point_at(field, 5))
    user.move(point_at(field, 2))
    user.send(pygame.MOUSEBUTTONUP, button=1)
    user.move(point_at(field, 1))
    assert (field.caret, field.selection) == (2, (2, 5))
    user.keys("shift+LSHIFT")
    user.press(point_at(field, 9))
    assert (field.caret, field.selection, user.inspected) == (9, (5, 9), [field])


@pytest.mark.parametrize(("index", "word"), [(0, " "), (1, "one"), (4, "one"), (5, ", "), (7, "two"), (11, "...")])
def test_a_double_click_selects_a_word(index, word):
    field = Frame(style="white-space: pre", text=" one, two...", caret=0)
    user = User(field)
    user.press(point_at(field, index))
    user.press(point_at(field, index), after_ms=100)
    assert field.plain_text[slice(*field.selection)] == word


def test_a_drag_after_a_double_click_goes_by_words():
    field = Frame(text="one two three", caret=0)
    user = User(field)
    user.press(point_at(field, 5))
    user.press(point_at(field, 5), after_ms=100)
    user.move(point_at(field, 1))
    assert (field.caret, field.selection) == (0, (0, 7))


@pytest.mark.parametrize(("word", "past"), [("word ", (130, 5)), ("word\n", (90, 55))])
def test_a_drag_held_past_the_edge_scrolls_to_the_end_and_rests(word, past):
    style = "width: 100px; height: 50px; white-space: pre; overflow: hidden"
    field = Frame(style=style, text=word * 20 + "end", caret=0)
    user = User(field)
    user.press((0, 5))
    user.move(past)
    user.hold(200)
    assert 0 < max(field.scroll_offset) < max(field.scroll_range)
    user.hold(5000)
    assert (field.selection, user.controls.due_ms) == ((0, 103), None)


def test_the_track_pages_at_once_and_again_while_it_is_held():
    user = User(Frame(style="height: 2000px"), scrollbar=15)
    user.press((190, 90))
    assert (user.scene.root.scroll_offset, user.inspected) == ((0, 88), [])
    user.hold(360)
    assert user.scene.root.scroll_offset == (0, 264)

"""A state machine over edits, scrolls, time and dirty regions, which checks the guarantee at every paint."""

import random
import re

import numpy as np
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, initialize, rule

from compositor import Compositor, Span
from compositor.public.scene import rebuilt
from tests.guarantee import pictures, scenes
from tests.painting import assert_same_pixels, reference, repaint

SEEDS = st.integers(0, 2**32)
COLD_EVERY = 16  # paints; between these the caches fill, as they do in use
MIXES = (
    (scenes.LAYOUT, scenes.PAINT, scenes.EFFECTS),
    (scenes.LAYOUT, scenes.PAINT, scenes.PAINT),
    (scenes.PAINT, scenes.PAINT, scenes.EFFECTS),
    (scenes.MATTES, scenes.MATTES, scenes.LAYOUT, scenes.EFFECTS),
)
MOVING_MIXES = tuple((*mix, scenes.MOTION) for mix in MIXES)


def assert_still_until_due(screen, time, rng):
    """For a compositor at 1,000 fps that has just painted that time. Returns when it said that a paint is due."""
    due, shown = screen.next_paint_ms(), screen.pixels.copy()
    assert due is None or due > time
    end = time + 7777 if due is None else due - 0.001
    if end > time + 1:  # or else something may be moving smoothly
        for between in (rng.uniform(time, end), end):
            assert_same_pixels(reference(screen.scene, between), shown)
    return due


def geometry_of(frame):
    scrolling = frame.scroll_size, frame.client_size, frame.scroll_range, frame.scroll_offset
    caret = None if frame.caret is None else frame.caret_rect()
    return frame.bounding_rect, *scrolling, frame.scrollable_overflow, frame.ink_overflow, caret


def geometry(scene):
    return [geometry_of(frame) for frame in scene]


class Editor:
    """Each method makes one random edit."""

    def __init__(self, scene, rng, tables):
        self.scene, self.rng, self.tables = scene, rng, tables
        self.undo = None  # the place of the frame that last began a transition, and its style before

    def any_edit(self):
        edits = (
            [self.restyle] * 6
            + [self.scroll] * 3
            + [self.write, self.edit_text, self.edit_text, self.shuffle]
            + [self.change_image, self.change_image, self.change_url, self.add, self.add, self.remove, self.move]
        )
        if scenes.MOTION in self.tables:
            edits += [self.animate, self.animate, self.transition, self.transition, self.reverse, self.reverse]
        self.rng.choice(edits)()

    def animate(self):
        self.pick().set_style(scenes.Dice(self.rng).roll("animation: {animation}"))

    def transition(self):
        frame = self.pick()
        frame.set_style(scenes.Dice(self.rng).roll("transition: {transition}"))
        self.undo = list(self.scene).index(frame), frame.style
        frame.set_style("; ".join(scenes.declaration(self.rng, self.tables[:-1]) for _ in range(3)))

    def reverse(self):
        frames = list(self.scene)
        if self.undo is not None and self.undo[0] < len(frames):
            place, style = self.undo
            self.undo, frames[place].style = (place, frames[place].style), style

    def pick(self, wanted=lambda frame: True):
        frames = [frame for frame in self.scene if wanted(frame)] or [self.scene.root]
        if self.rng.random() < 0.7:  # an edit that cannot be seen tests little
            points = [(self.rng.uniform(0, self.scene.width), self.rng.uniform(0, self.scene.height)) for _ in range(4)]
            seen = {frame for point in points for frame in self.scene.frames_at(*point)}
            frames = [frame for frame in frames if frame in seen] or frames
        elif self.rng.random() < 0.7:  # or the many rows of a list would get nearly every edit
            frames = [frame for frame in frames if frame.parent is None or len(frame.parent.children) < 20] or frames
        return self.rng.choice(frames)

    def restyle(self):
        frame = self.pick(lambda frame: frame.parent is not None or self.rng.random() < 0.3)
        for _ in range(self.rng.choice([1, 1, 3])):
            frame.set_style(scenes.declaration(self.rng, self.tables))

    def scroll(self):
        rng = self.rng
        frame = self.pick(lambda frame: frame.parent is None or "overflow" in frame.style)
        if rng.random() < 0.3:
            frame.scroll_to(rng.uniform(-50, 40), rng.choice([0, 0, rng.uniform(-50, 500)]))
        elif rng.random() < 0.1:
            self.pick().scroll_into_view(rng.choice(["start", "center", "nearest"]))
        else:
            frame.scroll_by(rng.choice([0, 0, rng.uniform(-15, 15)]), rng.uniform(-15, 25))

    def write(self):
        rng = self.rng
        frame = self.pick(lambda frame: frame.text is not None or rng.random() < 0.1)
        text = frame.plain_text
        at = rng.randint(0, len(text))
        frame.text = rng.choice(
            [
                text,
                text[:at] + rng.choice("fiW \n") + text[at:],
                text[:at] + text[at + 1 :],
                *rng.sample(scenes.TEXTS, 1),
                None,
            ]
        )
        frame.caret = rng.choice([None, min(at, len(frame.plain_text)), 0])

    def edit_text(self):
        rng = self.rng
        frame, roll = self.pick(lambda frame: frame.text), rng.random()
        if roll < 0.15:
            frame.text = scenes.spanned(rng, frame.plain_text)
        elif roll < 0.35 and isinstance(parts := frame.text, list) and parts:
            at = rng.randrange(len(parts))
            parts[at] = Span(getattr(parts[at], "text", parts[at]), scenes.span_style(rng))
            frame.text = parts
        elif roll < 0.55:
            frame.selection = rng.choice([None, scenes.selection(rng, frame), scenes.selection(rng, frame)])
        elif frame.caret is None:
            frame.caret = rng.randint(0, len(frame.plain_text))
        elif roll < 0.75:
            frame.insert_text(rng.choice(["", "W", " ", "\n", "\u05d0", "\U0001f600"]))
        elif frame.caret_rect().height:
            by = rng.choice(["cluster", "word", "line", "line-edge", "text"])
            frame.move_caret(rng.choice(["forward", "backward", "left", "right"]), by, select=rng.random() < 0.7)
            if rng.random() < 0.5:
                frame.scroll_caret_into_view()

    def shuffle(self):
        parent = self.pick(lambda frame: len(frame.children) > 1)
        children = list(parent.children)
        if children:
            children.insert(self.rng.randrange(len(children)), children.pop())
            parent.children = children

    def change_image(self):
        rng = self.rng
        frame = self.pick(lambda frame: frame.image is not None or rng.random() < 0.1)
        is_written = isinstance(frame.image, np.ndarray) and rng.random() < 0.8
        if is_written:
            x, y, width, height = (
                rng.randrange(17),
                rng.randrange(len(frame.image)),
                rng.randint(1, 5),
                rng.randint(1, 5),
            )
            frame.image[y : y + height, x : x + width] = rng.randrange(256)
            frame.mark_changed(x, y, width, height)
        if rng.random() < (0.3 if is_written else 0.6):
            frame.image = pictures.alike(rng)
        elif not is_written:
            frame.image = rng.choice([None, scenes.canvas(rng), *scenes.IMAGES])

    def change_url(self):
        frame = self.pick(lambda frame: "url(" in frame.style)
        other = self.rng.choice([*pictures.ALIKE, pictures.data_url(self.rng)])
        frame.style = re.sub(r'url\("[^"]*(?<!\.ttf|\.bdf)"\)', f'url("{other}")', frame.style)

    def add(self):
        parent = self.pick()
        if sum(1 for _ in self.scene) < 250:
            parent.insert(
                self.rng.randint(0, len(parent.children)), scenes.frame(self.rng, self.tables, self.rng.choice([2, 3]))
            )

    def remove(self):
        if (frame := self.pick()).parent is not None:
            frame.remove()

    def move(self):
        frame = self.pick()
        if frame.parent is not None:
            inside = set(frame.walk())
            parent = self.rng.choice([frame.parent, self.pick(lambda other: other not in inside)])
            parent.insert(self.rng.randint(0, len(parent.children)), frame)


class Machine(RuleBasedStateMachine):
    paints = 0

    def __init__(self, assets):
        super().__init__()
        self.assets, self.time = assets, 0

    @initialize(seed=SEEDS)
    def start(self, seed):
        self.seed, self.steps, self.painted = seed, 0, 0
        rng = random.Random(seed)
        self.tables = rng.choice(MIXES + MOVING_MIXES)
        self.scene = scenes.scene(rng, self.assets, self.tables)
        self.screen = Compositor(self.scene, threads=rng.choice([1, 2, 3]), fps=1000)
        self.sets_clock = scenes.MOTION in self.tables or rng.random() < 0.5
        self.hands = Editor(self.scene, rng, self.tables)
        self.paint()

    def editor(self, seed):
        self.steps += 1  # Hypothesis repeats seeds, and the same edit twice would be no edit
        if self.sets_clock:
            self.scene.time_ms = self.time
        self.hands.rng = random.Random(f"{self.seed} {self.steps} {seed}")
        return self.hands

    def paint(self):
        Machine.paints += 1
        self.painted += 1
        repaint(self.screen, self.time, cold=self.painted % COLD_EVERY == 0)
        assert not self.screen.paint(self.time).damage

    @rule(seed=SEEDS)
    def edit(self, seed):
        editor = self.editor(seed)
        for _ in range(editor.rng.choice([1, 1, 2, 5])):
            editor.any_edit()
        self.time += editor.rng.choice([0, 0, 0, 100, 500])
        self.paint()

    @rule(seed=SEEDS)
    def scroll(self, seed):
        editor = self.editor(seed)
        editor.scroll()
        if editor.rng.random() < 0.3:
            self.spoil(editor.rng)
        if editor.rng.random() < 0.4:
            editor.any_edit()
        self.time += editor.rng.choice([0, 0, 500])
        self.paint()

    @rule(seed=SEEDS)
    def edit_and_wait(self, seed):
        """No pixel may change before the time that the compositor names."""
        editor = self.editor(seed)
        editor.any_edit()
        self.paint()
        due = assert_still_until_due(self.screen, self.time, editor.rng)
        self.time = self.time + 7777 if due is None else due - 0.001
        self.paint()
        self.time = editor.rng.choice([self.time + 0.001, editor.rng.uniform(0, 4000)])
        self.paint()

    @rule(seed=SEEDS)
    def edit_and_dirty_a_region(self, seed):
        editor = self.editor(seed)
        editor.any_edit()
        self.paint()
        for _ in range(editor.rng.choice([1, 2, 20])):
            self.spoil(editor.rng)
        self.paint()

    @rule(seed=SEEDS)
    def edit_and_measure(self, seed):
        editor = self.editor(seed)
        editor.any_edit()
        if editor.rng.random() < 0.1:
            self.scene.resize(editor.rng.randint(60, 130), scale=editor.rng.choice([None, 1, 1.25]))
        assert geometry(self.scene) == geometry(rebuilt(self.scene))
        self.paint()

    def spoil(self, rng):
        height, width = self.screen.pixels.shape[:2]
        x, y = rng.randrange(width), rng.randrange(height)
        across, down = rng.choice([1, rng.randint(1, 40)]), rng.choice([1, rng.randint(1, 40)])
        self.screen.pixels[y : y + down, x : x + across] = 77
        self.screen.invalidate(x, y, across, down)

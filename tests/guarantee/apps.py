"""Random scenes shaped like applications, of thousands of frames, and the edits that applications make."""

import random
from itertools import count
from typing import NamedTuple

from compositor import Frame, Scene
from compositor.public.scene import rebuilt
from tests.guarantee.machine import geometry_of
from tests.guarantee.scenes import Dice
from tests.painting import repaint, shown

LABELS = ("Inbox", "office fjord", "Re: well-known plans", "a label so long that it has to wrap, and then wrap again")
COLUMNS = (
    "",
    "gap: {small}; padding: {small}",
    "flex-direction: column-reverse",
    "justify-content: flex-end",
    "align-items: {center|flex-start|flex-end}",
    "direction: rtl",
)
GRIDS = ("flex-flow: row {wrap|wrap|wrap-reverse}; gap: {0|{small}}; justify-content: {normal|center|space-between}",)
ROW_LOOKS = ("", "background: {color}", "border: 1px solid {color}; margin-top: -1px", "margin: {small} 0")
PAINT_CHANGES = (
    "background: {color}",
    "color: {color}",
    "opacity: {1|0.5}",
    "box-shadow: {none|0 {small} {small} {color}}",
    "visibility: {hidden|visible}",
    "transform: {none|translate({nudge}, {nudge})}",
    "z-index: {auto|1|-1}",
)
SIZE_CHANGES = ("height: {auto|{size}}", "padding: {small}", "margin-bottom: {nudge}", "display: {none|flex}")
OTHER_ROW_CHANGES = (
    "width: {auto|{size}|{percent}}",
    "position: {relative|static|absolute|sticky}; top: {auto|0|{place}}",
    "flex: {none|1|0 1 auto}",
    "margin-top: auto",
    "align-self: {center|stretch}",
    "mix-blend-mode: {normal|multiply}",
)
LIST_CHANGES = (
    *COLUMNS[1:],
    *GRIDS,
    "flex-flow: column nowrap",
    "font-size: {11px|13.5px}",
    "transform: {none|translateX({nudge})}",
    "max-height: {none|{size}}",
    "overflow: {auto|hidden|visible}",
)


class List(NamedTuple):
    """A long flex container."""

    frame: Frame
    scroller: Frame  # itself, or an ancestor
    wraps: bool
    row_look: str


class Target(NamedTuple):
    list: List
    row: Frame


class App:
    """A header, a sidebar, and two stretched panes. Each holds a list of about `rows` rows."""

    def __init__(self, rng, assets, rows):
        self.rng, self.roll, self._numbers, self.lists = rng, Dice(rng).roll, count(), []
        self.header = Frame(style=self.roll("padding: {small}; background: {color}"), text="Header")
        self.sidebar = Frame(style=self.roll("width: {40px|57.5px|15%}; background: {color}"), text="Side bar")
        panes = [self._pane(rng.randint(rows, rows * 5 // 4)) for _ in range(2)]
        main = Frame(style=self.roll("flex: 1; flex-direction: {row|column}"), children=panes)
        body = Frame(style="flex: 1; flex-direction: row", children=[self.sidebar, main])
        self.scene = Scene(
            Frame(style="font-size: 12px", children=[self.header, body]),
            rng.randint(360, 440),
            rng.randint(220, 280),
            scale=rng.choice([1, 1, 1.25, 2]),
            scrollbar=rng.choice([15, 15, 7, 0]),
            units_per_px=rng.choice([60, 60, 64, 100]),
            base=assets,
        )

    def _pane(self, rows):
        rng, wraps = self.rng, self.rng.random() < 0.3
        frame = Frame(style=self.roll(rng.choice(GRIDS if wraps else COLUMNS)), text=rng.choice([None, None, "Title"]))
        scroller = frame if rng.random() < 0.6 else Frame(children=[frame, Frame(text="Footer")])
        scroller.set_style("flex: 1; overflow: auto")
        made = List(frame, scroller, wraps, self.roll(rng.choice(ROW_LOOKS)))
        for _ in range(rows):
            frame.append(self.new_row(made))
        if not wraps and rng.random() < 0.4:
            frame.insert(rng.choice([0, 2, rows]), Frame(style="flex-grow: 1"))
        self.lists.append(made)
        return scroller

    def new_row(self, owner):
        rng, text = self.rng, f"Row {next(self._numbers)}"
        if owner.wraps:
            row = Frame(style=f"width: {rng.choice([52, 52, 70.5])}px; height: 30px; {owner.row_look}", text=text)
        elif rng.random() < 0.04:
            row = Frame(style="position: sticky; top: 0; background: #ddd", text=text)
        elif rng.random() < 0.02:
            cells = [Frame(style="padding: 2px 9px", text=str(number)) for number in range(12)]
            row = Frame(style=self.roll("flex-direction: {row|column}; height: 40px; overflow: auto"), children=cells)
        else:
            icon = Frame(style="width: 12px; height: 12px; border-radius: 3px; background: #66f")
            icon.image = rng.choice(["still.png", "spin.gif"]) if rng.random() < 0.03 else None
            label = Frame(style="flex: 1; position: static", text=rng.choice(LABELS) if rng.random() < 0.1 else text)
            style = f"flex-direction: row; align-items: center; gap: 4px; padding: 3px; {owner.row_look}"
            row = Frame(style=style, children=[icon, label])
        if rng.random() < 0.06:
            badge = "position: absolute; right: {nudge}; top: {nudge}; width: 9px; height: 9px; background: {color}"
            (row.children or [row])[-1].append(Frame(style=self.roll(badge)))
        return row

    def aim(self):
        """A row: one in view, one at an end, or any."""
        rng, owner = self.rng, self.rng.choice(self.lists)
        rows = owner.frame.children
        if rng.random() < 0.6:
            x, y, width, height = owner.scroller.bounding_rect
            for frame in self.scene.frames_at(x + rng.random() * width, y + rng.random() * height):
                if frame.parent is owner.frame:
                    return Target(owner, frame)
        return Target(owner, rng.choice([rows[0], rows[-1], rng.choice(rows), rng.choice(rows)]))

    def local_edits(self, target):
        """Those that leave all other rows as they are, but for sliding them. In a grid, most would re-wrap the rest."""
        anywhere = [self.recolour, self.relabel, self.append, self.scroll, self.scroll, self.jump]
        return anywhere if target.list.wraps else [*anywhere, self.resize, self.insert, self.remove, self.reorder]

    def any_edits(self):
        rows = [self.recolour, self.relabel, self.resize, self.restyle, self.append, self.insert, self.remove]
        many = [self.reorder, self.move_across, self.insert_many, self.remove_many]
        around = [self.scroll, self.scroll, self.jump, self.restyle_list, self.resize_pane]
        return [*rows, *rows, *many, *around]

    # Each of these makes one edit.

    def recolour(self, target):
        target.row.set_style(self.roll(self.rng.choice(PAINT_CHANGES)))

    def relabel(self, target):
        label = next((frame for frame in target.row.walk() if frame.text is not None), target.row)
        label.text = self.rng.choice(LABELS)

    def resize(self, target):
        target.row.set_style(self.roll(self.rng.choice(SIZE_CHANGES)))

    def restyle(self, target):
        target.row.set_style(self.roll(self.rng.choice(OTHER_ROW_CHANGES)))

    def append(self, target):
        target.list.frame.append(self.new_row(target.list))

    def insert(self, target):
        target.list.frame.insert(_index_of(target), self.new_row(target.list))

    def insert_many(self, target):
        index = _index_of(target)
        for _ in range(self.rng.randint(2, 150)):
            target.list.frame.insert(index, self.new_row(target.list))

    def remove(self, target):
        target.row.remove()

    def remove_many(self, target):
        index, rows = _index_of(target), target.list.frame.children
        for row in rows[index : index + self.rng.randint(1, 1 + len(rows) // 3)]:
            row.remove()

    def reorder(self, target):
        target.list.frame.insert(self.rng.choice([0, -1, _index_of(target) + 3]), target.row)

    def move_across(self, target):
        self.rng.choice(self.lists).frame.insert(self.rng.choice([0, 4, -1]), target.row)

    def scroll(self, target):
        inner = target.row if "overflow" in target.row.style else target.list.scroller
        inner.scroll_by(self.rng.choice([0, 0, 11]), self.rng.uniform(-60, 90))

    def jump(self, target):
        target.row.scroll_into_view(self.rng.choice(["start", "center", "end"]))

    def restyle_list(self, target):
        target.list.frame.set_style(self.roll(self.rng.choice(LIST_CHANGES)))

    def resize_pane(self, target):
        if self.rng.random() < 0.5:
            self.header.set_style(height=self.rng.randint(10, 60))
        else:
            self.sidebar.set_style(width=self.rng.randint(20, 90))


def _index_of(target):
    return target.list.frame.children.index(target.row)


def check_some_geometry(app, targets):
    """Only a sample, so that what is worked out lazily stays so for the next edit."""
    frames, twins = list(app.scene), list(rebuilt(app.scene))
    wanted = {*app.rng.sample(frames, 40), *(frame for target in targets for frame in (target.row, target.list.frame))}
    for frame, twin in zip(frames, twins, strict=True):
        if frame in wanted:
            assert geometry_of(frame) == geometry_of(twin), frame.name


def check_an_app(seed, assets, paints, rows=400):
    """Edit it at random, and compare that many paints, and some geometry, with a scene built afresh."""
    rng = random.Random(seed)
    app = App(rng, assets, rows)
    screen = shown(app.scene, threads=rng.choice([1, 2]))
    for step in range(1, paints + 1):
        targets = [app.aim() for _ in range(rng.choice([1, 1, 2, 5]))]
        for target in targets:
            if target.row.parent is target.list.frame:  # an earlier edit may have taken it away
                rng.choice(app.any_edits())(target)
        if rng.random() < 0.3:
            check_some_geometry(app, targets)
        repaint(screen, 70 * step, cold=step % 8 == 0)

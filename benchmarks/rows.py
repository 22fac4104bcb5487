"""The table of speeds: what is timed, against what, and the most that the ratio should be."""

from collections.abc import Callable
from importlib import import_module
from statistics import mean, median
from typing import NamedTuple

from benchmarks import likeness, pages


class Entrant(NamedTuple):
    title: str
    module: str  # in players/, imported only for the rows that need it
    options: dict  # they override the row's

    def player(self, row):
        return getattr(import_module(f"benchmarks.players.{self.module}"), row.work)(**(row.options | self.options))


OURS = Entrant("ours", "ours", {})
AFRESH = (Entrant("ours, from scratch", "ours", {"afresh": True}),)
FEW_CARDS = (Entrant("ours, 500 cards", "ours", {"count": 500}),)
ONE_IMAGE = (Entrant("ours, one image", "ours", {"as_image": True}),)
QT = (Entrant("Qt", "qt", {}),)
QT_SCENES = (Entrant("Qt, flat", "qt", {}), Entrant("Qt, parent items", "qt", {"parents": True}))
QT_PIXMAPS = (Entrant("Qt, items cached as pixmaps", "qt", {"parents": True, "cached": True}),)
QT_SPINNERS = (Entrant("Qt", "qt", {}), Entrant("Qt, items cached as pixmaps", "qt", {"cached": True}))
QT_WIDGETS = (Entrant("Qt widgets", "qt_widgets", {}),)
SKIA = (Entrant("Skia", "skia", {}),)
PYGAME = (Entrant("pygame-ce", "pygame", {}),)
TAKUMI = (Entrant("takumi-py", "takumi", {}),)


class Row(NamedTuple):
    title: str
    work: str  # the function of that name in each player
    options: dict
    peers: tuple[Entrant, ...]  # all are timed, and the fastest counts
    rounds_per_turn: int
    turns: int = 10
    average: Callable = median  # the mean where some rounds do more by design, as a median would flatter us
    target: float | None = None
    cell: int = likeness.CELL


CARDS, MANY_CARDS, SCREENFUL = {"count": 5000}, {"count": 50_000}, {"count": pages.IN_VIEW}
APP = {"count": 4000}

ROWS = {
    "scroll": Row("scroll 40 px onto new content", "scroll", CARDS, QT_SCENES, 25, average=mean, target=1),
    "recolour": Row("recolour the 432 cards in view", "recolour", CARDS, QT_SCENES, 5, target=0.7),
    "move": Row("move one card", "move", CARDS, QT_SCENES, 200, target=0.5),
    "build": Row("build and first paint, 50,000 cards", "build", MANY_CARDS, QT_SCENES, 1, turns=3, target=0.5),
    "repaint": Row("full repaint after an edit", "repaint", CARDS, SKIA, 10, target=0.25),
    "blink": Row("blink a caret", "blink", CARDS, QT_SCENES, 200, target=0.08),
    "app-label": Row("app: change a label", "app_label", APP, QT_WIDGETS, 10),
    "app-insert": Row("app: insert a row at the top", "app_insert", APP, QT_WIDGETS, 5),
    "app-scroll": Row("app: scroll 40 px", "app_scroll", APP, QT_WIDGETS, 25, average=mean),
    "app-first": Row("app: first render, 400 rows", "app_build", {"count": 400}, TAKUMI, 1),
    "first": Row("first render, 432 cards", "build", SCREENFUL, TAKUMI, 1),
    "repaint-qt": Row("full repaint after an edit", "repaint", CARDS, QT_SCENES, 10),
    "repaint-pygame": Row("full repaint after an edit", "repaint", CARDS, PYGAME, 10),
    "rich": Row("full repaint of the rich page after an edit", "rich", {}, SKIA, 4),
    "move-pixmaps": Row("move one card", "move", CARDS, QT_PIXMAPS, 200),
    "move-pygame": Row("move one card", "move", CARDS, PYGAME, 50),
    "move-many": Row("move one card of 50,000", "move", MANY_CARDS, FEW_CARDS, 200, target=1.5),
    "blink-many": Row("blink a caret among 50,000 cards", "blink", MANY_CARDS, FEW_CARDS, 200, target=1.5),
    "gifs": Row("200 GIFs step at once", "gifs", {}, QT, 12, target=1),
    # Resampling stirs the whole edge of a ring, where Qt draws it anew.
    "spinners": Row("200 CSS spinners step at once", "spinners", {}, QT_SPINNERS, 12, target=1, cell=60),
    "spinners-paths": Row("200 CSS spinners step at once", "spinners", {}, QT, 12, cell=60),
    "fade": Row("fade a panel of 400 cards", "panel", {"motion": "opacity: 0.2"}, ONE_IMAGE, 12, target=2),
    "slide": Row("slide a panel of 400 cards", "panel", {"motion": "translate: 0 200px"}, ONE_IMAGE, 12, target=2),
    # Qt rounds each advance, so a word that just fits may go to another line: the pictures are compared more coarsely.
    "typing": Row("type a letter in 100,000", "typing", {}, QT, 30, average=mean, target=1, cell=60),
    "insert": Row("insert above 10,000 rows", "insertion", {}, QT, 4, target=1),
    "insert-afresh": Row("insert above 10,000 rows", "insertion", {}, AFRESH, 4, target=1.2),
    "recolour-afresh": Row("recolour the 432 cards in view", "recolour", CARDS, AFRESH, 3, target=1.2),
}

"""Qt's QGraphicsView, with stock items so that no Python runs while it paints."""

import os
from functools import cache
from itertools import count, cycle

from PIL.ImageQt import ImageQt
from PySide6.QtCore import QEvent, QObject, Qt
from PySide6.QtGui import QBrush, QColor, QFont, QFontDatabase, QPainter, QPainterPath, QPen, QPixmap, QTextCursor
from PySide6.QtWidgets import QApplication, QFrame, QGraphicsScene, QGraphicsSimpleTextItem, QGraphicsView

from benchmarks import pages

os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
APP = QApplication.instance() or QApplication([])
NO_PEN = QPen(Qt.PenStyle.NoPen)


@cache
def font():
    (family,) = QFontDatabase.applicationFontFamilies(QFontDatabase.addApplicationFont(pages.FONT_FILE))
    made = QFont(family)
    made.setPixelSize(pages.FONT_SIZE)
    return made


@cache
def brush(color):
    return QBrush(QColor(color))


@cache
def outline(width):
    path = QPainterPath()
    path.addRoundedRect(0, 0, width, pages.CARD_HEIGHT, pages.RADIUS, pages.RADIUS)
    return path


class Page:
    def __init__(self, height=pages.HEIGHT):
        self.scene = QGraphicsScene(0, 0, pages.WIDTH, max(height, pages.HEIGHT))

    def add_card(self, number, x, y, width=pages.CARD_WIDTH):
        card = self.scene.addPath(outline(width), NO_PEN, brush(pages.CARD_COLORS[0]))
        card.setPos(x, y)
        text = QGraphicsSimpleTextItem(pages.label(number), card)
        text.setFont(font())
        text.setBrush(brush(pages.INK))
        text.setPos(pages.INDENT, 4)
        return card

    def show(self):
        self.view = view = QGraphicsView(self.scene)
        view.setRenderHint(QPainter.RenderHint.Antialiasing)
        view.setFrameShape(QFrame.Shape.NoFrame)
        view.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        view.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        view.resize(pages.WIDTH, pages.HEIGHT)
        view.centerOn(0, 0)
        view.show()
        flush()
        return self

    def timed(self, edit):
        """The edit and its paint, once it is seen that each such edit does paint."""

        def work():
            edit()
            flush()
            return self

        watcher = PaintWatcher()
        flush()
        self.view.viewport().installEventFilter(watcher)
        for done in range(2):
            work()
            assert watcher.paints > done
        self.view.viewport().removeEventFilter(watcher)
        return work


class PaintWatcher(QObject):
    paints = 0

    def eventFilter(self, watched, event):
        self.paints += event.type() == QEvent.Type.Paint
        return False


def flush():
    APP.processEvents()  # the scene works out what is dirty
    APP.processEvents()  # and the view paints it


def cards(number):
    page = Page(pages.card_corner(number)[1] + pages.CARD_HEIGHT)
    page.cards = [page.add_card(index, *pages.card_corner(index)) for index in range(number)]
    return page.show()


def full(number):
    page = cards(number)
    return page.timed(page.view.viewport().update)


def blink(number):
    page, (x, y), phases = cards(number), pages.card_corner(pages.CHOSEN), cycle([False, True])
    caret = page.scene.addRect(x + 38, y + 4, 1, 18, NO_PEN, brush(pages.INK))
    return page.timed(lambda: caret.setVisible(next(phases)))


def move(number):
    page, (x, y), offsets = cards(number), pages.card_corner(pages.CHOSEN), pages.moves()

    def edit():
        dx, dy = next(offsets)
        page.cards[pages.CHOSEN].setPos(x + dx, y + dy)

    return page.timed(edit)


def scroll(number):
    page = cards(number)
    bar = page.view.verticalScrollBar()
    return page.timed(lambda: bar.setValue(bar.value() + pages.SCROLL_STEP))


def build(number):
    return lambda: cards(number)


def gifs(folder):
    page, steps, players = Page(), cycle(range(pages.GIF_STEPS)), []
    for number in range(pages.GIF_COUNT):
        pixmaps = [QPixmap.fromImage(ImageQt(step).copy()) for step in pages.gif_steps(number)]  # as QMovie caches them
        item = page.scene.addPixmap(pixmaps[-1])
        item.setPos(*pages.gif_corner(number))
        players.append((item, pixmaps))

    def edit():
        step = next(steps)
        for item, pixmaps in players:
            item.setPixmap(pixmaps[step])

    return page.show().timed(edit)


def scattered(number):
    page, batches = cards(number), pages.scattered_edits(number)

    def edit():
        for index, color in next(batches):
            page.cards[index].setBrush(brush(color))

    return page.timed(edit)


def typing():
    page, letters = Page(), cycle("typing away ")
    item = page.scene.addText(pages.long_text(), font())
    item.setTextWidth(pages.TEXT_WIDTH)
    cursor = QTextCursor(item.document())
    cursor.setPosition(pages.TYPING_AT)
    return page.show().timed(lambda: cursor.insertText(next(letters)))


def insertion():
    pitch, numbers = pages.CARD_HEIGHT + pages.GAP, count()
    page = Page(2 * pages.ROW_COUNT * pitch)
    rows = [page.add_card(next(numbers), 0, index * pitch, pages.ROW_WIDTH) for index in range(pages.ROW_COUNT)]

    def edit():
        for row in rows:
            row.moveBy(0, pitch)
        rows.append(page.add_card(next(numbers), 0, 0, pages.ROW_WIDTH))

    return page.show().timed(edit)

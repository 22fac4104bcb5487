"""Qt's QGraphicsView, with stock items so that no Python runs while it paints."""

import itertools
from functools import cache

from PIL.ImageQt import ImageQt
from PySide6.QtCore import Qt
from PySide6.QtGui import QBrush, QColor, QFont, QPainter, QPainterPath, QPen, QPixmap, QTextBlockFormat, QTextCursor
from PySide6.QtWidgets import (
    QFrame,
    QGraphicsItem,
    QGraphicsPathItem,
    QGraphicsScene,
    QGraphicsSimpleTextItem,
    QGraphicsView,
)

from benchmarks import pages
from benchmarks.player import building
from benchmarks.players.qt_app import editing, flush, font, picture_of

NO_PEN = QPen(Qt.PenStyle.NoPen)
# After any change Qt looks at every top-level item, and at all the children of a parent that it paints.
CARDS_PER_PARENT = 5 * pages.COLUMNS


@cache
def brush(color):
    return QBrush(QColor(color))


@cache
def outline(width):
    path = QPainterPath()
    path.addRoundedRect(0, 0, width, pages.CARD_HEIGHT, pages.RADIUS, pages.RADIUS)
    return path


class Page(QGraphicsView):
    def __init__(self, height=pages.HEIGHT):
        super().__init__()
        self.stage = QGraphicsScene(0, 0, pages.WIDTH, max(height, pages.HEIGHT))
        self.cards = []
        self.setRenderHint(QPainter.RenderHint.Antialiasing)
        self.setOptimizationFlag(QGraphicsView.OptimizationFlag.DontSavePainterState)  # stock items set their own
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setWindowFlag(Qt.WindowType.FramelessWindowHint)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.resize(pages.WIDTH, pages.HEIGHT)

    def add_parent(self, top, height):
        """Qt is promised that the children stay inside, so it indexes only the parent."""
        parent = self.stage.addRect(0, top, pages.WIDTH, height, NO_PEN)
        parent.setFlag(QGraphicsItem.GraphicsItemFlag.ItemContainsChildrenInShape)
        parent.setFlag(QGraphicsItem.GraphicsItemFlag.ItemHasNoContents)
        return parent

    def add_card(self, number, x, y, parent=None, width=pages.CARD_WIDTH):
        if parent is None:
            card = self.stage.addPath(outline(width), NO_PEN, brush(pages.CARD_COLORS[0]))
        else:
            card = QGraphicsPathItem(outline(width), parent)
            card.setPen(NO_PEN)
            card.setBrush(brush(pages.CARD_COLORS[0]))
        card.setPos(x, y)
        text = QGraphicsSimpleTextItem(pages.label(number), card)
        text.setFont(font())
        text.setBrush(brush(pages.INK))
        text.setPos(pages.INDENT, 4)
        self.cards.append(card)
        return card

    def shown(self):
        self.setScene(self.stage)
        self.centerOn(0, 0)
        self.show()
        flush()
        return self


def cards(count, parents=False, cached=False):
    page, parent = Page(pages.card_corner(count)[1] + pages.CARD_HEIGHT), None
    for number in range(count):
        if parents and number % CARDS_PER_PARENT == 0:
            top, next_top = (pages.card_corner(first)[1] for first in (number, number + CARDS_PER_PARENT))
            parent = page.add_parent(top, next_top - top)
        card = page.add_card(number, *pages.card_corner(number), parent)
        if cached:
            for item in (card, *card.childItems()):
                item.setCacheMode(QGraphicsItem.CacheMode.DeviceCoordinateCache)
    return page.shown()


def build(count, **set_up):
    return building(lambda: cards(count, **set_up), picture_of)


def repaint(count, **set_up):
    page, colors = cards(count, **set_up), pages.new_colors()

    def edit():
        page.cards[pages.CHOSEN].setBrush(brush(next(colors)))
        page.viewport().update()

    return editing(page, edit)


def blink(count, **set_up):
    page, phases = cards(count, **set_up), itertools.cycle([False, True])
    caret = page.stage.addRect(*pages.caret_rect(), NO_PEN, brush(pages.INK))
    return editing(page, lambda: caret.setVisible(next(phases)))


def move(count, **set_up):
    page, (x, y), offsets = cards(count, **set_up), pages.card_corner(pages.CHOSEN), pages.moves()
    card = page.cards[pages.CHOSEN]

    def edit():
        dx, dy = next(offsets)
        card.setPos(x + dx, y + dy)

    return editing(page, edit)


def scroll(count, **set_up):
    page = cards(count, **set_up)
    bar = page.verticalScrollBar()
    return editing(page, lambda: bar.setValue(bar.value() + pages.SCROLL_STEP))


def recolour(count, **set_up):
    page, colors = cards(count, **set_up), pages.new_colors()
    in_view = page.cards[: pages.IN_VIEW]

    def edit():
        fill = brush(next(colors))
        for card in in_view:
            card.setBrush(fill)

    return editing(page, edit)


def gifs():
    page, steps, spinners = Page(), itertools.count(1), []
    for number in range(pages.GIF_COUNT):
        pixmaps = [QPixmap.fromImage(ImageQt(step).copy()) for step in pages.gif_steps(number)]  # as QMovie caches them
        item = page.stage.addPixmap(pixmaps[0])
        item.setPos(*pages.gif_corner(number))
        spinners.append((item, pixmaps))

    def edit():
        step = next(steps) % pages.GIF_STEPS
        for item, pixmaps in spinners:
            item.setPixmap(pixmaps[step])

    return editing(page.shown(), edit)


def spinners(cached=False):
    page, times, rings = Page(), itertools.count(pages.STEP_MS, pages.STEP_MS), []
    radius, arc = (pages.SPINNER_SIZE - pages.SPINNER_WIDTH) / 2, QPainterPath()
    circle = (-radius, -radius, 2 * radius, 2 * radius)
    arc.arcMoveTo(*circle, 135)
    arc.arcTo(*circle, 135, 270)
    pen = QPen(brush(pages.SPINNER_COLOR), pages.SPINNER_WIDTH, c=Qt.PenCapStyle.FlatCap)
    page.stage.setItemIndexMethod(QGraphicsScene.ItemIndexMethod.NoIndex)  # as Qt advises when most items move
    page.setRenderHint(QPainter.RenderHint.SmoothPixmapTransform)
    for number in range(pages.SPINNER_COUNT):
        ring = page.stage.addPath(arc, pen)
        ring.setPos(*(edge + pages.SPINNER_SIZE / 2 for edge in pages.spinner_corner(number)))
        if cached:
            ring.setCacheMode(QGraphicsItem.CacheMode.ItemCoordinateCache)
        rings.append((ring, pages.spinner_lead_ms(number)))

    def edit():
        time = next(times)
        for ring, lead in rings:
            ring.setRotation((time + lead) % pages.SPINNER_MS * 360 / pages.SPINNER_MS)

    return editing(page.shown(), edit)


def typing():
    page, letters, lines = Page(), pages.letters(), QTextBlockFormat()
    unhinted = QFont(font())
    unhinted.setHintingPreference(QFont.HintingPreference.PreferNoHinting)  # so that its lines are as long as ours
    item = page.stage.addText(pages.long_text(), unhinted)
    item.setDefaultTextColor(QColor(pages.INK))
    item.document().setDocumentMargin(0)
    item.setTextWidth(pages.TEXT_WIDTH)
    lines.setLineHeight(pages.LINE_HEIGHT, QTextBlockFormat.LineHeightTypes.FixedHeight.value)
    cursor = QTextCursor(item.document())
    cursor.select(QTextCursor.SelectionType.Document)
    cursor.setBlockFormat(lines)
    cursor.setPosition(pages.TYPING_AT)
    return editing(page.shown(), lambda: cursor.insertText(next(letters)))


def insertion():
    """The rows hang from parents, so that moving a few items makes room at the top."""
    step, numbers = pages.CARD_HEIGHT + pages.GAP, itertools.count()
    page = Page(2 * pages.ROW_COUNT * step)
    group_height = CARDS_PER_PARENT * step
    parents = [page.add_parent(top, group_height) for top in range(0, pages.ROW_COUNT * step, group_height)]
    for index in range(pages.ROW_COUNT):
        page.add_card(next(numbers), 0, index * step, parents[index // CARDS_PER_PARENT], pages.ROW_WIDTH)

    def edit():
        for parent in parents:
            parent.moveBy(0, step)
        first = parents[0]
        first.setRect(first.rect().adjusted(0, -step, 0, 0))
        page.add_card(next(numbers), 0, -first.y(), first, pages.ROW_WIDTH)

    return editing(page.shown(), edit)

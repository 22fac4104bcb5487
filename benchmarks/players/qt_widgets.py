"""The app as Qt's users write it: two labels and a QListWidget, which is told that its rows are of one height."""

import itertools
from functools import cache

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QColor, QIcon, QPainter, QPalette, QPixmap
from PySide6.QtWidgets import QFrame, QGridLayout, QLabel, QListWidget, QListWidgetItem, QWidget

from benchmarks import pages
from benchmarks.players.qt_app import editing, font

# Qt puts this much on each side of an icon, and again before the text.
ITEM_MARGIN = 3
SCROLLBAR = f"""
    QScrollBar {{ width: {pages.SCROLLBAR}px; background: {pages.TRACK_COLOR} }}
    QScrollBar::handle {{ margin: 3px; min-height: 33px; border-radius: 4px; background: {pages.THUMB_COLOR} }}
    QScrollBar::add-line, QScrollBar::sub-line {{ height: 0 }}
    QScrollBar::add-page, QScrollBar::sub-page {{ background: none }}
"""
ICON_BOX = QSize(pages.ICON_SIZE + 2 * pages.INDENT - 3 * ITEM_MARGIN, pages.ICON_SIZE)


@cache
def icon():
    pixmap = QPixmap(ICON_BOX)
    pixmap.fill(Qt.GlobalColor.transparent)
    with QPainter(pixmap) as painter:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(QColor(pages.ICON_COLOR))
        painter.drawRoundedRect(pages.INDENT - ITEM_MARGIN, 0, pages.ICON_SIZE, pages.ICON_SIZE, 4, 4)
    return QIcon(pixmap)


def list_row(number):
    item = QListWidgetItem(icon(), pages.label(number))
    item.setSizeHint(QSize(0, pages.LIST_ROW_HEIGHT))
    return item


def panel(text):
    label = QLabel(text, font=font(), alignment=Qt.AlignmentFlag.AlignTop, indent=0)
    label.setStyleSheet(f"padding: {pages.PANEL_PADDING}px; background: {pages.PANEL_COLOR}; color: {pages.INK}")
    return label


class App(QWidget):
    def __init__(self, count):
        super().__init__()
        header, sidebar = panel("Header"), panel("Sidebar")
        header.setFixedHeight(pages.HEADER_HEIGHT)
        sidebar.setFixedWidth(pages.SIDEBAR_WIDTH)
        self.list = QListWidget(font=font(), uniformItemSizes=True, iconSize=ICON_BOX, frameShape=QFrame.Shape.NoFrame)
        self.list.setVerticalScrollMode(QListWidget.ScrollMode.ScrollPerPixel)
        self.list.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.list.verticalScrollBar().setStyleSheet(SCROLLBAR)
        palette = self.list.palette()
        palette.setColor(QPalette.ColorRole.Text, QColor(pages.INK))
        self.list.setPalette(palette)
        for number in range(count):
            self.list.addItem(list_row(number))
        grid = QGridLayout(self, spacing=0)
        grid.setSizeConstraint(QGridLayout.SizeConstraint.SetNoConstraint)
        grid.setContentsMargins(0, 0, 0, 0)
        grid.addWidget(header, 0, 0, 1, 2)
        grid.addWidget(sidebar, 1, 0)
        grid.addWidget(self.list, 1, 1)
        self.setWindowFlag(Qt.WindowType.FramelessWindowHint)
        self.resize(pages.WIDTH, pages.HEIGHT)
        self.show()


def app_label(count):
    app, texts = App(count), pages.new_labels()
    item = app.list.item(pages.CHOSEN_ROW)
    return editing(app, lambda: item.setText(next(texts)))


def app_insert(count):
    app, numbers = App(count), itertools.count(count)
    return editing(app, lambda: app.list.insertItem(0, list_row(next(numbers))))


def app_scroll(count):
    app = App(count)
    bar = app.list.verticalScrollBar()
    return editing(app, lambda: bar.setValue(bar.value() + pages.SCROLL_STEP))

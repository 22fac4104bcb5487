"""What Qt's players share: the offscreen application, its font, and reading a window back."""

import os
from functools import cache

import numpy as np
from PySide6.QtGui import QFont, QFontDatabase, QImage
from PySide6.QtWidgets import QApplication

from benchmarks import pages
from benchmarks.player import Player

os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
APP = QApplication.instance() or QApplication([])


@cache
def font():
    (family,) = QFontDatabase.applicationFontFamilies(QFontDatabase.addApplicationFont(pages.FONT_FILE))
    made = QFont(family)
    made.setPixelSize(pages.FONT_SIZE)
    return made


def flush():
    APP.processEvents()  # Qt works out what is dirty
    APP.processEvents()  # and paints it


def picture_of(window):
    """From the backing store. `QWidget.grab` would paint again, and so hide a round that painted nothing."""
    image = window.screen().grabWindow(window.winId()).toImage().convertToFormat(QImage.Format.Format_RGBA8888)
    return np.array(image.constBits()).reshape(image.height(), image.width(), 4)


def editing(window, edit):
    def work():
        edit()
        flush()

    flush()
    return Player(work, lambda: picture_of(window))

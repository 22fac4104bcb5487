"""`python -m tests.support.forking FOLDER FORKS` forks while other threads load, shape, hint and paint.

Each child paints the same scenes, and must finish with the parent's bytes. The first forks fall among the lazy imports.
"""

import faulthandler
import hashlib
import os
import signal
import sys
import threading
import time
import warnings
from pathlib import Path

from compositor import Compositor, Frame, Scene

SVG = b'<svg xmlns="http://www.w3.org/2000/svg" width="40" height="20"><text y="15">svg</text></svg>'
CONTENTS = (
    {"text": "Hinted, with one bit", "style": "font-smooth: never; color: oklch(.5 .1 20)"},
    {"text": "Wrapped \u05d0\u05d1 and \U0001f600", "style": "text-rendering: optimizeLegibility; width: 60px"},
    {"text": "Aj", "style": "font-family: url(dots.bdf)"},
    {"image": "photo.jpg", "style": "background: url(spin.gif), url(wave.webp); filter: blur(2px)"},
    {"image": SVG},
)


def picture(folder, number):
    size = 10 + number % 50  # so that glyphs are seldom cached
    root = Frame(style=f"font-size: {size}px", children=[Frame(**CONTENTS[number % len(CONTENTS)])])
    screen = Compositor(Scene(root, 640, 480, base=folder), threads=2)
    screen.paint(150)
    return hashlib.sha256(screen.pixels).digest()


def keep_painting(folder, number, is_over):
    while not is_over.is_set():
        picture(folder, number := number + 1)


def pictures(folder):
    return b"".join(picture(folder, number) for number in range(len(CONTENTS)))


def main(folder, forks):
    warnings.filterwarnings("ignore", ".*multi-threaded")
    faulthandler.enable()
    sys.setswitchinterval(1e-4)
    is_over, children = threading.Event(), []
    threads = [threading.Thread(target=keep_painting, args=(folder, at, is_over), daemon=True) for at in range(3)]
    for thread in threads:
        thread.start()
    reading, writing = os.pipe()
    for _ in range(forks):
        time.sleep(0.003)
        if (child := os.fork()) == 0:
            faulthandler.register(signal.SIGALRM, chain=True)
            signal.alarm(100)
            os.write(writing, pictures(folder))
            os._exit(0)
        children.append(child)
        if len(children) > 3:
            _, status = os.waitpid(children.pop(0), 0)
            assert status == 0, status
    is_over.set()
    for thread in threads:
        thread.join()
    assert [os.waitpid(child, 0)[1] for child in children] == [0] * len(children)
    assert os.read(reading, 1 << 20) == pictures(folder) * forks


if __name__ == "__main__":
    main(Path(sys.argv[1]), int(sys.argv[2]))

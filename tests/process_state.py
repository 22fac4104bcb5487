"""Prints each thing that belongs to the whole process, and that importing or using the package has changed.

Run as `python -m tests.process_state FOLDER`. The libraries come first, so what importing those does is not counted.
"""

import decimal
import gc
import locale
import logging
import mimetypes
import os
import random
import signal
import sys
import threading
import warnings
from pathlib import Path

import icu
import numpy as np
from PIL import Image, ImageFile

SWITCHES = [
    (gc, "disable"), (gc, "enable"), (gc, "set_threshold"), (gc, "freeze"), (gc, "collect"), (sys, "setrecursionlimit"),
    (sys, "setswitchinterval"), (threading, "stack_size"), (signal, "signal"), (os, "chdir"), (os, "umask"),
    (os, "putenv"), (warnings, "catch_warnings"), (warnings, "filterwarnings"), (warnings, "simplefilter"),
]  # fmt: skip


def state():
    return {
        "garbage collector": (gc.isenabled(), gc.get_threshold(), gc.get_debug(), gc.callbacks[:]),
        "limits": (sys.getrecursionlimit(), sys.getswitchinterval(), sys.get_int_max_str_digits()),
        "hooks": (sys.excepthook, sys.unraisablehook, threading.excepthook, sys.gettrace(), sys.getprofile()),
        "streams": (sys.stdin, sys.stdout, sys.stderr),
        "import path": sys.path[:],
        "environment": (dict(os.environ), Path.cwd()),
        "signals": [signal.getsignal(number) for number in signal.valid_signals()],
        "threads": threading.enumerate(),
        "locale": (locale.setlocale(locale.LC_ALL), icu.Locale.getDefault().getName()),
        "random numbers": (random.getstate(), repr(np.random.get_bit_generator().state["state"]["key"].tolist())),
        "arithmetic": (np.geterr(), np.get_printoptions(), repr(decimal.getcontext()), sys.float_info.min / 2),
        "logging": (logging.root.level, logging.root.handlers[:], logging.root.manager.disable),
        "warnings": (warnings.filters[:], warnings.showwarning),
        "Pillow": (Image.MAX_IMAGE_PIXELS, ImageFile.LOAD_TRUNCATED_IMAGES, ImageFile.MAXBLOCK),
        "media types": mimetypes.inited,
    }


def report_calls(module, name):
    """A change that is undone is still felt by other threads."""
    real = getattr(module, name)

    def reporting(*arguments, **keywords):
        print(f"{module.__name__}.{name} is called by {sys._getframe(1).f_globals['__name__']}")
        return real(*arguments, **keywords)

    setattr(module, name, reporting)


def work_out(folder):
    from compositor import Compositor, Frame, Panel, Scene, Span
    from compositor.output.dump import dump
    from compositor.profiling import profile, simulate

    steps = [Image.new("RGB", (4, 4), color) for color in ("red", "blue")]
    steps[0].save(folder / "a.jpg")
    for name in ("a.gif", "a.png", "a.webp"):
        steps[0].save(folder / name, save_all=True, append_images=steps[1:], duration=20)
    (folder / "a.svg").write_text('<svg xmlns="http://www.w3.org/2000/svg"><circle r="3"/></svg>')
    deep = Frame(text="deep")
    for _ in range(60):
        deep = Frame(style="opacity: 0.99", children=[deep])
    frames = [
        deep,
        *(Frame(style="width: 4px; height: 4px", image=f"a.{kind}") for kind in ("jpg", "gif", "png", "webp", "svg")),
        Frame(image=np.zeros((2, 2, 3), np.uint8)),
        Frame(text=["שלום ", Span("naïve", "font-weight: bold; text-transform: uppercase")], caret=1),
        Frame(style="font-smooth: never; animation: turn 1s; filter: blur(1px)", text="one bit"),
        *(
            Frame(style=f"position: absolute; left: {x}px; width: 1px; height: 1px; background: red")
            for x in range(300)
        ),
    ]
    scene = Scene(Frame(children=frames), 320, 160, base=folder, keyframes={"turn": "to { rotate: 1turn }"})
    scene.save(folder / "scene.json")
    screen = Compositor(Scene.load(folder / "scene.json").copy())
    screen.paint()
    screen.to_image()
    Panel(screen, "1-bit").patches()
    scene.frames_at(1, 1)
    scene.explain_scrolling()
    dump(scene)
    list(simulate(scene, 0, verify=True))
    profile(scene, 20).save_report(folder / "report.html")


if __name__ == "__main__":
    before = state()
    for switch in SWITCHES:
        report_calls(*switch)
    work_out(Path(sys.argv[1]))
    for name, value in state().items():
        if value != before[name]:
            print(f"{name}: was {before[name]}, and is {value}")

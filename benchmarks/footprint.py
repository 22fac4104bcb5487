"""Memory, growth with the size of the scene, and start-up. Run with `python -m benchmarks.footprint`."""

import gc
import subprocess
import sys
import time
import tracemalloc

from benchmarks import pages
from benchmarks.players import ours
from compositor import Frame

FIRST_PICTURE = """
from compositor import Compositor, Frame, Panel, Scene

clock = Frame(style="font-size: 96px; font-weight: bold", text="12:00")
rows = [Frame(style="padding: 8px; border-top: 1px solid black", text=f"Room {n} is at 21.{n} °C") for n in range(6)]
screen = Compositor(Scene(Frame(style="padding: 16px", children=[clock, *rows]), width=800, height=480))
screen.paint()
Panel(screen, "1-bit").patches()
"""
STARTS = {
    "Python alone": "pass",
    "`import compositor`": "import compositor",
    "`import numpy`": "import numpy",
    "`from compositor import Compositor`": "from compositor import Compositor",
    "a first 800 x 480 picture with text, as 1-bit patches": FIRST_PICTURE,
}


def traced(work):
    """The bytes that Python and NumPy hold after the work, and did not before."""
    gc.collect()
    tracemalloc.start()
    result = work()
    gc.collect()
    held = tracemalloc.get_traced_memory()[0]
    tracemalloc.stop()
    del result
    return held


def blank_cards(count, style=lambda number: ours.CARD):
    return ours.shown(Frame(style="flex-flow: row wrap", children=[Frame(style=style(n)) for n in range(count)]))


def placed(number):
    x, y = pages.card_corner(number)
    return f"{ours.CARD}; position: absolute; left: {x}px; top: {y}px"


def bytes_per_frame(page):
    return (traced(lambda: page(100_000)) - traced(lambda: page(50_000))) / 50_000


def build_seconds(count):
    gc.collect()
    start = time.perf_counter()
    screen = ours.cards(count)
    seconds = time.perf_counter() - start
    del screen
    return seconds


def start_ms(program):
    """The CPU time of a new process's main thread, from nothing to the program's last line."""
    command = [sys.executable, "-c", f"{program}\nimport time; print(time.thread_time())"]
    return 1000 * float(subprocess.check_output(command))


def least_start_ms():
    """The programs take turns, so that a slow spell hits them alike."""
    rounds = [{name: start_ms(program) for name, program in STARTS.items()} for _ in range(15)]
    return {name: min(times[name] for times in rounds) for name in STARTS}


def repeat(work, times):
    for _ in range(times):
        work()


def main():
    blink = ours.blink(500).work
    repeat(blink, 4)
    print("| what | measured |\n|---|--:|")
    print(f"| a card off screen, with no text | {bytes_per_frame(blank_cards):.0f} bytes |")
    print(
        f"| the same, with a style of its own | {bytes_per_frame(lambda count: blank_cards(count, placed)):.0f} bytes |"
    )
    print(f"| a card off screen, with its label | {bytes_per_frame(ours.cards):.0f} bytes |")
    print(f"| growth over a million blinks | {traced(lambda: repeat(blink, 1_000_000)):,} bytes |")
    small, large = (min(build_seconds(count) for _ in range(2)) for count in (50_000, 500_000))
    print(f"| build and first paint, 500,000 cards against 50,000 | {large / small:.1f} times as long |")
    small, large = (traced(lambda count=count: ours.cards(count)) for count in (50_000, 500_000))
    print(f"| memory, 500,000 cards against 50,000 | {large / small:.1f} times as much |")
    for name, ms in least_start_ms().items():
        print(f"| start-up: {name} | {ms:.0f} ms |")


if __name__ == "__main__":
    main()

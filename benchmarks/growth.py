"""The time of an edit and its paint, at N rows and at 10 N. Run with `python -m benchmarks.growth [WORD ...]`."""

import argparse
import gc
from statistics import mean

from benchmarks.timing import add_clock_option, duration, print_row, time_by_turns
from compositor import Compositor
from tests.cost.cases import CASES

WARM_UP, TURNS, ROUNDS_PER_TURN = 4, 10, 6


def editing(case):
    screen = Compositor(case.scene, threads=1)
    screen.paint()

    def work():
        case.edit()
        screen.paint()

    for _ in range(WARM_UP):
        work()
    return work


def measure(name, rows, clock):
    """Means, so that work put off for some edits and then done at once still counts."""
    works = [editing(CASES[name](size)) for size in (rows, 10 * rows)]
    gc.collect()
    return map(mean, time_by_turns(works, TURNS, ROUNDS_PER_TURN, clock))


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("words", nargs="*", help="run only the cases whose names hold one of these")
    parser.add_argument("--rows", type=int, default=1000, help="N")
    add_clock_option(parser)
    options = parser.parse_args()
    names = [name for name in CASES if any(word in name for word in options.words or [""])]
    if not names:
        parser.error(f"nothing matches; the cases are {'; '.join(CASES)}")
    print(f"| edit | {options.rows:,} rows | {10 * options.rows:,} rows | ratio |\n|---|--:|--:|--:|")
    for name in names:
        small, large = measure(name, options.rows, options.clock)
        print_row(name, duration(small), duration(large), f"{large / small:.2f}")


if __name__ == "__main__":
    main()

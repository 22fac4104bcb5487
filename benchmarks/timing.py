"""Timing several things by turns, so that a noisy machine slows them all alike."""

import time


def add_clock_option(parser):
    parser.add_argument(
        "--cpu",
        dest="clock",
        action="store_const",
        const=time.thread_time,
        default=time.perf_counter,
        help="count this thread's CPU time, which a busy machine disturbs less",
    )


def time_by_turns(works, turns, rounds_per_turn, clock, before_turn=lambda: None):
    """For each work, the seconds that each round took. A turn of several rounds keeps the CPU's caches its own."""
    times = [[] for _ in works]
    order = list(zip(works, times, strict=True))
    for _ in range(turns):
        for work, seconds in order:
            before_turn()
            for _ in range(rounds_per_turn):
                start = clock()
                work()
                seconds.append(clock() - start)
        order.reverse()
    return times


def duration(seconds):
    scale, unit = (1, "s") if seconds >= 0.9995 else (1e3, "ms") if seconds >= 0.9995e-3 else (1e6, "µs")
    return f"{seconds * scale:.3g} {unit}"


def print_row(*cells):
    print(f"| {' | '.join(cells)} |", flush=True)

"""Our time over a peer's, for the same work. Run with `python -m benchmarks.speed [ROW ...]`."""

import argparse
import gc
from concurrent.futures import ProcessPoolExecutor

from benchmarks.likeness import check_alike, watch_round
from benchmarks.rows import OURS, ROWS
from benchmarks.timing import add_clock_option, duration, print_row, time_by_turns


def check_a_round(players, cell):
    ours, *peers = map(watch_round, players)
    for peer in peers:
        check_alike(ours, peer, cell)


def measure(name, clock):
    """Our seconds for a round, and then each peer's."""
    row = ROWS[name]
    players = [entrant.player(row) for entrant in (OURS, *row.peers)]

    def tidy():
        for player in players:
            player.tidy()
        if row.rounds_per_turn == 1:  # whole pages were made, and the next round must not pay for freeing them
            gc.collect()

    check_a_round(players, row.cell)
    gc.collect()
    times = time_by_turns([player.work for player in players], row.turns, row.rounds_per_turn, clock, tidy)
    tidy()
    check_a_round(players, row.cell)
    return [row.average(seconds) for seconds in times]


def report(name, ours, *peers):
    row = ROWS[name]
    best = min(peers)
    ratio, against = ours / best, row.peers[peers.index(best)].title
    verdict = "" if row.target is None else f"{row.target:g}" + ("" if ratio <= row.target else ", missed")
    print_row(
        f"`{name}`",
        row.title,
        duration(ours),
        against,
        duration(best),
        f"{ratio:.3g}",
        verdict,
    )


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("rows", nargs="*", metavar="ROW", help=f"by default, all of: {', '.join(ROWS)}")
    add_clock_option(parser)
    options = parser.parse_args()
    if unknown := [name for name in options.rows if name not in ROWS]:
        parser.error(f"no row is called {unknown[0]}; the rows are {', '.join(ROWS)}")
    print("| row | work | ours | against | its time | ratio | target |\n|---|---|--:|---|--:|--:|--:|")
    # A process for each row, so that none inherits another's heap or caches.
    with ProcessPoolExecutor(max_workers=1, max_tasks_per_child=1) as pool:
        for name in options.rows or ROWS:
            report(name, *pool.submit(measure, name, options.clock).result())


if __name__ == "__main__":
    main()

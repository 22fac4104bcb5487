"""Each kind of work, for each player that can do it. conftest.py prints the ratios."""

import gc
from importlib import import_module

import pytest

# The work, how many cards, how many rounds, and the players besides ours
WORK = [
    ("full", 500, 200, []),
    ("full", 5000, 200, ["one thread", "skia", "qt", "pygame"]),
    ("full", 50_000, 200, []),
    ("blink", 500, 2000, ["qt", "pygame"]),
    ("blink", 5000, 2000, []),
    ("blink", 50_000, 2000, ["qt"]),
    ("move", 500, 2000, ["qt"]),
    ("move", 5000, 2000, ["qt", "pygame"]),
    ("move", 50_000, 2000, ["qt"]),
    ("scroll", 5000, 250, ["qt"]),
    ("build", 50_000, 3, ["qt"]),
    ("rich", None, 50, ["one thread", "skia"]),
    ("gifs", None, 100, ["afresh", "qt"]),
    ("scattered", 5000, 30, ["afresh", "qt"]),
    ("typing", None, 300, ["afresh", "qt"]),
    ("insertion", None, 40, ["afresh", "qt"]),
]
OUR_VARIANTS = {"ours": {}, "one thread": {"threads": 1}, "afresh": {"afresh": True}}
CASES = [(work, cards, rounds, player) for work, cards, rounds, others in WORK for player in ["ours", *others]]


@pytest.mark.parametrize(("work", "cards", "rounds", "player"), CASES)
def test_speed(benchmark, tmp_path, work, cards, rounds, player):
    module = import_module(f"benchmarks.players.{'ours' if player in OUR_VARIANTS else player}")
    arguments = [cards] if cards else [tmp_path] if work in ("rich", "gifs") else []
    run = getattr(module, work)(*arguments, **OUR_VARIANTS.get(player, {}))
    results = []

    def tidy():
        if work == "build":  # so that no round pays for freeing the last
            results.clear()
            gc.collect()

    gc.collect()
    benchmark.extra_info.update(work=work, cards=cards, player=player)
    warmup = {"gifs": 24, "build": 0, "scroll": 0}.get(work, 3)
    benchmark.pedantic(
        lambda: results.__setitem__(slice(None), [run()]), setup=tidy, rounds=rounds, warmup_rounds=warmup
    )
    assert results[0]
    assert getattr(results[0], "pixels_painted", 1) > 0 or work == "typing"

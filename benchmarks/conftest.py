"""Prints one table of ratios from the run."""

# The work, its cards, our player, the player or number of cards to compare with, and the most that the ratio should be
ROWS = [
    ("full repaint, 5,000 cards", "full", 5000, "ours", "skia", 0.33),
    ("the same, on one thread", "full", 5000, "one thread", "skia", 0.5),
    ("the same", "full", 5000, "ours", "qt", None),
    ("the same", "full", 5000, "ours", "pygame", None),
    ("caret blink, 500 cards", "blink", 500, "ours", "qt", 0.5),
    ("the same", "blink", 500, "ours", "pygame", None),
    ("move one card, 5,000 cards", "move", 5000, "ours", "qt", 1),
    ("the same", "move", 5000, "ours", "pygame", None),
    ("scroll 40 px onto new content, 5,000 cards", "scroll", 5000, "ours", "qt", 1.5),
    ("build and first paint, 50,000 cards", "build", 50_000, "ours", "qt", 1),
    ("full repaint, 50,000 cards", "full", 50_000, "ours", 500, None),
    ("caret blink, 50,000 cards", "blink", 50_000, "ours", 500, 1.5),
    ("the same", "blink", 50_000, "ours", "qt", None),
    ("move one card, 50,000 cards", "move", 50_000, "ours", 500, 1.5),
    ("the same", "move", 50_000, "ours", "qt", None),
    ("full repaint of a rich page", "rich", None, "ours", "skia", 0.5),
    ("the same, on one thread", "rich", None, "one thread", "skia", None),
    ("200 GIFs step at once", "gifs", None, "ours", "qt", 1),
    ("the same", "gifs", None, "ours", "afresh", 1.2),
    ("1,000 scattered edits, 5,000 cards", "scattered", 5000, "ours", "qt", 1),
    ("the same", "scattered", 5000, "ours", "afresh", 1.2),
    ("type a letter in 100,000", "typing", None, "ours", "qt", 1),
    ("the same", "typing", None, "ours", "afresh", 1.2),
    ("insert above 10,000 rows", "insertion", None, "ours", "qt", 1),
    ("the same", "insertion", None, "ours", "afresh", 1.2),
]
NAMES = {"skia": "Skia", "qt": "Qt", "pygame": "pygame-ce", "afresh": "ours, from scratch", 500: "ours, 500 cards"}
UNEVEN = ("scroll", "typing")  # some rounds do more than others by design, so a median would flatter us


def duration(seconds):
    scale, unit = (1, "s") if seconds >= 1 else (1e3, "ms") if seconds >= 1e-3 else (1e6, "µs")
    return f"{seconds * scale:.3g} {unit}"


def pytest_terminal_summary(terminalreporter, config):
    times = {}
    for benchmark in config._benchmarksession.benchmarks:
        work, cards, player = (benchmark.extra_info[key] for key in ("work", "cards", "player"))
        if benchmark:
            times[work, cards, player] = benchmark.stats.mean if work in UNEVEN else benchmark.stats.median
    terminalreporter.write_line("| work | ours | against | its time | ratio | target |\n|---|--:|---|--:|--:|--:|")
    for title, work, cards, player, other, target in ROWS:
        ours = times.get((work, cards, player))
        theirs = times.get((work, other, "ours") if isinstance(other, int) else (work, cards, other))
        if ours and theirs:
            verdict = "" if target is None else f"{target:g}" + ("" if ours / theirs <= target else ", missed")
            cells = title, duration(ours), NAMES[other], duration(theirs), f"{ours / theirs:.2g}", verdict
            terminalreporter.write_line(f"| {' | '.join(cells)} |")

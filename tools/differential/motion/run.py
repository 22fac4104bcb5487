"""Playing stories in all three engines, and cutting down those that disagree."""

import re
from collections import Counter
from collections.abc import Iterator
from copy import deepcopy

import attrs
import click

from tools.differential.judge import Judge
from tools.differential.model import Story, declarations, walk
from tools.differential.motion.readings import Verdict, compare, from_browser, play
from tools.differential.motion.stories import generate

_BATCH = 100


def verdicts(judge: Judge, stories: list[Story]) -> Iterator[Verdict]:
    for browser in judge.browsers:
        browser.send(stories)
    own = [play(story) for story in stories]
    answers = [browser.receive() for browser in judge.browsers]
    for story, (ours, unsaved), firefox, chromium in zip(stories, own, *answers, strict=True):
        verdict = compare(story, from_browser(story, firefox), from_browser(story, chromium), ours)
        yield attrs.evolve(verdict, wrong=verdict.wrong + [f"a saved copy differs at {at}" for at in unsaved])


def play_stories(judge: Judge, count: int, seed: int, families: tuple[str, ...], show: int) -> Counter[str]:
    totals: Counter[str] = Counter()
    for first in range(0, count, _BATCH):
        names = [(families[n % len(families)], n // len(families)) for n in range(first, min(count, first + _BATCH))]
        stories = [generate(family, seed, number) for family, number in names]
        for (family, number), story, verdict in zip(names, stories, verdicts(judge, stories), strict=True):
            totals["scenes"] += verdict.compared > 0
            totals["values"] += verdict.compared
            totals["set aside"] += verdict.set_aside
            totals["wrong scenes"] += bool(verdict.wrong)
            totals["wrong values"] += len(verdict.wrong)
            if verdict.wrong:
                click.echo(f"{family} {number}: {verdict.wrong[0]}")
                if totals["wrong scenes"] <= show:
                    _print_shortest(judge, story)
    return totals


def _print_shortest(judge: Judge, story: Story) -> None:
    """Steps are dropped one by one, from the last, for as long as it still disagrees."""
    for index in reversed(range(len(story["steps"]))):
        shorter = deepcopy(story)
        del shorter["steps"][index]
        if next(verdicts(judge, [shorter])).wrong:
            story = shorter
    lines = [
        f"{frame['id']} {{ {frame['style']} }}"
        for frame in walk(story["scene"]["root"])
        if any(each.startswith(("animation", "transition")) or "inherit" in each for each in declarations(frame))
    ]
    for step in story["steps"]:
        lines += [f"at {step['at']}: {frame} {{ {css} }}" for frame, css in step["edits"]]
    words = set(re.findall(r"\w+", " ".join(lines)))
    lines += [f"@keyframes {name} {{ {css} }}" for name, css in story["keyframes"].items() if name in words]
    for line in [*lines, next(verdicts(judge, [story])).wrong[0]]:
        click.echo(f"  {line}")

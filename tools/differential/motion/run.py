"""Playing stories in all three engines, and cutting down those that disagree."""

import re
from collections.abc import Iterator
from copy import deepcopy
from functools import partial

import click

from tools.differential.judge import Judge
from tools.differential.model import Story, Verdict, declarations, walk
from tools.differential.motion.readings import compare, from_browser, play
from tools.differential.motion.stories import generate
from tools.differential.rounds import Rounds


def verdicts(judge: Judge, stories: list[Story]) -> Iterator[Verdict]:
    for browser in judge.browsers:
        browser.send(stories)
    own = [play(story) for story in stories]
    answers = [browser.receive() for browser in judge.browsers]
    for story, (ours, unsaved), firefox, chromium in zip(stories, own, *answers, strict=True):
        verdict = compare(story, from_browser(story, firefox), from_browser(story, chromium), ours)
        yield verdict._replace(wrong=[*verdict.wrong, *(f"a saved copy differs at {at}" for at in unsaved)])


def story_rounds(judge: Judge) -> Rounds[Story]:
    return Rounds(generate, partial(verdicts, judge), partial(_print_shortest, judge))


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

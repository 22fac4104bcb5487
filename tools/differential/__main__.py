from collections.abc import Callable
from functools import partial
from typing import Any, NamedTuple

import click

from tools.differential.browsers import BrowserError
from tools.differential.comparison import BROWSER_TOLERANCE, OUR_TOLERANCE, ROUNDING_TOLERANCE, SCALED_TOLERANCE
from tools.differential.generator import FAMILIES, generate
from tools.differential.judge import Judge, open_judge
from tools.differential.minimiser import minimise
from tools.differential.model import SceneData, outline
from tools.differential.motion import readings, run, stories
from tools.differential.rounds import Rounds
from tools.differential.text import paragraphs
from tools.differential.text import run as text_run

_VALUES_SHOWN = 4
_TOLERANCES = (
    f"rects: the browsers within {BROWSER_TOLERANCE:g} px of each other, and ours within {OUR_TOLERANCE:g} px "
    f"of them ({SCALED_TOLERANCE:g} px with scale() or images)\n"
    f"sizes, ranges and offsets: equal, or within {ROUNDING_TOLERANCE} px for a frame off the pixel grid"
)


class _CannotRun(click.ClickException):
    exit_code = 2


@click.command()
@click.option("--count", type=click.IntRange(1), default=2000, show_default=True, help="How many scenes.")
@click.option("--seed", default=0, show_default=True)
@click.option("--motion", is_flag=True, help="Play stories of transitions and keyframes instead.")
@click.option("--text", is_flag=True, help="Compare the places of letters in paragraphs instead.")
@click.option(
    "--family",
    "families",
    type=click.Choice(list(dict.fromkeys([*FAMILIES, *stories.FAMILIES, *paragraphs.FAMILIES]))),
    multiple=True,
    help="All, if none is given.",
)
@click.option(
    "--show", type=click.IntRange(0), default=3, show_default=True, help="Disagreements to cut down and print."
)
def main(count: int, seed: int, motion: bool, text: bool, families: tuple[str, ...], show: int) -> None:
    """Compare our layout of random scenes with Firefox's and Chromium's, wherever those two agree.

    The browsers are found on PATH, or by COMPOSITOR_FIREFOX and COMPOSITOR_CHROMIUM. The exit status is 1 on a
    disagreement, and 2 if nothing could be compared.
    """
    mode = _MOTION if motion else _TEXT if text else _LAYOUT
    known = mode.families
    if strays := [family for family in families if family not in known]:
        raise click.UsageError(f"the family {strays[0]!r} is not one of those for {mode.noun}: {', '.join(known)}")
    try:
        with open_judge() as judge:
            click.echo("; ".join(browser.version for browser in judge.browsers))
            totals = mode.rounds(judge).run(count, seed, families or known, show)
    except BrowserError as error:
        raise _CannotRun(str(error)) from None
    click.echo(
        f"{mode.tolerances}\n"
        f"{mode.noun}: {totals['cases']} compared, {count - totals['cases']} set aside, "
        f"{totals['wrong cases']} disagree\n"
        f"values: {totals['values']} compared, {totals['set aside']} set aside, {totals['wrong values']} disagree"
    )
    if not totals["cases"]:
        raise _CannotRun("the browsers agreed on no scene")
    raise SystemExit(1 if totals["wrong cases"] else 0)


def _layout_rounds(judge: Judge) -> Rounds[SceneData]:
    return Rounds(generate, judge.verdicts, partial(_print_smallest, judge))


def _print_smallest(judge: Judge, scene: SceneData) -> None:
    scene = minimise(scene, lambda scenes: [bool(verdict.wrong) for verdict in judge.verdicts(scenes)])
    click.echo(f"  cut down, at {scene['width']} x {scene['height']} with scrollbar {scene['scrollbar']}:")
    click.echo(outline(scene["root"], depth=2))
    for value in judge.verdicts([scene])[0].wrong[:_VALUES_SHOWN]:
        click.echo(f"  {value}")


class _Mode(NamedTuple):
    noun: str
    families: tuple[str, ...]
    rounds: Callable[[Judge], Rounds[Any]]
    tolerances: str


_LAYOUT = _Mode("scenes", tuple(FAMILIES), _layout_rounds, _TOLERANCES)
_MOTION = _Mode("stories", tuple(stories.FAMILIES), run.story_rounds, readings.TOLERANCES)
_TEXT = _Mode("paragraphs", tuple(paragraphs.FAMILIES), text_run.paragraph_rounds, text_run.TOLERANCES)

if __name__ == "__main__":
    main()

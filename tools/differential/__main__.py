from collections import Counter

import click

from tools.differential.browsers import BrowserError
from tools.differential.comparison import BROWSER_TOLERANCE, OUR_TOLERANCE, ROUNDING_TOLERANCE, SCALED_TOLERANCE
from tools.differential.generator import FAMILIES, generate
from tools.differential.judge import Judge, open_judge
from tools.differential.minimiser import minimise
from tools.differential.model import SceneData, outline
from tools.differential.motion import readings, run, stories

_BATCH = 200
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
@click.option(
    "--family",
    "families",
    type=click.Choice([*FAMILIES, *stories.FAMILIES]),
    multiple=True,
    help="All, if none is given.",
)
@click.option(
    "--show", type=click.IntRange(0), default=3, show_default=True, help="Disagreements to cut down and print."
)
def main(count: int, seed: int, motion: bool, families: tuple[str, ...], show: int) -> None:
    """Compare our layout of random scenes with Firefox's and Chromium's, wherever those two agree.

    The browsers are found on PATH, or by COMPOSITOR_FIREFOX and COMPOSITOR_CHROMIUM. The exit status is 1 on a
    disagreement, and 2 if nothing could be compared.
    """
    known = tuple(stories.FAMILIES if motion else FAMILIES)
    if strays := [family for family in families if family not in known]:
        raise click.UsageError(f"the family {strays[0]!r} {'does not go with' if motion else 'needs'} --motion")
    try:
        with open_judge() as judge:
            click.echo("; ".join(browser.version for browser in judge.browsers))
            totals = (run.play_stories if motion else _run)(judge, count, seed, families or known, show)
    except BrowserError as error:
        raise _CannotRun(str(error)) from None
    click.echo(
        f"{readings.TOLERANCES if motion else _TOLERANCES}\n"
        f"{'stories' if motion else 'scenes'}: {totals['scenes']} compared, {count - totals['scenes']} set aside, "
        f"{totals['wrong scenes']} disagree\n"
        f"values: {totals['values']} compared, {totals['set aside']} set aside, {totals['wrong values']} disagree"
    )
    if not totals["scenes"]:
        raise _CannotRun("the browsers agreed on no scene")
    raise SystemExit(1 if totals["wrong scenes"] else 0)


def _run(judge: Judge, count: int, seed: int, families: tuple[str, ...], show: int) -> Counter[str]:
    totals: Counter[str] = Counter()
    for first in range(0, count, _BATCH):
        names = [(families[n % len(families)], n // len(families)) for n in range(first, min(count, first + _BATCH))]
        scenes = [generate(family, seed, number) for family, number in names]
        for (family, number), scene, verdict in zip(names, scenes, judge.verdicts(scenes), strict=True):
            totals["scenes"] += verdict.compared > 0
            totals["values"] += verdict.compared
            totals["set aside"] += verdict.set_aside
            totals["wrong scenes"] += bool(verdict.wrong)
            totals["wrong values"] += len(verdict.wrong)
            if verdict.wrong:
                click.echo(f"{family} {number}: {verdict.wrong[0]}")
                if totals["wrong scenes"] <= show:
                    _print_smallest(judge, scene)
    return totals


def _print_smallest(judge: Judge, scene: SceneData) -> None:
    scene = minimise(scene, lambda scenes: [bool(verdict.wrong) for verdict in judge.verdicts(scenes)])
    click.echo(f"  cut down, at {scene['width']} x {scene['height']} with scrollbar {scene['scrollbar']}:")
    click.echo(outline(scene["root"], depth=2))
    for value in judge.verdicts([scene])[0].wrong[:_VALUES_SHOWN]:
        click.echo(f"  {value}")


if __name__ == "__main__":
    main()

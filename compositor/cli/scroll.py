"""`compositor scroll`."""

import re
from pathlib import Path
from typing import Any

import attrs
import click

from compositor.cli.options import FILE, duration_option, time_option
from compositor.cli.pages import PageCommand
from compositor.cli.render import scene_at
from compositor.cli.scene_argument import SceneArgument, takes_scene
from compositor.cli.sideways import Answer
from compositor.cli.terminal import print_json, print_lines, print_unmeasured, printable
from compositor.output.images import check_still_format, save_image
from compositor.public.frame import Frame
from compositor.public.scene import Scene, page_of, unmeasured_in
from compositor.public.screen import Compositor
from compositor.public.scroll_report import ScrollReport
from compositor.support.overwrites import declare_outputs


def _widths(spelled: str) -> list[int]:
    if not re.fullmatch(r" *[1-9][0-9]{0,8}( *, *[1-9][0-9]{0,8})* *", spelled):
        raise click.BadParameter(f"expected widths with commas between, such as 320,375,768, not {spelled!r}")
    return list(dict.fromkeys(map(int, spelled.split(","))))


@click.command(cls=PageCommand)
@takes_scene
@click.option("--widths", type=_widths, metavar="W,W,...", help="Try each of these widths, such as 320,375,768.")
@duration_option
@click.option("--check", is_flag=True, help="Exit with 1 if it scrolls sideways by mistake.")
@click.option("--all", "shows_all", is_flag=True, help="For a page, also list each scroller and its range.")
@click.option("--json", "as_json", is_flag=True, help="Print JSON, with every scroll container.")
@click.option("-o", "--output", type=FILE, help="Also write a picture, with the boxes and overflows outlined.")
@time_option
def scroll(
    source: SceneArgument,
    widths: list[int] | None,
    check: bool,
    shows_all: bool,
    as_json: bool,
    output: Path | None,
    time_ms: float | None,
) -> None:
    """Say why a page scrolls sideways and how to fix it, or how far each scroller of a scene scrolls."""
    pictures = [] if output is None else _picture_paths(output, widths or [])
    declare_outputs(*pictures)
    answers = [_answer(source.open(width), time_ms) for width in widths or (None,)]
    for answer, path in zip(answers, pictures, strict=False):
        _save_picture(answer, path)
    unmeasured = list(dict.fromkeys(sentence for answer in answers for sentence in answer.unmeasured))
    if as_json:
        scrollers = [_data(report) | answer.data_of(report) for answer in answers for report in answer.reports]
        print_json({"scrollers": scrollers, "unmeasured": unmeasured})
    else:
        for answer in answers:
            if answer.page is not None:
                click.echo("\n".join(map(printable, answer.lines())))
            if answer.page is None or shows_all:
                _print_scrollers(answer)
            if answer.has_fault and answer is not answers[-1]:
                click.echo()
        print_unmeasured(unmeasured)
    if check and (faulty := [f"{answer.scene.width:,.10g}" for answer in answers if answer.has_fault]):
        raise click.ClickException(f"it scrolls sideways at a width of {', '.join(faulty)} px")


def _picture_paths(output: Path, widths: list[int]) -> list[Path]:
    check_still_format(output)
    return [output.with_stem(f"{output.stem}-{width}") for width in widths] if len(widths) > 1 else [output]


def _answer(scene: Scene, time_ms: float | None) -> Answer:
    page = page_of(scene)
    if time_ms is not None:
        scene = scene_at(scene, time_ms)
    is_proved = page is not None and bool(page.layout_digest) and time_ms in (None, page.recorded_ms)
    return Answer(scene, scene.explain_scrolling(), page, is_proved, unmeasured_in(scene, scene.time_ms))


def _notable(answer: Answer) -> list[ScrollReport]:
    return [each for each in answer.reports if each.overflows or each.scrollbars or each.frame is answer.scene.root]


def _print_scrollers(answer: Answer) -> None:
    notable = _notable(answer)
    for report in notable:
        print_lines(str(report))
    if not answer.reports:
        click.echo("Nothing scrolls.")
    elif others := len(answer.reports) - len(notable):
        click.echo(f"Other scroll containers, with nothing to scroll: {others:,}")


def _save_picture(answer: Answer, path: Path) -> None:
    from compositor.output.outlines import overflow_picture

    scene, frames = answer.scene, []
    for report in _notable(answer):
        proved = [name for fault in answer.faults if fault.frame == report.frame.name for name in fault.frames]
        furthest = [edge.frame for edge in report.overflows if not proved]
        frames += [report.frame, *furthest, *(frame for frame in (scene if proved else ()) if frame.name in proved)]
    screen = Compositor(scene)
    screen.paint(scene.time_ms)
    save_image(overflow_picture(screen, frames), path)


def _data(report: ScrollReport) -> dict[str, Any]:
    return attrs.asdict(report, value_serializer=lambda _, __, value: value.name if isinstance(value, Frame) else value)

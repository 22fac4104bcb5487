"""`compositor capture`."""

from collections import defaultdict
from pathlib import Path

import click

from compositor.capture import Likeness
from compositor.capture import capture as capture_page
from compositor.cli.options import FILE, duration_option
from compositor.cli.pages import PageCommand, PageOptions, page_options
from compositor.cli.terminal import print_unmeasured, printable
from compositor.support.wording import counted, listed

_DIFFERENCES_SHOWN = 10


@click.command(cls=PageCommand)
@click.argument("address", metavar="FILE_OR_URL")
@click.option("-o", "--output", type=FILE, required=True, help="The scene file. Fonts and images go beside it.")
@duration_option
@page_options
def capture(address: str, output: Path, record_ms: float | None, page: PageOptions) -> None:
    """Save a web page as a scene, with an installed Chromium."""
    result = capture_page(address, output, duration_ms=record_ms or 0, **page)
    width, height = result.scene.root.scroll_size
    lines = [f"Wrote {output}: {sum(1 for _ in result.scene):,} frames, in a page of {width:,} x {height:,}."]
    if record_ms:
        keyframes, steps = counted(len(result.scene.keyframes), "set"), counted(len(result.scene.timeline), "step")
        lines.append(f"It moves by {keyframes} of keyframes, and a timeline of {steps}.")
    if not result.scroll_differences:
        lines.append("Every scroll size is within 1 px of the browser's.")
    lines += _likeness_lines(result.likeness)
    by_kind = defaultdict(list)
    for still in result.stills:
        by_kind[still.kind].append(still.frame)
    if by_kind:
        lines += ["Still pictures:", *(f"  {kind}: {listed(frames)}" for kind, frames in by_kind.items())]
    if result.dropped:
        lines += [
            "Dropped:",
            *(f"  {each.property}: {each.value}, on {listed(each.elements)}" for each in result.dropped),
        ]
    click.echo("\n".join(map(printable, lines)))
    print_unmeasured(result.unmeasured, err=True)


def _likeness_lines(likeness: Likeness) -> list[str]:
    if not likeness.differences:
        return [f"No element differs from the browser's screenshots, from {likeness.top:,} to {likeness.bottom:,} px."]
    lines = ["Painted differently from the browser:"]
    for each in likeness.differences[:_DIFFERENCES_SHOWN]:
        lines.append(f"  {each.frame}: {each.pixels:,} pixels" + (f", at {each.at_ms:,.10g} ms" if each.at_ms else ""))
    more = len(likeness.differences) - _DIFFERENCES_SHOWN
    return lines + [f"  and {more:,} more"] * (more > 0)

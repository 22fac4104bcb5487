"""`compositor capture`."""

from collections import defaultdict
from collections.abc import Sequence
from pathlib import Path

import click

from compositor.capture import capture as capture_page
from compositor.cli.options import DEFAULT_VIEWPORT, FILE, viewport_size, warn_of_flaws
from compositor.cli.terminal import printable

_NAMES_SHOWN = 3


@click.command()
@click.argument("page", metavar="FILE_OR_URL")
@click.option("-o", "--output", type=FILE, required=True, help="The scene file. Fonts and images go beside it.")
@click.option(
    "--viewport", type=viewport_size, default=DEFAULT_VIEWPORT, show_default=True, metavar="WxH", help="In CSS pixels."
)
@click.option("--scale", type=float, default=1, help="Device pixels for each CSS pixel.")
@click.option("--scrollbars", is_flag=True, help="Show classic scrollbars, which take room.")
@click.option("--offline", is_flag=True, help="Block all but files and this machine's servers.")
@click.option("--timeout", type=float, default=60, show_default=True, metavar="SECONDS", help="Give up after this.")
def capture(
    page: str, output: Path, viewport: tuple[int, int], scale: float, scrollbars: bool, offline: bool, timeout: float
) -> None:
    """Save a web page as a scene, with an installed Chromium."""
    result = capture_page(
        page, output, viewport=viewport, scale=scale, scrollbars=scrollbars, offline=offline, timeout=timeout
    )
    width, height = result.scene.root.scroll_size
    lines = [f"Wrote {output}: {sum(1 for _ in result.scene):,} frames, in a page of {width:,} x {height:,}."]
    if not result.scroll_differences:
        lines.append("Every scroll size is within 1 px of the browser's.")
    by_kind = defaultdict(list)
    for still in result.stills:
        by_kind[still.kind].append(still.frame)
    if by_kind:
        lines += ["Still pictures:", *(f"  {kind}: {_some(frames)}" for kind, frames in by_kind.items())]
    if result.dropped:
        lines += [
            "Dropped:",
            *(f"  {each.property}: {each.value}, on {_some(each.elements)}" for each in result.dropped),
        ]
    click.echo("\n".join(map(printable, lines)))
    warn_of_flaws(result)


def _some(names: Sequence[str]) -> str:
    more = len(names) - _NAMES_SHOWN
    return ", ".join(names[:_NAMES_SHOWN]) + (f", and {more:,} more" if more > 0 else "")

"""The options that describe a panel. Each is named after an argument of `Panel`, but for `--panel`, its format."""

import functools
import re
from collections.abc import Callable
from typing import Any, get_args

import click

from compositor.output.formats import Encoding, PixelFormat
from compositor.output.panel import Panel

_SENDING = ("rotate", "mirror", "align", "max_rects", "only_changed")


def panel_options(command: Callable[..., None]) -> Callable[..., None]:
    """Passes `panel`: a function from a compositor to its `Panel`, or None if no panel was named."""

    @click.option("--panel", metavar="FORMAT", help=f"As a panel of this format: {', '.join(get_args(PixelFormat))}.")
    @click.option("--palette", type=_colors, metavar="C,C,...", help="As a panel of these inks: white,black,red.")
    @click.option("--dither", type=click.Choice(["ordered", "none"]), help="The panel's; ordered unless given.")
    @functools.wraps(command)
    def gather(panel: PixelFormat | None, palette: list[str] | None, **options: Any) -> None:
        values = {name: options.pop(name, None) for name in ("dither", *_SENDING)}
        given = {name: value for name, value in values.items() if value is not None and value is not False}
        if panel is not None or palette is not None:
            Encoding(panel, palette, True)  # so that a mistake is found before a page is captured
            command(panel=functools.partial(Panel, format=panel, palette=palette, **given), **options)
        elif given:
            flag = next(iter(given)).replace("_", "-")
            raise click.UsageError(f"--{flag} is for a panel, so it needs --panel or --palette")
        else:
            command(panel=None, **options)

    return gather


def sending_options(command: Callable[..., None]) -> Callable[..., None]:
    """As `panel_options`, with those that change what is sent and not how it looks."""
    for option in (
        click.option("--only-changed", is_flag=True, help="Send the panel only what converts to other bytes."),
        click.option("--max-rects", type=int, metavar="N", help="Send at most this many patches for a paint."),
        click.option("--align", type=_alignment, metavar="N|NxN", help="Patches' edges are multiples: 8, or 8x1."),
        click.option("--mirror", is_flag=True, help="Flip the picture on the panel from left to right."),
        click.option("--rotate", type=int, metavar="DEGREES", help="Turn it clockwise on the panel: 90, 180 or 270."),
    ):
        command = option(command)
    return panel_options(command)


def _colors(spelled: str) -> list[str]:
    return re.split(r",(?![^(]*\))", spelled)  # but not at the commas of rgb()


def _alignment(spelled: str) -> tuple[int, int]:
    found = re.fullmatch(r"([0-9]{1,9})(?:[xX]([0-9]{1,9}))?", spelled)
    if found is None:
        raise click.BadParameter(f"expected a number, or one across and one down, such as 8x1, not {spelled!r}")
    return int(found[1]), int(found[2] or found[1])

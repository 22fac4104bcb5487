"""The options of every command that opens a web page."""

import functools
import re
from collections.abc import Callable
from typing import Any, TypeAlias

import click
from click.core import ParameterSource

DEFAULT_VIEWPORT = (1280, 800)
PageOptions: TypeAlias = dict[str, Any]  # those arguments of `capture` that were given

_ACTIONS = ("hover", "click", "type", "wait_for")
_SETTINGS = ("viewport", "scale", "scrollbars", "phone", "offline", "sandbox", "timeout")
_ORDER = "compositor.actions"


class PageCommand(click.Command):
    """Click gathers the values of each option, and so loses the order of one action among the others."""

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        _, _, given = self.make_parser(ctx).parse_args(list(args))
        ctx.meta[_ORDER] = [parameter.name for parameter in given if parameter.name in _ACTIONS]
        return super().parse_args(ctx, args)


def is_page(path: str) -> bool:
    return bool(re.fullmatch(r"(?is)(https?|file)://.*|.*\.(html?|xhtml)", path))


def _viewport_size(spelled: str) -> tuple[int, int]:
    found = re.fullmatch(r"([0-9]{1,9})[xX]([0-9]{1,9})", spelled)
    if found is None:
        raise click.BadParameter(f"expected a width and a height, such as 375x667, not {spelled!r}")
    return int(found[1]), int(found[2])


def page_options(command: Callable[..., None]) -> Callable[..., None]:
    """Passes them all as `page`. The command must be a PageCommand."""

    @click.option(
        "--viewport",
        type=_viewport_size,
        metavar="WxH",
        help="In CSS pixels. For a page, {}x{} unless given.".format(*DEFAULT_VIEWPORT),
    )
    @click.option("--scale", type=float, help="Device pixels for each CSS pixel.")
    @click.option("--scrollbars", is_flag=True, help="Give a page classic scrollbars, which take room.")
    @click.option(
        "--phone", is_flag=True, help="Emulate a phone, which honours the viewport tag; 375x667 unless given."
    )
    @click.option("--hover", multiple=True, metavar="SELECTOR", help="Hover over this. Actions are done in order.")
    @click.option("--click", multiple=True, metavar="SELECTOR", help="Click this.")
    @click.option("--type", multiple=True, nargs=2, metavar="SELECTOR TEXT", help="Type in this.")
    @click.option("--wait-for", multiple=True, metavar="SELECTOR", help="Wait until this shows.")
    @click.option("--offline", is_flag=True, help="Block all but files and this machine's servers.")
    @click.option("--no-sandbox", "sandbox", flag_value=False, default=True, help="Start Chromium without its sandbox.")
    @click.option("--timeout", type=float, metavar="SECONDS", help="Give up on a page after this; 60 unless given.")
    @functools.wraps(command)
    def gather(**options: Any) -> None:
        context = click.get_current_context()
        settings = {name: options.pop(name) for name in _SETTINGS}
        page = {n: v for n, v in settings.items() if context.get_parameter_source(n) is not ParameterSource.DEFAULT}
        if "phone" in page:
            page.setdefault("viewport", (375, 667))
        values = {name: iter(options.pop(name)) for name in _ACTIONS}
        if order := context.meta[_ORDER]:
            page["actions"] = [(n, *next(values[n])) if n == "type" else (n, next(values[n])) for n in order]
        command(page=page, **options)

    return gather


def refuse_page_options(page: PageOptions) -> None:
    """For a scene file, which takes only a viewport and a scale."""
    for name, value in page.items():
        if name not in ("viewport", "scale"):
            flag = (
                value[0][0]
                if name == "actions"
                else {"sandbox": "no-sandbox", "duration_ms": "duration"}.get(name, name)
            )
            raise click.UsageError(f"--{flag.replace('_', '-')} is for web pages, and this is a scene file")

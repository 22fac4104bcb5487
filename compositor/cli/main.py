"""The `compositor` command."""

import warnings
from typing import Any

import click

from compositor.cli.demo import demo
from compositor.cli.render import dump, render
from compositor.cli.scroll import scroll
from compositor.cli.simulate import simulate
from compositor.cli.terminal import printable
from compositor.errors import CompositorError


class _Commands(click.Group):
    def invoke(self, ctx: click.Context) -> Any:
        with warnings.catch_warnings():
            warnings.showwarning = lambda message, *_, **__: click.echo(f"Warning: {printable(str(message))}", err=True)
            try:
                return super().invoke(ctx)
            except CompositorError as error:
                raise _BadInput(printable(str(error))) from None
            except MemoryError:
                raise _BadInput("there is not enough memory for this scene") from None


class _BadInput(click.ClickException):
    exit_code = 2  # as for a bad option; 1 is for a check that failed


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(package_name="displaylist-compositor")
def main() -> None:
    """Paint a scene, and find what its repaints cost."""


for command in (demo, dump, render, scroll, simulate):
    main.add_command(command)

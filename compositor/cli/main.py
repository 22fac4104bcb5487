"""The `compositor` command."""

import gc
import warnings
from functools import partial
from importlib import import_module
from typing import Any

import click

from compositor.cli.terminal import print_warning, printable
from compositor.errors import CompositorError, suggestion
from compositor.style.refusals import NEXT_ITEM
from compositor.support.overwrites import protecting_inputs

# A large scene is many objects and no garbage. The library leaves the collector alone, but this process is ours.
_OBJECTS_PER_COLLECTION = 50_000
# Each command, and the module that it is in. A module is imported only when it is needed.
_MODULES = {
    "capture": "capture",
    "demo": "demo",
    "dump": "render",
    "profile": "profile",
    "render": "render",
    "scroll": "scroll",
    "simulate": "simulate",
    "view": "view",
}


class _Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(_MODULES)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in _MODULES:
            ctx.fail(f"No such command {cmd_name!r}{suggestion(cmd_name, _MODULES) or '.'}")
        command: click.Command = getattr(import_module(f"compositor.cli.{_MODULES[cmd_name]}"), cmd_name)
        return command

    def invoke(self, ctx: click.Context) -> Any:
        ctx.call_on_close(partial(gc.set_threshold, *gc.get_threshold()))
        gc.set_threshold(_OBJECTS_PER_COLLECTION)
        with warnings.catch_warnings(), protecting_inputs():
            warnings.showwarning = lambda message, *_, **__: print_warning(str(message))
            try:
                return super().invoke(ctx)
            except CompositorError as error:
                raise _BadInput(NEXT_ITEM.join(map(printable, str(error).split(NEXT_ITEM)))) from None
            except MemoryError:
                raise _BadInput("there is not enough memory for this scene") from None


class _BadInput(click.ClickException):
    exit_code = 2  # as for a bad option; 1 is for a check that failed


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(package_name="displaylist-compositor")
def main() -> None:
    """Paint a scene, and find what its repaints cost."""

"""Calling resvg, in this process or in one of its own.

It ends the process when it cannot have the memory that it asks for, and a small file can ask for any amount. Nor can
it be stopped while it draws.
"""

import json
import signal
import sys
from contextlib import suppress
from functools import cache, partial
from pathlib import Path
from subprocess import PIPE, Popen
from typing import Any

from compositor.errors import AssetError
from compositor.media.images.limits import MAX_SVG_MEMORY, MAX_SVG_SECONDS
from compositor.support.forks import fork_safe_lock, forks_held_off
from compositor.support.stack import NoThreadError, on_new_stack

_FAMILY = "Roboto"
_GENERIC_FAMILIES = ("serif", "sans_serif", "cursive", "fantasy", "monospace")  # serif stands in for any other too
_FONT_STYLES = ("Regular", "Italic", "Light", "LightItalic", "Medium", "MediumItalic", "Bold", "BoldItalic")
_CHILD = """
import json, sys
sys.path, memory, seconds, options = json.loads(sys.stdin.buffer.readline())
import resvg_py
try:
    import resource
    resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    resource.setrlimit(resource.RLIMIT_CPU, (seconds, seconds + 1))
    resource.setrlimit(resource.RLIMIT_AS, (memory, memory))
except (ImportError, OSError, ValueError):
    pass
try:
    sys.stdout.buffer.write(resvg_py.svg_to_bytes(**options))
except BaseException as error:
    sys.exit(str(error))
"""

_starting = fork_safe_lock()  # a fork would inherit the child's ends of the pipes, and keep them open


def render(markup: str, *, background: str | None = None, has_text: bool = False, is_apart: bool = False) -> bytes:
    """As a PNG, which is the same whether or not it is drawn apart."""
    options = {
        "svg_string": markup,
        "background": background,
        "dpi": 96,
        "resources_dir": str(Path(__file__).parent),  # it tries an "#id" that no element has as a file
        "skip_system_fonts": True,
        "font_files": _font_files() if has_text else None,
        **{f"{name}_family": _FAMILY for name in ("font", *_GENERIC_FAMILIES)},
    }
    has_interpreter = bool(sys.executable) and not getattr(sys, "frozen", False)
    return _render_apart(options) if is_apart and has_interpreter else _render_here(options)


def _render_here(options: dict[str, Any]) -> bytes:
    import resvg_py

    draw = partial(resvg_py.svg_to_bytes, **options)
    try:
        with forks_held_off():
            with suppress(NoThreadError):
                return on_new_stack(draw)  # it takes 32 KB of stack for each group that is drawn apart
            return draw()
    except BaseException as error:
        if not isinstance(error, ValueError) and type(error).__name__ != "PanicException":  # which cannot be imported
            raise
        raise AssetError(f"resvg cannot draw it ({error})") from None


def _render_apart(options: dict[str, Any]) -> bytes:
    request = json.dumps([list(map(str, sys.path)), MAX_SVG_MEMORY, MAX_SVG_SECONDS, options]).encode() + b"\n"
    try:
        with _starting:
            child = Popen([sys.executable, "-I", "-S", "-c", _CHILD], stdin=PIPE, stdout=PIPE, stderr=PIPE)
    except OSError as error:
        raise AssetError(f"no process could be started to draw it ({error})") from error
    with child:
        try:
            picture, errors = child.communicate(request)
        finally:
            child.kill()  # if we were interrupted
    if child.returncode == 0:
        return picture
    if b"memory allocation" in errors:
        raise AssetError(f"drawing it takes more than the limit of {MAX_SVG_MEMORY:,} bytes")
    if -child.returncode == getattr(signal, "SIGXCPU", None):
        raise AssetError(f"drawing it takes more than the limit of {MAX_SVG_SECONDS} seconds")
    said = errors.decode(errors="replace").strip().rpartition("\n")[2]
    raise AssetError(f"resvg cannot draw it ({said[:200] or f'status {child.returncode}'})")


@cache
def _font_files() -> list[str]:
    import font_roboto

    return [str(Path(font_roboto.font_directory, f"{_FAMILY}-{style}.ttf")) for style in _FONT_STYLES]

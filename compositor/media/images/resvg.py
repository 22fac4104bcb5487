"""Calling resvg, in this process or in one of its own.

It ends the process when it cannot have the memory that it asks for, and a small file can ask for any amount.
"""

import json
import subprocess
import sys
from functools import cache
from pathlib import Path
from typing import Any

from compositor.errors import AssetError
from compositor.media.images.limits import MAX_SVG_MEMORY

_FAMILY = "Roboto"
_GENERIC_FAMILIES = ("serif", "sans_serif", "cursive", "fantasy", "monospace")  # serif stands in for any other too
_FONT_STYLES = ("Regular", "Italic", "Light", "LightItalic", "Medium", "MediumItalic", "Bold", "BoldItalic")
_CHILD = """
import json, sys
sys.path, memory, options = json.load(sys.stdin.buffer)
import resvg_py
try:
    import resource
    resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    resource.setrlimit(resource.RLIMIT_AS, (memory, memory))
except (ImportError, OSError, ValueError):
    pass
try:
    sys.stdout.buffer.write(resvg_py.svg_to_bytes(**options))
except BaseException as error:
    sys.exit(str(error))
"""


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

    try:
        return resvg_py.svg_to_bytes(**options)
    except BaseException as error:
        if not isinstance(error, ValueError) and type(error).__name__ != "PanicException":  # which cannot be imported
            raise
        raise AssetError(f"resvg cannot draw it ({error})") from None


def _render_apart(options: dict[str, Any]) -> bytes:
    request = json.dumps([list(map(str, sys.path)), MAX_SVG_MEMORY, options]).encode()
    try:
        done = subprocess.run([sys.executable, "-I", "-S", "-c", _CHILD], input=request, capture_output=True)
    except OSError as error:
        raise AssetError(f"no process could be started to draw it ({error})") from error
    if done.returncode == 0:
        return done.stdout
    if b"memory allocation" in done.stderr:
        raise AssetError(f"drawing it takes more than the limit of {MAX_SVG_MEMORY:,} bytes")
    said = done.stderr.decode(errors="replace").strip().rpartition("\n")[2]
    raise AssetError(f"resvg cannot draw it ({said[:200] or f'status {done.returncode}'})")


@cache
def _font_files() -> list[str]:
    import font_roboto

    return [str(Path(font_roboto.font_directory, f"{_FAMILY}-{style}.ttf")) for style in _FONT_STYLES]

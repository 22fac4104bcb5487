"""A profile as one HTML file. Users' text reaches it only as JSON, which the script shows only as text."""

import json
import zlib
from base64 import b64encode
from collections.abc import Sequence
from hashlib import sha256
from pathlib import Path
from string import Template
from typing import Any

from compositor.profiling.film import Delta
from compositor.profiling.heat import HeatMaps

_PAGE = Path(__file__).with_name("page")
_SCRIPTS = ("elements.js", "film.js", "stage.js", "timeline.js", "panels.js", "main.js")


def report_html(profile: dict[str, Any], deltas: Sequence[Delta], heat: HeatMaps, title: str) -> str:
    numbers = {colors: number for number, colors in enumerate(dict.fromkeys(delta.colors for delta in deltas))}
    data = profile | {
        "title": title,
        "deltas": [delta._asdict() | {"colors": numbers[delta.colors]} for delta in deltas],
        "colors": [_base64(colors) for colors in numbers],
        "heat": {name: _base64(zlib.compress(grid.astype("<u4").tobytes())) for name, grid in heat._asdict().items()},
    }
    style, script = _read("report.css"), "\n".join(['"use strict";', *map(_read, _SCRIPTS)])
    return Template(_read("report.html")).substitute(
        policy=f"default-src 'none'; img-src data:; style-src {_hash(style)}; script-src {_hash(script)}",
        style=style,
        script=script,
        data=json.dumps(data, separators=(",", ":")).replace("<", "\\u003c"),  # so that nothing can end its element
    )


def _read(name: str) -> str:
    return (_PAGE / name).read_text("utf-8")


def _base64(data: bytes) -> str:
    return b64encode(data).decode()


def _hash(source: str) -> str:
    return f"'sha256-{_base64(sha256(source.encode()).digest())}'"

"""What the browser proved about a page that scrolls sideways, as a scene remembers it."""

import hashlib
import json
import re
from typing import Any
from urllib.parse import unquote, urlsplit

import attrs

from compositor.errors import SceneError
from compositor.scenefile.keys import entries_at, fields_of, flag_at, string_at, strings_at
from compositor.scenefile.writing import holders
from compositor.style import declarations
from compositor.support import checks
from compositor.support.wording import counted, listed

_LARGEST = 2**31
_PATHS = re.compile(r'url\("[^"]*"\)')


@attrs.frozen
class Fix:
    selector: str
    cause: str
    fix: str  # declarations
    elements: int = 1  # how many the selector selects
    rule: str = ""  # which holds the declaration at fault: its selector, or words such as "style attribute"
    file: str = ""  # a URL
    line: int = 0
    note: str = ""

    @property
    def brief_selector(self) -> str:
        """A list of selectors can run to hundreds."""
        return listed(self.selector.split(", "))

    @property
    def subject(self) -> str:
        return self.brief_selector + (f" ({counted(self.elements, 'element')})" if self.elements > 1 else "")

    @property
    def source(self) -> str:
        path = urlsplit(self.file).path if self.file.startswith(("http", "file")) else self.file[:80]
        return (
            f"{unquote(path.rpartition('/')[2]) or self.file}:{self.line}, in {self.rule}" if self.file else self.rule
        )


@attrs.frozen
class Sideways:
    """A scroller that goes sideways by mistake. Lengths are CSS px."""

    frame: str
    edge: str  # "left" or "right"
    amount: int
    fixes: tuple[Fix, ...] = ()
    remaining: int = 0  # with every fix applied
    unmended: tuple[str, ...] = ()  # selectors of what then sticks out furthest
    is_out_of_time: bool = False
    frames: tuple[str, ...] = ()  # those of the elements that the fixes are for

    @property
    def verdict(self) -> str:
        these = "this fix" if len(self.fixes) == 1 else f"these {len(self.fixes):,} fixes"
        if not self.remaining:
            return f"Proved in the browser: with {these}, it no longer scrolls sideways."
        rest = f"the {self.remaining:,} px that are left with {these}" if self.fixes else "it"
        ending = (
            f"Time ran out before a fix was found for {rest}."
            if self.is_out_of_time
            else f"No fix was found for {rest}."
        )
        return ending + (
            f" What sticks out, and may not be the cause: {listed(self.unmended)}." if self.unmended else ""
        )


def layout_digest(scene: dict[str, Any]) -> str:
    """Of a scene's data. It changes with an edit or a new size, but not when the scene is saved to another folder."""
    held = [
        (
            [data.get(key) for key in ("id", "text", "at", "frame", "remove")],
            _PATHS.sub("", declarations.serialize(declarations.parse(data.get("style") or ""))),
            len(data.get("children", ())),
        )
        for data in holders(scene)
    ]
    sizes = [float(scene[key]) for key in ("width", "height", "scrollbar")]
    return hashlib.blake2b(json.dumps([sizes, held]).encode(), digest_size=8).hexdigest()


def read_sideways(data: object, owner: str) -> Sideways:
    fields = fields_of(data, attrs.fields_dict(Sideways), owner)
    edge = fields.get("edge")
    if edge not in ("left", "right"):
        raise SceneError(f"{owner}: edge must be left or right, not {checks.brief(edge)}")
    is_out_of_time = flag_at(fields, "is_out_of_time", owner)
    return Sideways(
        string_at(fields, "frame", owner),
        edge,
        checks.whole_number(fields.get("amount"), f"{owner}: amount", 0, _LARGEST),
        tuple(_fix(each, name) for name, each in entries_at(fields, "fixes", owner)),
        checks.whole_number(fields.get("remaining", 0), f"{owner}: remaining", 0, _LARGEST),
        strings_at(fields, "unmended", owner),
        is_out_of_time,
        strings_at(fields, "frames", owner),
    )


def _fix(data: object, owner: str) -> Fix:
    fields = fields_of(data, attrs.fields_dict(Fix), owner)
    selector, cause, fix = (string_at(fields, key, owner) for key in ("selector", "cause", "fix"))
    rule, file, note = (string_at(fields, key, owner, "") for key in ("rule", "file", "note"))
    elements = checks.whole_number(fields.get("elements", 1), f"{owner}: elements", 1, _LARGEST)
    line = checks.whole_number(fields.get("line", 0), f"{owner}: line", 0, _LARGEST)
    return Fix(selector, cause, fix, elements, rule, file, line, note)

"""Properties that cannot change a pixel here. Their values are checked and kept, and nothing reads them."""

from typing import Any

from compositor.style.colors import color
from compositor.style.quantities import count, number, percentage
from compositor.style.reader import Mismatch, Parser, Reader, comma_list, either, keywords, space_list, up_to

_EDGES = ("n", "e", "s", "w", "ne", "nw", "se", "sw", "ew", "ns", "nesw", "nwse", "col", "row")
_cursor_keyword = keywords(
    "auto default none context-menu help pointer progress wait cell crosshair text vertical-text alias copy move "
    "no-drop not-allowed grab grabbing -webkit-grab -webkit-grabbing all-scroll zoom-in zoom-out "
    + " ".join(f"{edge}-resize" for edge in _EDGES)
)
_overscroll = keywords("auto contain none")
_gesture = keywords("auto none manipulation pinch-zoom pan-x pan-y pan-left pan-right pan-up pan-down")
_break = keywords("auto avoid always all avoid-page page left right recto verso avoid-column column")


def _cursor(reader: Reader) -> None:
    while reader.next.kind == "url":
        reader.take()
        if reader.optional(number, None) is not None:
            number(reader)
        reader.expect(",")
    _cursor_keyword(reader)


def _property_name(reader: Reader) -> None:
    if reader.next.kind != "word":
        raise Mismatch(reader.next, ["a property"])
    reader.take()


def _prefixed(name: str, prefixes: str) -> str:
    return " ".join((name, *(f"-{prefix}-{name}" for prefix in prefixes.split())))


_PARSERS: dict[str, Parser[Any]] = {
    # The pointer and gestures, which are the program's to handle
    "cursor": _cursor,
    _prefixed("user-select", "webkit moz ms"): keywords("auto text none contain all"),
    _prefixed("touch-action", "ms"): space_list(_gesture, "gestures", 3),
    "-webkit-tap-highlight-color": color,
    "-webkit-touch-callout": keywords("default none"),
    "-webkit-user-drag": keywords("auto none element"),
    "-webkit-overflow-scrolling": keywords("auto touch"),
    "overscroll-behavior": lambda reader: up_to(reader, 2, _overscroll),
    " ".join(f"overscroll-behavior-{axis}" for axis in ("x", "y", "inline", "block")): _overscroll,
    "scroll-behavior": keywords("auto smooth"),
    "overflow-anchor": keywords("auto none"),
    # Hints, and what only a form control, a turn in depth or a phone shows
    "will-change": comma_list(_property_name, "properties"),
    _prefixed("appearance", "webkit moz"): keywords("none auto button textfield menulist-button"),
    "accent-color": either(keywords("auto"), color),
    _prefixed("backface-visibility", "webkit"): keywords("visible hidden"),
    _prefixed("text-size-adjust", "webkit moz ms"): either(keywords("auto none"), percentage),
    "forced-color-adjust": keywords("auto none preserve-parent-color"),
    # Print
    _prefixed("print-color-adjust", "webkit"): keywords("economy exact"),
    " ".join(f"{page}break-{where}" for page in ("", "page-") for where in ("before", "after", "inside")): _break,
    "orphans widows": count,
    # Only the values that say what happens anyway
    "-webkit-box-orient": keywords("vertical"),
    "-moz-osx-font-smoothing": keywords("auto grayscale"),
}
INERT = {name: parser for names, parser in _PARSERS.items() for name in names.split()}

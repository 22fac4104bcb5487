"""Which properties a span takes."""

from collections.abc import Iterator

from compositor.errors import StyleError
from compositor.style.declarations import Declaration, Declarations, faults_in, parse

MAX_CHARACTERS = 100_000
_PREFIXES = ("font", "text-decoration", "--")
_OTHERS = frozenset((
    "-webkit-font-smoothing", "-webkit-text-fill-color", "background", "background-color", "color", "letter-spacing",
    "line-height", "text-rendering", "text-shadow", "text-transform", "text-underline-offset", "word-break",
    "word-spacing",
))  # fmt: skip
_OF_THE_PARAGRAPH = ("direction", "line-clamp", "overflow-wrap", "text-align", "text-overflow", "white-space")


def parse_span_style(css: str) -> Declarations:
    if len(css) > MAX_CHARACTERS:
        raise StyleError(f"the style has {len(css):,} characters, and a span's limit is {MAX_CHARACTERS:,}")
    declared = parse(css)
    if refusals := dict.fromkeys(filter(None, map(_refusal, declared))):
        raise StyleError("; ".join(refusals))
    return declared


def faults_in_span(css: str) -> Iterator[str]:
    try:
        yield from filter(None, map(_refusal, parse(css)))
    except StyleError:
        yield from faults_in(css)


def _refusal(declaration: Declaration) -> str | None:
    name, longhands = declaration.name, declaration.sets.longhands
    if name == "background" and any(image in declaration.text for image in ("url(", "gradient(")):
        return "a span's background can only be a colour"
    if name in _OTHERS or name.startswith(_PREFIXES) or not longhands:
        return None
    if longhands[0].name in _OF_THE_PARAGRAPH:
        return f"{name!r} applies to a whole paragraph, so it belongs on the frame"
    return f"a span takes text properties and a background colour, and not {name!r}"

"""Windows paths, whose backslashes CSS would read as escapes."""

import re

BITMAP_FONT_SUFFIXES = (".bdf", ".bdf.gz", ".pcf", ".pcf.gz", ".otb")
FONT_SUFFIXES = (".ttf", ".otf", ".ttc", ".woff", ".woff2", *BITMAP_FONT_SUFFIXES)

_STRING = r""" "(?:[^"\\]|\\.)*+"? | '(?:[^'\\]|\\.)*+'? """
_SPANS = rf"""(?isx)
    /\*.*?(?:\*/|\Z) | \\.
    | (?P<url> url\( \s*+ (?: {_STRING} | (?:[^)\\]|\\.)*+ ) )
    | (?P<string> {_STRING} )
"""
_NEEDED_ESCAPE = r"""\\(?:[\\\s"'()]|[0-9a-fA-F]{1,6}\s)"""


def with_forward_slashes(css: str) -> str:
    """One backslash that escapes nothing worth escaping marks all those in its path as separators."""
    return re.sub(_SPANS, _mend_span, css) if "\\" in css else css


def _mend_span(span: re.Match[str]) -> str:
    text = span[0]
    if re.match(r"""(?i)url\(\s*["']?data:""", text):
        return text
    is_path = span["url"] or (span["string"] and text[:-1].lower().endswith(FONT_SUFFIXES))
    return text.replace("\\", "/") if is_path and "\\" in re.sub(_NEEDED_ESCAPE, "", text) else text

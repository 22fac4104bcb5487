"""Unicode's graphemes, words, line breaks, scripts and bidi levels. ICU is imported only for text that needs it.

Indexes count code points, as Python does; ICU's count UTF-16 units.
"""

import re
import threading
import unicodedata
from collections.abc import Sequence
from itertools import accumulate, pairwise
from typing import Any

import numpy as np

LATIN = "Latn"
INVISIBLE = re.compile(
    "[\xad\u034f\u061c\u17b4\u17b5\u180b-\u180f\u200b-\u200f\u202a-\u202e\u2060-\u206f\ufe00-\ufe0f\ufeff"
    "\U000e0000-\U000e0fff]"
)
_CONTROLS = re.compile("[\x00-\x1f\x7f-\x9f\u2028\u2029]")
_SURROGATES = re.compile("[\ud800-\udfff]")
_SIMPLE_LATIN = re.compile("[\x20-\x7e\xa0-\u02af\u2010-\u2027]*")
_PLAINLY_UNBREAKABLE = re.compile(r"""[(\["']*+[0-9A-Za-z\xc0-\u024f'"#&*<=>@^_`~]*+[)\]"'!?.,:;]*+""")
_RIGHT_TO_LEFT = re.compile(
    "[\u0590-\u08ff\u200f\u202b\u202e\u2067\ufb1d-\ufdff\ufe70-\ufefc\U00010800-\U00010fff\U0001e800-\U0001efff]"
)
_LONGEST_GRAPHEME = 64
_LONGEST_WORD = 256
_SHARED_SCRIPTS = ("Zyyy", "Zinh", "Zzzz")

_iterators = threading.local()  # they hold their text, and take long to make


def printable(word: str) -> str:
    """The word at its own length, with controls as zero-width spaces and surrogates as U+FFFD."""
    return word if word.isprintable() else _SURROGATES.sub("\ufffd", _CONTROLS.sub("\u200b", word))


def grapheme_boundaries(word: str) -> Sequence[int]:
    """From 0 to the word's length, both included."""
    if _SIMPLE_LATIN.fullmatch(word):
        return range(len(word) + 1)
    return [0, *_boundaries("createCharacterInstance", word)]


def grapheme_step(text: str, index: int, direction: int) -> int:
    """The next boundary before (-1) or after (1) an index, or the index itself at that end of the text."""
    start = max(0, index - _LONGEST_GRAPHEME)
    stops = [
        start + stop for stop in grapheme_boundaries(_SURROGATES.sub("\ufffd", text[start : index + _LONGEST_GRAPHEME]))
    ]
    return min(
        (stop for stop in stops if (stop - index) * direction > 0), key=lambda stop: abs(stop - index), default=index
    )


def word_step(text: str, index: int, direction: int) -> int:
    """The start of the word before an index (-1) or the end of the one after it (1), or else that end of the text."""
    while 0 <= index + direction <= len(text):
        start = max(0, index - _LONGEST_WORD)
        near = _SURROGATES.sub("\ufffd", text[start : index + _LONGEST_WORD])
        parts = list(pairwise([0, *_boundaries("createWordInstance", near)]))
        for first, last in parts[::direction]:
            stop = start + (last if direction > 0 else first)
            if (stop - index) * direction > 0 and any(map(_is_wordlike, near[first:last])):
                return stop
        index = start + len(near) if direction > 0 else start
    return index


def _is_wordlike(char: str) -> bool:
    return char.isalnum() or unicodedata.category(char) == "So"


def line_breaks(word: str, word_breaks: Sequence[str] = ()) -> list[int]:
    """Where a line may break inside a word that has no spaces. `word_breaks` is each character's `word-break`."""
    if "break-all" in word_breaks or "keep-all" in word_breaks:
        word = "".join(map(_breaking_as, word, word_breaks))
    return [] if _PLAINLY_UNBREAKABLE.fullmatch(word) else _boundaries("createLineInstance", word)[:-1]


def _breaking_as(char: str, word_break: str) -> str:
    """CSS has letters and digits break as ideographs do, or as Latin letters do."""
    if word_break == "break-all" and (char.isalnum() or char in "#&*<=>@^_`~"):
        return "\u4e00"
    return "a" if word_break == "keep-all" and char.isalpha() and not "\u0e00" <= char < "\u1100" else char


def _boundaries(factory: str, word: str) -> list[int]:
    import icu

    iterator: Any = getattr(_iterators, factory, None)
    if iterator is None:
        iterator = getattr(icu.BreakIterator, factory)(icu.Locale.getRoot())
        setattr(_iterators, factory, iterator)
    utf16 = icu.UnicodeString(word)
    iterator.setText(utf16)
    if len(utf16) == len(word):
        return list(iterator)
    offsets = accumulate((2 if char > "\uffff" else 1 for char in word), initial=0)
    index_of = {offset: index for index, offset in enumerate(offsets)}
    return [index_of[offset] for offset in iterator]


def scripts(word: str) -> list[str]:
    """An ISO 15924 tag for each character. Digits, marks and punctuation take a neighbour's."""
    if _SIMPLE_LATIN.fullmatch(word):
        return [LATIN] * len(word)
    import icu

    own = {char: icu.Script.getScript(ord(char)).getShortName() for char in dict.fromkeys(word)}
    current = next((tag for tag in own.values() if tag not in _SHARED_SCRIPTS), LATIN)
    return [current := current if own[char] in _SHARED_SCRIPTS else own[char] for char in word]


def wants_emoji(grapheme: str) -> bool:
    if "\ufe0f" in grapheme:
        return True
    if grapheme[0] < "\u231a" or "\ufe0e" in grapheme:
        return False
    import icu

    # Skin tones have the property too, and make an emoji of the character before them.
    return any(icu.Char.hasBinaryProperty(ord(char), icu.UProperty.EMOJI_PRESENTATION) for char in grapheme[:2])


def bidi_levels(paragraph: str, rtl: bool) -> bytes:
    """A level for each character, odd where it runs right to left. Empty when none does."""
    if not paragraph or (not rtl and (paragraph.isascii() or not _RIGHT_TO_LEFT.search(paragraph))):
        return b""
    import icu

    text = _SURROGATES.sub("\ufffd", paragraph).replace("\n", " ").replace("\r", " ")
    utf16 = icu.UnicodeString(text)
    bidi = icu.Bidi()
    bidi.setPara(utf16, int(rtl))
    levels = bytes(bidi.getLevels())
    if len(levels) == len(text):
        return levels
    code_units = np.frombuffer(text.encode("utf-16-le"), "<u2")
    opens_char = (code_units & 0xFC00) != 0xDC00
    return np.frombuffer(levels, np.uint8).compress(opens_char).tobytes()


def visual_order(levels: bytes) -> list[int]:
    """The indexes of one line's characters, from left to right."""
    order = list(range(len(levels)))
    for level in range(max(levels, default=0), 0, -1):
        for run in re.finditer(b"[\\x%02x-\\xff]+" % level, levels):
            order[run.start() : run.end()] = reversed(order[run.start() : run.end()])
    return order

"""`text-transform`, for no language in particular."""

import re
from collections.abc import Sequence

# An apostrophe, a full stop or a combining mark within a word does not end it.
_WORD = re.compile(r"\w(?:[\w\u0300-\u036f\xad]|['\u2019.:](?=\w))*")


def recased(word: str, transforms: Sequence[str]) -> list[str]:
    """What is shown for each character, which may be several: "SS" for a sharp s. Each has its own transform."""
    initials = {found.start() for found in _WORD.finditer(word)} if "capitalize" in transforms else ()
    shown = []
    for index, (char, transform) in enumerate(zip(word, transforms, strict=True)):
        if transform == "uppercase":
            char = char.upper()
        elif transform == "lowercase":  # a sigma has another form at the end of a word
            is_final = (
                char == "\u03a3" and word[index - 1 : index].isalpha() and not word[index + 1 : index + 2].isalpha()
            )
            char = "\u03c2" if is_final else char.lower()
        elif transform == "capitalize" and index in initials:
            char = char.title()
        shown.append(char)
    return shown


def recased_ascii(text: str, transform: str) -> str:
    if transform == "capitalize":
        return _WORD.sub(lambda word: word[0][0].upper() + word[0][1:], text)
    return text.upper() if transform == "uppercase" else text.lower()

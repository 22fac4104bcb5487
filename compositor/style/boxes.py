"""The values of the sizing and alignment properties, and their parsers."""

from typing import Literal, TypeAlias

import attrs

from compositor.geometry.units import Length, float32
from compositor.style.quantities import factor, non_negative_length_percentage
from compositor.style.reader import Parser, Reader, any_order, either, keywords
from compositor.style.specified import Specified

ContentSize: TypeAlias = Literal["min-content", "max-content", "fit-content"]
Size: TypeAlias = Length | ContentSize | None
# A keyword, maybe after "safe " or "unsafe ". The baselines are "baseline" and "last baseline".
Alignment: TypeAlias = str


@attrs.frozen
class AspectRatio:
    ratio: float = attrs.field(converter=float32)  # of width to height, and never 0
    auto: bool = False  # it is of the content box whatever the box-sizing, and an image keeps its own


def _size(meanings: dict[str, Specified]) -> Parser[Specified]:
    both = either(non_negative_length_percentage, keywords("min-content max-content fit-content", meanings))
    return lambda reader: (
        non_negative_length_percentage if reader.next.kind == "number" and reader.next.name else both
    )(reader)


size = _size({"auto": None})
maximum = _size({"none": None})
flex_basis = _size({"auto": None, "content": "content"})


def _ratio(reader: Reader) -> float:
    width = factor(reader)
    height = factor(reader) if reader.skip("/") else 1.0
    return height and float32(width / height)


_auto = keywords("auto")


def aspect_ratio(reader: Reader) -> AspectRatio | None:
    """A ratio with a zero in it acts as `auto`."""
    found = any_order(reader, auto=_auto, ratio=_ratio)
    return AspectRatio(found["ratio"], "auto" in found) if found.get("ratio") else None


def _alignment(positions: str, others: str) -> Parser[Specified]:
    """Only `positions` may follow `safe` or `unsafe`."""
    position = keywords(positions)
    first_word = keywords(f"{others} {positions} safe unsafe")

    def parse(reader: Reader) -> Specified:
        word = first_word(reader)
        if word in ("safe", "unsafe"):
            return f"{word} {position(reader)}"
        if word in ("first", "last"):
            reader.expect("baseline")
            return "baseline" if word == "first" else "last baseline"
        return None if word == "auto" else word

    return parse


_POSITIONS = "flex-start flex-end start end center"
_SPACINGS = "normal stretch space-between space-around space-evenly"
_BASELINES = "baseline first last"
justify_content = _alignment(f"{_POSITIONS} left right", _SPACINGS)
align_content = _alignment(_POSITIONS, f"{_SPACINGS} {_BASELINES}")
align_items = _alignment(f"{_POSITIONS} self-start self-end", f"normal stretch {_BASELINES}")
align_self = _alignment(f"{_POSITIONS} self-start self-end", f"auto normal stretch {_BASELINES}")
_justify_items = _alignment(f"{_POSITIONS} self-start self-end left right", f"normal stretch {_BASELINES}")


def place_content(reader: Reader) -> tuple[Specified, ...]:
    across = align_content(reader)
    return across, reader.optional(justify_content, "start" if across.endswith("baseline") else across)


def place_items(reader: Reader) -> tuple[Specified, ...]:
    """Its second value is `justify-items`, which a flex container ignores."""
    across = align_items(reader)
    reader.optional(_justify_items, None)
    return (across,)

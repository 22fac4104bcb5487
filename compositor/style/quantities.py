"""Parsers of lengths, angles, times and numbers. A literal out of range is refused; `calc()` is clamped, as in CSS."""

from compositor.errors import StyleError
from compositor.geometry.units import nearest
from compositor.style.calc import FUNCTIONS, Terms, amount_of, evaluate, units_of
from compositor.style.reader import Mismatch, Parser, Reader, either, keywords
from compositor.style.specified import Specified, SpecifiedComparison, SpecifiedLength
from compositor.style.tokens import LARGEST, Token, bounded, quoted, serialize_tokens

INT32_MAX = (1 << 31) - 1


def _refuse_negative(token: Token) -> None:
    if token.number < 0:
        raise StyleError(f"{quoted(serialize_tokens([token]))} must not be negative")


def _specified_length(terms: Terms, signed: bool = True) -> SpecifiedLength:
    comparisons = tuple(
        SpecifiedComparison(amount, term.function, tuple(map(_specified_length, term.operands)))
        for term, amount in terms.items()
        if not isinstance(term, str)
    )
    percent = terms.get("%", 0.0) if "%" in units_of(terms) else None
    return SpecifiedLength(
        terms.get("px", 0.0), terms.get("em", 0.0), terms.get("rem", 0.0), percent, signed, comparisons
    )


def _lengths(*, percentages: bool, signed: bool) -> Parser[SpecifiedLength]:
    units = {"px", "em", "rem", "%"} if percentages else {"px", "em", "rem"}
    expected = ["a length", "a percentage"] if percentages else ["a length"]

    def parse(reader: Reader) -> SpecifiedLength:
        token = reader.next
        if token.kind == "number" and (token.name == "px" or not (token.name or token.number)):
            specified = SpecifiedLength(token.number)
        elif token.kind == "number" and not token.name:
            raise Mismatch(token, [f"a length with a unit (such as {token.number:g}px)"])
        else:
            terms = evaluate(token)
            if terms is None or not units.issuperset(units_of(terms)):
                raise Mismatch(token, expected, FUNCTIONS)
            specified = _specified_length(terms, signed)
        if not signed:
            _refuse_negative(token)
        reader.take()
        return specified

    return parse


length = _lengths(percentages=False, signed=True)
non_negative_length = _lengths(percentages=False, signed=False)
length_percentage = _lengths(percentages=True, signed=True)
non_negative_length_percentage = _lengths(percentages=True, signed=False)


def or_word(parser: Parser[SpecifiedLength], word: str, meaning: Specified = None) -> Parser[Specified]:
    both = either(parser, keywords(meanings={word: meaning}))
    return lambda reader: parser(reader) if reader.next.name == "px" and reader.next.kind == "number" else both(reader)


def refuse_above(specified: SpecifiedLength, limit_px: int, noun: str) -> SpecifiedLength:
    """Only a length that is relative to nothing can be judged here; the caller clamps the rest."""
    if specified.px > limit_px and not (specified.em or specified.rem or specified.percent or specified.comparisons):
        raise StyleError(f"{noun} can be at most {limit_px}px, not {specified.px:g}px")
    return specified


def _amount(reader: Reader, scales: dict[str, float], expected: str) -> float:
    terms = evaluate(reader.next)
    if terms is None or not units_of(terms) <= scales.keys():
        raise Mismatch(reader.next, [expected], FUNCTIONS)
    reader.take()
    return amount_of(terms, scales)


def number(reader: Reader) -> float:
    return _amount(reader, {"": 1}, "a number")


def number_percentage(reader: Reader) -> float:
    return _amount(reader, {"": 1, "%": 100}, "a number or a percentage")


def percentage(reader: Reader) -> float:
    return _amount(reader, {"%": 100}, "a percentage")


def time(reader: Reader) -> float:
    """In ms, to the nanosecond, so that 1.1s is exactly 1100."""
    return round(bounded(_amount(reader, {"ms": 1}, "a time (such as 300ms)")), 6)


def duration(reader: Reader) -> float:
    token = reader.next
    value = time(reader)
    _refuse_negative(token)
    return max(0.0, value)


def angle(reader: Reader) -> float:
    """In degrees. Zero needs no unit."""
    is_zero = reader.next.kind == "number" and not reader.next.name and not reader.next.number
    return number(reader) if is_zero else _amount(reader, {"deg": 1}, "an angle (such as 45deg)")


def factor(reader: Reader) -> float:
    token = reader.next
    value = number(reader)
    _refuse_negative(token)
    return max(0.0, min(LARGEST, value))


def factor_percentage(reader: Reader) -> float:
    _refuse_negative(reader.next)
    return max(0.0, number_percentage(reader))


def turns(reader: Reader) -> float:
    """An angle, or a percentage of a whole turn."""
    return percentage(reader) if "%" in units_of(evaluate(reader.next) or {}) else angle(reader) / 360


def unit_interval(reader: Reader) -> float:
    return max(0.0, min(1.0, number_percentage(reader)))


def integer(reader: Reader) -> int:
    if not reader.next.number.is_integer():
        raise Mismatch(reader.next, ["a whole number"])
    return max(-INT32_MAX - 1, min(INT32_MAX, nearest(_amount(reader, {"": 1}, "a whole number"))))


def count(reader: Reader) -> int:
    token = reader.next
    value = integer(reader)
    if value < 1 and token.kind == "number":
        raise StyleError(f"{quoted(serialize_tokens([token]))} must be 1 or more")
    return max(1, value)

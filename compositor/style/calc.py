"""Numbers with units, and the arithmetic of `calc()`."""

import math
from typing import TypeAlias

from compositor.errors import StyleError, suggestion
from compositor.style.reader import Mismatch, Reader, read_all
from compositor.style.tokens import LARGEST, Token, bounded, quoted

Terms: TypeAlias = dict[str, float]  # the amount of each base unit; that of a plain number is ""

_UNITS = {
    "": ("", 1.0),
    "%": ("%", 1.0),
    "px": ("px", 1.0),
    "em": ("em", 1.0),
    "rem": ("rem", 1.0),
    "pt": ("px", 96 / 72),
    "pc": ("px", 16.0),
    "in": ("px", 96.0),
    "cm": ("px", 96 / 2.54),
    "mm": ("px", 96 / 25.4),
    "q": ("px", 96 / 101.6),
    "deg": ("deg", 1.0),
    "grad": ("deg", 0.9),
    "rad": ("deg", 180 / math.pi),
    "turn": ("deg", 360.0),
    "ms": ("ms", 1.0),
    "s": ("ms", 1000.0),
}
_UNSUPPORTED_UNITS = {"ex", "ch", "cap", "ic", "lh", "rlh", "rex", "rch", "fr"} | {
    prefix + axis for prefix in ("v", "sv", "lv", "dv", "cq") for axis in ("w", "h", "i", "b", "min", "max")
}
_CONSTANTS = {"pi": math.pi, "e": math.e, "infinity": LARGEST, "-infinity": -LARGEST}


def evaluate(token: Token) -> Terms | None:
    """None for a token that is neither a number nor `calc()`."""
    if token.kind == "number":
        if token.name in _UNSUPPORTED_UNITS:
            raise StyleError(f"the unit {token.name!r} is not supported")
        if token.name not in _UNITS:
            raise StyleError(f"unknown unit {quoted(token.name)}{_unit_suggestion(token.name)}")
        unit, factor = _UNITS[token.name]
        return {unit: token.number * factor}
    if token.kind == "function" and token.name == "calc":
        try:
            return read_all(token.arguments, _sum)
        except (Mismatch, StyleError) as error:
            raise StyleError(f"in calc(): {error}") from None
    return None


def _unit_suggestion(unit: str) -> str:
    # Units are too short for a likeness score to see a swap or a missing letter.
    alike = (known for known in _UNITS if known and (sorted(known) == sorted(unit) or known[:-1] == unit))
    return suggestion(next(alike, "px" if unit.startswith("pixel") else unit), _UNITS)


def _sum(reader: Reader) -> Terms:
    total = _product(reader)
    while not reader.at_end:
        if reader.skip("+"):
            sign = 1
        elif reader.skip("-"):
            sign = -1
        else:
            raise Mismatch(reader.next, ["an operator (+ and - need a space on each side)"])
        terms = _product(reader)
        if any((unit in terms) != (unit in total) for unit in ("", "deg", "ms")):
            raise StyleError("numbers, lengths, angles and times cannot be added to each other")
        for unit, amount in terms.items():
            total[unit] = bounded(total.get(unit, 0.0) + sign * amount)
    return total


def _product(reader: Reader) -> Terms:
    terms = _operand(reader)
    while True:
        if reader.skip("*"):
            factor = _operand(reader)
            if "" not in factor:
                terms, factor = factor, terms
            if "" not in factor:
                raise StyleError("one side of * must be a plain number")
            terms = {unit: bounded(amount * factor[""]) for unit, amount in terms.items()}
        elif reader.skip("/"):
            divisor = _operand(reader).get("")
            if divisor is None:
                raise StyleError("the right side of / must be a plain number")
            terms = {unit: bounded(amount / (divisor or math.ulp(0))) for unit, amount in terms.items()}
        else:
            return terms


def _operand(reader: Reader) -> Terms:
    token = reader.next
    if token.kind == "function" and token.name in ("", "calc"):
        return read_all(reader.take().arguments, _sum)
    terms = {"": _CONSTANTS[token.name]} if token.kind == "word" and token.name in _CONSTANTS else evaluate(token)
    if terms is None:
        raise Mismatch(token, ["a number", "a length"])
    reader.take()
    return terms

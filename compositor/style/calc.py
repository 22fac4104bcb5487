"""Numbers with units, and the arithmetic of `calc()`, `min()`, `max()` and `clamp()`."""

import math
from collections.abc import Mapping
from typing import TypeAlias, cast

import attrs

from compositor.errors import StyleError, suggestion
from compositor.geometry.units import ComparisonFunction, compare
from compositor.style.reader import MAX_ITEMS, Mismatch, Reader, comma_list, read_all, within_limit
from compositor.style.scope import VIEWPORT_UNITS
from compositor.style.tokens import LARGEST, Token, bounded, quoted

# The amount of each base unit, and of each comparison of lengths or the like. The unit of a plain number is "".
Terms: TypeAlias = dict["str | ComparisonTerm", float]

FUNCTIONS = ("calc", "min", "max", "clamp")
MAX_COMPARISON_DEPTH = 8
COMPARISONS_IN_A_SUM = "of min(), max() and clamp() in one sum"


@attrs.frozen(eq=False)
class ComparisonTerm:
    """A `min()`, `max()` or `clamp()`. One between plain numbers is decided at once, and so is never one of these."""

    function: ComparisonFunction
    operands: tuple[Terms, ...]
    units: frozenset[str]
    depth: int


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
    **dict.fromkeys(VIEWPORT_UNITS, ("px", 1.0)),  # substitution scales the number
    "deg": ("deg", 1.0),
    "grad": ("deg", 0.9),
    "rad": ("deg", 180 / math.pi),
    "turn": ("deg", 360.0),
    "ms": ("ms", 1.0),
    "s": ("ms", 1000.0),
}
_UNSUPPORTED_UNITS = {"ex", "ch", "cap", "ic", "lh", "rlh", "rex", "rch", "fr"} | {
    f"cq{axis}" for axis in ("w", "h", "i", "b", "min", "max")
}
_CONSTANTS = {"pi": math.pi, "e": math.e, "infinity": LARGEST, "-infinity": -LARGEST}


def units_of(terms: Terms) -> set[str]:
    return {unit for term in terms for unit in ((term,) if isinstance(term, str) else term.units)}


def amount_of(terms: Terms, scales: Mapping[str, float]) -> float:
    """`scales` says how much of each unit makes one."""
    return sum(
        amount / scales[term]
        if isinstance(term, str)
        else bounded(amount * compare(term.function, [amount_of(operand, scales) for operand in term.operands]))
        for term, amount in terms.items()
    )


def evaluate(token: Token) -> Terms | None:
    """None for a token that is neither a number nor one of these functions."""
    if token.kind == "number":
        if token.name in _UNSUPPORTED_UNITS:
            raise StyleError(f"the unit {token.name!r} is not supported")
        if token.name not in _UNITS:
            raise StyleError(f"unknown unit {quoted(token.name)}{_unit_suggestion(token.name)}")
        unit, factor = _UNITS[token.name]
        return {unit: token.number * factor}
    if token.kind == "function" and token.name in FUNCTIONS:
        try:
            return _call(token)
        except (Mismatch, StyleError) as error:
            raise StyleError(f"in {token.name}(): {error}") from None
    return None


def _call(call: Token) -> Terms:
    if call.name in ("", "calc"):
        return read_all(call.arguments, _sum)
    if call.name != "clamp":
        return _comparison(cast(ComparisonFunction, call.name), read_all(call.arguments, _operands))
    given = read_all(call.arguments, _clamp_operands)
    if len(given) != 3 or given[1] is None:
        raise StyleError("expected a least value, a preferred one and a greatest")
    least, preferred, most = given
    function: ComparisonFunction = "min" if least is None else "max" if most is None else "clamp"
    return _comparison(function, tuple(each for each in (least, preferred, most) if each is not None))


def _comparison(function: ComparisonFunction, operands: tuple[Terms, ...]) -> Terms:
    if len(set(map(_kind_of, operands))) > 1:
        raise StyleError("numbers, lengths, angles and times cannot be compared with each other; a 0 needs its unit")
    if "" in operands[0]:
        return {"": compare(function, [operand[""] for operand in operands])}
    depth = 1 + max((term.depth for each in operands for term in each if isinstance(term, ComparisonTerm)), default=0)
    if depth > MAX_COMPARISON_DEPTH:
        raise StyleError(f"min(), max() and clamp() nest more than {MAX_COMPARISON_DEPTH} deep")
    return {ComparisonTerm(function, operands, frozenset().union(*map(units_of, operands)), depth): 1.0}


def _kind_of(terms: Terms) -> str:
    first = next(iter(terms))
    unit = first if isinstance(first, str) else next(iter(first.units))
    return unit if unit in ("", "deg", "ms") else "px"


def _unit_suggestion(unit: str) -> str:
    # Units are too short for a likeness score to see a swap or a missing letter.
    alike = (known for known in _UNITS if known and (sorted(known) == sorted(unit) or known[:-1] == unit))
    return suggestion(next(alike, "px" if unit.startswith("pixel") else unit), _UNITS)


def _sum(reader: Reader) -> Terms:
    total = _product(reader)
    while not reader.at_end and reader.next.name != ",":
        if reader.skip("+"):
            sign = 1
        elif reader.skip("-"):
            sign = -1
        else:
            raise Mismatch(reader.next, ["an operator (+ and - need a space on each side)"])
        terms = _product(reader)
        if _kind_of(terms) != _kind_of(total):
            raise StyleError("numbers, lengths, angles and times cannot be added to each other")
        for unit, amount in terms.items():
            total[unit] = bounded(total.get(unit, 0.0) + sign * amount)
    if len(total) > MAX_ITEMS:
        within_limit([term for term in total if not isinstance(term, str)], COMPARISONS_IN_A_SUM)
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
    if token.kind == "function" and token.name in ("", *FUNCTIONS):
        return _call(reader.take())
    terms: Terms | None = (
        {"": _CONSTANTS[token.name]} if token.kind == "word" and token.name in _CONSTANTS else evaluate(token)
    )
    if terms is None:
        raise Mismatch(token, ["a number", "a length"])
    reader.take()
    return terms


_operands = comma_list(_sum, "values")
_clamp_operands = comma_list(lambda reader: None if reader.skip("none") else _sum(reader), "values")

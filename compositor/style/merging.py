"""Editing a list of declarations: adding some, and taking a property out."""

from collections.abc import Iterable
from functools import lru_cache

from compositor.style.declarations import Declaration, Declarations, from_keyword, keyword_property
from compositor.style.logical import physical_name
from compositor.style.longhands import LONGHANDS
from compositor.style.properties import PROPERTIES, Property
from compositor.style.scope import VIEWPORT
from compositor.style.tokens import statements


@lru_cache(maxsize=64)  # many frames of one style are often given the same declarations
def merge(old: Declarations, new: Declarations) -> Declarations:
    """Later wins. What is wholly overridden is dropped, so no more is kept than there are names."""
    return _not_overridden(old + new, 0, ())


def _not_overridden(declarations: Declarations, overridden: int, names: tuple[str, ...]) -> Declarations:
    """`overridden` is a mask of longhands, and `names` are properties that have none."""
    kept, seen = [], {*names}
    for declaration in reversed(declarations):
        widened = overridden | declaration.sets.mask
        if widened != overridden:
            overridden = widened
            kept.append(declaration)
        elif not declaration.sets.mask and declaration.name not in seen:
            seen.add(declaration.name)
            kept.append(declaration)
    kept.reverse()
    return tuple(kept)


def without(old: Declarations, name: str) -> Declarations:
    """As if the property had never been declared."""
    sets = keyword_property(name)
    kept = _not_overridden(old, sets.mask, (sets.name,))
    if _has_twins(kept, sets):
        return tuple(each for declaration in kept for each in _less(declaration, sets))
    # A wider shorthand has to stay for its other longhands, so its share of this property is set back after it.
    return kept + _defaults(name for name in sets.covers if any(name in each.sets.covers for each in kept))


def _has_twins(declarations: Declarations, sets: Property) -> bool:
    """Whether any of them can set a side that this property does, by its other name: the logical or the physical."""
    sides = {*sets.longhands, *sets.facing(rtl=True).longhands}
    return any(
        name not in sets.covers and LONGHANDS[physical_name(name, rtl)] in sides
        for each in declarations
        for name in each.sets.covers
        for rtl in (False, True)
    )


def _less(declaration: Declaration, sets: Property) -> Declarations:
    """A shorthand is taken apart if it can be, since setting its share back would hide an earlier twin."""
    own = declaration.sets
    if not own.mask & sets.mask:
        return (declaration,)
    has_variables = declaration.references - {VIEWPORT}  # which may each stand for several values
    sources = None if has_variables else own.sources(statements(declaration.text)[0][2:])
    if sources is None:
        return declaration, *_defaults(name for name in own.covers if name in sets.covers)
    return tuple(from_keyword(name, source) for name, source in sources.items() if name not in sets.covers)


def _defaults(names: Iterable[str]) -> Declarations:
    return tuple(from_keyword(name, PROPERTIES[name].longhands[0].default) for name in names)

"""The logical properties, which name a side by the flow of text. Lines are always horizontal here."""

from compositor.style.shorthands import LINE_ASPECTS, Shorthand, line, pair, unordered

_ENDS = ("start", "end")
_AXES = {"inline": ("left", "right"), "block": ("top", "bottom")}
_SIDES = {f"{axis}-{end}": side for axis, sides in _AXES.items() for end, side in zip(_ENDS, sides, strict=True)}
_SIDED = {  # the pattern of the logical names, and that of the physical ones
    "inset-{}": "{}",
    **{each: each for each in ("margin-{}", "padding-{}", *(f"border-{{}}-{aspect}" for aspect in LINE_ASPECTS))},
}

# Each logical longhand, and the physical one that it sets in left-to-right text.
PHYSICAL = {
    **{
        logical.format(flow): physical.format(side)
        for logical, physical in _SIDED.items()
        for flow, side in _SIDES.items()
    },
    **{f"{limit}inline-size": f"{limit}width" for limit in ("", "min-", "max-")},
    **{f"{limit}block-size": f"{limit}height" for limit in ("", "min-", "max-")},
    **{
        f"border-{block}-{inline}-radius": f"border-{_SIDES[f'block-{block}']}-{_SIDES[f'inline-{inline}']}-radius"
        for block in _ENDS
        for inline in _ENDS
    },
}


def physical_name(name: str, rtl: bool) -> str:
    """Of any longhand."""
    if name not in PHYSICAL:
        return name
    opposite = {"left": "right", "right": "left"} if rtl else {}
    return "-".join(opposite.get(word, word) for word in PHYSICAL[name].split("-"))


def _lines(*flows: str) -> Shorthand:
    _, one_side = line("border-top")
    names = [f"border-{flow}-{aspect}" for flow in flows for aspect in LINE_ASPECTS]
    return names, lambda reader: one_side(reader) * len(flows)


def _both_ends(pattern: str, axis: str) -> Shorthand:
    names = [pattern.format(f"{axis}-{end}") for end in _ENDS]
    return names, pair(*(PHYSICAL[name] for name in names))[1]


LOGICAL: dict[str, Shorthand] = {
    **{name: ([name], unordered([physical])[1]) for name, physical in PHYSICAL.items()},
    **{pattern.format(axis): _both_ends(pattern, axis) for pattern in _SIDED for axis in _AXES},
    **{f"border-{flow}": _lines(flow) for flow in _SIDES},
    **{f"border-{axis}": _lines(f"{axis}-start", f"{axis}-end") for axis in _AXES},
}

"""Computed styles without a scene."""

from compositor.geometry.units import Units
from compositor.style.cascade import compute
from compositor.style.declarations import parse

UNITS = Units()


def style(*chain, units=UNITS):
    """The style of the last frame, where the first is the root and each is the parent of the next."""
    root = current = compute(parse(chain[0]), None, units, None)
    for css in chain[1:]:
        current = compute(parse(css), current, units, root.text.font_size)
    return current

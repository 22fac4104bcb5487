"""A frame's transform, which follows layout and moves only overflow."""

from compositor.frames.layout.fragments import Fragment
from compositor.geometry.transform import Transform
from compositor.geometry.units import resolve_exactly
from compositor.style.computed import EffectStyle


def transform_of(effects: EffectStyle, fragment: Fragment) -> Transform:
    """About its origin, in app units."""
    width, height, (across, down) = fragment.width, fragment.height, effects.transform_origin
    x, y = resolve_exactly(across, width), resolve_exactly(down, height)
    total = Transform(1, 0, 0, 1, x, y)
    for function in effects.transform:
        total @= function.matrix(width, height)
    return total @ Transform(1, 0, 0, 1, -x, -y)

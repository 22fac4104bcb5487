"""A frame's transform, which follows layout and moves only overflow."""

from compositor.frames.layout.fragments import Fragment
from compositor.geometry.transform import Transform
from compositor.style.computed import EffectStyle
from compositor.style.transform_functions import Translation


def transform_of(effects: EffectStyle, fragment: Fragment) -> Transform:
    """About its origin, in app units."""
    width, height = fragment.width, fragment.height
    total = origin = Translation(*effects.transform_origin).matrix(width, height)
    for function in effects.transform:
        total @= function.matrix(width, height)
    return total @ Transform(e=-origin.e, f=-origin.f)

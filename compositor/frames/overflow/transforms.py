"""A frame's transform, which follows layout and moves only overflow."""

from compositor.frames.layout.fragments import Fragment
from compositor.geometry.transform import Transform
from compositor.geometry.units import resolve_exactly
from compositor.style.computed import EffectStyle
from compositor.style.values import Translation


def transform_of(effects: EffectStyle, fragment: Fragment) -> Transform:
    """About its origin, in app units."""

    def translation(step: Translation) -> Transform:
        return Transform(e=resolve_exactly(step.x, fragment.width), f=resolve_exactly(step.y, fragment.height))

    total = origin = translation(Translation(*effects.transform_origin))
    for step in effects.transform:
        total @= step if isinstance(step, Transform) else translation(step)
    return total @ Transform(e=-origin.e, f=-origin.f)

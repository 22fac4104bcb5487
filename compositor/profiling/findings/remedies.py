"""What to animate in place of a property that takes layout or paint."""

from collections.abc import Iterable

from compositor.animation.stages import browser_stage
from compositor.support.wording import listed

_FADE = "and animate the opacity of that"
# By how the property's name begins. The first that fits is used.
_INSTEAD = {
    ("left", "right", "margin-left", "margin-right"): "animate translate, as in `to { translate: 40px 0 }`",
    ("top", "bottom", "margin-"): "animate translate, as in `to { translate: 0 40px }`",
    ("width", "min-width", "max-width"): (
        "fix the width at its largest and animate scale, as in `from { scale: 0.2 1 }` with `transform-origin: left`"
    ),
    ("height", "min-height", "max-height"): (
        "fix the height at its largest and animate scale, as in `from { scale: 1 0.2 }` with `transform-origin: top`"
    ),
    ("box-shadow",): f"put the full shadow on an absolute box of the same size behind it, {_FADE}",
    ("background-position",): (
        "put the background on a larger absolute child, give this box `overflow: hidden`, and animate the child's "
        "translate"
    ),
    ("background-size",): "put the background on an absolute child, and animate the child's scale",
    ("text-shadow",): f"put the full shadow on an absolute copy of the text, {_FADE}",
    ("visibility",): "animate opacity",
}
_INSTEAD_BY_STAGE = {
    "layout": "keep it fixed and animate scale or translate, as in `to { scale: 1.2 }`",
    "paint": f"lay an absolute box with the other look over it, {_FADE}",
}


def instead_of(properties: Iterable[str]) -> str:
    names: dict[str, list[str]] = {}
    for name in properties:
        fitting = (remedy for starts, remedy in _INSTEAD.items() if name.startswith(starts))
        names.setdefault(next(fitting, _INSTEAD_BY_STAGE[browser_stage(name)]), []).append(name)
    return " ".join(f"In place of {listed(each)}, {remedy}." for remedy, each in names.items())

"""How each property goes from one computed value to another. One that is not listed here flips half way."""

import math
from collections.abc import Callable, Sequence
from functools import partial
from itertools import cycle, islice, zip_longest
from typing import Any, TypeAlias

from compositor.animation.matrices import transform_mixer
from compositor.animation.numbers import color_mixer, length_mixer, mix, unclamped_color_mixer
from compositor.geometry.units import Percentage, float32, nearest, saturate
from compositor.style.boxes import AspectRatio
from compositor.style.filters import COLOR_FILTERS, color_filter
from compositor.style.fonts import MAX_FONT_SIZE_PX
from compositor.style.lines import snap_offset
from compositor.style.longhands import CORNERS, LONGHANDS, SIDES, Longhand
from compositor.style.path_data import ARGUMENTS
from compositor.style.quantities import INT32_MAX
from compositor.style.reader import MAX_ITEMS
from compositor.style.shadows import MAX_BLUR_PX
from compositor.style.specified import Context
from compositor.style.values import (
    TRANSPARENT,
    BlurFilter,
    ClipPath,
    Color,
    ColorFilter,
    DropShadowFilter,
    Ellipse,
    FilterFunction,
    Inset,
    LineHeightFactor,
    Path,
    PathCommand,
    Polygon,
    Shadow,
)

Mixer: TypeAlias = Callable[[float], Any]  # from eased progress to a computed value
_Pairing: TypeAlias = Callable[[Any, Any, Context], Mixer | None]  # None if the two cannot be interpolated


def mixer_for(longhand: Longhand, start: Any, end: Any, context: Context) -> Mixer | None:
    pairing = INTERPOLATED.get(longhand)
    return pairing and pairing(start, end, context)


def unclamped_mixer_for(longhand: Longhand, start: Any, end: Any, context: Context) -> Mixer | None:
    """An overshoot is clamped only after all animations are stacked. None for lists, which we clamp each time."""
    if isinstance(start, Color) and isinstance(end, Color):
        return unclamped_color_mixer(start, end)
    if longhand in INTERPOLATED and isinstance(start, float) and isinstance(end, float):
        return lambda progress: type(start)(mix(start, end, progress))
    return _length(start, end, context) if INTERPOLATED.get(longhand) in _CLAMPED_LENGTHS else None


def clamped(longhand: Longhand, value: Any, context: Context) -> Any:
    mixer = mixer_for(longhand, value, value, context)
    return value if mixer is None else mixer(0)


def _length(start: Any, end: Any, _: Context, signed: bool = True) -> Mixer | None:
    are_lengths = isinstance(start, int | Percentage) and isinstance(end, int | Percentage)
    return length_mixer(start, end, signed) if are_lengths else None


_non_negative = partial(_length, signed=False)


def _number(low: float, high: float, rounded: Callable[[float], float] = float) -> _Pairing:
    def pairing(start: Any, end: Any, _: Context) -> Mixer | None:
        if start is None or end is None:
            return None
        return lambda progress: rounded(max(low, min(high, mix(start, end, progress))))

    return pairing


def _line_width(start: int, end: int, context: Context) -> Mixer:
    return lambda progress: context.units.border_width(saturate(mix(start, end, progress)))


def _outline_offset(start: int, end: int, context: Context) -> Mixer:
    return lambda progress: snap_offset(context, saturate(mix(start, end, progress)))


def _blur(start: int, end: int, context: Context) -> Mixer:
    return lambda progress: max(0, min(MAX_BLUR_PX * context.units.per_px, nearest(mix(start, end, progress))))


def _line_height(start: Any, end: Any, context: Context) -> Mixer | None:
    if type(start) is not type(end):
        return None
    return (_number(0, math.inf, LineHeightFactor) if isinstance(start, float) else _non_negative)(start, end, context)


def _aspect_ratio(start: AspectRatio | None, end: AspectRatio | None, _: Context) -> Mixer | None:
    """By its logarithm, so that a square is half way between 1/2 and 2."""
    if start is None or end is None or start.auto != end.auto:
        return None
    first, last = math.log(start.ratio), math.log(end.ratio)
    return lambda progress: AspectRatio(math.exp(max(-80, min(80, mix(first, last, progress)))), start.auto)


def _color(start: Color | None, end: Color | None, _: Context) -> Mixer | None:
    return None if start is None or end is None else color_mixer(start, end)


def _color_or_text_color(start: Color | None, end: Color | None, context: Context) -> Mixer:
    if start is None is end:
        return lambda _: None
    return color_mixer(start or context.color, end or context.color)


def _scrollbar_color(start: Any, end: Any, context: Context) -> Mixer | None:
    return None if start is None or end is None else _itemwise(_color_or_text_color)(start, end, context)


def _visibility(start: bool, end: bool, _: Context) -> Mixer:
    return lambda progress: start if progress <= 0 else end if progress >= 1 else start or end


def _all_of(mixers: Sequence[Mixer | None], make: Callable[..., Any] = lambda *parts: parts) -> Mixer | None:
    known = [mixer for mixer in mixers if mixer is not None]
    return None if len(known) < len(mixers) else lambda progress: make(*[mixer(progress) for mixer in known])


def _itemwise(item: _Pairing) -> _Pairing:
    """For a point, or for lists that must be of one length."""

    def pairing(start: Sequence[Any], end: Sequence[Any], context: Context) -> Mixer | None:
        if len(start) != len(end):
            return None
        return _all_of([item(*pair, context) for pair in zip(start, end, strict=True)])

    return pairing


def _background_size(start: Any, end: Any, context: Context) -> Mixer | None:
    if isinstance(start, str) or isinstance(end, str):
        return (lambda _: start) if start == end else None
    sides = zip(start, end, strict=True)
    return _all_of(
        [(lambda _: None) if first is None is last else _non_negative(first, last, context) for first, last in sides]
    )


def _layers(layer: _Pairing) -> _Pairing:
    """Both lists repeat until they end together."""

    def pairing(start: Sequence[Any], end: Sequence[Any], context: Context) -> Mixer | None:
        pairs = islice(zip(cycle(start), cycle(end)), min(MAX_ITEMS, math.lcm(len(start), len(end))))
        return _all_of([layer(first, last, context) for first, last in pairs])

    return pairing


def _padded(item: _Pairing, blank_like: Callable[[Any], Any]) -> _Pairing:
    """The shorter list is made up with items that draw nothing."""

    def pairing(start: Sequence[Any], end: Sequence[Any], context: Context) -> Mixer | None:
        pairs = zip_longest(start, end)
        return _all_of([item(first or blank_like(last), last or blank_like(first), context) for first, last in pairs])

    return pairing


def _record(**fields: _Pairing) -> _Pairing:
    def pairing(start: Any, end: Any, context: Context) -> Mixer | None:
        mixers = [field(getattr(start, name), getattr(end, name), context) for name, field in fields.items()]
        return _all_of(mixers, type(start))

    return pairing


def _same(start: Any, end: Any, _: Context) -> Mixer | None:
    return (lambda _: start) if start == end else None


_CLAMPED_LENGTHS = (_non_negative, _line_width, _outline_offset)
_shadow = _record(x=_length, y=_length, blur=_blur, spread=_length, color=_color_or_text_color, inset=_same)
_shadows = _padded(_shadow, lambda other: Shadow(0, 0, 0, 0, TRANSPARENT, other.inset))


def _color_filter(start: ColorFilter, end: ColorFilter, _: Context) -> Mixer | None:
    if start.name != end.name:
        return None
    return lambda progress: color_filter(start.name, mix(start.amount, end.amount, progress))


def _neutral_filter(like: FilterFunction) -> FilterFunction:
    if isinstance(like, ColorFilter):
        return ColorFilter(like.name, COLOR_FILTERS[like.name].neutral)
    return BlurFilter(0) if isinstance(like, BlurFilter) else DropShadowFilter(0, 0, 0, TRANSPARENT)


def _path_command(start: PathCommand, end: PathCommand, _: Context) -> Mixer | None:
    if start.letter != end.letter:
        return None
    pairs = list(zip(ARGUMENTS[start.letter], start.numbers, end.numbers, strict=True))
    return lambda progress: PathCommand(
        start.letter,
        tuple(mix(first, last, float(progress >= 0.5) if kind == "f" else progress) for kind, first, last in pairs),
    )


def _of_one_kind(start: Any, end: Any, context: Context) -> Mixer | None:
    pairing = _KINDS.get(type(start))
    return pairing(start, end, context) if pairing and type(start) is type(end) else None


_point = _itemwise(_length)
_KINDS: dict[type, _Pairing] = {
    BlurFilter: _record(sigma=_blur),
    DropShadowFilter: _record(x=_length, y=_length, sigma=_blur, color=_color),
    ColorFilter: _color_filter,
    ClipPath: _record(shape=_of_one_kind, box=_same),
    Inset: _record(sides=_itemwise(_length), radii=_itemwise(_itemwise(_non_negative))),
    Ellipse: _record(radii=_itemwise(lambda *given: _non_negative(*given) or _same(*given)), center=_point),
    Polygon: _record(even_odd=_same, points=_itemwise(_point)),
    Path: _record(even_odd=_same, commands=_itemwise(_path_command)),
}


def _transform(start: Any, end: Any, _: Context) -> Mixer | None:
    return transform_mixer(start, end)


def _each(pattern: str, parts: Sequence[str] = SIDES) -> str:
    return " ".join(map(pattern.format, parts))


_PAIRINGS: dict[str, _Pairing] = {
    f"{_each('{}')} {_each('margin-{}')} letter-spacing word-spacing text-underline-offset": _length,
    "width height min-width min-height max-width max-height": _non_negative,
    f"{_each('padding-{}')} flex-basis row-gap column-gap": _non_negative,
    f"{_each('border-{}-width')} outline-width": _line_width,
    "outline-offset": _outline_offset,
    _each("border-{}-radius", CORNERS): _itemwise(_non_negative),
    "aspect-ratio": _aspect_ratio,
    "flex-grow flex-shrink": _number(0, math.inf),
    "font-size": _number(0, MAX_FONT_SIZE_PX, float32),
    "font-weight": _number(1, 1000, nearest),
    "line-height": _line_height,
    f"color caret-color background-color outline-color {_each('border-{}-color')}": _color,
    "text-decoration-color": _color,
    "-webkit-text-fill-color": _color_or_text_color,
    "scrollbar-color": _scrollbar_color,
    "visibility": _visibility,
    "box-shadow text-shadow": _shadows,
    "background-position-x background-position-y mask-position-x mask-position-y": _layers(_length),
    "background-size mask-size": _layers(_background_size),
    "object-position transform-origin": _point,
    "z-index": _number(-INT32_MAX - 1, INT32_MAX, nearest),
    "opacity": _number(0, 1),
    "translate rotate scale transform": _transform,
    "filter backdrop-filter": _padded(_of_one_kind, _neutral_filter),
    "clip-path": _of_one_kind,
}
INTERPOLATED = {LONGHANDS[name]: pairing for names, pairing in _PAIRINGS.items() for name in names.split()}

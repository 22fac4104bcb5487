"""Interpolating numbers, lengths and colours. Progress may lie outside 0 to 1."""

from collections.abc import Callable

from compositor.geometry.units import Comparison, Length, Percentage, nearest, saturate
from compositor.style.tokens import LARGEST
from compositor.style.values import TRANSPARENT, Color

_MOST_COMPARISONS = 32


def mix(start: float, end: float, progress: float) -> float:
    """Exact at both ends, and where they are equal."""
    value = end if progress == 1 else start + (end - start) * progress
    return value if -LARGEST < value < LARGEST else LARGEST if value > 0 else -LARGEST


def length_mixer(start: Length, end: Length, signed: bool = True) -> Callable[[float], Length]:
    if isinstance(start, int) and isinstance(end, int):
        if signed:
            return lambda progress: saturate(mix(start, end, progress))
        return lambda progress: max(0, saturate(mix(start, end, progress)))
    first, last = (Percentage(0, length) if isinstance(length, int) else length for length in (start, end))

    def mixer(progress: float) -> Length:
        fraction, offset = mix(first.fraction, last.fraction, progress), mix(first.offset, last.offset, progress)
        if first.comparisons or last.comparisons:
            return Percentage(fraction, saturate(offset), _mixed(first.comparisons, last.comparisons, progress))
        return Percentage(fraction if signed or offset else max(0, fraction), saturate(offset))

    return mixer


def _mixed(start: tuple[Comparison, ...], end: tuple[Comparison, ...], progress: float) -> tuple[Comparison, ...]:
    """Each interruption of a transition can add more, so past a limit the lightest hands its weight to the next."""
    weights: dict[Comparison, list[float]] = {}
    for side, comparisons in enumerate((start, end)):
        for each in comparisons:
            weights.setdefault(each._replace(weight=1.0), [0.0, 0.0])[side] += each.weight
    mixed = [each._replace(weight=mix(first, last, progress)) for each, (first, last) in weights.items()]
    mixed = [each for each in mixed if each.weight]
    while len(mixed) > max(_MOST_COMPARISONS, len(start), len(end)):
        lightest, next_lightest, *others = sorted(mixed, key=lambda each: abs(each.weight))
        mixed = [next_lightest._replace(weight=lightest.weight + next_lightest.weight), *others]
    return tuple(mixed)


def color_mixer(start: Color, end: Color) -> Callable[[float], Color]:
    """Premultiplied, so that a fade from `transparent` does not pass through grey."""
    channels = _premultiplied_pairs(start, end)

    def mixer(progress: float) -> Color:
        alpha = min(255, mix(start.alpha, end.alpha, progress))
        if alpha < 0.5:
            return TRANSPARENT
        red, green, blue = [max(0, min(255, nearest(mix(*pair, progress) / alpha))) for pair in channels]
        return Color(red, green, blue, nearest(alpha))

    return mixer


def unclamped_color_mixer(start: Color, end: Color) -> Callable[[float], Color]:
    """Its channels may lie outside 0 to 255, so it is fit only to be mixed again."""
    channels = _premultiplied_pairs(start, end)

    def mixer(progress: float) -> Color:
        alpha = nearest(mix(start.alpha, end.alpha, progress))
        if not alpha:
            return TRANSPARENT
        red, green, blue = [nearest(mix(*pair, progress) / alpha) for pair in channels]
        return Color(red, green, blue, alpha)

    return mixer


def _premultiplied_pairs(start: Color, end: Color) -> list[tuple[int, int]]:
    return [(first * start.alpha, last * end.alpha) for first, last in zip(start[:3], end[:3], strict=True)]


def with_alpha_clamped(color: Color) -> Color:
    """As browsers leave an overshoot: the premultiplied channels stay as they are, even outside the gamut."""
    if color.alpha <= 255:
        return color if color.alpha > 0 else TRANSPARENT
    red, green, blue = [nearest(mix(0, channel, color.alpha / 255)) for channel in color[:3]]
    return Color(red, green, blue)

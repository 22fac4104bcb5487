"""Random values for each property, and random timing."""

from collections.abc import Callable
from random import Random
from typing import TypeAlias

Maker: TypeAlias = Callable[[Random], str]


def one_of(*choices: str | Maker) -> Maker:
    def make(random: Random) -> str:
        choice = random.choice(choices)
        return choice if isinstance(choice, str) else choice(random)

    return make


def spelled(pattern: str, *parts: Maker) -> Maker:
    return lambda random: pattern.format(*(part(random) for part in parts))


def whole(low: int, high: int, unit: str = "") -> Maker:
    return lambda random: f"{random.randint(low, high)}{unit}"


def tenths(low: int, high: int, unit: str = "") -> Maker:
    return lambda random: f"{random.randint(low, high) / 10}{unit}"


def listed(item: Maker, separator: str = ", ", most: int = 3) -> Maker:
    return lambda random: separator.join(item(random) for _ in range(random.randint(1, most)))


def _hex(digits: int) -> Maker:
    return lambda random: f"#{random.getrandbits(4 * digits):0{digits}x}"


plain_color = one_of(_hex(6), _hex(6), _hex(8), "transparent")
plain_length = one_of(whole(0, 120, "px"), whole(0, 50, "%"))
plain_function = one_of(
    spelled("translateX({})", one_of(whole(-40, 100, "px"), whole(-50, 50, "%"))),
    spelled("translate({}, {})", whole(-50, 50, "%"), whole(-20, 20, "px")),
    spelled("translateY({})", whole(-40, 40, "px")),
    spelled("rotate({})", whole(-400, 400, "deg")),
    spelled("scale({})", tenths(2, 20)),
    spelled("scale({}, {})", tenths(2, 20), tenths(2, 20)),
    spelled("skewX({})", whole(-40, 40, "deg")),
)
plain_transform = one_of("none", plain_function, listed(plain_function, " "), listed(plain_function, " "))
opacity = tenths(0, 10)
visibility = one_of("visible", "hidden")

_color = one_of(plain_color, plain_color, "currentcolor")
_px, _small = whole(-20, 20, "px"), whole(0, 12, "px")
_calc = spelled("calc({} + {})", whole(0, 40, "%"), _px)
_extent = one_of(plain_length, plain_length, _calc, tenths(0, 40, "em"), "0")
_length = one_of(_extent, _px, whole(-30, 0, "%"))
_spacing = one_of(_px, tenths(-3, 9, "em"))
_angle = one_of(whole(-400, 400, "deg"), "180deg", "-180deg", "90deg", "1turn", "0deg")
_slant, _factor = whole(-50, 50, "deg"), one_of(tenths(-20, 20), tenths(1, 20), "1", "-1", "0")
_function = one_of(
    plain_function,
    spelled("translate({}, {})", _length, _length),
    spelled("rotate({})", _angle),
    spelled("{}({})", one_of("scale", "scaleX", "scaleY"), _factor),
    spelled("{}({})", one_of("skew", "skewX", "skewY"), _slant),
    spelled("skew({}, {})", _slant, _slant),
    spelled("matrix({}, {}, {}, {}, {}, {})", *[_factor] * 4, whole(-30, 30), whole(-30, 30)),
)
_shadow = spelled("{} {} {} {}", _spacing, _px, _small, one_of(_color, ""))
_box_shadow = spelled("{} {} {} {} {} {}", _spacing, _px, _small, _px, _color, one_of("", "", "", "inset"))
_blur = spelled("blur({})", _small)
_size = one_of(spelled("{} {}", _extent, _extent), spelled("{} {}", _extent, _extent), _extent, "auto", "cover")
_recolor = one_of(
    spelled("{}({})", one_of("brightness", "contrast", "grayscale", "invert", "opacity", "saturate", "sepia"), opacity),
    spelled("hue-rotate({})", _angle),
)
_point = spelled("{} {}", _length, _length)
_inset = spelled("{}({} {} {} {} round {})", one_of("inset", "rect", "xywh"), *[plain_length] * 4, _small)
_circle = spelled("circle({} at {})", one_of(plain_length, plain_length, "farthest-side"), _point)
_triangle = spelled("polygon({}, {}, {})", _point, _point, _point)

# These are judged by the rects of frames.
GEOMETRY: dict[str, Maker] = {
    "aspect-ratio": one_of("auto", "1", "3 / 2", "0.25", "auto 2", "auto 1 / 3"),
    **dict.fromkeys(("width", "height", "min-width", "min-height", "flex-basis"), one_of(_extent, _extent, "auto")),
    **dict.fromkeys(("max-width", "max-height"), one_of(_extent, _extent, "none")),
    **dict.fromkeys(("left", "top", "right", "margin-left", "margin-top", "margin"), one_of(_length, _length, "auto")),
    **dict.fromkeys(("padding", "padding-left", "padding-top"), _extent),
    **dict.fromkeys(("gap", "row-gap"), one_of(_extent, _extent, "normal")),
    **dict.fromkeys(("border-width", "border-left-width"), one_of(_small, "thick")),
    "border-left": spelled("{} solid", _small),
    "flex-grow": tenths(0, 20),
    "flex-shrink": tenths(0, 20),
    "flex-direction": one_of("row", "column", "row-reverse"),
    "align-self": one_of("center", "flex-end", "auto"),
    "box-sizing": one_of("content-box", "border-box"),
    "position": one_of("relative", "absolute", "static"),
}
TRANSFORMS: dict[str, Maker] = {
    "transform": one_of("none", _function, _function, listed(_function, " "), listed(_function, " ")),
    "translate": one_of("none", _length, spelled("{} {}", _length, _length)),
    "rotate": one_of("none", _angle, _angle),
    "scale": one_of("none", _factor, spelled("{} {}", _factor, _factor)),
    "transform-origin": one_of(spelled("{} {}", _length, _length), "left top", "center"),
}
# These are judged by their computed values.
COMPUTED: dict[str, Maker] = {
    **dict.fromkeys(("color", "background-color", "border-top-color", "outline-color"), _color),
    "text-decoration-color": _color,
    "caret-color": one_of(plain_color, plain_color, "auto"),
    "opacity": opacity,
    "visibility": visibility,
    "z-index": one_of(whole(-9, 9), whole(-9, 9), "auto"),
    "font-size": one_of(whole(6, 40, "px"), tenths(5, 20, "em"), whole(50, 200, "%")),
    "font-weight": one_of(whole(1, 1000), "bold", "normal", "bolder"),
    "line-height": one_of(tenths(5, 30), tenths(5, 30), whole(5, 40, "px"), tenths(5, 30, "em"), "normal"),
    **dict.fromkeys(("letter-spacing", "word-spacing"), one_of(_spacing, _spacing, "normal")),
    "text-underline-offset": one_of(_spacing, _spacing, "auto"),
    "outline-width": _small,
    "outline-offset": _px,
    "border-top-left-radius": one_of(_extent, spelled("{} {}", _extent, _extent)),
    "box-shadow": one_of("none", _box_shadow, listed(_box_shadow)),
    "text-shadow": one_of("none", _shadow, listed(_shadow)),
    "filter": one_of("none", _blur, listed(one_of(_blur, _recolor, spelled("drop-shadow({})", _shadow)), " ")),
    "backdrop-filter": one_of("none", _blur, listed(one_of(_blur, _recolor), " ")),
    "clip-path": one_of("none", _inset, _inset, _circle, _circle, _triangle, _triangle),
    "mask-size": listed(_size),
    "background-position-x": listed(_length),
    "background-position-y": listed(one_of(_length, "bottom", "center")),
    "background-size": listed(_size),
    "object-position": spelled("{} {}", _length, _length),
    "text-align": one_of("left", "center", "right"),
    "mix-blend-mode": one_of("normal", "multiply", "screen"),
    "outline-style": one_of("solid", "dashed", "dotted"),
    "background-repeat": one_of("repeat", "no-repeat", "round"),
}

plain_easing = one_of(
    *("linear", "ease", "ease-in", "ease-out", "ease-in-out", "step-start", "step-end", "steps(4)"),
    *("steps(3, jump-start)", "steps(2, jump-both)", "steps(3, jump-none)", "linear(0, 0.8 25%, 1)"),
    "cubic-bezier(0.3, -0.6, 0.6, 1.6)",
)
easing = one_of(
    "linear",
    plain_easing,
    spelled("cubic-bezier({}, {}, {}, {})", *[tenths(0, 10), tenths(-10, 20)] * 2),
    spelled("steps({}, {})", whole(2, 7), one_of("start", "end", "jump-none", "jump-both")),
    spelled(
        "linear({}, {})",
        tenths(-3, 5),
        listed(spelled("{} {}", tenths(-5, 15), one_of("", whole(-10, 110, "%"), "40% 60%"))),
    ),
)
direction = one_of("normal", "reverse", "alternate", "alternate-reverse")
fill_mode = one_of("none", "forwards", "backwards", "both")
duration = one_of("300ms", "400ms", "700ms", "800ms", "1000ms", "1400ms", "1500ms")
delay = one_of("0ms", "0ms", "150ms", "300ms", "-100ms", "-200ms")
iterations = one_of("1", "2", "2.5", "infinite")
odd_duration = one_of(duration, duration, duration, "0s", "30ms")
odd_delay = one_of(delay, delay, "-1250ms", "900ms")
odd_iterations = one_of(iterations, iterations, "0", "0.3")

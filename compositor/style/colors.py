"""Colours, as 8-bit sRGB. One outside that gamut is clipped channel by channel, as browsers do."""

import math
from collections.abc import Iterator, Sequence
from functools import lru_cache

from compositor.errors import StyleError
from compositor.style.calc import Terms, amount_of, evaluate, units_of
from compositor.style.reader import Mismatch, Reader
from compositor.style.specified import CURRENT_COLOR, Specified
from compositor.style.tokens import Token, quoted, serialize_tokens
from compositor.style.values import BLACK, TRANSPARENT, Color

_FUNCTIONS = ("rgb", "rgba", "hsl", "hsla", "hwb", "lab", "lch", "oklab", "oklch")
_HUNDRED_PERCENT: dict[str, tuple[float | None, ...]] = {  # of each channel; None is a hue
    "rgb": (255, 255, 255),
    "hsl": (None, 100, 100),
    "hwb": (None, 100, 100),
    "lab": (100, 125, 125),
    "lch": (100, 150, None),
    "oklab": (1, 0.4, 0.4),
    "oklch": (1, 0.4, None),
}
_LONGEST_NAME = len("lightgoldenrodyellow")
_COMMONEST = {"black": BLACK, "white": Color(255, 255, 255), "transparent": TRANSPARENT}
_HEX_DIGITS = frozenset("0123456789abcdef")

# The constants of CSS Color 4's conversions.
_OKLAB_TO_CONES = ((1, 0.3963377774, 0.2158037573), (1, -0.1055613458, -0.0638541728), (1, -0.0894841775, -1.291485548))
_CONES_TO_LINEAR = (
    (4.0767416621, -3.3077115913, 0.2309699292),
    (-1.2684380046, 2.6097574011, -0.3413193965),
    (-0.0041960863, -0.7034186147, 1.707614701),
)
_D50_WHITE = (0.3457 / 0.3585, 1.0, 0.2958 / 0.3585)
_XYZ_D50_TO_LINEAR = (
    (3.1341359569, -1.6173863321, -0.490661946),
    (-0.9787955029, 1.9162545672, 0.0334427312),
    (0.0719553799, -0.2289768264, 1.4053860583),
)


class _Vocabulary:
    """The words to suggest from, loaded only when a message needs them."""

    def __iter__(self) -> Iterator[str]:
        from PIL.ImageColor import colormap  # tinycss2 keeps its list private

        return iter((*colormap, "transparent", "currentcolor", *_FUNCTIONS))


_VOCABULARY = _Vocabulary()


def color(reader: Reader) -> Specified:
    token = reader.next
    found: Specified = None
    if token.kind == "hash":
        found = _from_hex(token.text)
    elif token.kind == "word" and is_color_name(token.name):
        found = CURRENT_COLOR if token.name == "currentcolor" else _from_name(token.name)
    elif token.kind == "function" and token.name in _FUNCTIONS:
        found = _from_function(token)
    if found is None:
        raise Mismatch(token, ["a colour"], _VOCABULARY)
    reader.take()
    return found


def is_color_name(word: str) -> bool:
    may_be = len(word) <= _LONGEST_NAME and word.isascii() and word.isalpha()
    return may_be and (word == "currentcolor" or _from_name(word) is not None)


def color_or_text_color(reader: Reader) -> Color | None:
    """None for `currentcolor`, where it has to follow the colour of the text that it is used on."""
    found = color(reader)
    return found if isinstance(found, Color) else None


def scrollbar_colors(reader: Reader) -> tuple[Color | None, Color | None] | None:
    if reader.skip("auto"):
        return None
    thumb = color_or_text_color(reader)
    if reader.at_end:
        raise StyleError("expected two colours: the thumb's, and then the track's")
    return thumb, color_or_text_color(reader)


def _from_hex(digits: str) -> Color:
    if len(digits) not in (3, 4, 6, 8) or not _HEX_DIGITS.issuperset(digits):
        raise StyleError(f"{quoted('#' + digits)} is not a colour: it needs 3, 4, 6 or 8 hex digits")
    if len(digits) <= 4:
        return Color(*[17 * int(digit, 16) for digit in digits])
    return Color(*bytes.fromhex(digits))


@lru_cache(maxsize=512)
def _from_name(name: str) -> Color | None:
    if name in _COMMONEST:  # a scene in black and white never pays for the import
        return _COMMONEST[name]
    from tinycss2.color4 import parse_color

    parsed = parse_color(name)
    return None if parsed is None else _to_bytes(*parsed.coordinates, parsed.alpha)


def _from_function(call: Token) -> Color:
    space = call.name.removesuffix("a")
    channels = _channels(space, call.arguments)
    if channels is None:
        raise StyleError(
            f"{quoted(serialize_tokens([call]))} is not a colour: it needs three channels and an optional alpha"
        )
    first, second, third, alpha = channels
    if space == "rgb":
        return _to_bytes(first / 255, second / 255, third / 255, alpha)
    if space in ("hsl", "hwb"):
        from tinycss2 import color4

        clamped = (first, max(0, min(100, second)), max(0, min(100, third)))
        return _to_bytes(*color4.Color(space, clamped, 1).to("srgb").coordinates, alpha)
    if space.endswith("lch"):
        chroma, hue = max(0.0, second), math.radians(third)
        second, third = chroma * math.cos(hue), chroma * math.sin(hue)
    to_linear = _oklab_to_linear if space.startswith("ok") else _lab_to_linear
    return _to_bytes(*map(_gamma_encoded, to_linear(first, second, third)), alpha)


def _channels(space: str, arguments: tuple[Token, ...]) -> list[float] | None:
    """The three of the space, and then alpha. None if they are not valid."""
    between = [token.name if token.kind == "symbol" else "" for token in arguments]
    has_commas = between in (["", ",", "", ",", ""], ["", ",", "", ",", "", ",", ""])
    if not (space in ("rgb", "hsl", "hwb") if has_commas else between in (["", "", ""], ["", "", "", "/", ""])):
        return None
    values = [token for token in arguments if token.kind != "symbol"]
    channels, kinds = [0.0, 0.0, 0.0, 1.0], set()
    for index, (token, whole) in enumerate(zip(values, (*_HUNDRED_PERCENT[space], 1), strict=False)):
        scales = {"": 1.0, "deg": 1.0} if whole is None else {"": 1.0, "%": 100 / whole}
        terms: Terms | None = {} if token.kind == "word" and token.name == "none" else evaluate(token)
        if terms is None or not units_of(terms) <= scales.keys():
            return None
        channels[index] = amount_of(terms, scales) % 360 if whole is None else amount_of(terms, scales)
        if index < 3 and whole is not None:
            kinds |= units_of(terms)
    return None if has_commas and len(kinds) > 1 and space != "hwb" else channels


def _multiply(matrix: Sequence[Sequence[float]], vector: Sequence[float]) -> list[float]:
    return [sum(weight * entry for weight, entry in zip(row, vector, strict=True)) for row in matrix]


def _oklab_to_linear(lightness: float, a: float, b: float) -> list[float]:
    cones = _multiply(_OKLAB_TO_CONES, (max(0, min(1, lightness)), a, b))
    return _multiply(_CONES_TO_LINEAR, [cone**3 for cone in cones])


def _lab_to_linear(lightness: float, a: float, b: float) -> list[float]:
    middle = (max(0, min(100, lightness)) + 16) / 116
    roots = (middle + a / 500, middle, middle - b / 200)
    relative = (root**3 if root > 6 / 29 else (root - 4 / 29) * 108 / 841 for root in roots)
    return _multiply(_XYZ_D50_TO_LINEAR, [part * white for part, white in zip(relative, _D50_WHITE, strict=True)])


def _gamma_encoded(linear: float) -> float:
    return 12.92 * linear if linear <= 0.0031308 else 1.055 * math.pow(linear, 1 / 2.4) - 0.055


def _to_bytes(*channels: float) -> Color:
    # The excess over a half keeps an exact 127.5 from rounding down on float noise.
    return Color(*[int(max(0, min(1, channel)) * 255 + 0.500001) for channel in channels])

"""The values that computed styles are made of. Lengths are in app units."""

from typing import Literal, NamedTuple, TypeAlias

import attrs

from compositor.geometry.units import Length


class Color(NamedTuple):
    """sRGB, 0 to 255, not premultiplied."""

    red: int
    green: int
    blue: int
    alpha: int = 255


BLACK = Color(0, 0, 0)
TRANSPARENT = Color(0, 0, 0, 0)

Point: TypeAlias = tuple[Length, Length]
BoxName: TypeAlias = Literal["border-box", "padding-box", "content-box"]
Repeat: TypeAlias = Literal["repeat", "no-repeat", "space", "round"]
LineStyle: TypeAlias = Literal["none", "solid", "dashed", "dotted", "double"]


class LineHeightFactor(float):
    """A multiple of the font size. It never equals a length, though 60.0 would equal 60 app units."""

    __slots__ = ()
    __hash__ = float.__hash__

    def __eq__(self, other: object) -> bool:
        return isinstance(other, float) and float.__eq__(self, other)

    def __ne__(self, other: object) -> bool:
        return not self == other


@attrs.frozen
class Url:
    """An image or font file, as the style spelled it."""

    path: str


@attrs.frozen
class Shadow:
    x: int
    y: int
    blur: int  # the CSS radius: twice sigma
    spread: int
    color: Color | None  # None is the text's colour
    inset: bool = False


@attrs.frozen
class BlurFilter:
    sigma: int


@attrs.frozen
class DropShadowFilter:
    x: int
    y: int
    sigma: int
    color: Color


@attrs.frozen
class ColorFilter:
    name: str  # of the function
    amount: float  # in degrees for hue-rotate


FilterFunction: TypeAlias = BlurFilter | DropShadowFilter | ColorFilter


@attrs.frozen
class ColorStop:
    color: Color
    position: Length | None  # None is spaced evenly between its neighbours


@attrs.frozen
class LinearGradient:
    direction: float | tuple[int, int]  # degrees clockwise from "to top", or a corner: (1, -1) is "to top right"
    stops: tuple[ColorStop, ...]
    repeating: bool = False


@attrs.frozen
class RadialGradient:
    circle: bool
    size: Literal["closest-side", "closest-corner", "farthest-side", "farthest-corner"] | Point
    center: Point
    stops: tuple[ColorStop, ...]
    repeating: bool = False


@attrs.frozen
class ConicGradient:
    start: float  # degrees clockwise from the top
    center: Point
    stops: tuple[ColorStop, ...]  # their positions are fractions of a turn
    repeating: bool = False


AnyGradient: TypeAlias = LinearGradient | RadialGradient | ConicGradient


@attrs.frozen
class ImageLayer:
    image: Url | AnyGradient | None
    position: Point = (0, 0)
    size: Literal["cover", "contain"] | tuple[Length | None, Length | None] = (None, None)
    repeat: tuple[Repeat, Repeat] = ("repeat", "repeat")
    origin: BoxName = "padding-box"
    clip: BoxName | Literal["text", "no-clip"] = "border-box"


@attrs.frozen
class BackgroundLayer(ImageLayer):
    attachment: Literal["scroll", "fixed", "local"] = "scroll"


@attrs.frozen
class MaskLayer(ImageLayer):
    composite: Literal["add", "subtract", "intersect", "exclude", "destination-out"] = "add"
    mode: Literal["match-source", "alpha", "luminance"] = "match-source"


@attrs.frozen
class Inset:
    sides: tuple[Length, Length, Length, Length]  # left, top, right, bottom
    radii: tuple[Point, Point, Point, Point]


ShapeRadius: TypeAlias = Length | Literal["closest-side", "farthest-side"]


@attrs.frozen
class Ellipse:
    radii: tuple[ShapeRadius, ...]  # a circle has one
    center: Point


@attrs.frozen
class Polygon:
    even_odd: bool
    points: tuple[Point, ...]


class PathCommand(NamedTuple):
    letter: str  # SVG's, in upper case: coordinates are absolute
    numbers: tuple[float, ...]  # lengths are in CSS px


@attrs.frozen(cache_hash=True)
class Path:
    even_odd: bool
    commands: tuple[PathCommand, ...]


@attrs.frozen
class ClipPath:
    shape: Inset | Ellipse | Polygon | Path | None  # None is the box itself, with its rounded corners
    box: BoxName | Literal["margin-box"] = "border-box"

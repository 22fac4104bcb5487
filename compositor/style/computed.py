"""A frame's computed style, in parts that are shared between frames and compared one by one.

Which part changed says what work is due. Lengths are in app units, and None is `auto` or `none`.
Sides run left, top, right, bottom, as the edges of a rect do. Corners run clockwise from the top left.
"""

from typing import Literal, NamedTuple, TypeAlias

import attrs

from compositor.geometry.rects import Edges
from compositor.geometry.units import Length, Percentage
from compositor.style.boxes import Alignment, AspectRatio, Size
from compositor.style.easing import EASE, Easing
from compositor.style.scope import NO_SCOPE, Scope
from compositor.style.transform_functions import TransformList
from compositor.style.values import (
    BLACK,
    TRANSPARENT,
    BackgroundLayer,
    BoxName,
    ClipPath,
    Color,
    FilterFunction,
    LineHeightFactor,
    LineStyle,
    MaskLayer,
    Point,
    Shadow,
    Url,
)

AutoSides: TypeAlias = tuple[Length | None, Length | None, Length | None, Length | None]
Overflow: TypeAlias = Literal["visible", "hidden", "clip", "scroll", "auto"]
FontFeatures: TypeAlias = tuple[tuple[str, int], ...]  # OpenType tags, each with its setting
SELECTION_COLOR = Color(51, 144, 255, 96)  # translucent, so that dark and light text both stay legible
CENTER: Point = (Percentage(0.5), Percentage(0.5))


@attrs.frozen(cache_hash=True)
class BoxStyle:
    """What decides the size of a frame and the places of its children."""

    display: Literal["flex", "none"] = "flex"
    position: Literal["static", "relative", "absolute", "fixed", "sticky"] = "relative"
    box_sizing: Literal["border-box", "content-box"] = "border-box"
    width: Size = None
    height: Size = None
    min_width: Size = 0
    min_height: Size = 0
    max_width: Size = None
    max_height: Size = None
    aspect_ratio: AspectRatio | None = None
    margin: AutoSides = (0, 0, 0, 0)
    padding: tuple[Length, Length, Length, Length] = (0, 0, 0, 0)
    border: Edges = (0, 0, 0, 0)  # whole device pixels; 0 where the side's style is none
    overflow_x: Overflow = "visible"  # beside a scrolling axis, visible is already auto and clip hidden
    overflow_y: Overflow = "visible"
    overflow_clip_margin: int = 0
    overflow_clip_box: BoxName = "padding-box"
    scrollbar_width: Literal["auto", "none"] = "auto"
    text_overflow: Literal["clip", "ellipsis"] = "clip"
    line_clamp: int | None = None
    flex_direction: Literal["column", "row", "column-reverse", "row-reverse"] = "column"
    flex_wrap: Literal["nowrap", "wrap", "wrap-reverse"] = "nowrap"
    flex_grow: float = 0.0
    flex_shrink: float = 0.0
    flex_basis: Size | Literal["content"] = None
    row_gap: Length | None = None  # `normal` lays out as 0 does, but cannot be interpolated
    column_gap: Length | None = None
    justify_content: Alignment = "normal"
    align_content: Alignment = "normal"
    align_items: Alignment = "normal"
    align_self: Alignment | None = None


@attrs.frozen(cache_hash=True)
class TextStyle:
    """The inherited properties that layout reads."""

    font_family: tuple[str | Url, ...] = ()  # the default font follows them all
    font_size: float = 16.0  # CSS px
    font_weight: int = 400
    italic: bool = False
    line_height: int | LineHeightFactor | None = None
    letter_spacing: int = 0
    word_spacing: int = 0
    white_space: Literal["normal", "nowrap", "pre", "pre-wrap", "pre-line"] = "normal"
    overflow_wrap: Literal["normal", "break-word", "anywhere"] = "normal"
    word_break: Literal["normal", "break-all", "keep-all", "break-word"] = "normal"
    text_transform: Literal["none", "uppercase", "lowercase", "capitalize"] = "none"
    text_align: Literal["start", "end", "left", "right", "center", "justify"] = "start"
    font_variant_numeric: FontFeatures = ()
    font_feature_settings: FontFeatures = ()
    rtl: bool = False
    fits_pixels: bool = False  # glyphs are lightly hinted
    is_smooth: bool = True  # if not, glyphs are hinted, have one bit, and advance by whole pixels
    scope: Scope = attrs.field(default=NO_SCOPE, repr=False)  # only as much as the frame's spans refer to


@attrs.frozen(cache_hash=True)
class InkStyle:
    """The properties that pass down the tree and that only painting reads."""

    color: Color = BLACK
    text_fill_color: Color | None = None  # of the glyphs alone; None is the text's colour
    visible: bool = True
    caret_color: Color | None = None  # None is the text's colour
    selection_background_color: Color = SELECTION_COLOR
    scrollbar_color: tuple[Color | None, Color | None] | None = None  # thumb and track; a None in it is the text's
    text_shadow: tuple[Shadow, ...] = ()
    underline: Color | None = None  # the colour of the line, drawn by this frame or one around it
    line_through: Color | None = None
    underline_offset: int | None = None  # of its top below the baseline; None leaves that to the font
    smooth_images: bool = True
    takes_pointer: bool = True


@attrs.frozen(cache_hash=True)
class DecorStyle:
    """What a frame paints of its own box."""

    background_color: Color = TRANSPARENT
    background_color_clip: BoxName | Literal["text"] = "border-box"  # that of the last layer
    background_layers: tuple[BackgroundLayer, ...] = ()  # the topmost first; only those with an image
    border_colors: tuple[Color, Color, Color, Color] = (BLACK, BLACK, BLACK, BLACK)
    border_styles: tuple[LineStyle, LineStyle, LineStyle, LineStyle] = ("none", "none", "none", "none")
    radii: tuple[Point, Point, Point, Point] | None = None  # None when every corner is square
    flat_radii: tuple[Point, Point, Point, Point] | None = None  # what they then are, if some have one axis
    outline_width: int = 0  # whole device pixels; 0 when the style is none
    outline_style: LineStyle = "none"
    outline_color: Color = BLACK
    outline_offset: int = 0
    box_shadow: tuple[Shadow, ...] = ()  # the topmost first
    object_fit: Literal["fill", "contain", "cover", "none", "scale-down"] = "fill"
    object_position: Point = CENTER
    background_color_is_local: bool = False  # as the last layer is
    clips_to_text: bool = False  # some of its background shows only through text


class WillChange(NamedTuple):
    """What a frame's unfinished animations change of its effects. It stays the same from step to step."""

    opacity: bool = False
    transform: bool = False
    # Across and down. The frame is painted once at this scale and resampled. None if it is only ever translated.
    raster_scale: tuple[float, float] | None = None
    clip_path: bool = False  # so that does not cut its ink


NOTHING_WILL_CHANGE = WillChange()


@attrs.define(unsafe_hash=True)  # never changed, but each step of an animation makes one, and frozen ones are slow to
class EffectStyle:
    """What applies to a frame and its descendants as one."""

    z_index: int | None = None
    opacity: float = 1.0
    blend_mode: str = "normal"  # one of CSS's twelve separable modes
    isolate: bool = False
    transform: TransformList = ()  # all of the next, joined
    transform_lists: tuple[TransformList, ...] = ((), (), (), ())  # of translate, rotate, scale and transform
    transform_origin: Point = CENTER
    filters: tuple[FilterFunction, ...] = ()
    backdrop_filters: tuple[FilterFunction, ...] = ()
    will_change: WillChange = NOTHING_WILL_CHANGE
    clip_path: ClipPath | None = None
    mask_layers: tuple[MaskLayer, ...] = ()  # the topmost first; none unless some have an image


@attrs.frozen(cache_hash=True)
class MotionStyle:
    """How its values change over time. There are as many entries as properties or names, and other lists repeat."""

    transition_property: tuple[str, ...] = ("all",)
    transition_duration: tuple[float, ...] = (0.0,)
    transition_timing_function: tuple[Easing, ...] = (EASE,)
    transition_delay: tuple[float, ...] = (0.0,)
    animation_name: tuple[str | None, ...] = (None,)
    animation_duration: tuple[float, ...] = (0.0,)
    animation_timing_function: tuple[Easing, ...] = (EASE,)
    animation_delay: tuple[float, ...] = (0.0,)
    animation_iteration_count: tuple[float, ...] = (1.0,)
    animation_direction: tuple[str, ...] = ("normal",)
    animation_fill_mode: tuple[str, ...] = ("none",)
    animation_play_state: tuple[str, ...] = ("running",)


NO_MOTION = MotionStyle()


@attrs.define(unsafe_hash=True)  # nor is this ever changed
class Style:
    box: BoxStyle
    inset: AutoSides
    text: TextStyle
    ink: InkStyle
    decor: DecorStyle
    effects: EffectStyle
    motion: MotionStyle = NO_MOTION
    follows_parent: bool = False  # says `inherit` for a property outside `text` and `ink`

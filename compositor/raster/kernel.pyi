"""The kernel's interface. Both builds of it provide exactly this.

Rects are (left, top, right, bottom) in whole pixels; coordinates saturate at +-2**44. Pixels are C-contiguous
uint8 arrays (height, width, 4) of premultiplied RGBA. Colours are (r, g, b, a), not premultiplied.
Constructors check every size and index, and keep their arrays alive, so no op can reach outside a buffer.
Ops are immutable, but the contents of an op's pixels may change between paints. All other arrays are copied.
An empty rect, mask or list of ops is legal, and paints nothing.
"""

from collections.abc import Callable, Sequence
from typing import Literal, TypeAlias

import numpy as np
from numpy.typing import NDArray

from compositor.geometry.blur import Blur
from compositor.geometry.rects import Edges

_Bytes: TypeAlias = NDArray[np.uint8]
_Ints: TypeAlias = NDArray[np.int32]
_Color: TypeAlias = tuple[int, int, int, int]

BUILD: Literal["avx2", "portable"]
MAX_DEPTH: int  # of ops within ops; more is a ValueError. Deep ones are never drawn on the caller's stack.
BLEND_MODES: tuple[str, ...]
WEIGHT_ONE: int
GRADIENT_FRACTION_BITS: int
GRADIENT_GAP: int
TURN: int

class Op:
    @property
    def bounds(self) -> Edges:
        """The op draws nothing outside these. All zero if empty."""

class Mask:
    """Coverage, (height, width). On a larger rect, column `split_x` and row `split_y` repeat to fill it."""

    def __init__(self, coverage: _Bytes, split_x: int = 0, split_y: int = 0) -> None: ...
    @property
    def width(self) -> int: ...
    @property
    def height(self) -> int: ...

class Taps:
    """One axis of a resampling: (pixels, taps) source indices, and weights that add up to WEIGHT_ONE or less."""

    def __init__(self, indices: _Ints, weights: _Ints) -> None: ...

def fill(rect: Edges, color: _Color) -> Op: ...
def stencil(rect: Edges, color: _Color, mask: Mask, solid: Edges | None = None) -> Op:
    """A colour through a mask. `solid` is a part of `rect` where the mask is known to be 255."""

def blit(x: int, y: int, pixels: _Bytes, opaque: bool) -> Op: ...
def resample(x: int, y: int, pixels: _Bytes, columns: Taps, rows: Taps, opaque: bool) -> Op: ...
def gradient(
    x: int, y: int, colors: _Bytes, columns: _Ints, rows: _Ints, radial: bool, repeating: bool, opaque: bool
) -> Op:
    """Pixel (x + i, y + j) takes a row of `colors`, (n, 4) premultiplied, chosen by t = columns[i] + rows[j].

    The index is floor(sqrt(t)) if radial, else t >> GRADIENT_FRACTION_BITS. It wraps if repeating (n is then
    a power of two), else clamps. Entries lie within +-2**29, or are GRADIENT_GAP, which paints nothing.
    """

def conic_gradient(x: int, y: int, colors: _Bytes, columns: _Ints, rows: _Ints, start: int, opaque: bool) -> Op:
    """Likewise, by the angle of (columns[i], rows[j]), clockwise from straight up, less `start`.

    Angles are in TURNths. The colours, a power of two of them, go once round.
    """

def backdrop_filter(rect: Edges, reach_x: int, reach_y: int, make_ops: Callable[[Op], Sequence[Op]]) -> Op:
    """Draws, within `rect`, the ops made from an image of what its layer already holds there, mirrored at the edges.

    They must read that image no further than the reach from each pixel.
    """

def backdrop_blur(rect: Edges, across: Blur, down: Blur, opacity: int) -> Op:
    """Blurs what its layer already holds in `rect`, reading nothing outside it: the edges are mirrored."""

def item(ops: Sequence[Op], dx: int = 0, dy: int = 0) -> Op:
    """Ops, moved, that count as one item in `Work.items`. An item inside another counts as well."""

def placed(ops: Sequence[Op], dx: int, dy: int, clip: Edges, masks: Sequence[tuple[Edges, Mask, bool]] = ()) -> Op:
    """Moves each op, then clips it, with no layer. `clip` and `masks` are in the coordinates outside.

    A mask (rect, mask, inverted) lets nothing through outside its rect; inverted, it lets everything through.
    """

def layer(ops: Sequence[Op], opacity: int, blend_mode: str) -> Op: ...
def blurred(ops: Sequence[Op], across: Blur, down: Blur) -> Op: ...
def drop_shadow(ops: Sequence[Op], dx: int, dy: int, across: Blur, down: Blur, color: _Color) -> Op: ...
def recolored(ops: Sequence[Op], matrices: Sequence[Sequence[float]]) -> Op:
    """Each matrix, 4 by 4 and row by row, maps premultiplied RGBA. Alpha is then held to 255, and the rest to alpha.

    There are at most 32, with weights within +-1024.
    """

def matted(ops: Sequence[Op], matte: Sequence[Op], operator: Literal["in", "out", "xor"]) -> Op:
    """Porter and Duff's operators, with `ops` as the source. Of the matte, only the alpha counts."""

def warped(ops: Sequence[Op], bounds: Edges, inverse: tuple[float, float, float, float, float, float]) -> Op:
    """A layer sampled bilinearly, within `bounds`, at `inverse` (a, b, c, d, e, f) of each pixel's centre.

    `bounds` only cuts: it changes no pixel inside it. What is shrunk more than 65,536 times is not drawn.
    """

class Work:
    items: int  # distinct items that drew
    pixels_drawn: int  # summed over ops, so overdraw counts; the clear middle of a stretched mask does not

def paint(
    surface: _Bytes,
    ops: Sequence[Op],
    rects: Sequence[Edges],
    background: _Color,
    copies: Sequence[tuple[Edges, int, int]] = (),
    threads: int = 1,
    overdraw: _Ints | None = None,
) -> Work:
    """Fill each copy's rect from the pixels (dx, dy) before it, then paint the disjoint `rects` from nothing.

    `overdraw`, (height, width), gains one for each op that draws on a pixel of the surface; a layer is one op.
    """

def blur_coverage(coverage: _Bytes, across: Blur, down: Blur) -> _Bytes:
    """The part of the blur that the input fully determines: smaller by the reach on every side."""

def add_masks(rect: Edges, parts: Sequence[tuple[int, int, Mask]]) -> Mask:
    """The saturating sum, over `rect`, of masks with their top left corners at the given points."""

def coverage_of(mask: Mask) -> _Bytes: ...

# Each pixel is a function of (ops, x, y) in arithmetic that is the same on every CPU: integers, and what IEEE 754
# defines exactly. The area being drawn only picks which pixels are computed, so every shortcut in these files must give
# the very bytes of the long way round.

cimport cython
from cpython.buffer cimport PyBUF_RECORDS_RO, PyBuffer_IsContiguous, PyBuffer_Release, PyObject_GetBuffer
from cpython.object cimport PyObject
from cpython.sequence cimport PySequence_Fast_ITEMS
from libc.math cimport fabs, floor, isnan, sqrtf
from libc.stdint cimport INT32_MIN, int32_t, int64_t, uint8_t, uint16_t, uint32_t, uint64_t
from libc.stdlib cimport calloc, free, llabs, malloc, realloc
from libc.string cimport memcpy, memmove, memset

from compositor.geometry.c_rects cimport (
    Rect, clamp, contains, edges, height_of, inflated, intersection, is_empty, moved, overlaps, pixels_in, saturated,
    united, width_of,
)

import os

import numpy as np

from compositor.support.forks import wait_until_gone

include "pixels.pxi"
include "arguments.pxi"
include "scratch.pxi"
include "views.pxi"
include "masks.pxi"
include "slabs.pxi"
include "ops.pxi"
include "clips.pxi"
include "work.pxi"
include "plan.pxi"
include "render.pxi"
include "groups.pxi"
include "shapes.pxi"
include "images.pxi"
include "gradients.pxi"
include "blend.pxi"
include "layers.pxi"
include "blur.pxi"
include "filters.pxi"
include "colors.pxi"
include "mattes.pxi"
include "backdrops.pxi"
include "warp.pxi"
include "workers.pxi"
include "paint.pxi"

__all__ = [
    "BLEND_MODES", "BUILD", "GRADIENT_FRACTION_BITS", "GRADIENT_GAP", "MAX_DEPTH", "TURN", "WEIGHT_ONE",
    "Mask", "Op", "Taps", "Work",
    "add_masks", "backdrop_blur", "backdrop_filter", "blit", "blur_coverage", "blurred", "conic_gradient",
    "coverage_of", "drop_shadow", "fill", "gradient", "item", "layer", "matted", "paint", "placed", "recolored",
    "resample", "stencil", "warped",
]

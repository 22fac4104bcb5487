"""What the model cannot say: the work done, what is refused, the limits, and agreement with real arithmetic."""

import gc
import math
import os
import subprocess
import sys
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any

import numpy as np
import pytest

from compositor.geometry.blur import Blur, gaussian
from compositor.geometry.rects import ALL_PIXELS, Edges
from compositor.raster import kernel
from tests.raster.kernel_model import Array, Color

WHITE, RED, GLASS, CLEAR = (255, 255, 255, 255), (255, 0, 0, 255), (0, 0, 255, 128), (0, 0, 0, 0)
SQUARE = (0, 0, 20, 20)
SHARP, SOFT = Blur(), Blur((2,))
ROUNDED = kernel.Mask(np.array([[90, 255, 90], [255, 255, 255], [90, 255, 90]], np.uint8), 1, 1)
RING = kernel.Mask(np.array([[255, 255, 255], [255, 0, 255], [255, 255, 255]], np.uint8), 1, 1)
IMAGE = np.full((20, 20, 4), 255, np.uint8)
IDENTITY = (1.0, 0.0, 0.0, 1.0, 0.0, 0.0)


def painted(ops: Sequence[kernel.Op], size: int = 20, background: Color = WHITE, threads: int = 1) -> Array:
    surface = np.zeros((size, size, 4), np.uint8)
    kernel.paint(surface, ops, [ALL_PIXELS], background, threads=threads)
    return surface


def work_of(ops: Sequence[kernel.Op], rects: Sequence[Edges] = (SQUARE,)) -> tuple[int, int]:
    work = kernel.paint(IMAGE.copy(), [kernel.item([op]) for op in ops], rects, WHITE)
    return work.items, work.pixels_drawn


def ints(values: Any) -> Array:
    return np.array(values, np.int32)


def one_tap(weight: int = kernel.WEIGHT_ONE, index: int = 0) -> kernel.Taps:
    return kernel.Taps(ints([[index]] * 20), ints([[weight]] * 20))


def flat_gradient(columns: Sequence[int], colors: int = 1, repeating: bool = False) -> kernel.Op:
    table = np.full((colors, 4), 255, np.uint8)
    return kernel.gradient(0, 0, table, ints(columns), ints([0] * 20), False, repeating, True)


def clipped(op: kernel.Op, rect: Edges, inverted: bool = False) -> kernel.Op:
    return kernel.placed([op], 0, 0, ALL_PIXELS, [(rect, ROUNDED, inverted)])


def run_python(source: str, **environment: str) -> str:
    command, root = [sys.executable, "-c", source], Path(kernel.__file__).parents[2]
    return subprocess.check_output(command, cwd=root, env=os.environ | environment, text=True, timeout=60).strip()


COVERS = {  # over a fill of (0, 5, 10, 15): the items and the pixels drawn
    "an exact fit": (kernel.fill((0, 5, 10, 15), RED), 1, 100),
    "one pixel short": (kernel.fill((0, 5, 10, 14), RED), 2, 190),
    "translucent": (kernel.fill(SQUARE, GLASS), 2, 500),
    "solid stencil": (kernel.stencil(SQUARE, RED, ROUNDED, (0, 1, 20, 19)), 1, 400),
    "translucent stencil": (kernel.stencil(SQUARE, GLASS, ROUNDED, (0, 1, 20, 19)), 2, 500),
    "stencil with no solid": (kernel.stencil(SQUARE, RED, ROUNDED), 2, 500),
    "opaque blit": (kernel.blit(0, 0, IMAGE, True), 1, 400),
    "other blit": (kernel.blit(0, 0, IMAGE, False), 2, 500),
    "resample": (kernel.resample(0, 0, IMAGE, one_tap(), one_tap(), True), 1, 400),
    "resample of low weight": (kernel.resample(0, 0, IMAGE, one_tap(9), one_tap(), True), 2, 500),
    "gradient": (flat_gradient([0] * 20), 1, 400),
    "gradient with a gap": (flat_gradient([kernel.GRADIENT_GAP] * 20), 2, 500),
    "clipped short": (kernel.placed([kernel.fill(SQUARE, RED)], 0, 0, (1, 0, 20, 20)), 2, 480),
    "middle band of a mask": (clipped(kernel.fill(SQUARE, RED), (0, 4, 20, 16)), 1, 240),
    "corner of a mask": (clipped(kernel.fill(SQUARE, RED), (0, 5, 20, 16)), 2, 320),
    "layer": (kernel.layer([kernel.fill(SQUARE, RED)], 128, "normal"), 2, 900),
}


@pytest.mark.parametrize(("cover", "items", "pixels"), COVERS.values(), ids=COVERS)
def test_occlusion(cover: kernel.Op, items: int, pixels: int) -> None:
    assert work_of([kernel.fill((0, 5, 10, 15), GLASS), cover]) == (items, pixels)


def test_occlusion_is_judged_within_the_damage() -> None:
    assert work_of([kernel.fill(SQUARE, RED), kernel.fill((0, 0, 5, 5), RED)], [(1, 1, 5, 5)]) == (1, 16)


def test_a_large_occluder_outlasts_many_small_ones() -> None:
    dots = [kernel.fill((x, y, x + 1, y + 1), RED) for x in range(20) for y in (18, 19)]
    assert work_of([kernel.fill((1, 1, 9, 9), RED), *dots, kernel.fill((0, 0, 10, 10), RED)]) == (41, 140)


@pytest.mark.parametrize(("blur_right", "items"), [(10, 2), (11, 3)])
def test_a_hidden_op_is_drawn_only_if_a_backdrop_blur_reads_it(blur_right: int, items: int) -> None:
    right_half = kernel.fill((10, 0, 20, 20), RED)
    assert work_of([right_half, kernel.backdrop_blur((0, 0, blur_right, 20), SOFT, SOFT, 255), right_half])[0] == items


@pytest.mark.parametrize(
    "op", [kernel.stencil(SQUARE, RED, RING), clipped(kernel.fill(SQUARE, RED), SQUARE, True)], ids=["ring", "cut out"]
)
def test_nothing_is_drawn_in_a_hole(op: kernel.Op) -> None:
    assert work_of([op], [(1, 1, 19, 19)]) == (0, 0)


def test_an_item_counts_once_across_rects_bands_and_threads() -> None:
    item = kernel.item([kernel.fill(ALL_PIXELS, GLASS)] * 2)
    rects = [(0, 0, 400, 800), (400, 0, 800, 800)]
    work = kernel.paint(np.zeros((800, 800, 4), np.uint8), [item], rects, WHITE, threads=4)
    assert (work.items, work.pixels_drawn) == (1, 2 * 800 * 800)


def test_overdraw_counts_the_ops_on_each_damaged_pixel() -> None:
    ops = [
        kernel.stencil((0, 0, 5, 3), GLASS, RING),
        kernel.layer([kernel.fill((2, 0, 6, 2), GLASS)] * 3, 200, "normal"),
        kernel.backdrop_blur((4, 0, 6, 3), SOFT, SOFT, 255),
    ]
    overdraw = np.zeros((3, 6), np.int32)
    kernel.paint(np.zeros((3, 6, 4), np.uint8), ops, [(0, 0, 5, 3)], WHITE, overdraw=overdraw)
    assert overdraw.tolist() == [[1, 1, 2, 2, 3, 0], [1, 0, 1, 1, 3, 0], [1, 1, 1, 1, 2, 0]]


def read_only(array: Array) -> Array:
    view = array.view()
    view.flags.writeable = False
    return view


REFUSALS: dict[str, Callable[[], object]] = {
    "split past the mask": lambda: kernel.Mask(np.zeros((2, 3), np.uint8), 3, 0),
    "negative split": lambda: kernel.Mask(np.zeros((2, 3), np.uint8), 0, -1),
    "mask of floats": lambda: kernel.Mask(np.zeros((2, 3))),
    "flat mask": lambda: kernel.Mask(np.zeros(3, np.uint8)),
    "stencil under its mask's size": lambda: kernel.stencil((0, 0, 2, 9), RED, ROUNDED),
    "clip under its mask's size": lambda: kernel.placed([], 0, 0, SQUARE, [((0, 0, 9, 2), ROUNDED, True)]),
    "three channels": lambda: kernel.blit(0, 0, np.zeros((2, 2, 3), np.uint8), False),
    "strided pixels": lambda: kernel.blit(0, 0, IMAGE[:, ::2], False),
    "unaligned pixels": lambda: kernel.blit(0, 0, np.zeros(5, np.uint8)[1:].reshape(1, 1, 4), False),
    "negative index": lambda: one_tap(index=-1),
    "negative weight": lambda: one_tap(weight=-1),
    "weights over one": lambda: kernel.Taps(ints([[0, 0]]), ints([[kernel.WEIGHT_ONE, 1]])),
    "taps of two shapes": lambda: kernel.Taps(ints([[0, 0]]), ints([[1]])),
    "no taps": lambda: kernel.Taps(ints([[]]), ints([[]])),
    "wide indices": lambda: kernel.Taps(np.zeros((1, 1), np.int64), ints([[1]])),
    "column past the image": lambda: kernel.resample(0, 0, IMAGE, one_tap(index=20), one_tap(), False),
    "row past the image": lambda: kernel.resample(0, 0, IMAGE, one_tap(), one_tap(index=20), False),
    "no colours": lambda: flat_gradient([0], colors=0),
    "repeating over three colours": lambda: flat_gradient([0], colors=3, repeating=True),
    "gradient entry too large": lambda: flat_gradient([2**29 + 1]),
    "unknown blend mode": lambda: kernel.layer([], 255, "hue"),
    "four boxes": lambda: kernel.blurred([], Blur((1, 1, 1, 1)), SHARP),
    "radius of zero": lambda: kernel.blurred([], SHARP, Blur((0,))),
    "NaN": lambda: kernel.warped([], SQUARE, (1, 0, 0, 1, math.nan, 0)),
    "read-only surface": lambda: kernel.paint(read_only(IMAGE), [], [], WHITE),
    "small overdraw": lambda: kernel.paint(IMAGE.copy(), [], [], WHITE, overdraw=ints([[0]])),
}
WRONG_TYPES: dict[str, Callable[[], object]] = {
    "no op": lambda: kernel.item([None]),
    "no mask": lambda: kernel.stencil(SQUARE, RED, None),
    "no mask to clip by": lambda: kernel.placed([], 0, 0, SQUARE, [(SQUARE, None, False)]),
    "no mask to add": lambda: kernel.add_masks(SQUARE, [(0, 0, None)]),
    "no taps": lambda: kernel.resample(0, 0, IMAGE, None, None, False),
    "fractional edge": lambda: kernel.fill((0, 0, 1.5, 1), RED),
    "bytes for pixels": lambda: kernel.blit(0, 0, b"1234", False),
}


@pytest.mark.parametrize("make", REFUSALS.values(), ids=REFUSALS)
def test_bad_values_are_refused(make: Callable[[], object]) -> None:
    with pytest.raises(ValueError, match=r"\w"):
        make()


@pytest.mark.parametrize("make", WRONG_TYPES.values(), ids=WRONG_TYPES)
def test_wrong_types_are_refused(make: Callable[[], object]) -> None:
    with pytest.raises(TypeError):
        make()


def test_numbers_saturate() -> None:
    vast = kernel.fill((-(10**30), -(2**63), 2**63, 10**30), (999, -1, 0, 10**30))
    assert vast.bounds == (-(2**44), -(2**44), 2**44, 2**44)
    assert (painted([vast]) == RED).all()


@pytest.mark.parametrize("entry", [0.0, 1e-300, 65536.0, -65536.0, 1e300, -math.inf])
@pytest.mark.parametrize("position", range(6))
def test_no_transform_overflows(position: int, entry: float) -> None:
    a, b, c, d, e, f = (entry if i == position else value for i, value in enumerate(IDENTITY))
    vast = (-(2**44), -(2**44), 2**44, 2**44)
    warp = kernel.warped([kernel.fill(vast, RED)], vast, (a, b, c, d, e, f))
    for shift in (0, 2**44, 20 - 2**44):
        assert (painted([kernel.placed([warp], shift, shift, SQUARE)])[..., 0] == 255).all()


def test_empty_things_paint_nothing() -> None:
    nothing = kernel.add_masks((5, 5, 0, 0), [])
    ops = [
        kernel.fill((9, 9, 3, 12), RED),
        kernel.stencil((4, 4, 4, 4), RED, ROUNDED),
        kernel.stencil(SQUARE, RED, nothing),
        kernel.blit(0, 0, IMAGE[:0], True),
        kernel.placed([kernel.fill(SQUARE, RED)], 0, 0, SQUARE, [(SQUARE, nothing, False)]),
        kernel.drop_shadow([], 3, 3, SOFT, SOFT, RED),
        kernel.warped([], SQUARE, IDENTITY),
    ]
    assert {op.bounds for op in ops} == {(0, 0, 0, 0)}
    assert work_of(ops) == (0, 0)


def test_an_op_keeps_its_pixels_alive_and_sees_them_change() -> None:
    pixels = IMAGE.copy()
    op = kernel.blit(0, 0, read_only(pixels), True)
    pixels[:] = RED
    del pixels
    gc.collect()
    assert (painted([op]) == RED).all()


def test_checked_indices_cannot_be_changed_afterwards() -> None:
    indices = ints([[0]] * 20)
    taps = kernel.Taps(indices, ints([[kernel.WEIGHT_ONE]] * 20))
    op = kernel.resample(0, 0, IMAGE, taps, taps, True)
    indices[:] = 2**30
    assert (painted([op], background=RED) == WHITE).all()


def test_a_mask_cannot_be_changed_afterwards() -> None:
    coverage = np.array([[1, 2]], np.uint8)
    mask = kernel.Mask(coverage)
    coverage[:] = 9
    with pytest.raises(TypeError):
        mask.__init__(coverage)
    assert kernel.coverage_of(mask).tolist() == [[1, 2]]


def test_masks_add_with_saturation() -> None:
    part = kernel.Mask(read_only(np.array([[100, 200]], np.uint8)))
    total = kernel.add_masks((10, 5, 14, 7), [(9, 5, part), (10, 5, part), (13, 6, part), (10**30, 0, part)])
    assert kernel.coverage_of(total).tolist() == [[255, 200, 0, 0], [0, 0, 0, 100]]


TALL = (0, 0, 2, 500)  # crosses bands, so that helpers go as deep as the caller
WRAPPERS: dict[str, Callable[[kernel.Op], kernel.Op]] = {
    "item": lambda op: kernel.item([op]),
    "placed": lambda op: clipped(op, ALL_PIXELS),
    "layer": lambda op: kernel.layer([op], 255, "normal"),
    "blurred": lambda op: kernel.blurred([op], SHARP, SHARP),
    "drop_shadow": lambda op: kernel.drop_shadow([op], 0, 0, SHARP, SHARP, RED),
    "warped": lambda op: kernel.warped([op], TALL, IDENTITY),
}


@pytest.mark.parametrize("wrap", WRAPPERS.values(), ids=WRAPPERS)
@pytest.mark.slow
def test_the_deepest_nesting_paints_and_one_more_is_refused(wrap: Callable[[kernel.Op], kernel.Op]) -> None:
    op = kernel.fill(TALL, RED)
    for _ in range(kernel.MAX_DEPTH):
        op = wrap(op)
    with pytest.raises(ValueError, match="deep"):
        wrap(op)
    assert (painted([op], 600, threads=2)[:500, :2] == RED).all()


def test_a_layer_too_large_for_memory_is_an_error_and_no_more() -> None:
    op, wide = kernel.fill(ALL_PIXELS, RED), Blur((4096,) * 3)
    with pytest.raises(MemoryError):
        painted([kernel.blurred([op], wide, wide)])
    assert (painted([op]) == RED).all()


def test_compositors_can_paint_at_once_with_shared_ops() -> None:
    shared = kernel.item([kernel.blurred([kernel.fill((50, 50, 500, 500), GLASS)], SOFT, SOFT)])
    backgrounds = [(level, 0, 0, 255) for level in range(0, 240, 20)]
    with ThreadPoolExecutor(4) as pool:
        surfaces = list(pool.map(lambda color: painted([shared], 640, color, threads=3), backgrounds))
    for color, surface in zip(backgrounds, surfaces, strict=True):
        assert np.array_equal(surface, painted([shared], 640, color))


@pytest.mark.skipif(not hasattr(os, "fork"), reason="needs fork")
def test_helpers_survive_a_fork_and_let_the_interpreter_exit() -> None:
    source = """if True:
        import os, warnings, numpy
        from compositor.raster import kernel
        warnings.simplefilter("ignore")
        def paints(level):
            surface = numpy.zeros((900, 900, 4), numpy.uint8)
            kernel.paint(surface, [], [(0, 0, 900, 900)], (level, level, level, 255), threads=3)
            return surface.min() == level
        paints(1)
        if os.fork() == 0:
            os._exit(0 if paints(2) else 1)
        print(os.wait()[1], paints(3))
    """
    assert run_python(source) == "0 True"


def test_the_portable_build_can_be_forced() -> None:
    source = "from compositor.raster import kernel; print(kernel.BUILD)"
    assert run_python(source, COMPOSITOR_KERNEL="portable") == "portable"


def hard_light(b: Array, s: Array) -> Array:
    return np.where(s <= 0.5, b * 2 * s, b + (2 * s - 1) - b * (2 * s - 1))


def soft_light(b: Array, s: Array) -> Array:
    lifted = np.where(b <= 0.25, ((16 * b - 12) * b + 4) * b, np.sqrt(b))
    return np.where(s <= 0.5, b - (1 - 2 * s) * b * (1 - b), b + (2 * s - 1) * (lifted - b))


SPEC_BLENDS: dict[str, Callable[[Array, Array], Array]] = {
    "normal": lambda b, s: s,
    "multiply": lambda b, s: b * s,
    "screen": lambda b, s: b + s - b * s,
    "overlay": lambda b, s: hard_light(s, b),
    "darken": np.minimum,
    "lighten": np.maximum,
    "color-dodge": lambda b, s: np.minimum(1, b / np.maximum(1 - s, 1e-9)),
    "color-burn": lambda b, s: 1 - np.minimum(1, (1 - b) / np.maximum(s, 1e-9)),
    "hard-light": hard_light,
    "soft-light": soft_light,
    "difference": lambda b, s: abs(b - s),
    "exclusion": lambda b, s: b + s - 2 * b * s,
}


@pytest.mark.parametrize("mode", kernel.BLEND_MODES)
def test_blend_modes_follow_the_spec(mode: str) -> None:
    straight = np.clip(np.random.default_rng(1).integers(-60, 316, (2, 128, 128, 4)), 0, 255)
    straight[..., :3] = straight[..., :3] * straight[..., 3:] // 255
    below, source = straight.astype(np.uint8)
    ops = [kernel.blit(0, 0, below, False), kernel.layer([kernel.blit(0, 0, source, False)], 255, mode)]
    actual = painted(ops, 128, CLEAR)

    ba, sa = below[..., 3:] / 255, source[..., 3:] / 255
    b, s = (pixels[..., :3] / np.maximum(pixels[..., 3:], 1) for pixels in (below, source))
    colors = sa * ((1 - ba) * s + ba * SPEC_BLENDS[mode](b, s)) + (1 - sa) * ba * b
    assert abs(actual - 255 * np.dstack([colors, sa + ba - sa * ba])).max() < 1
    assert np.array_equal(actual[source[..., 3] == 0], below[source[..., 3] == 0])
    assert (actual[below[..., 3] == 255, 3] == 255).all()


@pytest.mark.parametrize("sigma", [2, 5.5, 40, 256])
def test_a_blurred_edge_is_close_to_a_gaussian(sigma: float) -> None:
    blur = gaussian(sigma)
    x = np.arange(-2 * blur.reach - 1, 2 * blur.reach + 1)
    (actual,) = kernel.blur_coverage(np.where(x < 0, 0, 255).astype(np.uint8)[None], blur, SHARP)
    exact = [127.5 * (1 + math.erf((i + 0.5) / sigma / math.sqrt(2))) for i in x[blur.reach : -blur.reach]]
    assert abs(actual - exact).max() < 4
    assert (actual[0], actual[-1]) == (0, 255)


def test_a_radial_index_is_the_exact_root_at_every_square() -> None:
    roots = np.arange(1, 2**15 + 1)
    squares = np.concatenate([roots**2 - 1, roots**2])
    colors = np.full((256, 4), 255, np.uint8)
    colors[:, 0] = range(256)
    for base, part in ((0, squares[squares <= 2**29]), (2**29, squares[squares > 2**29])):
        surface = np.zeros((1, len(part), 4), np.uint8)
        op = kernel.gradient(0, 0, colors, ints(part - base), ints([base]), True, True, True)
        kernel.paint(surface, [op], [ALL_PIXELS], WHITE)
        assert surface[0, :, 0].tolist() == [math.isqrt(value) % 256 for value in part]


def test_a_quarter_turn_moves_pixels_unchanged() -> None:
    image = np.random.default_rng(2).integers(0, 256, (20, 20, 4), np.uint8)
    image[..., 3] = 255
    turned = kernel.warped([kernel.blit(0, 0, image, True)], SQUARE, (0, -1, 1, 0, 0, 20))
    assert np.array_equal(painted([turned]), np.rot90(image, -1))


def test_a_warp_antialiases_its_edges() -> None:
    half_right = kernel.warped([kernel.fill((1, 0, 3, 9), RED)], SQUARE, (1, 0, 0, 1, -0.5, 0))
    assert painted([half_right], 5, CLEAR)[0, :, 3].tolist() == [0, 128, 255, 128, 0]

"""Random trees of ops give the model's bytes, whatever the rects, the threads or the build."""

import math
from collections.abc import Sequence
from importlib import import_module
from random import Random
from typing import Any

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from compositor.geometry.blur import Blur
from compositor.geometry.rects import ALL_PIXELS, Edges, moved
from compositor.raster import kernel
from tests.depth import examples
from tests.painting import assert_same_pixels
from tests.raster import kernel_model as model
from tests.raster.kernel_model import Array, Color

BUILDS = [import_module(f"compositor.raster.native.{name}") for name in sorted({"portable", kernel.BUILD})]
LEAVES = ("fill", "stencil", "blit", "resample", "gradient", "conic_gradient", "backdrop_blur", "backdrop_filter")
GROUPS = ("item", "placed", "layer", "blurred", "drop_shadow", "recolored", "matted", "warped")
UNTOUCHED = 77

SEEDS = st.integers(0, 2**32)


class Recipe:
    """Random ops. The same seed gives the same ones from any build, and from the model."""

    def __init__(self, maker: Any, seed: int, size: int) -> None:
        self.maker, self.size = maker, size
        self.random, self.arrays = Random(seed), np.random.default_rng(seed)

    def chance(self, probability: float) -> bool:
        return self.random.random() < probability

    def level(self) -> int:
        return self.random.choice([255, 255, self.random.randrange(256), self.random.randrange(256), 0])

    def color(self) -> Color:
        red, green, blue = self.random.randbytes(3)
        return red, green, blue, self.level()

    def rect(self, least_width: int = 0, least_height: int = 0) -> Edges:
        left, top = (self.random.randint(-self.size // 4, self.size * 2 // 3) for _ in range(2))
        width, height = (0 if self.chance(0.05) else self.random.randint(1, self.size) for _ in range(2))
        return left, top, left + max(width, least_width), top + max(height, least_height)

    def offset(self) -> int:
        return self.random.randint(-self.size // 4, self.size // 4)

    def pixels(self, height: int, width: int, opaque: bool) -> Array:
        pixels = self.arrays.integers(0, 256, (height, width, 4))
        pixels[..., 3] = 255 if opaque else np.clip(pixels[..., 3] * 2 - 128, 0, 255)
        if self.chance(0.9):  # the rest are not properly premultiplied, which must not wrap
            pixels[..., :3] = pixels[..., :3] * pixels[..., 3:] // 255
        return pixels.astype(np.uint8)

    def blur(self) -> Blur:
        radii = tuple(self.random.randint(1, 5) for _ in range(self.random.randint(0, 3)))
        return Blur(radii, self.random.randint(1, 256))

    def mask(self) -> tuple[Edges, Any, Edges | None]:
        """A rect, a mask that fits it, and the part that is solid."""
        width, height = self.random.choice([(5, 5), (1, 1), (13, 9), (self.random.randint(1, 45), 11)])
        split_x, split_y = self.random.randrange(width), self.random.randrange(height)
        coverage = np.clip(self.arrays.integers(-128, 384, (height, width)), 0, 255).astype(np.uint8)
        cross = self.random.choice([255, 255, 0, None])
        if cross is not None:
            coverage[split_y] = coverage[:, split_x : split_x + self.random.randint(1, 3)] = cross
        left, top, right, bottom = self.rect(width, height)
        if self.chance(0.2):
            right, bottom = left + width, top + height
        solid = (left, top + split_y, right, bottom - (height - 1 - split_y)) if cross == 255 else None
        return (left, top, right, bottom), self.maker.Mask(coverage, split_x, split_y), solid

    def taps(self, length: int, source_length: int, complete: bool) -> Any:
        count = self.random.choice([1, 2, 2, 3, 7])
        cuts = np.sort(self.arrays.integers(-2000, kernel.WEIGHT_ONE + 2000, (length, count)), axis=1)
        if complete:
            cuts[:, -1] = kernel.WEIGHT_ONE
        weights = np.diff(np.clip(cuts, 0, kernel.WEIGHT_ONE), prepend=0)
        indices = self.arrays.integers(0, source_length, (length, count))
        return self.maker.Taps(indices.astype(np.int32), weights.astype(np.int32))

    def ramp(self, length: int) -> Array:
        largest = self.random.choice([3000, 3000, 2**29])
        entries = self.arrays.integers(-largest // 4, largest + 1, length).astype(np.int32)
        if self.chance(0.4):
            entries = entries[np.arange(length) // self.random.choice([3, 1000])]
        if self.chance(0.2):
            entries[self.arrays.random(length) < self.random.choice([0.2, 0.2, 1])] = kernel.GRADIENT_GAP
        return entries

    def leaf(self, kind: str) -> Any:
        left, top, right, bottom = rect = self.rect()
        width, height, opaque = right - left, bottom - top, self.chance(0.5)
        match kind:
            case "fill":
                return self.maker.fill(rect, self.color())
            case "stencil":
                rect, mask, solid = self.mask()
                return self.maker.stencil(rect, self.color(), mask, solid)
            case "blit":
                return self.maker.blit(left, top, self.pixels(height, width, opaque), opaque)
            case "resample":
                columns, rows = self.taps(width, 9, self.chance(0.7)), self.taps(height, 7, self.chance(0.7))
                return self.maker.resample(left, top, self.pixels(7, 9, opaque), columns, rows, opaque)
            case "gradient":
                radial, repeating = self.chance(0.5), self.chance(0.5)
                colors = self.pixels(1, 32 if repeating else 50, opaque)[0]
                columns, rows = self.ramp(width), self.ramp(height)
                return self.maker.gradient(left, top, colors, columns, rows, radial, repeating, opaque)
            case "conic_gradient":
                colors, start = self.pixels(1, self.random.choice([1, 64, 4096]), opaque)[0], self.offset() << 21
                return self.maker.conic_gradient(left, top, colors, self.ramp(width), self.ramp(height), start, opaque)
            case "backdrop_filter":
                across, down, dx = self.blur(), self.blur(), self.offset()

                def make_ops(image: Any) -> list[Any]:
                    shadowed = self.maker.drop_shadow([self.group("recolored", [image])], dx, 0, across, down, (9,) * 4)
                    return [self.group("matted", [shadowed]) if self.chance(0.3) else shadowed]

                return self.maker.backdrop_filter(rect, across.reach + abs(dx), down.reach, make_ops)
        return self.maker.backdrop_blur(rect, self.blur(), self.blur(), self.level())

    def group(self, kind: str, ops: Sequence[Any]) -> Any:
        match kind:
            case "item":
                return self.maker.item(ops, *((self.offset(), self.offset()) if self.chance(0.5) else ()))
            case "placed":
                masks = [(*self.mask()[:2], self.chance(0.5)) for _ in range(self.random.randint(0, 3))]
                clip = self.rect() if self.chance(0.3) else ALL_PIXELS
                return self.maker.placed(ops, self.offset(), self.offset(), clip, masks)
            case "layer":
                return self.maker.layer(ops, self.level(), self.random.choice(("normal",) * 4 + kernel.BLEND_MODES))
            case "blurred":
                return self.maker.blurred(ops, self.blur(), self.blur())
            case "drop_shadow":
                dx, dy = (self.offset() * self.random.choice([1, 1, 8]) for _ in range(2))
                return self.maker.drop_shadow(ops, dx, dy, self.blur(), self.blur(), self.color())
            case "recolored":
                spread = self.random.choice([0.3, 0.3, 1000])
                matrices = np.eye(4).ravel() + self.arrays.uniform(-spread, spread, (self.random.randint(0, 3), 16))
                return self.maker.recolored(ops, matrices)
            case "matted":
                matte = [self.leaf(self.random.choice(LEAVES[:6])) for _ in range(self.random.randint(0, 3))]
                return self.maker.matted(ops, matte, self.random.choice(["in", "out", "xor"]))
        angle, scale = self.random.uniform(-1, 1), self.random.choice([1, 1, 0.3, 2.5, 9])
        cos, sin = scale * math.cos(angle), scale * math.sin(angle)
        inverse = (cos, sin, self.random.choice([-sin, -sin, 2]), cos, self.offset() * 1.1, self.offset() * 0.7)
        return self.maker.warped(ops, self.rect(self.size // 2, self.size // 2), inverse)

    def op(self, kind: str, depth: int) -> Any:
        return self.leaf(kind) if kind in LEAVES else self.group(kind, self.ops(self.random.randint(0, 3), depth - 1))

    def ops(self, count: int, depth: int) -> list[Any]:
        kinds = (*LEAVES, *GROUPS, "placed", "placed") if depth > 0 else LEAVES
        return [self.op(self.random.choice(kinds), depth) for _ in range(count)]


def random_tiling(random: Random, rect: Edges, cuts: int) -> list[Edges]:
    left, top, right, bottom = rect
    if cuts == 0:
        return [rect]
    x, y = random.randint(left, right), random.randint(top, bottom)
    halves = random.choice(
        [((left, top, x, bottom), (x, top, right, bottom)), ((left, top, right, y), (left, y, right, bottom))]
    )
    return [part for half in halves for part in random_tiling(random, half, cuts - 1)]


def check(seed: int, size: int, make: Any, cuts: Sequence[int] = (0, 2, 5)) -> None:
    random, area = Random(seed), (0, 0, size, size)
    background = (200, 150, 100, random.choice([255, 255, 90, 0]))
    model_ops = make(Recipe(model, seed, size))
    expected = model.render(model_ops, area, background)
    for build in BUILDS:
        ops = make(Recipe(build, seed, size))
        assert [op.bounds for op in ops] == [op.bounds for op in model_ops]
        for cut_count in cuts:
            tiles = random_tiling(random, (-3, -3, size + 3, size + 3), cut_count)
            rects = random.sample(tiles, len(tiles) - len(tiles) // 4)
            surface = np.full((size, size, 4), UNTOUCHED, np.uint8)
            build.paint(surface, ops, rects, background, threads=random.randint(1, 4))
            painted = np.any([model.inside(rect, area) for rect in rects], axis=0)
            assert_same_pixels(surface, np.where(painted[..., None], expected, UNTOUCHED))


@pytest.mark.parametrize("kind", LEAVES + GROUPS)
@examples(6, 30)
@given(SEEDS)
def test_each_op_over_an_image(kind: str, seed: int) -> None:
    check(seed, 72, lambda recipe: [recipe.leaf("blit"), recipe.op(kind, 1)])


@examples(24, 120)
@given(SEEDS)
def test_trees(seed: int) -> None:
    check(seed, 40, lambda recipe: recipe.ops(5, 3))


@examples(8, 40)
@given(SEEDS)
def test_nested_masks(seed: int) -> None:
    check(seed, 40, lambda recipe: [recipe.group("placed", [recipe.group("placed", recipe.ops(6, 1))])])


@examples(1, 8)
@given(SEEDS)
def test_lists_long_enough_to_be_indexed(seed: int) -> None:
    check(seed, 40, lambda recipe: [recipe.group("placed", recipe.ops(70, 0)), *recipe.ops(50, 0)])


@examples(1, 2)
@given(SEEDS)
def test_surfaces_large_enough_for_bands_and_threads(seed: int) -> None:
    check(seed, 560, lambda recipe: recipe.ops(3, 1), cuts=(0, 0, 1))


@pytest.mark.parametrize("build", BUILDS, ids=lambda build: build.BUILD)
@examples(5, 25)
@given(SEEDS)
def test_bands_threads_and_tiles_change_nothing(build: Any, seed: int) -> None:
    ops, whole = Recipe(build, seed, 640).ops(6, 2), (0, 0, 640, 640)
    alone, shared, pieces = np.zeros((3, 640, 640, 4), np.uint8)
    work = build.paint(alone, ops, [whole], (9, 9, 9, 255))
    shared_work = build.paint(shared, ops, [whole], (9, 9, 9, 255), threads=3)
    build.paint(pieces, ops, random_tiling(Random(seed), whole, 6), (9, 9, 9, 255), threads=2)
    assert np.array_equal(shared, alone)
    assert np.array_equal(pieces, alone)
    assert (alone[..., 3] == 255).all()
    assert repr(shared_work) == repr(work)


@examples(12, 60)
@given(SEEDS, st.integers(-(2**39), 2**39), st.integers(-(2**39), 2**39))
def test_placing_shifts_pixels_exactly(seed: int, dx: int, dy: int) -> None:
    ops, clip = Recipe(kernel, seed, 40).ops(5, 2), (-5, -7, 40, 40)
    near = kernel.placed(ops, 0, 0, clip)  # clipped too, since a backdrop filter can read what the clip takes away
    far = kernel.placed(ops, dx, dy, moved(clip, dx, dy))
    plain, shifted = np.zeros((2, 47, 45, 4), np.uint8)
    kernel.paint(plain, [near], [ALL_PIXELS], (0, 0, 0, 0))
    kernel.paint(shifted, [kernel.placed([far], 5 - dx, 7 - dy, ALL_PIXELS)], [ALL_PIXELS], (0, 0, 0, 0))
    assert_same_pixels(shifted[7:, 5:], plain[:40, :40])


@examples(12, 60)
@given(SEEDS)
def test_a_cached_resampling_blits_to_the_same_bytes(seed: int) -> None:
    recipe = Recipe(kernel, seed, 40)
    below, image = recipe.leaf("blit"), recipe.leaf("resample")
    cached, direct, indirect = np.zeros((3, 40, 40, 4), np.uint8)
    kernel.paint(cached, [image], [ALL_PIXELS], (0, 0, 0, 0))
    kernel.paint(direct, [below, image], [ALL_PIXELS], (1, 2, 3, 200))
    kernel.paint(indirect, [below, kernel.blit(0, 0, cached, False)], [ALL_PIXELS], (1, 2, 3, 200))
    assert_same_pixels(indirect, direct)


@examples(8, 40)
@given(SEEDS, st.integers(-(2**43), 2**43), st.floats(-60000, 60000))
def test_a_warp_far_from_its_origin(seed: int, far: int, steep: float) -> None:
    def make(recipe: Recipe) -> list[Any]:
        image = recipe.maker.blit(0, 0, recipe.pixels(30, 30, False), False)
        inverse = (0.75, -0.125, steep, 1.0, -0.75 * far - steep / 2, 0.125 * far + 9)
        warp = recipe.maker.warped([image], (far, -(2**44), far + 24, 2**44), inverse)
        return [recipe.maker.placed([warp], -far, 0, ALL_PIXELS)]

    check(seed, 24, make)


@pytest.mark.parametrize("build", BUILDS, ids=lambda build: build.BUILD)
@examples(6, 30)
@given(SEEDS)
def test_blur_coverage(build: Any, seed: int) -> None:
    recipe = Recipe(build, seed, 0)
    coverage = recipe.arrays.integers(0, 256, recipe.arrays.integers(31, 150, 2), np.uint8)
    across, down = recipe.blur(), recipe.blur()
    assert np.array_equal(build.blur_coverage(coverage, across, down), model.blur_coverage(coverage, across, down))


@examples(20, 100)
@given(st.lists(st.tuples(st.tuples(*[st.integers(-3, 43)] * 4), st.integers(-41, 41), st.integers(-4, 4)), max_size=3))
def test_copies_read_before_they_write(copies: list[tuple[Edges, int, int]]) -> None:
    area = (0, 0, 40, 30)  # rows of more than one cache line
    surface = np.random.default_rng(0).integers(0, 256, (30, 40, 4), np.uint8)
    expected = surface.copy()
    for rect, dx, dy in copies:
        copied = model.inside(rect, area) & model.inside(moved(area, dx, dy), area)
        expected = np.where(copied[..., None], model.laid_on(area, expected, dx, dy), expected)
    kernel.paint(surface, [], [], (0, 0, 0, 0), copies)
    assert_same_pixels(surface, expected)

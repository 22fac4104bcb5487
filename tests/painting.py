"""What the tests of whole scenes share."""

import functools
import sys
from weakref import WeakValueDictionary

import numpy as np

from compositor import Compositor, Frame, Scene
from compositor.displaylist.glyphs import SpriteCache
from compositor.public.scene import rebuilt
from compositor.support.cache import Cache

MEMOISED = type(functools.cache(print))
INKS = {".": (255, 255, 255), "#": (0, 0, 0), "r": (255, 0, 0), "g": (0, 128, 0), "b": (0, 0, 255), "y": (255, 255, 0)}


def box(id, left, top, width, height, style="", **held):
    place = f"position: absolute; left: {left}px; top: {top}px; width: {width}px; height: {height}px"
    return Frame(id, f"{place}; {style}", **held)


def page(*children, size=(100, 100), style="", **settings):
    return Scene(Frame("root", style, children=children), *size, **({"scrollbar": 0} | settings))


def shown(scene, time_ms=0, **options):
    screen = Compositor(scene, **options)
    screen.paint(time_ms)
    return screen


def process_caches():
    """All that the package's modules keep from one scene to the next."""
    modules = [module for name, module in list(sys.modules.items()) if name.startswith("compositor.")]
    held = {id(value): value for module in modules for value in vars(module).values()}
    return [value for value in held.values() if isinstance(value, (Cache, SpriteCache, WeakValueDictionary, MEMOISED))]


def empty_caches():
    for cache in process_caches():
        if not isinstance(cache, MEMOISED):
            cache.clear()
        else:
            cache.cache_clear()


def reference(scene, time_ms=0, cold=False):
    """The pixels of a scene built afresh. With `cold`, even glyphs, masks and parsed styles are made again."""
    if cold:
        empty_caches()
    return shown(rebuilt(scene), time_ms, threads=1).pixels


def mask_of(rects, shape):
    count = np.zeros(shape[:2], int)
    for x, y, width, height in rects:
        assert 0 <= x < x + width <= shape[1]
        assert 0 <= y < y + height <= shape[0]
        count[y : y + height, x : x + width] += 1
    return count


def assert_same_pixels(got, want):
    assert got.shape == want.shape
    wrong = np.argwhere((got != want).any(axis=2))
    if len(wrong):
        y, x = wrong[0]
        raise AssertionError(
            f"{len(wrong)} pixels differ; the first, at ({x}, {y}), is {got[y, x]} and not {want[y, x]}"
        )


def repaint(screen, time_ms=None, cold=False):
    """Paint, and check the guarantee against a paint from scratch."""
    before = screen.pixels.copy()
    result = screen.paint(time_ms)
    damage = mask_of(result.damage, screen.pixels.shape)
    assert damage.max() <= 1, "damage rects overlap"
    assert np.array_equal(mask_of([cause.rect for cause in result.causes], damage.shape) > 0, damage > 0)
    assert result.pixels_painted + result.pixels_copied == damage.sum()
    if before.shape == screen.pixels.shape:
        assert_same_pixels(np.where(damage[..., None], before, screen.pixels), before)
    assert_same_pixels(screen.pixels, reference(screen.scene, result.time_ms, cold))
    return result


def assert_damage(result, *rects):
    """The damage is exactly these pixels, however it is cut into rects."""
    every = [*result.damage, *rects]
    shape = max((y + h for _, y, _, h in every), default=1), max((x + w for x, _, w, _ in every), default=1)
    assert np.array_equal(mask_of(result.damage, shape) > 0, mask_of(rects, shape) > 0), result.damage


def assert_art(screen, art):
    """One character for each pixel, from INKS."""
    want = np.array([[INKS[char] for char in row] for row in art.split()], np.uint8)
    assert_same_pixels(screen.pixels[..., :3], want)


def inked_box(screen):
    """x, y, width and height around all that is not white."""
    ys, xs = np.nonzero((screen.pixels != 255).any(axis=2))
    return xs.min(), ys.min(), xs.max() + 1 - xs.min(), ys.max() + 1 - ys.min()


def rects(frames):
    """To the hundredth of a px, as browsers were read."""
    return [tuple(round(number, 2) for number in frame.bounding_rect) for frame in frames]

"""`Compositor`: keeps a surface of pixels in step with a scene."""

import io
import os
from collections import deque
from collections.abc import Sequence
from functools import partial
from itertools import islice
from typing import TYPE_CHECKING

import attrs
import numpy as np
from numpy.typing import NDArray

from compositor.displaylist.builder import Builder, surface_rect
from compositor.displaylist.changes import Changes
from compositor.errors import SceneError
from compositor.geometry.rects import DeviceRect, intersection, is_empty
from compositor.invalidation.alterations import alterations
from compositor.invalidation.damage import NO_DAMAGE, Damage, Invalidator
from compositor.media.images.pixels import to_image
from compositor.public.blame import Blame
from compositor.public.observer import PaintObserver, PaintReport
from compositor.public.repaint import Repaint
from compositor.public.scene import Scene, hit_tester_of, tree_of
from compositor.raster import kernel
from compositor.raster.kept import KeptPixels
from compositor.raster.program import Assembler
from compositor.support import checks
from compositor.support.phases import Timed, untimed

if TYPE_CHECKING:
    from PIL.Image import Image

_PAINTS_REMEMBERED = 64
_EARLIEST_MS, _LATEST_MS = -checks.LATEST_MS, checks.LATEST_MS
FRAME_RATES = (0.001, 1000)
_WHITE, _CLEAR = (255, 255, 255, 255), (0, 0, 0, 0)
_DEFAULT_THREADS = 4  # more gain nothing: memory is the limit


class Compositor:
    """`threads` share large paints, and never alter a pixel. A `transparent` surface starts clear, not white.

    `fps` is how often smooth motion asks for a paint.
    `observer` is how the profiler listens. What it is told is internal, and may change in any release.
    """

    def __init__(
        self,
        scene: Scene,
        *,
        threads: int | None = None,
        transparent: bool = False,
        fps: float = 60,
        observer: PaintObserver | None = None,
    ) -> None:
        if not isinstance(scene, Scene):
            raise SceneError(f"a Compositor needs a Scene, not {checks.brief(scene)}")
        self._scene, self._tree, self._hit_tester = scene, tree_of(scene), hit_tester_of(scene)
        self._threads = (
            min(_DEFAULT_THREADS, os.cpu_count() or 1)
            if threads is None
            else checks.whole_number(threads, "threads", 1, 64)
        )
        self._background = _CLEAR if transparent else _WHITE
        self.fps = fps
        self._observer = observer
        self._timed: Timed = untimed if observer is None else observer.timed
        self._builder = Builder(self._tree, self._timed)
        self._update_tree = self._timed("layout", self._tree.update_seen)
        self._update_items = self._timed("display_list", self._builder.update)
        self._rasterise = self._timed("raster", _rasterise)
        self._new_invalidator()
        self._invalid: list[DeviceRect] = []
        self._time: float = 0  # of the last paint
        self._time_given: float = 0
        self._clock, self._steps = self._tree.clock, self._tree.subscribe_to_steps()
        self._edits_painted = -1
        self._paints = 0  # that wrote anything
        self._written: deque[tuple[Sequence[DeviceRect], ...]] = deque(maxlen=_PAINTS_REMEMBERED)
        self._torn = False  # set during a paint; if it is found set, that paint was interrupted
        self._new_surface()

    @property
    def scene(self) -> Scene:
        return self._scene

    @property
    def pixels(self) -> NDArray[np.uint8]:
        """The live surface: (height, width, 4), RGBA. On a transparent one, alpha is premultiplied."""
        return self._pixels

    @property
    def fps(self) -> float:
        return self._fps

    @fps.setter
    def fps(self, fps: float) -> None:
        self._fps = checks.number(fps, "fps", *FRAME_RATES)

    def invalidate(self, x: float, y: float, width: float, height: float) -> None:
        """Have the next paint draw these device pixels, whatever has changed."""
        rect = intersection(checks.pixels_of(x, y, width, height), self._bounds)
        if not is_empty(rect):
            self._invalid.append(rect)

    def paint(self, time_ms: float | None = None) -> Repaint:
        """Show the scene at that time: by default, the later of `scene.time_ms` and the last time given."""
        if time_ms is None:
            time_ms = self._default_time()
        else:
            time_ms = self._time_given = checks.number(time_ms, "time_ms", _EARLIEST_MS, _LATEST_MS)
        self._time = self._clock.painted = time_ms
        self._tree.seek(time_ms)
        if self._observer is not None:
            self._observer.paint_started(self._invalid)
        if self._torn:
            self._builder.forget()
        self._torn = True
        return self._paint_damage(None if self._builder.is_current else self._update_display())

    def next_paint_ms(self) -> float | None:
        """When a paint is next due, so that you can sleep until then.

        If there are edits to paint, it is the time that `paint()` would use. None if only an edit can change a pixel.
        """
        if self._torn or self._invalid or self._edits_painted != self._tree.edits:
            return self._default_time()
        dues = self._invalidator.timers.next_due(), self._tree.next_change(self._time, self._fps)
        return min((due for due in dues if due is not None), default=None)

    def to_image(self) -> "Image":
        """A copy of the surface as it is now, in RGBA with straight alpha."""
        return to_image(self._pixels)

    def _repr_png_(self) -> bytes:
        """How Jupyter shows it. It paints a copy, so that looking takes no damage from the next paint."""
        twin, file = Compositor(self._scene.copy(), transparent=self._background == _CLEAR), io.BytesIO()
        twin.paint(self._default_time())
        twin.to_image().save(file, "PNG")
        return file.getvalue()

    def _default_time(self) -> float:
        return max(self._time_given, self._clock.edit_time) if self._clock.is_set else self._time_given

    def _paint_damage(self, changes: Changes | None) -> Repaint:
        invalidator, kept, was_dark = self._invalidator, self._kept, self._invalidator.dark_carets
        damage = self._collect_damage(self._time, self._invalid)
        if kept.size:
            blinked = was_dark ^ invalidator.dark_carets
            kept.invalidate(alterations(invalidator.display, changes, invalidator.timers.redrawn, blinked))
        items = 0
        if damage is not NO_DAMAGE:
            items = self._rasterise(self._pixels, self._background, self._threads, invalidator, kept, damage)
            self._paints += 1
            self._written.append((damage.rects, [copy.target for copy in damage.copies] if damage.copies else ()))
        if self._invalid:
            self._invalid = []
        self._torn = False
        repaint = Repaint(self._time, damage, items, None if changes is None else self._take_blame())
        self._edits_painted = self._tree.edits
        if self._observer is not None:
            self._observer.paint_finished(self._report(repaint, changes or Changes(), damage))
        return repaint

    def _take_blame(self) -> Blame | None:
        steps = self._steps
        if not (steps.stepped or steps.edited):
            return None
        blame = Blame(steps, has_edits=self._edits_painted != self._tree.edits) if steps.stepped else None
        steps.stepped, steps.edited = {}, {}
        return blame

    def _update_display(self) -> Changes:
        self._update_tree()
        self._update_items()
        self._hit_tester.release_removed_frames()
        if self._invalidator.display is not self._builder.display:
            self._new_invalidator()
            if surface_rect(self._tree) != self._bounds:
                self._new_surface()
        return self._builder.display.changes

    def _report(self, repaint: Repaint, changes: Changes, damage: Damage) -> PaintReport:
        painted = attrs.evolve(damage, copies=())  # a copy, unlike a draw, cannot be made twice
        count_draws = partial(
            _rasterise, self._pixels, self._background, self._threads, self._invalidator, self._kept, painted
        )
        return PaintReport(repaint, self._builder.display, changes, damage, count_draws)

    def _new_invalidator(self) -> None:
        invalidator = Invalidator(self._builder.display)
        self._invalidator, self._collect_damage = invalidator, self._timed("query", invalidator.collect)
        self._kept = KeptPixels(self._builder.display, self._threads)

    def _new_surface(self) -> None:
        bounds = surface_rect(self._tree)
        self._pixels = np.full((bounds[3], bounds[2], 4), self._background[0], np.uint8)
        if self._observer is not None:
            self._observer.surface_created(self._pixels)
        self._bounds = bounds
        self._written.clear()


def _rasterise(
    pixels: NDArray[np.uint8],
    background: tuple[int, int, int, int],
    threads: int,
    invalidator: Invalidator,
    kept: KeptPixels,
    damage: Damage,
    overdraw: NDArray[np.int32] | None = None,
) -> int:
    """Returns how many items were painted."""
    program = damage.programs.get(invalidator.dark_carets)
    if program is None:
        assembler = Assembler(invalidator.display, damage.hits, invalidator.timers.views, invalidator.dark_carets, kept)
        program = assembler.program()
        if not assembler.reads_kept_pixels:
            damage.programs[invalidator.dark_carets] = program
    copies = [(copy.target, copy.dx, copy.dy) for copy in damage.copies] if damage.copies else ()
    try:
        return kernel.paint(pixels, program, damage.rects, background, copies, threads, overdraw).items
    except MemoryError:  # each layer holds its pixels while those inside it are drawn
        if not (groups := max((chunk.groups for chunk in damage.hits.chunks), key=len, default=())):
            raise
        name = groups[-1].node.label
        raise SceneError(
            f"frame {name!r}: there is not enough memory for layers that nest {len(groups)} deep"
        ) from None


def written_since(screen: Compositor, paints: int | None) -> tuple[int, list[DeviceRect] | None]:
    """How many paints there have been, and what those after the first `paints` wrote. None if that is not known."""
    missed = None if paints is None else screen._paints - paints
    if missed is None or missed > len(screen._written):
        return screen._paints, None
    return screen._paints, [
        rect for paint in islice(reversed(screen._written), missed) for rects in paint for rect in rects
    ]

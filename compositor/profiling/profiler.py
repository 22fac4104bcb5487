"""Profiling a program's own paints, or a scene on the virtual clock."""

from collections.abc import Callable

from compositor.errors import SceneError
from compositor.media.images.pixels import part
from compositor.profiling.captured_pages import for_page
from compositor.profiling.charges import Charges
from compositor.profiling.film import Film
from compositor.profiling.findings.notebook import Notebook
from compositor.profiling.heat import Heat
from compositor.profiling.instruments import Instruments, Measurement
from compositor.profiling.log import PaintLog
from compositor.profiling.ranking import Ranking
from compositor.profiling.records import PaintRecord
from compositor.profiling.result import Profile
from compositor.profiling.shares import shares_of
from compositor.profiling.simulation import paint_times
from compositor.profiling.stages import StageLedger
from compositor.profiling.trial_scrolls import scrollers_in_view, trial_offset
from compositor.public.proofs import current_page_of
from compositor.public.repaint import Repaint
from compositor.public.scene import Scene, page_of, tree_of
from compositor.public.screen import Compositor

_SHORTEST_DEFAULT_MS, _LONGEST_DEFAULT_MS = 3000, 600_000
_AFTER_TIMELINE_MS = 1000  # a whole blink
_TRIAL_SCROLLS = 8


class Profiler(Compositor):
    """A `Compositor` that records its paints. Without `pictures` it is quicker, and a report shows no page."""

    def __init__(
        self,
        scene: Scene,
        *,
        threads: int | None = None,
        transparent: bool = False,
        pictures: bool = True,
        fps: float = 60,
    ) -> None:
        self._instruments = Instruments(scene)
        super().__init__(scene, threads=threads, transparent=transparent, fps=fps, observer=self._instruments)
        self._log, self._ranking, self._heat, self._notebook = PaintLog(), Ranking(), Heat(), Notebook()
        self._stages = StageLedger(tree_of(scene))
        self._charges, self._page = Charges(tree_of(scene)), current_page_of(scene)
        self._film = Film() if pictures else None

    def paint(self, time_ms: float | None = None) -> Repaint:
        paint = self._measure(time_ms)
        self._charges.move_to(paint.repaint.time_ms)
        record = _record_of(paint, self._log.count, self._charges)
        stages = self._stages.add(paint, self._charges, is_first=record.number == 0)
        if record.number == 0:
            self._ranking.add_first(paint)
        else:
            self._ranking.add(record, stages, self._charges.movers or {node.label for node in paint.edited})
        if self._film is not None and not self._log.is_full:
            self._film.add(self.pixels, paint.damage)
        self._heat.add(paint, is_first=record.number == 0)
        self._notebook.examine(paint, record)
        self._log.add(record)
        return paint.repaint

    def profile(self) -> Profile:
        """The paints so far. Later ones do not alter it."""
        return self._profile(self._instruments.latest.repaint.time_ms if self._log.count else 0, None)

    def _profile(self, duration_ms: float, step_due_ms: float | None, start_ms: float = 0) -> Profile:
        if not self._log.count:
            raise SceneError("there is nothing to profile before the first paint")
        maps = self._heat.maps()
        due = (time for time in (self.next_paint_ms(), step_due_ms) if time is not None)
        profile = Profile(
            width=maps.repaints.shape[1],
            height=maps.repaints.shape[0],
            duration_ms=duration_ms,
            next_paint_ms=min(due, default=None),
            paints=self._log.paints(),
            totals=self._log.totals,
            frames=self._ranking.costs(self._stages.by_frame),
            findings=self._notebook.findings(self._page),
            deltas=() if self._film is None else tuple(self._film.deltas),
            heat=maps,
            end_ms=start_ms + duration_ms,
        )
        if self._page is None:
            return profile
        return for_page(profile, self._page, self._ranking.accounts, start_ms + duration_ms)

    def _measure(self, time_ms: float | None) -> Measurement:
        super().paint(time_ms)
        return self._instruments.latest

    def _try_scrolling(self) -> None:
        """A page is scrolled whether or not its timeline says so. These paints give findings, and are not logged."""
        for frame in scrollers_in_view(self._instruments.latest.display)[:_TRIAL_SCROLLS]:
            offset = frame.scroll_offset
            frame.scroll_to(*trial_offset(frame))
            self._notebook.examine_trial(self._measure(None))
            frame.scroll_to(*offset)
            self._measure(None)


def profile(
    scene: Scene,
    duration_ms: float | None = None,
    *,
    pictures: bool = True,
    progress: Callable[[float], object] | None = None,
    fps: float = 60,
) -> Profile:
    """Play a copy of the scene as `simulate` does. After each paint, `progress` is told the fraction played."""
    if duration_ms is None:
        duration_ms = _default_duration(scene)
    screen = Profiler(scene.copy(), pictures=pictures, fps=fps)
    timeline, page = scene.timeline, screen._page
    screen._charges = Charges(tree_of(screen.scene), timeline, page.movers if page else ())
    for now in paint_times(screen, duration_ms):
        screen.paint(now)
        if progress is not None:
            progress((now - scene.time_ms) / duration_ms if duration_ms else 1.0)
    steps_left = [step["at"] for step in timeline if step["at"] > scene.time_ms + duration_ms]
    screen._notebook.wait_until(scene.time_ms + duration_ms)
    screen._try_scrolling()
    return screen._profile(duration_ms, min(steps_left, default=None), scene.time_ms)


def _default_duration(scene: Scene) -> float:
    if (page := page_of(scene)) is not None and page.recorded_ms > scene.time_ms:
        return page.recorded_ms - scene.time_ms
    last_step: float = max((step["at"] for step in scene.timeline), default=scene.time_ms)
    return min(_LONGEST_DEFAULT_MS, max(_SHORTEST_DEFAULT_MS, last_step - scene.time_ms + _AFTER_TIMELINE_MS))


def _record_of(paint: Measurement, number: int, charges: Charges) -> PaintRecord:
    repaint, work = paint.repaint, paint.work
    return PaintRecord(
        number=number,
        time_ms=repaint.time_ms,
        phases_ms=paint.phases,
        damage=tuple(repaint.damage),
        causes=shares_of(paint.damage, repaint, charges),
        frames_laid_out=work.frames_laid_out,
        items_visited=work.items_visited,
        items_painted=repaint.items_painted,
        pixels_painted=repaint.pixels_painted,
        pixels_copied=repaint.pixels_copied,
        pixels_changed=paint.pixels_changed,
        pixels_drawn=sum(int(part(paint.draws, rect).sum()) for rect in paint.damage.rects),
        cache_hits=work.cache_hits,
        cache_misses=work.cache_misses,
    )

"""Gathering the notes of many paints into findings."""

from collections.abc import Iterator

import attrs

from compositor.profiling.findings.animations import animation_notes
from compositor.profiling.findings.effects import backdrop_notes, effect_notes
from compositor.profiling.findings.endless import endless_notes
from compositor.profiling.findings.layouts import layout_notes, sideways_notes
from compositor.profiling.findings.note import Note
from compositor.profiling.findings.scrolls import scroll_notes
from compositor.profiling.findings.waste import no_change_notes, overdraw_notes
from compositor.profiling.findings.watching import Watcher
from compositor.profiling.instruments import Measurement
from compositor.profiling.records import Finding, PaintRecord
from compositor.scenefile.page import PageRecord
from compositor.support.wording import listed

_MOST_ALIKE = 5


@attrs.define
class _Entry:
    worst: Note
    paint: int | None
    paints: int = 0
    waste: int = 0


class Notebook:
    def __init__(self) -> None:
        self._entries: dict[tuple[str, str | None, str], _Entry] = {}
        self._watcher = Watcher()

    def examine(self, paint: Measurement, record: PaintRecord) -> None:
        self._watcher.examine(paint, record.number)
        notes = [*sideways_notes(paint), *overdraw_notes(paint)]
        if not paint.changes.everything:
            effects = list(effect_notes(paint))
            notes += [*effects, *backdrop_notes(paint), *animation_notes(paint, {note.frame for note in effects})]
            notes += [*scroll_notes(paint), *layout_notes(paint), *no_change_notes(paint, record)]
        for note in notes:
            entry = self._entries.setdefault((note.kind, note.frame, note.topic), _Entry(note, record.number))
            if note.waste > entry.worst.waste:
                entry.worst, entry.paint = note, record.number
            entry.paints += 1
            entry.waste += note.waste

    def examine_trial(self, paint: Measurement) -> None:
        for note in scroll_notes(paint):
            self._entries.setdefault((note.kind, note.frame, note.topic), _Entry(note, None, 0, note.waste))

    def wait_until(self, time_ms: float) -> None:
        """The run went on to that time, with no paint due."""
        self._watcher.now = time_ms

    def findings(self, origin: PageRecord | None) -> tuple[Finding, ...]:
        """Scrolling sideways comes first: it is a fault that people see, where the others are costs."""
        entries = sorted(
            [*self._entries.values(), *self._endless_entries(origin)],
            key=lambda entry: (entry.worst.kind != "sideways", -entry.waste),
        )
        return tuple(
            Finding(
                entry.worst.kind, entry.worst.frame, entry.worst.message, entry.worst.advice, entry.paint, entry.paints
            )
            for entry in entries
        )

    def _endless_entries(self, origin: PageRecord | None) -> Iterator[_Entry]:
        """Many frames with the same keyframes and the same fault, as in a list, make one finding."""

        def name(frame: str) -> str:
            return (origin and origin.selector_of(frame)) or frame

        alike: dict[tuple[str, str], list[_Entry]] = {}
        for watch in self._watcher.watches:
            for note in endless_notes(watch, self._watcher.now, name):
                entry = _Entry(note, watch.worst_paint, watch.steps, note.waste)
                alike.setdefault((note.kind, watch.keyframes), []).append(entry)
        for entries in alike.values():
            if len(entries) <= (_MOST_ALIKE if origin is None else 1):
                yield from entries
                continue
            first, *rest = sorted(entries, key=lambda entry: -entry.waste)
            others = listed(name(str(entry.worst.frame)) for entry in rest)
            message = f"{first.worst.message} These keyframes have the same fault on {others}."
            waste = sum(entry.waste for entry in entries)
            yield attrs.evolve(first, worst=first.worst._replace(message=message), waste=waste)

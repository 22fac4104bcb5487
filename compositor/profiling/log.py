"""The paints of a run, in bounded memory."""

from operator import attrgetter

from compositor.profiling.records import PaintRecord, Totals

MAX_PAINTS = 10_000
MAX_DETAILS = 200_000  # rects and causes
_BUDGETED = ("pixels_painted", "items_painted")


class PaintLog:
    """Once full, it still totals every paint, and keeps the worst by each measure that a budget can limit."""

    def __init__(self) -> None:
        self.count = 0
        self.totals = Totals()
        self._kept: list[PaintRecord] = []
        self._details = 0
        self._worst: dict[str, PaintRecord] = {}

    @property
    def is_full(self) -> bool:
        return len(self._kept) >= MAX_PAINTS or self._details >= MAX_DETAILS

    def add(self, paint: PaintRecord) -> None:
        if self.count:
            self.totals = self.totals.plus(paint)
        self.count += 1
        if self.is_full:
            for measure in _BUDGETED:
                self._worst[measure] = max(self._worst.get(measure, paint), paint, key=attrgetter(measure))
        else:
            self._kept.append(paint)
            self._details += len(paint.damage) + len(paint.causes)

    def paints(self) -> tuple[PaintRecord, ...]:
        return (*self._kept, *sorted(set(self._worst.values()), key=attrgetter("number")))

"""`Profile`: what a run of paints cost."""

import json
import os
from typing import Any

import attrs

from compositor.profiling.film import Delta
from compositor.profiling.heat import HeatMaps
from compositor.profiling.records import Finding, FrameCost, PaintRecord, Totals
from compositor.profiling.report import report_html
from compositor.profiling.trace import trace_of
from compositor.support.files import replacing
from compositor.support.records import plain_data


@attrs.frozen(eq=False, repr=False)
class Profile:
    width: int  # of the surface
    height: int
    duration_ms: float
    next_paint_ms: float | None  # when a paint or a timeline step is due after the run
    paints: tuple[PaintRecord, ...]
    totals: Totals
    frames: tuple[FrameCost, ...]  # the costliest first
    findings: tuple[Finding, ...]  # likewise
    _deltas: tuple[Delta, ...]
    _heat: HeatMaps
    _end_ms: float  # on the scene's clock
    unmeasured: tuple[str, ...] = ()  # for a captured page, sentences on what this does not know

    def __repr__(self) -> str:
        return f"<Profile of {self.totals.paints + 1} paints in {self.duration_ms:g} ms: {len(self.findings)} findings>"

    @property
    def paints_left_out(self) -> int:
        """Of a very long run, `paints` holds the start and the worst of the rest. All else counts every paint."""
        return self.totals.paints + 1 - len(self.paints)

    def to_dict(self) -> dict[str, Any]:
        """What `compositor profile --json` prints."""
        return {
            "width": self.width,
            "height": self.height,
            "duration_ms": self.duration_ms,
            "next_paint_ms": self.next_paint_ms,
            "unmeasured": list(self.unmeasured),
            "findings": [plain_data(finding) for finding in self.findings],
            "totals": plain_data(self.totals),
            "frames": [plain_data(cost) for cost in self.frames],
            "paints_left_out": self.paints_left_out,
            "paints": [plain_data(paint) | {"overdraw": paint.overdraw} for paint in self.paints],
        }

    def save_report(self, path: str | os.PathLike[str], *, title: str = "Scene") -> None:
        """One HTML file, which needs no other and no network."""
        _save(path, report_html(self.to_dict() | {"end_ms": self._end_ms}, self._deltas, self._heat, title))

    def save_trace(self, path: str | os.PathLike[str]) -> None:
        """In the Trace Event format, which Perfetto opens."""
        _save(path, json.dumps(trace_of(self.paints) | {"otherData": {"unmeasured": " ".join(self.unmeasured)}}))


def _save(path: str | os.PathLike[str], text: str) -> None:
    with replacing(path) as file:
        file.write(text.encode())

"""What `compositor scroll` says of a web page."""

from collections.abc import Iterator, Sequence
from typing import Any

import attrs

from compositor.public.scene import Scene
from compositor.public.scroll_report import ScrollReport, sideways_overflow
from compositor.scenefile.page import PageRecord
from compositor.scenefile.sideways import Sideways


@attrs.frozen
class Answer:
    """For one scene, at one size."""

    scene: Scene
    reports: Sequence[ScrollReport]
    page: PageRecord | None
    is_proved: bool  # the browser was asked, about this very layout
    unmeasured: tuple[str, ...]

    @property
    def faults(self) -> Sequence[Sideways]:
        return self.page.sideways if self.page and self.is_proved else ()

    @property
    def has_fault(self) -> bool:
        return bool(self.faults) if self.is_proved else self._root_overflow() is not None

    def is_at_fault(self, report: ScrollReport) -> bool:
        if self.is_proved:
            return any(fault.frame == report.frame.name for fault in self.faults)
        return report.frame is self.scene.root and self.has_fault

    def data_of(self, report: ScrollReport) -> dict[str, Any]:
        """The keys that a scroller has in JSON, besides those of its report."""
        fault = next((each for each in self.faults if each.frame == report.frame.name), None)
        data: dict[str, Any] = {
            "viewport": [self.scene.width, self.scene.height],
            "is_fault": self.is_at_fault(report),
            "fixes": [attrs.asdict(fix) for fix in fault.fixes] if fault else [],
        }
        if self.page is not None:
            data["selector"] = "html" if report.frame is self.scene.root else self.page.selector_of(report.frame.name)
            data["proved"] = self.is_proved and not (fault and fault.remaining)
        if fault is not None:
            data |= {"remaining": fault.remaining, "verdict": fault.verdict}
        elif self.page is not None and data["is_fault"]:
            data["verdict"] = self._guess()
        return data

    def lines(self) -> Iterator[str]:
        """Only what is wrong."""
        assert self.page is not None
        where = f"At {self.scene.width:,.10g} x {self.scene.height:,.10g}"
        if self.is_proved and self.page.recorded_ms:
            where += f", after {self.page.recorded_ms:,.10g} ms"
        for fault in self.faults:
            name = "the page" if fault.frame == self.scene.root.name else self.page.selector_of(fault.frame)
            yield f"{where}, {name} scrolls sideways by {fault.amount:,} px."
            yield from _explained(fault)
        if self.is_proved and not self.faults:
            yield f"{where}, the page does not scroll sideways."
        elif not self.is_proved:
            amount = self._root_overflow()
            does = "does not scroll sideways" if amount is None else f"scrolls sideways by {amount:,.10g} px"
            yield f"{where}, the scene {does}. {self._guess()}"

    def _root_overflow(self) -> float | None:
        overflow = sideways_overflow(self.scene.root)
        return None if overflow is None else overflow.amount

    def _guess(self) -> str:
        assert self.page is not None
        overflow = sideways_overflow(self.scene.root)
        return self.page.guess(overflow.frame.name) if overflow else "That was not checked in a browser."


def _explained(fault: Sideways) -> Iterator[str]:
    for fix in fault.fixes:
        yield ""
        yield f"  {fix.subject}"
        parts = {"cause": fix.cause, "where": fix.source, "fix": fix.fix, "note": fix.note}
        yield from (f"    {label:<7}{text}" for label, text in parts.items() if text)
    if fault.fixes:
        yield ""
    yield fault.verdict

"""Our foothold in each document of a page."""

from __future__ import annotations

import json
from collections.abc import Iterable, Iterator
from contextlib import suppress
from functools import cache
from importlib.resources import files
from typing import TYPE_CHECKING, Any, NamedTuple

from compositor.capture.errors import CaptureError

if TYPE_CHECKING:
    from playwright.sync_api import Frame, Page

ATTRIBUTE = "data-compositor"


@cache
def script(name: str) -> str:
    return (files("compositor.capture") / "scripts" / f"{name}.js").read_text("utf-8")


class Source(NamedTuple):
    """Which element something came from. It stays the same for as long as the page is open."""

    document: int
    element: int
    pseudo: str = ""


class Tracker:
    """The handle is what tracker.js returned."""

    def __init__(self, frame: Frame, number: int) -> None:
        self.number = number
        self.handle = frame.evaluate_handle(script("tracker"), [ATTRIBUTE, number])
        self.run("selectors")

    def run(self, name: str, argument: object = None) -> Any:
        """One of the scripts that take the tracker."""
        return self.handle.evaluate(script(name), argument)

    def call(self, method: str, *arguments: object) -> Any:
        return self.handle.evaluate(f"(tracker, given) => tracker.{method}(...given)", list(arguments))

    def selectors(self, elements: Iterable[int]) -> dict[int, str]:
        """For those that are still in the document."""
        numbers = list(elements)
        found = json.loads(self.call("selectors", numbers))
        return {number: selector for number, selector in zip(numbers, found, strict=True) if selector}


class Trackers:
    def __init__(self, tab: Page) -> None:
        self._tab = tab
        self._by_frame: dict[Frame, Tracker | None] = {}
        self._count = 0
        self._navigated: set[Frame] = set()
        tab.on("framenavigated", self._on_navigation)

    @property
    def top(self) -> Tracker:
        return self.all()[0]

    def all(self) -> list[Tracker]:
        """Of the page's own document, and then of the HTML frames from its origin."""
        return list(self._within(self._tab.main_frame))

    def stop(self) -> None:
        from playwright.sync_api import Error

        self._tab.remove_listener("framenavigated", self._on_navigation)
        for tracker in filter(None, self._by_frame.values()):
            with suppress(Error):  # its document is gone
                tracker.call("stop")

    def _on_navigation(self, frame: Frame) -> None:
        self._navigated.add(frame)

    def _within(self, frame: Frame) -> Iterator[Tracker]:
        if frame in self._navigated:
            self._navigated.remove(frame)
            if not _is_alive(self._by_frame.get(frame)):  # a change of fragment or history keeps the document
                self._by_frame.pop(frame, None)
        if frame not in self._by_frame:
            self._by_frame[frame] = Tracker(frame, self._count) if _is_ours(frame) else None
            self._count += 1
        if tracker := self._by_frame[frame]:
            yield tracker
            for child in frame.child_frames:
                if child.url and not child.is_detached():
                    yield from self._within(child)


def _is_alive(tracker: Tracker | None) -> bool:
    from playwright.sync_api import Error

    try:
        return tracker is not None and bool(tracker.handle.evaluate("() => true"))
    except Error:
        return False


def _is_ours(frame: Frame) -> bool:
    is_html, parent = frame.evaluate("document.documentElement instanceof HTMLElement"), frame.parent_frame
    if parent is None:
        if not is_html:
            raise CaptureError(f"{frame.url} is not an HTML page")
        return True
    are_files = parent.url.startswith("file:") and frame.url.startswith("file:")
    return bool(is_html and (are_files or frame.evaluate("frameElement !== null")))

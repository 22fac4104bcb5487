"""`capture`: from a page to a scene file."""

from __future__ import annotations

import asyncio
import os
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from contextvars import copy_context
from pathlib import Path
from typing import TYPE_CHECKING, Any

import attrs

from compositor.capture.boxes import Box
from compositor.capture.converting import Conversion, convert
from compositor.capture.errors import CaptureError
from compositor.capture.folder import AssetFolder
from compositor.capture.gaps import loading_gaps
from compositor.capture.likeness.comparing import compare
from compositor.capture.likeness.evidence import Evidence, gather
from compositor.capture.loading import Visit, address_of, note_if_local
from compositor.capture.report import Capture, ScrollDifference
from compositor.capture.settings import Settings, checked
from compositor.capture.visiting import borrowing, visiting
from compositor.capture.walking import walk
from compositor.public.scene import Scene, set_page
from compositor.scenefile.nesting import spell_json
from compositor.scenefile.page import page_data
from compositor.support import checks
from compositor.support.files import replacing
from compositor.support.overwrites import declare_outputs, protecting_inputs, refuse_overwrites

if TYPE_CHECKING:
    from playwright.sync_api import Page


@protecting_inputs()
def capture(
    page: str | os.PathLike[str] | Page,
    path: str | os.PathLike[str],
    *,
    viewport: tuple[int, int] = (1280, 800),
    scale: float = 1,
    scrollbars: bool = False,
    offline: bool = False,
    timeout: float = 60,
    phone: bool = False,
    sandbox: bool = True,
    duration_ms: float = 0,
    actions: Sequence[Sequence[str]] = (),
) -> Capture:
    """Save a file, a URL or an open Playwright page as a scene at `path`, with its fonts and images beside it.

    `scrollbars` gives it classic ones, which take room. `offline` blocks all but files and this machine's servers.
    `timeout` is in seconds. What moves within `duration_ms` is kept. An action is such as `("click", "#menu")`.
    If this raises, whatever was at `path` is as it was.
    """
    given: Any = actions
    settings = checked(Settings(viewport, scale, scrollbars, offline, timeout, phone, sandbox, duration_ms, given))
    subject, target = _subject(page, settings), Path(path)
    if isinstance(subject, str):
        note_if_local(subject)
    folder = AssetFolder(target)
    declare_outputs(target, folder=folder.path)
    try:
        visit, converted, evidence = _convert_outside_event_loop(subject, settings, folder)
        scene = Scene.from_dict(converted.data, base=folder.base)
        differences = _scroll_differences(converted.first.root, scene)
        warnings = (*visit.warnings, *(f"{url[:200]} did not load" for url in visit.failed_urls))
        likeness = compare(scene, converted.page, evidence)
        unmeasured = (*converted.page.unmeasured, *loading_gaps(visit), *map(str, differences), *likeness.caveats())
        record = attrs.evolve(converted.page, unmeasured=unmeasured)
        set_page(scene, record)
        with replacing(target) as file:
            file.write(spell_json(converted.data | {"page": page_data(record)}) + b"\n")
    except BaseException:
        folder.roll_back()
        raise
    return Capture(scene, converted.stills, record.dropped, differences, warnings, unmeasured, likeness)


def _subject(page: str | os.PathLike[str] | Page, settings: Settings) -> str | Page:
    if isinstance(page, str | os.PathLike):
        return address_of(page)
    if type(page).__name__ != "Page" or not type(page).__module__.startswith("playwright.sync_api"):
        raise CaptureError(f"a page is a file, a URL or a Page of playwright.sync_api, not {checks.brief(page)}")
    if settings != Settings(timeout=settings.timeout, duration_ms=settings.duration_ms, actions=settings.actions):
        raise CaptureError("an open page has its own viewport, scale and browser; give only duration_ms and actions")
    return page


def _convert_outside_event_loop(
    page: str | Page, settings: Settings, folder: AssetFolder
) -> tuple[Visit, Conversion, Evidence]:
    """Playwright refuses to block a thread that has one, as a notebook's has."""
    try:
        asyncio.get_running_loop()
    except RuntimeError:
        pass
    else:
        if isinstance(page, str):
            with ThreadPoolExecutor(1) as pool:
                return pool.submit(copy_context().run, _visit_and_convert, page, settings, folder).result()
    return _visit_and_convert(page, settings, folder)


def _visit_and_convert(page: str | Page, settings: Settings, folder: AssetFolder) -> tuple[Visit, Conversion, Evidence]:
    with visiting(page, settings) if isinstance(page, str) else borrowing(page, settings) as visit:
        visit.note_inputs()
        refuse_overwrites()
        converted = convert(visit, folder)
        evidence = gather(visit, converted)
        visit.note_inputs()  # again, for what it has loaded meanwhile
        return visit, converted, evidence


def _scroll_differences(root: Box, scene: Scene) -> tuple[ScrollDifference, ...]:
    found = []
    for box in walk(root):
        if box.scroll is not None and "size" in box.scroll and box.port.width and box.port.height:
            ours, (width, height) = scene[box.name].scroll_size, box.scroll["size"]
            if abs(ours[0] - width) > 1 or abs(ours[1] - height) > 1:
                found.append(ScrollDifference(box.name, ours, (width, height)))
    return tuple(found)

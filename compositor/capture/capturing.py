"""`capture`: from a page to a scene file."""

import asyncio
import json
import os
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any

from compositor.capture.area import UNITS_PER_PX
from compositor.capture.boxes import Box
from compositor.capture.browser import SCROLLBAR, Settings, new_tab
from compositor.capture.building import DocumentBuilder
from compositor.capture.folder import AssetFolder
from compositor.capture.images import Images
from compositor.capture.job import Job
from compositor.capture.loading import Visit, address_of
from compositor.capture.order import restore_paint_order
from compositor.capture.placing import Placer
from compositor.capture.report import Capture, ScrollDifference
from compositor.capture.snapshot import take_snapshot
from compositor.capture.stills import Subject, paint_stills
from compositor.capture.walking import walk
from compositor.errors import OutputError, SceneError
from compositor.frames.admission import MAX_DEPTH, allow_depth
from compositor.public.frame import Frame
from compositor.public.scene import Scene
from compositor.support import checks
from compositor.support.collector import collector_paused
from compositor.support.files import replacing

_LONGEST_TIMEOUT = 86_400


def capture(
    page: str | os.PathLike[str],
    path: str | os.PathLike[str],
    *,
    viewport: tuple[int, int] = (1280, 800),
    scale: float = 1,
    scrollbars: bool = False,
    offline: bool = False,
    timeout: float = 60,
) -> Capture:
    """Open a file or a URL in Chromium, and save it as a scene at `path`, with its fonts and images beside it.

    `scrollbars` gives it classic ones, which take room. `offline` blocks all but files and this machine's servers.
    `timeout` is in seconds. If this raises, whatever was at `path` is as it was.
    """
    settings = _checked_settings(viewport, scale, scrollbars, offline, timeout)
    address, target = address_of(page), Path(path)
    if os.path.isdir(target) or not os.path.isdir(target.parent):
        problem = "it is a folder" if os.path.isdir(target) else "its folder does not exist"
        raise OutputError(f"cannot write {target}: {problem}")
    if os.path.isfile(page) and os.path.exists(target) and target.samefile(page):
        raise OutputError(f"cannot write {target}: it is the page itself")
    folder = AssetFolder(target)
    try:
        allow_depth(MAX_DEPTH)
        job, root, data = _record_outside_event_loop(address, settings, folder)
        scene = Scene.from_dict(data, base=folder.base)
        differences = _scroll_differences(root, scene)
        with replacing(target) as file:
            file.write(json.dumps(data, ensure_ascii=False).encode("utf-8", "backslashreplace") + b"\n")
    except BaseException:
        folder.roll_back()
        raise
    return Capture(scene, tuple(job.stills), job.losses.listed(), differences, tuple(job.visit.warnings))


def _checked_settings(viewport: object, scale: float, scrollbars: bool, offline: bool, timeout: float) -> Settings:
    if not isinstance(viewport, list | tuple) or len(viewport) != 2:
        raise SceneError(f"viewport must be a width and a height, not {checks.brief(viewport)}")
    width, height = (checks.whole_number(side, "a side of the viewport", 1) for side in viewport)
    Scene(Frame(), width, height, scale=scale, units_per_px=UNITS_PER_PX)  # refused now, and not after the work
    return Settings((width, height), scale, scrollbars, offline, checks.number(timeout, "timeout", 1, _LONGEST_TIMEOUT))


def _record_outside_event_loop(
    address: str, settings: Settings, folder: AssetFolder
) -> tuple[Job, Box, dict[str, Any]]:
    """Playwright refuses to block a thread that has one, as a notebook's has."""
    try:
        asyncio.get_running_loop()
    except RuntimeError:
        pass
    else:
        with ThreadPoolExecutor(1) as pool:
            return pool.submit(_record, address, settings, folder).result()
    return _record(address, settings, folder)


def _record(address: str, settings: Settings, folder: AssetFolder) -> tuple[Job, Box, dict[str, Any]]:
    with collector_paused():
        with new_tab(settings) as tab:
            visit = Visit(tab)
            visit.open(address, settings.timeout)
            job = Job(visit, folder, settings.scale, Images(visit, folder))
            root = DocumentBuilder(job, take_snapshot(visit)).build(job.names.unique("viewport"))
            images = [image for box in walk(root) for image in (box.image, *(layer.image for layer in box.layers))]
            stills = paint_stills(visit, [each for each in images if isinstance(each, Subject)], settings.scale, folder)
        restore_paint_order(root)
        data = {
            "width": settings.viewport[0],
            "height": settings.viewport[1],
            "scale": settings.scale,
            "scrollbar": SCROLLBAR if settings.scrollbars else 0,
            "units_per_px": UNITS_PER_PX,
            "root": Placer(job.names, stills).root(root),
        }
    return job, root, data


def _scroll_differences(root: Box, scene: Scene) -> tuple[ScrollDifference, ...]:
    found = []
    for box in walk(root):
        if box.scroll is not None and "size" in box.scroll and box.port.width and box.port.height:
            ours, (width, height) = scene[box.name].scroll_size, box.scroll["size"]
            if abs(ours[0] - width) > 1 or abs(ours[1] - height) > 1:
                found.append(ScrollDifference(box.name, ours, (width, height)))
    return tuple(found)

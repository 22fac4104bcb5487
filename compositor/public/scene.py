"""`Scene`: a tree of frames in a viewport."""

from __future__ import annotations

import copy
import os
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from types import MappingProxyType
from typing import TYPE_CHECKING, Any

from compositor.animation.keyframes import Keyframes, parse_keyframes
from compositor.displaylist.hits import HitTester
from compositor.errors import CompositorError, SceneError, StyleError, UnknownFrameError, suggestion
from compositor.frames.tree import Tree
from compositor.geometry.units import Units
from compositor.media.assets import Assets
from compositor.media.images.canvas import Canvas
from compositor.public.frame import Frame, frame_of, node_of, resume
from compositor.public.player import Player
from compositor.public.scroll_report import ScrollReport, scroll_report
from compositor.scenefile.decoding import read_json
from compositor.scenefile.faults import all_refusals
from compositor.scenefile.nesting import deep_copy
from compositor.scenefile.reading import read_settings
from compositor.scenefile.timeline import Step, read_timeline
from compositor.scenefile.versions import version_needed
from compositor.scenefile.writing import embed_bytes, frame_data, holders, refuse_canvases, write_scene
from compositor.support import checks
from compositor.support.counters import Counters

if TYPE_CHECKING:
    from compositor.scenefile.page import PageRecord  # only a captured scene pays for the import

MAX_SURFACE_SIDE = 32_768
MAX_SURFACE_PIXELS = 1 << 28
SCALES = (0.1, 16.0)
_NAMES_COMPARED = 5000  # in search of a near miss


class Scene:
    """`width`, `height` and `scrollbar` are CSS px, and `scale` is device pixels to each of those.

    Paths of images and fonts lead from `base`, by default the working folder. With `confine`, they may not leave it.
    """

    def __init__(
        self,
        root: Frame,
        width: float,
        height: float,
        *,
        scale: float = 1,
        scrollbar: float = 15,
        units_per_px: int = 60,
        keyframes: Mapping[str, str] | None = None,
        timeline: Sequence[Mapping[str, Any]] = (),
        base: str | os.PathLike[str] | None = None,
        confine: bool = False,
    ) -> None:
        if not isinstance(root, Frame):
            raise SceneError(f"a scene's root must be a Frame, not {checks.brief(root)}")
        if node_of(root).parent is not None:
            raise SceneError(f"frame {root.name!r} is already in a scene or another frame")
        if checks.whole_number(units_per_px, "units_per_px") not in (60, 64, 100):
            raise SceneError(f"units_per_px must be 60, 64 or 100, not {checks.brief(units_per_px)}")
        self._scrollbar = checks.number(scrollbar, "scrollbar", 0, 1000)
        self._width, self._height, self._scale = _checked_viewport(width, height, scale, int(units_per_px))
        self._timeline = read_timeline(timeline)
        self._page: PageRecord | None = None
        settings = _tree_settings(self._width, self._height, self._scale, int(units_per_px), self._scrollbar)
        assets = Assets(checks.path(base or "", "base"), confine)
        self._tree = Tree(node_of(root), _parsed_keyframes(keyframes), assets, *settings)
        self._hit_tester = HitTester(self._tree)
        if self._timeline:
            try:
                Player(self._timeline, self.copy()).rehearse()
            except CompositorError:
                self._tree.remove(node_of(root))
                raise

    # Files

    @classmethod
    def load(cls, path: str | os.PathLike[str], *, confine: bool = False) -> Scene:
        file = checks.path(path, "a scene file")
        try:
            return cls.from_dict(read_json(file), base=file.parent, confine=confine)
        except CompositorError as error:
            raise type(error)(f"{os.fspath(path)}: {error}") from None

    @classmethod
    def from_dict(cls, data: object, base: str | os.PathLike[str] | None = None, *, confine: bool = False) -> Scene:
        try:
            settings = read_settings(data, Frame, resume)
            has_time, time_ms = "time_ms" in settings, settings.pop("time_ms", 0)
            has_page, page = "page" in settings, settings.pop("page", None)
            scene = cls(**settings, base=base, confine=confine)
        except StyleError as first:
            raise all_refusals(data) or first from None
        if has_page:
            from compositor.scenefile.page import read_page

            scene._page = read_page(page, scene._timeline)
        if has_time:
            scene.time_ms = time_ms
        return scene

    def to_dict(self) -> dict[str, Any]:
        """What `from_dict` takes. Paths lead from `base`."""
        data = self._data()
        refuse_canvases(data)
        return data

    def save(self, path: str | os.PathLike[str]) -> None:
        """Paths are rewritten to lead from the new file's folder. An array is saved beside it, as a PNG."""
        write_scene(self._data(), self.base, checks.path(path, "a scene file"))

    def copy(self) -> Scene:
        """A scene with new frames that hold the same things. Images are shared."""
        twin = copy.copy(self)
        twin._tree = self._tree.copy()
        twin._hit_tester = HitTester(twin._tree)
        return twin

    # Frames

    @property
    def root(self) -> Frame:
        return frame_of(self._tree.root)

    def __getitem__(self, id: str) -> Frame:
        node = self._tree.find(id) if isinstance(id, str) else None
        if node is None:
            hint = suggestion(str(id), list(self._tree.ids)[:_NAMES_COMPARED])
            raise UnknownFrameError(f"no frame has the id {checks.brief(id)}{hint}")
        return frame_of(node)

    def __contains__(self, id: object) -> bool:
        return isinstance(id, str) and self._tree.find(id) is not None

    def __iter__(self) -> Iterator[Frame]:
        return self.root.walk()

    def frames_at(self, x: float, y: float) -> list[Frame]:
        """The frames under a point of the viewport, in CSS px, the topmost first."""
        units = self._tree.units
        x, y = (checks.coordinate(px, name) * units.per_px / units.per_device_px for px, name in ((x, "x"), (y, "y")))
        self._tree.update(self._tree.root)  # a paint passes over motion at no opacity, but that can be hit
        return [frame_of(node) for node in self._hit_tester.frames_at(x, y)]

    def frame_at(self, x: float, y: float) -> Frame | None:
        return next(iter(self.frames_at(x, y)), None)

    def explain_scrolling(self) -> list[ScrollReport]:
        """For each scroll container, in document order: its range, and what sets each edge that overflows."""
        self._tree.update()
        return [scroll_report(node) for node in self._tree.root.walk() if node.scroll is not None]

    # Time

    @property
    def time_ms(self) -> float:
        """When edits happen: what one starts, starts then. It is 0 until you set it, and painting never moves it."""
        return self._tree.clock.edit_time

    @time_ms.setter
    def time_ms(self, time_ms: float) -> None:
        self._tree.set_edit_time(checks.number(time_ms, "time_ms", -checks.LATEST_MS, checks.LATEST_MS))

    @property
    def keyframes(self) -> Mapping[str, str]:
        """Read only; `define_keyframes` adds to them."""
        return MappingProxyType({name: each.source for name, each in self._tree.keyframes.items()})

    def define_keyframes(self, name: str, css: str) -> None:
        """`css` is what goes between the braces of `@keyframes`. Animations that use the name play on, with these."""
        self._tree.define_keyframes(name, _one_keyframes(name, css))

    # Settings

    @property
    def width(self) -> float:
        return self._width

    @property
    def height(self) -> float:
        return self._height

    @property
    def scale(self) -> float:
        return self._scale

    @property
    def base(self) -> Path:
        return self._tree.assets.base

    @property
    def timeline(self) -> list[Step]:
        """A copy of its steps."""
        return deep_copy(self._timeline)

    @property
    def counters(self) -> Counters:
        """The work done so far for this scene and its compositors."""
        return self._tree.counters.copy()

    def resize(self, width: float | None = None, height: float | None = None, *, scale: float | None = None) -> None:
        """Change any of the three. A compositor has a new surface after its next paint, if that changes in size."""
        per_px = self._tree.units.per_px
        viewport = _checked_viewport(
            self._width if width is None else width,
            self._height if height is None else height,
            self._scale if scale is None else scale,
            per_px,
        )
        self._tree.configure(*_tree_settings(*viewport, per_px, self._scrollbar))
        self._width, self._height, self._scale = viewport

    def _data(self) -> dict[str, Any]:
        data: dict[str, Any] = {
            "version": 1,
            "width": self._width,
            "height": self._height,
            "scale": self._scale,
            "scrollbar": self._scrollbar,
            "units_per_px": self._tree.units.per_px,
            "time_ms": self.time_ms,
            "keyframes": dict(self.keyframes),
            "root": frame_data(self._tree),
            "timeline": self.timeline,
        }
        for key in ("time_ms", "keyframes", "timeline"):
            if not data[key]:
                del data[key]
        if self._page is not None:
            from compositor.scenefile.page import page_data

            data["page"] = page_data(self._page)
        embed_bytes(data)
        return data | {"version": version_needed(data, holders(data), self._tree.assets.is_svg)}


def tree_of(scene: Scene) -> Tree:
    return scene._tree


def page_of(scene: Scene) -> PageRecord | None:
    """What it remembers of the web page that it came from."""
    return scene._page


def unmeasured_in(scene: Scene, until_ms: float, *, counts_pixels: bool = False) -> tuple[str, ...]:
    """What a report on the scene up to that time must say that it does not know."""
    return () if scene._page is None else scene._page.caveats(until_ms, counts_pixels)


def set_page(scene: Scene, page: PageRecord | None) -> None:
    scene._page = page


def hit_tester_of(scene: Scene) -> HitTester:
    return scene._hit_tester


def rebuilt(scene: Scene) -> Scene:
    """The scene as it is now, made anew from what a file of it would hold, but with no timeline.

    Unlike a copy it shares nothing derived, so it can judge the original: styles are parsed, arrays read, and the
    bytes that the scene has of each file decoded again.
    """
    twin = copy.copy(scene)
    twin._timeline, twin._page = [], None
    data = twin._data()
    for frame in holders(data):
        if isinstance(frame.get("image"), Canvas):
            frame["image"] = frame["image"].content
    tree, settings = scene._tree, read_settings(data, Frame, resume)
    root, keyframes = node_of(settings["root"]), _parsed_keyframes(settings.get("keyframes"))
    with tree.assets.copied(decode_again=True) as assets:
        twin._tree = Tree(root, keyframes, assets, tree.units, tree.size, tree.scrollbar)
    twin._hit_tester = HitTester(twin._tree)
    if "time_ms" in settings:
        twin.time_ms = settings["time_ms"]
    twin._tree.seek(tree.clock.now)
    return twin


def _parsed_keyframes(sources: object) -> dict[str, Keyframes]:
    if sources is not None and not isinstance(sources, Mapping):
        raise SceneError(f"keyframes must be an object of names and CSS, not {checks.brief(sources)}")
    return {name: _one_keyframes(name, css) for name, css in (sources or {}).items()}


def _one_keyframes(name: object, css: object) -> Keyframes:
    if not isinstance(name, str) or not name:
        raise SceneError(f"the name of keyframes must be a string that is not empty, not {checks.brief(name)}")
    if not isinstance(css, str):
        raise SceneError(f'keyframes {name!r} must be a string such as "to {{ opacity: 0 }}", not {checks.brief(css)}')
    try:
        return parse_keyframes(css)
    except StyleError as error:
        raise StyleError(f"keyframes {name!r}: {error}") from None


def _checked_viewport(width: object, height: object, scale: object, per_px: int) -> tuple[float, float, float]:
    checked_scale = checks.number(scale, "scale", *SCALES)
    units = Units.at_scale(per_px, checked_scale)
    largest = MAX_SURFACE_SIDE * units.per_device_px / per_px
    size = checks.number(width, "width", 1, largest), checks.number(height, "height", 1, largest)
    across, down = (units.to_device(units.from_px(px)) for px in size)
    if across * down > MAX_SURFACE_PIXELS:
        raise SceneError(
            f"the surface would be {across:,} by {down:,} pixels, and the limit is {MAX_SURFACE_PIXELS:,} in all"
        )
    return *size, checked_scale


def _tree_settings(
    width: float, height: float, scale: float, per_px: int, scrollbar: float
) -> tuple[Units, tuple[int, int], int]:
    units = Units.at_scale(per_px, scale)
    thickness = max(1, units.to_device(units.from_px(scrollbar))) * units.per_device_px if scrollbar else 0
    return units, (units.from_px(width), units.from_px(height)), thickness

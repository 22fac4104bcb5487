"""A scene's "page" key: what it remembers of the web page that it was captured from."""

from collections.abc import Mapping, Sequence
from typing import Any, get_args

import attrs

from compositor.animation.stages import Stage
from compositor.errors import SceneError
from compositor.scenefile.keys import entries_at, fields_of, flag_at, string_at, strings_at
from compositor.scenefile.sideways import Sideways, read_sideways
from compositor.scenefile.timeline import Step
from compositor.support import checks
from compositor.support.records import plain_data
from compositor.support.wording import counted, listed

_OWN_PIXELS = "Pixel counts and times are this renderer's. It repaints what a browser would only composite."
_ONE_MOMENT = "The page was captured at one moment, without what moves in it. Capture it with --duration."


def acts_indirectly(name: str) -> bool:
    """Of a mover's properties: an attribute, a custom property or a style sheet, which may change any others."""
    return name.startswith(("[", "--", "style sheet"))


@attrs.frozen
class Mover:
    """An element that was seen to change. Its timeline steps name it, and so do those of what it pushed aside."""

    frame: str
    cause: str  # such as "script", "animation" or "hover"
    properties: tuple[str, ...]  # of CSS, or such as "text" and "[class]"
    stage: Stage
    changes: int  # ticks of the recording in which it changed
    keyframes: str = ""  # an animation's name
    is_endless: bool = False
    is_picture: bool = False  # what changes is inside an SVG or a canvas

    @property
    def reason(self) -> str:
        if self.cause in ("animation", "transition"):  # as it would be if it had been kept as keyframes
            return f"animated {', '.join(self.properties)}"
        return f"{self.cause}: {', '.join(self.properties)}" if self.properties else self.cause


@attrs.frozen
class Dropped:
    property: str
    value: str
    elements: tuple[str, ...]


@attrs.frozen
class PageRecord:
    selectors: Mapping[str, str]  # by frame
    recorded_ms: float = 0
    movers: tuple[Mover, ...] = ()
    dropped: tuple[Dropped, ...] = ()
    unmeasured: tuple[str, ...] = ()  # sentences
    sideways: tuple[Sideways, ...] = ()  # at the end of the recording
    layout_digest: str = ""  # of the scene that `sideways` is true of; empty if the browser was not asked

    def element_of(self, frame: str) -> str:
        """For a frame such as `p::line (2)`, that of the element that it is named after. Empty if there is none."""
        while frame and frame not in self.selectors:
            frame = frame.rpartition("::")[0]
        return frame

    def selector_of(self, frame: str | None) -> str | None:
        return self.selectors.get(self.element_of(frame or ""))

    def guess(self, frame: str | None) -> str:
        """For the frame that lies furthest out, when nothing was proved."""
        return (
            f"A guess, not tried in a browser: {self.selector_of(frame) or frame} lies furthest out, but it may only "
            "have been stretched or pushed by something else."
        )

    def caveats(self, until_ms: float, counts_pixels: bool) -> tuple[str, ...]:
        found = [_OWN_PIXELS] if counts_pixels else []
        if until_ms > self.recorded_ms > 0:
            found.append(f"Only the first {self.recorded_ms:,.10g} ms were recorded. After that, only keyframes go on.")
        elif until_ms > self.recorded_ms:
            found.append(_ONE_MOMENT)
        if self.dropped:
            elements = {element for each in self.dropped for element in each.elements}
            names = listed(each.property for each in self.dropped)
            found.append(f"CSS was dropped from {counted(len(elements), 'element')}: {names}.")
        return (*found, *self.unmeasured)


def page_data(page: PageRecord) -> dict[str, Any]:
    return {key: value for key, value in plain_data(page).items() if value}


def read_page(data: object, timeline: Sequence[Step]) -> PageRecord:
    fields = fields_of(data, attrs.fields_dict(PageRecord), "page")
    selectors = fields.get("selectors", {})
    if not isinstance(selectors, Mapping) or not all(isinstance(each, str) for each in selectors.values()):
        raise SceneError(f"page: selectors must be an object of ids and strings, not {checks.brief(selectors)}")
    movers = tuple(_mover(each, owner) for owner, each in entries_at(fields, "movers", "page"))
    for number, step in enumerate(timeline):
        if step.get("mover", -1) >= len(movers):
            raise SceneError(f"timeline[{number}]: mover is {step['mover']}, and the page has {len(movers)}")
    return PageRecord(
        dict(selectors),
        checks.number(fields.get("recorded_ms", 0), "page: recorded_ms", 0, checks.LATEST_MS),
        movers,
        tuple(_dropped(each, owner) for owner, each in entries_at(fields, "dropped", "page")),
        strings_at(fields, "unmeasured", "page"),
        tuple(read_sideways(each, owner) for owner, each in entries_at(fields, "sideways", "page")),
        string_at(fields, "layout_digest", "page", ""),
    )


def _mover(data: object, owner: str) -> Mover:
    fields = fields_of(data, attrs.fields_dict(Mover), owner)
    stage = fields.get("stage")
    if stage not in get_args(Stage):
        raise SceneError(f"{owner}: stage must be layout, paint or composite, not {checks.brief(stage)}")
    flags = {key: flag_at(fields, key, owner) for key in ("is_endless", "is_picture")}
    return Mover(
        string_at(fields, "frame", owner),
        string_at(fields, "cause", owner),
        strings_at(fields, "properties", owner),
        fields["stage"],
        checks.whole_number(fields.get("changes"), f"{owner}: changes", 0, checks.LATEST_MS),
        string_at(fields, "keyframes", owner, ""),
        **flags,
    )


def _dropped(data: object, owner: str) -> Dropped:
    fields = fields_of(data, attrs.fields_dict(Dropped), owner)
    name, value = (string_at(fields, key, owner) for key in ("property", "value"))
    return Dropped(name, value, strings_at(fields, "elements", owner))

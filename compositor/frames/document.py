"""What all the frames of one scene share."""

from compositor.animation.keyframes import Keyframes
from compositor.frames.clock import Clock
from compositor.geometry.units import Units
from compositor.media.assets import Assets
from compositor.media.text.typesetter import Typesetter
from compositor.style.computed import TextStyle
from compositor.support.counters import Counters

_TYPESETTERS = 512


class Document:
    """All that a stage may know of the tree. `size` and `scrollbar` are in app units."""

    def __init__(self, assets: Assets, units: Units, size: tuple[int, int], scrollbar: int) -> None:
        self.assets, self.units, self.size, self.scrollbar = assets, units, size, scrollbar
        self.counters, self.clock = Counters(), Clock()
        self.keyframes: dict[str, Keyframes] = {}
        self.missing_families: set[tuple[str, ...]] = set()  # which have been warned of
        self.invalid_declarations: set[str] = set()  # which have been warned of
        self._typesetters: dict[TextStyle, Typesetter] = {}
        self._latest: Typesetter | None = None

    def typesetter(self, style: TextStyle) -> Typesetter:
        if self._latest is not None and self._latest.style is style:  # hashing a style costs more than the rest
            return self._latest
        typesetter = self._typesetters.get(style)
        if typesetter is None:
            if len(self._typesetters) >= _TYPESETTERS:
                self.forget_typesetters()
            typesetter = Typesetter(style, self.units, self.assets.fonts, self.assets.installed_fonts)
            self._typesetters[style] = typesetter
        self._latest = typesetter
        return typesetter

    def forget_typesetters(self) -> None:
        self._typesetters, self._latest = {}, None

    def scroll_to_px(self, device_px: int) -> float:
        return device_px * self.units.per_device_px / self.units.per_px

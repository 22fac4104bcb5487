"""A scene beside the browser's screenshots."""

import math
from collections import Counter, defaultdict

from PIL import Image

from compositor.capture.likeness.culprits import FEWEST_PIXELS, culprits
from compositor.capture.likeness.evidence import Evidence
from compositor.capture.likeness.footprints import View, footprints_in_view
from compositor.capture.likeness.pixels import wrong_pixels
from compositor.capture.report import Likeness, PaintDifference
from compositor.capture.screenshots import Screenshot
from compositor.geometry.rects import DeviceRect
from compositor.public.player import Player
from compositor.public.scene import Scene, tree_of
from compositor.public.screen import Compositor
from compositor.scenefile.page import PageRecord


def compare(scene: Scene, page: PageRecord, evidence: Evidence) -> Likeness:
    """The scene is left as it was."""
    # An emulated scale does not reach screenshots, and thin lines snap differently at each scale.
    scale = max(1, evidence.scale)
    played = scene.copy() if page.recorded_ms or scale != scene.scale else scene
    if scale != scene.scale:
        played.resize(scale=scale)
    judge, player = _Judge(played, page, evidence.left), Player(played.timeline, played)
    if evidence.start is not None:
        player.play_until(0)
        judge.look(evidence.start, 0)
    player.play_until(page.recorded_ms)
    judge.look(evidence.end, page.recorded_ms)
    home_x, home_y = played.root.scroll_offset
    tops = [home_y]
    for shot in evidence.other_screens:
        played.root.scroll_to(home_x, shot.top)
        judge.look(shot, page.recorded_ms)
        tops.append(shot.top)
    played.root.scroll_to(home_x, home_y)
    height = played.root.client_size[1]
    top, bottom = _span([(each, each + height) for each in tops])
    page_height = played.root.scroll_size[1] if played.root.scroll_range[3] else height
    return Likeness(
        judge.differences(), round(top), min(round(bottom), page_height), page_height, tuple(evidence.scrollers)
    )


def _span(spans: list[tuple[float, float]]) -> tuple[float, float]:
    """The first stretch that they cover with no gap."""
    (top, bottom), *rest = sorted(spans)
    for start, end in rest:
        bottom = max(bottom, end) if start <= bottom + 1 else bottom
    return top, bottom


class _Judge:
    def __init__(self, scene: Scene, page: PageRecord, left: float) -> None:
        self._scene, self._screen, self._page, self._left = scene, Compositor(scene), page, left
        self._found: dict[str, PaintDifference] = {}
        self._dropped: defaultdict[str, set[str]] = defaultdict(set)
        for each in page.dropped:
            for element in each.elements:
                self._dropped[element].add(each.property)

    def differences(self) -> tuple[PaintDifference, ...]:
        return tuple(sorted(self._found.values(), key=lambda each: (-each.pixels, each.frame)))

    def look(self, shot: Screenshot, time_ms: float) -> None:
        self._screen.paint(time_ms)
        tree = tree_of(self._scene)
        own_scale, scale = tree.units.per_px / tree.units.per_device_px, min(1, shot.scale)
        left, surface = round(self._left * own_scale), self._screen.to_image()
        width = min((surface.width - left) / own_scale, shot.picture.width / shot.scale)
        height = min(surface.height / own_scale, shot.picture.height / shot.scale)
        size = math.floor(width * scale), math.floor(height * scale)
        if not all(size):
            return
        ours = _reduced(surface, left, own_scale / scale, size)
        theirs = _reduced(shot.picture, 0, shot.scale / scale, size)
        footprints = footprints_in_view(tree, View(left, scale / own_scale, DeviceRect((0, 0, *size))))
        wrong = wrong_pixels(ours, theirs, footprints, is_resampled=not own_scale == shot.scale == 1)
        counts: Counter[str] = Counter()
        for node, count in culprits(wrong, footprints, self._dropped).items() if wrong.any() else ():
            counts[self._page.element_of(node.label) or node.label] += count
        for name, count in counts.items():
            known, pixels = self._found.get(name), round(count / scale**2)
            if count >= FEWEST_PIXELS and (known is None or (known.at_ms == time_ms and known.pixels < pixels)):
                self._found[name] = PaintDifference(name, self._page.selector_of(name) or ":root", pixels, time_ms)


def _reduced(picture: Image.Image, left: int, factor: float, size: tuple[int, int]) -> Image.Image:
    box = left, 0, min(picture.width, left + size[0] * factor), min(picture.height, size[1] * factor)
    return picture.convert("RGB").resize(size, Image.Resampling.BOX, box)

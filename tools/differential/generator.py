"""Seeded random scenes. A family says how often each group of properties appears."""

from collections.abc import Callable, Iterator
from random import Random

import attrs

from tools.differential.assets import IMAGES
from tools.differential.model import FrameData, SceneData

SCROLLBAR = 15


@attrs.frozen
class Family:
    """The chance that a frame has each."""

    flex: float = 0.3
    limits: float = 0.1
    percentages: float = 0.1
    positions: float = 0.0
    sticky: float = 0.0
    transforms: float = 0.0
    overflow: float = 0.0
    text: float = 0.0
    images: float = 0.0
    rtl: float = 0.1
    minimums: float = 0.05  # min-width or min-height: auto
    keywords: float = 0.03  # min-content and its kin, in place of a length
    ratios: float = 0.03
    baselines: float = 0.08  # in place of another alignment
    qualifiers: float = 0.15  # safe or unsafe, and the rarer positions
    logical: float = 0.1  # sides and sizes by their flow-relative names
    functions: float = 0.03  # min(), max(), clamp(), var() or a viewport unit, in place of a length


FAMILIES = {
    "flex": Family(flex=0.7, limits=0.2),
    "sizes": Family(flex=0.4, limits=0.4, percentages=0.4),
    "positions": Family(positions=0.5, overflow=0.1, percentages=0.2, transforms=0.05),
    "overflow": Family(overflow=0.55, positions=0.15),
    "sticky": Family(flex=0.2, sticky=0.4, overflow=0.3, positions=0.1),
    "transforms": Family(transforms=0.4, overflow=0.3, positions=0.25),
    "text": Family(flex=0.4, text=0.6, overflow=0.25, positions=0.1),
    "images": Family(flex=0.5, images=0.6, limits=0.25, percentages=0.2, positions=0.15),
    "minimums": Family(flex=0.9, limits=0.15, minimums=0.6, text=0.5, images=0.15, overflow=0.1, ratios=0.08),
    "keywords": Family(flex=0.4, limits=0.3, keywords=0.4, text=0.6, images=0.1, positions=0.15, overflow=0.1),
    "ratios": Family(flex=0.4, limits=0.15, ratios=0.4, minimums=0.2, text=0.3, images=0.2, positions=0.2),
    "baselines": Family(flex=0.6, baselines=0.75, text=0.7, images=0.1, overflow=0.1, positions=0.05),
    "alignment": Family(flex=0.9, qualifiers=0.7, positions=0.25, rtl=0.3),
    "values": Family(limits=0.2, percentages=0.3, positions=0.3, text=0.2, rtl=0.35, logical=0.6, functions=0.4),
    "mixed": Family(0.4, 0.15, 0.2, positions=0.2, sticky=0.08, transforms=0.08, overflow=0.25, text=0.3, images=0.15),
}

_SIDES = ("left", "top", "right", "bottom")
_LOGICAL_SIDES = ("inline-start", "inline-end", "block-start", "block-end", "inline", "block")
_VARIABLES = "--small --other"
_POSITIONS = "flex-start flex-end start end center"
_SPACINGS = "space-between space-around space-evenly"
_CONTENT_SIZES = "min-content max-content fit-content"
_RATIOS = ("1", "2", "0.5", "4 / 3", "3 / 4", "1.5", "auto 2", "auto 2 / 3")
_OVERFLOWS = "visible hidden clip scroll auto auto"
_WORDS = "a of the quick brown fox jumps over lazy dogs Wavy layout scrollbars well-known extraordinarily"
_FONT_SIZES = "12px 14px 16px 18px 23px"
_LINE_HEIGHTS = "1 1.25 1.5 1.5 2 20px 30px 150%"  # not `normal`: the browsers take it from different font tables


def generate(family: str, seed: int, number: int) -> SceneData:
    """The same arguments always give the same scene."""
    return _Generator(FAMILIES[family], Random(f"{family}/{seed}/{number}")).scene()


class _Generator:
    def __init__(self, family: Family, random: Random) -> None:
        self.family, self.random, self.frames = family, random, 0
        # The browsers cut a word inside a ligature and we do not, so a scene has only one of the two.
        self.cuts_words = self.chance(0.5)
        self.words = _WORDS if self.cuts_words else f"{_WORDS} office"

    def scene(self) -> SceneData:
        style = [f"font-size: {self.one_of(_FONT_SIZES)}", f"line-height: {self.one_of(_LINE_HEIGHTS)}"]
        style += [f"--small: {self.plain_length(0, 16)}", *self.container(), *self.edges("padding", 0.3, 0, 16)]
        root = FrameData(id="root", style="; ".join(style), scroll=self.scroll(), children=self.children(0))
        width, height = self.random.randint(200, 480), self.random.randint(160, 400)
        return SceneData(width=width, height=height, scrollbar=self.random.choice([0, SCROLLBAR]), root=root)

    def children(self, depth: int, in_auto_row: bool = False) -> list[FrameData]:
        return [self.frame(depth + 1, in_auto_row) for _ in range(self.random.randint(1, 4 if depth < 2 else 2))]

    def frame(self, depth: int, in_auto_row: bool) -> FrameData:
        family = self.family
        self.frames += 1
        frame = FrameData(id=f"f{self.frames}", style="")
        is_parent = self.frames < 12 and self.chance((0.65, 0.35, 0.25, 0)[depth - 1])
        style = [*self.item(in_auto_row), *self.position(), *self.transform()]
        style += self.maybe(family.functions, self.one_of(_VARIABLES), self.plain_length(0, 16))
        if not is_parent and self.chance(family.images):
            frame["image"] = self.random.choice(list(IMAGES))
            style += self.sizes(0.3, 120)
        else:
            if self.chance(family.text / 2 if is_parent else family.text):
                frame["text"] = self.text()
            has_content = is_parent or "text" in frame
            scrolls = has_content and self.chance(family.overflow)
            style += self.sizes(0.45 if has_content else 0.8, 240 if is_parent else 140, 60 if scrolls else 0)
            if has_content:
                style += [*self.container(), *self.typography()]
            if scrolls:
                style += self.overflow()
                for axis in ("width", "height"):  # Firefox has no scrollbars in a small box
                    style += self.maybe(0.6, f"min-{axis}", "70px")
                frame["scroll"] = self.scroll()
            if is_parent:
                is_row = any(each.startswith("flex-direction: row") for each in style)
                has_width = any(each.startswith(("width", "inline-size")) for each in style)
                frame["children"] = self.children(depth, is_row and not has_width)
        frame["style"] = "; ".join(style)
        return frame

    def chance(self, probability: float) -> bool:
        return self.random.random() < probability

    def one_of(self, words: str) -> str:
        return self.random.choice(words.split())

    def maybe(self, probability: float, name: str, value: object) -> Iterator[str]:
        if self.chance(probability):
            yield f"{name}: {value}"

    def length(self, least: int, most: int) -> str:
        if not self.chance(self.family.functions):
            return self.plain_length(least, most)
        first, second, third = (self.plain_length(least, most) for _ in range(3))
        forms = (
            f"{self.one_of('min max')}({first}, {second})",
            f"clamp({first}, {second}, {third})",
            f"calc({first} + max({second}, {third}) / 2)",
            f"{self.random.randint(least, most) / 4}{self.one_of('vw vh vmin vmax')}",
            f"var({self.one_of(_VARIABLES)}, {first})",
            f"calc({first} + var({self.one_of(_VARIABLES)}))",  # which may be unset, and void the declaration
        )
        return self.random.choice(forms)

    def plain_length(self, least: int, most: int) -> str:
        px = self.random.randint(least, most)
        # No percentage is negative: we round those down, and the browsers toward zero.
        if px >= 0 and self.chance(self.family.percentages):
            percent = round(px / 2)
            return f"{percent}%" if self.chance(0.75) else f"calc({percent}% + {self.random.randint(-9, 20)}px)"
        if self.chance(0.1):
            return f"{round(px / 4) / 4}{self.one_of('em rem')}"
        return f"{px + self.random.choice([0.25, 0.5, 0.75]) if self.chance(0.1) else px}px"

    def edges(self, name: str, probability: float, least: int, most: int, auto: float = 0) -> Iterator[str]:
        if self.chance(probability):
            yield from self.sides(name, 0.6, lambda: "auto" if self.chance(auto) else self.length(least, most))

    def sides(self, name: str, probability: float, value: Callable[[], str]) -> Iterator[str]:
        for side in _SIDES:
            if not self.chance(self.family.logical):
                yield from self.maybe(probability, side if name == "inset" else f"{name}-{side}", value())
            else:
                logical = self.random.choice(_LOGICAL_SIDES)
                count = 1 if "-" in logical else self.random.randint(1, 2)
                yield from self.maybe(probability, f"{name}-{logical}", " ".join(value() for _ in range(count)))

    def size(self, least: int, most: int) -> str:
        return self.one_of(_CONTENT_SIZES) if self.chance(self.family.keywords) else self.length(least, most)

    def sizes(self, probability: float, most: int, least: int = 0) -> Iterator[str]:
        if self.chance(self.family.ratios):
            yield f"aspect-ratio: {self.random.choice(_RATIOS)}"
            probability = 0.35  # it does nothing once both sizes are given
        for axis in ("inline-size", "block-size") if self.chance(self.family.logical / 2) else ("width", "height"):
            yield from self.maybe(probability, axis, self.size(least, most))
            yield from self.maybe(self.family.minimums, f"min-{axis}", "auto")
            yield from self.maybe(self.family.limits, f"min-{axis}", self.size(least, most * 2 // 3))
            yield from self.maybe(self.family.limits, f"max-{axis}", self.size(least + 10, most))
        yield from self.maybe(0.15, "box-sizing", "content-box")
        yield from self.edges("padding", 0.3, 0, 16)
        yield from self.maybe(0.2, self.one_of("border border border-left border-top"), self.border())

    def border(self) -> str:
        return f"{self.one_of('1 2 3 5 2.5')}px solid"

    def alignment(self, plain: str, rarer_positions: str = "") -> str:
        if self.chance(self.family.qualifiers):
            overflow = self.random.choice(["", "safe ", "safe ", "unsafe "])
            return overflow + self.one_of(f"{_POSITIONS} {rarer_positions} {rarer_positions}")
        return self.one_of(f"normal stretch {_POSITIONS} {plain}")

    def item_alignment(self) -> str:
        if self.chance(self.family.baselines):
            return self.random.choice(["baseline", "baseline", "first baseline", "last baseline", "last baseline"])
        return self.alignment("", "self-start self-end")

    def container(self) -> Iterator[str]:
        often = self.family.flex
        yield from self.maybe(0.55, "flex-direction", self.one_of("row row row row-reverse column-reverse"))
        yield from self.maybe(often * 0.7, "flex-wrap", self.one_of("wrap wrap wrap-reverse"))
        yield from self.maybe(often * 0.7, "justify-content", self.alignment(_SPACINGS, "left right"))
        yield from self.maybe(max(often * 0.7, self.family.baselines), "align-items", self.item_alignment())
        yield from self.maybe(often * 0.6, "align-content", self.alignment(_SPACINGS))
        yield from self.maybe(self.family.baselines * 0.05, "align-content", "baseline")
        yield from self.maybe(often * 0.6, self.one_of("gap row-gap column-gap"), self.length(0, 20))
        yield from self.maybe(self.family.rtl, "direction", self.one_of("rtl rtl rtl ltr"))

    def item(self, in_auto_row: bool) -> Iterator[str]:
        often = self.family.flex
        yield from self.maybe(often * 0.6, "flex-grow", self.one_of("1 1 2 3 0.25 0.5"))
        yield from self.maybe(often * 0.7, "flex-shrink", self.one_of("1 1 1 2 3 0.25 0.5"))
        # Only Chromium counts a basis in the width of a row's content, so that mostly wastes the scene.
        basis = "content" if self.chance(self.family.keywords / 2) else self.size(0, 160 * self.chance(0.7))
        yield from self.maybe(often * (0.05 if in_auto_row else 0.4), "flex-basis", basis)
        yield from self.maybe(often * 0.4, "align-self", self.item_alignment())
        yield from self.edges("margin", 0.35, -12, 24, auto=0.2)
        yield from self.maybe(0.01, "display", "none")

    def position(self) -> Iterator[str]:
        if self.chance(self.family.sticky):
            yield "position: sticky"
            yield from self.sides("inset", 0.45, lambda: self.length(-10, 50))
        elif self.chance(self.family.positions):
            yield f"position: {self.one_of('absolute absolute absolute fixed relative static static')}"
            if self.chance(0.15):
                yield f"inset: {self.length(-10, 40)}"
            else:
                yield from self.sides("inset", 0.35, lambda: self.length(-30, 120))

    def transform(self) -> Iterator[str]:
        if self.chance(self.family.transforms):
            steps = (
                f"translate({self.length(-60, 90)}, {self.length(-60, 90)})",
                f"scale({self.one_of('0.5 1.5 2 -1')}, {self.one_of('0.5 1 1.25')})",
                f"rotate({self.random.randrange(-180, 180, 15)}deg)",
                f"skewX({self.random.randint(-40, 40)}deg)",
            )
            yield f"transform: {' '.join(self.random.sample(steps, self.random.randint(1, 2)))}"
            yield "border: 1px solid"  # the browsers differ on whether a turned line has an area
            yield from self.maybe(0.3, "transform-origin", f"{self.length(0, 100)} {self.one_of('top center bottom')}")

    def overflow(self) -> Iterator[str]:
        across = self.one_of(_OVERFLOWS)
        down = across if self.chance(0.5) else self.one_of(_OVERFLOWS)
        yield f"overflow: {across} {down}"
        margin = f"{self.one_of('padding-box padding-box content-box border-box')} {self.random.randint(0, 30)}px"
        yield from self.maybe(0.6 * ("clip" in (across, down)), "overflow-clip-margin", margin)
        yield from self.maybe(0.05, "scrollbar-width", "none")

    def scroll(self) -> list[int]:
        """Either sign, because content may start from any corner."""
        return [self.random.randint(-120, 160), self.random.randint(-60, 200)]

    def text(self) -> str:
        gaps = self.random.choices([" ", "  ", "\n"], [12, 1, 1], k=self.random.randint(0, 9))
        return self.one_of(self.words) + "".join(gap + self.one_of(self.words) for gap in gaps)

    def typography(self) -> Iterator[str]:
        often = self.family.text
        yield from self.maybe(0.2, "font-size", self.one_of(_FONT_SIZES))
        yield from self.maybe(often * 0.2, "font-weight", "bold")
        yield from self.maybe(often * 0.5, "white-space", self.one_of("normal nowrap pre pre-wrap pre-line"))
        yield from self.maybe(often * 0.4 * self.cuts_words, "overflow-wrap", self.one_of("break-word anywhere"))
        yield from self.maybe(often * 0.5, "text-align", self.one_of("start end left right center"))
        yield from self.maybe(often * 0.5, "line-height", self.one_of(_LINE_HEIGHTS))

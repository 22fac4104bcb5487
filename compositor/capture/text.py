"""Text fragments as runs: frames whose glyphs land where the browser's did."""

import math
import unicodedata

import attrs

from compositor.capture.area import UNITS_PER_PX, Area, length_or_share, on_grid, px
from compositor.capture.boxes import Box, InheritedText
from compositor.capture.css import Css, length
from compositor.capture.decorations import Decoration, plain_lines
from compositor.capture.font_features import declare_features
from compositor.capture.fonts import Fonts
from compositor.capture.losses import Declared, Loss
from compositor.capture.snapshot import Document, Fragment
from compositor.geometry.units import Units
from compositor.media.assets import Assets
from compositor.media.text.typesetter import Typesetter
from compositor.style.cascade import compute
from compositor.style.computed import TextStyle
from compositor.style.declarations import parse
from compositor.style.fonts import MAX_FONT_SIZE_PX

_TOLERANCE = 0.5  # px by which a run may be wider or narrower than the browser's
_ROUNDING = 0.05
_MOST_KERNING = 0.12  # ems beside a space, which Blink applies and we do not
_COLLAPSED = str.maketrans("\n\r\t\f", "    ")


@attrs.frozen(eq=False)
class RunStyle:
    """How text of one style is set."""

    inherited_text: InheritedText
    typesetter: Typesetter
    ascent: float  # the browser's
    line_baseline: float  # and how far down a line it puts the baseline
    lost: tuple[Loss, ...]

    @property
    def line_height(self) -> float:
        return self.typesetter.line_height / UNITS_PER_PX

    @property
    def baseline(self) -> float:
        return self.typesetter.baseline / UNITS_PER_PX

    @property
    def rule_width(self) -> float:
        """Of our own underline, which the font decides."""
        return self.typesetter.underline[1] / UNITS_PER_PX

    def width(self, text: str) -> float:
        return self.typesetter.shape(text).max_width / UNITS_PER_PX


class Texts:
    def __init__(self, fonts: Fonts, assets: Assets, units: Units) -> None:
        self._fonts, self._assets, self._units = fonts, assets, units
        self._run_styles: dict[Css, RunStyle] = {}
        self._inherited_texts: dict[tuple[str, ...], InheritedText] = {}
        self._typesetters: dict[TextStyle, Typesetter] = {}

    def follow(self, document: Document) -> None:
        """Go on to a snapshot of the document."""
        if self._fonts.follow(document):
            self._run_styles.clear()

    def run_style(self, css: Css) -> RunStyle:
        if css not in self._run_styles:
            self._run_styles[css] = self._make_run_style(css)
        return self._run_styles[css]

    def run(self, fragment: Fragment, css: Css, decorations: tuple[Decoration, ...], ends_line: bool) -> Box:
        """It has no name yet."""
        run_style, (text, area) = self.run_style(css), fragment
        is_upright = css["writing-mode"] == "horizontal-tb"
        text, (x, y, width, _) = text.translate(_COLLAPSED), area
        if not is_upright:
            x, width = area.right, area.height
        baseline = y + run_style.ascent
        top = baseline - run_style.baseline
        box = Box("", Area(x, top, width, run_style.line_height), "inline", baseline=baseline)
        if not text.strip(" ") and not (decorations and width and fragment.text == " "):
            hangs = css["white-space"] != "pre" or not is_upright
            box.is_spacer, box.area = True, box.area._replace(width=0 if hangs else width)
            return box
        box.is_rtl = is_rtl(text, css)
        if not decorations and not box.is_rtl and css["text-align"] != "justify" and is_upright:
            # Bare words are the quickest text to load.
            space, words = run_style.typesetter.shaper.space / UNITS_PER_PX, text.lstrip(" ")
            x += (len(text) - len(words)) * space
            words = words if css["white-space"] == "pre" and ends_line else words.rstrip(" ")
            text, width = words, width - (len(text) - len(words)) * space
        width = _fit(box, text, width, run_style, css)
        if ends_line and text.endswith("\xad"):
            text, width = text[:-1] + "-", width + run_style.width("-")
        box.text, box.inherited_text, box.is_run = text, run_style.inherited_text, True
        box.area = Area(x, top, width, run_style.line_height)
        box.declarations += plain_lines(decorations, run_style.rule_width)
        if not is_upright:
            box.declarations += ["transform: rotate(90deg)", f"transform-origin: 0 {px(y - top)}"]
        return box

    def _make_run_style(self, css: Css) -> RunStyle:
        family, declared = self._fonts.family(css), Declared()
        size = min(length(css["font-size"]), MAX_FONT_SIZE_PX)
        for path in family.paths:
            self._assets.load_font(path)
        is_hinted = css["text-rendering"].lower() != "geometricprecision" and self._fonts.are_hinted
        features = declare_features(css, family.feature_tags)
        font = (
            "font-family: " + (", ".join(f'url("{path}")' for path in family.paths) or "sans-serif"),
            f"font-size: {px(on_grid(math.floor(size * 100 + 0.001) / 100))}",  # as much as Blink keeps
            f"font-weight: {family.weight}",
            f"font-style: {'italic' if family.italic else 'normal'}",
            f"letter-spacing: {px(length_or_share(css['letter-spacing'], size) or 0)}",
            f"word-spacing: {px(length_or_share(css['word-spacing'], size) or 0)}",
            f"text-rendering: {'optimizelegibility' if is_hinted else 'auto'}",
            *features.kept,
        )
        heights = self._fonts.heights(css)
        height = heights.normal_line if css["line-height"] == "normal" else on_grid(length(css["line-height"]))
        layout = (*font, f"line-height: {px(height)}")
        for name, value, otherwise in (
            ("color", css["-webkit-text-fill-color"], "#000000"),
            ("text-shadow", css["text-shadow"], "none"),
        ):
            if not declared.add(name, value):
                declared.add(name, otherwise)
        if css["writing-mode"] != "horizontal-tb":
            declared.lost.append(("writing-mode", css["writing-mode"]))
        declarations = (*layout, *declared.kept)
        inherited_text = self._inherited_texts.setdefault(declarations, InheritedText(declarations))
        line_baseline = heights.ascent + (height - heights.fragment) // 2
        lost = (*family.lost, *features.lost, *declared.lost)
        return RunStyle(inherited_text, self._typesetter(layout), heights.ascent, line_baseline, lost)

    def _typesetter(self, declarations: tuple[str, ...]) -> Typesetter:
        style = compute(parse("; ".join((*declarations, "white-space: pre"))), None, self._units, None).text
        if style not in self._typesetters:
            self._typesetters[style] = Typesetter(style, self._units, self._assets.fonts, self._assets.installed_fonts)
        return self._typesetters[style]


def join_lines(boxes: list[Box]) -> list[Box]:
    """Runs of one text node that stand evenly one under another become one frame."""
    joined: list[Box] = []
    for box in boxes:
        last = joined[-1] if joined else None
        if (
            last is not None
            and last.is_run
            and box.is_run
            and (last.area.x, last.area.bottom, last.declarations) == (box.area.x, box.area.y, box.declarations)
            and not (last.is_rtl or box.is_rtl)
        ):
            last.text = f"{last.text}\n{box.text}"
            last.area = last.area._replace(
                width=max(last.area.width, box.area.width), height=last.area.height + box.area.height
            )
        else:
            joined.append(box)
    return joined


def _fit(box: Box, text: str, wanted: float, run_style: RunStyle, css: Css) -> float:
    """Spacing makes up for justification, and for shaping that is not ours. Returns the width that results."""
    width, style = run_style.width(text), run_style.typesetter.style
    error, spaces = wanted - width, text.count(" ") + text.count("\xa0")
    if abs(error) <= _TOLERANCE or abs(run_style.width(f"{text}.") - run_style.width(".") - wanted) <= _ROUNDING:
        return width  # or it is kerned against a mark in the next run, which moves none of its own glyphs
    if spaces and (css["text-align"] == "justify" or abs(error) < spaces * style.font_size * _MOST_KERNING):
        name, usual, count = "word-spacing", style.word_spacing, spaces
    elif text.isascii() and len(text) > 1:  # elsewhere, spacing may not count once for each character
        name, usual, count = "letter-spacing", style.letter_spacing, len(text)
    else:
        return width
    extra = round(error / count * UNITS_PER_PX)
    if not extra:
        return width
    box.declarations.append(f"{name}: {px((usual + extra) / UNITS_PER_PX)}")
    return width + extra * count / UNITS_PER_PX


def is_rtl(text: str, css: Css) -> bool:
    if not text.isascii() and any(unicodedata.bidirectional(char) in ("R", "AL") for char in text):
        return True
    return css["direction"] == "rtl" and not any(map(str.isalnum, text))

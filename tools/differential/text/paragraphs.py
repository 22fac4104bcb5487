"""Random paragraphs: a scene whose one frame has text, and perhaps spans."""

import random
from typing import Any

FONTS = 'font-family: Roboto, "DejaVu Sans"'  # the second has the Hebrew
_WORDS = (
    "a", "by", "to", "km", "rain", "north", "Vienna", "evening", "unbelievably", "AVAWAY", "15:00,", "1,204.50", "1/2",
    "today.", "(soon)", "don't", "well-known", "caf\xe9", "Stra\xdfe", "10\xa0km", "super\xadmarket", "office",
)  # fmt: skip
_HEBREW = ("\u05e9\u05dc\u05d5\u05dd", "\u05d0\u05d1\u05d2", "\u05d1\u05d5\u05e7\u05e8,", "(\u05d8\u05d5\u05d1)")
_FEATURES = (
    "font-variant-numeric: oldstyle-nums",
    "font-variant-numeric: proportional-nums",
    "font-variant-numeric: tabular-nums diagonal-fractions",
    'font-feature-settings: "smcp"',
    'font-feature-settings: "kern" 0, "liga" off',
)
_CASES = ("text-transform: uppercase", "text-transform: lowercase", "text-transform: capitalize")
_BREAKS = ("word-break: break-all", "word-break: keep-all", "word-break: break-word", "overflow-wrap: anywhere")
_SPANS = (
    "color: #c00", "font-weight: bold", "font-style: italic", "font-size: 11px", "font-size: 1.75em",
    "line-height: 2.5", "letter-spacing: 1px", "word-spacing: 4px", "word-break: break-all", *_CASES, *_FEATURES,
)  # fmt: skip
# What each adds to its style, one from each list. Unlike a frame, a block can scroll to its end padding.
FAMILIES: dict[str, list[tuple[str, ...]]] = {
    "spans": [],
    "breaking": [_BREAKS, ("white-space: normal", "white-space: pre-wrap", "white-space: pre-line")],
    "justify": [("text-align: justify",), ("white-space: normal", "white-space: normal", "white-space: pre-line")],
    "glyphs": [(*_CASES, *_FEATURES)],
    "clamp": [("line-clamp: 1", "line-clamp: 2", "line-clamp: 3"), ("overflow: hidden",)],
    "ellipsis": [
        ("text-overflow: ellipsis; overflow: hidden; padding: 0",),
        ("white-space: nowrap", "white-space: pre"),
    ],
    "bidi": [("direction: ltr", "direction: rtl"), ("text-align: start", "text-align: justify")],
}


def generate(family: str, seed: int, number: int) -> dict[str, Any]:
    rng = random.Random(f"{family} {seed} {number}")
    words = _WORDS + _HEBREW * 4 if family == "bidi" else _WORDS
    text = rng.choice(words) + "".join(
        rng.choice([" "] * 12 + ["  ", "\n"]) + rng.choice(words) for _ in range(rng.randrange(14))
    )
    style = [
        FONTS,
        f"font-size: {rng.choice([12, 14, 16, 20])}px",
        f"line-height: {rng.choice(['normal', '1.5', '30px'])}",
        rng.choice([f"width: {rng.randint(60, 300)}px", f"width: {rng.randint(60, 300)}px", "max-width: 100%"]),
        f"padding: {rng.randrange(6)}px",
        f"text-align: {rng.choice(['start', 'start', 'center', 'end'])}",
        *map(rng.choice, FAMILIES[family]),
    ]
    has_spans = family == "spans" or rng.random() < 0.4
    return {"paragraph": {"id": "text", "style": "; ".join(style), "text": _cut(rng, text) if has_spans else [text]}}


def _cut(rng: random.Random, text: str) -> list[object]:
    places = [index for index in range(len(text)) if " " in text[index - 1 : index + 1] or rng.random() < 0.1]
    cuts = sorted({0, *rng.sample(places, min(len(places), rng.randint(1, 6)))})
    parts = [text[start:end] for start, end in zip(cuts, [*cuts[1:], len(text)], strict=True)]
    return [
        {"text": part, "style": "; ".join(rng.sample(_SPANS, rng.randint(1, 2)))} if rng.random() < 0.5 else part
        for part in parts
    ]

"""A text with spans. U+001E parts the frame's style and each span, and U+001F parts a span's style from its text."""

import random
from pathlib import Path

from compositor import Frame, Scene
from tests.guarantee import scenes
from tools.fuzz.playing import check_saved, play

_RECORD, _UNIT = "\x1e", "\x1f"
_PARAGRAPHS = (
    "",
    "direction: rtl; text-align: center",
    "white-space: nowrap; overflow: hidden; text-overflow: ellipsis",
    "white-space: pre-wrap; overflow-wrap: anywhere; line-clamp: 2",
    "--Ink: lime; --size: 2em; animation: k 1s infinite",
)


def read(folder: Path, data: bytes) -> None:
    style, *records = data.decode("utf-8", "replace").split(_RECORD)
    frame = Frame(style=style, text=list(map(_part, records)), caret=0)
    keyframes = {"k": "to { font-size: 30px; color: red }"}
    scene = Scene(Frame(children=[frame]), 90, 70, keyframes=keyframes, base=folder, confine=True)
    screen = play(scene)
    length = len(frame.plain_text)
    frame.selection = length // 3, length // 2
    frame.caret = frame.index_at(30, 20)
    caret = frame.caret_rect()
    frame.span_at(caret.x, caret.y)
    frame.move_caret("forward", "word", select=True)
    frame.insert_text("f i")
    frame.move_caret("backward", "line", select=True)
    check_saved(scene, screen, folder)


def _part(record: str) -> str | dict[str, str]:
    style, is_span, text = record.partition(_UNIT)
    return {"text": text, "style": style} if is_span else record


def seeds(folder: Path) -> list[bytes]:
    rng = random.Random(0)
    texts = [scenes.spanned(rng, rng.choice(scenes.TEXTS)[:80]) for _ in range(200)]
    records = [[each if isinstance(each, str) else each.style + _UNIT + each.text for each in text] for text in texts]
    return [_RECORD.join([rng.choice(_PARAGRAPHS), *each]).encode(errors="replace") for each in records]

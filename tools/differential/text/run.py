"""Laying paragraphs out in all three engines."""

from collections.abc import Iterator, Sequence
from functools import partial
from typing import Any

import click

from compositor import Scene
from compositor.public.frame import node_of
from tools.differential.judge import Judge
from tools.differential.model import Verdict
from tools.differential.rounds import Rounds
from tools.differential.text.paragraphs import generate

TOLERANCE = 1.0
TOLERANCES = (
    f"sizes and letters: the browsers within {TOLERANCE:g} px of each other, and ours within as much of one of them"
)
_Readings = dict[str, Sequence[float] | None]


def paragraph_rounds(judge: Judge) -> Rounds[dict[str, Any]]:
    return Rounds(generate, partial(_verdicts, judge), lambda case: click.echo(f"  {case['paragraph']!a}"))


def _verdicts(judge: Judge, cases: list[dict[str, Any]]) -> Iterator[Verdict]:
    for browser in judge.browsers:
        browser.send(cases)
    own = [_ours(case["paragraph"]) for case in cases]
    answers = [map(_flattened, browser.receive()) for browser in judge.browsers]
    return map(compare, own, *answers)


def compare(ours: _Readings, firefox: _Readings, chromium: _Readings) -> Verdict:
    """Where the browsers differ on one letter, they agree on others only by chance, so all are set aside."""
    asked = [name for name in ours if firefox[name] is not None and chromium[name] is not None]
    if not all(_are_close(firefox[name], chromium[name]) for name in asked):
        return Verdict(0, len(asked), [])
    wrong = [
        f"{name} is {ours[name]}, not {firefox[name]}"
        for name in asked
        if not (_are_close(ours[name], firefox[name]) or _are_close(ours[name], chromium[name]))
    ]
    return Verdict(len(asked), 0, wrong)


def _are_close(first: Sequence[float] | None, second: Sequence[float] | None) -> bool:
    if first is None or second is None:
        return False
    return all(abs(a - b) <= TOLERANCE for a, b in zip(first, second, strict=True))


def _flattened(answer: dict[str, Any]) -> _Readings:
    return answer | {f"letter {index}": letter for index, letter in enumerate(answer["letters"])}


def _ours(paragraph: dict[str, Any]) -> _Readings:
    """Each letter's left, right and bottom. White space, and what an ellipsis hides, is not asked about."""
    root = {"style": "align-items: flex-start", "children": [paragraph]}
    frame = Scene.from_dict({"width": 320, "height": 2000, "scrollbar": 0, "root": root})["text"]
    readings: _Readings = {"size": tuple(frame.bounding_rect)[2:]}
    node, text = node_of(frame), frame.plain_text
    if node.style.box.line_clamp is None:  # whose hidden lines we do not count
        readings["scroll_width"] = frame.scroll_size[:1]
    assert node.tree is not None
    assert node.lines is not None
    to_px, origin = node.tree.units.to_px, node.fragment.text_origin[0]
    for number in range(node.lines.line_count):
        line, indices = node.lines.placed_line(number), node.lines.indices_of(number)
        for index in indices:
            boxes = line.stretches(index - indices.start, index - indices.start + 1)
            if not text[index].isspace() and "\xad" not in text[index - 1 : index + 2] and (boxes or not line.ellipsis):
                _, top, _, height = frame.caret_rect(index)
                edges = [to_px(origin + edge) for box in boxes for edge in (box.left, box.right)]
                readings[f"letter {index}"] = (*edges, top + height) if edges else None
    return readings

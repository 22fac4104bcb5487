"""Paints in the Trace Event format."""

from collections.abc import Sequence
from typing import Any

import attrs

from compositor.profiling.records import PaintRecord

_TRACK = {"pid": 1, "tid": 1}
_NOT_COUNTS = ("time_ms", "phases_ms", "damage", "causes")


def trace_of(paints: Sequence[PaintRecord]) -> dict[str, Any]:
    """A paint starts at its time, or when the one before it ends. Its phases interleave, and are drawn end to end."""
    events: list[dict[str, Any]] = [
        {"ph": "M", "name": "process_name", "args": {"name": "compositor"}, **_TRACK},
        {"ph": "M", "name": "thread_name", "args": {"name": "paints"}, **_TRACK},
    ]
    now = 0  # in whole microseconds, so that no rounding takes a phase outside its paint
    for paint in paints:
        now = max(now, round(paint.time_ms * 1000))
        phases = {name.replace("_", " "): round(ms * 1000) for name, ms in attrs.asdict(paint.phases_ms).items()}
        counts = attrs.asdict(paint, filter=lambda field, _: field.name not in _NOT_COUNTS)
        details = counts | {"time_ms": paint.time_ms, "causes": [str(share) for share in paint.causes]}
        pixels = {"painted": paint.pixels_painted, "copied": paint.pixels_copied, "changed": paint.pixels_changed}
        events.append({"ph": "C", "name": "pixels", "ts": now, "args": pixels, **_TRACK})
        events.append(_slice("paint", now, sum(phases.values())) | {"args": details})
        for name, length in phases.items():
            if length:
                events.append(_slice(name, now, length))
                now += length
    return {"traceEvents": events, "displayTimeUnit": "ms"}


def _slice(name: str, start: int, length: int) -> dict[str, Any]:
    return {"ph": "X", "cat": "compositor", "name": name, "ts": start, "dur": length, **_TRACK}

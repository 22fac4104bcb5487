"""Measures of work that, unlike time, are the same on every run."""

import math
import sys
from collections import Counter

import attrs


def work_of(action, scene):
    """What the scene counts, and what Python does. Counters can miss a loop, and so can calls if it makes none."""
    work = Counter()

    def count_call(frame, event, argument):
        work["calls"] += event in ("call", "c_call")

    def count_line(frame, event, argument):
        work["lines"] += event == "line"
        return count_line

    before, profiler, tracer = scene.counters, sys.getprofile(), sys.gettrace()
    sys.setprofile(count_call)
    sys.settrace(count_line)
    try:
        action()
    finally:
        sys.settrace(tracer)
        sys.setprofile(profiler)
    return {**work, **attrs.asdict(scene.counters - before)}


def faster_than_logarithmic(small, large, sizes, slack):
    """The measures that grew by more than the logarithm of the size did, each with its two values."""
    growth = math.log(sizes[1]) / math.log(sizes[0])
    return {name: (small[name], large[name]) for name in large if large[name] > small[name] * growth + slack}

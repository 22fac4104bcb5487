"""Arithmetic on times that rounding cannot put out."""

from math import floor, ulp


def time_after(start: float, elapsed: float) -> float:
    """Their sum, raised if need be so that taking `start` away again leaves no less than `elapsed`."""
    time = start + elapsed
    while time - start < elapsed:
        time += max(ulp(time), ulp(elapsed))
    return time


def frame_after(time: float, fps: float) -> float:
    """On a grid from zero, so that late paints do not drift and a recording's steps fall on a scene's paints."""
    return (floor(time * fps / 1000 + 1e-6) + 1) * 1000 / fps

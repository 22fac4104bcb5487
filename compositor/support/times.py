"""Arithmetic on times that rounding cannot put out."""

from math import ulp


def time_after(start: float, elapsed: float) -> float:
    """Their sum, raised if need be so that taking `start` away again leaves no less than `elapsed`."""
    time = start + elapsed
    while time - start < elapsed:
        time += max(ulp(time), ulp(elapsed))
    return time

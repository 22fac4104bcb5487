"""Limits on the paints after the first."""

from operator import attrgetter
from typing import Literal

from compositor.profiling.result import Profile
from compositor.support.wording import counted, listed


def broken_budget(profile: Profile, unit: Literal["pixels", "items"], limit: int) -> str | None:
    """Words for the worst paint over the limit, if there is one."""
    cost = attrgetter(f"{unit}_painted")
    over = [paint for paint in profile.paints[1:] if cost(paint) > limit]
    if not over:
        return None
    worst = max(over, key=cost)
    how_many = f"{'at least ' if profile.paints_left_out else ''}{counted(len(over), 'paint')}"
    return (
        f"{how_many} broke the budget of {counted(limit, unit[:-1])}. The worst is paint {worst.number}, "
        f"at {worst.time_ms:,.10g} ms, with {cost(worst):,}; caused by {listed(map(str, worst.causes), '; ')}"
    )


def too_many_repaints(profile: Profile, limit: int) -> str | None:
    """Words for the frames that make a browser do more than composite, more often than that."""
    costs = (cost for cost in profile.frames if cost.browser_paints > limit)
    over = [f"{cost.selector or cost.frame} ({cost.browser_paints:,})" for cost in costs]
    return f"over the budget of {counted(limit, 'repaint')} in a browser: {listed(over)}" if over else None

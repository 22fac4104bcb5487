"""CSS paints floats, inline content and outlines over every block's background, and a scene paints in tree order.

The two differ only where such a box lies under a later background, and there it is lifted by being positioned.
"""

import numpy as np

from compositor.capture.boxes import Box
from compositor.support.stack import on_new_stack, runs_low

_TOUCH = 1  # px of overlap that rounding alone can give


def restore_paint_order(root: Box) -> None:
    waiting = [root]
    while waiting:
        backgrounds: list[Box] = []
        uppers: list[tuple[Box, int]] = []  # each with the number of backgrounds that come before it
        _sort_out(waiting.pop(), backgrounds, uppers, waiting)
        if not (backgrounds and uppers):
            continue
        left, top, right, bottom = np.array([(*b.area[:2], b.area.right, b.area.bottom) for b in backgrounds]).T
        highest_from = np.minimum.accumulate(top[::-1])[::-1].tolist()
        for box, first in uppers:
            area = box.area.inset((_TOUCH - box.outline_reach,) * 4)
            if first < len(backgrounds) and highest_from[first] < area.bottom:
                overlaps = (left < area.right) & (right > area.x) & (top < area.bottom) & (bottom > area.y)
                if overlaps[first:].any():
                    box.position = "relative"


def _sort_out(box: Box, backgrounds: list[Box], uppers: list[tuple[Box, int]], painted_whole: list[Box]) -> None:
    if runs_low():
        return on_new_stack(_sort_out, box, backgrounds, uppers, painted_whole)
    for child in box.children:
        is_lifted = child.position != "static" or child.is_stacking_context
        if is_lifted or child.level != "block":
            if child.children:
                painted_whole.append(child)
            if not is_lifted:
                uppers.append((child, len(backgrounds)))
        else:
            if child.paints and child.is_visible:
                backgrounds.append(child)
            _sort_out(child, backgrounds, uppers, painted_whole)
            if child.outline_reach:
                uppers.append((child, len(backgrounds)))

"""When animations next need a paint, and which of them a paint can pass over because nobody sees them."""

import math
from collections.abc import Sequence

from compositor.animation.tracks import Track
from compositor.frames.document import Document
from compositor.frames.node import Node
from compositor.frames.overflow.parking import Parking
from compositor.frames.overflow.sight import Sight
from compositor.frames.styling.animator import Animator
from compositor.support.times import frame_after


def sight_of(animator: Animator[Node], document: Document) -> Sight[Node]:
    def tracks_of(node: Node) -> Sequence[Track]:
        motion = animator.motion_of(node)
        return () if motion is None else motion.unfinished_tracks(animator.time)

    return Sight(tracks_of, document.units.per_device_px, document.scrollbar)


def next_change(animator: Animator[Node], sight: Sight[Node], time: float, fps: float) -> float:
    """Smooth motion waits for the next frame, or for its own end if that is sooner. Infinite if nothing is due."""
    frame, due, smooth_until = max(frame_after(time, fps), math.nextafter(time, math.inf)), math.inf, None
    for node in animator.schedule.running:
        motion = animator.motion_of(node)
        assert motion is not None
        when = motion.next_change(time)
        if when < due and sight.may_show(node):
            if when > time:
                due = when
            elif (smooth_until := max(smooth_until or time, motion.moves_until(time))) >= frame:
                break
    if smooth_until is not None:
        due = min(due, smooth_until if time < smooth_until < frame else frame)
    for until, node in animator.schedule.resting():
        if until >= due:
            break
        motion = animator.motion_of(node)
        assert motion is not None
        if sight.may_show(node):
            due = min(due, motion.next_change(time))
    return due


def set_aside(
    animator: Animator[Node], sight: Sight[Node], parking: Parking[Node], candidates: list[Node], is_quiet: bool
) -> list[Node]:
    """Park those running frames that can be. Others that cannot show become dormant, if nothing is being edited.

    A frame with an animated descendant runs on, since that may carry its style into view. Returns all that run on.
    """
    schedule, far = animator.schedule, [node for node in candidates if parking.is_far(node)]
    above: set[Node] = set()
    for node in (*schedule.running, *schedule.dormant, *(node for _, node in schedule.resting())) if far else ():
        while node.parent is not None and node.parent not in above:
            node = node.parent
            above.add(node)
    for node in far:
        if node in above:
            continue
        if (host := sight.host_of(node)) is not None and parking.is_far(host):
            schedule.drop(node)
            parking.add(node, host)
        elif is_quiet and not sight.may_show(node):
            schedule.lull(node)
    for node in parking.near_view() if far else ():  # a box that is far away, or empty, may still have ink in view
        parking.discard(node)
        schedule.run(node)
    return [node for node in candidates if node in schedule.running]

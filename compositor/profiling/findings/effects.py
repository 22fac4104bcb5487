"""Small changes that a blur or a rotation makes large."""

from collections.abc import Iterator

from compositor.displaylist.chunks import PaintChunk
from compositor.frames.node import Node
from compositor.geometry.rects import area
from compositor.invalidation.marks import Mark
from compositor.profiling.findings.note import Note
from compositor.profiling.instruments import Measurement
from compositor.profiling.regions import pixels_in
from compositor.support.wording import listed

# The reasons that come round by themselves: what changes, and how often
_RECURRING = {"caret blink": ("caret", "a blink"), "animation": ("animation", "a step"), "image": ("image", "a change")}
_NOTABLE_GROWTH = 1.5
_NOTABLE_PIXELS = 100
_NOTABLE_SPREAD = 5000


def effect_notes(paint: Measurement) -> Iterator[Note]:
    changes: dict[tuple[Node, str], list[Mark]] = {}
    for mark in paint.damage.marks:
        if mark.node is not None and mark.reason in _RECURRING and paint.attribution_of(mark) is None:
            changes.setdefault((mark.node, mark.reason), []).append(mark)
    for (node, reason), marks in changes.items():
        pixels = pixels_in(mark.rect for mark in marks if mark.chunk is not None)  # not those that a scroll carried
        if pixels < _NOTABLE_PIXELS:
            continue
        thing, each = _RECURRING[reason]
        opening = f"The {thing} of {node.label} repaints {pixels:,} px {each}, because it lies"
        direct = [mark for mark in marks if mark.spread_by is None and mark.chunk is not None]
        own = pixels_in(mark.rect for mark in direct)
        if pixels >= _NOTABLE_GROWTH * own:
            blurs = listed(mark.spread_by.label for mark in marks if mark.spread_by is not None)
            yield Note(
                "backdrop",
                node.label,
                pixels - own,
                f"{opening} under the backdrop blur of {blurs}. Without that it would repaint {own:,}.",
                f"Put {node.label} above {blurs} with z-index, or move it clear; or use a smaller blur, "
                "or a translucent background in its place.",
                reason,
            )
        if direct and direct[0].chunk is not None and (layers := list(_layers_around(direct[0].chunk))):
            yield Note(
                "layer",
                node.label,
                own,
                f"{opening} {' and '.join(where for where, _ in layers)}.",
                " ".join(advice for _, advice in layers),
                reason,
            )


def backdrop_notes(paint: Measurement) -> Iterator[Note]:
    """Edits behind a blur are told of together, by the blur."""
    spread: dict[Node, list[Mark]] = {}
    for mark in paint.damage.marks:
        if mark.spread_by is not None and mark.reason not in _RECURRING and mark.node not in paint.scrolled:
            spread.setdefault(mark.spread_by, []).append(mark)
    for blur, marks in spread.items():
        theirs = set(marks)
        others = pixels_in(mark.rect for mark in paint.damage.marks if mark not in theirs)
        if (extra := paint.repaint.pixels_painted - others) >= max(_NOTABLE_SPREAD, others * (_NOTABLE_GROWTH - 1)):
            changed = listed(node.label for node in map(paint.culprit_of, marks) if node is not None)
            yield Note(
                "backdrop",
                blur.label,
                extra,
                f"The backdrop blur of {blur.label} adds {extra:,} px to the {others:,} of a paint, "
                f"by spreading a change of {changed}.",
                f"Keep what changes from under {blur.label}, or use a smaller blur, or a translucent background.",
            )


def _layers_around(chunk: PaintChunk) -> Iterator[tuple[str, str]]:
    """For each layer that enlarges the chunk's damage: where the chunk lies, and what to do."""
    space, rect = chunk.space, chunk.bounds
    while space.parent is not None:
        if (layer := space.mapping.layer) is not None:
            name = space.node.label
            if reach := max((blur.reach for step in layer.filters for blur in step.blurs), default=0):
                yield (
                    f"inside the filter of {name}, which carries each change {reach:,} px or more",
                    f"Put the filter of {name} on a sibling behind the part that changes, or make its radius smaller.",
                )
            elif (
                layer.warp
                and (layer.warp.b or layer.warp.c or not space.node.style.effects.will_change.transform)
                and area(layer.forward(rect)) >= _NOTABLE_GROWTH * area(rect) * abs(layer.warp.determinant)
            ):
                yield (
                    f"inside {name}, which is rotated, skewed or flipped, so the upright box around it is repainted",
                    f"Take the transform off {name} while it is changing, or move the part that changes out of it.",
                )
        space, rect = space.parent, space.to_parent(rect, clipped=False)

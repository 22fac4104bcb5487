"""Whole pictures from the steps of a reel, decoded on demand and kept in one cache for the whole process."""

from collections.abc import Sequence
from itertools import count

from attrs import define

from compositor.geometry.rects import DeviceRect, is_empty, union_all
from compositor.media.images.limits import MAX_STEPS
from compositor.media.images.pixels import Pixels, blank, blend_over, is_opaque, part
from compositor.media.images.steps import DamagedStepError, Disposal, Reel
from compositor.support.cache import MIB, Cache
from compositor.support.forks import forks_held_off

_CHECKPOINT_INTERVAL = 32  # steps between the pictures kept to make seeking cheap
_first_keys = count(0, MAX_STEPS)  # keys are numbers, so that the cache keeps no file's bytes alive


@define(eq=False)
class Picture:
    """What shows during one step, with all that is needed to go on to the next."""

    index: int
    pixels: Pixels
    covered: Pixels | None = None  # what lay in the step's rect, if that is to be restored
    shared: bool = False  # once true, its pixels are never written again
    change: Sequence[DeviceRect] | None = None  # from the step before, once a view has measured it


PICTURES: Cache[int, Picture] = Cache(256 * MIB)


class Projector:
    """Makes the pictures of one reel. It holds no position, so threads may share it without a lock.

    A damaged step draws what can be saved of it and keeps its place in time. Were it to end the animation,
    the picture at a given time would depend on whether the damage had been found yet.
    """

    def __init__(self, reel: Reel) -> None:
        self.reel = reel
        self.flaw = reel.flaw
        self.first_key = next(_first_keys)
        self._whole = DeviceRect((0, 0, reel.width, reel.height))
        # A loop too long for the cache would never hit, and would only push the short ones out.
        self._keeps_every_step = len(reel.steps) * reel.width * reel.height * 4 <= PICTURES.limit // 2

    def picture(self, index: int, held: Picture | None = None) -> Picture:
        """The picture of a step. `held` is the caller's last one, which may be drawn over unless it is shared."""
        picture = self._starting_point(index, held)
        while picture.index < index:
            picture = self._following(picture)
            if picture.index % _CHECKPOINT_INTERVAL == 0:
                self._keep(picture)
        if self._keeps_every_step or index == 0:
            self._keep(picture)
        return picture

    def reach(self, index: int) -> DeviceRect:
        """A rect that holds every difference between a step and the one that plays before it."""
        if index == 0:
            return self._whole
        before, step = self.reel.steps[index - 1 : index + 1]
        return step.rect if before.disposal is Disposal.KEEP else union_all((before.rect, step.rect))

    def stays_opaque(self, first: Picture) -> bool:
        steps = self.reel.steps
        return (
            is_opaque(first.pixels)
            and steps[0].disposal is Disposal.KEEP
            and all(step.disposal is not Disposal.CLEAR for step in steps[:-1])
            and all(step.blends or step.opaque for step in steps[1:])
        )

    def decode(self, index: int) -> tuple[Pixels | None, bool]:
        """A step's own pixels, if it has any, and whether they are intact."""
        step = self.reel.steps[index]
        if is_empty(step.rect):
            return None, True
        try:
            with forks_held_off():
                return step.decode(), True
        except Exception as error:  # Pillow's decoders raise many kinds
            self.flaw = self.flaw or f"the pixel data of step {index + 1} is damaged"
            return (error.salvaged if isinstance(error, DamagedStepError) else None), False

    def _starting_point(self, index: int, held: Picture | None) -> Picture:
        """The latest picture up to `index` that can be had without drawing the ones before it."""
        for earlier in range(index, -1, -1):
            if held is not None and held.index == earlier:
                return held
            if (kept := PICTURES.get(self.first_key + earlier)) is not None:
                return kept
            step = self.reel.steps[earlier]
            if step.rect == self._whole and (step.opaque or not step.blends) and step.disposal is not Disposal.RESTORE:
                pixels, intact = self.decode(earlier)
                if intact and pixels is not None:
                    return Picture(earlier, pixels)
        return self._drawn(0, blank(self.reel.width, self.reel.height))

    def _following(self, picture: Picture) -> Picture:
        step = self.reel.steps[picture.index]
        index, pixels = picture.index + 1, picture.pixels
        if picture.shared:
            pixels = pixels.copy()
        else:
            picture.index = -1  # it shows no step any more, even if we are interrupted
        if step.disposal is not Disposal.KEEP:
            part(pixels, step.rect)[...] = 0 if picture.covered is None else picture.covered
        return self._drawn(index, pixels)

    def _drawn(self, index: int, pixels: Pixels) -> Picture:
        step = self.reel.steps[index]
        target = part(pixels, step.rect)
        covered = target.copy() if step.disposal is Disposal.RESTORE else None
        patch, intact = self.decode(index)
        if patch is not None:
            if intact and (step.opaque or not step.blends):
                target[...] = patch
            else:
                blend_over(target, patch)
        return Picture(index, pixels, covered)

    def _keep(self, picture: Picture) -> None:
        size = picture.pixels.nbytes + (0 if picture.covered is None else picture.covered.nbytes)
        if not picture.shared and size * 2 < PICTURES.limit:
            picture.shared = True
            PICTURES.put(self.first_key + picture.index, picture, size)

"""What can be saved of pixel data that is damaged or cut short."""

from collections.abc import Callable, Iterable
from contextlib import suppress
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from compositor.media.images.pixels import Channels

CUT_SHORT = "it is cut short"
DAMAGED = "its pixel data is damaged"

Warn: TypeAlias = Callable[[str], None]  # is given what follows the image's name in a warning


def shown_in_part(flaw: str) -> str:
    return f"is shown as far as it goes: {flaw}"


class Samples(NamedTuple):
    values: Channels
    missing: NDArray[np.bool_] | None = None  # the pixels that the decoder did not reach; None if it met no fault


def decode_samples(mode: str, size: tuple[int, int], data: bytes, decoder: str, *arguments: Any) -> Samples:
    """By one of Pillow's decoders. It does not say how far it got, but pixels that it never wrote follow the fill."""
    from PIL import Image

    def over(fill: int) -> tuple[Channels, bool]:
        image, is_intact = Image.new(mode, size, fill), False
        with suppress(ValueError):
            image.frombytes(data, decoder, *arguments)
            is_intact = True
        return np.atleast_3d(np.asarray(image)), is_intact

    values, is_intact = over(0)
    return Samples(values) if is_intact else Samples(values, (values != over(1)[0]).any(axis=2))


def coarsened(samples: Samples, blocks: Iterable[tuple[int, int]]) -> Samples:
    """For interlaced data. A missing pixel takes the top left of the smallest block around it that has one."""
    values, missing = samples
    if missing is None:
        return samples
    height, width = missing.shape
    values, missing = values.copy(), missing.copy()
    for across, down in blocks:
        corners = np.ix_(np.arange(height) // down * down, np.arange(width) // across * across)
        np.copyto(values, values[corners], where=missing[..., None])
        missing &= missing[corners]
    return Samples(values, missing)

"""AVIF, still or animated. Pillow's libavif does the pixels."""

import os
from functools import partial
from typing import Any

import numpy as np

from compositor.errors import AssetError
from compositor.geometry.rects import DeviceRect
from compositor.media.images.av1 import stream_color_codes
from compositor.media.images.avif_boxes import AvifFile
from compositor.media.images.color_spaces import (
    PRIMARIES,
    SRGB_PRIMARIES,
    SRGB_TRANSFER_CODE,
    TRANSFERS,
    VIDEO_TRANSFER_CODES,
    ColorSpace,
    srgb_transfer,
)
from compositor.media.images.limits import check_size, check_step_count
from compositor.media.images.orientation import upright, upright_reel
from compositor.media.images.pixels import Channels, Pixels, premultiplied
from compositor.media.images.profiles import Profile
from compositor.media.images.salvage import DAMAGED, Warn
from compositor.media.images.steps import Disposal, Reel, Step
from compositor.support.forks import fork_safe_lock

_UNSPECIFIED = (0, 2)


def read_avif(data: bytes, warn: Warn) -> Reel | Pixels:
    editable = bytearray(data)
    file = AvifFile(editable)
    file.forget_key_frames()
    decoder = _Decoder(bytes(editable), file)
    if decoder.colors.caveat:
        warn(decoder.colors.caveat)
    if file.track is None or decoder.count == 1:
        return premultiplied(upright(decoder.channels(0), decoder.orientation))
    check_step_count(decoder.count)
    whole = DeviceRect((0, 0, *decoder.size))
    steps = [
        Step(whole, delay_ms, Disposal.KEEP, blends=False, opaque=decoder.opaque, decode=partial(decoder.pixels, index))
        for index, delay_ms in enumerate(file.track.delays_ms(decoder.count))
    ]
    return upright_reel(Reel(*decoder.size, file.track.plays, steps), decoder.orientation)


class _Decoder:
    """It uses Pillow's binding, and not its plugin, which warns of EXIF that we do not use and always keeps threads."""

    def __init__(self, data: bytes, file: AvifFile) -> None:
        try:
            from PIL import _avif
        except ImportError:
            raise AssetError("this build of Pillow cannot read AVIF") from None
        # A sequence's decoder lasts, and a forked child would wait for ever for its threads.
        self._open = partial(_avif.AvifDecoder, data, "auto", 1 if file.track else os.cpu_count() or 1)
        self._libavif: Any = self._open()
        self._coded_size, self.count, mode, icc, _, self.orientation, _ = self._libavif.get_info()
        check_size(*self._coded_size)
        self.size, self.opaque = file.clean_size(*self._coded_size), "A" not in mode
        self.colors = _colors(file, Profile(icc))
        self._sound_steps: int = self.count  # until one is found damaged; those after it may all depend on it
        self._lock = fork_safe_lock()

    def pixels(self, index: int) -> Pixels:
        return premultiplied(self.channels(index))

    def channels(self, index: int) -> Channels:
        with self._lock:
            if index >= self._sound_steps:
                raise AssetError(DAMAGED)
            try:
                data = self._libavif.get_frame(index)[0]
            except Exception:
                self._sound_steps, self._libavif = self._first_damaged(index), self._open()
                raise
        (width, height), (across, down) = self._coded_size, self.size
        return self.colors.to_srgb(np.frombuffer(data, np.uint8).reshape(height, width, -1)[:down, :across])

    def _first_damaged(self, latest: int) -> int:
        """A decoder that has failed is not used again, since what it gave would depend on that."""
        libavif = self._open()
        for index in range(latest):
            try:
                libavif.get_frame(index)
            except Exception:
                return index
        return latest


def _colors(file: AvifFile, profile: Profile) -> ColorSpace | Profile:
    if profile.mode:
        return profile
    primaries, transfer = file.color_codes() or stream_color_codes(file.start_of_stream()) or (1, SRGB_TRANSFER_CODE)
    if transfer in (*_UNSPECIFIED, *VIDEO_TRANSFER_CODES):  # as in Chromium, which shows video that way too
        transfer = SRGB_TRANSFER_CODE
    colors = ColorSpace(PRIMARIES.get(primaries, SRGB_PRIMARIES), TRANSFERS.get(transfer, srgb_transfer))
    if transfer not in TRANSFERS or primaries not in (*PRIMARIES, *_UNSPECIFIED):
        colors.caveat = f"may be shown in wrong colours: its colour space, {primaries, transfer}, is not supported"
    return colors

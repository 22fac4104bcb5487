"""What the boxes of an AVIF file say that Pillow does not pass on: colour, cropping, timing and repetition."""

import struct
from collections.abc import Iterator
from contextlib import suppress
from itertools import chain, islice, repeat
from math import ceil
from typing import NamedTuple

_VERSION_AND_FLAGS = 4
_VISUAL_SAMPLE_ENTRY = 78  # bytes, before the boxes in it
_LONGEST_HEADER = 4096  # of AV1 data, up to the end of its sequence header


class Box(NamedTuple):
    kind: bytes
    body: memoryview

    def children(self, skipped: int = 0) -> Iterator["Box"]:
        data, at = self.body, skipped + (_VERSION_AND_FLAGS if self.kind == b"meta" else 0)
        while at + 8 <= len(data):
            (length, kind), header = struct.unpack_from(">I4s", data, at), 8
            if length == 1:
                length, header = int.from_bytes(data[at + 8 : at + 16]), 16
            end = at + max(length, header) if length else len(data)
            yield Box(kind, data[at + header : end])
            at = end

    def find(self, *path: bytes) -> "Box":
        """One with no body, if it is not there."""
        box = self
        for kind in path:
            box = next((child for child in box.children() if child.kind == kind), Box(kind, memoryview(b"")))
        return box

    def number(self, at: int, size: int) -> int:
        return int.from_bytes(self.body[at : at + size])

    @property
    def version(self) -> int:
        return self.number(0, 1)


class Track:
    """The colour track of a sequence."""

    def __init__(self, box: Box) -> None:
        self._box, self._samples = box, box.find(b"mdia", b"minf", b"stbl")
        entries = self._samples.find(b"stsd").children(_VERSION_AND_FLAGS + 4)
        self.properties = [
            each for box in entries if box.kind == b"av01" for each in box.children(_VISUAL_SAMPLE_ENTRY)
        ]

    @property
    def data_offset(self) -> int:
        return self._samples.find(b"stco").number(8, 4) or self._samples.find(b"co64").number(8, 8)

    def delays_ms(self, count: int) -> list[int]:
        """Each step begins on the millisecond nearest its time, so 30 a second do not drift."""
        header, table = self._box.find(b"mdia", b"mdhd"), self._samples.find(b"stts")
        per_second = header.number(20 if header.version else 12, 4) or 1
        runs = [(table.number(at + 4, 4), table.number(at, 4)) for at in range(8, len(table.body) - 7, 8)] or [(1, 1)]
        delays, ticks, shown_ms = [], 0, 0
        for duration in islice(chain(*(repeat(*run) for run in runs), repeat(runs[-1][0])), count):
            ticks += duration
            delays.append((2000 * ticks + per_second) // (2 * per_second) - shown_ms)
            shown_ms += delays[-1]
        return delays

    @property
    def plays(self) -> int | None:
        """None is for ever, which browsers also do with no edit list."""
        edits, header = self._box.find(b"edts", b"elst"), self._box.find(b"tkhd")
        if not edits.body:
            return None
        if not edits.number(3, 1) & 1:
            return 1
        size = 8 if header.version else 4
        whole, once = header.number(12 + 2 * size, size), edits.number(8, 8 if edits.version else 4)
        return None if whole == (1 << 8 * size) - 1 or not once else max(1, ceil(whole / once))


class AvifFile:
    """Of the sequence if libavif plays that, and otherwise of the primary item."""

    def __init__(self, data: bytearray) -> None:
        self._file = file = Box(b"", memoryview(data))
        self._tracks = [box for box in file.find(b"moov").children() if box.kind == b"trak"]
        tracks = (Track(box) for box in self._tracks if not box.find(b"tref", b"auxl").body)
        is_still = bytes(file.find(b"ftyp").body[:4]) == b"avif"
        self.track = None if is_still else next((track for track in tracks if track.properties), None)
        primary = file.find(b"meta", b"pitm")
        self._item = primary.number(4, 4 if primary.version else 2)
        self.properties = self.track.properties if self.track else self._item_properties()

    def forget_key_frames(self) -> None:
        """So that a step is always reached from the first. A false list would let earlier seeks matter."""
        for track in self._tracks:
            table = track.find(b"mdia", b"minf", b"stbl", b"stss").body
            for at in range(8, len(table) - 3, 4):
                table[at : at + 4] = b"\0\0\0\1"

    def color_codes(self) -> tuple[int, int] | None:
        """Primaries and transfer, if a box has them."""
        found = (box for box in self.properties if box.kind == b"colr" and bytes(box.body[:4]) == b"nclx")
        return next(((box.number(4, 2), box.number(6, 2)) for box in found), None)

    def clean_size(self, width: int, height: int) -> tuple[int, int]:
        """As in browsers, a clean aperture counts only if it keeps the top left corner."""
        for box in self.properties:
            if box.kind == b"clap" and len(box.body) == 32:
                with suppress(ZeroDivisionError):
                    across, down, x, y = (top / bottom for top, bottom in struct.iter_unpack(">iI", box.body))
                    is_whole = across.is_integer() and down.is_integer() and 0 < across <= width and 0 < down <= height
                    if is_whole and (2 * x, 2 * y) == (across - width, down - height):
                        return int(across), int(down)
        return width, height

    def start_of_stream(self) -> bytes:
        offset = self.track.data_offset if self.track else self._item_offset()
        return bytes(self._file.body[offset : offset + _LONGEST_HEADER]) if offset else b""

    def _item_properties(self) -> list[Box]:
        listed = list(self._file.find(b"meta", b"iprp", b"ipco").children())
        table = self._file.find(b"meta", b"iprp", b"ipma")
        id_size, index_size, at = 4 if table.version else 2, 1 + table.number(3, 1) % 2, 8
        while at < len(table.body):
            item, first = table.number(at, id_size), at + id_size + 1
            at = first + table.number(first - 1, 1) * index_size
            if item == self._item:
                indices = (
                    table.number(each, index_size) % (1 << 8 * index_size - 1) for each in range(first, at, index_size)
                )
                return [listed[index - 1] for index in indices if 0 < index <= len(listed)]
        return []

    def _item_offset(self) -> int:
        """0 unless its data lies in the file itself. That of a grid of tiles seldom does."""
        table = self._file.find(b"meta", b"iloc")
        (offset_size, length_size), (base_size, index_size) = (divmod(table.number(at, 1), 16) for at in (4, 5))
        id_size = 4 if table.version == 2 else 2
        method_size, index_size = (2, index_size) if table.version else (0, 0)
        at = 6 + id_size
        while at < len(table.body):
            base_at = at + id_size + method_size + 2
            extents_at = base_at + base_size + 2
            if table.number(at, id_size) == self._item and not table.number(at + id_size, method_size):
                return table.number(base_at, base_size) + table.number(extents_at + index_size, offset_size)
            at = extents_at + table.number(extents_at - 2, 2) * (index_size + offset_size + length_size)
        return 0

"""The container of TrueType and OpenType fonts: a directory, and the tables that it lists."""

import struct
from collections.abc import Mapping
from typing import BinaryIO, NamedTuple

_COLLECTION = b"ttcf"
_VERSIONS = (b"\0\1\0\0", b"OTTO", b"true")
_MAX_FACES = 256
_HEADER = struct.Struct(">4sH6x")
_RECORD = struct.Struct(">4s4x2I")


class Table(NamedTuple):
    offset: int
    length: int


def directories(file: BinaryIO) -> list[dict[bytes, Table]]:
    """One for each face. It is empty where the file is cut short, or is no font."""
    header = read(file, Table(0, 12))
    if not header.startswith(_COLLECTION):
        return [_directory(file, 0)]
    count = min(int.from_bytes(header[8:]), _MAX_FACES)
    offsets = read(file, Table(12, 4 * count))
    return [_directory(file, int.from_bytes(offsets[at : at + 4])) for at in range(0, len(offsets), 4)]


def _directory(file: BinaryIO, offset: int) -> dict[bytes, Table]:
    version, count = _HEADER.unpack(read(file, Table(offset, _HEADER.size)).ljust(_HEADER.size, b"\0"))
    records = file.read(count * _RECORD.size)
    if version not in _VERSIONS or len(records) < count * _RECORD.size:
        return {}
    return {tag: Table(start, length) for tag, start, length in _RECORD.iter_unpack(records)}


def read(file: BinaryIO, table: Table, most: int = 1 << 22) -> bytes:
    file.seek(table.offset)
    return file.read(min(table.length, most))


def packed(tables: Mapping[bytes, bytes]) -> bytes:
    """A font file of these tables."""
    parts, offset = [_HEADER.pack(_VERSIONS[0], len(tables))], _HEADER.size + _RECORD.size * len(tables)
    bodies = []
    for tag, table in sorted(tables.items()):
        parts.append(_RECORD.pack(tag, offset, len(table)))
        bodies.append(table + bytes(-len(table) % 4))
        offset += len(bodies[-1])
    return b"".join(parts + bodies)

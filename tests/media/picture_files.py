"""Builds image files byte by byte, and reads pictures back as rows of letters."""

import struct
import zlib
from io import BytesIO

import numpy as np
from PIL import Image

COLORS = {
    "r": (255, 0, 0, 255),
    "g": (0, 255, 0, 255),
    "b": (0, 0, 255, 255),
    "w": (255, 255, 255, 255),
    "k": (0, 0, 0, 255),
    ".": (0, 0, 0, 0),
    "h": (0, 0, 255, 128),  # straight alpha
}
GIF_INDICES = "rgbw.567"  # the usual table has only the first four
GIF_TABLE = b"".join(bytes(COLORS[letter][:3]) for letter in "rgbw")


def rgba(art):
    """Straight RGBA from rows of letters, such as "rg b."."""
    return np.array([[COLORS[letter] for letter in row] for row in art.split()], np.uint8)


def art_of(pixels):
    letters = {color: letter for letter, color in COLORS.items()}
    return " ".join("".join(letters.get(tuple(pixel), "?") for pixel in row) for row in pixels.tolist())


def premultiply(straight):
    pixels = straight.astype(float)
    pixels[..., :3] *= pixels[..., 3:] / 255
    return np.rint(pixels).astype(np.uint8)


def saved(image, kind, **options):
    file = BytesIO()
    (Image.fromarray(image) if isinstance(image, np.ndarray) else image).save(file, kind, **options)
    return file.getvalue()


def written(folder, data):
    path = folder / "picture.bin"
    path.write_bytes(data)
    return path


def pictures(source, limit=20):
    """The start time and the art of each step, in the order that they play."""
    view, time, shown = source.view(), 0, []
    while time is not None and len(shown) < limit:
        view.advance(time)
        shown.append((time, art_of(view.pixels)))
        time = view.next_change(time)
    return shown


def gif(width, height, *blocks, table=GIF_TABLE):
    return b"GIF89a" + struct.pack("<HHBBB", width, height, _table_flags(table), 1, 0) + table + b"".join(blocks) + b";"


def gif_loop(count, application=b"NETSCAPE2.0"):
    return b"!\xff\x0b" + application + b"\x03\x01" + struct.pack("<H", count) + b"\0"


def gif_step(art, at=(0, 0), *, delay=10, disposal=1, table=b"", interlaced=False, codes=None):
    """`codes` takes the place of the art's own indices. With no `delay` there is no control block."""
    rows = art.split()
    size = (len(rows[0]), len(rows)) if rows else (0, 0)
    if interlaced:
        rows = rows[::8] + rows[4::8] + rows[2::4] + rows[1::2]
    indices = [GIF_INDICES.index(letter) for letter in "".join(rows)] if codes is None else codes
    flags = disposal << 2 | ("." in art)
    control = b"" if delay is None else b"!\xf9\x04" + struct.pack("<BHBx", flags, delay, GIF_INDICES.index("."))
    descriptor = b"," + struct.pack("<4HB", *at, *size, _table_flags(table) | interlaced << 6)
    return control + descriptor + table + _lzw(indices)


def _table_flags(table):
    return 0x80 | (len(table) // 3).bit_length() - 2 if table else 0


def _lzw(indices):
    """With 7-bit literals and frequent clear codes, each code is one byte."""
    runs = [b"\x80" + bytes(indices[at : at + 100]) for at in range(0, len(indices), 100)]
    return b"\x07" + b"".join(bytes([len(run)]) + run for run in [*runs, b"\x81"]) + b"\0"


def png_chunk(kind, body):
    return struct.pack(">I", len(body)) + kind + body + struct.pack(">I", zlib.crc32(kind + body))


def png(width, height, *chunks, depth=8, color_type=6, interlaced=False):
    header = png_chunk(b"IHDR", struct.pack(">2I2B2xB", width, height, depth, color_type, interlaced))
    return b"\x89PNG\r\n\x1a\n" + header + b"".join(chunks) + png_chunk(b"IEND", b"")


def png_data(*rows):
    return png_chunk(b"IDAT", _deflated(rows))


def _deflated(rows):
    return zlib.compress(b"".join(b"\0" + bytes(row) for row in rows))


def apng(width, height, *steps, plays=1, default=None):
    """Each step is a dict of art and any of at, delay (a fraction of a second), disposal, blend and data."""
    chunks = [png_chunk(b"acTL", struct.pack(">2I", len(steps), plays))]
    if default:
        chunks.append(png_data(*rgba(default)))
    sequence = iter(range(2 * len(steps)))
    for index, step in enumerate(steps):
        pixels = rgba(step["art"])
        box = (*pixels.shape[1::-1], *step.get("at", (0, 0)))
        manner = (*step.get("delay", (1, 10)), step.get("disposal", 0), step.get("blend", 0))
        chunks.append(png_chunk(b"fcTL", struct.pack(">5I2H2B", next(sequence), *box, *manner)))
        data = step.get("data", _deflated(pixels))
        if index or default:
            chunks.append(png_chunk(b"fdAT", struct.pack(">I", next(sequence)) + data))
        else:
            chunks.append(png_chunk(b"IDAT", data))
    return png(width, height, *chunks)


def animated_webp(width, height, *steps, plays=1):
    """Each step is a dict of art and any of at, delay (in ms), clears, blend and data."""
    chunks = [
        _riff_chunk(b"VP8X", b"\x12\0\0\0" + _triples(width - 1, height - 1)),
        _riff_chunk(b"ANIM", b"\xff\xff\xff\xff" + struct.pack("<H", plays)),
    ]
    for step in steps:
        pixels, (x, y) = rgba(step["art"]), step.get("at", (0, 0))
        header = _triples(x // 2, y // 2, pixels.shape[1] - 1, pixels.shape[0] - 1, step.get("delay", 100))
        flags = step.get("clears", False) | (not step.get("blend")) << 1
        stream = step.get("data", saved(pixels, "WEBP", lossless=True)[12:])
        chunks.append(_riff_chunk(b"ANMF", header + bytes([flags]) + stream))
    return _riff_chunk(b"RIFF", b"WEBP" + b"".join(chunks))


def _triples(*numbers):
    return b"".join(number.to_bytes(3, "little") for number in numbers)


def _riff_chunk(kind, body):
    return kind + struct.pack("<I", len(body)) + body + b"\0" * (len(body) % 2)


def linear_profile(space):
    """An ICC profile, b"GRAY" or b"RGB ", whose values are linear light, with sRGB's primaries."""

    def xyz(*values):
        return b"XYZ \0\0\0\0" + struct.pack(">3i", *(round(value * 65536) for value in values))

    white, curve = xyz(0.9642, 1, 0.8249), b"curv" + bytes(8)
    tags = {b"wtpt": white, b"kTRC": curve}
    if space == b"RGB ":
        tags = {b"wtpt": white, b"rTRC": curve, b"gTRC": curve, b"bTRC": curve}
        tags[b"rXYZ"] = xyz(0.4361, 0.2225, 0.0139)
        tags[b"gXYZ"] = xyz(0.3851, 0.7169, 0.0971)
        tags[b"bXYZ"] = xyz(0.1431, 0.0606, 0.7141)
    start, table, bodies = 132 + 12 * len(tags), b"", b""
    for name, body in tags.items():
        table += name + struct.pack(">2I", start + len(bodies), len(body))
        bodies += body
    header = struct.pack(">I4xI4s4s4s12x4s28x", start + len(bodies), 0x02100000, b"mntr", space, b"XYZ ", b"acsp")
    return (header + white[8:]).ljust(128, b"\0") + struct.pack(">I", len(tags)) + table + bodies

"""An image file."""

import struct
import zlib
from pathlib import Path

import numpy as np
from PIL import Image

from compositor import Frame, Scene
from compositor.media.images.formats import PNG_SIGNATURE
from tests.guarantee import scenes
from tests.media.picture_files import linear_profile, png, png_chunk, png_data, saved
from tools.fuzz.playing import play


def read(folder: Path, data: bytes) -> None:
    (folder / "input").write_bytes(_with_valid_checksums(data) if data.startswith(PNG_SIGNATURE) else data)
    play(Scene(Frame(children=[Frame(image="input"), Frame(style="width: 21px", image="input")]), 40, 40, base=folder))


def seeds(folder: Path) -> list[bytes]:
    noise, exif = np.random.default_rng(0).integers(0, 256, (18, 9, 4), np.uint8), Image.Exif()
    exif[0x0112] = 6
    tagged = {"exif": exif.tobytes(), "icc_profile": linear_profile(b"RGB ")}
    steps = {"save_all": True, "append_images": [Image.fromarray(~noise)], "duration": 100}
    primaries = struct.pack(">8I", 31270, 32900, 64000, 33000, 21000, 71000, 15000, 6000)
    gamma = png_chunk(b"gAMA", struct.pack(">I", 50_000)) + png_chunk(b"cHRM", primaries)
    return [
        *((folder / name).read_bytes() for name in scenes.IMAGES),
        *(saved(noise[..., :3], kind, **each) for kind in ("JPEG", "WEBP", "AVIF", "PNG") for each in ({}, tagged)),
        *(png(2, 1, each, png_data(range(8))) for each in (gamma, png_chunk(b"cICP", b"\x09\x10\0\1"))),
        saved(noise[..., :3], "JPEG", progressive=True),
        saved(noise, "WEBP", lossless=True),
        saved(noise, "AVIF", **steps),
        saved(noise, "AVIF").replace(b"colr", b"free"),
        saved(noise, "ICO", sizes=[(8, 8)], bitmap_format="bmp"),
        saved(noise, "BMP"),
    ]


def _with_valid_checksums(data: bytes) -> bytes:
    """Or hardly any change to a PNG would reach further than they."""
    mended, at = bytearray(data), len(PNG_SIGNATURE)
    while (end := at + 8 + int.from_bytes(data[at : at + 4])) + 4 <= len(data):
        mended[end : end + 4], at = zlib.crc32(data[at + 4 : end]).to_bytes(4), end + 4
    return bytes(mended)

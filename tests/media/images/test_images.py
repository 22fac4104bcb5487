import os
import random
import struct
import subprocess
import sys
import warnings
from contextlib import suppress

import numpy as np
import pytest
from PIL import Image, ImageCms, ImageOps, features

from compositor.errors import AssetError, AssetWarning
from compositor.media.images import limits
from compositor.media.images.decode import open_image
from tests.depth import slow
from tests.media.picture_files import (
    animated_webp,
    apng,
    art_of,
    gif,
    gif_loop,
    gif_step,
    linear_profile,
    png,
    png_chunk,
    png_data,
    premultiply,
    rgba,
    saved,
    written,
)

BLACK, WHITE, CLEAR = [0, 0, 0, 255], [255] * 4, [0] * 4
NOISE = np.random.default_rng(0).integers(0, 256, (16, 16, 4), np.uint8)
HAS_AVIF = "avif" in features.get_supported()


def load(folder, data):
    return open_image(written(folder, data)).view().pixels


def grey(value):
    return [value, value, value, 255]


def wide(*values):
    return struct.pack(f">{len(values)}H", *values)


def exif_with(orientation, order=">"):
    exif = Image.Exif()
    exif.endian, exif[0x0112] = order, orientation
    return exif.tobytes()


PNGS = {
    "1-bit": (0, 1, [0b01000000], {}, [BLACK, WHITE]),
    "2-bit with a key": (0, 2, [0b01100000], {b"tRNS": wide(1)}, [CLEAR, grey(170)]),
    "4-bit": (0, 4, [0x1F], {}, [grey(17), WHITE]),
    "grey with a key": (0, 8, [7, 8], {b"tRNS": wide(7)}, [CLEAR, grey(8)]),
    "16-bit grey": (0, 16, wide(0x8080, 0xFFFF), {}, [grey(128), WHITE]),
    "16-bit grey with a key": (0, 16, wide(0x8080, 0x8081), {b"tRNS": wide(0x8080)}, [CLEAR, grey(128)]),
    "rgb with a key": (2, 8, [1, 2, 3, 1, 2, 4], {b"tRNS": wide(1, 2, 3)}, [CLEAR, [1, 2, 4, 255]]),
    "16-bit rgb with a key": (2, 16, wide(1, 2, 3, 1, 2, 4), {b"tRNS": wide(1, 2, 3)}, [CLEAR, BLACK]),
    "palette": (3, 4, [0x01], {b"PLTE": b"\xff" * 6, b"tRNS": b"\x80"}, [[128] * 4, WHITE]),
    "index past the palette": (3, 8, [0, 9], {b"PLTE": b"\xff" * 3}, [WHITE, BLACK]),
    "grey and alpha": (4, 8, [200, 51, 9, 0], {}, [[40, 40, 40, 51], CLEAR]),
    "16-bit grey and alpha": (4, 16, wide(0xC8C8, 0x3333, 9, 0), {}, [[40, 40, 40, 51], CLEAR]),
    "16-bit rgba": (6, 16, wide(0xFFFF, 0, 0, 0x8080, 0, 0, 0, 0xFFFF), {}, [[128, 0, 0, 128], BLACK]),
    "broken metadata": (0, 8, [0, 255], {b"iCCP": b"x\0\0junk", b"zTXt": b"\0\7", b"eXIf": b"II"}, [BLACK, WHITE]),
}


@pytest.mark.parametrize(("color_type", "depth", "row", "chunks", "expected"), PNGS.values(), ids=PNGS)
def test_png_encodings(tmp_path, color_type, depth, row, chunks, expected):
    data = png(2, 1, *map(png_chunk, chunks, chunks.values()), png_data(row), depth=depth, color_type=color_type)
    source = open_image(written(tmp_path, data))
    assert source.view().pixels.tolist() == [expected]
    assert source.opaque == all(pixel[3] == 255 for pixel in expected)


def test_interlaced_png(tmp_path):
    data = png(2, 2, png_data([1], [2], [3, 4]), color_type=0, interlaced=True)
    assert load(tmp_path, data)[..., 0].tolist() == [[1, 2], [3, 4]]


@pytest.mark.parametrize(
    ("kind", "options"),
    [("PNG", {}), ("WEBP", {"lossless": True}), ("ICO", {}), ("ICO", {"bitmap_format": "bmp"})],
)
def test_lossless_formats_with_alpha(tmp_path, kind, options):
    pixels = load(tmp_path, saved(NOISE, kind, **options))
    assert np.array_equal(pixels, premultiply(NOISE))
    assert pixels.flags.c_contiguous


@pytest.mark.parametrize(
    ("kind", "mode"),
    [
        *(("JPEG", mode) for mode in ("RGB", "L", "CMYK")),
        *(("BMP", mode) for mode in ("RGB", "P", "1")),
        ("WEBP", "RGB"),
        pytest.param("AVIF", "RGB", marks=pytest.mark.skipif(not HAS_AVIF, reason="Pillow has no AVIF")),
    ],
)
def test_opaque_formats(tmp_path, kind, mode):
    image = Image.new("RGB", (9, 5), (204, 102, 51)).convert(mode)
    source = open_image(written(tmp_path, saved(image, kind)))
    assert (source.width, source.height, source.opaque, source.changes) == (9, 5, True, False)
    assert np.abs(source.view().pixels.astype(int) - image.convert("RGBA")).max() <= 3


@pytest.mark.parametrize("orientation", range(10))
@pytest.mark.parametrize(("kind", "order"), [("JPEG", ">"), ("JPEG", "<"), ("PNG", ">"), ("WEBP", ">")])
def test_orientation(tmp_path, kind, order, orientation):
    path = written(tmp_path, saved(NOISE[:5, :, :3], kind, exif=exif_with(orientation, order)))
    with Image.open(path) as image:
        assert np.array_equal(open_image(path).view().pixels, ImageOps.exif_transpose(image).convert("RGBA"))


PROFILES = {
    "png": ("PNG", "RGB", linear_profile(b"RGB "), 188),
    "png with alpha": ("PNG", "RGBA", linear_profile(b"RGB "), 188),
    "png with a palette": ("PNG", "P", linear_profile(b"RGB "), 188),
    "grey png": ("PNG", "LA", linear_profile(b"GRAY"), 188),
    "jpeg": ("JPEG", "RGB", linear_profile(b"RGB "), 188),
    "grey jpeg": ("JPEG", "L", linear_profile(b"GRAY"), 188),
    "webp": ("WEBP", "RGB", linear_profile(b"RGB "), 188),
    "srgb": ("PNG", "RGB", ImageCms.ImageCmsProfile(ImageCms.createProfile("sRGB")).tobytes(), 128),
    "for another mode": ("JPEG", "RGB", linear_profile(b"GRAY"), 128),
    "broken": ("JPEG", "RGB", linear_profile(b"RGB ")[:150], 128),
}


@pytest.mark.parametrize(("kind", "mode", "profile", "expected"), PROFILES.values(), ids=PROFILES)
def test_profiles(tmp_path, kind, mode, profile, expected):
    data = saved(Image.new("L", (2, 2), 128).convert(mode), kind, icc_profile=profile)
    assert load(tmp_path, data)[0, 0].tolist() == pytest.approx(grey(expected), abs=1)


@pytest.mark.parametrize("kind", ["PNG", "WEBP"])
def test_a_profile_applies_to_every_step(tmp_path, kind):
    first, second = Image.new("RGB", (2, 2)), Image.new("RGB", (2, 2), (128, 128, 128))
    options = {"append_images": [second], "duration": 50, "lossless": True, "icc_profile": linear_profile(b"RGB ")}
    view = open_image(written(tmp_path, saved(first, kind, save_all=True, **options))).view()
    view.advance(50)
    assert view.pixels[0, 0].tolist() == pytest.approx(grey(188), abs=1)


def test_a_still_shares_its_pixels_and_never_changes(tmp_path):
    source = open_image(written(tmp_path, saved(rgba("rg"), "PNG")))
    view = source.view()
    assert view.pixels is source.view().pixels
    assert (list(view.advance(500)), view.next_change(500)) == ([], None)


def test_the_file_is_read_once(tmp_path):
    path = written(tmp_path, gif(1, 1, gif_step("r"), gif_step("g")))
    view = open_image(path).view()
    path.write_bytes(b"")
    view.advance(100)
    assert art_of(view.pixels) == "g"


def test_importing_does_not_import_pillow():
    modules = "compositor.media.images.decode, compositor.media.images.canvas"
    assert (
        subprocess.run([sys.executable, "-c", f"import sys, {modules}; sys.exit('PIL' in sys.modules)"]).returncode == 0
    )


REFUSED = {
    "empty": (b"", "empty"),
    "text": (b"some words", "not a PNG"),
    "another of Pillow's formats": (saved(NOISE, "TIFF"), "not a PNG"),
    "png cut in its first row": (saved(NOISE, "PNG")[:60], "cut short"),
    "jpeg cut in its first row": (saved(NOISE[..., :3], "JPEG")[:-60], "cut short"),
    "png with no palette": (png(1, 1, png_data([0]), color_type=3), "palette"),
    "wide png": (png(65536, 1), "65,535 a side"),
    "large png": (png(16384, 8193), "134,217,728"),
    "large gif": (gif(65535, 65535, gif_step("r")), "134,217,728"),
    "large webp": (animated_webp(16384, 8193, {"art": "r"}), "134,217,728"),
    "large icon": (b"\0\0\1\0\1\0" + bytes(12) + struct.pack("<I", 22) + png(16384, 8193), "134,217,728"),
    "large bmp": (b"BM" + struct.pack("<8x2I2i2H24x", 54, 40, 16384, 8193, 1, 24), "134,217,728"),
    "long gif": (gif(1, 1, gif_step("r") * 100_001), "100,000 steps"),
}


@pytest.mark.parametrize(("data", "cause"), REFUSED.values(), ids=REFUSED)
def test_refused_content(tmp_path, data, cause):
    with pytest.raises(AssetError, match=f"picture.bin': .*{cause}"):
        open_image(written(tmp_path, data))


@pytest.mark.parametrize(
    ("name", "cause"),
    [
        ("picture.bim", "no such file; did you mean 'picture.bin'"),
        ("nowhere/picture.bin", "no such file$"),
        (".", "directory"),
        ("a\0b", "not a valid path"),
    ],
)
def test_refused_paths(tmp_path, name, cause):
    written(tmp_path, b"")
    with pytest.raises(AssetError, match=cause):
        open_image(tmp_path / name)


@pytest.mark.skipif(not hasattr(os, "mkfifo"), reason="there are no FIFOs")
def test_a_fifo_is_refused_without_waiting(tmp_path):
    os.mkfifo(tmp_path / "pipe")
    with pytest.raises(AssetError, match="not a regular file"):
        open_image(tmp_path / "pipe")


def test_an_oversize_file_is_refused(tmp_path):
    path = written(tmp_path, b"GIF89a")
    os.truncate(path, limits.MAX_FILE_BYTES + 1)
    with pytest.raises(AssetError, match="bytes is over the limit"):
        open_image(path)


STEPS = ({"art": "rrr rhr"}, {"art": "g.", "blend": 1, "disposal": 2}, {"art": "b", "at": (2, 0), "clears": True})
SAMPLES = {
    "gif": gif(3, 2, gif_loop(0), gif_step("rgb bgr"), gif_step("g. .g", disposal=3), gif_step("b", disposal=2)),
    "png": saved(Image.fromarray(NOISE).quantize(4), "PNG"),
    "apng": apng(3, 2, *STEPS),
    "webp": saved(NOISE, "WEBP"),
    "animated webp": animated_webp(3, 2, *STEPS),
    "jpeg": saved(NOISE[..., :3], "JPEG", exif=exif_with(6), icc_profile=linear_profile(b"RGB ")),
    "bmp": saved(Image.fromarray(NOISE[:4, :4, :3]).quantize(4), "BMP"),
    "ico": saved(np.zeros_like(NOISE), "ICO"),
    **({"avif": saved(NOISE, "AVIF")} if HAS_AVIF else {}),
}


def mutated(rng, data):
    data = bytearray(data)
    for _ in range(rng.randint(1, 3)):
        at = rng.randrange(len(data) + 1)
        removed, added = rng.choice([(1, 1), (1, 1), (1, 1), (4, 4), (0, 2), (3, 0), (len(data), 0)])
        data[at : at + removed] = rng.choice([rng.randbytes(added), bytes(added), b"\xff" * added])
    return data


def with_valid_checksums(data):
    """So that changes to a PNG reach further than its checksums."""
    fixed, at = data[:8], 8
    while at + 8 <= len(data):
        end = at + 8 + int.from_bytes(data[at : at + 4])
        fixed += png_chunk(data[at + 4 : at + 8], data[at + 8 : end])
        at = end + 4
    return fixed


@pytest.mark.parametrize("kind", SAMPLES)
@pytest.mark.parametrize("attempts", [60, slow(300)])
def test_mutated_files_raise_only_asset_errors_and_warnings(tmp_path, monkeypatch, kind, attempts):
    monkeypatch.setattr(limits, "MAX_PIXELS", 1 << 18)
    rng, opened = random.Random(kind), 0
    for attempt in range(attempts):
        data, source = mutated(rng, SAMPLES[kind]), None
        path = written(tmp_path, with_valid_checksums(data) if "png" in kind and attempt % 3 else data)
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always")
            with suppress(AssetError):
                source = open_image(path)
            if source:
                opened += 1
                view = source.view()
                for time in (200, 100, 0, 1e7):
                    view.advance(time)
                    assert view.pixels.shape == (source.height, source.width, 4)
                    assert (view.pixels[..., :3] <= view.pixels[..., 3:]).all()
                    assert not source.opaque or (view.pixels[..., 3] == 255).all()
        assert [warning.category for warning in caught] in ([], [AssetWarning])
    assert opened

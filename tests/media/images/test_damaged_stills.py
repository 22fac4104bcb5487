"""A still is shown as far as it goes, with a warning. Faulty metadata is passed over in silence."""

import struct
import warnings

import numpy as np
import pytest
from PIL import Image, ImageFile, features

from compositor import AssetError, AssetWarning
from compositor.media.images.decode import open_embedded
from tests.media.picture_files import apng, art_of, png, png_chunk, png_data, saved

NOISE = np.random.default_rng(0).integers(0, 256, (64, 48, 3), np.uint8)
TURNED = b"MM\0*\0\0\0\x08\0\1" + struct.pack(">2HI2H", 0x0112, 3, 1, 6, 0) + bytes(4)
JPEG = saved(NOISE, "JPEG", subsampling=0)
PROGRESSIVE = saved(NOISE, "JPEG", progressive=True)


def pixels_of(data):
    return open_embedded(data).view().pixels


def salvaged(data, cause="cut short"):
    with pytest.warns(AssetWarning, match=f"is shown as far as it goes: .*{cause}") as caught:
        pixels = pixels_of(data)
    assert len(caught) == 1
    return pixels


def with_segment(marker, body):
    return JPEG[:2] + bytes([0xFF, marker]) + struct.pack(">H", len(body) + 2) + body + JPEG[2:]


FILES = {
    "jpeg": JPEG,
    "grey jpeg": saved(NOISE[..., 0], "JPEG"),
    "cmyk jpeg": saved(Image.fromarray(NOISE).convert("CMYK"), "JPEG"),
    "png": saved(NOISE, "PNG"),
    "gif": saved(NOISE, "GIF", interlace=False),
    "webp": saved(NOISE, "WEBP"),
    "lossless webp": saved(NOISE, "WEBP", lossless=True),
}


@pytest.mark.parametrize("data", FILES.values(), ids=FILES)
def test_the_rows_before_a_cut_are_shown_and_the_rest_is_clear(data):
    pixels, whole = salvaged(data[: len(data) * 3 // 4]), pixels_of(data)
    assert np.array_equal(pixels[:24], whole[:24])
    assert not pixels[56:].any()
    assert ((pixels == whole).all(axis=2) | (pixels == 0).all(axis=2)).all()


@pytest.mark.parametrize("data", [JPEG, PROGRESSIVE], ids=["baseline", "progressive"])
@pytest.mark.parametrize("lost", [1, 2])
def test_a_jpeg_that_lacks_only_its_end_marker_is_whole(data, lost):
    assert np.array_equal(salvaged(data[:-lost]), pixels_of(data))
    assert not ImageFile.LOAD_TRUNCATED_IMAGES


def test_a_progressive_jpeg_shows_its_sound_scans():
    last_scan = PROGRESSIVE.rindex(b"\xff\xc4")
    expected = pixels_of(PROGRESSIVE[:last_scan] + b"\xff\xd9")
    assert np.array_equal(salvaged(PROGRESSIVE[: last_scan + 9]), expected)
    damaged = PROGRESSIVE[: last_scan + 4] + b"\xfe" * 8 + PROGRESSIVE[last_scan + 12 :]
    assert np.array_equal(salvaged(damaged, "damaged"), expected)


def test_what_is_missing_is_turned_too():
    pixels = salvaged(with_segment(0xE1, b"Exif\0\0" + TURNED)[:-600])
    assert (pixels[:, 0, 3].max(), pixels[:, -1, 3].min()) == (0, 255)


def test_a_jpeg_of_endless_scans_is_refused():
    scan = PROGRESSIVE[PROGRESSIVE.rindex(b"\xff\xda") : -2]
    with pytest.raises(AssetError, match="256 scans"):
        pixels_of(PROGRESSIVE[:-2] + scan * 256)


def test_an_interlaced_png_is_shown_coarsely():
    assert salvaged(png(2, 2, png_data([1], [2]), color_type=0, interlaced=True)[:-20])[..., 0].tolist() == [[1, 2]] * 2


def test_an_interlaced_gif_is_shown_coarsely():
    data = saved(NOISE, "GIF", interlace=True)
    pixels = salvaged(data[: len(data) // 2])
    assert np.array_equal(pixels[1::2], pixels[::2])
    assert np.array_equal(pixels[::8], pixels_of(data)[::8])


def test_a_png_with_a_wrong_checksum():
    data = FILES["png"]
    assert np.array_equal(salvaged(data[:-16] + bytes(4) + data[-12:], "IDAT chunk"), pixels_of(data))


def test_every_step_of_an_apng_is_turned():
    data = apng(3, 2, {"art": "rrr ggg"}, {"art": "b", "at": (2, 0)})
    view = open_embedded(data[:33] + png_chunk(b"eXIf", TURNED) + data[33:]).view()
    assert (list(view.advance(100)), art_of(view.pixels)) == ([(1, 2, 2, 3)], "gr gr gb")


BAD_EXIF = b"Exif\0\0II*\0\x08\0\0\0\x09\0" + struct.pack("<2H2I", 0x011A, 5, 9, 9999)
METADATA = {
    "exif": lambda: with_segment(0xE1, BAD_EXIF),
    "orientation of the wrong type": lambda: with_segment(0xE1, b"Exif\0\0" + TURNED.replace(b"\0\3", b"\0\4")),
    "profile": lambda: with_segment(0xE2, b"ICC_PROFILE\0"),
    "Adobe's": lambda: with_segment(0xEE, b"Adobe"),
    "webp": lambda: saved(NOISE, "WEBP", exif=BAD_EXIF),
    "an icon's size": lambda: b"\0\0\1\0\1\0" + struct.pack("<4B2H2I", 9, 9, 0, 0, 1, 32, 9999, 22) + FILES["png"],
}
if "avif" in features.get_supported():
    METADATA["avif"] = lambda: saved(NOISE, "AVIF", exif=b"II*\0\x08\0\0\0" + bytes(6)).replace(
        b"II*\0\x08\0\0\0\0", b"II*\0\x08\0\0\0\x09"
    )


@pytest.mark.parametrize("make", METADATA.values(), ids=METADATA)
def test_faulty_metadata_gives_no_warning_and_leaves_once_only_warnings_alone(make):
    data = make()
    pixels_of(data)  # importing a library may add filters
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("default")
        for _ in range(2):
            warnings.warn("once", stacklevel=1)
            assert pixels_of(data).shape == (64, 48, 4)
    assert [str(each.message) for each in caught] == ["once"]

"""Colour spaces of PNG and AVIF. The expected values are those of Chromium 156."""

import struct
import zlib

import numpy as np
import pytest
from PIL import Image, features

from compositor import AssetWarning
from compositor.media.images.decode import open_embedded
from tests.media.picture_files import apng, linear_profile, png, png_chunk, png_data, saved

RED = AS_IT_IS = [200, 60, 60]
LINEAR, P3 = [229, 133, 133], [217, 42, 52]
SRGB = png_chunk(b"sRGB", b"\0")
needs_avif = pytest.mark.skipif("avif" not in features.get_supported(), reason="Pillow has no AVIF")


def gama(gamma):
    return png_chunk(b"gAMA", struct.pack(">I", round(gamma * 100_000)))


def chrm(*points):
    return png_chunk(b"cHRM", struct.pack(">8I", *(round(each * 100_000) for each in points)))


def cicp(*codes):
    return png_chunk(b"cICP", bytes(codes))


def iccp(profile):
    return png_chunk(b"iCCP", b"x\0\0" + zlib.compress(profile))


def first_pixel(data):
    return open_embedded(data).view().pixels[0, 0].tolist()


ADOBE = chrm(0.3127, 0.329, 0.64, 0.33, 0.21, 0.71, 0.15, 0.06)
LINEAR_RGB, LINEAR_GREY = iccp(linear_profile(b"RGB ")), iccp(linear_profile(b"GRAY"))
CHUNKS = {
    "gamma": ([gama(1)], LINEAR),
    "gamma near sRGB's": ([gama(0.44)], AS_IT_IS),
    "gamma just too far from it": ([gama(0.43)], [199, 52, 52]),
    "no gamma": ([gama(0)], AS_IT_IS),
    "the first gamma": ([gama(1), gama(0.7)], LINEAR),
    "primaries": ([gama(0.45455), ADOBE], [231, 57, 57]),
    "another white": (
        [chrm(0.3457, 0.3585, 0.7347, 0.2653, 0.1596, 0.8404, 0.0366, 0.0001), gama(0.55556)],
        [255, 0, 74],
    ),
    "primaries alone": ([ADOBE], AS_IT_IS),
    "primaries in a line": ([chrm(0.3127, 0.329, 0.1, 0.1, 0.2, 0.2, 0.3, 0.3), gama(1)], AS_IT_IS),
    "sRGB over gamma": ([gama(1), ADOBE, SRGB], AS_IT_IS),
    "a profile over sRGB": ([SRGB, LINEAR_RGB], LINEAR),
    "gamma over a broken profile": ([iccp(b"junk"), gama(1)], LINEAR),
    "a grey profile over gamma": ([LINEAR_GREY, gama(1)], AS_IT_IS),
    "codes over a profile": ([LINEAR_RGB, cicp(12, 13, 0, 1)], P3),
    "the codes of sRGB": ([cicp(1, 13, 0, 1), gama(1)], AS_IT_IS),
    "BT.2020": ([cicp(9, 13, 0, 1)], [247, 0, 53]),
    "BT.709's curve": ([cicp(1, 1, 0, 1)], [197, 49, 49]),
    "SMPTE 240's curve": ([cicp(1, 7, 0, 1)], [206, 77, 77]),
}


@pytest.mark.parametrize(("chunks", "expected"), CHUNKS.values(), ids=CHUNKS)
def test_png_chunks(chunks, expected):
    assert first_pixel(png(1, 1, *chunks, png_data(RED), color_type=2)) == [*expected, 255]


ENCODINGS = {
    "grey": (0, 8, [51], b"", [124, 124, 124, 255]),
    "4-bit grey": (0, 4, [0x30], b"", [124, 124, 124, 255]),
    "16-bit grey": (0, 16, [51, 51], b"", [124, 124, 124, 255]),
    "grey and alpha": (4, 8, [51, 51], b"", [25, 25, 25, 51]),
    "palette": (3, 8, [0], png_chunk(b"PLTE", bytes(RED)), [*LINEAR, 255]),
    "16-bit rgba": (6, 16, [200, 200, 60, 60, 60, 60, 51, 51], b"", [46, 27, 27, 51]),
}


@pytest.mark.parametrize("chunk", [gama(1), cicp(1, 8, 0, 1), LINEAR_RGB], ids=["gAMA", "cICP", "iCCP"])
@pytest.mark.parametrize(("color_type", "depth", "row", "palette", "expected"), ENCODINGS.values(), ids=ENCODINGS)
def test_every_png_encoding(chunk, color_type, depth, row, palette, expected):
    assert first_pixel(png(1, 1, chunk, palette, png_data(row), depth=depth, color_type=color_type)) == expected


def test_every_step_of_an_apng():
    data = apng(1, 1, {"art": "k"}, {"art": "k", "data": zlib.compress(bytes([0, *RED, 255]))})
    view = open_embedded(data[:33] + cicp(12, 13, 0, 1) + data[33:]).view()
    view.advance(100)
    assert view.pixels[0, 0].tolist() == [*P3, 255]


def test_dark_greys_of_a_grey_profile():
    data = png(3, 1, LINEAR_GREY, png_data([1, 2, 10]), color_type=0)
    assert open_embedded(data).view().pixels[0, :, 0].tolist() == [13, 22, 56]


@pytest.mark.parametrize(
    ("chunk", "message", "grey"),
    [(cicp(9, 16, 0, 1), r"range \(PQ\)", 132), (cicp(9, 18, 0, 1), "HLG", 99), (cicp(1, 13, 0, 0), "cICP", 128)],
)
def test_what_cannot_be_honoured_is_warned_of(chunk, message, grey):
    with pytest.warns(AssetWarning, match=message):
        assert first_pixel(png(1, 1, chunk, png_data([128] * 3), color_type=2)) == [grey, grey, grey, 255]


def avif(**options):
    return saved(Image.new("RGB", (8, 8), tuple(RED)), "AVIF", quality=100, subsampling="4:4:4", **options)


def with_codes(data, primaries, transfer):
    at = data.rindex(b"nclx") + 4
    return data[:at] + struct.pack(">2H", primaries, transfer) + data[at + 4 :]


def only_in_the_stream(**options):
    codes = {"color-primaries": "12", "transfer-characteristics": "13"}
    return avif(advanced=codes, **options).replace(b"colrnclx", b"freenclx")


SEQUENCE = {"save_all": True, "append_images": [Image.new("RGB", (8, 8))], "duration": 100}
AVIFS = {
    "P3": (lambda: with_codes(avif(), 12, 13), P3),
    "linear": (lambda: with_codes(avif(), 2, 8), LINEAR),
    "BT.709's curve": (lambda: with_codes(avif(), 1, 1), AS_IT_IS),
    "a profile": (lambda: avif(icc_profile=linear_profile(b"RGB ")), LINEAR),
    "only in the stream": (only_in_the_stream, P3),
    "a sequence": (lambda: with_codes(avif(**SEQUENCE), 12, 13), P3),
    "only in a sequence's stream": (lambda: only_in_the_stream(**SEQUENCE), P3),
}


@needs_avif
@pytest.mark.parametrize(("make", "expected"), AVIFS.values(), ids=AVIFS)
def test_avif(make, expected):
    assert np.allclose(first_pixel(make())[:3], expected, atol=2)


@needs_avif
@pytest.mark.parametrize(("transfer", "message"), [(16, "high dynamic range"), (9, "not supported")])
def test_an_avif_that_cannot_be_honoured_is_warned_of(transfer, message):
    with pytest.warns(AssetWarning, match=message):
        open_embedded(with_codes(avif(), 9, transfer))

"""A captured page shows each image file as Chromium does."""

import numpy as np
import pytest
from PIL import Image, features

from compositor.capture import capture
from tests.media.picture_files import saved
from tests.painting import shown

pytestmark = pytest.mark.slow

KINDS = ["JPEG", "PNG", "WEBP", *(["AVIF"] if "avif" in features.get_supported() else [])]
LEFT_BLACK = np.tile(np.repeat(np.array([0, 255], np.uint8), 16)[:, None], (32, 1, 3))


def black_side(pixels, column, row):
    tile = pixels[40 * row : 40 * row + 32, 40 * column : 40 * column + 32, 0]
    return {(True, False): "top", (False, True): "left"}[tile[4, 27] < 128, tile[27, 4] < 128]


def test_orientation(browser, site, tmp_path):
    (folder, address), exif = site, Image.Exif()
    exif[0x0112], html = 6, "<!doctype html><style>body * { position: absolute; width: 32px; height: 32px }</style>"
    for column, kind in enumerate(KINDS):
        (folder / f"a.{kind}").write_bytes(saved(LEFT_BLACK, kind, exif=exif.tobytes()))
        for row, style in ((0, ""), (2, "image-orientation: none")):
            place = f"{style}; left: {40 * column}px; top:"
            html += f'<img src=a.{kind} style="{place} {40 * row}px">'
            html += f'<div style="{place} {40 * row + 40}px; background: url(a.{kind})"></div>'
    (folder / "turned.html").write_text(html)
    pixels = shown(capture(f"{address}/turned.html", tmp_path / "page.json", viewport=(200, 200)).scene).pixels
    sides = {kind: [black_side(pixels, column, row) for row in range(4)] for column, kind in enumerate(KINDS)}
    assert sides == {kind: ["left"] * 4 if kind == "WEBP" else ["top", "top", "left", "left"] for kind in KINDS}


def test_a_file_that_we_would_show_otherwise_is_pictured(captured, tmp_path):
    noise = np.random.default_rng(0).integers(0, 99, (64, 48, 3), np.uint8)
    (tmp_path / "cut.jpg").write_bytes(saved(noise, "JPEG")[:-2])
    scene = captured("<body style='margin: 0'><img id=cut src=cut.jpg>").scene
    assert scene["#cut"].image.endswith(".png")
    assert shown(scene).pixels[0, 0, 0] < 255

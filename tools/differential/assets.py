"""The files that scenes refer to."""

import shutil
from pathlib import Path

import font_roboto
from PIL import Image

IMAGES = {"wide.png": (80, 40), "tall.png": (30, 90), "square.png": (24, 24), "large.png": (200, 150)}


def write_assets(folder: Path) -> None:
    for name, size in IMAGES.items():
        Image.new("RGB", size, "teal").save(folder / name)
    for weight in ("Regular", "Bold", "Italic", "BoldItalic"):
        shutil.copy(Path(font_roboto.font_directory, f"Roboto-{weight}.ttf"), folder)

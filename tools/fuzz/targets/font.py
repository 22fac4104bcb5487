"""A font file, both named by a style and looked at as an installed one is."""

import gzip
from pathlib import Path

from compositor import Frame, Scene
from compositor.media.text.installed import InstalledFonts
from tests.media import font_files
from tools.fuzz.playing import play

_STYLES = ("font: 6px", "text-decoration: underline; font: italic bold 17px")


def read(folder: Path, data: bytes) -> None:
    path = folder / "fonts" / "input.ttf"
    path.parent.mkdir(exist_ok=True)
    path.write_bytes(data)
    with font_files.installed_fonts(path.parent):
        InstalledFonts().fallback(["A"], 400, italic=False, in_color=False)
        frames = [Frame(style=f"{style} url(input.ttf)", text="Aj A\u0301x", caret=1) for style in _STYLES]
        play(Scene(Frame(children=frames), 40, 40, base=path.parent))


def seeds(folder: Path) -> list[bytes]:
    """The formats that have no outlines, which are the ones that our own code takes apart."""
    files = []
    for write in (font_files.bdf_font, font_files.pcf_font, font_files.otb_font):
        write(folder / "seed")
        files.append((folder / "seed").read_bytes())
    return [*files, gzip.compress(files[0]), gzip.compress(files[1])]

"""The bundled font, the machine's fonts, and CSS's choice among the faces of a family."""

import os
import sys
from collections.abc import Iterable, Iterator
from functools import cache
from pathlib import Path

import font_roboto

from compositor.media.text.faces import Face, is_usable, open_font

_BUNDLED_WEIGHTS = {100: "Thin", 300: "Light", 400: "", 500: "Medium", 700: "Bold", 900: "Black"}
_SUFFIXES = (".ttf", ".otf", ".ttc", ".otc", ".otb")
_MAX_FACES_IN_FILE = 256


def weight_distance(wanted: int, lightest: float, heaviest: float) -> tuple[int, float]:
    """Sorts a face's range of weights in CSS's order of preference."""
    found = max(lightest, min(heaviest, wanted))
    if found == wanted or 400 <= wanted < found <= 500:
        return 0, found - wanted
    on_preferred_side = found > wanted if wanted > 500 else found < wanted
    return 1 if on_preferred_side else 2, abs(found - wanted)


def best_first(faces: Iterable[Face], weight: int, italic: bool) -> list[Face]:
    def distance(face: Face) -> tuple[float, bool, tuple[int, float]]:
        return abs(face.stretch - 100), face.italic != italic, weight_distance(weight, *face.weights)

    return sorted(faces, key=distance)


def bundled_face(weight: int, italic: bool) -> Face:
    found = min(_BUNDLED_WEIGHTS, key=lambda offered: weight_distance(weight, offered, offered))
    return _open_bundled(_BUNDLED_WEIGHTS[found] + ("Italic" if italic else "") or "Regular")


@cache
def _open_bundled(style_name: str) -> Face:
    return open_font(Path(font_roboto.font_directory, f"Roboto-{style_name}.ttf"))


def font_folders() -> list[str]:
    if sys.platform == "win32":
        folders = [r"%WINDIR%\Fonts", r"%LOCALAPPDATA%\Microsoft\Windows\Fonts"]
    elif sys.platform == "darwin":
        folders = ["/System/Library/Fonts", "/Library/Fonts", "~/Library/Fonts"]
    else:
        folders = ["/usr/share/fonts", "/usr/local/share/fonts", "~/.local/share/fonts", "~/.fonts"]
    return [os.path.expanduser(os.path.expandvars(folder)) for folder in folders]


@cache
def installed_families() -> dict[str, list[Face]]:
    """By case-folded name, in the order of the names. The folders are read on the first call."""
    families: dict[str, list[Face]] = {}
    for folder in font_folders():
        paths = (os.path.join(parent, name) for parent, _, names in os.walk(folder) for name in names)
        for path in sorted(path for path in paths if path.lower().endswith(_SUFFIXES) and os.path.isfile(path)):
            for face in _faces_in(path):
                for name in face.family_names:
                    families.setdefault(name, []).append(face)
    return dict(sorted(families.items()))


def _faces_in(path: str) -> Iterator[Face]:
    import uharfbuzz as hb

    try:
        blob = hb.Blob.from_file_path(path)  # mapped, so only the tables that are used get read
    except (hb.HarfBuzzError, UnicodeError):
        return
    for index in range(min(hb.Face(blob).count, _MAX_FACES_IN_FILE)):
        face = hb.Face(blob, index)
        if is_usable(face):
            yield Face(face)

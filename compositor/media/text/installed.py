"""The fonts that a scene can use without naming a file: the bundled one, and the machine's."""

from collections.abc import Iterator, Sequence
from functools import cache
from itertools import chain
from pathlib import Path

import font_roboto

from compositor.media.text.catalogue import Entry, Families, installed_families
from compositor.media.text.faces import Face
from compositor.media.text.font_files import read_font_file
from compositor.media.text.matching import best_first, weight_distance
from compositor.support.forks import fork_safe_lock

_BUNDLED_WEIGHTS = {100: "Thin", 300: "Light", 400: "", 500: "Medium", 700: "Bold", 900: "Black"}
_FIRST_RESORTS = ("noto sans", "dejavu sans", "segoe ui", "helvetica neue", "arial", "liberation sans")

_lock = fork_safe_lock()  # a scene and its copies may be on different threads


def bundled_face(weight: int, italic: bool) -> Face:
    found = min(_BUNDLED_WEIGHTS, key=lambda offered: weight_distance(weight, offered, offered))
    return _open_bundled(_BUNDLED_WEIGHTS[found] + ("Italic" if italic else "") or "Regular")


@cache
def _open_bundled(style_name: str) -> Face:
    import uharfbuzz as hb

    return Face(hb.Face(hb.Blob(read_font_file(Path(font_roboto.font_directory, f"Roboto-{style_name}.ttf")))))


class InstalledFonts:
    """The machine's fonts for one scene. They are listed when it first needs one, and each is read when first used.

    Every answer then stays as it was, whatever becomes of the files.
    """

    def __init__(self) -> None:
        self._listed: Families | None = None
        self._faces: dict[Entry, Face | None] = {}
        self._fallback_orders: dict[tuple[int, bool], list[Entry]] = {}

    def family(self, name: str, weight: int, italic: bool) -> Face | None:
        """Its best face. The name is case-folded."""
        return next(self._opened(best_first(self._families.get(name, ()), weight, italic)), None)

    def by_postscript_name(self, name: str, likely_family: str) -> Face | None:
        entries = chain(self._families.get(likely_family, ()), *self._families.values())
        return next(self._opened([entry for entry in entries if entry.postscript_name == name]), None)

    def fallback(self, spellings: Sequence[str], weight: int, italic: bool, in_color: bool) -> Face | None:
        """The first face, of the colour fonts or of the others, that has all of one of the spellings."""
        for entry in self._fallback_order(weight, italic):
            if entry.has_color == in_color and entry.character_map.has_any(spellings):
                face = self._face(entry)
                if face is not None and face.has_any(spellings):
                    return face
        return None

    @property
    def _families(self) -> Families:
        with _lock:
            if self._listed is None:
                self._listed = installed_families()
            return self._listed

    def _fallback_order(self, weight: int, italic: bool) -> list[Entry]:
        """Every face is tried, because an italic often has fewer scripts than its upright."""
        if (weight, italic) not in self._fallback_orders:
            families = self._families
            ranked = (best_first(families.get(name, ()), weight, italic) for name in chain(_FIRST_RESORTS, families))
            outlines = (entry for entry in chain(*ranked) if not entry.is_bitmap)  # the rest suit few sizes
            self._fallback_orders[weight, italic] = list(dict.fromkeys(outlines))
        return self._fallback_orders[weight, italic]

    def _opened(self, entries: Sequence[Entry]) -> Iterator[Face]:
        return filter(None, map(self._face, entries))

    def _face(self, entry: Entry) -> Face | None:
        with _lock:
            if entry not in self._faces:
                self._faces[entry] = entry.open()
                _ = entry.character_map  # read now, so that it is of the same version
            return self._faces[entry]

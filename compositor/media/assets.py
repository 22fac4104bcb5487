"""The files that one scene draws on."""

import os
from pathlib import Path
from weakref import WeakValueDictionary

from compositor.errors import AssetError
from compositor.media.images.data_urls import is_data_url
from compositor.media.images.files import read_file
from compositor.media.images.formats import format_of
from compositor.media.images.source import ImageSource, Scalable
from compositor.media.text.fonts import Face, open_font
from compositor.media.text.installed import InstalledFonts


class Assets:
    """Opens paths from the scene's folder. A file is read once for as long as some frame uses it."""

    def __init__(self, base: Path, confined: bool = False) -> None:
        self.base = base.absolute()
        self.confined = confined
        self.fonts: dict[str, Face] = {}
        self.installed_fonts = InstalledFonts()
        self._images: WeakValueDictionary[str | bytes, ImageSource] = WeakValueDictionary()

    def locate(self, spelled: str) -> Path:
        if spelled.lstrip().startswith(("<svg", "<?xml")):
            raise AssetError("a string is a path or a data URL; give the text of an SVG as bytes, with .encode()")
        if "://" in spelled or is_data_url(spelled):
            raise AssetError(f"{spelled[:80]!r} is a URL; images and fonts are files, and are never fetched")
        try:
            os.fsencode(spelled)
            path = self.base / spelled.replace("\\", "/")
            real = Path(os.path.realpath(path))
        except (ValueError, OSError):
            raise AssetError(f"{spelled!r} is not a valid path") from None
        if self.confined and not real.is_relative_to(os.path.realpath(self.base)):
            raise AssetError(f"{spelled!r} lies outside {self.base}, the folder that this scene is confined to")
        return path

    def image(self, given: str | bytes) -> ImageSource:
        """From a path, a data URL or the bytes of a file."""
        source = self._images.get(given)
        if source is None:
            from compositor.media.images.decode import open_embedded, open_image  # they would slow every import

            if isinstance(given, bytes) or is_data_url(given):
                source = open_embedded(given)
            else:
                source = open_image(self.locate(given))
            self._images[given] = source
        return source

    def is_svg(self, spelled: str) -> bool:
        """Of a file, which need not be open, and is not decoded."""
        if (source := self._images.get(spelled)) is not None:
            return isinstance(source, Scalable)
        try:
            return format_of(read_file(self.locate(spelled))) == "svg+xml"
        except AssetError:
            return False

    def load_font(self, spelled: str) -> None:
        if spelled not in self.fonts:
            self.fonts[spelled] = open_font(self.locate(spelled))

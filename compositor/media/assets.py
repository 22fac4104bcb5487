"""The files that one scene draws on."""

import os
from pathlib import Path
from weakref import WeakValueDictionary

from compositor.errors import AssetError
from compositor.media.images.source import ImageSource
from compositor.media.text.fonts import Face, open_font


class Assets:
    """Opens paths from the scene's folder. A file is read once for as long as some frame uses it."""

    def __init__(self, base: Path, confined: bool = False) -> None:
        self.base = base.absolute()
        self.confined = confined
        self.fonts: dict[str, Face] = {}
        self._images: WeakValueDictionary[str, ImageSource] = WeakValueDictionary()

    def locate(self, spelled: str) -> Path:
        if "://" in spelled or spelled.startswith("data:"):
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

    def image(self, spelled: str) -> ImageSource:
        source = self._images.get(spelled)
        if source is None:
            from compositor.media.images.decode import open_image  # the decoders would slow every import

            source = self._images[spelled] = open_image(self.locate(spelled))
        return source

    def load_font(self, spelled: str) -> None:
        if spelled not in self.fonts:
            self.fonts[spelled] = open_font(self.locate(spelled))

"""The files that an SVG shows."""

import os
from pathlib import Path

from compositor.errors import AssetError
from compositor.media.images.files import read_file
from compositor.media.images.limits import MAX_FILE_BYTES, MAX_SVG_LINKS
from compositor.media.snapshots import Snapshot


class Links:
    """Each is read once, so decoding the SVG again gives the same picture."""

    def __init__(self, svg_path: str | os.PathLike[str]) -> None:
        self._svg_path = svg_path
        self._found: dict[str, Snapshot | str] = {}  # or why it could not be read

    def __len__(self) -> int:
        return len(self._found)

    @property
    def snapshots(self) -> list[Snapshot]:
        return [found for found in self._found.values() if isinstance(found, Snapshot)]

    def read(self, href: str) -> bytes:
        if href not in self._found:
            if len(self) == MAX_SVG_LINKS or sum(len(each.data) for each in self.snapshots) > MAX_FILE_BYTES:
                raise AssetError(f"an SVG may show at most {MAX_SVG_LINKS:,} files, of {MAX_FILE_BYTES:,} bytes in all")
            self._found[href] = self._look_up(href)
        if isinstance(found := self._found[href], str):
            raise AssetError(found)
        return found.data

    def are_current(self) -> bool:
        return all(_outcome(self._look_up(href)) == _outcome(found) for href, found in self._found.items())

    def _look_up(self, href: str) -> Snapshot | str:
        from urllib.parse import unquote

        folder = Path(os.path.realpath(self._svg_path)).parent
        try:
            path = folder / unquote(href)
            if not Path(os.path.realpath(path)).is_relative_to(folder):
                return "it lies outside the SVG's own folder"
            return Snapshot(path, read_file)
        except (ValueError, OSError) as error:
            return str(error)


def _outcome(found: Snapshot | str) -> bytes | None:
    return found.data if isinstance(found, Snapshot) else None

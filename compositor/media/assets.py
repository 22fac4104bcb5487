"""The files that one scene draws on. It has one version of each, which only an edit that names the file replaces."""

import os
from collections import Counter
from collections.abc import Container, Hashable, Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import NamedTuple
from weakref import WeakValueDictionary

from attrs import evolve, frozen

from compositor.errors import AssetError
from compositor.media.images.data_urls import is_data_url
from compositor.media.images.files import loading, read_file
from compositor.media.images.formats import format_of
from compositor.media.images.links import Links
from compositor.media.images.source import ImageSource, Scalable
from compositor.media.snapshots import Snapshot
from compositor.media.text.faces import Face
from compositor.media.text.font_files import parse_font, read_font_file
from compositor.media.text.installed import InstalledFonts


class FontName(NamedTuple):
    """Keeps a font's path apart from an image's."""

    path: str


ImageName = str | bytes  # a path, a data URL or the bytes of a file
_Name = ImageName | FontName


@frozen(eq=False)
class _Version:
    content: ImageSource | Face
    file: Snapshot | None = None  # None if the name itself holds the image
    links: Links | None = None

    @property
    def snapshots(self) -> list[Snapshot]:
        return [] if self.file is None else [self.file, *(self.links.snapshots if self.links else ())]


class Assets:
    """Paths lead from the scene's folder. An image is kept for as long as it has a user, and a font for good."""

    def __init__(self, base: Path, confined: bool = False) -> None:
        self.base = base.absolute()
        self.confined = confined
        self.fonts: dict[str, Face] = {}
        self.installed_fonts = InstalledFonts()
        self._versions: dict[_Name, _Version] = {}
        self._users: dict[ImageName, Counter[Hashable]] = {}
        self._by_alias: dict[object, dict[tuple[_Name, Snapshot], None]] = {}
        self._is_being_copied = False
        # By their bytes, so it saves work and decides nothing. What was last painted keeps a removed image here.
        self._decoded: WeakValueDictionary[Hashable, ImageSource] = WeakValueDictionary()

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

    def image(self, name: ImageName) -> ImageSource:
        """One that has a user."""
        content = self._versions[name].content
        assert isinstance(content, ImageSource)
        return content

    def is_svg(self, spelled: str) -> bool:
        """Of a file, which need not be open, and is not decoded."""
        if spelled in self._users:
            return isinstance(self.image(spelled), Scalable)
        try:
            return format_of(read_file(self.locate(spelled))) == "svg+xml"
        except AssetError:
            return False

    def load_font(self, spelled: str) -> None:
        """For fonts that no frame uses."""
        if spelled not in self.fonts:
            reading = Reading(self)
            reading.read(FontName(spelled))
            self.take(reading)

    def take(self, reading: "Reading") -> None:
        for name, version in reading.found.items():
            if version is not self._versions.get(name):
                self._put(name, version)

    def users_of(self, name: ImageName) -> list[Hashable]:
        return list(self._users.get(name, ()))

    def hold(self, names: Iterable[ImageName], user: Hashable) -> None:
        for name in names:
            users = self._users.get(name)
            if users is None:
                users = self._users[name] = Counter()
            users[user] = users.get(user, 0) + 1

    def release(self, names: Iterable[ImageName], user: Hashable) -> None:
        """Once for each `hold`. After an interrupted edit, there may have been none."""
        for name in names:
            users = self._users.get(name)
            if users is None or user not in users:
                continue
            users[user] -= 1
            if not users[user]:
                users.pop(user)
            if not users:
                del self._users[name]
                self._unlist(name, self._versions.pop(name))

    @contextmanager
    def copied(self, *, decode_again: bool = False) -> Iterator["Assets"]:
        """The same versions, for another scene. No file is read for what that names within the block."""
        twin = Assets(self.base, self.confined)
        twin.installed_fonts = self.installed_fonts
        for name, version in self._versions.items():
            content = twin._decode(name, version.file, version.links) if decode_again else version.content
            twin._put(name, evolve(version, content=content))
        twin._is_being_copied = True
        yield twin
        twin._is_being_copied = False

    def _put(self, name: _Name, version: _Version) -> None:
        old, self._versions[name] = self._versions.get(name), version
        if isinstance(name, FontName) and isinstance(version.content, Face):
            self.fonts[name.path] = version.content
        elif isinstance(version.content, ImageSource) and not version.links:
            self._decoded[_content_key(name, version.file)] = version.content
        if old is not None:
            self._unlist(name, old)
        for snapshot in version.snapshots:
            for alias in snapshot.aliases:
                self._by_alias.setdefault(alias, {})[name, snapshot] = None

    def _unlist(self, name: _Name, version: _Version) -> None:
        for snapshot in version.snapshots:
            for alias in snapshot.aliases:
                listed = self._by_alias.get(alias, {})
                listed.pop((name, snapshot), None)
                if not listed:
                    self._by_alias.pop(alias, None)

    def _present_version(self, name: _Name) -> _Version:
        held = self._versions.get(name)
        if held is not None and (self._is_being_copied or held.file is None):
            return held
        if isinstance(name, bytes) or (isinstance(name, str) and is_data_url(name)):
            return _Version(self._decode(name, None, None))
        spelled = name.path if isinstance(name, FontName) else name
        if held is not None and held.file is not None and not held.links and held.file.is_current():
            return held
        path = self.locate(spelled)
        if isinstance(name, FontName):
            file = Snapshot(path, read_font_file)
        else:
            with loading(str(path)):
                file = Snapshot(path, read_file)
        if held and held.file and held.file.data == file.data and (not held.links or held.links.are_current()):
            return evolve(held, file=file)
        links = Links(path)
        return _Version(self._decode(name, file, links), file, links)

    def _decode(self, name: _Name, file: Snapshot | None, links: Links | None) -> ImageSource | Face:
        from compositor.media.images.decode import decode_file, open_embedded  # they would slow every import

        if isinstance(name, FontName):
            assert file is not None
            return parse_font(file.data, file.path)
        key = _content_key(name, file)
        source = self._decoded.get(key)
        if source is None:
            source = open_embedded(name) if file is None else decode_file(file.data, file.path, links)
            if not links:
                self._decoded[key] = source
        return source


def _content_key(name: _Name, file: Snapshot | None) -> Hashable:
    return name if file is None else (file.real_path, file.data)


class Reading:
    """The files that one edit names, as they now are. Each is read once, and the scene has none until it takes all."""

    def __init__(self, assets: Assets) -> None:
        self._assets = assets
        self.found: dict[_Name, _Version] = {}
        self.changed_images: list[ImageName] = []  # of those that the scene has already
        self.changed_fonts: list[str] = []

    def read(self, name: _Name) -> None:
        if name not in self.found:
            outdated = self._read(name)
            while outdated:
                other, _ = outdated.popitem()
                with suppress(AssetError):  # the edit does not name that one, and so is not refused for it
                    outdated |= self._read(other, known=outdated)

    def _read(self, name: _Name, known: Container[_Name] = ()) -> dict[_Name, None]:
        """Returns the other names that lead to any of its files, and had other bytes from it."""
        assets = self._assets
        held = assets._versions.get(name)
        version = self.found[name] = assets._present_version(name)
        if version is held:
            return {}
        if held is not None and version.content is not held.content:
            if isinstance(name, FontName):
                self.changed_fonts.append(name.path)
            else:
                self.changed_images.append(name)
        return {
            other: None
            for snapshot in version.snapshots
            for alias in snapshot.aliases
            for other, earlier in assets._by_alias.get(alias, ())
            if other not in self.found and other not in known and earlier.is_outdated_by(snapshot)
        }

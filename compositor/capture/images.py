"""The page's image files, and its background and mask layers."""

import re
from codecs import BOM_UTF8
from contextlib import suppress
from itertools import cycle
from pathlib import PurePosixPath
from urllib.parse import unquote, urlsplit

from compositor.capture.area import Area, length_or_share, px, sides_px
from compositor.capture.boxes import WHOLE_BOX, Box, Layer
from compositor.capture.css import Css, first_url, split, with_hex_colors
from compositor.capture.folder import AssetFolder
from compositor.capture.loading import Visit
from compositor.capture.losses import Loss, is_readable
from compositor.capture.snapshot import Document
from compositor.capture.stills import Subject, snapped_size
from compositor.capture.vectors import SVG_TAG, Vector, standing_alone
from compositor.errors import AssetError
from compositor.media.images.decode import open_image
from compositor.media.images.source import NaturalSize, Scalable
from compositor.media.images.svg_viewport import Viewport
from compositor.media.images.webp import without_exif
from compositor.support.asset_warnings import asset_warnings_withheld

_ASPECTS = {
    "background": ("position", "size", "repeat", "attachment", "origin", "clip"),
    "mask": ("position", "size", "repeat", "origin", "clip", "composite", "mode"),
}
_FAILED = {"background": "none", "mask": "linear-gradient(#0000, #0000)"}  # an image that did not load
_MIXES_IN_OKLAB = re.compile(r"(lab|lch|color)\(")  # a gradient with any such colour does
_SVG_MOTION = re.compile(rb"<animate|<set\b|@keyframes")
_ORIENTATION = re.compile(b"Exif|eXIf|irot|imir")  # as JPEG, PNG and AVIF mark it


class Images:
    def __init__(self, visit: Visit, folder: AssetFolder) -> None:
        self._visit, self._folder = visit, folder
        self._bodies: dict[str, bytes | None] = {}
        self._paths: dict[str, str | None] = {}
        self._svgs: dict[str, bytes | None] = {}
        self._inexact: set[str] = set()  # stills that are damaged, or whose colours we cannot honour

    def path(self, url: str) -> str | None:
        """Of a copy of the very file, so an animation still plays. None for SVG, and what we cannot decode."""
        if url not in self._paths:
            self._paths[url] = self._save(url)
        return self._paths[url]

    def exact_path(self, url: str, css: Css) -> str | None:
        """The same, but None too where the browser may show the file otherwise than we do."""
        path = None if self.may_be_unturned(url, css) else self.path(url)
        return None if url in self._inexact else path

    def may_be_unturned(self, url: str, css: Css) -> bool:
        """Only the browser can tell, since it turns an image from another origin whatever the style."""
        return css["image-orientation"] == "none" and bool(_ORIENTATION.search(self._body(url) or b""))

    def vector(self, url: str | None, fit: tuple[str, ...] = ()) -> Vector | None:
        """None unless it is an SVG file that a scene could use."""
        if not url:
            return None
        if url not in self._svgs:
            self._svgs[url] = standing_alone(self._body(url) or b"")
        return Vector(self._svgs[url], _name_of(url).stem, fit) if self._svgs[url] else None

    def animated_svgs(self) -> list[str]:
        """The names of those met so far."""
        return [_name_of(url).name for url, body in self._bodies.items() if body and _SVG_MOTION.search(body)]

    def layers(self, document: Document, css: Css, box: Box, lost: list[Loss]) -> list[Layer]:
        """One with no image is kept too: the last says where the colour goes, and keyframes count them all."""
        if _blends(css) and css["background-image"] != "none":
            lost.append(("background-blend-mode", css["background-blend-mode"]))
        return self._layers("background", document, css, box, lost)

    def mask_layers(self, document: Document, css: Css, box: Box, lost: list[Loss]) -> list[Layer]:
        return self._layers("mask", document, css, box, lost)

    def _layers(self, name: str, document: Document, css: Css, box: Box, lost: list[Loss]) -> list[Layer]:
        layers = []
        lists = {aspect: cycle(split(css[f"{name}-{aspect}"], ",")) for aspect in _ASPECTS[name]}
        for value in split(css[f"{name}-image"], ","):
            aspects = {aspect: next(values) for aspect, values in lists.items()}
            url, position, size = first_url(value), aspects.pop("position"), aspects.pop("size")
            image: str | Subject = with_hex_colors(value)
            if url is not None and (chosen := self._chosen(value, size)):
                image, size = chosen
            elif url is not None and self._body(url) is None:
                image = _FAILED[name]
            elif url is not None and value.startswith("url(") and (path := self.path(url)):
                image = f'url("{path}")'
            elif url is not None or _MIXES_IN_OKLAB.search(value) or not is_readable(f"background-image: {image}"):
                area = {"border-box": box.area, "content-box": box.content}.get(aspects["origin"], box.port)
                area = Area(0, 0, *document.size) if aspects.get("attachment") == "fixed" else area
                width, height = _tile_size(size, area, (self._body(url) or b"") if url else b"")
                style = (("background", f"{value} 0 0 / 100% 100% no-repeat"),)
                vector = self.vector(url) if value.startswith("url(") else None
                subject = Subject(document, None, max(1, round(width)), max(1, round(height)), style, vector=vector)
                image, size = subject if width and height else _FAILED[name], f"{px(width)} {px(height)}"
            placement = f"{position} / {size} {' '.join(aspects.values())}"
            if is_readable(f"{name}: {placement}"):
                layers.append(Layer(image, placement))
            else:
                lost.append((name, placement))
        return layers

    def _chosen(self, image_set: str, size: str) -> tuple[str, str] | None:
        """The file of an image-set() that the browser fetched, and the size that its resolution gives it."""
        for option in split(image_set.partition("image-set(")[2][:-1], ","):
            url, density = first_url(option), re.search(r"\) ([\d.]+)dppx", option)
            if url and density and (path := self.path(url)):
                if set(size.split()) == {"auto"}:
                    with asset_warnings_withheld():
                        size = f"{px(open_image(self._folder.base / path).width / float(density[1]))} auto"
                return f'url("{path}")', size
        return None

    def _body(self, url: str) -> bytes | None:
        if url not in self._bodies:
            self._bodies[url] = self._visit.body(url)
        return self._bodies[url]

    def _save(self, url: str) -> str | None:
        data = self._body(url)
        if not data or data.removeprefix(BOM_UTF8).lstrip().startswith(b"<"):
            return None
        name = _name_of(url)
        suffix = name.suffix if re.fullmatch(r"\.\w{1,5}", name.suffix) else ".img"
        path = self._folder.add(name.stem, suffix, without_exif(data))  # Chromium never turns a WebP
        with suppress(AssetError), asset_warnings_withheld() as warned:  # opening the scene gives the same ones
            source = open_image(self._folder.base / path)
            if warned and not source.changes:
                self._inexact.add(url)
            if not isinstance(source, Scalable):
                return path
        self._folder.discard(path)
        return None


def _blends(css: Css) -> bool:
    return set(css["background-blend-mode"].split(", ")) != {"normal"}


def whole_background(document: Document, css: Css, box: Box, images: Images) -> Layer | None:
    """One picture for all its layers, if they blend or are placed in a way that a scene cannot say."""
    if not css.has_background or not all(size := snapped_size(box.area)):
        return None
    style = {f"background-{aspect}": css[f"background-{aspect}"] for aspect in _ASPECTS["background"]}
    is_sayable = "cross-fade(" not in css["background-image"] and all(
        is_readable(f"{name}: {value}") for name, value in style.items()
    )
    urls = (first_url(value) for value in split(css["background-image"], ","))
    if is_sayable and not _blends(css) and not any(url and images.may_be_unturned(url, css) for url in urls):
        return None
    style |= {name: css[name] for name in ("background-image", "background-color", "background-blend-mode")}
    style["image-orientation"] = css["image-orientation"]
    style |= {"border": "solid transparent", "border-width": sides_px(box.border), "padding": sides_px(box.padding)}
    style |= {"border-radius": css["border-radius"], "background-attachment": "scroll"}
    return Layer(Subject(document, None, *size, tuple(style.items())), WHOLE_BOX)


def _name_of(url: str) -> PurePosixPath:
    return PurePosixPath("image" if url.startswith("data:") else unquote(urlsplit(url).path))


def _tile_size(size: str, area: Area, svg: bytes) -> tuple[float, float]:
    natural, room = _natural_size(svg), (area.width, area.height)
    first, second, *_ = [*split(size, " "), "auto"]
    if first in ("cover", "contain"):
        return natural.fitted(room, first == "cover")
    return natural.concrete(length_or_share(first, area.width), length_or_share(second, area.height), room)


def _natural_size(svg: bytes) -> NaturalSize:
    tag = next((found[1] for found in SVG_TAG.finditer(svg) if found[1]), b"").decode("latin-1")
    attributes = {name: value for name, _, value in re.findall(r"""(?s)([\w:-]+)\s*=\s*(["'])(.*?)\2""", tag)}
    if "none" in attributes.get("preserveAspectRatio", ""):
        attributes.pop("viewBox", None)
    return Viewport(attributes).natural

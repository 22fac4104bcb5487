"""SVG that may stay SVG, and whether we draw it as the browser did."""

import re
from functools import reduce
from typing import NamedTuple
from xml.etree import ElementTree

import numpy as np
from numpy.typing import NDArray
from PIL import Image, ImageChops, ImageFilter

from compositor.errors import CompositorError
from compositor.public.frame import Frame
from compositor.public.scene import Scene
from compositor.public.screen import Compositor
from compositor.support.asset_warnings import asset_warnings_withheld

SVG_TAG = re.compile(rb"(?s)<!--.*?-->|(<(?:\w+:)?svg\b[^>]*>)")
_SVG = "{http://www.w3.org/2000/svg}"
# In levels of a channel, the most that two rasterisers differ by
_IN_PLACE = 96
_BLURRED = 32
_ANYWHERE = 8  # over and above the contrast of an edge that both have there


class Vector(NamedTuple):
    """What may stand in for a still."""

    data: bytes | None = None  # None for an inline element, until it has been serialised
    name: str = "drawing"
    fit: tuple[str, ...] = ()  # the declarations that place it in its frame


def standing_alone(data: bytes) -> bytes | None:
    """An SVG file that draws the same in any frame and any folder. None if it is no SVG, or names another file."""
    try:
        root = ElementTree.fromstring(data)
    except (ElementTree.ParseError, LookupError, ValueError):
        return None
    tag = next((found for found in SVG_TAG.finditer(data) if found[1]), None)
    images = (each for each in root.iter() if each.tag.endswith(("image", "feImage")))
    links = (value for image in images for name, value in image.items() if name.endswith("href"))
    if root.tag != f"{_SVG}svg" or tag is None or not all(link.startswith("data:") for link in links):
        return None
    if "color" in root.attrib or b"currentcolor" not in data.lower():
        return data
    end = data.index(b"svg", tag.start()) + len(b"svg")
    return data[:end] + b' color="black"' + data[end:]  # a browser gives a file no colour, and we give its frame's


def draws_as(picture: Image.Image, vector: Vector, width: int, height: int, scale: float) -> bool:
    """In a frame of that size, without a warning."""
    style = "; ".join([f"width: {width}px", f"height: {height}px", "flex: none", "color: #f0f", *vector.fit])
    try:
        with asset_warnings_withheld() as warned:
            root = Frame(style="overflow: hidden", children=[Frame(style=style, image=vector.data)])
            screen = Compositor(Scene(root, width + 1, height + 1, scale=scale), transparent=True)
            screen.paint()
    except CompositorError:
        return False
    return not warned and are_alike(screen.to_image().crop((0, 0, *picture.size)), picture)


def are_alike(first: Image.Image, second: Image.Image) -> bool:
    """Whether two RGBA pictures differ only as two ways of smoothing edges do."""
    for page in ("black", "white"):
        pair, blur = (_over(first, page), _over(second, page)), ImageFilter.BoxBlur(1)
        error = np.asarray(ImageChops.difference(*pair), np.int16)
        blurred = np.asarray(ImageChops.difference(pair[0].filter(blur), pair[1].filter(blur)))
        if error.max() > _IN_PLACE or blurred.max() > _BLURRED:
            return False
        if any((error - _contrast(each) > _ANYWHERE).any() for each in pair):
            return False
    return True


def _over(picture: Image.Image, color: str) -> Image.Image:
    """With a margin, so that a shape which touches its side has an edge there."""
    page = Image.new("RGB", (picture.width + 2, picture.height + 2), color)
    page.paste(picture, (1, 1), picture)
    return page


def _contrast(picture: Image.Image) -> NDArray[np.uint8]:
    """The range of each channel within a pixel of each place."""
    padded = np.pad(np.asarray(picture), ((1, 1), (1, 1), (0, 0)), "edge")
    nearby = [padded[y : y + picture.height, x : x + picture.width] for y in range(3) for x in range(3)]
    contrast: NDArray[np.uint8] = reduce(np.maximum, nearby) - reduce(np.minimum, nearby)
    return contrast

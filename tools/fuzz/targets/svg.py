"""An SVG file. Whatever the rewriter accepts must come out as XML that names no file, and that it accepts again."""

import gzip
from pathlib import Path
from xml.etree import ElementTree

from compositor import AssetError, CompositorError, Frame, Scene
from compositor.media.images import resvg
from compositor.media.images.svg_document import read_svg
from tests.guarantee.pictures import svg
from tools.fuzz.playing import play

_EMBEDDED = "data:,"
_BODIES = (
    '<g id="a" color="inherit"><circle r="4" fill="CurrentColor"/></g><use href="#a" x="3"/>',
    '<style>rect { color: inherit !important; fill: red }</style><rect width="50%" height="3"/>',
    '<text y="9" xml:space="preserve">a &amp; <tspan>b</tspan><![CDATA[<]]></text><script>x</script>',
    '<image xmlns:x="http://www.w3.org/1999/xlink" x:href="step.png" width="9" height="9"/>',
    '<image href="sized.svg"/><image href="data:image/svg+xml,%3Csvg/%3E"/><image href="../a%00"/>',
    '<filter id="f"><feTurbulence numOctaves="3"/><feImage href="#a"/><feGaussianBlur stdDeviation="1"/></filter>'
    '<rect id="a" width="5" height="5" filter="url(#f)"/>',
    '<clipPath id="c"><path d="M0 0L9 1 3 8z"/></clipPath><mask id="m"><rect width="4" height="4" fill="#fff"/></mask>'
    '<path d="M0 0C9 1 3 8 9 9" stroke="red" stroke-dasharray="1 2" clip-path="url(#c)" mask="url(#m)"/>',
    '<linearGradient id="g"><stop stop-color="red"/></linearGradient><svg x="1"><rect fill="url(#g)" width="3"/></svg>',
)
_ROOTS = (
    'width="16" height="1.2e1px"',
    'viewBox="-1 0 18 11" preserveAspectRatio="xMaxYMin slice" transform="scale(2)"',
    'width="2em" viewBox="0,0,16,12" style="background: #eee; color: red"',
)
resvg.MAX_SVG_SECONDS = 2  # type: ignore[attr-defined]


def read(folder: Path, data: bytes) -> None:
    markup = read_svg(data, lambda _: _EMBEDDED).markup({})
    for element in ElementTree.fromstring(markup).iter():
        for name, value in element.attrib.items():
            assert name.rpartition("}")[2] != "href" or value == _EMBEDDED or value.startswith("#")
    try:
        read_svg(markup.encode(), lambda _: _EMBEDDED)
    except AssetError as error:
        raise AssertionError("what was written is refused") from error
    (folder / "input").write_bytes(data)
    frames = [Frame(style="width: 30px; height: 9px", image="input"), Frame(style="flex: 1; background: url(input)")]
    scene = Scene(Frame(children=frames), 40, 40, base=folder)
    try:
        play(scene)
    except CompositorError as error:
        raise AssertionError("a paint is refused") from error


def seeds(folder: Path) -> list[bytes]:
    files = [svg(root, body) for root in _ROOTS for body in _BODIES]
    entities = b'<?xml version="1.0" encoding="latin1"?><!DOCTYPE svg [<!ENTITY e "<g/>">]><svg>&e;</svg>'
    return [*files, entities, gzip.compress(files[0]), files[2].decode().encode("utf-16")]

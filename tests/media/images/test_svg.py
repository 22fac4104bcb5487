"""SVG as an image, a background and a mask."""

import base64
import gzip
import io
import sys

import numpy as np
import pytest
from PIL import Image

from compositor import AssetError, AssetWarning, Frame, Scene
from compositor.media.images import links, resvg, svg_document
from compositor.media.images import svg as svg_module
from tests.guarantee.pictures import svg
from tests.painting import assert_art, assert_same_pixels, box, inked_box, page, repaint, shown

SQUARE = 'viewBox="0 0 2 2"'
CORNER = svg(SQUARE, '<rect width="1" height="1" fill="currentColor"/>')
DISC = svg('width="10" height="10"', '<circle cx="5" cy="5" r="4"/>')


def url(data):
    return f"data:image/svg+xml;base64,{base64.b64encode(data).decode()}"


def png(color, size=(2, 2)):
    Image.new("RGB", size, color).save(file := io.BytesIO(), "PNG")
    return file.getvalue()


@pytest.fixture
def renders(monkeypatch):
    """The size of each picture that resvg makes."""
    sizes, render = [], svg_module.render

    def counted(markup, **options):
        data = render(markup, **options)
        sizes.append(Image.open(io.BytesIO(data)).size)
        return data

    monkeypatch.setattr(svg_module, "render", counted)
    return sizes


@pytest.mark.parametrize("image", ["a.svg", "a.svgz", CORNER, url(CORNER), f"data:image/svg+xml,{CORNER.decode()}"])
def test_each_form_takes_the_inherited_color(image, tmp_path):
    (tmp_path / "a.svg").write_bytes(CORNER)
    (tmp_path / "a.svgz").write_bytes(gzip.compress(CORNER))
    screen = shown(page(box("a", 0, 0, 4, 4, image=image), size=(4, 3), style="color: red", base=tmp_path))
    assert_art(screen, "rr.. rr.. ....")
    screen.scene.root.set_style(color="blue")
    repaint(screen)
    assert_art(screen, "bb.. bb.. ....")


@pytest.mark.parametrize(
    ("root", "shape", "art"),
    [
        ("", 'fill="currentcolor"', ".r."),
        ('style="color: inherit"', 'style="color: currentColor; fill: CURRENTCOLOR"', ".r."),
        ('color="blue"', 'fill="currentColor"', ".b."),
        ("", "", ".#."),
        ('style="background: yellow"', 'fill="none"', "yyy"),
    ],
)
def test_colors(root, shape, art):
    image = svg(f"{SQUARE} {root}", f'<rect width="2" height="2" {shape}/>')
    assert_art(shown(page(box("a", 0, 0, 3, 1, "color: red", image=image), size=(3, 1))), art)


def test_color_is_animated():
    frame = box("a", 0, 0, 2, 2, "animation: tint 1s steps(2) infinite", image=CORNER)
    screen = shown(page(frame, size=(2, 1), keyframes={"tint": "from { color: red } 50%, to { color: blue }"}))
    assert screen.next_paint_ms() == 250
    repaint(screen, 500)
    assert_art(screen, "b.")


def test_as_a_background_and_a_mask():
    tiled = box("a", 0, 0, 4, 2, f"color: red; background: url({url(CORNER)}) 0 0 / 2px")
    masked = box("b", 4, 0, 4, 4, f"background: blue; mask: url({url(CORNER)})")
    assert_art(shown(page(tiled, masked, size=(8, 3))), "r.r.bb.. ....bb.. ........")


@pytest.mark.parametrize(
    ("side", "style", "scale"), [(10, "", 4), (10, "transform: scale(4); transform-origin: 0 0", 1), (40.3, "", 1)]
)
def test_it_is_drawn_at_its_device_size(side, style, scale):
    large = svg('width="40" height="40"', '<circle cx="20" cy="20" r="16"/>')
    screen = shown(page(box("a", 0, 0, side, side, style, image=DISC), size=(40 / scale, 40 / scale), scale=scale))
    assert_same_pixels(screen.pixels, shown(page(box("a", 0, 0, 40, 40, image=large), size=(40, 40))).pixels)


@pytest.mark.parametrize(
    ("root", "style", "size"),
    [
        ('width="20.5" height="0.25in"', "", (20.5, 24)),
        ('width="20" height="10" viewBox="0 0 1 1"', "width: 40px", (40, 20)),
        ('width="20" viewBox="0 0 4 1"', "", (20, 5)),
        ('height="20" viewBox="0 0 4 1"', "", (80, 20)),
        ('viewBox="0 0 4 1"', "height: 10px", (40, 10)),
        ('viewBox="0 0 4 1"', "left: 20px", (480, 120)),
        ('width="100%" height="100%"', "", (300, 150)),
        ('width="20"', "", (20, 150)),
        ('height="20"', "width: 50px", (50, 20)),
        ("", "height: 50px", (300, 50)),
        ("", "width: 50px; aspect-ratio: auto 2", (50, 25)),
    ],
)
def test_natural_size(root, style, size):
    scene = page(Frame("a", f"position: absolute; {style}", image=svg(root, "")), size=(500, 400))
    assert tuple(scene["a"].bounding_rect)[2:] == size


@pytest.mark.parametrize("direction", ["row", "column"])
def test_with_only_a_ratio_it_fills_the_room(direction):
    image = Frame("a", "margin-left: 20px", image=svg('viewBox="0 0 4 1"', ""))
    scene = page(image, style=f"flex-direction: {direction}; align-items: start")
    assert tuple(image.bounding_rect)[2:] == (80, 20)
    scene.resize(180)
    assert tuple(image.bounding_rect)[2:] == (160, 40)


@pytest.mark.parametrize(
    ("root", "style", "inked"),
    [
        (SQUARE, "", (10, 0, 20, 20)),
        (f'{SQUARE} preserveAspectRatio="xMaxYMid"', "", (20, 0, 20, 20)),
        (f'{SQUARE} preserveAspectRatio="none"', "", (0, 0, 40, 20)),
        ('width="4" height="4"', "", (0, 0, 20, 10)),
        ("", "", (0, 0, 2, 2)),
        (f'{SQUARE} style="transform: none; transform-origin: center"', "", (10, 0, 20, 20)),
        (SQUARE, "transform: scale(2, 1); transform-origin: 0 0", (20, 0, 40, 20)),
    ],
)
def test_fitting_a_box_of_another_shape(root, style, inked):
    image = svg(root, '<rect width="2" height="2"/>')
    assert inked_box(shown(page(box("a", 0, 0, 40, 20, style, image=image)))) == inked


def test_frames_that_look_alike_share_one_drawing(renders):
    scene = page(*(box(None, 10 * n, 0, 10, 10, f"color: #{n}00", image=DISC) for n in range(9)))
    renders.clear()
    screen = shown(scene)
    scene.root.set_style(translate="3px 2px")
    screen.paint()
    assert renders == [(10, 10)]


def test_text_is_in_roboto_whatever_it_asks_for():
    def pixels(font):
        image = svg('width="60" height="20"', f'<text y="15" {font}>Wag &amp; 1</text>')
        return shown(page(box("a", 0, 0, 60, 20, image=image))).pixels

    plain = pixels("")
    assert (plain != 255).any()
    for family in ("Roboto", "monospace", "DejaVu Serif"):
        assert_same_pixels(pixels(f'font-family="{family}"'), plain)
    assert pixels('font-weight="bold"').sum() < plain.sum()


def test_a_vast_one_is_sharp_and_drawn_only_where_it_shows(renders):
    scene = page(box("a", -499_998, -499_999, 1_000_000, 1_000_000, image=CORNER), size=(4, 2))
    renders.clear()
    assert_art(shown(scene), "##.. ....")
    assert renders == [(1024, 1024)]


def test_a_vast_one_is_clip_free_across_its_tiles():
    scene = page(box("a", -1000, -10, 9000, 60, image=svg('width="9" height="1"', '<path d="M0 0L2 1H0z"/>')))
    screen = shown(scene)
    screen.pixels[5:30, 20:27] = 77
    screen.invalidate(20, 5, 7, 25)
    repaint(screen)
    assert len(np.unique(screen.pixels)) > 2


def showing(href, tag="image"):
    element = f'<{tag} width="2" height="2" xmlns:x="http://www.w3.org/1999/xlink" x:href="{href}"/>'
    if tag == "feImage":
        element = f'<filter id="f" x="0" y="0" width="1" height="1">{element}</filter>'
        element += '<rect width="2" height="2" fill="none" filter="url(#f)"/>'
    return svg('width="2" height="2"', element)


@pytest.fixture
def folder(tmp_path):
    (inside := tmp_path / "scene").mkdir()
    (tmp_path / "outside.png").write_bytes(png("red"))
    (inside / "inside.png").write_bytes(png("blue"))
    (inside / "link.png").symlink_to(tmp_path / "outside.png")
    return inside


def shown_from(folder, data):
    (folder / "a.svg").write_bytes(data)
    return shown(page(box("a", 0, 0, 2, 2, image="a.svg"), size=(2, 1), base=folder))


@pytest.mark.parametrize("tag", ["image", "feImage"])
@pytest.mark.parametrize("href", ["inside.png", url(png("blue")), url(showing(url(png("blue"))))])
def test_it_shows_images_that_it_holds_or_that_lie_beside_it(folder, href, tag):
    assert_art(shown_from(folder, showing(href, tag)), "bb")


@pytest.mark.parametrize("tag", ["image", "feImage"])
@pytest.mark.parametrize("href", ["../outside.png", "link.png", "{}/outside.png", "file://{}/outside.png"])
def test_it_shows_no_other_file(folder, href, tag):
    with pytest.warns(AssetWarning, match="is shown without"):
        assert_art(shown_from(folder, showing(href.format(folder.parent), tag)), "..")


def test_bytes_show_no_file(folder):
    with pytest.warns(AssetWarning, match="only an SVG file"):
        assert_art(shown(page(Frame(image=showing(folder / "inside.png")), size=(2, 1), base=folder)), "..")


def test_only_internal_entities_are_expanded(folder):
    (folder / "part.xml").write_text('<rect width="2" height="2" fill="red"/>')
    entities = f'<!DOCTYPE svg [<!ENTITY ink "blue"><!ENTITY part SYSTEM "{folder}/part.xml">]>'.encode()
    assert_art(shown_from(folder, entities + svg(SQUARE, '<rect width="1" height="2" fill="&ink;"/>&part;')), "b.")


_LAUGHS = "".join(f'<!ENTITY e{n + 1} "{f"&e{n};" * 10}">' for n in range(9))
_USES = "".join(f'<g id="g{n + 1}">' + f'<use href="#g{n}"/>' * 10 + "</g>" for n in range(9))
BAD = {
    "not valid SVG": lambda: b"<svg><g></svg>",
    "SVG: unknown encoding": lambda: b'<?xml version="1.0" encoding="odd"?><svg/>',
    "root element is <html>": lambda: b"<html/>",
    "unpacked, it is over": lambda: gzip.compress(b"<svg>" + b" " * (33 << 20), 1),
    "amplification|unpacked": lambda: f'<!DOCTYPE svg [<!ENTITY e0 "{"ha" * 500}">{_LAUGHS}]><svg>&e9;</svg>'.encode(),
    "200,000 elements": lambda: svg("", _USES),
    "nest more than 128": lambda: svg("", "<g>" * 200 + "</g>" * 200),
}


@pytest.mark.parametrize("message", BAD)
def test_a_bad_one_is_refused_at_the_edit(message, tmp_path):
    (tmp_path / "bad.svg").write_bytes(BAD[message]())
    screen = shown(page(box("a", 0, 0, 10, 10, image=DISC), base=tmp_path))
    with pytest.raises(AssetError, match=rf"frame 'a': cannot load image '.*bad\.svg': .*({message})"):
        screen.scene["a"].image = "bad.svg"
    assert not repaint(screen).damage


def patterned(side):
    pattern = f'<pattern id="p" width="{side}" height="{side}" patternUnits="userSpaceOnUse">'
    return svg("", f'{pattern}<rect width="1" height="1"/></pattern><rect width="4" height="2" fill="url(#p)"/>')


def test_a_pattern_is_drawn():
    assert_art(shown(page(Frame(image=patterned(2)), size=(5, 2))), "#.#.. .....")


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux holds a process to a limit of memory")
def test_one_that_needs_too_much_memory_does_no_harm():
    with pytest.raises(AssetError, match=r"frame 'a'.*takes more than the limit"):
        page(Frame("a", image=patterned(60_000)))
    with pytest.warns(AssetWarning, match="is blank at"):
        assert_art(shown(page(box("a", 0, 0, 1, 1, "scale: 60", image=patterned(1000)), size=(2, 1))), "..")


def filtered(primitive):
    return svg('width="400" height="400"', f'<filter id="f">{primitive}</filter><circle r="900" filter="url(#f)"/>')


COSTS = {
    "a chart": (svg("", '<path d="M0 0L9 9" stroke="red" stroke-dasharray="2"/>' * 500), False),
    "a shadow": (filtered('<feDropShadow stdDeviation="2"/>'), False),
    "morphology": (filtered('<feMorphology radius="1"/>'), True),
    "a long path used again": (svg("", f'<path id="p" d="M0 0{" 1 1" * 9999}"/>' + '<use href="#p"/>' * 999), True),
    "many blurs": (svg("", "<style>* { filter: blur(9px) }</style>" + "<g/>" * 2000), True),
}


@pytest.mark.parametrize(("data", "is_apart"), COSTS.values(), ids=COSTS)
def test_one_that_may_be_slow_is_drawn_where_it_can_be_stopped(monkeypatch, data, is_apart):
    asked = []
    monkeypatch.setattr(svg_module, "render", lambda markup, **options: asked.append(options["is_apart"]))
    page(Frame(image=data))
    assert asked == [is_apart]


@pytest.mark.slow
@pytest.mark.skipif(sys.platform == "win32", reason="it cannot hold a process to a limit of time")
def test_one_that_takes_too_long_is_stopped(monkeypatch):
    monkeypatch.setattr(resvg, "MAX_SVG_SECONDS", 1)
    with pytest.warns(AssetWarning, match="is blank at .* limit of 1 seconds"):
        shown(page(Frame(image=filtered('<feMorphology radius="900"/>'))))


def test_the_svgs_inside_one_share_its_limit(monkeypatch):
    monkeypatch.setattr(svg_document, "MAX_SVG_BYTES", 20_000)
    inner = [url(gzip.compress(svg("", f"<!--{letter * 9000}-->"))) for letter in "abc"]
    with pytest.raises(AssetError, match="unpacked, it is over"):
        page(Frame(image=svg("", "".join(f'<image href="{each}"/>' for each in inner))))


def test_it_shows_a_limited_number_of_files(folder, monkeypatch):
    monkeypatch.setattr(links, "MAX_SVG_LINKS", 1)
    with pytest.warns(AssetWarning, match=r"without '\./inside.png': an SVG may show at most 1 files"):
        shown_from(folder, svg("", '<image href="inside.png"/><image href="./inside.png"/>'))


def test_markup_given_as_a_string_is_explained():
    with pytest.raises(AssetError, match=r"frame 'a'.*as bytes"):
        page(Frame("a", image=DISC.decode()))


@pytest.mark.parametrize(
    "settings",
    [
        {"root": {"image": "vector"}},
        {"root": {"style": "background: url(vector)"}},
        {"root": {"id": "a"}, "timeline": [{"at": 1, "frame": "a", "image": "vector"}]},
    ],
)
def test_it_needs_version_2_whatever_its_name(settings, tmp_path):
    data = {"width": 9, "height": 9, **settings}
    for content, version in ((DISC, 2), (png("red"), 1)):
        (tmp_path / "vector").write_bytes(content)
        assert Scene.from_dict(data, tmp_path).to_dict()["version"] == version

"""Draws thousands of samples of what other libraries compute for us, so that two machines can be compared.

`sweep draw ASSETS OUT.npz` draws them. `sweep compare A.npz B.npz` counts those that differ, and fails if any
differs by more, or is of another kind, than docs/guarantee.md allows.
"""

import math
import random
import sys
from collections import defaultdict
from itertools import product
from pathlib import Path

import font_roboto
import numpy as np
from fontTools import subset
from fontTools.fontBuilder import FontBuilder
from fontTools.pens.t2CharStringPen import T2CharStringPen
from fontTools.ttLib import TTFont
from fontTools.ttLib.tables.TupleVariation import TupleVariation
from PIL import Image, ImageCms

from compositor import Compositor, Frame, Scene
from compositor.geometry.units import Units
from compositor.media.text.font_files import open_font
from compositor.media.text.installed import bundled_face
from compositor.media.text.instances import font_at
from compositor.style.values import BLACK
from compositor.support.counters import Counters
from tests.media import font_files
from tests.media.font_files import ASCII

# On aarch64, HarfBuzz fuses the multiply and the add that place a point, which matters where the product is inexact.
MAY_DIFFER = ("smooth glyphs, other scales", "SVG blend modes")
LARGEST_DIFFERENCE = 2
SIZES = (9, 11, 12, 13, 14, 16, 18, 21, 24, 32, 48, 72)
SCALES = (1, 1.1, 1.25, 1.5, 2)
PARAGRAPH = "Sphinx of black quartz, judge my vow: 1,234.50 € for naïve affluent Ωμέγα and Жук; office-to-office."
SVG_SHAPE = '<path d="M{0} {1}C{2} {3} {4} {5} {6} {7}Q{8} {9} {1} {4}z" '
SVG_STOPS = '<stop stop-color="{color}"/><stop offset="1" stop-color="{other}" stop-opacity=".6"/>'
SVGS = {
    "SVG shapes": (
        SVG_SHAPE + 'fill="{color}" stroke="{other}" stroke-width="2.3" stroke-linejoin="round"/>',
        '<ellipse cx="{0}" cy="{1}" rx="{2}" ry="{3}" transform="rotate({4} 24 24)" fill="{color}" opacity=".7"/>',
    ),
    "SVG text": ('<text x="1" y="{0}" font-size="{1}" fill="{color}">a@g&amp;</text>',),
    "SVG gradients": (
        '<linearGradient id="g" x2=".{0:.0f}" y2="1">'
        + SVG_STOPS
        + "</linearGradient>"
        + SVG_SHAPE
        + 'fill="url(#g)"/>',
        '<radialGradient id="g" fx=".{0:.0f}">' + SVG_STOPS + "</radialGradient>" + SVG_SHAPE + 'fill="url(#g)"/>',
    ),
    "SVG filters": (
        '<filter id="f"><feGaussianBlur stdDeviation="1.{0:.0f}"/><feColorMatrix type="hueRotate" values="{1}"/>'
        "</filter>" + SVG_SHAPE + 'fill="{color}" filter="url(#f)"/>',
    ),
    "SVG blend modes": (
        '<circle r="40" fill="{other}" opacity=".8"/>'
        + SVG_SHAPE
        + 'fill="{color}" style="mix-blend-mode:color-dodge"/>',
    ),
}
STYLES = {
    "transforms": "transform: rotate({0}7deg) skewX({1}deg) scale(.{2:.0f}); background: {color}; border-radius: 5px",
    "colour spaces": "background: conic-gradient(from {0}deg, oklch(.6 .1 {1}), lab(50 {2} -{3}), lch({4} 40 {5}))",
    "animations": "background: {color}; animation: turn 60ms -{0}ms cubic-bezier(.3, .1, .{1:.0f}, 1.4)",
    "filters": "background: linear-gradient({0}deg, {color}, {other}); filter: hue-rotate({1}deg) blur(1.{2:.0f}px)",
}
TURN = "from { transform: rotate(10deg); aspect-ratio: 1 } to { transform: skewX(20deg) scale(.5); aspect-ratio: 3 }"
IMAGES = {"JPEG": "jpg", "WebP": "webp", "AVIF": "avif", "ICC profiles": "png"}
IMAGE_COUNT = 20


def write_assets(folder):
    write_variable_font(folder / "variable.ttf")
    write_cubic_font(folder / "cubic.otf")
    write_gradient_font(folder / "gradient.ttf")
    font_files.bdf_font(folder / "dots.bdf")
    rng = np.random.default_rng(1)
    font_files.bitmap_font(folder / "bitmap.ttf", Image.fromarray(rng.integers(0, 256, (40, 40, 4), np.uint8)))
    for number, suffix in product(range(IMAGE_COUNT), IMAGES.values()):
        image = Image.fromarray(rng.integers(0, 256, (12, 12, 3), np.uint8)).resize((47, 45))
        options = {"quality": 20 + 4 * number} | ({"icc_profile": profile(number)} if suffix == "png" else {})
        image.save(folder / f"{number}.{suffix}", **options)


def profile(number):
    """sRGB, with two of its primaries swapped."""
    data = ImageCms.ImageCmsProfile(ImageCms.createProfile("sRGB")).tobytes()
    first, second = (b"rXYZ", b"gXYZ", b"bXYZ", b"rXYZ")[number % 3 :][:2]
    return data.replace(first, b"swap").replace(second, first).replace(b"swap", second)


def plain_roboto():
    font = TTFont(Path(font_roboto.font_directory, "Roboto-Regular.ttf"))
    cutter = subset.Subsetter(subset.Options(hinting=False, layout_features=[]))
    cutter.populate(text=ASCII + " ")
    cutter.subset(font)
    return font


def write_variable_font(path):
    builder, rng = FontBuilder(font=plain_roboto()), random.Random(1)
    builder.setupFvar([("wght", 400, 400, 900, "Weight")], [])
    variations, outlines = {}, builder.font["glyf"]
    for name in builder.font.getGlyphOrder():
        glyph = outlines[name]
        points = glyph.components if glyph.isComposite() else glyph.getCoordinates(outlines)[0]
        deltas = [(rng.randint(-40, 40), rng.randint(-40, 40)) for _ in range(len(points) + 4)]
        variations[name] = [TupleVariation({"wght": (0, 1, 1)}, deltas)]
    builder.setupGvar(variations)
    builder.save(path)


def write_cubic_font(path):
    font = plain_roboto()
    glyphs, programs = font.getGlyphSet(), {}
    for name, glyph in glyphs.items():
        pen = T2CharStringPen(glyph.width, glyphs)
        glyph.draw(pen)
        programs[name] = pen.getCharString()
    del font["glyf"], font["loca"]
    builder = FontBuilder(font=font)
    builder.isTTF = False
    builder.setupCFF("Cubic", {}, programs, {})
    builder.setupMaxp()
    builder.save(path)


def write_gradient_font(path):
    builder = FontBuilder(font=plain_roboto())
    line = {"ColorStop": [(0, 0), (1, 1)]}
    gradients = [
        {"Format": 4, "ColorLine": line, "x0": 0, "y0": 0, "x1": 900, "y1": 1300, "x2": -500, "y2": 700},
        {"Format": 6, "ColorLine": line, "x0": 500, "y0": 600, "r0": 10, "x1": 600, "y1": 700, "r1": 800},
    ]
    names = builder.font.getBestCmap().items()
    builder.setupCOLR({name: {"Format": 10, "Glyph": name, "Paint": gradients[code % 2]} for code, name in names})
    builder.setupCPAL([[(0.9, 0.1, 0.2, 1.0), (0.1, 0.5, 0.8, 0.7)]])
    builder.save(path)


def glyphs(face, sizes, scales, shifts, text=ASCII, **style):
    for size, scale in product(sizes, scales):
        units = Units(60, round(60 / scale))
        font, zoom = font_at(face, size * units.per_px, units=units, **style), 1 / units.per_device_px
        for glyph, shift in product(map(face.glyph_of, text), shifts):
            left, top, right, bottom = (edge * zoom for edge in font.glyph_box(glyph, Counters()))
            rect = math.floor(left + shift), math.floor(top), math.ceil(right + shift), math.ceil(bottom)
            if font.is_color(glyph):
                yield font.picture(glyph, zoom, zoom, rect, BLACK)
            else:
                yield font.coverage(glyph, zoom, zoom, shift, rect)


def painted(frame, size=(48, 48), **settings):
    screen = Compositor(Scene(Frame(children=[frame]), *size, **settings), threads=1)
    screen.paint(0)
    return screen.pixels


def filled(templates, count):
    rng = random.Random(1)
    for template in templates * count:
        colors = {name: f"#{rng.getrandbits(24):06x}" for name in ("color", "other")}
        yield template.format(*(rng.randint(100, 4700) / 100 for _ in range(10)), **colors)


def samples(assets):
    """Each kind, with its pictures."""
    roboto, few, quarters = bundled_face(400, False), SIZES[1::3], (0, 0.25, 0.5, 0.75)
    variable, cubic = open_font(assets / "variable.ttf"), open_font(assets / "cubic.otf")
    yield "smooth glyphs, scales 1 and 2", glyphs(roboto, SIZES, (1, 2), quarters)
    yield "smooth glyphs, other scales", glyphs(roboto, SIZES, (1.1, 1.25, 1.5), quarters)
    yield "smooth glyphs, bold or italic by synthesis", glyphs(roboto, few, SCALES, (0.25,), weight=700, italic=True)
    yield "smooth glyphs, CFF", glyphs(cubic, few, SCALES, (0, 0.25))
    yield "smooth glyphs, variable", glyphs(variable, few, SCALES, (0, 0.25), weight=630)
    yield "colour glyphs, COLR", glyphs(open_font(assets / "gradient.ttf"), few, SCALES[:2], (0,))
    yield "colour glyphs, PNG", glyphs(open_font(assets / "bitmap.ttf"), SIZES, SCALES, (0,), "A")
    yield "bitmap glyphs", glyphs(open_font(assets / "dots.bdf"), SIZES, SCALES, (0,), "Aj", weight=700)
    for hinting, face in product(("light", "one bit"), (roboto, cubic, variable)):
        yield f"hinted glyphs, {hinting}", glyphs(face, few, SCALES[:2], (0.25,), hinting=hinting, weight=530)
    styles = (f"font-size: {size}px; font-smooth: never; text-align: justify" for size in range(8, 28))
    yield "shaping and wrapping", (painted(Frame(style=style, text=PARAGRAPH), (200, 200)) for style in styles)
    for kind, templates in SVGS.items():
        svg = '<svg xmlns="http://www.w3.org/2000/svg" width="48" height="48">{}</svg>'
        yield kind, (painted(Frame(image=svg.format(body).encode())) for body in filled(templates, 50))
    for kind, suffix in IMAGES.items():
        yield kind, (painted(Frame(image=assets / f"{number}.{suffix}")) for number in range(IMAGE_COUNT))
    for kind, template in STYLES.items():
        frames = (Frame(style=f"margin: 8px; min-height: 10px; {style}") for style in filled((template,), 100))
        yield kind, (painted(frame, keyframes={"turn": TURN}) for frame in frames)


def draw(assets, output):
    """The folder is filled if it is new. Share it, since two machines may encode an image differently."""
    if not assets.exists():
        assets.mkdir()
        write_assets(assets)
    drawn = defaultdict(list)
    for kind, pictures in samples(assets):
        drawn[kind] += [picture.ravel() for picture in pictures]
    lengths = {f"{kind}/lengths": list(map(len, pictures)) for kind, pictures in drawn.items()}
    np.savez(output, **lengths, **{kind: np.concatenate(pictures) for kind, pictures in drawn.items()})


def load(path):
    with np.load(path) as saved:
        kinds = [kind for kind in saved if "/" not in kind]
        return {kind: np.split(saved[kind], np.cumsum(saved[f"{kind}/lengths"])[:-1]) for kind in kinds}


def compare(first, second):
    print("| kind | samples | differ | largest difference, of 255 |\n|---|--:|--:|--:|")
    ours, theirs, faults = load(first), load(second), []
    for kind in ours:
        pairs = zip(ours[kind], theirs[kind], strict=True)
        errors = [np.abs(a.astype(int) - b).max(initial=0) if len(a) == len(b) else 255 for a, b in pairs]
        print(f"| {kind} | {len(errors):,} | {np.count_nonzero(errors):,} | {max(errors)} |")
        if max(errors) > (LARGEST_DIFFERENCE if kind in MAY_DIFFER else 0):
            faults.append(kind)
    if faults:
        sys.exit(f"These differ too much: {'; '.join(faults)}.")


if __name__ == "__main__":
    {"draw": draw, "compare": compare}[sys.argv[1]](*map(Path, sys.argv[2:]))

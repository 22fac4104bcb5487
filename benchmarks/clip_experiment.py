"""Does a clip change the pixels inside it? Run with `python -m benchmarks.clip_experiment`.

Each library draws the same random shapes twice, whole and under a random whole-pixel clip. The table counts the pairs
that differ inside the clip, with the largest channel error in brackets.
"""

import math
import random
from dataclasses import dataclass

import cairo
import numpy as np
import skia
from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QColor, QImage, QLinearGradient, QPainter

from compositor import Compositor, Frame, Scene

SIZE, TRIALS = 128, 300
KINDS = ("round rect", "turned ellipse", "gradient", "scaled image", "rotated image")
PICTURE = np.random.default_rng(0).integers(0, 256, (23, 31, 4), np.uint8) | np.uint8([0, 0, 0, 255])


@dataclass
class Shape:
    """Centred on (x, y)."""

    kind: str
    x: float
    y: float
    width: float
    height: float
    radius: float
    degrees: float

    @property
    def turn(self):
        return self.degrees if self.kind in ("turned ellipse", "rotated image") else 0

    @property
    def rect(self):
        return -self.width / 2, -self.height / 2, self.width, self.height

    @property
    def gradient_line(self):
        dx, dy = 40 * math.sin(math.radians(self.degrees)), -40 * math.cos(math.radians(self.degrees))
        return -dx, -dy, dx, dy


def with_skia(shape, clip):
    surface = skia.Surface(SIZE, SIZE)
    canvas, paint, rect = surface.getCanvas(), skia.Paint(AntiAlias=True), skia.Rect.MakeXYWH(*shape.rect)
    canvas.clear(skia.ColorWHITE)
    canvas.clipRect(skia.Rect.MakeXYWH(*clip))
    canvas.translate(shape.x, shape.y)
    canvas.rotate(shape.turn)
    if shape.kind == "round rect":
        canvas.drawRoundRect(rect, shape.radius, shape.radius, paint)
    elif shape.kind == "turned ellipse":
        canvas.drawOval(rect, paint)
    elif shape.kind == "gradient":
        line = shape.gradient_line
        paint.setShader(skia.GradientShader.MakeLinear([line[:2], line[2:]], [skia.ColorRED, skia.ColorBLUE]))
        canvas.drawRect(rect, paint)
    else:
        canvas.drawImageRect(skia.Image.fromarray(PICTURE), rect, skia.SamplingOptions(skia.FilterMode.kLinear), paint)
    return surface.toarray()


def with_cairo(shape, clip):
    pixels = np.full((SIZE, SIZE, 4), 255, np.uint8)
    context = cairo.Context(cairo.ImageSurface.create_for_data(pixels, cairo.FORMAT_ARGB32, SIZE, SIZE))
    context.rectangle(*clip)
    context.clip()
    context.translate(shape.x, shape.y)
    context.rotate(math.radians(shape.turn))
    if shape.kind == "round rect":
        across, down = shape.width / 2 - shape.radius, shape.height / 2 - shape.radius
        for quarter, (x, y) in enumerate([(across, down), (-across, down), (-across, -down), (across, -down)]):
            context.arc(x, y, shape.radius, quarter * math.pi / 2, (quarter + 1) * math.pi / 2)
    elif shape.kind == "turned ellipse":
        context.scale(shape.width / 2, shape.height / 2)
        context.arc(0, 0, 1, 0, 2 * math.pi)
    elif shape.kind == "gradient":
        gradient = cairo.LinearGradient(*shape.gradient_line)
        gradient.add_color_stop_rgb(0, 1, 0, 0)
        gradient.add_color_stop_rgb(1, 0, 0, 1)
        context.set_source(gradient)
        context.rectangle(*shape.rect)
    else:
        height, width = PICTURE.shape[:2]
        context.rectangle(*shape.rect)
        context.scale(shape.width / width, shape.height / height)
        picture = cairo.ImageSurface.create_for_data(PICTURE, cairo.FORMAT_ARGB32, width, height)
        context.set_source_surface(picture, -width / 2, -height / 2)
    context.fill()
    return pixels


def with_qt(shape, clip):
    pixels = np.full((SIZE, SIZE, 4), 255, np.uint8)
    image, rect = QImage(pixels.data, SIZE, SIZE, QImage.Format.Format_ARGB32_Premultiplied), QRectF(*shape.rect)
    with QPainter(image) as painter:
        painter.setRenderHints(QPainter.RenderHint.Antialiasing | QPainter.RenderHint.SmoothPixmapTransform)
        painter.setClipRect(*clip)
        painter.translate(shape.x, shape.y)
        painter.rotate(shape.turn)
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(QColor("black"))
        if shape.kind == "round rect":
            painter.drawRoundedRect(rect, shape.radius, shape.radius)
        elif shape.kind == "turned ellipse":
            painter.drawEllipse(rect)
        elif shape.kind == "gradient":
            gradient = QLinearGradient(*shape.gradient_line)
            gradient.setStops([(0, QColor("red")), (1, QColor("blue"))])
            painter.fillRect(rect, gradient)
        else:
            painter.drawImage(rect, QImage(PICTURE.data, *PICTURE.shape[1::-1], QImage.Format.Format_ARGB32))
    return pixels


def with_compositor(shape, clip):
    left, top, width, height = shape.rect
    look = {
        "round rect": f"background: black; border-radius: {shape.radius}px",
        "turned ellipse": "background: black; border-radius: 50%",
        "gradient": f"background: linear-gradient({shape.degrees}deg, red, blue)",
    }.get(shape.kind, "")
    place = (
        f"position: absolute; left: {shape.x + left}px; top: {shape.y + top}px; width: {width}px; height: {height}px"
    )
    frame = Frame(style=f"{place}; transform: rotate({shape.turn}deg); {look}", image=None if look else PICTURE)
    screen = Compositor(Scene(Frame(children=[frame]), SIZE, SIZE, scrollbar=0))
    screen.paint()
    screen.pixels[...] = 0  # so that only the clipped paint can put anything there
    screen.invalidate(*clip)
    screen.paint()
    return screen.pixels


def trials(kind):
    rng = random.Random(kind)
    for _ in range(TRIALS):
        x, y, width, height = (rng.uniform(30, 100) for _ in range(4))
        clip = rng.randrange(20, 70), rng.randrange(20, 70), rng.randrange(10, 58), rng.randrange(10, 58)
        yield Shape(kind, x, y, width, height, rng.uniform(2, 15), rng.uniform(0, 360)), clip


def cell(draw, kind):
    errors = []
    for shape, (x, y, width, height) in trials(kind):
        whole, clipped = draw(shape, (0, 0, SIZE, SIZE)), draw(shape, (x, y, width, height))
        assert (whole != 255).any()
        errors.append(np.abs(whole.astype(int) - clipped)[y : y + height, x : x + width].max())
    return f"{np.count_nonzero(errors)} ({max(errors)})" if any(errors) else "0"


if __name__ == "__main__":
    print(f"| of {TRIALS} | {' | '.join(KINDS)} |\n|---|{'--:|' * len(KINDS)}")
    for name, draw in {
        "Skia": with_skia,
        "cairo": with_cairo,
        "QPainter": with_qt,
        "compositor": with_compositor,
    }.items():
        print(f"| {name} | {' | '.join(cell(draw, kind) for kind in KINDS)} |")

"""Skia's CPU rasteriser, playing a picture that was recorded with an R-tree."""

from functools import cache
from itertools import cycle

import numpy as np
import skia

from benchmarks import pages
from benchmarks.player import Player

FONT = skia.Font(skia.Typeface.MakeFromFile(pages.FONT_FILE), pages.FONT_SIZE)
FONT.setSubpixel(True)
SHADOW_REACH = 24


def color(text):
    return 0xFF000000 | int(text[1:], 16)


def paint(text="#000000", **options):
    return skia.Paint(Color=color(text), AntiAlias=True, **options)


def gradient(start, end, *colors):
    return paint(Shader=skia.GradientShader.MakeLinear([start, end], [color(text) for text in colors]))


def playing(draw, height):
    """The page is recorded beforehand in each colour that the edit gives it, so an edit costs Skia nothing."""

    def record(edited_color):
        recorder = skia.PictureRecorder()
        draw(recorder.beginRecording(skia.Rect(pages.WIDTH, height), skia.RTreeFactory()()), edited_color)
        return recorder.finishRecordingAsPicture()

    surface, pictures = skia.Surface(pages.WIDTH, pages.HEIGHT), cycle(list(map(record, pages.CARD_COLORS[1:])))
    canvas = surface.getCanvas()
    canvas.drawPicture(record(pages.CARD_COLORS[0]))
    return Player(
        lambda: canvas.drawPicture(next(pictures)), lambda: surface.toarray(colorType=skia.kRGBA_8888_ColorType)
    )


def repaint(count):
    def draw(canvas, edited_color):
        canvas.clear(skia.ColorWHITE)
        for number in range(count):
            x, y = pages.card_corner(number)
            card = skia.Rect.MakeXYWH(x, y, pages.CARD_WIDTH, pages.CARD_HEIGHT)
            fill = paint(edited_color if number == pages.CHOSEN else pages.CARD_COLORS[0])
            canvas.drawRoundRect(card, pages.RADIUS, pages.RADIUS, fill)
            canvas.drawString(pages.label(number), x + pages.INDENT, y + 18, FONT, paint(pages.INK))

    return playing(draw, pages.card_corner(count)[1] + pages.CARD_HEIGHT)


@cache
def shadow():
    """Blurred once, for every tile."""
    surface = skia.Surface(pages.TILE_WIDTH + 2 * SHADOW_REACH, pages.TILE_HEIGHT + 2 * SHADOW_REACH)
    tile = skia.Rect.MakeXYWH(SHADOW_REACH, SHADOW_REACH, pages.TILE_WIDTH, pages.TILE_HEIGHT)
    blur = skia.MaskFilter.MakeBlur(skia.kNormal_BlurStyle, 8)
    surface.getCanvas().drawRoundRect(tile, 12, 12, skia.Paint(Color=0x66000000, MaskFilter=blur))
    return surface.makeImageSnapshot()


@cache
def photo(number):
    """Scaled once, and in the surface's own format, so that drawing it is a copy."""
    surface = skia.Surface.MakeRaster(
        skia.ImageInfo.MakeN32(pages.TILE_WIDTH, pages.PHOTO_HEIGHT, skia.kOpaque_AlphaType)
    )
    whole = skia.Image.fromarray(np.asarray(pages.photo(number)), skia.kRGBA_8888_ColorType).withDefaultMipmaps()
    smooth = skia.SamplingOptions(skia.FilterMode.kLinear, skia.MipmapMode.kNearest)
    surface.getCanvas().drawImageRect(whole, skia.Rect(pages.TILE_WIDTH, pages.PHOTO_HEIGHT), smooth)
    return surface.makeImageSnapshot()


def draw_tile(canvas, number, x, y, background):
    tile = skia.Rect.MakeXYWH(x, y, pages.TILE_WIDTH, pages.TILE_HEIGHT)
    shape = skia.RRect.MakeRectXY(tile, 12, 12)
    if number % 3 == 0:
        canvas.saveLayerAlpha(tile.makeOutset(SHADOW_REACH, SHADOW_REACH).makeOffset(0, 6), 204)
    else:
        canvas.save()
    canvas.drawImage(shadow(), x - SHADOW_REACH, y - SHADOW_REACH + 6)
    canvas.drawRRect(shape, paint(background))
    canvas.drawString(pages.label(number), x + 12, y + pages.PHOTO_HEIGHT + 26, FONT, paint(pages.INK))
    button = skia.Rect.MakeXYWH(x + 12, y + pages.PHOTO_HEIGHT + 48, pages.TILE_WIDTH - 24, 36)
    canvas.drawRoundRect(button, 8, 8, gradient((x + 28, y + 160), (x + 188, y + 252), "#6366f1", "#ec4899"))
    canvas.clipRRect(shape, True)  # only the photo reaches the corners
    canvas.drawImage(photo(number), x, y)
    canvas.restore()


def rich():
    def draw(canvas, edited_color):
        canvas.drawPaint(gradient((210, -210), (1710, 1290), "#e0e7ff", "#fce7f3"))
        for number, (x, y) in enumerate(pages.tile_corners()):
            draw_tile(canvas, number, x, y, edited_color if number == pages.CHOSEN_TILE else "#ffffff")

    return playing(draw, pages.HEIGHT)

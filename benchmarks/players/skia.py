"""Skia's CPU rasteriser, playing a picture that was recorded with an R-tree."""

import numpy as np
import skia

from benchmarks import pages

FONT = skia.Font(skia.Typeface.MakeFromFile(pages.FONT_FILE), pages.FONT_SIZE)
FONT.setSubpixel(True)


def color(text):
    return 0xFF000000 | int(text[1:], 16)


def paint(text="#000000", **options):
    return skia.Paint(Color=color(text), AntiAlias=True, **options)


def gradient(start, end, *colors):
    return paint(Shader=skia.GradientShader.MakeLinear([start, end], [color(text) for text in colors]))


def playing(draw, height):
    recorder, surface = skia.PictureRecorder(), skia.Surface(pages.WIDTH, pages.HEIGHT)
    draw(recorder.beginRecording(skia.Rect(pages.WIDTH, height), skia.RTreeFactory()()))
    picture, canvas = recorder.finishRecordingAsPicture(), surface.getCanvas()

    def work():
        canvas.drawPicture(picture)
        return surface

    return work


def full(number):
    def draw(canvas):
        fill, ink = paint(pages.CARD_COLORS[0]), paint(pages.INK)
        canvas.clear(skia.ColorWHITE)
        for index in range(number):
            x, y = pages.card_corner(index)
            canvas.drawRoundRect(
                skia.Rect.MakeXYWH(x, y, pages.CARD_WIDTH, pages.CARD_HEIGHT), pages.RADIUS, pages.RADIUS, fill
            )
            canvas.drawString(pages.label(index), x + pages.INDENT, y + 19, FONT, ink)

    return playing(draw, pages.card_corner(number)[1] + pages.CARD_HEIGHT)


def rich(folder):
    def draw(canvas):
        canvas.drawPaint(gradient((210, -210), (1710, 1290), "#e0e7ff", "#fce7f3"))
        for number, (x, y) in enumerate(pages.tile_corners()):
            tile = skia.Rect.MakeXYWH(x, y, pages.TILE_WIDTH, pages.TILE_HEIGHT)
            shape = skia.RRect.MakeRectXY(tile, 12, 12)
            if number % 3 == 0:
                canvas.saveLayerAlpha(tile.makeOutset(32, 32), 204)
            else:
                canvas.save()
            blur = skia.MaskFilter.MakeBlur(skia.kNormal_BlurStyle, 8)
            canvas.drawRRect(shape.makeOffset(0, 6), skia.Paint(Color=0x66000000, MaskFilter=blur))
            canvas.drawRRect(shape, paint("#ffffff"))
            canvas.clipRRect(shape, True)
            photo = skia.Image.fromarray(np.asarray(pages.photo(number))).withDefaultMipmaps()
            smooth = skia.SamplingOptions(skia.FilterMode.kLinear, skia.MipmapMode.kNearest)
            canvas.drawImageRect(photo, skia.Rect.MakeXYWH(x, y, pages.TILE_WIDTH, pages.PHOTO_HEIGHT), smooth)
            canvas.drawString(pages.label(number), x + 12, y + pages.PHOTO_HEIGHT + 27, FONT, paint(pages.INK))
            button = skia.Rect.MakeXYWH(x + 12, y + pages.PHOTO_HEIGHT + 48, pages.TILE_WIDTH - 24, 36)
            canvas.drawRoundRect(button, 8, 8, gradient((x + 28, y + 160), (x + 188, y + 252), "#6366f1", "#ec4899"))
            canvas.restore()

    return playing(draw, pages.HEIGHT)

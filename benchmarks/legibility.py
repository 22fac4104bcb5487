"""How much 1-bit text Tesseract reads back, ours and Pillow's. Run with `python -m benchmarks.legibility`."""

import io
import os
import random
import subprocess
from difflib import SequenceMatcher
from pathlib import Path

import font_roboto
from PIL import Image, ImageDraw, ImageFont

from benchmarks.timing import print_row
from compositor import Compositor, Frame, Scene

FONT = Path(font_roboto.font_directory, "Roboto-Regular.ttf")
SIZES, WIDTH, LINE_HEIGHT, LINES, ZOOM = (9, 10, 11, 12), 480, 18, 80, 3
WORDS = (
    "GiB idle load disk swap uptime kernel memory wifi signal battery charging filter office kitchen living room "
    "Monday Friday April July north wind rain cloudy sunny humidity pressure train platform delayed arrival minutes "
    "meeting review invoice parcel quick jazz Vienna Zurich Oslo total export solar voltage"
)


def lines_of_text():
    rng, words = random.Random(1), WORDS.split()

    def word():
        number = rng.choice([str(rng.randrange(1000)), f"{rng.randrange(24)}:{rng.randrange(60):02}"])
        return number if rng.random() < 0.2 else rng.choice(words)

    return [" ".join(word() for _ in range(9)) for _ in range(LINES)]


def ours(lines, size, style):
    style = f"padding: 8px; white-space: pre; font-size: {size}px; line-height: {LINE_HEIGHT}px; {style}"
    screen = Compositor(Scene(Frame(style=style, text="\n".join(lines)), WIDTH, LINE_HEIGHT * (LINES + 1)))
    screen.paint()
    return screen.to_image().convert("1", dither=Image.Dither.NONE)


def pillows(lines, size):
    picture = Image.new("1", (WIDTH, LINE_HEIGHT * (LINES + 1)), 1)
    pen, font = ImageDraw.Draw(picture), ImageFont.truetype(FONT, size)
    for number, line in enumerate(lines):
        pen.text((8, 8 + number * LINE_HEIGHT), line, 0, font)
    return picture


def share_read(picture, lines):
    """Of the characters, in order."""
    file = io.BytesIO()
    picture.convert("L").resize((picture.width * ZOOM, picture.height * ZOOM), Image.Resampling.LANCZOS).save(
        file, "PNG"
    )
    command, one_thread = ["tesseract", "-", "-", "--psm", "6"], os.environ | {"OMP_THREAD_LIMIT": "1"}
    said = subprocess.run(command, input=file.getvalue(), capture_output=True, check=True, env=one_thread).stdout
    read, written = " ".join(said.decode().split()), " ".join(lines)
    return sum(match.size for match in SequenceMatcher(None, read, written, False).get_matching_blocks()) / len(written)


def main():
    lines = lines_of_text()
    print("| size | `font-smooth: never` | Pillow | smooth text, cut at half |\n|---|--:|--:|--:|")
    for size in SIZES:
        pictures = ours(lines, size, "font-smooth: never"), pillows(lines, size), ours(lines, size, "")
        print_row(f"{size} px", *(f"{share_read(picture, lines):.1%}" for picture in pictures))


if __name__ == "__main__":
    main()

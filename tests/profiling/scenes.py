"""Scenes that the profiler's tests share."""

from PIL import Image

from tests.painting import box, page

MARKUP = "</script><!--<img src=x onerror=\"document.title='run'\">[red]$data&amp;\x1b[2J\u2028"


def caret_under_blur(field="search", header="header", text=""):
    """The caret is 1 x 21, and the blur reaches 12."""
    return page(
        box(field, 50, 40, 40, 20, "line-height: 20px; font-size: 17px", text=text, caret=0),
        box(header, 0, 0, 100, 100, "backdrop-filter: blur(4px)"),
    )


def stripes(count=20):
    return [box(None, 0, 20 * n, 30 + 3 * n, 10, "background: blue") for n in range(count)]


def write_gif(path, size, dots):
    """Two steps of 100 ms: all blue, and then with red dots."""
    first = Image.new("RGB", (size, size), "blue")
    second = first.copy()
    for dot in dots:
        second.putpixel(dot, (255, 0, 0))
    first.save(path, save_all=True, append_images=[second], duration=100, loop=0)
    return str(path)

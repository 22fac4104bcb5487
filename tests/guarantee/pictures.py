"""SVGs of each kind of size, and images of one size in every form, so that a replacement can damage only a part."""

import base64
import gzip
import io

import numpy as np
from PIL import Image

WIDTH, HEIGHT = 16, 12  # as the animations are
_SHAPES = (
    '<rect width="100%" height="40%" fill="#145ac8"/><circle cx="8" cy="7" r="4.3" fill="currentColor"/>'
    '<path d="M0 12 L16 1" stroke="#f808" stroke-width="0.7"/>'
)
_ROOTS = {
    "sized.svg": f'width="{WIDTH}" height="{HEIGHT}"',
    "ratio.svg": 'viewBox="-1 0 18 11" preserveAspectRatio="xMaxYMin slice"',
    "wide.svg": 'width="30.4" viewBox="0 0 16 12"',
    "sizeless.svgz": 'height="50%"',
}
FILES = (*_ROOTS, "step.png")
ALIKE = ("spin.gif", "once.gif", "fade.png", "wave.webp", "sized.svg", "step.png")


def svg(root, shapes):
    return f'<svg xmlns="http://www.w3.org/2000/svg" {root}>{shapes}</svg>'.encode()


def write_files(folder, step):
    for name, root in _ROOTS.items():
        data = svg(root, _SHAPES)
        (folder / name).write_bytes(gzip.compress(data) if name.endswith("z") else data)
    step.save(folder / "step.png")


def _array(rng):
    pixels = np.full((HEIGHT, WIDTH, 4), (20, 90, 200, 255), np.uint8)
    for _ in range(rng.randrange(3)):
        x, y = rng.randrange(WIDTH), rng.randrange(HEIGHT)
        pixels[y : y + rng.randint(1, 3), x : x + rng.randint(1, 3)] = 250, 200, 0, rng.choice([0, 128, 255])
    return pixels


def _file(rng):
    if rng.random() < 0.5:
        dot = f'<circle cx="{rng.uniform(0, WIDTH):.1f}" cy="{rng.uniform(0, HEIGHT):.1f}" r="1.2" fill="red"/>'
        return svg(_ROOTS["sized.svg"], _SHAPES + dot)
    first, *rest = (Image.fromarray(_array(rng)) for _ in range(rng.choice([1, 1, 3])))
    first.save(file := io.BytesIO(), "PNG", save_all=bool(rest), append_images=rest, duration=120)
    return file.getvalue()


def data_url(rng):
    return f"data:;base64,{base64.b64encode(_file(rng)).decode()}"


def alike(rng):
    match rng.randrange(6):
        case 0:
            return _array(rng)
        case 1:
            data = _file(rng)
            return Image.fromarray(_array(rng)) if data.startswith(b"<") else Image.open(io.BytesIO(data))
        case 2:
            return data_url(rng)
        case 3:
            return _file(rng)
    return rng.choice(ALIKE)

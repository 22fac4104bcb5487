"""Compare captured pages with Chromium: python -m tools.page_check PAGE...

Each page is captured at each width, and opened again from its file. Chromium then loads it afresh, and the two are
compared at the top, middle and bottom. Only files and this machine's servers are reached.
"""

import io
import sys
import tempfile
from pathlib import Path
from time import perf_counter
from typing import NamedTuple

import click
import numpy as np
from PIL import Image

from compositor import Compositor, CompositorError, Scene
from compositor.capture import capture
from compositor.capture.loading import address_of
from compositor.capture.settings import Settings
from compositor.capture.visiting import visiting
from compositor.profiling import simulate

HEIGHT = 800
THRESHOLD = 48  # in any channel, with both pictures halved
MOST_DIFFERENT = 0.01
_SCROLL_STEPS = (0, 7, 120, 121, 600)
_SCROLL_SIZE = "(root => [root.scrollWidth, root.scrollHeight])(document.scrollingElement ?? document.documentElement)"


class Reference(NamedTuple):
    scroll_size: tuple[int, int]
    screenshots: dict[float, Image.Image]  # by how far down the page is scrolled


def reference(page: str, settings: Settings) -> Reference:
    with visiting(address_of(page), settings) as visit:
        tab = visit.tab
        visit.trackers.top.run("freeze")  # or its scripts would answer the scrolling, as a scene cannot
        width, height = tab.evaluate(_SCROLL_SIZE)
        screenshots = {}
        for wanted in sorted({max(0, height - settings.viewport[1]) * half // 2 for half in range(3)}):
            top = tab.evaluate("top => (scrollTo({top, behavior: 'instant'}), scrollY)", wanted)
            screenshots[top] = Image.open(io.BytesIO(tab.screenshot())).convert("RGB")
    return Reference((width, height), screenshots)


def picture(scene: Scene, top: float) -> Image.Image:
    scene.root.scroll_to(scene.root.scroll_offset[0], top)
    screen = Compositor(scene)
    screen.paint(0)
    return Image.fromarray(screen.pixels).convert("RGB")


def differing(ours: Image.Image, theirs: Image.Image) -> np.ndarray:
    first, second = (np.asarray(image.reduce(2), np.int16) for image in (ours, theirs))
    return np.asarray(np.abs(first - second).max(axis=2) > THRESHOLD)


def verifies_while_scrolling(scene: Scene) -> bool:
    end = scene.root.scroll_range[3]
    tops = [*_SCROLL_STEPS, end / 2, end / 2 + 33, end, end - 50]
    timeline = [{"at": 100 * step, "frame": scene.root.id, "scroll": [0, top]} for step, top in enumerate(tops, 1)]
    scrolled = Scene.from_dict(scene.to_dict() | {"timeline": timeline}, base=scene.base)
    return not any(paint.wrong_pixels for paint in simulate(scrolled, 100 * len(tops), verify=True))


def check(page: str, settings: Settings, pictures: Path | None, label: str) -> tuple[bool, str]:
    with tempfile.TemporaryDirectory() as folder:
        path, started = Path(folder, "page.json"), perf_counter()
        result = capture(page, path, viewport=settings.viewport, scale=settings.scale, offline=True)
        seconds, scene = perf_counter() - started, Scene.load(path, confine=True)
        theirs = reference(page, settings)
        error = max(abs(ours - its) for ours, its in zip(scene.root.scroll_size, theirs.scroll_size, strict=True))
        verified, shares = verifies_while_scrolling(scene), []
        for number, (top, screenshot) in enumerate(theirs.screenshots.items()):
            ours = picture(scene, top)
            wrong = differing(ours, screenshot)
            shares.append(float(wrong.mean()))
            if pictures is not None:
                marks = Image.fromarray(~wrong).convert("RGB").resize(ours.size)
                Image.fromarray(np.hstack([np.asarray(each) for each in (screenshot, ours, marks)])).save(
                    pictures / f"{label}-{number}.png"
                )
    cells = (
        f"{sum(1 for _ in scene):,}",
        len(result.stills),
        f"{error} px",
        len(result.scroll_differences),
        "yes" if verified else "NO",
        f"{max(shares):.2%}",
        len(result.likeness.differences),
        f"{seconds:.1f} s",
    )
    return error <= 1 and verified and max(shares) <= MOST_DIFFERENT, " | ".join(map(str, cells))


@click.command(help=__doc__)
@click.argument("pages", nargs=-1, required=True)
@click.option("--width", "widths", type=int, multiple=True, default=(1280, 375), show_default=True)
@click.option("--scale", type=float, default=1)
@click.option("--pictures", type=click.Path(path_type=Path), help="A folder for Chromium's, ours and the difference.")
def main(pages: tuple[str, ...], widths: tuple[int, ...], scale: float, pictures: Path | None) -> None:
    if pictures is not None:
        pictures.mkdir(parents=True, exist_ok=True)
    click.echo(
        "| page | width | frames | stills | size error | scrollers off | verifies | differ | named | capture | |"
    )
    click.echo("|---" * 11 + "|")
    failures = 0
    for number, page in enumerate(pages):
        for width in widths:
            try:
                settings = Settings((width, HEIGHT), scale, offline=True)
                passed, cells = check(page, settings, pictures, f"{number}-{Path(page).stem}-{width}")
            except CompositorError as error:
                passed, cells = False, str(error)
            failures += not passed
            click.echo(f"| {'/'.join(Path(page).parts[-3:])} | {width} | {cells} | {'ok' if passed else 'FAILED'} |")
    sys.exit(failures > 0)


if __name__ == "__main__":
    main()

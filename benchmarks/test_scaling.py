from itertools import count

import pytest

from benchmarks.cards import HEIGHT, WIDTH, cards
from compositor import Compositor


@pytest.fixture(params=[500, 5000, 50_000])
def screen(request):
    screen = Compositor(cards(request.param))
    screen.scene.root.children[30].caret = 4
    screen.paint(0)
    return screen


def test_full_paint(benchmark, screen):
    def paint():
        screen.invalidate(0, 0, WIDTH, HEIGHT)
        return screen.paint()

    assert benchmark(paint).pixels_painted == WIDTH * HEIGHT


def test_blink(benchmark, screen):
    times = count(500, 500)
    assert benchmark(lambda: screen.paint(next(times))).pixels_painted < 20

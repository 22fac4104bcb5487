"""Recordings, read back by Pillow and by our own player."""

from bisect import bisect_right
from itertools import accumulate, pairwise
from random import Random

import numpy as np
import pytest
from PIL import Image, ImageSequence

from compositor import OutputError
from compositor.media.images.decode import open_image
from compositor.output.recording import Recording

HOUR = 3_600_000
SHORTEST = {"gif": 20, "png": 11, "webp": 11}


@pytest.fixture(params=SHORTEST)
def path(request, tmp_path):
    return tmp_path / f"out.{request.param}"


def picture(number):
    """Its number is at an odd place, so that a step covers only part of it."""
    pixels = np.full((6, 8, 4), 255, np.uint8)
    pixels[3, 5, :2] = divmod(number, 256)
    return pixels


def record(path, paints, end):
    recording = Recording(path)
    for time, pixels in paints:
        recording.add(time, pixels)
    recording.save(end)
    return recording


def played(path):
    """When each step starts, with the end last, and the steps' pictures."""
    delays, pictures = [], []
    with Image.open(path) as animation:
        for step in ImageSequence.Iterator(animation):
            pictures.append(np.asarray(step.convert("RGBA")))
            delays.append(round(step.info["duration"]))
        assert animation.info["loop"] == 0
    assert min(delays) > 10
    starts, view = [0, *accumulate(delays)], open_image(path).view()
    for start, expected in zip(starts, pictures, strict=False):
        view.advance(start)
        assert np.array_equal(view.pixels, expected)
    return starts, pictures


def changes(path):
    """The start and number of each picture that differs from the one before, and the end."""
    starts, pictures = played(path)
    numbers = [int(pixels[3, 5, 0]) * 256 + int(pixels[3, 5, 1]) for pixels in pictures]
    assert all(np.array_equal(pixels, picture(number)) for pixels, number in zip(pictures, numbers, strict=True))
    steps = zip(starts, pairwise([None, *numbers]), strict=False)
    return [(start, number) for start, (before, number) in steps if number != before], starts[-1]


@pytest.mark.parametrize(
    ("times", "end"),
    [
        ([0, 500, 100_500], 101_000),
        ([0, 65_540, 65_540 + 655_360], 800_000),  # each just too long for one step of a format
        ([0, 20, 5 * HOUR], 10 * HOUR + 20),
        ([0], 5000),
        ([0], HOUR),
    ],
)
def test_each_picture_comes_at_its_time(path, times, end):
    recording = record(path, [(7003.3 + time, picture(number)) for number, time in enumerate(times)], 7003.3 + end)
    assert changes(path) == ([(time, number) for number, time in enumerate(times)], end)
    assert not list(recording.losses())


def test_paints_that_change_nothing_take_no_step_and_lose_no_time(path):
    paints = [(time, picture(0)) for time in range(0, 1_000_000, 9995)]
    record(path, [*paints, (999_510, picture(1))], 1_000_000)
    assert changes(path) == ([(0, 0), (999_510, 1)], 1_000_000)
    assert len(played(path)[1]) < 20


@pytest.mark.parametrize("time", [995, 1000])
def test_the_last_picture_is_shown_and_adds_no_time(path, time):
    record(path, [(0, picture(0)), (500, picture(1)), (time, picture(2))], 1000)
    assert changes(path) == ([(0, 0), (500, 1), (1000 - SHORTEST[path.suffix[1:]], 2)], 1000)


def test_a_run_of_no_time_is_one_shortest_step(path):
    record(path, [(0, picture(3))], 0)
    assert changes(path) == ([(0, 3)], SHORTEST[path.suffix[1:]])


@pytest.mark.parametrize("gaps", [[1000 / 60], [1000 / 30], [1], [0.3, 4, 9, 10, 11, 19, 21, 333.3]], ids=str)
def test_short_steps_neither_stretch_nor_drift(path, gaps):
    times = [0, *accumulate(Random(1).choices(gaps, k=90))]
    recording = record(path, [(time, picture(number)) for number, time in enumerate(times)], times[-1])
    (*shown, (last_start, last)), end = changes(path)
    shortest, rounding = SHORTEST[path.suffix[1:]], 5 if path.suffix == ".gif" else 0.5
    assert abs(end - times[-1]) <= rounding
    assert (last, end - last_start < 2 * shortest) == (90, True)
    for start, number in shown:
        assert -rounding <= times[number] - start < shortest
        assert number >= bisect_right(times, start) - 1  # never behind the run
    left_out = 90 - len(shown)
    assert [f"leaves out {left_out} picture" in loss for loss in recording.losses()] == [True] * bool(left_out)


@pytest.mark.parametrize("count", [2, 255, 256, 300])
def test_colours_are_exact_or_the_loss_is_told(path, count):
    numbers = np.arange(20 * 20).reshape(20, 20) % count
    first = np.dstack([numbers % 256, numbers // 256, numbers * 7 % 256, numbers * 0 + 255]).astype(np.uint8)
    second = np.roll(first, 1, axis=1)
    second[-1, :3] = first[-1, :3]
    losses = list(record(path, [(0, first), (100, second)], 200).losses(needs_exact_colors=True))
    is_exact = path.suffix != ".gif" or count <= 256
    assert np.array_equal(played(path)[1], [first, second]) == is_exact
    assert ["256 colours" in loss for loss in losses] == [True] * (not is_exact)


@pytest.mark.parametrize(("width", "end", "message"), [(17_000, 200, "16,383 pixels"), (1, 1e15, "100,000 steps")])
def test_what_a_format_cannot_hold_is_refused_and_leaves_no_file(tmp_path, width, end, message):
    with pytest.raises(OutputError, match=rf"out\.webp.*{message}"):
        record(tmp_path / "out.webp", [(0, np.full((1, width, 4), 255, np.uint8))], end)
    assert not list(tmp_path.iterdir())

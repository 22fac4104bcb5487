"""An image that replaces one of the same size damages only the pixels that differ."""

import io

import numpy as np
import pytest
from PIL import Image

from compositor.media.images.differences import differing_rects
from tests.guarantee.pictures import svg
from tests.painting import assert_damage, box, page, repaint, shown

A, B, C = (2, 3, 4, 2), (30, 20, 3, 5), (15, 1, 1, 1)


def array(*rects):
    pixels = np.full((30, 40, 3), 200, np.uint8)
    for x, y, width, height in rects:
        pixels[y : y + height, x : x + width] = 0
    return pixels


def pillow(*rects):
    return Image.fromarray(array(*rects))


def png(*rects):
    pillow(*rects).save(file := io.BytesIO(), "PNG")
    return file.getvalue()


def vector(*rects):
    shapes = "".join('<rect x="{}" y="{}" width="{}" height="{}"/>'.format(*rect) for rect in rects)
    return svg('width="40" height="30"', '<rect width="40" height="30" fill="#c8c8c8"/>' + shapes)


def animation(*steps):
    first, *rest = (pillow(step) for step in steps)
    first.save(file := io.BytesIO(), "PNG", save_all=True, append_images=rest, duration=100)
    return file.getvalue()


@pytest.mark.parametrize("old", [array, pillow, png, vector])
@pytest.mark.parametrize("new", [array, pillow, png, vector])
def test_any_form_replaces_any_other(old, new):
    screen = shown(page(frame := box("a", 0, 0, 40, 30, image=old(A, C))))
    frame.image = new(B, C)
    result = repaint(screen)
    assert_damage(result, A, B)
    assert {cause.reason for cause in result.causes} == {"image"}


def test_files_as_backgrounds(tmp_path):
    (tmp_path / "a.png").write_bytes(png(A))
    (tmp_path / "b.png").write_bytes(png())
    screen = shown(page(frame := box("a", 0, 0, 80, 30, "background: url(a.png)"), base=tmp_path))
    frame.set_style("background: url(b.png)")
    assert_damage(repaint(screen), A, (42, 3, 4, 2))


@pytest.mark.parametrize(("form", "damage"), [(png, (3, 5, 10, 6)), (array, (3, 5, 10, 6)), (vector, (4, 6, 8, 4))])
def test_a_scaled_image_is_widened_by_its_filter(form, damage):
    screen = shown(page(frame := box("a", 0, 0, 80, 60, image=form())))
    frame.image = form(A)
    assert_damage(repaint(screen), damage)


def test_equal_pixels_damage_nothing():
    screen = shown(page(frame := box("a", 0, 0, 40, 30, image=array(A))))
    frame.image = png(A)
    assert not repaint(screen).damage


def test_an_array_that_was_written_to_and_assigned_again():
    screen = shown(page(frame := box("a", 0, 0, 40, 30, image=(pixels := array(A)))))
    pixels[...] = array(B)
    frame.image = pixels
    assert_damage(repaint(screen), A, B)


def test_an_array_that_was_marked_but_not_painted():
    screen = shown(page(frame := box("a", 0, 0, 40, 30, image=(pixels := array()))))
    pixels[...] = array(A)
    frame.mark_changed(*A)
    frame.image = png(A, B)
    assert_damage(repaint(screen), A, B)


def test_each_compositor_compares_with_what_it_last_painted():
    scene = page(frame := box("a", 0, 0, 40, 30, image=animation(A, B)))
    early, late = shown(scene, 0), shown(scene, 100)
    frame.image = array(B)
    assert not repaint(late, 200).damage
    frame.image = png(C)
    assert_damage(repaint(late, 300), B, C)
    assert_damage(repaint(early, 300), A, C)


def test_an_animation_that_plays_on_in_another_frame():
    image = animation(A, C)
    screen = shown(page(frame := box("a", 0, 0, 40, 30, image=image), box("b", 50, 0, 40, 30, image=image)))
    frame.image = png(C)
    assert repaint(screen, 100).pixels_painted < 200


def test_a_line_across_a_chart_is_covered_closely():
    old = np.zeros((200, 600, 4), np.uint8)
    new, x = old.copy(), np.arange(600)
    new[(100 + 90 * np.sin(x / 60)).astype(int), x] = 255
    rects = differing_rects(old, new)
    assert len(rects) <= 128
    assert sum((right - left) * (bottom - top) for left, top, right, bottom in rects) < 600 * 200 / 15
    for left, top, right, bottom in rects:
        new[top:bottom, left:right] = 0
    assert not new.any()

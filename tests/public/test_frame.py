"""Conveniences of `Frame` and `Rect`."""

import gc
import random

import pytest

from compositor import CompositorError, Frame, Rect
from tests.painting import assert_damage, page, repaint, shown


def row(id, **held):
    return Frame(id, f"height: 10px; background: #{ord(id) * 567 % 4096:03x}", **held)


def ids_in(frame):
    return "".join(child.id for child in frame.children)


@pytest.mark.parametrize("is_in_a_scene", [True, False])
def test_children_can_be_assigned(is_in_a_scene):
    rng, frames, parent = random.Random(1), [row(id) for id in "abcdefg"], Frame()
    screen = shown(page(*[parent] * is_in_a_scene))
    for _ in range(30):
        wanted = rng.sample(frames, rng.randrange(8))
        parent.children = iter(wanted)
        assert list(parent.children) == wanted
        assert [frame for frame in frames if frame.parent] == sorted(wanted, key=frames.index)
        repaint(screen)


def test_as_few_children_as_can_be_are_moved():
    scene = page(*map(row, "abcdefg"))
    screen, (first, *rest) = shown(scene), scene.root.children
    scene.root.children = [first, *rest]
    assert_damage(screen.paint())
    before = scene.counters
    scene.root.children = [*rest, first]
    screen.paint()
    assert (scene.counters - before).frames_styled == 1


def test_a_new_child_may_have_an_old_id_or_come_from_inside_an_old_child():
    scene = page(row("a", children=[row("b")]))
    scene.root.children = [row("a"), scene["b"]]
    assert (ids_in(scene.root), scene["a"].children) == ("ab", ())


@pytest.mark.parametrize(
    ("children", "words"),
    [
        (lambda scene: [row("x"), "y"], "a child must be a Frame"),
        (lambda scene: [scene["a"], scene["a"]], "'a' is among the children twice"),
        (lambda scene: [scene["a"], row("x"), row("a")], "already has this id"),
        (lambda scene: [row("x"), row("x")], "already has this id"),
        (lambda scene: [row("x"), row("y", image="gone.png")], "gone.png"),
        (lambda scene: [row("x"), scene.root], "root"),
    ],
)
def test_children_that_are_refused_change_nothing(children, words):
    scene = page(row("a"), row("b"))
    screen = shown(scene)
    with pytest.raises(CompositorError, match=words):
        scene.root.children = children(scene)
    assert ids_in(scene.root) == "ab"
    assert_damage(repaint(screen))


def test_data_stays_with_a_frame_and_out_of_files():
    record = object()
    scene = page(Frame("a", data=record))
    gc.collect()
    assert scene["a"].data is scene.copy()["a"].data is record
    assert scene.to_dict()["root"]["children"] == [{"id": "a"}]


def test_a_rect_is_a_sequence():
    assert (len(Rect(1, 2, 3, 4)), Rect(1, 2, 3, 4)[2], Rect(1, 2, 3, 4)[:2]) == (4, 3, (1, 2))


@pytest.mark.parametrize("id", ["color: red", "width:10px; height: 5px", "--accent: red"])
def test_a_style_given_as_an_id_is_warned_of(id):
    with pytest.warns(UserWarning, match="did you mean Frame\\(style=") as caught:
        assert Frame(id).id == id
    assert caught[0].filename == __file__


@pytest.mark.parametrize("id", ["left:3", "top::before", "row: 1", "a:hover"])
def test_other_ids_with_colons_are_not(id, recwarn):
    assert (Frame(id).id, len(recwarn)) == (id, 0)

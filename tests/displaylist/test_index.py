"""The compiled index against a dict of rects."""

import random

import pytest
from rtree.index import Index

from compositor.displaylist import index
from compositor.displaylist.index import Indexed, SpatialIndex
from tests.depth import seeds


def some_rect(rng, largest):
    left, top = rng.randrange(-100, 400), rng.randrange(-100, 400)
    return left, top, left + rng.randrange(largest), top + rng.randrange(largest)


def share_pixels(a, b):
    return max(a[0], b[0]) < min(a[2], b[2]) and max(a[1], b[1]) < min(a[3], b[3])


@seeds(2, 10)
@pytest.mark.parametrize("count", [10, 300])
def test_it_finds_what_a_scan_does(monkeypatch, seed, count):
    monkeypatch.setattr(index, "_SCANS_PER_PACK", 5)
    rng, members = random.Random(seed), [Indexed() for _ in range(count)]
    tested, model = SpatialIndex(), {}
    for _ in range(60):
        removing = rng.choice([0, 0.1, 1])
        for member in rng.sample(members, rng.choice([1, 5, count // 2, count])):
            rect = some_rect(rng, 60)
            model.pop(member, None)
            if rng.random() < removing:
                tested.remove(member)
            elif tested.put(member, rect):
                model[member] = rect
            else:
                assert not share_pixels(rect, rect)
        assert len(tested) == len(model)
        assert {member: member.bounds for member in tested.members()} == model
        left, top, right, bottom = tested.bounds()
        assert all(left <= r[0] and top <= r[1] and r[2] <= right and r[3] <= bottom for r in model.values())
        for _ in range(20):
            wanted = some_rect(rng, rng.choice([5, 500]))
            assert tested.overlapping(wanted) == [member for member in model if share_pixels(model[member], wanted)]


def in_a_row(count):
    tested, members = SpatialIndex(), [Indexed() for _ in range(count)]
    for number, member in enumerate(members):
        tested.put(member, (10 * number, 0, 10 * number + 10, 10))
    return tested, members


def test_the_r_tree_answers_and_is_not_asked_twice_about_one_place(monkeypatch):
    asked, real = [], Index.intersection
    monkeypatch.setattr(Index, "intersection", lambda tree, rect: asked.append(rect) or real(tree, rect))
    tested, members = in_a_row(1000)
    assert tested.overlapping((5000, 0, 5010, 10)) == [members[500]]
    assert tested.overlapping((5010, 0, 5020, 10)) == [members[501]]
    assert len(asked) == 1
    assert tested.overlapping((0, 0, 10, 10)) == [members[0]]
    assert len(asked) == 2


def test_putting_a_member_where_it_is_does_nothing():
    tested, members = in_a_row(1)
    assert not tested.put(members[0], (0, 0, 10, 10))
    assert tested.members() == members


def test_a_member_of_another_index_is_refused():
    tested, members = in_a_row(100)
    tested.overlapping((0, 0, 1, 1))
    with pytest.raises(ValueError, match="no member"):
        SpatialIndex().remove(members[-1])

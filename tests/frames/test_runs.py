"""Long containers. With runs of two boxes, a dozen make a tree as deep as a real one of thousands."""

import random

import pytest

from compositor import Frame
from compositor.frames import order
from compositor.frames.layout import runs
from compositor.public.scene import rebuilt
from tests.cost.work import work_of
from tests.depth import seeds
from tests.guarantee.machine import geometry
from tests.guarantee.scenes import Dice
from tests.painting import box, page, repaint, shown

CONTAINER = (
    "flex-flow: {row|column|row-reverse|column-reverse} {nowrap|wrap|wrap|wrap-reverse}",
    "{justify-content|align-content}: {normal|center|flex-start|flex-end|space-between|space-evenly}",
    "align-items: {stretch|center|flex-end|baseline|last baseline|safe self-end}",
    "{width|height}: {auto|70px|95px|{percent}|max-content}",
    "overflow: {auto|auto|visible}",
    "gap: {0|{small}|3%}",
    "direction: {ltr|rtl}",
    "position: {relative|static}",
    "align-self: {auto|baseline|last baseline}",
    "aspect-ratio: {auto|auto|1}; min-height: {0|auto}",
)
CHILD = (
    "{width|height}: {9px|21px|{small}|30%|auto}",
    "{width|height}: {9px|21px|{small}|30%|auto}",
    "flex: {none|1|0 1 auto|1 1 20px}",
    "margin{|-top|-left}: {-1px|2px|auto}",
    "position: {relative|static|absolute|fixed|sticky}",
    "{left|top|bottom}: {auto|{nudge}|10%}",
    "position: absolute; {left|top}: {400px|-400px|700px|3px}",
    "transform: {none|translate({place}, {place})}",
    "display: {flex|flex|none}",
    "outline: {none|{line}}",
    "align-self: {auto|baseline|last baseline|self-start}; direction: {ltr|rtl}",
    "{width|height|min-width|min-height|max-width|max-height|flex-basis}: {min-content|max-content|fit-content}",
    "flex-shrink: {1|1|0.5}; min-width: auto; min-height: auto",
    "aspect-ratio: {auto|2|0.5}; {width|height}: auto",
)


def child(rng):
    roll = Dice(rng).roll
    style = [roll("width: 14px; height: 8px; background: {color}")]
    style += [roll(rng.choice(CHILD)) for _ in range(rng.choice([0, 0, 1, 3]))]
    badge = Frame(style=roll("position: {absolute|fixed}; width: 3px; height: 3px; background: red"))
    return Frame(style=";".join(style), text=rng.choice([None, None, "a b"]), children=[badge] * (rng.random() < 0.1))


def edit(rng, container):
    children, roll = container.children, Dice(rng).roll
    match rng.randrange(8):
        case 0:
            container.set_style(roll(rng.choice(CONTAINER)))
        case 1:
            container.text = rng.choice([None, "own", "own text that wraps"])
        case 2 | 3 if children:
            rng.choice(children).set_style(roll(rng.choice(CHILD)))
        case 4 if children:
            start = rng.choice([0, rng.randrange(len(children))])
            for doomed in children[start : start + rng.choice([1, 1, 9])]:
                doomed.remove()
        case _:
            at = rng.choice([0, len(children), rng.randint(0, len(children))])
            for _ in range(rng.choice([1, 1, 6])):
                container.insert(at, child(rng))


@seeds(8, 60)
def test_edits_to_a_tree_of_runs_give_what_one_run_laid_out_afresh_does(monkeypatch, seed):
    rng = random.Random(seed)
    style = ";".join(Dice(rng).roll(template) for template in CONTAINER)
    container = Frame(style=f"font-size: 8px; {style}", children=[child(rng) for _ in range(rng.randrange(30))])
    outer = rng.choice(["", "flex-direction: row; align-items: baseline", "flex-flow: row; align-items: last baseline"])
    scene = page(container, Frame(text="x"), style=outer, scrollbar=rng.choice([0, 7]))
    monkeypatch.setattr(runs, "RUN_LENGTH", 2)
    screen = shown(scene)
    for _ in range(12):
        monkeypatch.setattr(runs, "RUN_LENGTH", 2)
        for _ in range(rng.choice([1, 1, 3])):
            edit(rng, container)
        got = geometry(scene)
        monkeypatch.setattr(runs, "RUN_LENGTH", 1000)
        assert got == geometry(rebuilt(scene))
        repaint(screen)


def test_a_grid_whose_lines_break_as_before_is_not_measured_again_at_a_new_width():
    cards = [Frame(style="width: 30px; height: 5px") for _ in range(2000)]
    scene = page(*cards, style="flex-flow: row wrap")
    assert cards[-1].bounding_rect.x == 30
    before = scene.counters
    scene.resize(119)
    assert cards[-1].bounding_rect.x == 30
    work = scene.counters - before
    assert (work.flow_visits, work.frames_laid_out) == (1, 2)  # the root, and the viewport
    scene.resize(120)
    assert cards[-1].bounding_rect.x == 90


def test_measuring_a_scroller_moves_nothing_in_it():
    rows = [Frame(style="height: 10px; background: red") for _ in range(5)]
    pane = Frame(style="overflow: auto; flex-grow: 1; flex-shrink: 1", children=rows)
    sidebar = Frame(style="width: 20px; height: 30px")
    screen = shown(page(Frame(style="flex-direction: row", children=[sidebar, pane]), scrollbar=7))
    before = screen.scene.counters
    sidebar.set_style(height=70)
    assert not screen.paint().damage
    assert (screen.scene.counters - before).frames_laid_out == 5  # the two, their row, the root and the viewport


@pytest.mark.parametrize("side", ["before the footer", "after the header"])
def test_order_keys_stay_short_beside_a_frame_that_stays(side):
    low, high = order.FIRST, order.after(order.FIRST)
    for _ in range(10_000):
        key = order.between(low, high)
        assert low < key < high
        low, high = (key, high) if side == "before the footer" else (low, key)
    assert len(key) == 2


def test_there_is_a_key_between_any_two():
    rng, keys = random.Random(0), [order.FIRST, order.after(order.FIRST)]
    at = 1
    for _ in range(3000):
        at = max(1, min(len(keys) - 1, at + rng.choice([0, 1, 0, 1, -1])))
        keys.insert(at, order.between(keys[at - 1], keys[at]))
    assert keys == sorted(set(keys))


@pytest.mark.slow
def test_scattered_absolute_frames_are_culled_by_the_run():
    def lines_to_scroll(count):
        rng, side = random.Random(0), int(60 * count**0.5)
        scene = page(*(box(None, rng.randrange(side), rng.randrange(side), 9, 9) for _ in range(count)))
        screen = shown(scene)
        assert scene.root.scroll_range[3] > 500
        scene.root.scroll_to(0, 500)
        return work_of(screen.paint, scene)["lines"]

    assert lines_to_scroll(20_000) < 2 * lines_to_scroll(2000)

"""However variables are edited, valid or not, each frame has the style that it has in a scene built afresh."""

import random

import attrs
import pytest

from compositor import Frame, Scene, Span
from compositor.public.frame import node_of
from compositor.public.scene import rebuilt
from tests.depth import seeds
from tests.guarantee.scenes import Dice
from tests.painting import repaint, shown

VAR = "var(--{a|b|c}{||, {small}|, inherit|, var(--{a|b|c})})"
STILL = (
    "--{a|b|c}: {{small}|{small}|{size}|9vw|red|inherit|initial|" + f"{VAR}|calc({VAR} + 1px)" + "}",
    "--{a|b|c}: {small}",
    "{width|height|font-size|left|inset-inline-start|padding|color|background}: " + VAR,
    "{left|top|height}: {{small}|20vh}",
    "{display: {none|flex}|position: {fixed|relative}|direction: rtl|background: {color}}",
)
MOVING = (*STILL, "{transition: all 1s|animation: {k|var(--k)} 1s both|animation: none|--k: {k|late}}")


def styles_of(scene):
    scene.explain_scrolling()
    styles = [node.style for node in map(node_of, scene) if node.container is not None]
    return [attrs.evolve(style, follows_parent=False) for style in styles]  # a move never clears that


@pytest.mark.filterwarnings("ignore::compositor.StyleWarning")
@seeds(4, 10)
def test_edits_of_variables(seed):
    rng = random.Random(seed)
    dice, table = Dice(rng), rng.choice([STILL, MOVING])

    def made(depth):
        style = "; ".join(dice.roll(rng.choice(table)) for _ in range(rng.randrange(4)))
        return Frame(style=style, children=[made(depth + 1) for _ in range(rng.randrange(4 - depth))])

    def edit(frame):
        roll = rng.random()
        if roll < 0.1:
            frame.text = rng.choice(
                ["ab", ["a", Span("b", dice.roll("{color|font-size|--a: 9px; font-size}: " + VAR))]]
            )
        elif roll < 0.6:
            frame.set_style(dice.roll(rng.choice(table)))
        elif roll < 0.7:
            frame.set_style(**{dice.roll("{--a|--b|--c|width|left}"): None})
        elif roll < 0.8:
            style = made(3).style
            frame.append(Frame(children=[Frame(style=style, children=[made(2)]) for _ in range(2)]))
        elif roll < 0.9 and frame.parent is not None:
            rng.choice([other for other in scene if other not in set(frame.walk())]).append(frame)
        elif roll < 0.95:
            scene.resize(rng.randint(40, 90), rng.randint(40, 90), scale=rng.choice([None, None, 1, 2]))
        else:
            scene.define_keyframes(rng.choice(["k", "late"]), f"to {{ width: {dice.roll(VAR)} }}")

    scene = Scene(Frame(children=[made(0), made(0)]), 60, 60, keyframes={"k": "to { height: var(--a) }"})
    screen = shown(scene)
    for step in range(12):
        scene.time_ms = 300 * step
        for _ in range(rng.choice([1, 1, 4])):
            frame = rng.choice(list(scene))
            edit(rng.choice([frame, frame.parent or frame, scene.root]))
        repaint(screen)
        assert styles_of(scene) == styles_of(rebuilt(scene))

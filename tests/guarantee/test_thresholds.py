"""The paths that only large scenes take, brought within reach of small ones."""

import random

from compositor.displaylist import frame_spaces, glyphs, index, search, store
from compositor.invalidation import scroll_copy
from compositor.raster import job
from tests.depth import seeds
from tests.guarantee import scenes
from tests.guarantee.machine import MIXES, Editor
from tests.painting import box, repaint, shown

LOWERED = (
    (scroll_copy, "_WORTH_CHECKING", 0),
    (job, "_VAST_AREA", 150),
    (job, "_VAST_SIDE", 25),
    (job, "_TILE", 4),
    (job._made, "limit", 200_000),
    (glyphs._sprites, "limit", 5000),
    (index, "_FEW", 2),
    (index, "_FEW_TO_SCAN", 2),
    (index, "_SCANS_PER_PACK", 3),
    (index, "_NEARBY", 5),
    (search, "_SEPARATE_QUERIES", 4),
    (search, "_CHEAP_AREA", 0),
    (store, "_TRACED_MEMBERS", 3),
    (frame_spaces, "_LOOKAHEAD", 2),
    (frame_spaces, "_MOVING_LOOKAHEAD", 3),
)


def clear_scroller(rng, tables):
    children = [box(None, 0, 0, 200, 500), *(scenes.frame(rng, tables, 2) for _ in range(3))]
    place = rng.randrange(50), rng.randrange(50), rng.randint(20, 90), rng.randint(20, 90)
    return box(None, *place, f"overflow: auto; position: {rng.choice(['absolute', 'fixed'])}", children=children)


@seeds(1, 12)
def test_the_guarantee_holds_with_every_threshold_lowered(assets, monkeypatch, seed):
    for owner, name, value in LOWERED:
        monkeypatch.setattr(owner, name, value)
    rng = random.Random(seed)
    tables = rng.choice(MIXES)
    scene = scenes.scene(rng, assets, tables)
    for _ in range(rng.randrange(4)):
        scene.root.append(clear_scroller(rng, tables))
    screen, editor = shown(scene), Editor(scene, rng, tables)
    for step in range(12):
        for edit in [editor.scroll] * rng.choice([0, 1, 3]) + [editor.any_edit] * rng.randrange(3):
            edit()
        screen.invalidate(rng.randrange(60), rng.randrange(60), rng.randrange(20), rng.randrange(20))
        repaint(screen, 150 * step)

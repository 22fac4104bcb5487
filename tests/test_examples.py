from pathlib import Path

from compositor import Scene
from compositor.profiling import simulate

EXAMPLES = Path(__file__).parent.parent / "examples"


def test_the_gallery_plays_exactly():
    paints = list(simulate(Scene.load(EXAMPLES / "gallery.json"), 1200, verify=True))
    assert len(paints) > 10
    assert [paint.wrong_pixels for paint in paints] == [0] * len(paints)

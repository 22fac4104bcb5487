import warnings

from PIL import Image

from compositor import Frame
from compositor.capture.vectors import Vector, draws_as
from compositor.profiling import simulate
from tests.painting import page

LINKING = b"<svg xmlns='http://www.w3.org/2000/svg' width='4' height='4'><image href='absent.png'/></svg>"


def test_paints_of_our_own_neither_warn_nor_bring_back_a_once_only_warning():
    def warn_once():
        warnings.warn("the program's own", stacklevel=1)

    scene = page(Frame(style="font-family: Absent", text="a"))
    with warnings.catch_warnings(record=True, action="default") as given:
        warn_once()
        assert [paint.wrong_pixels for paint in simulate(scene, 0, verify=True)] == [0]
        warn_once()
        assert not draws_as(Image.new("RGBA", (4, 4)), Vector(LINKING), 4, 4, 1)
        warn_once()
    assert [each.category.__name__ for each in given] == ["UserWarning", "AssetWarning"]

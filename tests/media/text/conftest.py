import pytest

from compositor import Frame
from compositor.media.text.font_files import open_font
from tests.media.font_files import installed_fonts, square_font
from tests.painting import page


@pytest.fixture(scope="session")
def fonts(tmp_path_factory):
    folder = tmp_path_factory.mktemp("squares")
    square_font(folder / "square.ttf")
    return folder


@pytest.fixture
def written(fonts):
    """Makes a scene of one frame, "text", whose letters and spaces are 10 px squares."""

    def make(text, style="", size=(100, 100), around="", **held):
        frame = Frame("text", f"font: 10px url(square.ttf); {style}", text, **held)
        return page(frame, size=size, style=around, base=fonts)

    with installed_fonts():
        yield make


@pytest.fixture(scope="module")
def face(fonts):
    """The square font, on a machine that has no other."""
    with installed_fonts():
        yield open_font(fonts / "square.ttf")

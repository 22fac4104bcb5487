import pytest

from compositor.media.text.font_files import open_font
from tests.media.font_files import installed_fonts, square_font


@pytest.fixture(scope="module")
def face(tmp_path_factory):
    """The square font, on a machine that has no other."""
    with installed_fonts():
        yield open_font(square_font(tmp_path_factory.mktemp("fonts") / "square.ttf"))

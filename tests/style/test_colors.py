import pytest

from compositor import Frame, StyleError
from tests.painting import assert_damage, box, page, repaint, shown
from tests.style.cascading import style


@pytest.mark.parametrize(
    ("color", "same_as"),
    [
        ("rgb(50% 10 20)", "#800a14"),
        ("rgb(none 10 100% / none)", "#000aff00"),
        ("hsl(none 100 50%)", "red"),
        ("hsl(calc(1turn / 3) 100% min(25%, 90%) / calc(1 / 2))", "#00800080"),
        ("oklch(none 0.2 140)", "oklch(0 0.2 140)"),
        ("lab(50% 20% none)", "lab(50 25 0)"),
    ],
)
def test_channels(color, same_as):
    assert style(f"color: {color}") == style(f"color: {same_as}")


@pytest.mark.parametrize("color", ["rgb(50%, 10, 20)", "lab(1, 2, 3)", "rgb(1px 2 3)", "hsl(1% 2% 3%)", "rgb(1 2 3 4)"])
def test_bad_channels(color):
    with pytest.raises(StyleError, match="is not a colour"):
        style(f"color: {color}")


def test_scrollbar_color_is_inherited_and_damages_only_the_bar():
    scroller = box("list", 0, 0, 50, 40, "overflow-y: scroll; color: red", children=[Frame(style="height: 80px")])
    scene = page(scroller, scrollbar=8, style="transition: scrollbar-color 1s linear")
    screen = shown(scene)
    scene.root.set_style(scrollbar_color="currentcolor blue")
    assert_damage(repaint(screen), (42, 0, 8, 40))
    assert [tuple(screen.pixels[y, 46, :3]) for y in (10, 35)] == [(255, 0, 0), (0, 0, 255)]
    scene.root.set_style(scrollbar_color="lime blue")
    result = repaint(screen, 1000)
    assert_damage(result, (44, 2, 4, 18))
    assert tuple(screen.pixels[10, 46, :3]) == (0, 255, 0)
    assert {cause.reason for cause in repaint(screen, 500).causes} == {"animated scrollbar-color"}

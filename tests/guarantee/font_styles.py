"""Templates, as `scenes.Dice` reads them, for fonts and the ways of drawing them."""

FONTS = (
    "font-family: {Roboto|url(giant.ttf)|url(color.ttf)|url(dots.bdf)}",
    "text-rendering: {auto|optimizeLegibility}",
    "font-smooth: {never|never|auto}",
)

"""Templates, as `scenes.Dice` reads them, for values that depend on something outside their declaration."""

LAYOUT_VALUES = ("{padding|width}: inherit",)
PAINT_VALUES = ("{background-color|box-shadow}: inherit",)

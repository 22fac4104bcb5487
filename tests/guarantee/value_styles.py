"""Templates, as `scenes.Dice` reads them, for values that depend on something outside their declaration."""

LAYOUT_VALUES = (
    "{padding|width|margin-inline-start|inset-inline-end}: inherit",
    "{margin|padding|inset}-{inline|inline|block}{|-start|-end}: {{small}|4%}",
    "{|min-|max-}{inline|block}-size: {{size}|{percent}}",
    "direction: rtl; {inset-inline-start: {place}|margin-inline: auto {nudge}}",
)
PAINT_VALUES = (
    "{background-color|box-shadow}: inherit",
    "{border-{inline|block}{|-start|-end}: {line}|border-{start|end}-{start|end}-radius: {size}}",
)

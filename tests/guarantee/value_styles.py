"""Templates, as `scenes.Dice` reads them, for values that depend on something outside their declaration."""

LAYOUT_VALUES = (
    "{padding|width|margin-inline-start|inset-inline-end}: inherit",
    "{margin|padding|inset}-{inline|inline|block}{|-start|-end}: {{small}|4%}",
    "{|min-|max-}{inline|block}-size: {{size}|{percent}}",
    "{width|height|max-width|flex-basis|gap}: {min({percent}, {size})|clamp({small}, {percent} - 1em, {size})}",
    "{left|top|margin-left|padding}: calc({nudge} - {1|-0.5} * max({percent} / 9, min({small}, 1em)))",
    "transform: translate(min({percent}, {place}), max({nudge}, -20%)) {|rotate(max({angle}, 0.1turn))}",
    "--size: {{size}|{small}|{percent}|9vw|calc(var(--gap, 3px) * 4)|inherit}",
    "--gap: {{small}|2vmin|var(--size, 1px)|initial}",
    "{width|height|left|inset-inline-end|flex-basis}: {var(--size, 30px)|var(--size, inherit)|{9|40|100}v{w|h|max}}",
    "{padding|margin|gap|border-radius}: var(--gap, 0) {|min(var(--size, 9%), 4dvh)}",
    "{font-size: {9vmin|clamp(9px, var(--size, 1em), 30px)}|direction: var(--way, ltr)}",
    "--way: {rtl|ltr}",
    "direction: rtl; {inset-inline-start: {place}|margin-inline: auto {nudge}}",
)
PAINT_VALUES = (
    "{background-color|box-shadow}: inherit",
    "scrollbar-color: {auto|{color} {color}|currentcolor transparent}",
    "overflow: scroll; scrollbar-color: {color} rgb({percent} 9 none / {none|0.5|1})",
    "border-radius: {min({percent}, {small})|max(-9%, {nudge})}",
    "{background|object}-position: right min({percent}, {nudge}) top max(5%, {small})",
    "clip-path: {inset(min(9%, {nudge}))|circle(min({percent}, {size}))}",
    "--Ink: {{color}|{color}|currentcolor|var(--none, red)}",
    "--paper: {{color}|{color}|linear-gradient({color}, var(--Ink, blue))}",
    "{border-color:|scrollbar-color: red|outline: 2px solid|box-shadow: 0 0 2vw} var(--Ink, green)",
    "{color: var(--Ink, inherit)|background: {|url({image}),} var(--paper, none)}",
    "{cursor: pointer|will-change: transform|user-select: none}",
    "{border-{inline|block}{|-start|-end}: {line}|border-{start|end}-{start|end}-radius: {size}}",
)

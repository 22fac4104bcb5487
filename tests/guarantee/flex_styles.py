"""Templates, as `scenes.Dice` reads them, for sizing and alignment."""

FLEX = (
    "{justify-content|align-content}: {normal|center|flex-start|flex-end|space-between|space-evenly}",
    "{align-items|align-self}: {stretch|center|flex-start|flex-end}",
    "{justify-content|align-content|align-items|align-self}: {safe|unsafe} {center|end|flex-start}",
    "justify-content: {left|right}",
    "{align-items|align-self}: {self-start|self-end|baseline|last baseline}",
    "flex-direction: row; align-items: {baseline|last baseline}",
    "{width|height|min-width|min-height|max-width|max-height|flex-basis}: {min-content|max-content|fit-content}",
    "flex: {0 1 auto|1|1 1 content}; min-width: auto; min-height: auto",
    "aspect-ratio: {auto|1|3 / 2|auto 0.5}; {width|height|min-width|min-height}: auto",
)

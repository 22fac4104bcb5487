"""Templates, as `scenes.Dice` reads them, for sizing and alignment."""

FLEX = (
    "{justify-content|align-content}: {normal|center|flex-start|flex-end|space-between|space-evenly}",
    "{align-items|align-self}: {stretch|center|flex-start|flex-end}",
)

"""What a caller asks of the browser and of the page, checked before either is started."""

from collections.abc import Iterable
from typing import Literal, NamedTuple

import attrs

from compositor.capture.area import UNITS_PER_PX
from compositor.errors import SceneError
from compositor.public.frame import Frame
from compositor.public.scene import Scene
from compositor.support import checks

LONGEST_RECORDING_MS = 600_000
_LONGEST_TIMEOUT = 86_400
_WORDS = {"hover": 2, "click": 2, "wait_for": 2, "type": 3}


class Action(NamedTuple):
    kind: Literal["hover", "click", "type", "wait_for"]
    selector: str
    text: str = ""


@attrs.frozen
class Settings:
    viewport: tuple[int, int] = (1280, 800)
    scale: float = 1
    scrollbars: bool = False
    offline: bool = False
    timeout: float = 60
    phone: bool = False
    sandbox: bool = True
    duration_ms: float = 0
    actions: tuple[Action, ...] = ()


def checked(settings: Settings) -> Settings:
    """For one whose fields are as the caller gave them."""
    viewport = settings.viewport
    if not isinstance(viewport, list | tuple) or len(viewport) != 2:
        raise SceneError(f"viewport must be a width and a height, not {checks.brief(viewport)}")
    width, height = (checks.whole_number(side, "a side of the viewport", 1) for side in viewport)
    Scene(Frame(), width, height, scale=settings.scale, units_per_px=UNITS_PER_PX)  # refused now, not after the work
    if settings.phone and settings.scrollbars:
        raise SceneError("a phone has no classic scrollbars: ask for one or the other")
    return attrs.evolve(
        settings,
        viewport=(width, height),
        timeout=checks.number(settings.timeout, "timeout", 1, _LONGEST_TIMEOUT),
        duration_ms=checks.number(settings.duration_ms, "the duration", 0, LONGEST_RECORDING_MS),
        actions=_actions(settings.actions),
    )


def _actions(given: object) -> tuple[Action, ...]:
    if isinstance(given, str) or not isinstance(given, Iterable):
        raise SceneError(f'actions must be a list, such as [("click", "#menu")], not {checks.brief(given)}')
    actions = []
    for words in given:
        is_spelled = isinstance(words, list | tuple) and all(isinstance(word, str) for word in words)
        if not (is_spelled and words and _WORDS.get(words[0]) == len(words) and words[1]):
            raise SceneError(
                'an action is "hover", "click" or "wait_for" and a selector, or "type", a selector and text, '
                f"not {checks.brief(words)}"
            )
        actions.append(Action(*words))
    return tuple(actions)

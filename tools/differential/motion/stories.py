"""Seeded random stories. All are played on one small scene, so that a failure is easy to read."""

from collections.abc import Callable, Mapping, Sequence
from functools import partial
from random import Random

from tools.differential.model import FrameData, SceneData, Step, Story
from tools.differential.motion import values
from tools.differential.motion.values import Maker, listed, one_of, spelled

Properties = Mapping[str, Maker]

_STEPS = 9
_OFFSETS = ("from|to", "to", "from", "50%", "0%, 100%|40%", "10%|60%|to", "from|30%|70%|to")
_REPEATED_OFFSETS = ("from|50%|50%|to", "from|from|to", "20%, 80%|80%|to|to", "to|40%|from")
_LAYOUT = ("width", "height", "left", "top", "margin-left", "margin-top", "padding-left", "padding-top")
_SWATCH = {"background-color": values.plain_color, "opacity": values.opacity, "visibility": values.visibility}
_HOLDER = {"color": values.plain_color, "opacity": values.opacity, "visibility": values.visibility}
_FOLLOWERS = {"font-size": ("letter-spacing", "border-top-left-radius"), "color": ("background-color", "box-shadow")}
_RECTS = [(frame, "rect") for frame in ("box", "kid", "next")]
# Without these, the properties that go with them draw nothing, and we do not keep their values.
_DRAWN = "border: 2px solid; outline: 2px solid; text-decoration-line: underline; " + "; ".join(
    f"{name}-image: {', '.join(['linear-gradient(red, blue)'] * 3)}" for name in ("background", "mask")
)


class _Script:
    """A story that is being written."""

    def __init__(self, random: Random) -> None:
        self.random = random
        self.keyframes: dict[str, str] = {}
        self.styles = {
            "root": "padding: 20px; overflow: hidden",
            "box": "width: 60px; height: 30px; left: 0; top: 0; background-color: teal",
            "kid": "width: 50%; height: 10px; background-color: gold",
            "last": "width: 2em; height: 4px",
            "next": "width: 30px; height: 12px; background-color: navy",
            "ground": "position: fixed; left: 0; top: 0; width: 8px; height: 8px; z-index: 1; background-color: white",
            "holder": "position: fixed; left: 0; top: 0; z-index: 1; color: #c30",
            "swatch": "width: 8px; height: 8px; background-color: #06c",
        }
        # No two are a round time apart: exactly on a jump, a browser's rounding decides which side it shows.
        tens = sorted(random.sample(range(260), _STEPS))
        self.steps = [Step(at=round(10 * ten + 1.01 * (index + 1), 2), edits=[]) for index, ten in enumerate(tens)]

    def declare(self, frame: str, css: str) -> None:
        self.styles[frame] += f"; {css}"

    def edit(self, frame: str, css: Maker, chance: float) -> None:
        for step in self.steps:
            if self.random.random() < chance:
                step["edits"].append((frame, css(self.random)))

    def pick(self, properties: Properties, most: int) -> Properties:
        return dict(self.random.sample(list(properties.items()), self.random.randint(1, min(most, len(properties)))))

    def define(self, properties: Properties, easing: Maker, offsets: Sequence[str] = _OFFSETS) -> str:
        """New keyframes, by name."""
        random, name, rules = self.random, f"k{len(self.keyframes)}", []
        for selector in random.choice(offsets).split("|"):
            own_easing = f"; animation-timing-function: {easing(random)}" if random.random() < 0.3 else ""
            rules.append(f"{selector} {{ {_some_of(properties)(random)}{own_easing} }}")
        self.keyframes[name] = " ".join(rules)
        return name

    def story(self, watched: list[tuple[str, str]]) -> Story:
        def frame(id: str, *children: FrameData) -> FrameData:
            return FrameData(id=id, style=self.styles[id], children=list(children))

        box, holder = frame("box", frame("kid"), frame("last")), frame("holder", frame("swatch"))
        scene = SceneData(
            width=240, height=180, scrollbar=0, root=frame("root", box, frame("next"), frame("ground"), holder)
        )
        return Story(scene=scene, keyframes=self.keyframes, steps=self.steps, watched=watched)


def _all_of(properties: Properties) -> Maker:
    return lambda random: "; ".join(f"{name}: {value(random)}" for name, value in properties.items())


def _some_of(properties: Properties) -> Maker:
    def make(random: Random) -> str:
        return _all_of({name: value for name, value in properties.items() if random.random() < 0.75} or properties)(
            random
        )

    return make


def _with_keyframes(script: _Script, frame: str, properties: Properties, easing: Maker) -> None:
    random = script.random
    timing = spelled(
        "{} {} {} {} {} {}",
        values.duration,
        easing,
        values.delay,
        values.iterations,
        values.direction,
        values.fill_mode,
    )
    names = [script.define(properties, easing) for _ in range(random.choice((1, 1, 2)))]
    css = "animation: " + ", ".join(f"{name} {timing(random)}" for name in names)
    if random.random() < 0.6:
        script.declare(frame, css)
    else:
        random.choice(script.steps[:3])["edits"].append((frame, css))
    script.edit(frame, _some_of(properties), 0.05)


def _with_transitions(script: _Script, frame: str, properties: Properties, easing: Maker) -> None:
    random = script.random
    timing = spelled("{} {} {}", values.duration, easing, values.delay)
    names = ["all"] if random.random() < 0.5 else properties
    first = _all_of(properties)(random)
    script.declare(frame, f"{first}; transition: " + ", ".join(f"{name} {timing(random)}" for name in names))
    script.edit(frame, one_of(first, _all_of(properties), _all_of(properties)), 0.45)


def _plain(animate: Callable[[_Script, str, Properties, Maker], None], box: Properties, script: _Script) -> Story:
    """Everyday values, judged by rects and by a painted pixel."""
    animate(script, "box", script.pick(box, 2), values.plain_easing)
    if script.random.random() < 0.4:
        script.declare("swatch", "background-color: currentcolor")
        animate(script, "holder", script.pick(_HOLDER, 2), values.plain_easing)
    else:
        animate(script, "swatch", script.pick(_SWATCH, 2), values.plain_easing)
    return script.story([*_RECTS, ("swatch", "pixel")])


def _animate(script: _Script, frame: str, properties: Properties) -> None:
    if script.random.random() < 0.5:
        script.declare(frame, _some_of(properties)(script.random))
    script.random.choice((_with_keyframes, _with_transitions))(script, frame, properties, values.easing)


def _geometry(script: _Script) -> Story:
    script.declare("box", "border: 0 solid")
    properties = script.pick(values.GEOMETRY, 2)
    _animate(script, "box", properties)
    if script.random.random() < 0.2:
        script.declare("kid", f"{next(iter(properties))}: inherit")
    return script.story([*_RECTS, ("last", "rect")])


def _transforms(script: _Script) -> Story:
    only_transform = {"transform": values.TRANSFORMS["transform"]}
    _animate(script, "box", only_transform if script.random.random() < 0.6 else script.pick(values.TRANSFORMS, 3))
    return script.story([*_RECTS[:2], ("last", "rect")])


def _computed(script: _Script) -> Story:
    properties = script.pick(values.COMPUTED, 2)
    if followed := [name for name in properties if name in _FOLLOWERS]:  # which have a family of their own
        properties = {followed[0]: properties[followed[0]]}
    script.declare("box", _DRAWN)
    _animate(script, "box", properties)
    script.declare("kid", "; ".join([_DRAWN, *(f"{name}: inherit" for name in properties)]))
    return script.story([(frame, name) for frame in ("box", "kid") for name in properties])


def _relative(script: _Script) -> Story:
    """`em` and `currentcolor`, while the font size and colour move, on the same frame or above it."""
    random = script.random
    followed = random.choice(list(_FOLLOWERS))
    name = random.choice(_FOLLOWERS[followed])
    leader, follower = {followed: values.COMPUTED[followed]}, {name: values.COMPUTED[name]}
    script.declare("box", _all_of(follower)(random))
    if random.random() < 0.5:
        _animate(script, "box", leader)
    else:
        _animate(script, "root", leader)
        _with_keyframes(script, "box", follower, values.easing)
    return script.story([("box", followed), ("box", name), ("last", "rect")])


def _inheritance(script: _Script) -> Story:
    """A frame animates to and from `inherit`, while its parent's value is edited."""
    name = script.random.choice(("color", "visibility", "opacity", "letter-spacing", "font-size", "background-color"))
    value = values.plain_color if name.endswith("color") else values.COMPUTED[name]
    script.edit("box", _all_of({name: value}), 0.4)
    _animate(script, "kid", {name: one_of(value, "inherit", "inherit")})
    return script.story([("kid", name)])


def _timing(script: _Script) -> Story:
    """Plain lengths, under lists of animations and transitions that are edited as they play."""
    random = script.random
    properties = dict.fromkeys(("left", "width"), values.whole(10, 150, "px"))
    name = one_of(*(script.define(properties, values.easing, _OFFSETS + _REPEATED_OFFSETS) for _ in range(3)))
    mode = random.choice(("animations", "transitions", "both"))
    aspects = {
        "duration": values.odd_duration,
        "timing-function": values.easing,
        "delay": values.odd_delay,
        "iteration-count": values.odd_iterations,
        "direction": values.direction,
        "fill-mode": values.fill_mode,
        "play-state": one_of("running", "running", "paused"),
        "name": one_of(name, name, name, "none"),
    }
    if mode == "both":  # the page could not then keep time for an animation that is over at once
        aspects |= {"duration": values.duration, "delay": values.delay, "iteration-count": values.iterations}
    animation = spelled("animation: {}", listed(spelled(" ".join(["{}"] * 8), *aspects.values())))
    timing = (values.odd_duration, values.easing, values.odd_delay)
    transition = spelled("transition: {}", listed(spelled("{} {} {} {}", one_of("all", *properties), *timing)))
    if mode != "transitions":
        script.declare("box", animation(random))
        longhands = [spelled(f"animation-{aspect}: {{}}", listed(value)) for aspect, value in aspects.items()]
        script.edit("box", one_of(animation, *longhands), 0.3)
    if mode != "animations":
        script.declare("box", transition(random))
        script.edit("box", one_of(transition, transition, "transition: none", "transition-duration: 0s"), 0.1)
        script.edit("box", one_of("left: 0; width: 60px", "left: 100px; width: 20px", _some_of(properties)), 0.6)
    if random.random() < 0.2:
        script.edit(random.choice(("box", "root")), one_of("display: none", "display: flex", "display: flex"), 0.4)
    return script.story(_RECTS[:1])


_PLAIN_LAYOUT, _PLAIN_TRANSFORM = dict.fromkeys(_LAYOUT, values.plain_length), {"transform": values.plain_transform}
FAMILIES: dict[str, Callable[[_Script], Story]] = {
    "layout-keyframes": partial(_plain, _with_keyframes, _PLAIN_LAYOUT),
    "transform-keyframes": partial(_plain, _with_keyframes, _PLAIN_TRANSFORM),
    "layout-transitions": partial(_plain, _with_transitions, _PLAIN_LAYOUT),
    "transform-transitions": partial(_plain, _with_transitions, _PLAIN_TRANSFORM),
    "geometry": _geometry,
    "matrices": _transforms,
    "computed": _computed,
    "relative": _relative,
    "inheritance": _inheritance,
    "timing": _timing,
}


def generate(family: str, seed: int, number: int) -> Story:
    return FAMILIES[family](_Script(Random(f"{family} {seed} {number}")))

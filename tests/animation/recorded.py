"""Short stories of one box, each with what the browsers show at its steps."""


def case(style, watched, *steps, **keyframes):
    """A step is a time, an edit of the box or of a named frame, and the value after it."""
    box = {"id": "box", "style": f"width: 60px; height: 30px; {style}"}
    story = {
        "scene": {"width": 240, "height": 180, "scrollbar": 0, "root": {"id": "root", "style": "", "children": [box]}},
        "keyframes": keyframes,
        "steps": [{"at": at, "edits": _edits(edit)} for at, edit, _ in steps],
        "watched": [("box", watched)],
    }
    return story, [[value] for _, _, value in steps]


def _edits(edit):
    return [edit if isinstance(edit, tuple) else ("box", edit)] if edit else []


def wide(width):
    return [0, 0, width, 30]


OVERSHOOT = "linear(0, 2)"

CASES = {
    "an interrupted colour goes on from beyond its range": case(
        f"background-color: rgb(100 0 0); transition: background-color 1s {OVERSHOOT}",
        "background-color",
        (0, "background-color: rgb(250 0 0)", "rgb(100, 0, 0)"),
        (900, "background-color: rgb(0 0 0)", "rgb(255, 0, 0)"),
        (1150, "", "rgb(185, 0, 0)"),
    ),
    "a change under an animation starts no transition": case(
        "animation: k 200ms; transition: width 1s linear",
        "rect",
        (100, "width: 160px", wide(10)),
        (300, "", wide(160)),
        (400, "width: 60px", wide(160)),
        (900, "", wide(110)),
        k="from, to { width: 10px }",
    ),
    "inherit in a keyframe follows the parent": case(
        "animation: k 1s linear",
        "opacity",
        (500, ("root", "opacity: 0.2"), "0.6"),
        (750, ("root", "opacity: 0.6"), "0.7"),
        k="to { opacity: inherit }",
    ),
    "min-width: auto has no transition": case(
        "min-width: auto; transition: all 1s linear", "rect", (0, "min-width: 200px", wide(200))
    ),
    "min-width: 0 has": case(
        "transition: all 1s linear", "rect", (0, "min-width: 200px", wide(60)), (500, "", wide(100))
    ),
    "a normal gap flips": case(
        "animation: k 1s linear", "row-gap", (400, "", "normal"), (600, "", "20px"), k="to { row-gap: 20px }"
    ),
    "a singular matrix has no transition": case(
        "transform: matrix(0, 0, 0, 1, 2, -30); transition: all 1s", "rect", (0, "transform: none", wide(60))
    ),
    "a blend of two lists does not pair with matrix()": case(
        "transform: rotate(0deg); transition: all 1s linear",
        "rect",
        (0, "transform: scale(3)", wide(60)),
        (500, "transform: matrix(0.5, 0, 0, 0.5, 0, 0) scale(4)", [-30, -15, 120, 60]),
        (1000, "", [-30, -15, 120, 60]),
    ),
    "a square corner keeps its other axis": case(
        "border-top-left-radius: 0 40px; transition: all 1s linear",
        "border-top-left-radius",
        (0, "border-top-left-radius: 20px", "0px 40px"),
        (500, "", "10px 30px"),
    ),
    "linear() takes a jump at its start during the delay": case(
        "transition: width 1s linear(0, 0.5 0%, 1) 1s", "rect", (0, "width: 160px", wide(110))
    ),
    "a number overshoots beneath another animation": case(
        f"opacity: 0.5; animation: a 1s {OVERSHOOT}, b 1500ms linear",
        "opacity",
        (750, "", "0.625"),
        a="to { opacity: 1 }",
        b="to { opacity: 0 }",
    ),
    "a length does": case(
        f"animation: a 1s {OVERSHOOT}, b 1500ms linear",
        "rect",
        (750, "", wide(35)),
        a="to { width: 0 }",
        b="to { width: 100px }",
    ),
    "a colour does": case(
        f"color: black; animation: a 1s {OVERSHOOT}, b 1500ms linear",
        "color",
        (750, "", "rgb(150, 0, 0)"),
        a="to { color: rgb(200, 0, 0) }",
        b="to { color: black }",
    ),
    "an overshoot is clamped where the animation above flips": case(
        f"animation: a 1s {OVERSHOOT}, b 2s linear",
        "rect",
        (750, "", wide(0)),
        a="to { width: 0 }",
        b="to { width: auto }",
    ),
}

# Here Firefox differs from Chromium and from CSS Transitions 1.
CHROMIUM_CASES = {
    "an animation hides a transition, and does not build on it": case(
        "animation: k 400ms linear 200ms; transition: width 1s linear",
        "rect",
        (0, "width: 160px", wide(60)),
        (400, "", wide(80)),
        (700, "", wide(130)),
        k="to { width: 0 }",
    ),
    "so does one that holds the underlying value": case(
        "animation: k 400ms 200ms; transition: width 1s linear",
        "rect",
        (0, "width: 160px", wide(60)),
        (400, "", wide(160)),
        k="to { width: 160px }",
    ),
}

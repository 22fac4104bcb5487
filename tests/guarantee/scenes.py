"""Random scenes that draw on every property. A new feature gets a line in one of these tables."""

from itertools import pairwise

import numpy as np
from PIL import Image

from compositor import Frame, Scene, Span
from tests.guarantee import pictures
from tests.media import font_files

IMAGES = ("still.png", "photo.jpg", "spin.gif", "once.gif", "fade.png", "wave.webp", *pictures.FILES)
KEYFRAMES = ("fade", "turn", "k1", "k2", "k3")
TEXTS = (
    "",
    "jiffy",
    "office fjord",
    "office fiord, W\u00c5g",
    "A W A",
    "one two three four five six seven eight nine ten " * 6,
    "line\n" * 40,
    "abc \u05d0\u05d1\u05d2 12 def",
    "e\u0301\u0301 \U0001f600 well-known",
    "Stra\u00dfe \u4e2d\u6587\u3002 \u05d0\u05d1 \u05d2\t12\n\nco\u00adop\n",
)


def write_assets(folder):
    rng = np.random.default_rng(1)
    Image.fromarray(rng.integers(0, 256, (9, 13, 4), np.uint8)).save(folder / "still.png")
    Image.fromarray(rng.integers(0, 256, (60, 90, 3), np.uint8)).save(folder / "photo.jpg")
    steps = [np.full((12, 16, 4), (20, 90, 200, 255), np.uint8) for _ in range(4)]
    for index, step in enumerate(steps):
        step[2 * index : 2 * index + 3, 3 * index : 3 * index + 4] = 250, 60 * index, 0, 255
        step[:2, -3:] = 0
    first, *rest = map(Image.fromarray, steps)
    for name, options in {
        "spin.gif": {"loop": 0, "duration": 100, "disposal": 2},
        "once.gif": {"duration": 700},
        "fade.png": {"loop": 0, "duration": 160},
        "wave.webp": {"loop": 0, "duration": 250, "lossless": True},
    }.items():
        first.save(folder / name, save_all=True, append_images=rest, **options)
    pictures.write_files(folder, first)
    font_files.giant_font(folder / "giant.ttf")
    font_files.bdf_font(folder / "dots.bdf")
    font_files.color_font(folder / "color.ttf")
    return folder


class Dice:
    """Fills in templates: each {name} in one is a call of that method, and {a|b} is a choice."""

    def __init__(self, rng):
        self.rng = rng

    def roll(self, template):
        while (end := template.find("}")) >= 0:
            start = template.rindex("{", 0, end)
            word = template[start + 1 : end]
            value = self.rng.choice(word.split("|")) if "|" in word else getattr(self, word)()
            template = f"{template[:start]}{value}{template[end + 1 :]}"
        return template

    def _px(self, low, high):
        return f"{round(self.rng.uniform(low, high), self.rng.choice([0, 0, 1, 2]))}px"

    def small(self):
        return self._px(0, 7)

    def nudge(self):
        return self._px(-8, 8)

    def size(self):
        return self._px(0, 70) if self.rng.random() < 0.9 else self._px(100, 600)

    def place(self):
        return self._px(-20, 70) if self.rng.random() < 0.9 else self._px(-300, 500)

    def percent(self):
        return f"{self.rng.uniform(0, 110):.3f}%"

    def angle(self):
        return f"{self.rng.choice([90, 180, self.rng.randint(-180, 180), self.rng.randint(-30, 30)])}deg"

    def factor(self):
        return self.rng.choice(
            [0, -1, 0.5, 2, round(self.rng.uniform(0.3, 2.2), 2), round(self.rng.uniform(0.8, 1.2), 3)]
        )

    def color(self):
        return f"#{self.rng.getrandbits(24):06x}{self.rng.choice(['', '', '80', '20'])}"

    def image(self):
        return self.rng.choice(IMAGES) if self.rng.random() < 0.85 else pictures.data_url(self.rng)

    def line(self):
        return self.roll("{small} {solid|solid|dashed|dotted|double} {color}")

    def shadow(self):
        return self.roll("{|inset} {nudge} {nudge} {0|{small}} {0|{nudge}} {color}")

    def stops(self):
        return self.roll("{color}, {color} {|{percent}|{small}}, {color} {|{size}}")

    def time(self):
        return f"{self.rng.choice([0, 100, 333.3, 400, 1000, 1000, 2500])}ms"

    def delay(self):
        return f"{self.rng.choice([0, 0, 0, 150, 700, -120])}ms"

    def easing(self):
        return self.roll(
            "{linear|ease|cubic-bezier(0.3, -0.8, 0.6, 1.9)|step-start|steps(3)|steps(2, jump-both)|steps(4, jump-none)"
            "|linear(0, 0.6 20% 60%, 1.2 80%, 1)}"
        )

    def transition(self):
        return self.roll(
            "{all|all|all|mask|clip-path|opacity|transform|color|inset|height|background} {time} {easing} {delay}"
        )

    def animation(self):
        timing = "{time} {easing} {delay} {1|2.5|0|infinite|infinite} {normal|reverse|alternate|alternate-reverse}"
        return self.roll(f"{self.rng.choice(KEYFRAMES)} {timing} {{none|forwards|backwards|both}}")

    def picture(self):
        return self.rng.choice([
            "url({image})",
            "url({image})",
            "{|repeating-}linear-gradient({{angle}|to top right}, {stops})",
            "{|repeating-}radial-gradient({circle|ellipse} {|closest-side} at {percent} {place}, {stops})",
            "{|repeating-}conic-gradient(from {angle} at {percent} {place}, {color} {|{angle}}, {color} {percent})",
        ])  # fmt: skip

    def tiling(self):
        place = "{0 0|{percent} {place}|right bottom} / {auto|auto|cover|contain|{small} {size}|{percent} auto}"
        return place + " {repeat|no-repeat|space|round|repeat-x|space round}"

    def layer(self):
        return "{picture} {tiling} {scroll|scroll|scroll|fixed|local} {||content-box|padding-box border-box|text}"

    def mask(self):
        boxes = "{||content-box|padding-box border-box|no-clip}"
        return "{picture} {|{tiling}} " + boxes + " {||luminance} {add|add|subtract|intersect|exclude|destination-out}"

    def recolor(self):
        amounts = "{brightness|contrast|saturate}({0.4|1.7})|{grayscale|invert|opacity|sepia}({percent})"
        return "{" + amounts + "|hue-rotate({angle})}"

    def point(self):
        return "{{percent}|{place}} {{percent}|{place}}"

    def shape(self):
        return self.rng.choice([
            "inset({nudge} {0|10%} {nudge} {|round {small} 30%})",
            "{rect({small} auto {size} 10%)|xywh({nudge} 0 {percent} {size} round {size})|inset(-400px)}",
            "{circle({|{percent}|{size}} {|at {point}})|ellipse({size} farthest-side at {point})}",
            "polygon({nonzero|evenodd}, 0 0, {point}, 100% 100%, {point}, {point})",
            "path('M 3 {0|9} h {30|70} a 20 9 30 1 1 -9 30 Q 0 70 {5|-20} 20 z')",
        ])  # fmt: skip


LAYOUT = (
    "position: {relative|absolute|absolute|static|fixed|sticky}",
    "position: sticky; {top|top|bottom|left|right}: {small}",
    "{left|top}: {place}",
    "{left|top|right|bottom}: {{place}|{percent}|auto}",
    "inset: {auto|{small}}",
    "{width|height}: {{size}|{size}|{percent}|auto|calc({percent} - 1em)}",
    "{min|max}-{width|height}: {{size}|{percent}|initial}",
    "margin{|-left|-top|-right|-bottom}: {{nudge}|{small}|auto|5%}",
    "padding{|-left|-top}: {{small}|4%|0.3rem}",
    "border-width: {small}; border-style: solid",
    "box-sizing: {content-box|border-box}",
    "display: {none|flex|flex|flex}",
    "overflow: {auto|auto|hidden|scroll|clip|visible|clip visible|hidden auto}",
    "overflow-clip-margin: {small}",
    "scrollbar-width: {none|auto}",
    "flex-flow: {row|row|column|column|row-reverse|column-reverse} {nowrap|nowrap|wrap|wrap-reverse}",
    "flex: {none|1|auto|2 1 {size}|0 1 auto|0.3 0 {percent}}",
    "gap: {{small}|3%}",
    "{justify-content|align-content}: {normal|center|flex-start|flex-end|space-between|space-evenly}",
    "{align-items|align-self}: {stretch|center|flex-start|flex-end}",
    "{justify-content|align-content|align-items|align-self}: {safe|unsafe} {center|end|flex-start}",
    "justify-content: {left|right}",
    "{align-items|align-self}: {self-start|self-end|baseline|last baseline}",
    "flex-direction: row; align-items: {baseline|last baseline}",
    "{width|height|min-width|min-height|max-width|max-height|flex-basis}: {min-content|max-content|fit-content}",
    "flex: {0 1 auto|1|1 1 content}; min-width: auto; min-height: auto",
    "aspect-ratio: {auto|1|3 / 2|auto 0.5}; {width|height|min-width|min-height}: auto",
    "direction: {rtl|ltr}",
    "font-size: {9px|13.5px|19px|41px|1.2em}",
    "line-height: {normal|1.7|{small}}",
    "white-space: {normal|nowrap|pre|pre-wrap|pre-line}",
    "overflow-wrap: {normal|anywhere}",
    "text-align: {start|center|right|justify}",
    "word-break: {normal|break-all|keep-all|break-word}",
    "text-transform: {none|uppercase|lowercase|capitalize}",
    "{font-variant-numeric: {normal|oldstyle-nums}|font-feature-settings: {normal|'smcp', 'liga' 0}}",
    "text-overflow: {ellipsis|ellipsis|clip}; overflow{||-x}: {hidden|auto|clip}; white-space: {nowrap|pre|normal}",
    "line-clamp: {none|1|2|5}",
    "{letter|word}-spacing: {0|1.3px|-0.5px}",
    "transform: {none|translate({place}, {nudge})|translateX({percent})|scale({factor})|rotate({angle})}",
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
PAINT = (
    "background-color: {color}",
    "background: {{color}|none}",
    "background: {layer}",
    "background: {color} {local|local content-box|text}",
    "background: {picture} text; {color|-webkit-text-fill-color}: {transparent|{color}}",
    "background: {layer}, {layer} {color}",
    "border{||-left|-top|-bottom}: {line}",
    "border-radius: {0|{small}|50%|{size}|{small} {size} / {percent} {small} 0}",
    "outline: {{line}|none}; outline-offset: {0|{nudge}}",
    "box-shadow: {none|{shadow}|{shadow}, {shadow}}",
    "visibility: {hidden|visible|visible}",
    "color: {color}",
    "font-family: {Roboto|url(giant.ttf)|url(color.ttf)|url(dots.bdf)}",
    "text-rendering: {auto|optimizeLegibility}",
    "font-smooth: {never|never|auto}",
    "caret-color: {{color}|auto}",
    "selection-background-color: {color}",
    "font-{style: italic|style: normal|weight: 700|weight: 300}",
    "text-decoration: {none|underline|line-through {color}|underline line-through}",
    "text-underline-offset: {auto|0|3px|-2.5px|1em}",
    "text-shadow: {none|{nudge} {nudge} {small} {color}|1px 1px, -3px 0 2px red}",
    "object-fit: {fill|contain|cover|none|scale-down}; object-position: {center|{place} {percent}}",
    "image-rendering: {auto|pixelated}",
    "pointer-events: {none|auto}",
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
EFFECTS = (
    "z-index: {auto|-1|0|1|2}",
    "opacity: {1|1|0|0.3|0.8}",
    "isolation: {isolate|auto}",
    "mix-blend-mode: {normal|normal|multiply|screen|overlay|darken|lighten|difference|exclusion}",
    "mix-blend-mode: {normal|color-dodge|color-burn|hard-light|soft-light}",
    "transform: {none|scale({factor}, {factor})|skewX({angle})|rotate({angle}) scale({factor}, 1.3)}",
    "transform-origin: {percent} {place}",
    "{translate: {none|{nudge} {percent}}|rotate: {none|{angle}}|scale: {none|{factor}|{factor} 1.2}}",
    "filter: {none|blur({small})|drop-shadow({nudge} {nudge} {small} {color})|blur(1px) drop-shadow(9px 2px)}",
    "filter: {{recolor}|{recolor} {recolor}|{recolor} {blur(1px)|drop-shadow(3px -4px 1px)} {|{recolor}}}",
    "backdrop-filter: {none|blur({small})|blur(2px)}",
    "backdrop-filter: {{recolor}|blur({small}) {recolor}|opacity(0.5) drop-shadow({nudge} {nudge} 1px red) blur(1px)}",
    "clip-path: {none|{shape}|{shape}|{|{shape}} {margin|border|padding|content}-box}",
    "mask: {none|{mask}|{mask}|{{mask}|none}, {{mask}|none}}",
)
MATTES = (  # a few of the above, so that they meet one another often
    "clip-path: {none|{shape}|{shape}}",
    "mask: {none|{mask}|{mask}, {mask}}",
    "overflow: auto; mask: linear-gradient({0|90|180|270}deg, {color}, red {small}, red {percent} {|, {color}})",
    "mask-{position: {point}|size: {size} {percent}}",
    "background: {{layer}|{color} text|{picture} text}; color: {transparent|{color}}",
    "{filter|backdrop-filter}: {none|{recolor}|{recolor}|blur(2px) {recolor}}",
    "{overflow: auto|position: {fixed|absolute|static}|visibility: {hidden|visible}}",
    "{opacity: {0|0.5|1}|rotate: {angle}}",
)
MOTION = (
    "transition: {{transition}|{transition}|{transition}, {transition}|none|inherit}",
    "animation: {{animation}|{animation}|{animation}, {animation}|none}",
    "animation-{play-state: paused|play-state: running|duration: {time}|direction: reverse}",
)
SPANS = (
    "{color: var(--Ink, blue)|background-color: var(--Ink, red)|font-size: {9vw|min(var(--size, 9px), 30px)}}",
    "color: {color}",
    "background-color: {{color}|inherit}",
    "font-{weight: bold|style: italic|size: 2em|size: 7px|size: 1.5rem|family: url(giant.ttf)|family: url(color.ttf)}",
    "font-{smooth: never|family: url(dots.bdf)}",
    "{line-height: {0|2.5}|letter-spacing: 2px|word-spacing: 5px|text-transform: uppercase|word-break: break-all}",
    "text-decoration: {underline|line-through {color}}; text-underline-offset: {auto|auto|{size}}",
    "text-shadow: {none|{nudge} {place} {small}|1px 1px red, -3px 0 2px}",
)
_STARTS = (
    "position: absolute; left: {place}; top: {place}; width: {size}; height: {size}",
    "position: absolute; left: {place}; top: {place}; width: {size}; height: {size}; overflow: {auto|visible}",
    "width: {size}; height: {size}",
    "height: {size}; overflow: auto",
    "",
)


def declaration(rng, tables=(LAYOUT, PAINT, EFFECTS)):
    return Dice(rng).roll(rng.choice(rng.choice(tables)))


def keyframes(rng, tables):
    """Mostly the same properties in each, as people write them."""
    templates = [
        rng.choice(rng.choice([table for table in tables if table is not MOTION])) for _ in range(rng.randint(1, 2))
    ]
    templates = [each for each in templates if not each.startswith("--")]  # a variable cannot be animated
    rules = []
    for offsets in rng.sample(["from", "to", "50%", "10%, 80%", "33.3%"], rng.randint(1, 3)):
        declared = [
            Dice(rng).roll(each) for each in (*templates, "animation-timing-function: {easing}") if rng.random() < 0.8
        ]
        rules.append(f"{offsets} {{ {'; '.join(declared)} }}")
    return " ".join(rules)


def all_keyframes(rng, tables):
    moves = ("transform: {none|translate({place}, {percent})|scale({factor})|rotate({angle}) translateX({nudge})}",)
    choices = {"fade": (("opacity: {0|1|0.4}",),), "turn": (moves,)}
    return {name: keyframes(rng, choices.get(name, tables)) for name in KEYFRAMES}


def canvas(rng):
    return np.random.default_rng(rng.getrandbits(32)).integers(
        0, 256, (rng.randint(1, 40), 17, rng.choice([3, 4])), np.uint8
    )


def spanned(rng, text):
    """The same text, cut anywhere."""
    cuts = sorted([0, len(text), *(rng.randint(0, len(text)) for _ in range(rng.randint(1, 2 + len(text) // 20)))])
    parts = [text[start:end] for start, end in pairwise(cuts)]
    return [Span(part, span_style(rng)) if rng.random() < 0.6 else part for part in parts]


def span_style(rng):
    return "; ".join(declaration(rng, (SPANS,)) for _ in range(rng.randint(1, 3)))


def selection(rng, frame):
    return [rng.randint(0, len(frame.plain_text)) for _ in range(2)]


def frame(rng, tables, depth=0):
    style = [Dice(rng).roll(rng.choice(_STARTS) + "; background: {{color}|{color}|none}")]
    style += [declaration(rng, tables) for _ in range(rng.randrange(7))]
    made, roll = Frame(style=";".join(style)), rng.random()
    if roll < 0.3:
        text = rng.choice(TEXTS)
        made.text = rng.choice([text, spanned(rng, text)])
        made.caret = rng.choice([None, rng.randint(0, len(text))])
        made.selection = rng.choice([None, None, selection(rng, made)])
    elif roll < 0.45:
        made.image = rng.choice([canvas(rng), pictures.alike(rng), pictures.alike(rng), *rng.sample(IMAGES, 3)])
    elif roll < 0.51:  # enough to need the R-tree, and to reach far outside the viewport
        item = Dice(rng).roll("{height: 9px|width: 13px; height: 11px|font-size: 9px}; background: {color}")
        for number in range(rng.randint(33, 90)):
            made.append(Frame(style=item, text=str(number) if "font" in item else None))
    if depth < 3 and rng.random() < 0.55:
        for _ in range(rng.randint(1, 3)):
            made.append(frame(rng, tables, depth + 1))
    return made


def scene(rng, assets, tables=(LAYOUT, PAINT, EFFECTS)):
    root = Frame(
        style=Dice(rng).roll("background: {none|{color}}"),
        children=[frame(rng, tables) for _ in range(rng.randint(2, 5))],
    )
    return Scene(
        root,
        rng.randint(60, 130),
        rng.randint(50, 100),
        scale=rng.choice([1, 1, 1.25, 1.5, 2, 0.8]),
        scrollbar=rng.choice([0, 7, 15]),
        units_per_px=rng.choice([60, 60, 64, 100]),
        keyframes=all_keyframes(rng, tables) if MOTION in tables else None,
        base=assets,
    )

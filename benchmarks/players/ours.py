"""This library, on one thread. Each function that is named in rows.py sets a page up, and returns its player."""

import itertools
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks import pages
from benchmarks.player import Player, building
from compositor import Compositor, Frame, Scene

TEXT = f"font-size: {pages.FONT_SIZE}px; color: {pages.INK}"
PAGE = f"{TEXT}; gap: {pages.GAP}px"
CARD = (
    f"width: {pages.CARD_WIDTH}px; height: {pages.CARD_HEIGHT}px; padding: 4px {pages.INDENT}px 0;"
    f"border-radius: {pages.RADIUS}px; background: {pages.CARD_COLORS[0]}"
)
LIST_ROW = f"flex-direction: row; align-items: center; gap: {pages.INDENT}px; padding: 4px {pages.INDENT}px"
ICON = f"width: {pages.ICON_SIZE}px; height: {pages.ICON_SIZE}px; border-radius: 4px; background: {pages.ICON_COLOR}"


def painted(scene):
    screen = Compositor(scene, threads=1)
    screen.paint(0)
    return screen


def shown(root, scrollbar=0):
    return painted(Scene(root, pages.WIDTH, pages.HEIGHT, scrollbar=scrollbar))


def editing(screen, edit, afresh=False):
    """`edit` may return a time. With `afresh`, a new compositor paints the edited scene from nothing."""

    def work():
        screen.paint(edit())

    def work_afresh():
        nonlocal screen
        screen = Compositor(screen.scene, threads=1)
        work()

    return Player(work_afresh if afresh else work, lambda: screen.pixels)


def repainting(screen, frame):
    """The edit comes first so that no list of ops can be kept from the round before."""
    colors = pages.new_colors()

    def edit():
        frame.set_style(background_color=next(colors))
        screen.invalidate(0, 0, pages.WIDTH, pages.HEIGHT)

    return editing(screen, edit)


# The cards page


def cards(count):
    children = [Frame(style=CARD, text=pages.label(number)) for number in range(count)]
    return shown(Frame(style=f"{PAGE}; flex-flow: row wrap; align-content: flex-start", children=children))


def build(count):
    return building(lambda: cards(count), lambda screen: screen.pixels)


def repaint(count):
    screen = cards(count)
    return repainting(screen, screen.scene.root.children[pages.CHOSEN])


def blink(count):
    screen = cards(count)
    screen.scene.root.children[pages.CHOSEN].caret = 4
    screen.paint()
    return editing(screen, itertools.count(500, 500).__next__)


def move(count):
    screen, offsets = cards(count), pages.moves()
    card = screen.scene.root.children[pages.CHOSEN]

    def edit():
        x, y = next(offsets)
        card.set_style(left=x, top=y)

    return editing(screen, edit)


def scroll(count):
    screen = cards(count)
    root = screen.scene.root
    return editing(screen, lambda: root.scroll_by(0, pages.SCROLL_STEP))


def recolour(count, afresh=False):
    screen, colors = cards(count), pages.new_colors()
    in_view = screen.scene.root.children[: pages.IN_VIEW]

    def edit():
        color = next(colors)
        for card in in_view:
            card.set_style(background_color=color)

    return editing(screen, edit, afresh)


# The app


def list_row(number):
    return Frame(style=LIST_ROW, children=[Frame(style=ICON), Frame(style="flex: 1", text=pages.label(number))])


def app(count):
    panel = f"padding: {pages.PANEL_PADDING}px; background: {pages.PANEL_COLOR}"
    header = Frame(style=f"height: {pages.HEADER_HEIGHT}px; {panel}", text="Header")
    sidebar = Frame(style=f"width: {pages.SIDEBAR_WIDTH}px; {panel}", text="Sidebar")
    pane = Frame("list", "flex: 1; overflow: auto", children=[list_row(number) for number in range(count)])
    body = Frame(style="flex: 1; flex-direction: row", children=[sidebar, pane])
    style = f"{TEXT}; line-height: {pages.LINE_HEIGHT}px"
    return shown(Frame(style=style, children=[header, body]), pages.SCROLLBAR)


def app_build(count):
    return building(lambda: app(count), lambda screen: screen.pixels)


def app_label(count):
    screen, texts = app(count), pages.new_labels()
    label = screen.scene["list"].children[pages.CHOSEN_ROW].children[1]
    return editing(screen, lambda: setattr(label, "text", next(texts)))


def app_insert(count):
    screen, numbers = app(count), itertools.count(count)
    pane = screen.scene["list"]
    return editing(screen, lambda: pane.insert(0, list_row(next(numbers))))


def app_scroll(count):
    screen = app(count)
    pane = screen.scene["list"]
    return editing(screen, lambda: pane.scroll_by(0, pages.SCROLL_STEP))


# Other pages


def tile(number, x, y, photo):
    place = f"position: absolute; left: {x}px; top: {y}px; width: {pages.TILE_WIDTH}px; height: {pages.TILE_HEIGHT}px"
    look = "background: white; border-radius: 12px; box-shadow: 0 6px 16px #0006; overflow: hidden"
    button = "margin: 8px 12px; height: 36px; border-radius: 8px; background: linear-gradient(120deg, #6366f1, #ec4899)"
    children = [
        Frame(style=f"width: 100%; height: {pages.PHOTO_HEIGHT}px", image=photo),
        Frame(style="height: 40px; padding: 12px", text=pages.label(number)),
        Frame(style=button),
    ]
    return Frame(style=f"{place}; {look}; opacity: {0.8 if number % 3 == 0 else 1}", children=children)


def rich():
    with TemporaryDirectory() as folder:
        tiles = []
        for number, (x, y) in enumerate(pages.tile_corners()):
            path = Path(folder, f"{number}.png")
            pages.photo(number).save(path, compress_level=1)
            tiles.append(tile(number, x, y, path))
        screen = shown(Frame(style=f"{PAGE}; background: linear-gradient(135deg, #e0e7ff, #fce7f3)", children=tiles))
    return repainting(screen, tiles[pages.CHOSEN_TILE])


def gifs():
    with TemporaryDirectory() as folder:
        frames = []
        for number in range(pages.GIF_COUNT):
            path, (first, *rest) = Path(folder, f"{number}.gif"), pages.gif_steps(number)
            first.save(path, save_all=True, append_images=rest, duration=100, loop=0)
            x, y = pages.gif_corner(number)
            frames.append(Frame(style=f"position: absolute; left: {x}px; top: {y}px", image=path))
        screen = shown(Frame(children=frames))
    return editing(screen, itertools.count(100, 100).__next__)


def stepping(root, keyframes):
    screen = painted(Scene(root, pages.WIDTH, pages.HEIGHT, scrollbar=0, keyframes=keyframes))
    return editing(screen, itertools.count(pages.STEP_MS, pages.STEP_MS).__next__)


def spinners():
    ring = (
        f"position: absolute; width: {pages.SPINNER_SIZE}px; height: {pages.SPINNER_SIZE}px; border-radius: 50%;"
        f"border: {pages.SPINNER_WIDTH}px solid {pages.SPINNER_COLOR}; border-top-color: transparent"
    )
    frames = []
    for number in range(pages.SPINNER_COUNT):
        x, y = pages.spinner_corner(number)
        animation = f"spin {pages.SPINNER_MS}ms linear -{pages.spinner_lead_ms(number)}ms infinite"
        frames.append(Frame(style=f"{ring}; left: {x}px; top: {y}px; animation: {animation}"))
    return stepping(Frame(children=frames), {"spin": "to { rotate: 360deg }"})


def panel(motion, as_image=False):
    """With `as_image`, a picture of the panel moves in its place."""
    children = [Frame(style=CARD, text=pages.label(number)) for number in range(pages.PANEL_CARDS)]
    frame = Frame(style=f"{PAGE}; flex-flow: row wrap; background: {pages.PANEL_COLOR}", children=children)
    with TemporaryDirectory() as folder:
        if as_image:
            path, picture = Path(folder, "panel.png"), shown(Frame(children=[frame])).to_image()
            picture.crop((0, 0, pages.WIDTH, round(frame.bounding_rect.height))).convert("RGB").save(path)
            frame = Frame(image=path)
        # So quick that each step shows to the check of likeness
        frame.set_style(animation=f"move {7 * pages.STEP_MS}ms linear infinite alternate")
        return stepping(Frame(children=[frame]), {"move": f"to {{ {motion} }}"})


def typing():
    style = f"width: {pages.TEXT_WIDTH}px; white-space: pre-wrap; line-height: {pages.LINE_HEIGHT}px"
    field, letters, places = (
        Frame(style=style, text=pages.long_text()),
        pages.letters(),
        itertools.count(pages.TYPING_AT),
    )

    def edit():
        at = next(places)
        field.text = field.text[:at] + next(letters) + field.text[at:]

    return editing(shown(Frame(style=PAGE, children=[field])), edit)


def insertion(afresh=False):
    style, numbers = f"{CARD}; width: {pages.ROW_WIDTH}px", itertools.count()

    def row():
        return Frame(style=style, text=pages.label(next(numbers)))

    root = Frame(style=PAGE, children=[row() for _ in range(pages.ROW_COUNT)])
    return editing(shown(root), lambda: root.insert(0, row()), afresh)

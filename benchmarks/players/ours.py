"""Each function sets a page up, and returns the work to time: from the edit to finished pixels."""

from itertools import count, cycle

from benchmarks import pages
from compositor import Compositor, Frame, Scene

PAGE = f"font-size: {pages.FONT_SIZE}px; color: {pages.INK}; gap: {pages.GAP}px"
CARD = (
    f"width: {pages.CARD_WIDTH}px; height: {pages.CARD_HEIGHT}px; padding: 4px {pages.INDENT}px 0;"
    f"border-radius: {pages.RADIUS}px; background: {pages.CARD_COLORS[0]}"
)


def shown(root, **options):
    screen = Compositor(Scene(root, pages.WIDTH, pages.HEIGHT, scrollbar=0), **options)
    screen.paint(0)
    return screen


def cards(number, **options):
    children = [Frame(style=CARD, text=pages.label(index)) for index in range(number)]
    return shown(Frame(style=f"{PAGE}; flex-flow: row wrap; align-content: flex-start", children=children), **options)


def repainting(screen):
    def work():
        screen.invalidate(0, 0, pages.WIDTH, pages.HEIGHT)
        return screen.paint()

    return work


def updating(screen, edit, afresh):
    """`edit` may return a time. With `afresh`, a new compositor paints the edited scene from nothing."""

    def work():
        time = edit()
        return (Compositor(screen.scene) if afresh else screen).paint(time)

    return work


def full(number, threads=None):
    return repainting(cards(number, threads=threads))


def blink(number):
    screen, times = cards(number), count(500, 500)
    screen.scene.root.children[pages.CHOSEN].caret = 4
    screen.paint()
    return lambda: screen.paint(next(times))


def move(number):
    screen, offsets = cards(number), pages.moves()
    card = screen.scene.root.children[pages.CHOSEN]

    def work():
        x, y = next(offsets)
        card.set_style(left=x, top=y)
        return screen.paint()

    return work


def scroll(number):
    screen = cards(number)

    def work():
        screen.scene.root.scroll_by(0, pages.SCROLL_STEP)
        return screen.paint()

    return work


def build(number):
    return lambda: cards(number)


def rich(folder, threads=None):
    tiles = []
    for number, (x, y) in enumerate(pages.tile_corners()):
        pages.photo(number).save(folder / f"{number}.png", compress_level=1)
        place = (
            f"position: absolute; left: {x}px; top: {y}px; width: {pages.TILE_WIDTH}px; height: {pages.TILE_HEIGHT}px"
        )
        look = "background: white; border-radius: 12px; box-shadow: 0 6px 16px #0006; overflow: hidden"
        button = (
            "margin: 8px 12px; height: 36px; border-radius: 8px; background: linear-gradient(120deg, #6366f1, #ec4899)"
        )
        children = [
            Frame(style=f"width: 100%; height: {pages.PHOTO_HEIGHT}px", image=folder / f"{number}.png"),
            Frame(style="height: 40px; padding: 12px", text=pages.label(number)),
            Frame(style=button),
        ]
        tiles.append(Frame(style=f"{place}; {look}; opacity: {0.8 if number % 3 == 0 else 1}", children=children))
    return repainting(
        shown(
            Frame(style=f"{PAGE}; background: linear-gradient(135deg, #e0e7ff, #fce7f3)", children=tiles),
            threads=threads,
        )
    )


def gifs(folder, afresh=False):
    frames, times = [], count(100, 100)
    for number in range(pages.GIF_COUNT):
        first, *rest = pages.gif_steps(number)
        first.save(folder / f"{number}.gif", save_all=True, append_images=rest, duration=100, loop=0)
        x, y = pages.gif_corner(number)
        frames.append(Frame(style=f"position: absolute; left: {x}px; top: {y}px", image=folder / f"{number}.gif"))
    return updating(shown(Frame(children=frames)), lambda: next(times), afresh)


def scattered(number, afresh=False):
    screen, batches = cards(number), pages.scattered_edits(number)
    frames = screen.scene.root.children

    def edit():
        for index, color in next(batches):
            frames[index].set_style(background_color=color)

    return updating(screen, edit, afresh)


def typing(afresh=False):
    field = Frame(
        style=f"width: {pages.TEXT_WIDTH}px; white-space: pre-wrap", text=pages.long_text(), caret=pages.TYPING_AT
    )
    letters = cycle("typing away ")

    def edit():
        at = field.caret
        field.text = field.text[:at] + next(letters) + field.text[at:]
        field.caret = at + 1

    return updating(shown(Frame(style=PAGE, children=[field])), edit, afresh)


def insertion(afresh=False):
    style, numbers = f"{CARD}; width: {pages.ROW_WIDTH}px", count()
    root = Frame(
        style=PAGE, children=[Frame(style=style, text=pages.label(next(numbers))) for _ in range(pages.ROW_COUNT)]
    )
    return updating(shown(root), lambda: root.insert(0, Frame(style=style, text=pages.label(next(numbers)))), afresh)

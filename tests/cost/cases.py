"""Layouts that people write, each with an edit whose cost must not grow with the number of rows.

`test_flat.py` counts their work, and `benchmarks/growth.py` times them. They use the public API alone.
"""

from collections import deque
from collections.abc import Callable
from functools import partial
from itertools import count, cycle
from typing import NamedTuple

from compositor import Frame, Scene

WIDTH, HEIGHT = 640, 400
ROW = "flex-direction: row; align-items: center; gap: 8px; padding: 4px 8px"
ICON = "width: 16px; height: 16px; border-radius: 4px; background: #6366f1"
CARD = "width: 140px; height: 26px; border-radius: 6px; background: #dbe4f0"
IN_VIEW = 5  # the number of a row that can be seen


class Case(NamedTuple):
    scene: Scene
    edit: Callable[[], object]  # changes something each time that it is called


def row(number, style=""):
    label = Frame(style="flex: 1", text=f"Row {number:06}")
    return Frame(style=f"{ROW}; {style}", children=[Frame(style=ICON), label])


def rows(how_many, style=""):
    return [row(number, style) for number in range(how_many)]


def card(number):
    return Frame(style=CARD, text=f"Card {number:06}")


def page(*children):
    return Scene(Frame(style="font-size: 14px", children=children), WIDTH, HEIGHT)


def app(children):
    """A header, a sidebar, and a list that is stretched over the rest."""
    header = Frame(style="height: 48px; padding: 12px; background: #c7d2fe", text="Header")
    sidebar = Frame(style="width: 160px; padding: 12px; background: #f1f5f9", text="Sidebar")
    pane = Frame("list", "flex: 1; overflow: auto", children=children)
    body = Frame(style="flex: 1; flex-direction: row; min-height: 0", children=[sidebar, pane])
    return page(Frame(style="height: 100%", children=[header, body]))


def restyling(frame, *styles):
    turns = cycle(styles)
    return lambda: frame.set_style(next(turns))


def appending(parent, make, first_number):
    numbers = count(first_number)
    return lambda: parent.append(make(next(numbers)))


# A stretched pane


def change_a_label(size):
    children, numbers = rows(size), count()
    label = children[IN_VIEW].children[1]
    return Case(app(children), lambda: setattr(label, "text", f"Edited {next(numbers)}"))


def change_a_rows_height(size):
    children, texts = rows(size), cycle(["A label so long that it wraps. " * 4, "A short one"])
    label = children[IN_VIEW].children[1]
    return Case(app(children), lambda: setattr(label, "text", next(texts)))


def insert_at_the_top(size):
    scene, numbers = app(rows(size)), count(size)
    return Case(scene, lambda: scene["list"].insert(0, row(next(numbers))))


def remove_a_row(size):
    children = rows(size)
    doomed = iter(children[IN_VIEW:])
    return Case(app(children), lambda: next(doomed).remove())


def append_to_the_pane(size):
    scene = app(rows(size))
    return Case(scene, appending(scene["list"], row, size))


# Columns that are not plain


def append_to_a_column(size, sizing, style="", text=None, spacer=False, row_style=""):
    children = rows(size, row_style)
    if spacer:
        children.insert(1, Frame(style="flex-grow: 1"))
    column = Frame(style=f"{sizing}; {style}", text=text, children=children)
    return Case(page(column), appending(column, partial(row, style=row_style), size))


COLUMN_SIZINGS = {"column": "height: auto", "scroller": "height: 300px; overflow: auto"}
COLUMN_TRAITS = {
    "column-reverse": {"style": "flex-direction: column-reverse"},
    "flex-end": {"style": "justify-content: flex-end"},
    "text of its own": {"text": "Messages"},
    "a spacer": {"spacer": True},
    "-1px margins": {"row_style": "border: 1px solid #ccc; margin-top: -1px"},
}


# A wrapping grid


def grid(cards):
    return Frame(style="flex-flow: row wrap; gap: 4px", children=cards)


def append_to_a_grid(size):
    cards = grid(map(card, range(size)))
    return Case(page(cards), appending(cards, card, size))


def resize_in_a_grid(size, styles):
    """Each line has room to spare, so no card goes to another."""
    cards = [card(number) for number in range(size)]
    return Case(page(grid(cards)), restyling(cards[IN_VIEW], *styles))


# Rows whose layout asks more of their content

AS_IN_CSS = "flex: initial; min-width: auto; min-height: auto"
ROW_TRAITS = {  # the style of each row, and of its label
    "baselines": ("align-items: baseline", "font-size: 20px"),
    "a ratio": ("aspect-ratio: 12; min-height: auto", ""),
    "automatic minimums": (f"{AS_IN_CSS}; height: 60px", AS_IN_CSS),  # to which all of them shrink
    "content sizes": ("width: fit-content; min-height: min-content", "flex: content; max-width: max-content"),
}


def rows_with(trait, how_many):
    row_style, label_style = ROW_TRAITS[trait]
    children = rows(how_many, row_style)
    for child in children:
        child.children[1].set_style(label_style)
    return children


def enlarging(label):
    return restyling(label, "font-size: 28px", "font-size: 14px")


def edit_a_row_with(size, trait):
    children = rows_with(trait, size)
    return Case(app(children), enlarging(children[IN_VIEW].children[1]))


def edit_a_list_on_a_baseline(size):
    children = rows_with("baselines", size)
    children[0].set_style("min-width: 400px")  # so that the edit does not widen every row
    column = Frame(style=f"{AS_IN_CSS}; width: fit-content", children=children)
    field = Frame(style="flex-direction: row; align-items: last baseline", children=[Frame(text="Rows"), column])
    return Case(page(field), enlarging(children[IN_VIEW].children[1]))


def edit_a_card_among(size, style, card_style):
    """The first card has the largest text, so the edit moves no baseline but its own."""
    cards = [Frame(style=card_style, children=[Frame(text=f"{number:06}")]) for number in range(size)]
    cards[0].set_style("font-size: 30px")
    track = Frame(style=f"flex-direction: row; {style}", children=cards)
    return Case(page(Frame(style="overflow: auto", children=[track])), enlarging(cards[2].children[0]))


# The rest


def resize_a_scroller(size, row_style=""):
    scroller = Frame(style="height: 300px; overflow: auto", children=rows(size, row_style))
    return Case(page(scroller), restyling(scroller, "height: 320px", "height: 300px"))


def fade_beside(size, make):
    """`make` gives each of the frames that lie below the viewport."""
    toast = Frame(style=CARD, text="Saved")
    scene = page(toast, Frame(style=f"height: {4 * HEIGHT}px"), *map(make, range(size)))
    return Case(scene, restyling(toast, "opacity: 0.8", "opacity: 0.6", "opacity: 0.4"))


def fade_beside_stuck_frames(size):
    """They are built, since any of them might slide into view, but their insets keep them out of it."""
    return fade_beside(size, partial(row, style=f"position: sticky; bottom: {-2 * HEIGHT}px"))


def escaping_row(number):
    """The badge's containing block is the row, above its static parent."""
    badge = Frame(style=f"{ICON}; position: absolute; top: 0; right: 0")
    cell = Frame(style="position: static", text=f"Row {number:06}", children=[badge])
    return Frame(style=ROW, children=[cell])


def transform_after_inherit(size):
    heir, column = Frame(style="padding: inherit", text="Title"), Frame(children=rows(size))
    scene = page(heir, column)
    scene.frame_at(0, 0)  # so that the style is computed before it is taken back
    heir.set_style(padding=0)
    return Case(scene, restyling(column, "transform: translateX(4px)", "transform: translateX(8px)"))


def insert_before_a_footer(size):
    """The log always has 40 rows. `size` is how many have passed through it."""
    kept, numbers = deque(rows(40)), count(40)
    log = Frame(children=[*kept, Frame(text="Footer")])
    scene = Scene(Frame(style="font-size: 14px", children=[log]), WIDTH, 3 * HEIGHT)

    def edit():
        kept.popleft().remove()
        kept.append(row(next(numbers)))
        log.insert(-1, kept[-1])

    for _ in range(size):
        edit()
    return Case(scene, edit)


def change_a_variable(how_many, in_a_row):
    """Every row reads one variable, and only the badge reads the other."""
    listed = rows(how_many, "background: var(--row)")
    listed[IN_VIEW].append(Frame(style=f"{ICON}; background: var(--accent)"))
    scene = app(listed)
    scene.root.set_style("--row: white; --accent: red")
    if in_a_row:
        return Case(scene, restyling(listed[IN_VIEW], "--row: silver", "--row: inherit"))
    return Case(scene, restyling(scene.root, "--accent: blue", "--accent: red"))


CASES: dict[str, Callable[[int], Case]] = {
    "pane: change a label": change_a_label,
    "pane: change a row's height": change_a_rows_height,
    "pane: insert at the top": insert_at_the_top,
    "pane: remove a row": remove_a_row,
    "pane: append": append_to_the_pane,
    "pane: change a variable of the root": partial(change_a_variable, in_a_row=False),
    "pane: override a variable in a row": partial(change_a_variable, in_a_row=True),
    **{
        f"{kind} with {trait}: append": partial(append_to_a_column, sizing=sizing, **options)
        for kind, sizing in COLUMN_SIZINGS.items()
        for trait, options in COLUMN_TRAITS.items()
    },
    "grid: append": append_to_a_grid,
    "grid: change a card's width": partial(resize_in_a_grid, styles=("width: 150px", "width: 140px")),
    "grid: change a card's height": partial(resize_in_a_grid, styles=("height: 36px", "height: 26px")),
    **{f"rows with {trait}: edit one": partial(edit_a_row_with, trait=trait) for trait in ROW_TRAITS},
    "scroller of rows with a ratio: change its height": partial(
        resize_a_scroller, row_style=f"{AS_IN_CSS}; aspect-ratio: 12; height: 40px; align-self: center"
    ),
    "list on a last baseline: edit a row": edit_a_list_on_a_baseline,
    "line of baselines: edit a card": partial(edit_a_card_among, style="align-items: baseline", card_style=AS_IN_CSS),
    "grid of baselines: edit a card": partial(
        edit_a_card_among, style="flex-wrap: wrap; align-items: baseline", card_style="width: 120px; aspect-ratio: 2"
    ),
    "track of squares: edit a card": partial(
        edit_a_card_among, style="width: max-content; height: 120px", card_style="aspect-ratio: 1; min-width: auto"
    ),
    "scroller: change its height": resize_a_scroller,
    "fade beside sticky frames": partial(fade_beside, make=partial(row, style="position: sticky; top: 0")),
    "fade beside frames stuck out of view": fade_beside_stuck_frames,
    "fade beside blending frames": partial(fade_beside, make=partial(row, style="mix-blend-mode: multiply")),
    "fade beside escaping frames": partial(fade_beside, make=escaping_row),
    "transform a list after inherit": transform_after_inherit,
    "log: insert before the footer": insert_before_a_footer,
}

"""The cards page: a wrapping row of small labelled cards."""

from compositor import Frame, Scene

WIDTH, HEIGHT = 1920, 1080
CARD = "width: 152px; height: 26px; margin: 2px; padding: 4px 8px; border-radius: 6px; background: #dbe4f0"


def cards(count):
    root = Frame(style="flex-flow: row wrap; align-content: flex-start; font-size: 14px; color: #1e293b")
    for number in range(count):
        root.append(Frame(style=CARD, text=f"Card {number}"))
    return Scene(root, WIDTH, HEIGHT, scrollbar=0)

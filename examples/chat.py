"""A chat window in pygame: a scrolling list, a field with a selection, and a toast. Enter sends, and *this* is bold."""

import math
import time

import pygame

from compositor import Compositor, Frame, Scene, ScrollbarGrip, Span

SIZE = 380, 440
THEME = "--paper: #f4f5f9; --card: white; --ink: #1c2130; --faint: #737b8f; --accent: #4f5bd5; --mine: #dfe3ff"
PAGE = "background: var(--paper); color: var(--ink); font-size: 14px; overflow: hidden"
HEADER = "padding: 12px; background: var(--accent); color: white; font-size: 16px; font-weight: 500"
ONE_LINE = "white-space: nowrap; overflow: hidden; text-overflow: ellipsis"
LOG = "flex: 1; gap: 8px; padding: 12px; overflow: auto; scrollbar-color: var(--faint) var(--paper)"
BUBBLE = "max-width: min(80%, 300px); padding: 6px 10px; border-radius: 10px; overflow-wrap: anywhere"
COMPOSER = "margin: 8px 12px 12px; padding: 9px 12px; border: 1px solid var(--accent); border-radius: 18px"
TOAST = """position: absolute; top: 54px; align-self: center; padding: 6px 16px; border-radius: 14px; color: white;
    background: var(--ink); opacity: 0; pointer-events: none; animation: toast 2s"""
KEYFRAMES = {"toast": "from, to { opacity: 0; translate: 0 -20px } 15%, 80% { opacity: 1; translate: 0 0 }"}
HISTORY = [
    ("Design", "09:12", "Morning! Is the new build on the *kitchen display* yet?"),
    ("You", "09:14", "Since last night."),
    ("Hardware", "09:15", "The clock used to repaint the whole screen. Now it sends *two digits*, and the fan is off."),
    ("Design", "09:17", "So can we ship on *Friday*?"),
    ("You", "09:18", "Once the long list scrolls smoothly."),
    ("Hardware", "09:21", "It does. I tried *ten thousand* rows."),
]
MOVES = {pygame.K_LEFT: "left", pygame.K_RIGHT: "right", pygame.K_HOME: "backward", pygame.K_END: "forward"}


def message(name: str, clock: str, text: str) -> Frame:
    side = "align-self: end; background: var(--mine)" if name == "You" else "align-self: start; background: var(--card)"
    byline = [
        Frame(style="font-weight: 700; color: var(--accent)", text=name),
        Frame(style="font-size: 10px; color: var(--faint)", text=clock),
    ]
    words = [Span(part, "font-weight: 700") if n % 2 else part for n, part in enumerate(text.split("*"))]
    top = Frame(style="flex-direction: row; align-items: baseline; gap: 6px", children=byline)
    return Frame(style=f"{BUBBLE}; {side}", children=[top, Frame(text=words)])


def chat() -> Scene:
    field = Frame("field", "white-space: pre; overflow: hidden", text="", caret=0)
    parts = [
        Frame(style=f"{HEADER}; {ONE_LINE}", text="Kitchen display: design, hardware, firmware, support and you"),
        Frame("log", LOG, children=[message(*each) for each in HISTORY], scroll=(0, 1e6)),
        Frame(style=f"{COMPOSER}; background: var(--card)", children=[field]),
        Frame("toast", "display: none", text="Sent"),
    ]
    return Scene(Frame(style=f"{THEME}; {PAGE}", children=parts), *SIZE, scrollbar=10, keyframes=KEYFRAMES)


def press(scene: Scene, key: int, modifiers: int) -> None:
    field, step = scene["field"], "word" if modifiers & pygame.KMOD_CTRL else "cluster"
    if key in MOVES:
        step = "text" if key in (pygame.K_HOME, pygame.K_END) else step
        field.move_caret(MOVES[key], step, select=bool(modifiers & pygame.KMOD_SHIFT))
    elif key in (pygame.K_BACKSPACE, pygame.K_DELETE):
        if field.selection is None:
            field.move_caret("backward" if key == pygame.K_BACKSPACE else "forward", step, select=True)
        field.insert_text("")
    elif key in (pygame.K_RETURN, pygame.K_KP_ENTER) and field.plain_text.strip():
        scene["log"].append(message("You", time.strftime("%H:%M"), field.plain_text))
        scene["log"].scroll_to(0, scene["log"].scroll_range[3])
        field.text = ""
        scene["toast"].remove()
        scene.root.append(Frame("toast", TOAST, text="Sent"))  # a new frame plays its animation from the start


def main() -> Compositor:
    scene = chat()
    screen, field = Compositor(scene), scene["field"]
    pygame.display.init()
    pygame.key.set_repeat(400, 35)
    pygame.time.wait(0)  # starts the clock
    window = pygame.display.set_mode(SIZE)
    page = pygame.image.frombuffer(screen.pixels.data, SIZE, "RGBX")  # it shares the live surface
    grip: ScrollbarGrip | None = None  # while a scrollbar is held
    anchor: int | None = None  # while text is being selected
    while True:
        damage = screen.paint(pygame.time.get_ticks()).damage
        window.blits([(page, rect, rect) for rect in damage])
        pygame.display.update(damage)

        due = screen.next_paint_ms()
        event = pygame.event.wait(0 if due is None else max(1, math.ceil(due - pygame.time.get_ticks())))  # 0: for ever
        scene.time_ms = pygame.time.get_ticks()
        if event.type == pygame.QUIT:
            return screen
        if event.type == pygame.TEXTINPUT:
            field.insert_text(event.text)
        elif event.type == pygame.KEYDOWN:
            press(scene, event.key, event.mod)
        elif event.type == pygame.MOUSEWHEEL:
            scene["log"].scroll_by_wheel(0, -48 * event.precise_y)
        elif event.type == pygame.MOUSEBUTTONDOWN and event.button == pygame.BUTTON_LEFT:
            if grip := scene["log"].scrollbar_at(*event.pos):
                grip.page()
            elif field.parent in scene.frames_at(*event.pos):
                field.caret = anchor = field.index_at(*event.pos)
                field.selection = None
        elif event.type == pygame.MOUSEMOTION and grip:
            grip.drag_to(*event.pos)
        elif event.type == pygame.MOUSEMOTION and anchor is not None:
            field.caret = field.index_at(*event.pos)
            field.selection = min(anchor, len(field.plain_text)), field.caret
        elif event.type == pygame.MOUSEBUTTONUP and event.button == pygame.BUTTON_LEFT:
            grip = anchor = None
        elif event.type == pygame.WINDOWEXPOSED:
            screen.invalidate(0, 0, *SIZE)
        field.scroll_caret_into_view()


if __name__ == "__main__":
    main()

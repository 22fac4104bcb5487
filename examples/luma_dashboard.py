"""A dashboard on a small 1-bit display, through luma.core. Pass your own device, such as luma.oled's ssd1306."""

import time
from collections.abc import Iterable
from typing import Any

from PIL import Image

from compositor import Compositor, Frame, Panel, Scene


def main(device: Any, loads: Iterable[int]) -> Compositor:
    reading = Frame(style="font-size: 24px; font-weight: 700")
    bar = Frame(style="height: 100%; background: linear-gradient(90deg, #555, white)")
    children = [
        Frame(style="font-size: 11px", text="LOAD"),
        reading,
        Frame(style="height: 12px; padding: 1px; border: 1px solid", children=[bar]),
    ]
    root = Frame(style="background: black; color: white; padding: 1px 4px", children=children)
    screen = Compositor(Scene(root, device.width, device.height, scrollbar=0))
    panel = Panel(screen, "1-bit", align=8, max_rects=2, only_changed=True)
    picture = Image.new("1", device.size)
    start = time.monotonic()
    for load in loads:
        screen.scene.time_ms = 1000 * (time.monotonic() - start)
        reading.text = f"{load}%"
        bar.set_style(width=f"{load}%")
        screen.paint()
        patches = panel.patches()
        for patch in patches:  # a driver with a window command would send each of these by itself
            x, y, width, height = patch.rect
            picture.paste(Image.frombytes("1", (width, height), patch.pixels.tobytes()), (x, y))
        if patches:
            device.display(picture.convert(device.mode))
        print(f"{load}%: {sum(patch.pixels.nbytes for patch in patches)} bytes changed")
    return screen


if __name__ == "__main__":
    from luma.core.device import dummy

    display = dummy(128, 64, mode="1")
    main(display, [40, 41, 41, 75])
    display.image.save("dashboard.png")

"""A sweeping plot in a NumPy array. Each sample repaints a few columns of it."""

import math

import numpy as np

from compositor import Compositor, Frame, Scene

PAPER, PEN = (15, 23, 42), (74, 222, 128)
SAMPLE_MS = 20


def main(samples: int = 420) -> Compositor:
    trace = np.full((120, 300, 3), PAPER, np.uint8)
    plot = Frame(style="border-radius: 10px; box-shadow: 0 4px 12px #0006", image=trace)
    screen = Compositor(Scene(Frame(style="padding: 16px; gap: 8px", text="Signal", children=[plot]), 332, 184))
    screen.paint()
    painted, last = 0, 60
    for sample in range(samples):
        screen.scene.time_ms = sample * SAMPLE_MS
        x, y = sample % 300, round(60 + 35 * math.sin(sample / 12) + 15 * math.sin(sample / 5))
        trace[:, x : x + 8] = PAPER
        trace[min(y, last) : max(y, last) + 2, x] = PEN
        plot.mark_changed(x, 0, 8, 120)
        painted, last = painted + screen.paint().pixels_painted, y
    print(f"{painted // samples} pixels a sample, of {332 * 184}")
    return screen


if __name__ == "__main__":
    main().to_image().save("plot.png")

"""The demo's page, and the spinner on it."""

import math
from pathlib import Path
from typing import Any

from PIL import Image, ImageDraw

from compositor.support.files import replacing

DURATION_MS = 6000
_QUERY = "night trains"
_ROUTES = (
    ("Vienna to Venice", "19:23", "11 h 01"),
    ("Zurich to Hamburg", "20:59", "10 h 55"),
    ("Stockholm to Narvik", "18:08", "18 h 32"),
    ("Paris to Nice", "20:51", "12 h 34"),
    ("Prague to Budapest", "22:03", "10 h 26"),
    ("London to Inverness", "21:15", "11 h 30"),
    ("Milan to Palermo", "20:10", "20 h 45"),
    ("Oslo to Bergen", "23:03", "7 h 45"),
    ("Berlin to Brussels", "22:56", "10 h 31"),
    ("Helsinki to Rovaniemi", "19:29", "11 h 51"),
)
_TINTS = ("#6366f1", "#0ea5e9", "#10b981", "#f59e0b", "#ec4899")
_CARD = "background: white; border-radius: 12px; box-shadow: 0 6px 18px #1e1b4b30"
_TOAST = (
    "position: fixed; left: 190px; bottom: 44px; width: 260px; padding: 12px 0; border-radius: 22px; "
    "background: #0f172a; color: white; font-size: 15px; text-align: center; box-shadow: 0 4px 12px #0005; "
    "transition: translate 300ms ease-out, opacity 300ms linear"
)
_TOAST_AWAY, _TOAST_SHOWN = "translate: 0 32px; opacity: 0", "translate: 0 0; opacity: 1"


def demo_page(spinner: str) -> dict[str, Any]:
    field = {
        "id": "field",
        "style": "flex-grow: 1; font-size: 17px; white-space: pre; caret-color: #4f46e5",
        "text": "",
        "caret": 0,
    }
    children = [
        {"style": "font-size: 26px; font-weight: 700; color: white", "text": "Where to tonight?"},
        {
            "style": f"{_CARD}; flex-direction: row; align-items: center; height: 48px; padding: 0 14px 0 18px",
            "children": [field, {"id": "spinner", "image": spinner}],
        },
        {
            "id": "list",
            "style": f"{_CARD}; flex: 1; overflow: auto; padding: 6px 0",
            "children": [_row(index) for index in range(40)],
        },
        {"id": "toast", "style": f"{_TOAST}; {_TOAST_AWAY}", "text": "Milan to Palermo is saved"},
    ]
    backdrop = "linear-gradient(135deg, #312e81, #7c3aed 60%, #db2777)"
    typing = [
        {"at": 600 + 120 * n, "frame": "field", "text": _QUERY[:n], "caret": n} for n in range(1, len(_QUERY) + 1)
    ]
    scrolling = [
        {"at": 2800 + 40 * n, "frame": "list", "scroll": [0, round(112 * (1 - math.cos(n * math.pi / 15)))]}
        for n in range(1, 16)
    ]
    choosing = [
        {"at": 4000, "frame": "route-6", "style": "background: #eef2ff"},
        {"at": 4100, "frame": "toast", "style": _TOAST_SHOWN},
        {"at": 5400, "frame": "toast", "style": _TOAST_AWAY},
    ]
    return {
        "width": 640,
        "height": 460,
        "scrollbar": 12,
        "root": {
            "id": "page",
            "style": f"padding: 24px 32px 28px; gap: 16px; color: #1e293b; background: {backdrop}",
            "children": children,
        },
        "timeline": typing + scrolling + choosing,
    }


def _row(index: int) -> dict[str, Any]:
    route, leaves, takes = _ROUTES[index % len(_ROUTES)]
    tint = _TINTS[index % len(_TINTS)]
    badge = f"width: 36px; height: 36px; border-radius: 50%; background: {tint}; color: white; font-weight: 700"
    return {
        "id": f"route-{index}",
        "style": "flex-direction: row; align-items: center; gap: 14px; height: 56px; padding: 0 18px",
        "children": [
            {"style": f"{badge}; align-items: center; justify-content: center", "text": route[0]},
            {
                "style": "flex-grow: 1; gap: 2px",
                "children": [
                    {"style": "font-size: 15px; font-weight: 500", "text": route},
                    {"style": "font-size: 13px; color: #64748b", "text": f"Sleeper, {takes}"},
                ],
            },
            {"style": f"font-size: 15px; font-weight: 500; color: {tint}", "text": leaves},
        ],
    }


def write_spinner(path: Path, size: int = 24, steps: int = 10) -> None:
    large, pictures = 4 * size, []
    for step in range(steps):
        picture = Image.new("RGB", (large, large), "white")
        pen, box, start = ImageDraw.Draw(picture), (4, 4, large - 5, large - 5), 360 * step / steps
        pen.ellipse(box, outline="#e0e7ff", width=12)
        pen.arc(box, start, start + 110, fill="#4f46e5", width=12)
        pictures.append(picture.reduce(4))
    with replacing(path) as file:
        pictures[0].save(file, "GIF", save_all=True, append_images=pictures[1:], duration=100, loop=0)

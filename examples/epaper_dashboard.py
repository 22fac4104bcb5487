"""An 800 x 480 e-paper dashboard, with made-up readings. It saves how three panels show it, and counts their bytes."""

import math
from datetime import datetime, timedelta

from compositor import Compositor, Frame, Panel, Scene, Span

PANELS = {
    "1-bit": {"format": "1-bit"},
    "four-greys": {"format": "2-bit"},
    "three-colours": {"format": "planes", "palette": ["white", "black", "red"]},
}
PAGE = "--alert: black; font-smooth: never; font-size: 15px; padding: 16px 20px; gap: 14px; overflow: hidden"
ROW = "flex-direction: row; gap: 10px"
HEADING = "font-size: 12px; font-weight: 700; letter-spacing: 1px; text-transform: uppercase; padding-bottom: 6px"
ONE_LINE = "flex: 1; white-space: nowrap; overflow: hidden; text-overflow: ellipsis"
BOLD, ALERT = "font-weight: 700", "font-weight: 700; color: white; background: var(--alert)"
ICONS = {
    "sun": '<circle cx="12" cy="12" r="4"/>'
    '<path d="M12 2v3m0 14v3M2 12h3m14 0h3M5 5l2 2m10 10l2 2M5 19l2-2m10-10 2-2"/>',
    "rain": '<path d="M7 14a4 4 0 1 1 1-8a5 5 0 0 1 9 1a3.5 3.5 0 0 1 0 7zM8 17l-1 4m5-4l-1 4m5-4l-1 4"/>',
    "bolt": '<path d="M13 2L5 14h6l-1 8l8-12h-6z"/>',
}
AGENDA = [
    ("09:30", "Stand-up", "in the small meeting room on the second floor"),
    ("12:15", "Lunch", "at the market"),
    ("14:00", "Boiler service", "with the yearly check of the flue and the pressure valve"),
    ("18:45", "Choir", "bring the blue folder"),
]
TRAINS = [("08:52", "Harbour, by the airport and the university", ""), ("09:07", "Old Town", "6 min late")]


def svg(width: int, height: int, shapes: str) -> bytes:
    paint = 'fill="none" stroke="currentColor" stroke-width="2" stroke-linecap="round" stroke-linejoin="round"'
    return f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width} {height}" {paint}>{shapes}</svg>'.encode()


def watts(minute: int) -> int:
    return round(620 + 330 * math.sin(minute / 47) + 140 * math.sin(minute / 13))


def chart(now: int) -> bytes:
    """From 06:00 to noon. The axes stay put, so each minute adds only the tip of the line."""
    points = " ".join(f"{minute - 360},{220 - watts(minute) / 5:g}" for minute in range(360, now + 1))
    rules = "".join(f"M0 {y}.5h360" for y in range(19, 220, 50))
    area = f'<polygon points="0,220 {points} {now - 360},220" fill="#ccc" stroke="none"/>'
    return svg(360, 220, f'{area}<path d="{rules}" stroke="#888" stroke-width="1"/><polyline points="{points}"/>')


def reading(icon: str, value: str, id: str | None = None, color: str = "black") -> Frame:
    picture = Frame(style=f"width: 48px; color: {color}", image=svg(24, 24, ICONS[icon]))
    return Frame(style=f"{ROW}; align-items: center", children=[picture, Frame(id, "font-size: 24px", value)])


def entry(time: str, what: list[str | Span], alert: str = "") -> Frame:
    parts = [Frame(style=BOLD, text=time), Frame(style=ONE_LINE, text=what)]
    parts += [Frame(style=f"{ALERT}; padding: 0 5px", text=alert)] if alert else []
    return Frame(style=f"{ROW}; padding: 10px 0; border-top: 1px solid #ccc", children=parts)


def section(title: str, children: list[Frame]) -> Frame:
    return Frame(children=[Frame(style=HEADING, text=title), *children])


def dashboard() -> Scene:
    clock = Frame(style="flex: 1", children=[Frame("clock", f"font-size: 72px; line-height: 1; {BOLD}"), Frame("date")])
    readings = [reading("sun", "14\xb0"), reading("rain", "60%"), reading("bolt", "", "power", "var(--alert)")]
    agenda = [entry(time, [Span(title, BOLD), f", {note}"]) for time, title, note in AGENDA]
    trains = [entry(time, [to], delay) for time, to, delay in TRAINS]
    hours = [Frame(text=f"{hour:02}:00") for hour in range(6, 13, 2)]
    axis = Frame(style=f"{ROW}; justify-content: space-between; font-size: 10px; padding-top: 4px", children=hours)
    columns = [
        Frame(style="flex: 1; gap: 14px", children=[section("Today", agenda), section("Trains", trains)]),
        section("Power, 250 W to a line", [Frame("chart", "width: 360px; height: 220px; margin-top: 24px"), axis]),
    ]
    parts = [
        Frame(style=f"{ROW}; gap: 24px; padding-bottom: 14px; border-bottom: 3px solid", children=[clock, *readings]),
        Frame(style=f"{ROW}; gap: 28px; flex: 1", children=columns),
        Frame(style="font-size: 9px", text="Load 0.08, 3.1 GiB idle, wifi -52 dBm, battery 87%"),
    ]
    return Scene(Frame(style=PAGE, children=parts), 800, 480)


def show_time(scene: Scene, now: datetime) -> None:
    minute = now.hour * 60 + now.minute
    scene["clock"].text, scene["date"].text = f"{now:%H:%M}", f"{now:%A %d %B}"
    scene["power"].text, scene["chart"].image = f"{watts(minute)} W", chart(minute)


def main() -> None:
    for name, options in PANELS.items():
        scene, now = dashboard(), datetime(2026, 4, 14, 8, 41)
        if "palette" in options:  # elsewhere red would be a dithered grey, which is hard to read on
            scene.root.set_style("--alert: red")
        screen = Compositor(scene)
        panel = Panel(screen, align=(8, 1), only_changed=True, **options)
        for when in (now, now + timedelta(minutes=1)):
            show_time(scene, when)
            screen.paint()
            patches = panel.patches()  # a driver would send each one's pixels to its rect
            sent = sum(patch.pixels.nbytes for patch in patches)
            print(f"{name:13}  {when:%H:%M}  {sent:6,} bytes in {len(patches)} patch{'es' * (len(patches) != 1)}")
        panel.to_image().save(f"epaper-{name}.png")


if __name__ == "__main__":
    main()

"""Whatever a reader accepts is painted, so that layout and the kernel are reached too."""

from compositor import Compositor, Scene

_LARGEST_PAINTED = 1 << 18  # pixels


def play(scene: Scene) -> None:
    scene.explain_scrolling()
    if scene.width * scene.height * scene.scale**2 <= _LARGEST_PAINTED:
        screen = Compositor(scene, threads=1)
        for time_ms in (0, 150, 600, 99_999):
            screen.paint(time_ms)
            due = screen.next_paint_ms()
            assert due is None or due > time_ms
            scene.root.scroll_by(3, 9)

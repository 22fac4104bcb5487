"""Whatever a reader accepts is painted, so that layout and the kernel are reached too."""

from pathlib import Path

from compositor import Compositor, CompositorError, Scene

_LARGEST_PAINTED = 1 << 18  # pixels


def play(scene: Scene) -> Compositor | None:
    """None if it is too large to paint."""
    scene.explain_scrolling()
    if scene.width * scene.height * scene.scale**2 > _LARGEST_PAINTED:
        return None
    screen = Compositor(scene, threads=1)
    for time_ms in (0, 150, 600, 99_999):
        screen.paint(time_ms)
        due = screen.next_paint_ms()
        assert due is None or due > time_ms
        scene.root.scroll_by(3, 9)
    return screen


def check_saved(scene: Scene, screen: Compositor | None, folder: Path) -> None:
    """A scene that was accepted can be saved and read again, and then paints afresh what it painted by steps."""
    try:
        saved = Scene.from_dict(scene.to_dict(), folder, confine=True)
    except CompositorError as error:
        raise AssertionError("what was saved is refused") from error
    if screen is not None:
        fresh = Compositor(saved, threads=1)
        screen.paint(scene.time_ms + 300)
        fresh.paint(scene.time_ms + 300)
        assert screen.pixels.tobytes() == fresh.pixels.tobytes()

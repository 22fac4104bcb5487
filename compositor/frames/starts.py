"""An edit starts the caret's blink, or an animated image, at the time of that edit."""

from compositor.frames.source import SourceNode, Starts
from compositor.media.assets import Assets
from compositor.media.images.source import ImageSource
from compositor.style.declarations import Declarations, background_urls


def starts_when_added(node: SourceNode, assets: Assets, time: float) -> Starts:
    return Starts(
        caret_start(node.caret, time), image_start(node.image, time), _starts(node.declarations, {}, assets, time)
    )


def images_of(node: SourceNode) -> list[tuple[ImageSource, float]]:
    """Its own and those of its background and its mask, each with its start."""
    assert node.tree is not None
    images = [
        (node.tree.assets.image(path), node.background_start(path)) for path in background_urls(node.declarations)
    ]
    return images if node.image is None else [*images, (node.image, node.starts.image)]


def caret_start(caret: int | None, time: float) -> float:
    return 0 if caret is None else time


def image_start(image: ImageSource | None, time: float) -> float:
    """What does not play has no start, and so adds nothing to a scene file."""
    return time if image is not None and image.plays_after(0) else 0


def background_starts(node: SourceNode, new: Declarations, assets: Assets, time: float) -> tuple[float, ...]:
    """An image that it already shows plays on, however its path is spelt."""
    playing = {path: node.background_start(path) for path in background_urls(node.declarations)}
    by_image = {assets.image(path): start for path, start in playing.items()}
    respelt = {path: by_image[image] for path in background_urls(new) if (image := assets.image(path)) in by_image}
    return _starts(new, respelt | playing, assets, time)


def restarted_backgrounds(node: SourceNode, changed: str | bytes, assets: Assets, time: float) -> tuple[float, ...]:
    playing = {path: node.background_start(path) for path in background_urls(node.declarations) if path != changed}
    return _starts(node.declarations, playing, assets, time)


def _starts(declarations: Declarations, playing: dict[str, float], assets: Assets, time: float) -> tuple[float, ...]:
    starts = tuple(playing.get(path, image_start(assets.image(path), time)) for path in background_urls(declarations))
    return starts if any(starts) else ()

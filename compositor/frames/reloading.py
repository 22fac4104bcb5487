"""Carrying a new version of a file to every frame of a scene that shows it."""

from collections.abc import Collection, Iterator

from compositor.frames import starts
from compositor.frames.document import Document
from compositor.frames.node import Node
from compositor.frames.stages import Stages
from compositor.frames.styling.differences import INK, ITEMS, SIZE, TEXT
from compositor.frames.styling.spans import span_styles
from compositor.media.assets import ImageName
from compositor.media.images.source import ImageSource
from compositor.style.values import Url


def replace_image(node: Node, image: ImageSource | None, name: ImageName | None, stages: Stages) -> None:
    assert node.tree is not None
    old, node.image, node.image_path = node.image, image, name
    if image is not old:
        node.starts = node.starts._replace(image=starts.image_start(image, node.tree.clock.edit_time))
        resized = old is None or image is None or old.natural != image.natural
        stages.invalidate(node, SIZE | ITEMS if resized else ITEMS)


def reload_image(name: ImageName, document: Document, stages: Stages) -> Iterator[Node]:
    """For a tree whose styles are up to date. Yields each frame that it concerns."""
    assets, showing = document.assets, []
    for user in assets.users_of(name):
        if isinstance(user, str):  # the name of some keyframes
            showing += stages.styler.animator.playing(user)
        elif isinstance(user, Node) and user.tree is document:
            if user.image_path == name:
                replace_image(user, assets.image(name), name, stages)
                yield user
            if name in user.image_urls:
                backgrounds = starts.restarted_backgrounds(user, name, assets, document.clock.edit_time)
                user.starts = user.starts._replace(backgrounds=backgrounds)
                showing.append(user)
    seen = set[Node]()
    while showing:
        if (node := showing.pop()) not in seen:
            seen.add(node)
            stages.invalidate(node, ITEMS)
            yield node
            if node.census is not None:  # a child may say `background: inherit`
                showing += [heir for heirs in node.census.heirs.values() for heir in heirs]


def reload_fonts(paths: Collection[str], root: Node, document: Document, stages: Stages) -> Iterator[Node]:
    """Likewise. A font is inherited, and seldom changes, so no list is kept of the frames that use one."""
    document.forget_typesetters()
    for node in root.walk():
        if node.container is not None and (node.text is not None or node.caret is not None):
            families = [each for style in (node.style, *span_styles(node).values()) for each in style.text.font_family]
            if any(isinstance(family, Url) and family.path in paths for family in families):
                stages.invalidate(node, TEXT | INK | ITEMS)
                yield node

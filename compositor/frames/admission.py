"""What a tree checks, and opens, before it takes frames in."""

import sys
from collections import ChainMap
from collections.abc import Container, Mapping, Sequence

from compositor.animation.keyframes import Keyframes, check_length
from compositor.errors import AssetError, SceneError, StyleError, suggestion
from compositor.frames.document import Document
from compositor.frames.node import Node
from compositor.frames.spans import Spans
from compositor.media.assets import Assets
from compositor.media.images.source import ImageSource
from compositor.style.declarations import Declarations
from compositor.style.longhands import MOTION
from compositor.style.tokens import quoted

MAX_DEPTH = 512
MAX_FRAMES = 2_000_000
MAX_KEYFRAMES_NAMES = 100_000
MAX_KEYFRAMES_NAME_LENGTH = 1000
_CALLS_PER_LEVEL = 24  # layout recurses, and this is the deepest that it goes for one level of the tree
_SHALLOW = 16  # levels that fit in Python's default recursion limit, with room for the caller


def allow_depth(levels: int) -> None:
    """Raise Python's recursion limit, if need be, for a tree this deep."""
    sys.setrecursionlimit(max(sys.getrecursionlimit(), 1000 + levels * _CALLS_PER_LEVEL))


def check_depth(parent: Node, nodes: Sequence[Node]) -> None:
    """`nodes` is a subtree, in document order."""
    top = nodes[0]
    depths = {top: parent.depth + 1}
    for node in nodes:
        if node.children:
            depths.update(dict.fromkeys((child for child in node.children if child.children), depths[node] + 1))
    deepest = max(depths.values()) + bool(top.children)
    if deepest >= MAX_DEPTH:
        raise SceneError(f"frame {top.label!r}: frames would nest {deepest + 1:,} deep, and the limit is {MAX_DEPTH}")
    if deepest > _SHALLOW:
        allow_depth(deepest)


def admit(nodes: Sequence[Node], frame_count: int, ids: Container[str], document: Document) -> bool:
    """Open the files of a subtree that is new to a tree. If it is refused, it is left as it was.

    Returns whether any of it has motion.
    """
    loaded, has_motion = check(nodes, frame_count, ids, document)
    for node, pictures, image in loaded:
        node.pictures, node.image = pictures, image
    return has_motion


def check(
    nodes: Sequence[Node], frame_count: int, ids: Container[str], document: Document
) -> tuple[list[tuple[Node, Sequence[ImageSource], ImageSource | None]], bool]:
    """All of `admit` that can fail. Returns each frame's open images, and whether any has motion."""
    if frame_count + len(nodes) > MAX_FRAMES:
        raise SceneError(f"frame {nodes[0].label!r}: the scene would hold more than the limit of {MAX_FRAMES:,} frames")
    seen: set[str] = set()
    loaded = []
    plain, has_motion, assets = None, False, document.assets
    for node in nodes:
        if node.id is not None:
            if node.id in seen or node.id in ids:
                raise SceneError(f"frame {node.id!r}: another frame already has this id")
            seen.add(node.id)
        if node.playback is not None:
            has_motion = True
        if node.declarations is plain and node.image_path is None and node.spans is None:
            continue
        try:
            has_motion |= check_motion(node.declarations, document.keyframes)
            pictures = open_files(node.declarations, assets)
            open_fonts(node.spans, assets)
            image = node.image if node.image_path is None else assets.image(node.image_path)
        except (AssetError, StyleError) as error:
            raise type(error)(f"frame {node.label!r}: {error}") from None
        if pictures or image is not None:
            loaded.append((node, pictures, image))
        else:
            plain = node.declarations
    return loaded, has_motion


def check_motion(declarations: Declarations, keyframes: Mapping[str, Keyframes]) -> bool:
    """Returns whether they say anything of transitions or animations."""
    found = False
    for declaration in declarations:
        if declaration.sets.parts == (MOTION,):
            found = True
            for name in declaration.keyframes_names:
                if name not in keyframes:
                    hint = suggestion(name, keyframes) or "; give them to Scene(keyframes=...) or define_keyframes()"
                    raise StyleError(f"{declaration.name}: the scene has no keyframes named {quoted(name)}{hint}")
            check_length([keyframes[name] for name in declaration.keyframes_names], declarations)
    return found


def check_keyframes(name: str, keyframes: Keyframes, known: dict[str, Keyframes], players: Sequence[Node]) -> None:
    """`players` are the frames that use the name already."""
    if len(name) > MAX_KEYFRAMES_NAME_LENGTH:
        raise SceneError(f"the name has {len(name):,} characters, and the limit is {MAX_KEYFRAMES_NAME_LENGTH:,}")
    if name not in known and len(known) >= MAX_KEYFRAMES_NAMES:
        raise SceneError(f"the scene would hold more than the limit of {MAX_KEYFRAMES_NAMES:,} sets of keyframes")
    redefined = ChainMap({name: keyframes}, known)
    for node in players:
        try:
            check_motion(node.declarations, redefined)
        except StyleError as error:
            raise StyleError(f"in frame {node.label!r}: {error}") from None


def open_files(declarations: Declarations, assets: Assets) -> Sequence[ImageSource]:
    """Returns the background images, which stay open for as long as they are held."""
    pictures = []
    for declaration in declarations:
        for path in declaration.font_urls:
            assets.load_font(path)
        for path in declaration.urls:
            pictures.append(assets.image(path))
    return tuple(pictures)


def open_fonts(spans: Spans | None, assets: Assets) -> None:
    for declarations in () if spans is None else spans.declared.values():
        open_files(declarations, assets)


def close_files(node: Node) -> None:
    """For a frame that has left its scene. It keeps their paths, and `admit` opens them again."""
    node.pictures = ()
    if node.image_path is not None:
        node.image = None

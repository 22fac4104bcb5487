"""What a tree checks, and opens, before it takes frames in."""

from collections import ChainMap
from collections.abc import Container, Mapping, Sequence
from typing import NamedTuple

from compositor.animation.keyframes import Keyframes, check_length
from compositor.errors import AssetError, SceneError, StyleError, suggestion
from compositor.frames.document import Document
from compositor.frames.node import Node
from compositor.media.assets import Assets, FontName, Reading
from compositor.style.declarations import Declarations
from compositor.style.longhands import MOTION
from compositor.style.tokens import quoted

MAX_DEPTH = 512
MAX_FRAMES = 2_000_000
MAX_KEYFRAMES_NAMES = 100_000
MAX_KEYFRAMES_NAME_LENGTH = 1000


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


class Admission(NamedTuple):
    """What was found of a subtree that is new to a tree."""

    reading: Reading
    showing_images: list[Node]
    has_motion: bool


def check(nodes: Sequence[Node], frame_count: int, ids: Container[str], document: Document) -> Admission:
    """All that can fail. Neither the subtree nor the tree is changed."""
    if frame_count + len(nodes) > MAX_FRAMES:
        raise SceneError(f"frame {nodes[0].label!r}: the scene would hold more than the limit of {MAX_FRAMES:,} frames")
    seen: set[str] = set()
    reading, showing_images = Reading(document.assets), []
    checked, has_motion, has_urls = None, False, False
    for node in nodes:
        if node.id is not None:
            if node.id in seen or node.id in ids:
                raise SceneError(f"frame {node.id!r}: another frame already has this id")
            seen.add(node.id)
        if node.playback is not None:
            has_motion = True
        try:
            if node.declarations is not checked:
                checked = node.declarations
                has_motion |= check_motion(checked, document.keyframes)
                has_urls = read_files(checked, reading)
            if node.spans is not None:
                read_files(node.spans.declarations, reading)
            if node.image_path is not None:
                reading.read(node.image_path)
        except (AssetError, StyleError) as error:
            raise type(error)(f"frame {node.label!r}: {error}") from None
        if has_urls or node.image_path is not None:
            showing_images.append(node)
    return Admission(reading, showing_images, has_motion)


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


def read_files(declarations: Declarations, reading: Reading) -> bool:
    """Returns whether any is an image."""
    has_urls = False
    for declaration in declarations:
        if declaration.may_name_files:
            for path in declaration.font_urls:
                reading.read(FontName(path))
            for path in declaration.urls:
                reading.read(path)
                has_urls = True
    return has_urls


def image_urls(declarations: Declarations) -> tuple[str, ...]:
    return tuple([path for declaration in declarations if declaration.may_name_files for path in declaration.urls])


def hold_images(node: Node, assets: Assets) -> None:
    """For a frame that is joining a scene, which has taken its files."""
    urls = image_urls(node.declarations)
    assets.hold(urls, node)
    node.image_urls = urls
    if node.image_path is not None:
        assets.hold([node.image_path], node)
        node.image = assets.image(node.image_path)


def release_images(node: Node, assets: Assets) -> None:
    """For a frame that has left its scene. It keeps their paths, and they are read again if it joins one."""
    urls, node.image_urls = node.image_urls, ()
    assets.release(urls, node)
    if node.image_path is not None:
        node.image = None
        assets.release([node.image_path], node)

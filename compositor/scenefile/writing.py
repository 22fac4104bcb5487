"""From frames to plain data, and to a file."""

import os
from pathlib import Path
from typing import Any

from compositor.animation.keyframes import parse_keyframes
from compositor.errors import SceneError
from compositor.frames.overflow.scrolling import scroll_request_of
from compositor.frames.source import AT_ZERO
from compositor.frames.spans import Spans
from compositor.frames.tree import Tree
from compositor.media.images.canvas import Canvas
from compositor.media.images.data_urls import data_url, is_data_url
from compositor.scenefile.nesting import spell_json
from compositor.scenefile.starts import started_data
from compositor.style import declarations
from compositor.support.files import replacing


def frame_data(tree: Tree) -> dict[str, Any]:
    """A frame that shows an array has its Canvas as its image."""
    tree.close_edits()
    result: dict[str, Any] = {}
    waiting = [(tree.root, result)]
    while waiting:
        node, data = waiting.pop()
        offset = scroll_request_of(node)
        held: dict[str, object] = {
            "id": node.id,
            "style": declarations.serialize(node.declarations) or None,
            "text": node.text if node.spans is None else node.spans.data(),
            "caret": node.caret,
            "selection": node.selection and list(node.selection),
            "image": node.image if isinstance(node.image, Canvas) else node.image_path,
            "scroll": offset and [int(px) if px == int(px) else px for px in offset],
            "started": started_data(node) or None if node.playback or node.starts is not AT_ZERO else None,
            "children": [{} for _ in node.children] or None,
        }
        data.update((key, value) for key, value in held.items() if value is not None)
        waiting += zip(node.children, data.get("children", ()), strict=True)
    return result


def holders(scene: dict[str, Any]) -> list[dict[str, Any]]:
    """Every frame and timeline step in a scene's data."""
    found = [scene["root"], *scene.get("timeline", ())]
    for data in found:
        found += data.get("children", ())
        if "add" in data:
            found.append(data["add"])
    return found


def embed_bytes(scene: dict[str, Any]) -> None:
    for data in holders(scene):
        if isinstance(image := data.get("image"), bytes | bytearray):
            data["image"] = data_url(bytes(image))


def refuse_canvases(scene: dict[str, Any]) -> None:
    for data in holders(scene):
        if isinstance(data.get("image"), Canvas):
            raise SceneError(
                f"frame {data.get('id', '(no id)')!r} shows an array, which plain data cannot hold; use save()"
            )


def write_scene(scene: dict[str, Any], base: Path, path: Path) -> None:
    """Paths are rewritten to lead to the same files from the new folder. Arrays go beside it, as PNG files."""
    folder, base = Path(os.path.realpath(path.parent)), Path(os.path.realpath(base))

    def relocated(spelled: str) -> str:
        if folder == base or is_data_url(spelled) or os.path.isabs(spelled):
            return spelled
        target = base / spelled.replace("\\", "/")
        return Path(os.path.relpath(target, folder)).as_posix() if target.drive == folder.drive else target.as_posix()

    for data in holders(scene):
        image = data.get("image")
        if image is not None:
            if not isinstance(image, str | os.PathLike | Canvas):  # an array, in a frame that the timeline adds
                image = Canvas(image)
            data["image"] = _write_canvas(image, path) if isinstance(image, Canvas) else relocated(os.fspath(image))
        text = data.get("text")
        if isinstance(text, list | tuple):  # a timeline's may hold Span objects
            text = data["text"] = Spans(text).data()
        for styled in (data, *(text if isinstance(text, list) else ())) if folder != base else ():
            if isinstance(styled, dict) and "style" in styled:
                styled["style"] = declarations.serialize(
                    declarations.with_paths(declarations.parse(styled["style"]), relocated)
                )
    for name, css in scene.get("keyframes", {}).items() if folder != base else ():
        scene["keyframes"][name] = parse_keyframes(css).with_paths(relocated)
    encoded = spell_json(scene, indent=1)
    with replacing(path) as file:
        file.write(encoded + b"\n")


def _write_canvas(canvas: Canvas, scene_path: Path) -> str:
    import hashlib

    from PIL import Image

    pixels = canvas.straight_pixels()
    digest = hashlib.sha256(repr(pixels.shape).encode() + pixels.tobytes()).hexdigest()[:16]
    name = f"{scene_path.stem}.{digest}.png"
    with replacing(scene_path.with_name(name)) as file:
        Image.fromarray(pixels).save(file, "PNG")
    return name

"""Cutting a scene down until no frame, declaration or word can go without the fault going too."""

from collections.abc import Callable, Collection, Iterator
from typing import NamedTuple

from tools.differential.model import FrameData, SceneData, declarations, walk


class _Cut(NamedTuple):
    frame: str
    kind: str
    declaration: str = ""


def minimise(scene: SceneData, have_fault: Callable[[list[SceneData]], list[bool]]) -> SceneData:
    """`have_fault` takes many scenes at once, because a trip to the browsers costs more than a scene does."""
    while True:
        cuts = list(_cuts(scene))
        faults = have_fault([_without(scene, [cut]) for cut in cuts])
        safe = [cut for cut, has_fault in zip(cuts, faults, strict=True) if has_fault]
        if not safe:
            return scene
        # Cuts that are safe alone are mostly safe together, so take the longest run of them that is.
        smaller = [_without(scene, safe[:count]) for count in range(len(safe), 0, -1)]
        scene = smaller[have_fault(smaller).index(True)]


def _cuts(scene: SceneData) -> Iterator[_Cut]:
    frames = list(walk(scene["root"]))
    yield from (_Cut(frame["id"], "subtree") for frame in frames[1:])
    for frame in frames:
        yield from (_Cut(frame["id"], key) for key in ("text", "image", "scroll") if key in frame)
        yield from (_Cut(frame["id"], "declaration", declaration) for declaration in declarations(frame))
        if " " in frame.get("text", ""):
            yield from (_Cut(frame["id"], "first word"), _Cut(frame["id"], "last word"))
    yield from (_Cut(frame["id"], "wrapper") for frame in frames[1:] if frame.get("children"))
    if scene["scrollbar"]:
        yield _Cut("", "scrollbar")


def _without(scene: SceneData, cuts: Collection[_Cut]) -> SceneData:
    def remains(frame: FrameData) -> list[FrameData]:
        kinds = {cut.kind for cut in cuts if cut.frame == frame["id"]}
        if "subtree" in kinds:
            return []
        children = [kept for child in frame.get("children", ()) for kept in remains(child)]
        if "wrapper" in kinds:
            return children
        style = (each for each in declarations(frame) if _Cut(frame["id"], "declaration", each) not in cuts)
        copy = frame.copy()
        copy["style"], copy["children"] = "; ".join(style), children
        if "first word" in kinds:
            copy["text"] = copy["text"].partition(" ")[2].lstrip(" ")
        elif "last word" in kinds:
            copy["text"] = copy["text"].rpartition(" ")[0].rstrip(" ")
        for key in ("text", "image", "scroll"):
            if key in kinds:
                del copy[key]
        return [copy]

    smaller = scene.copy()
    (smaller["root"],) = remains(scene["root"])
    if _Cut("", "scrollbar") in cuts:
        smaller["scrollbar"] = 0
    return smaller

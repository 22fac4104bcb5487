"""What every part of `Frame` needs."""

from collections.abc import Sequence

from compositor.errors import CompositorError, SceneError
from compositor.frames.node import Node
from compositor.frames.tree import Tree
from compositor.public.rect import Rect

NO_RECT = Rect(0.0, 0.0, 0.0, 0.0)


class Handle:
    __slots__ = ("__weakref__", "_node")

    _node: Node

    @property
    def name(self) -> str:
        """Its id, or a path of child numbers from the nearest frame with one, such as "list/3/0"."""
        return self._node.label

    def _css_rect(self, tree: Tree, edges: Sequence[float]) -> Rect[float]:
        left, top, right, bottom = edges
        return (
            NO_RECT
            if self._node.container is None
            else Rect(*map(tree.units.to_px, (left, top, right - left, bottom - top)))
        )

    def _updated(self) -> Tree:
        tree = self._node.tree
        if not isinstance(tree, Tree):
            raise SceneError(f"frame {self.name!r} is not in a scene, so it has no geometry")
        tree.update(self._node)
        return tree

    def _named(self, error: CompositorError) -> CompositorError:
        return type(error)(f"frame {self.name!r}: {error}")

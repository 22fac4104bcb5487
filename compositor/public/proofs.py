"""Whether what the browser proved about a page is still true of its scene."""

from __future__ import annotations

from typing import TYPE_CHECKING

import attrs

from compositor.errors import SceneError
from compositor.public.scene import Scene, page_of

if TYPE_CHECKING:
    from compositor.scenefile.page import PageRecord

_STALE = (
    "The scene was resized or edited after its capture, so what the browser found about scrolling sideways no longer "
    "holds. Its boxes keep the sizes that they had then; capture the page again."
)


def current_page_of(scene: Scene) -> PageRecord | None:
    """Its page record, without the proofs if it has changed since they were made."""
    page = page_of(scene)
    if page is None or not page.layout_digest or page.layout_digest == _digest_of(scene):
        return page
    return attrs.evolve(page, sideways=(), layout_digest="", unmeasured=(*page.unmeasured, _STALE))


def _digest_of(scene: Scene) -> str | None:
    from compositor.scenefile.sideways import layout_digest  # only a captured scene pays for the import

    try:
        return layout_digest(scene.to_dict())
    except SceneError:  # it shows an array, which no capture does
        return None

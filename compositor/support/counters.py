"""Work, counted in one place."""

import attrs


@attrs.define
class Counters:
    """Running totals for one scene and its compositors. Subtract a copy to see what a step cost."""

    frames_styled: int = 0
    frames_laid_out: int = 0
    flow_visits: int = 0
    overflow_visits: int = 0
    ink_visits: int = 0
    glyph_extents_read: int = 0
    items_built: int = 0
    items_indexed: int = 0
    index_queries: int = 0
    items_visited: int = 0
    cache_hits: int = 0
    cache_misses: int = 0

    def copy(self) -> "Counters":
        return attrs.evolve(self)

    def __sub__(self, earlier: "Counters") -> "Counters":
        return Counters(*(now - then for now, then in zip(attrs.astuple(self), attrs.astuple(earlier), strict=True)))

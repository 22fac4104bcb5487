"""The text between two forced breaks, shaped but not yet wrapped."""

from bisect import bisect_right
from operator import attrgetter

from compositor.media.text.edits import Edit, difference, offsets, patched_max, spliced_offsets
from compositor.media.text.pieces import Piece, PieceMaker, span_all
from compositor.media.text.segmentation import bidi_levels

_PARITY = bytes(level & 1 for level in range(256))
_length, _advance, _min_width, _reach = map(attrgetter, ("length", "advance", "min_width", "reach"))


class Paragraph:
    """Never changed once it is made.

    `starts` holds the index of each piece's first character, then the text's length. `edit` spans the characters
    whose pieces are not those of `previous`.
    """

    __slots__ = (
        "_advance",
        "_widest_piece",
        "edit",
        "levels",
        "max_width",
        "min_width",
        "pieces",
        "reach",
        "starts",
        "text",
    )

    pieces: list[Piece]

    def __init__(self, text: str, maker: PieceMaker, previous: "Paragraph | None" = None) -> None:
        self.text = text = text.removesuffix("\r")
        self.levels = bidi_levels(text.replace("\t", " ") if maker.collapses else text, maker.style.rtl)
        self.edit: Edit | None = None
        if previous is None or not previous.pieces:
            self.pieces = maker.pieces(text, self.levels.translate(_PARITY))
            self.starts = offsets(map(_length, self.pieces))
            self.reach = span_all(map(_reach, self.pieces), maker.plain_reach)
            self._advance: int = sum(map(_advance, self.pieces))
            self._widest_piece: int = max(map(_min_width, self.pieces), default=0)
        else:
            self._patch(previous, maker)
        self._measure(maker)

    def piece_at(self, index: int) -> int:
        return bisect_right(self.starts, index) - 1

    def _patch(self, old: "Paragraph", maker: PieceMaker) -> None:
        first, last = self._stale_pieces(old)
        start, old_end = old.starts[first], old.starts[last]
        end = old_end + len(self.text) - len(old.text)
        added = maker.pieces(self.text[start:end], self.levels[start:end].translate(_PARITY))
        self.edit = Edit(start, old_end, end)
        self.pieces = old.pieces.copy()
        self.pieces[first:last] = added
        self.starts = spliced_offsets(old.starts, first, last, map(_length, added))
        removed = old.pieces[first:last]
        self._advance = old._advance + sum(map(_advance, added)) - sum(map(_advance, removed))
        self._widest_piece = patched_max(old._widest_piece, _min_width, removed, added, self.pieces)
        same_reach = set(map(_reach, added)) == set(map(_reach, removed))
        self.reach = old.reach if same_reach else span_all(map(_reach, self.pieces), maker.plain_reach)

    def _stale_pieces(self, old: "Paragraph") -> tuple[int, int]:
        """The range of whole tokens that the edit touches, or whose direction it changes."""
        start, end, new_end = difference(old.text, self.text)
        if old.levels or self.levels:
            before, after = old.levels or bytes(len(old.text)), self.levels or bytes(len(self.text))
            start = difference(before[:start], after[:start]).start
            end = len(before) - difference(before[end:][::-1], after[new_end:][::-1]).start
        pieces, count = old.pieces, len(old.pieces)
        first = old.piece_at(max(0, start - 1))
        while not pieces[first].opens_token:
            first -= 1
        last = old.piece_at(end)
        for _ in range(2):  # white space left at the very start joins the token after it
            last = min(last + 1, count)
            while last < count and not pieces[last].opens_token:
                last += 1
        return first, last

    def _measure(self, maker: PieceMaker) -> None:
        pieces = self.pieces
        self.max_width = self.min_width = 0
        if not pieces:
            return
        advance = _advance_with_tabs(pieces, maker) if not maker.collapses and "\t" in self.text else self._advance
        self.max_width = advance - (pieces[-1].advance - pieces[-1].width if maker.collapses else 0)
        self.min_width = min(self.max_width, self._widest_piece) if maker.wraps else self.max_width


def _advance_with_tabs(pieces: list[Piece], maker: PieceMaker) -> int:
    x = 0
    for piece in pieces:
        x += piece.advance
        if piece.has_tab:
            x += sum(maker.gap_advances(piece.gap, x))
    return x

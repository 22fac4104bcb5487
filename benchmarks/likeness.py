"""Did two players do the same work? Their edges and glyphs differ, so bytes cannot be compared."""

from typing import NamedTuple

import numpy as np

CELL = 12  # pixels across; averaging over one hides antialiasing, but not a word
CELL_TOLERANCE = 32  # of 255, for the worst cell
MEAN_TOLERANCE = 3  # for the whole picture, which a wrong shade fails
VISIBLE_CHANGE = 16


class UnlikeError(Exception):
    pass


class Round(NamedTuple):
    before: np.ndarray | None
    after: np.ndarray


def watch_round(player):
    before = _snapshot(player)
    player.work()
    return Round(before, _snapshot(player))


def check_alike(ours, theirs, cell=CELL):
    """The pictures are alike, and the round changed the same places in both. The second catches a lost caret."""
    if ours.after.shape != theirs.after.shape:
        raise UnlikeError(f"the pictures are {ours.after.shape} and {theirs.after.shape}")
    error = np.abs(_cells(ours.after - theirs.after, cell).mean(axis=(1, 3))).max(axis=2)
    if error.max() > CELL_TOLERANCE:
        raise UnlikeError(f"the pictures differ by {error.max():.0f} near {_place_of_most(error, cell)}")
    if error.mean() > MEAN_TOLERANCE:
        raise UnlikeError(f"the pictures differ by {error.mean():.1f} on average")
    if ours.before is None or theirs.before is None:
        return
    our_change, their_change = _changed_cells(ours, cell), _changed_cells(theirs, cell)
    if not our_change.any():
        raise UnlikeError("the round changed nothing")
    lone = (our_change & ~_with_neighbours(their_change)) | (their_change & ~_with_neighbours(our_change))
    lone[:, -1] = False  # a scrollbar's thumb creeps, and each player rounds its place in its own way
    if lone.any():
        raise UnlikeError(f"only one picture changed near {_place_of_most(lone, cell)}")


def _snapshot(player):
    picture = player.picture()
    return None if picture is None else picture[..., :3].astype(np.int16)


def _cells(picture, cell):
    height, width, channels = picture.shape
    return picture.reshape(height // cell, cell, width // cell, cell, channels)


def _changed_cells(watched, cell):
    return _cells(np.abs(watched.after - watched.before) > VISIBLE_CHANGE, cell).any(axis=(1, 3, 4))


def _with_neighbours(cells):
    return np.lib.stride_tricks.sliding_window_view(np.pad(cells, 1), (3, 3)).any(axis=(2, 3))


def _place_of_most(cells, cell):
    row, column = np.unravel_index(cells.argmax(), cells.shape)
    return int(column) * cell, int(row) * cell

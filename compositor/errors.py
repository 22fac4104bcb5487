"""The one family of errors that bad input raises."""

from collections.abc import Iterable


class CompositorError(ValueError):
    """Input was refused. Nothing was changed."""


class SceneError(CompositorError):
    """A scene file, or an edit of the tree, is not valid."""


class StyleError(CompositorError):
    """A declaration names an unknown property or has a bad value."""


class AssetError(CompositorError):
    """An image or a font is missing, cannot be read or is too large."""


class OutputError(CompositorError):
    """A file cannot be written. Any that was there is as it was."""


class UnknownFrameError(SceneError, KeyError):
    """No frame has the id that was asked for."""

    __str__ = SceneError.__str__  # KeyError would quote the whole message


class AssetWarning(UserWarning):
    """A damaged file is used as far as it goes."""


class StyleWarning(UserWarning):
    """A style is accepted, but cannot do what it says."""


class ClockWarning(UserWarning):
    """Motion was over before it could be seen, because `Scene.time_ms` was never set."""


def suggestion(word: str, known: Iterable[str]) -> str:
    """The tail of a message, such as "; did you mean 'color'?". Empty when nothing is close."""
    from difflib import get_close_matches

    close = get_close_matches(word[:100], list(known), n=1, cutoff=0.7)
    return f"; did you mean {close[0]!r}?" if close else ""

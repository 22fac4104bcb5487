"""Keeping Python's garbage collector out of bulk work."""

import gc


class collector_paused:
    """A large scene is many objects and no garbage, and looking for some would add half to the time to build it."""

    __slots__ = ("_was_on",)

    def __enter__(self) -> None:
        self._was_on = gc.isenabled()
        if self._was_on:  # only one who will turn it on again may turn it off, or two threads could leave it off
            gc.disable()

    def __exit__(self, *_: object) -> None:
        if self._was_on:
            gc.enable()

"""An incremental display-list compositor, whose pixels are the same for any dirty region."""

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from compositor.api import *  # noqa: F403
else:
    # NumPy and the pipeline load on first use, so that a program which only may paint does not pay for them.
    def __getattr__(name: str) -> object:
        from importlib import import_module

        is_public = name == "__all__" or name[:1].isupper()  # a submodule's name must fall through, to be imported
        if not is_public or not hasattr(api := import_module("compositor.api"), name):
            raise AttributeError(f"module 'compositor' has no attribute {name!r}")
        return globals().setdefault(name, getattr(api, name))

    def __dir__() -> list[str]:
        return [*globals(), *__getattr__("__all__")]

"""Warnings that point at the program's own line, however far inside the package they arise."""

import sys
import warnings


def warn_caller(message: str, category: type[Warning]) -> None:
    frame, level = sys._getframe(), 1
    while frame.f_back is not None and frame.f_globals.get("__name__", "").startswith("compositor."):
        frame, level = frame.f_back, level + 1
    warnings.warn(message, category, stacklevel=level)

"""Facts about what Python programs use: names, signatures, members and the family of errors."""

import inspect
from collections.abc import Iterator
from importlib import import_module
from typing import Any

import attrs

_MODULES = ("compositor", "compositor.profiling", "compositor.capture")
# Programs are handed the other classes, so how those are made is no promise.
_CONSTRUCTED = ("Compositor", "Frame", "Panel", "Profiler", "Rect", "Scene", "Span")
# What a `Profile` holds, which has no public name.
_RECORDS = ("PaintRecord", "Phases", "Share", "Totals", "FrameCost", "Finding")
_PROTOCOLS = ("__contains__", "__getitem__", "__iter__", "__len__", "__sub__", "_repr_png_")


def facts() -> Iterator[str]:
    for module in map(import_module, _MODULES):
        for name in module.__all__:
            yield from _of_name(f"{module.__name__}.{name}", getattr(module, name))
    for name in _RECORDS:
        members = _of_members(name, getattr(import_module("compositor.profiling.records"), name))
        yield from (fact for fact in members if fact.endswith("can be read"))  # their methods are the profiler's
    yield from _of_unknown_id()


def _of_name(name: str, value: Any) -> Iterator[str]:
    if not isinstance(value, type) or value.__name__ in _CONSTRUCTED:
        yield name + _signature(value)
    if isinstance(value, type):
        yield f"{name} is a class"
        yield from (f"{name} derives from {base}" for base in _public_bases(value))
        yield from _of_members(name, value)


def _public_bases(kind: type) -> list[str]:
    public = {name for module in _MODULES for name in import_module(module).__all__}
    bases = (base for base in kind.__mro__[1:] if base not in (object, BaseException, Exception))
    return [base.__name__ for base in bases if base.__module__ == "builtins" or base.__name__ in public]


def _of_members(owner: str, kind: type) -> Iterator[str]:
    ours = {name for base in kind.__mro__ if base.__module__.startswith("compositor") for name in vars(base)}
    fields = attrs.fields_dict(kind) if attrs.has(kind) else {}
    for name in sorted(name for name in {*ours, *fields} if not name.startswith("_") or name in _PROTOCOLS):
        member = inspect.getattr_static(kind, name, None)
        if name in _PROTOCOLS:
            yield f"{owner} has {name}"
        elif isinstance(member, classmethod | staticmethod):
            yield f"{owner}.{name} can be called on the class"
            yield f"{owner}.{name}{_signature(getattr(kind, name))}"
        elif inspect.isfunction(member):
            yield f"{owner}.{name}{_signature(member.__get__(kind))}"
        else:
            yield f"{owner}.{name} can be read"
            if isinstance(member, property) and member.fset is not None:
                yield f"{owner}.{name} can be assigned"


def _signature(function: Any) -> str:
    parameters = inspect.signature(function).parameters.values()
    return str(inspect.Signature([each.replace(annotation=each.empty) for each in parameters]))


def _of_unknown_id() -> Iterator[str]:
    from compositor import Frame, Scene

    try:
        Scene(Frame(), 1, 1)["absent"]
    except Exception as error:
        yield from (f"an unknown id raises a {base}" for base in _public_bases(type(error)))

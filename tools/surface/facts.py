"""Gathering the facts, and finding those of a record that no longer hold."""

import ast
from collections.abc import Iterable
from contextlib import chdir
from inspect import Parameter, Signature
from pathlib import Path
from tempfile import TemporaryDirectory

from tools.surface import commands, names

_VARIADIC = (Parameter.VAR_POSITIONAL, Parameter.VAR_KEYWORD)


def present_facts() -> list[str]:
    with TemporaryDirectory() as folder, chdir(folder):
        return list(dict.fromkeys([*names.facts(), *commands.facts()]))


def recorded_facts(path: Path) -> list[str]:
    return path.read_text("utf-8").splitlines()


def broken(recorded: Iterable[str], present: Iterable[str]) -> list[str]:
    """A signature may gain what no call has to give. Any other fact must be there word for word."""
    facts = set(present)
    signatures = {fact.partition("(")[0]: fact for fact in facts if _is_signature(fact)}
    found = []
    for fact in recorded:
        now = signatures.get(fact.partition("(")[0]) if _is_signature(fact) else None
        if fact not in facts and not (now and _takes_every_call(_signature(fact), _signature(now))):
            found.append(fact if now is None else f"{fact} is now {now}")
    return found


def _is_signature(fact: str) -> bool:
    return fact.endswith(")") and " " not in fact.partition("(")[0]


def _signature(fact: str) -> Signature:
    """Its defaults are source text."""
    (function,) = ast.parse(f"def _({fact.partition('(')[2]}: pass").body
    assert isinstance(function, ast.FunctionDef)
    given = function.args
    unset = [None] * (len(given.posonlyargs) + len(given.args) - len(given.defaults))
    kinds = [Parameter.POSITIONAL_ONLY] * len(given.posonlyargs) + [Parameter.POSITIONAL_OR_KEYWORD] * len(given.args)
    listed = [
        *zip([*given.posonlyargs, *given.args], kinds, [*unset, *given.defaults], strict=True),
        (given.vararg, Parameter.VAR_POSITIONAL, None),
        *zip(given.kwonlyargs, [Parameter.KEYWORD_ONLY] * len(given.kwonlyargs), given.kw_defaults, strict=True),
        (given.kwarg, Parameter.VAR_KEYWORD, None),
    ]
    return Signature(
        [
            Parameter(argument.arg, kind, default=Parameter.empty if default is None else ast.unparse(default))
            for argument, kind, default in listed
            if argument is not None
        ]
    )


def _takes_every_call(old: Signature, new: Signature) -> bool:
    for name, before in old.parameters.items():
        now = new.parameters.get(name)
        if now is None or before.default not in (Parameter.empty, now.default):
            return False
        if now.kind not in (before.kind, Parameter.POSITIONAL_OR_KEYWORD):
            return False
    in_order = _positional(new)[: len(_positional(old))] == _positional(old)
    added = (each for name, each in new.parameters.items() if name not in old.parameters)
    return in_order and all(each.default is not Parameter.empty or each.kind in _VARIADIC for each in added)


def _positional(signature: Signature) -> list[str]:
    return [name for name, each in signature.parameters.items() if each.kind <= Parameter.VAR_POSITIONAL]

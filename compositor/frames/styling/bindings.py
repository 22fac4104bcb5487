"""Binding each frame's references to the variables around it, and to the viewport.

No style holds the variables that it inherits. Instead each frame lists, by name, the children that read one from
it or hold a frame that does. So a change to a variable finds its readers without looking at any other frame.
"""

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from heapq import heappop, heappush
from itertools import count
from typing import Generic, NamedTuple, TypeVar

from compositor.animation.keyframes import Keyframes, check_length
from compositor.errors import StyleError, suggestion
from compositor.frames.document import Document
from compositor.frames.styling.state import Binding, StyledNode
from compositor.style.declarations import Declaration, Declarations
from compositor.style.merging import merge
from compositor.style.scope import VIEWPORT, Scope, Viewport
from compositor.style.substitution import Resolution, references_of, resolve, scope_declaration
from compositor.style.tokens import quoted

N = TypeVar("N", bound=StyledNode)

KEYFRAMES = "keyframes"  # is read by a frame whose variables name some that the scene lacks
_NO_NAMES: frozenset[str] = frozenset()


class _Affected(NamedTuple, Generic[N]):
    depth: int
    serial: int  # breaks ties
    node: N


class Binder(Generic[N]):
    def __init__(self, document: Document) -> None:
        self._document = document
        self.affected: set[N] = set()  # by a change to a variable, and not bound since
        self._by_depth: list[_Affected[N]] = []  # a heap of those
        self._serials = count()
        self.warnings: list[str] = []  # until the styler takes them

    def next_affected(self, above_depth: float) -> N | None:
        """The nearest to the root."""
        while self._by_depth and self._by_depth[0].depth < above_depth:
            if (node := heappop(self._by_depth).node) in self.affected:
                return node
        return None

    def bind(self, node: N) -> Declarations:
        """The frame's declarations, with their references replaced."""
        declarations, binding = node.declarations, node.binding
        is_unbound = binding is None or (binding.resolved is None and not binding.reads)
        if is_unbound and (node.spans is None or not node.spans.references):
            for each in declarations:
                if each.tokens is not None:
                    break
            else:
                return declarations
        unresolved = tuple([each for each in declarations if each.tokens is not None])
        resolution = resolve(unresolved, self._scope(node.parent, references_of(unresolved)))
        resolution = self._with_known_keyframes(resolution)
        self._report(node, resolution.faults, declarations)
        binding = _binding_of(node)
        old, new = binding.defined, resolution.defined
        changed = [] if new is old else [name for name in {**old, **new} if old.get(name) != new.get(name)]
        binding.defined = new
        self.affected.discard(node)
        for reader in readers_of(node, changed):
            self.affected.add(reader)
            heappush(self._by_depth, _Affected(reader.depth, next(self._serials), reader))
        if not self.affected:
            self._by_depth.clear()
        _set_reads(node, resolution.inherited, changed)
        binding.resolved = resolution.applied_to(declarations) if unresolved else None
        if node.spans is not None and node.spans.references:
            scope = self._watch(node, node.spans.references)
            binding.resolved = (*node.resolved_declarations, scope_declaration(scope))
            for declared in node.spans.declared.values():
                self._report(node, resolve(declared, scope).faults, declared, "in a span, ")
        return node.resolved_declarations

    def keyframes_for(self, node: N, names: Sequence[str | None]) -> Mapping[str, Keyframes]:
        """Those that it plays, with their references replaced. The frame has just been bound."""
        found = {name: self._document.keyframes[name] for name in names if name is not None}
        for name, keyframes in found.items():
            if keyframes.references:
                found[name], faults = keyframes.resolved(self._watch(node, keyframes.references))
                self._report(node, faults, None, f"keyframes {name!r}: ")
        try:
            check_length([found[name] for name in names if name is not None], node.resolved_declarations)
        except StyleError as error:  # by way of variables or `inherit`, so it could not be refused
            if (fault := f"no animation plays: {error}") not in self._document.invalid_declarations:
                self._document.invalid_declarations.add(fault)
                self.warnings.append(f"frame {node.label!r}: {fault}")
            return dict.fromkeys(found, Keyframes("", ()))
        return found

    def _watch(self, node: N, names: frozenset[str]) -> Scope:
        """For what lies inside the frame's own style, and so sees the variables that it defines."""
        binding = _binding_of(node)
        _set_reads(node, binding.reads | names.difference(binding.defined), ())
        return self._scope(node, names)

    def _scope(self, node: N | None, names: frozenset[str]) -> Scope:
        """As seen inside that frame."""
        found, missing = [], set(names - {VIEWPORT})
        while missing and node is not None:
            if node.binding is not None and (defined := node.binding.defined):
                found += [(name, defined[name]) for name in missing if name in defined]
                missing = {name for name in missing if name not in defined}
            node = node.parent
        viewport = Viewport(*self._document.size, self._document.units.per_px) if VIEWPORT in names else None
        return Scope(tuple(sorted(found)), viewport)

    def _with_known_keyframes(self, resolution: Resolution) -> Resolution:
        known = self._document.keyframes
        unknown = {
            declaration: f"the scene has no keyframes named {quoted(name)}{suggestion(name, known)}"
            for declaration, replacement in resolution.replacements.items()
            for name in replacement.keyframes_names
            if name not in known
        }
        if not unknown:
            return resolution
        replacements = {**resolution.replacements, **{each: each.as_unset() for each in unknown}}
        faults = {**resolution.faults, **unknown}
        return Resolution(replacements, resolution.defined, resolution.inherited | {KEYFRAMES}, faults)

    def _report(self, node: N, faults: Mapping[Declaration, str], among: Declarations | None, where: str = "") -> None:
        """Once in a scene, however many frames share the declaration, and not if a later one overrides it."""
        reported = self._document.invalid_declarations
        for declaration, fault in faults.items():
            if declaration.text not in reported and (among is None or declaration in merge((), among)):
                reported.add(declaration.text)
                self.warnings.append(f"frame {node.label!r}: {where}{_brief(declaration)} acts as 'unset': {fault}")


def readers_of(top: N, names: Iterable[str]) -> Iterator[N]:
    """The descendants that take any of those names from it, or from above it. One may come more than once."""
    for name in names:
        waiting = [top]
        while waiting:
            binding = waiting.pop().binding
            for child in binding.readers.get(name, ()) if binding is not None else ():
                assert child.binding is not None
                if name in child.binding.reads:
                    yield child
                if name not in child.binding.defined:
                    waiting.append(child)


def unbind(top: N) -> None:
    """For a subtree that is about to leave the tree, and to have its bindings dropped."""
    binding, top.binding = top.binding, None
    for name in (*binding.reads, *binding.readers) if binding is not None else ():
        _enrol(top, name)


def _set_reads(node: N, reads: frozenset[str], redefined: Collection[str]) -> None:
    binding = _binding_of(node)
    old, binding.reads = binding.reads, reads
    for name in (*(_NO_NAMES if reads is old else old ^ reads), *redefined):
        _enrol(node, name)


def _enrol(node: N, name: str) -> None:
    while (parent := node.parent) is not None:
        own, readers = node.binding, _binding_of(parent).readers
        had_any = name in readers
        if own is not None and (name in own.reads or (name in own.readers and name not in own.defined)):
            readers.setdefault(name, {})[node] = None
        elif had_any:
            readers[name].pop(node, None)
            if not readers[name]:
                del readers[name]
        if had_any == (name in readers):
            return
        node = parent


def _binding_of(node: N) -> Binding[N]:
    if node.binding is None:
        node.binding = Binding()
    return node.binding


def _brief(declaration: Declaration) -> str:
    """However long it is, this names its variables."""
    shown, names = quoted(declaration.text), sorted(declaration.references - {VIEWPORT})
    return shown if all(name in shown for name in names) else f"{shown}, with {', '.join(names[:8])},"

"""What is written between the braces of `@keyframes`."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import cached_property, lru_cache
from typing import Any, NamedTuple

import attrs

from compositor.errors import StyleError
from compositor.style import declarations
from compositor.style.declarations import UNDECLARED, Declaration, Declarations, specified_value
from compositor.style.easing import Easing
from compositor.style.file_paths import with_forward_slashes
from compositor.style.longhands import LONGHANDS, MOTION, Longhand
from compositor.style.refusals import NEXT_ITEM, refusal_of
from compositor.style.scope import Scope, is_variable
from compositor.style.substitution import references_of, resolve
from compositor.style.tokens import quoted

MAX_CHARACTERS = 1_000_000
MAX_KEYFRAMES = 4096
_CHARACTERS_PER_OFFSET = 10  # with its braces
_STYLE_DISCOUNT = 16  # a frame's own style is computed again under each rule, but mostly from caches
_EASING = LONGHANDS["animation-timing-function"]
_NOT_ANIMATED = ("display", "direction")
_EXAMPLE = "'from { opacity: 0 } to { opacity: 1 }'"


class Rule(NamedTuple):
    offsets: tuple[float, ...]  # from 0 to 1
    declarations: Declarations

    @property
    def animated(self) -> Declarations:
        return tuple(each for each in self.declarations if each.name not in _NOT_ANIMATED)

    @property
    def easing(self) -> Easing | None:
        """Of the way from here to the next keyframe. None leaves that to the animation."""
        listed = specified_value(self.declarations, _EASING)
        return listed[0] if listed is not UNDECLARED and isinstance(listed, tuple) else None


@attrs.frozen(eq=False)
class Keyframes:
    source: str
    rules: tuple[Rule, ...]

    def facing(self, rtl: bool) -> "Keyframes":
        """As a frame of that direction plays them."""
        return self._mirrored if rtl else self

    @cached_property
    def _mirrored(self) -> "Keyframes":
        rules = (Rule(offsets, tuple(declarations.mirrored(declared))) for offsets, declared in self.rules)
        return Keyframes(self.source, tuple(rules))

    @cached_property
    def rules_by_longhand(self) -> dict[Longhand, dict[float, Rule]]:
        """The rule that sets each at each offset, which is the last to try."""
        found: dict[Longhand, dict[float, Rule]] = {}
        for rule in self.rules:
            for longhand in dict.fromkeys(each for declared in rule.animated for each in declared.sets.longhands):
                if longhand.parts != (MOTION,):
                    found.setdefault(longhand, {}).update(dict.fromkeys(rule.offsets, rule))
        return found

    @property
    def declarations(self) -> Declarations:
        return tuple(declaration for rule in self.rules for declaration in rule.declarations)

    @cached_property
    def length(self) -> int:
        """In characters, with a rule for each offset. The time and memory that it takes to play them follow this."""
        return sum(len(offsets) * (_CHARACTERS_PER_OFFSET + _length_of(declared)) for offsets, declared in self.rules)

    @cached_property
    def inheriting(self) -> Declarations:
        return tuple(declaration for declaration in self.declarations if declaration.follows_parent)

    @cached_property
    def references(self) -> frozenset[str]:
        return references_of(self.declarations)

    def resolved(self, scope: Scope) -> tuple["Keyframes", Mapping[Declaration, str]]:
        """With their references replaced, and why any declaration is then invalid."""
        return _resolved(self, scope)

    def with_paths(self, relocate: Callable[[str], str]) -> str:
        """Its source, with each image and font path replaced by what `relocate` makes of it."""
        if not any(each.urls or each.font_urls for each in self.declarations):
            return self.source
        return " ".join(
            f"{', '.join(f'{100 * offset!r}%' for offset in offsets)} "
            f"{{ {declarations.serialize(declarations.with_paths(declared, relocate))} }}"
            for offsets, declared in self.rules
        )


@lru_cache(maxsize=64)  # the frames that play them mostly see the same values
def _resolved(keyframes: Keyframes, scope: Scope) -> tuple[Keyframes, Mapping[Declaration, str]]:
    resolution = resolve(keyframes.declarations, scope)
    rules = (Rule(offsets, resolution.applied_to(declared)) for offsets, declared in keyframes.rules)
    return Keyframes(keyframes.source, tuple(rules)), resolution.faults


def parse_keyframes(css: str) -> Keyframes:
    try:
        rules = tuple(map(_rule, _nodes(css)))
    except StyleError:
        raise refusal_of(faults_in(css)) from None
    count = sum(len(rule.offsets) for rule in rules)
    if count > MAX_KEYFRAMES:
        raise StyleError(f"there are {count:,}, and the limit is {MAX_KEYFRAMES:,}")
    keyframes = Keyframes(css, rules)
    check_length([keyframes])
    return keyframes


def check_length(played: Sequence[Keyframes], style: Declarations = ()) -> None:
    """Of all that a frame of that style plays. Offsets that share a rule, and a name listed again, multiply it."""
    rules = sum(len(each.rules) for each in played)
    length = sum(each.length for each in played) + (rules and rules * _length_of(style) // _STYLE_DISCOUNT)
    if length > MAX_CHARACTERS:
        raise StyleError(
            f"written out for each offset, the keyframes come to {length:,} characters, and the limit for one frame is "
            f"{MAX_CHARACTERS:,}"
        )


def _length_of(declared: Declarations) -> int:
    """With their references replaced, and without their images."""
    return sum(len(each.text) + each.substituted_length - sum(map(len, each.urls)) for each in declared)


def faults_in(css: str) -> Iterator[str]:
    """What is wrong with each rule or declaration that is refused."""
    try:
        nodes = _nodes(css)
    except StyleError as error:
        yield str(error)
        return
    for node in nodes:
        try:
            _rule(node)
        except StyleError as error:
            first, *listed = str(error).split(NEXT_ITEM)
            yield from listed or [first]


def _nodes(css: str) -> list[Any]:
    from tinycss2 import parse_rule_list

    if len(css) > MAX_CHARACTERS:
        raise StyleError(f"they have {len(css):,} characters, and the limit is {MAX_CHARACTERS:,}")
    try:
        return list(parse_rule_list(with_forward_slashes(css), skip_comments=True, skip_whitespace=True))
    except RecursionError:
        raise StyleError("brackets nest too deeply") from None
    except ValueError:
        raise StyleError(f"a number is too long, or a name is not valid Unicode, in {quoted(css)}") from None


def _rule(node: Any) -> Rule:
    if node.type == "at-rule":
        raise StyleError(f"leave out '@{node.at_keyword[:30]}' and its braces, as in {_EXAMPLE}")
    if node.type != "qualified-rule":
        raise StyleError(f"expected offsets, each with declarations in braces, as in {_EXAMPLE}")
    selector = _source_of(node.prelude).strip()
    parts = [part for part in node.prelude if part.type not in ("whitespace", "comment")]
    if len(parts) % 2 == 0 or any(part != "," for part in parts[1::2]):
        raise StyleError(f"expected 'from', 'to' or percentages, with commas between, not {quoted(selector)}")
    offsets = tuple(map(_offset, parts[::2]))
    source = _source_of(node.content).strip()
    try:
        declared = declarations.parse(source)
    except StyleError:
        raise refusal_of(f"at {quoted(selector)}: {fault}" for fault in declarations.faults_in(source)) from None
    if name := next((each.name for each in declared if is_variable(each.name)), None):
        raise StyleError(f"at {quoted(selector)}: {name}: a variable cannot be animated; animate what uses it")
    return Rule(offsets, declared)


def _source_of(nodes: list[Any]) -> str:
    from tinycss2 import serialize

    try:
        return str(serialize(nodes))
    except RecursionError:
        raise StyleError("brackets nest too deeply") from None
    except ValueError:
        raise StyleError("a name is not valid Unicode") from None
    except TypeError:  # for a kind of error that it cannot spell
        raise StyleError("a bracket, quote or url() is not closed") from None


def _offset(token: Any) -> float:
    if token.type == "ident" and token.lower_value in ("from", "to"):
        return float(token.lower_value == "to")
    if token.type == "percentage" and 0 <= token.value <= 100:
        return round(float(token.value) / 100, 12)  # so that it is the same when it has been written and read again
    raise StyleError(f"an offset is 'from', 'to' or from 0% to 100%, not {quoted(_source_of([token]))}")

"""CSS source to tokens and back. Tokens hold no comments, no white space and no infinite numbers."""

import re
from collections.abc import Iterable, Iterator, Sequence
from typing import Any, Literal, NamedTuple

from compositor.errors import StyleError
from compositor.style.file_paths import with_forward_slashes

LARGEST = 1e15  # far beyond any length, and its products stay finite
MAX_NESTING = 32

_PLAIN_WORD = re.compile(r"(-?[0-9]{1,12}(?:\.[0-9]{1,20})?)(px|%|)|(#[0-9a-f]+)|[a-z][a-z-]*").fullmatch
_BROKEN = {
    "bad-url": "a path with spaces, quotes or brackets must be quoted inside url()",
    "bad-string": "a quote is not closed",
    "eof-in-string": "a quote is not closed",
    "eof-in-url": "url( is not closed",
}


class Token(NamedTuple):
    kind: Literal["word", "number", "hash", "string", "url", "function", "symbol", "broken"]
    text: str  # as written, less quotes and escapes; for a broken token, what is wrong
    name: str = ""  # in lower case: a word, a symbol, a number's unit or a function's name
    number: float = 0.0
    arguments: tuple["Token", ...] = ()

    def is_symbol(self, symbol: str) -> bool:
        return self.kind == "symbol" and self.name == symbol


def bounded(number: float) -> float:
    return max(-LARGEST, min(LARGEST, number))


def plain_tokens(value: str) -> list[Token] | None:
    """The tokens of a value made of lower-case words, pixels, percentages and hex colours; None for any other.

    They are those that tinycss2 would give, in a tenth of the time.
    """
    tokens = []
    for word in value.strip(" ").split(" "):
        match = _PLAIN_WORD(word)
        if match is None:
            return None
        digits, unit, hex_color = match.groups()
        if digits:
            tokens.append(Token("number", digits, unit, float(digits)))
        else:
            tokens.append(Token("hash", word[1:]) if hex_color else Token("word", word, word))
    return tokens


def statements(css: str) -> list[list[Token]]:
    """The tokens between each semicolon and the next. What is wrong with the source is left in broken tokens."""
    from tinycss2 import parse_component_value_list  # plain styles never pay for the import

    try:
        # Whatever is left open swallows this last semicolon, which is how we know.
        nodes = parse_component_value_list(with_forward_slashes(css) + ";")
    except ValueError:
        raise StyleError(f"a number is too long, or a name is not valid Unicode, in {quoted(css)}") from None
    found: list[list[Token]] = [[]]
    for token in _convert_all(nodes, 0):
        if token.is_symbol(";"):
            found.append([])
        else:
            found[-1].append(token)
    if nodes[-1] != ";":
        found[-1].append(Token("broken", "a bracket, quote or comment is not closed"))
    else:
        found.pop()
    return found


def _convert_all(nodes: Iterable[Any], depth: int) -> tuple[Token, ...]:
    return tuple(_convert(node, depth) for node in nodes if node.type not in ("whitespace", "comment"))


def _convert(node: Any, depth: int) -> Token:
    match node.type:
        case "ident":
            return Token("word", node.value, node.value.lower())
        case "number" | "percentage" | "dimension":
            unit = node.unit.lower() if node.type == "dimension" else "%" if node.type == "percentage" else ""
            number = bounded(node.value)
            return Token("number", node.representation if number == node.value else repr(number), unit, number)
        case "hash":
            return Token("hash", node.value.lower())
        case "string":
            return Token("string", node.value)
        case "url":
            return _url(node.value)
        case "literal":
            return Token("symbol", node.value, node.value)
        case "function" | "() block" if depth == MAX_NESTING:
            return Token("broken", f"brackets nest more than {MAX_NESTING} deep")
        case "() block":
            return Token("function", "", arguments=_convert_all(node.content, depth + 1))
        case "function":
            name, arguments = node.name.lower(), _convert_all(node.arguments, depth + 1)
            if name == "url" and [argument.kind for argument in arguments] == ["string"]:
                return _url(arguments[0].text)
            return Token("function", name, name, arguments=arguments)
        case "error":
            return Token("broken", _BROKEN.get(node.kind, f"unmatched {node.kind!r}"))
        case _:
            return Token("broken", f"unexpected {node.type}; a style holds declarations only")


def _url(path: str) -> Token:
    if not path:
        return Token("broken", "url() is empty")
    return Token("url", path if path[:5].lower() == "data:" else path.replace("\\", "/"))


def flattened(tokens: Iterable[Token]) -> Iterator[Token]:
    for token in tokens:
        yield token
        yield from flattened(token.arguments)


def serialize_tokens(tokens: Sequence[Token], keep_case: bool = False) -> str:
    """Source that gives these tokens again."""
    source = ""
    for token in tokens:
        if source and not token.is_symbol(","):
            source += " "
        source += _serialize_token(token, keep_case)
    return source


def css_string(text: str) -> str:
    return '"' + re.sub(r'["\\\n\r\f]', lambda found: f"\\{ord(found[0]):x} ", text) + '"'


def _serialize_token(token: Token, keep_case: bool) -> str:
    match token.kind:
        case "number":
            return token.text + token.name
        case "hash":
            return "#" + token.text
        case "word" if keep_case:
            from tinycss2 import serialize_identifier

            return str(serialize_identifier(token.text))
        case "function":
            return f"{token.name}({serialize_tokens(token.arguments, keep_case)})"
        case "string" | "url":
            return f"url({css_string(token.text)})" if token.kind == "url" else css_string(token.text)
        case _:
            return token.name


def quoted(source: str) -> str:
    """For a message, which stays short whatever the input."""
    return repr(source if len(source) <= 60 else source[:57] + "...")

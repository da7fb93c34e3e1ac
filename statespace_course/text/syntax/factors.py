"""The run of factors in a product, as the parser leaves it."""

from collections import deque
from collections.abc import Iterator
from contextlib import AbstractContextManager
from typing import Any, NamedTuple, Protocol

from lark import Tree

from statespace_course.text.scanning.choices import Choices
from statespace_course.text.scanning.tokens import Token
from statespace_course.text.syntax.lists import Entry
from statespace_course.text.tree import Node, TextError, signed

TIMES = ("t", "tau")


class Factor(NamedTuple):
    atom: Any  # a token, or a tree
    suffixes: tuple[Any, ...] = ()
    operator: str = ""  # "" where it simply stands next to the one before
    signs: tuple[str, ...] = ()
    gap: str = ""

    @property
    def kind(self) -> str:
        """The terminal or the rule of its atom."""
        return kind_of(self.atom)

    @property
    def text(self) -> str:
        """Of its token; for a group, the opening bracket."""
        token = self.atom.children[0] if self.kind == "group" else self.atom
        return token.text if isinstance(token, Token) else ""

    @property
    def tight(self) -> bool:
        return not (self.operator or self.gap)

    def tokens(self) -> Iterator[Token]:
        for part in (self.atom, *self.suffixes):
            yield from _tokens(part)

    @property
    def varies(self) -> bool:
        return any(token.type == "NAME" and token.text in TIMES for token in self.tokens())

    @property
    def is_simple(self) -> bool:
        """Whether it could be part of an exponent or an angle that has no brackets."""
        if self.kind == "group" and len(cells(self.atom)) > 1:
            return False
        return self.kind not in ("BAR", "DERIVATIVE", "integral", "binomial") and not any(
            token.text in ("e", "E", "I") or (token.type == "FUNCTION" and token.text != "sqrt")
            for token in self.tokens()
        )


Run = deque[Factor]


class Builder(Protocol):
    """What the readers of the parts of a run need of the whole."""

    choices: Choices
    depth: int  # of exponents and arguments

    def inside(self, deeper: bool = True) -> AbstractContextManager[None]: ...
    def atom(self, part: Any) -> Node: ...
    def rows(self, tree: Tree[Any]) -> list[list[Entry]]: ...
    def take(self, run: Run) -> Node: ...


def script(builder: Builder, tree: Any) -> tuple[str, Node]:
    """The label and the value of a subscript, or of a superscript that is no bare exponent."""
    *signs, atom = (child for child in tree.children if kind_of(child) != "POWER")
    if kind_of(atom) == "power":
        raise TextError("a limit that holds a power needs braces")
    parts: list[Any] = cells(atom)[0].children if kind_of(atom) == "group" else []
    label = next((part.text for part in parts if kind_of(part) == "LABEL"), "")
    return label, signed(builder.atom(atom), [sign.text for sign in signs])


def kind_of(part: Any) -> str:
    return part.type if isinstance(part, Token) else str(part.data)


def cells(group: Tree[Any]) -> list[Tree[Any]]:
    return [entry for row in group.children[1].children for entry in row.children]


def run_of(term: Tree[Any]) -> Run:
    run: Run = deque()
    before: list[Token] = []
    for child in term.children:
        if isinstance(child, Token):
            before.append(child)
            continue
        first = before[0] if before else next(_tokens(child))
        operator, *signs = [token.text for token in before] or [""]
        atom, *suffixes = child.children
        run.append(Factor(unbraced(atom), tuple(suffixes), operator, tuple(signs), first.gap))
        before = []
    return run


def unbraced(atom: Any) -> Any:
    """TeX's braces cannot be seen, so around a bracket they say nothing."""
    while kind_of(atom) == "group" and atom.children[0].text == "{":
        inner = sole_factor(atom.children[1])
        if inner is None or inner.suffixes or inner.kind != "group" or inner.text == "{":
            break
        atom = inner.atom
    return atom


def sole_factor(tree: Any) -> Factor | None:
    """What an entry, or the inside of a bracket, holds, if that is one factor."""
    while isinstance(tree, Tree) and tree.data != "factor":
        parts = [child for child in tree.children if kind_of(child) != "LABEL"]
        if len(parts) != 1:
            return None
        tree = parts[0]
    return Factor(tree.children[0], tuple(tree.children[1:])) if isinstance(tree, Tree) else None


def _tokens(part: Any) -> Iterator[Token]:
    if isinstance(part, Token):
        yield part
    else:
        for child in part.children:
            yield from _tokens(child)

"""What a text means: one kind of tree, whatever notation it came in."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import islice
from typing import NamedTuple

MOST_REUSED = 600  # nodes


class TextError(ValueError):
    """The text cannot be read as mathematics. The message says why."""


class Node(NamedTuple):
    """
    ========================================  ==========================================
    number, name, constant, identity          ``text``: digits, letter, e/pi/i/inf, size
    latex                                     ``text``, to be shown as it is
    sum, product                              any number of ``parts``
    quotient, power                           two
    minus, transpose, factorial, degrees      one
    either                                    one; ``text`` is ± or ∓
    call                                      the arguments of the function ``text``
    matrix, row                               rows, and entries, which may be blocks
    integral, evaluated                       (f, lower, upper) in the variable ``text``
    derivative                                (f,) in the variable ``text``
    ========================================  ==========================================
    """

    kind: str
    parts: tuple["Node", ...] = ()
    text: str = ""

    def walk(self) -> Iterator["Node"]:
        waiting = [self]
        while waiting:
            yield (node := waiting.pop())
            waiting += node.parts[::-1]

    def depth(self) -> int:
        level, depth = [self], 0
        while level:
            level, depth = [part for node in level for part in node.parts], depth + 1
        return depth

    def has(self, *kinds: str) -> bool:
        return any(node.kind in kinds for node in self.walk())

    def rewritten(self, rule: Callable[["Node"], "Node"]) -> "Node":
        """With ``rule`` applied to every node, from the leaves up."""
        return rule(self._replace(parts=tuple(part.rewritten(rule) for part in self.parts)))

    def substituted(self, rule: Mapping["Node", "Node"]) -> "Node":
        return self.rewritten(lambda node: rule.get(node, node))

    def letters(self) -> set[str]:
        """The names that no integral or evaluated bracket binds."""
        if self.kind == "name":
            return {self.text}
        if not self.parts:
            return set()
        found = [part.letters() for part in self.parts]
        if self.kind in ("integral", "evaluated"):
            found[0].discard(self.text)
        return set().union(*found)

    @property
    def is_matrix(self) -> bool:
        """Whether it is built from a matrix, other than by taking a determinant."""
        if self.kind == "call" and self.text in ("det", "diag"):
            return self.text == "diag"
        return self.kind in ("matrix", "identity") or any(part.is_matrix for part in self.parts)


def reusable(node: Node) -> Node:
    """For a part that is written once and used twice: nested, that would double at every level."""
    if next(islice(node.walk(), MOST_REUSED, None), None):
        raise TextError("the expression is too long to work with")
    return node


def number(digits: object) -> Node:
    return Node("number", text=str(digits))


def call(function: str, *arguments: Node) -> Node:
    return Node("call", arguments, function)


def minus(node: Node) -> Node:
    return Node("minus", (node,))


def signed(node: Node, signs: Sequence[str]) -> Node:
    for sign in reversed(signs):
        if sign != "+":
            node = minus(node) if sign == "-" else Node("either", (node,), sign)
    return node


def total(terms: Sequence[Node]) -> Node:
    return terms[0] if len(terms) == 1 else Node("sum", tuple(terms))


def product(factors: Sequence[Node]) -> Node:
    return factors[0] if len(factors) == 1 else Node("product", tuple(factors))


def matrix(rows: Sequence[Sequence[Node]]) -> Node:
    return Node("matrix", tuple(Node("row", tuple(row)) for row in rows))


ZERO, ONE = number(0), number(1)
E, PI, IMAGINARY, INFINITY = (Node("constant", text=name) for name in ("e", "pi", "i", "inf"))
TIME = Node("name", text="t")

"""The kinds of answer that the key holds."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any

from ...system import StateSpace
from ..checks import check_choice, check_expression, check_model, check_value
from ..verdict import Verdict

Hint = tuple[Any, str]  # a likely wrong answer, and what to say about it


@dataclass(frozen=True)
class Part:
    """One thing that an exercise asks for. ``check`` takes ``size`` of the student's answers."""

    check: Callable[..., Verdict]
    name: str = ""  # needed only where an exercise has several parts
    hints: Sequence[Hint] = ()
    size: int = 1


def value(right: Any, *hints: Hint, name: str = "") -> Part:
    return Part(partial(check_value, right, hints=hints), name, hints)


def expression(right: str, *hints: Hint, name: str = "") -> Part:
    return Part(partial(check_expression, right, hints=hints), name, hints)


def choice(right: str, *hints: Hint, name: str = "") -> Part:
    return Part(partial(check_choice, right, hints=dict(hints)), name, hints)


def model(A: Any, B: Any, C: Any) -> Part:
    """Three answers, A, B and C, in any valid choice of states."""
    return Part(partial(check_model, StateSpace(A, B, C)), size=3)

"""Seeded problems, made to be done by hand.

Students' marks depend on what a seed draws, so **the draws must never change**: not the order of
the rolls, nor a range, nor a condition. They use whole numbers and fractions only, which no
platform or library can compute differently. Add a new topic instead of altering one.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from pkgutil import resolve_name
from typing import Any

from statespace_course.exercises.problems.dice import Dice
from statespace_course.exercises.problems.problem import Problem


@dataclass(frozen=True)
class Skill:
    """A topic as the map of the course shows it."""

    title: str
    lesson: int


def deferred(name: str) -> Callable[..., Any]:
    """The function ``module:name``. Its module, which may need SymPy, loads at the first call."""
    return lambda *arguments, **options: resolve_name(name)(*arguments, **options)


_TABLE = [
    ("model", "Models", 1, "models:draw_model"),
    ("properties", "Properties of Φ", 3, "transitions:draw_properties"),
    ("eigendecomposition", "Eigenvectors", 4, "transitions:draw_eigendecomposition"),
    ("transition", "Transition matrix", 4, "transitions:draw_transition"),
    ("initial", "Free response", 4, "responses:draw_initial"),
    ("forced", "Forced response", 5, "responses:draw_forced"),
    ("leibniz", "Leibniz rule", 6, "leibniz:draw_leibniz"),
    ("impulse", "Impulse response", 7, "responses:draw_impulse"),
    ("step", "Step response", 7, "responses:draw_step"),
    ("steady-state", "Steady state", 7, "responses:draw_steady"),
    ("second-order", "Damping", 8, "design.second_order:draw_second_order"),
    ("motor", "DC motor", 9, "design.second_order:draw_motor"),
    ("resolvent", "Resolvent", 10, "design.transfer:draw_resolvent"),
    ("transfer-function", "Transfer function", 10, "design.transfer:draw_transfer"),
    ("linearisation", "Linearisation", 11, "design.linear_models:draw_linearisation"),
    ("sampling", "Sampling", 12, "design.linear_models:draw_sampling"),
    ("controllability", "Controllability", 13, "design.feedback:draw_controllability"),
    ("observability", "Observability", 13, "design.feedback:draw_observability"),
    ("feedback", "Pole placement", 14, "design.feedback:draw_feedback"),
]
TOPICS: Mapping[str, Callable[[Dice, int], Problem]] = {
    topic: deferred(f"{__name__}.{drawer}") for topic, _, _, drawer in _TABLE
}
SKILLS: Mapping[str, Skill] = {topic: Skill(title, lesson) for topic, title, lesson, _ in _TABLE}


def draw(topic: str, difficulty: int, *seed: str) -> Problem:
    if topic not in TOPICS:
        raise ValueError(f"There is no topic {topic!r}. Choose from: {', '.join(TOPICS)}.")
    if difficulty not in (1, 2, 3):
        raise ValueError(f"difficulty is {difficulty!r}, but it must be 1, 2 or 3.")
    return TOPICS[topic](Dice(topic, str(int(difficulty)), *seed), difficulty)

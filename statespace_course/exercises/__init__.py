"""Check an answer, and hear why it is wrong. See ``docs/tutor.md``."""

from typing import Any

from .checks import (
    check_choice,
    check_eigendecomposition,
    check_eigenvalues,
    check_expression,
    check_forced_response,
    check_impulse_response,
    check_initial_response,
    check_inverse,
    check_leibniz,
    check_model,
    check_properties,
    check_state_at,
    check_steady_state,
    check_step_response,
    check_system_matrix,
    check_transition_matrix,
    check_value,
)
from .mistakes import MISTAKES, Mistake
from .verdict import Verdict

__all__ = [
    "MISTAKES",
    "Mistake",
    "Verdict",
    "check_choice",
    "check_eigendecomposition",
    "check_eigenvalues",
    "check_expression",
    "check_forced_response",
    "check_impulse_response",
    "check_initial_response",
    "check_inverse",
    "check_leibniz",
    "check_model",
    "check_properties",
    "check_state_at",
    "check_steady_state",
    "check_step_response",
    "check_system_matrix",
    "check_transition_matrix",
    "check_value",
]


def __getattr__(name: str) -> Any:
    if name == "check_exercise":
        from .lesson_key import check_exercise

        return check_exercise
    raise AttributeError(name)

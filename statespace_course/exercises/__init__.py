"""Check an answer, and hear why it is wrong. See ``docs/tutor.md``."""

from .assignments import question
from .awards import award, check_form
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
from .lesson_key import check_exercise
from .mistakes import MISTAKES, Mistake
from .practising import practice
from .problems import TOPICS
from .verdict import Verdict

__all__ = [
    "MISTAKES",
    "TOPICS",
    "Mistake",
    "Verdict",
    "award",
    "check_choice",
    "check_eigendecomposition",
    "check_eigenvalues",
    "check_exercise",
    "check_expression",
    "check_forced_response",
    "check_form",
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
    "practice",
    "question",
]

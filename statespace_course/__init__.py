"""The helper package of the state-space course: ẋ = Ax + Bu, y = Cx + Du.

>>> import statespace_course as ssc
>>> sys = ssc.StateSpace([[-2, 0], [1, -1]], [1, 0])
>>> ssc.steady_state(sys, K=2)
array([1., 1.])
"""

from importlib import import_module
from types import ModuleType

from . import models
from .metrics import StepInfo, step_info
from .responses import (
    Response,
    forced_response,
    impulse_response,
    initial_response,
    step_response,
)
from .steady import NoSteadyState, steady_state
from .system import StateSpace
from .transition import transition_matrix

__all__ = [
    "NoSteadyState",
    "Response",
    "StateSpace",
    "StepInfo",
    "forced_response",
    "impulse_response",
    "initial_response",
    "models",
    "steady_state",
    "step_info",
    "step_response",
    "transition_matrix",
]

# These bring in SymPy or Matplotlib, which are slow to import, so they load on first use.
_LAZY = {
    "diagrams": ".views.diagrams",
    "exercises": ".exercises",
    "symbolic": ".symbolic",
    "views": ".views",
    "widgets": ".views.widgets",
}


def __getattr__(name: str) -> ModuleType:
    if name not in _LAZY:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return import_module(_LAZY[name], __name__)


def __dir__() -> list[str]:
    return sorted([*__all__, *_LAZY])

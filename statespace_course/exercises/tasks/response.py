"""Marking a free, forced, impulse or step response."""

from typing import Any

import numpy as np

from ...system import amplitudes, as_system, initial_state, require_input
from ..driven import Driven
from ..inputs import Input, as_input
from .curve import CurveTask


class ResponseTask(CurveTask):
    kind = "response"

    def __init__(self, driven: Driven, output: bool) -> None:
        self.driven = driven
        super().__init__("y(t)" if output else "x(t)", driven.times, driven.curve, driven.delta)
        start = "x(0⁺) = x₀ + BK" if driven.u.kick.any() else "x(0) = x₀"
        equation = "ẋ = Ax + Bu" if driven.B.size else "ẋ = Ax"
        if output:
            self.praise = "That is the output y = Cx + Du."
            self.start_rule = f"Just after t = 0 your answer fails y = Cx + Du, with {start}"
            self.later_rule = f"Your output starts right, but does not follow from {equation}"
        else:
            self.praise = f"It satisfies {start} and {equation}, and only one function does."
            self.start_rule = f"Your answer fails {start}"
            self.later_rule = f"Your answer passes {start}, but fails {equation}"


def free_task(sys: Any, x0: Any, output: bool = False) -> ResponseTask:
    sys = as_system(sys)
    driven = Driven.of(sys, Input.impulse(np.zeros(0)), initial_state(sys, x0), output)
    return ResponseTask(driven.but(B=driven.B[:, :0], D=driven.D[:, :0]), output)


def step_task(sys: Any, K: Any, x0: Any, output: bool = False) -> ResponseTask:
    sys = as_system(sys)
    return _task(sys, Input.step(amplitudes(sys, K)), x0, output)


def impulse_task(sys: Any, K: Any, x0: Any, output: bool = False) -> ResponseTask:
    sys = as_system(sys)
    return _task(sys, Input.impulse(amplitudes(sys, K)), x0, output)


def forced_task(sys: Any, u: Any, x0: Any, output: bool = False) -> ResponseTask:
    sys = as_system(sys)
    require_input(sys)
    return _task(sys, as_input(u, sys.p), x0, output)


def _task(sys: Any, u: Input, x0: Any, output: bool) -> ResponseTask:
    return ResponseTask(Driven.of(sys, u, initial_state(sys, x0), output), output)

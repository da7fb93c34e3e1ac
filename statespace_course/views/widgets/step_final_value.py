"""Lesson 7: the step response and its final value."""

import numpy as np

from statespace_course import StateSpace, steady_state, step_response
from statespace_course.views import style
from statespace_course.views.live.controls import Slider
from statespace_course.views.live.explorer import Explorer
from statespace_course.views.live.panels import TIME
from statespace_course.views.live.scene import Scene, curve, legend, number, rung, zero_lines

TIMES = np.linspace(0, 10, 251)
HEIGHTS = (2.2, 5.5, 22, 110, 550)


def step_final_value() -> Explorer:
    """A step of height K into A = [−2 0; 1 a₂₂], B = (1, 0), from rest, with x(∞) = −A⁻¹BK.

    There is no final value at a₂₂ = 0 (A is singular) or above (A is unstable).
    Sliders: K, −4 to 4; a₂₂, −3 to 0.5 1/s.
    """
    return Explorer(StepFinalValue())


class StepFinalValue(Scene):
    summary = "The step response of two states, with the final value when there is one."
    controls = {
        "K": Slider("step K (m/s)", -4, 4, 0.1, 2),
        "a22": Slider("a₂₂ (1/s)", -3, 0.5, 0.1, -1),
    }

    def build(self) -> None:
        self._graph = self.panel(0.8, 0.55, 7.2, 2.2, xlim=(0, 10), xlabel=TIME, ylabel="level (m)")
        zero_lines(self._graph)
        self.states = [curve(self._graph, style.STATES[i], f"$x_{i + 1}$") for i in (0, 1)]
        self.finals = [
            curve(self._graph, style.REFERENCE, label, zorder=1.9)
            for label in ("final values, −A⁻¹BK", None)
        ]
        legend(self._graph)

    def update(self, K: float, a22: float) -> str:
        sys = StateSpace([[-2, 0], [1, a22]], [1, 0])
        x = step_response(sys, TIMES, K=K).x
        final = steady_state(sys, K) if a22 < 0 else np.full(2, np.nan)
        for i in (0, 1):
            self.states[i].set_data(TIMES, x[:, i])
            self.finals[i].set_data(TIMES[[0, -1]], final[[i, i]])
        top = rung(np.nanmax(np.abs([*x, final])), HEIGHTS)
        self._graph.set_ylim((-0.05 * top, top) if K >= 0 else (-top, 0.05 * top))

        eigenvalues = f"λ = −2.0, {number(a22, 1)}:  "
        if a22 < 0:
            return eigenvalues + f"stable, so x(∞) = −A⁻¹BK = ({', '.join(map(number, final))})"
        if K == 0:
            return (
                eigenvalues + "with no input the state stays at 0, but any other K drives x₂ away"
            )
        if a22 == 0:
            return eigenvalues + "A is singular, and x₂ ramps for ever. There is no final value."
        return eigenvalues + "A is unstable, and x₂ grows for ever. There is no final value."

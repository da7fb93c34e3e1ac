"""Lesson 7: a pulse narrowing to an impulse."""

import numpy as np

from statespace_course import forced_response, impulse_response
from statespace_course.views import style
from statespace_course.views.live import shapes
from statespace_course.views.live.controls import Slider
from statespace_course.views.live.example import EXAMPLE
from statespace_course.views.live.explorer import Explorer
from statespace_course.views.live.panels import TIME
from statespace_course.views.live.scene import Scene, area, curve, legend, note, rung

TIMES = np.linspace(0, 4, 401)  # holds every width of the slider, so the pulse ends on a sample
HEIGHTS = (5.5, 21)


def narrowing_pulse() -> Explorer:
    """A pulse of width ε and height 1/ε into A = [−2 0; 1 −1], B = (1, 0), from rest.

    Shows the pulse, and both states over the impulse response Φ(t)B. Slider: ε, 0.05 to 2 s.
    """
    return Explorer(NarrowingPulse())


class NarrowingPulse(Scene):
    summary = "As a pulse of unit area narrows, its response approaches the impulse response."
    controls = {"width": Slider("pulse width ε (s)", 0.05, 2, 0.01, 0.8)}

    def build(self) -> None:
        self._input = self.panel(0.7, 0.55, 2.3, 2.2, xlim=(-0.2, 2.3))
        self._input.set(xlabel=TIME, ylabel="input u (m/s)")
        self.pulse = area(self._input, style.INPUT, "pulse of area 1", linewidth=2)
        self._height = note(self._input, va="bottom")
        legend(self._input)

        graph = self.panel(3.8, 0.55, 4.2, 2.2, xlim=(-0.1, 4), ylim=(0, 1.05))
        graph.set(xlabel=TIME, ylabel="level (m)")
        limit = impulse_response(EXAMPLE, TIMES).x
        self.states = [curve(graph, style.STATES[i], f"$x_{i + 1}$") for i in (0, 1)]
        graph.plot(TIMES, limit, **style.EXACT)[0].set_label("impulse response Φ(t)B")
        legend(graph)

    def update(self, width: float) -> str:
        height = 1 / width
        during = np.less(TIMES, width - 1e-9)
        x = forced_response(EXAMPLE, TIMES, height * during, hold="zero").x
        for line, state in zip(self.states, x.T, strict=True):
            line.set_data(TIMES, state)
        self._input.set_ylim(0, rung(1.05 * height, HEIGHTS))
        self.pulse.set_xy(shapes.box(0, width, 0, height))
        self._height.set(text=f"  1/ε = {height:.3g}", position=(min(width, 1.3), height))
        self._height.set_verticalalignment("bottom" if width > 1 else "center")
        x1, x2 = x[~during][0]
        return f"The pulse leaves the levels at ({x1:.2f}, {x2:.2f}) m.  An impulse leaves (1, 0)."

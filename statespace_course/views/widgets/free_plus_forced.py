"""Lesson 5: free + forced = total."""

import numpy as np

from statespace_course import step_response
from statespace_course.views import style
from statespace_course.views.live.controls import Slider
from statespace_course.views.live.example import EXAMPLE
from statespace_course.views.live.explorer import Explorer
from statespace_course.views.live.panels import TIME
from statespace_course.views.live.scene import Scene, curve, legend, number, zero_lines

TIMES = np.linspace(0, 6, 181)
PARTS = {
    "total": style.TOTAL,
    "free: from x(0) alone": style.FREE,
    "forced: from the input alone": style.FORCED,
}


def free_plus_forced() -> Explorer:
    """The free, forced and total responses of A = [−2 0; 1 −1], B = (1, 0) to a step of height K.

    Each state has a panel, over 0 to 6 s. Sliders: x₁(0) and x₂(0), −3 to 3; K, −4 to 4.
    """
    return Explorer(FreePlusForced())


class FreePlusForced(Scene):
    summary = "The free and forced responses of each state, and their sum."
    height = 3.8
    controls = {
        "x1": Slider("initial x₁(0) (m)", -3, 3, 0.1, 2),
        "x2": Slider("initial x₂(0) (m)", -3, 3, 0.1, 3),
        "K": Slider("step K (m/s)", -4, 4, 0.1, 2),
    }

    def build(self) -> None:
        self.lines = []
        for i in (0, 1):
            ax = self.panel(0.7 + 4 * i, 0.55, 3.3, 2.6, xlim=(0, 6), ylim=(-3.3, 3.3))
            ax.set(xlabel=TIME, ylabel=f"level $x_{i + 1}$ (m)")
            zero_lines(ax)
            self.lines.append([curve(ax, look, name) for name, look in PARTS.items()])
        legend(self.figure.axes[0])

    def update(self, x1: float, x2: float, K: float) -> str:
        response = step_response(EXAMPLE, TIMES, K=K, x0=[x1, x2])
        parts = (response.x, response.x_free, response.x_forced)
        for i, lines in enumerate(self.lines):
            for line, part in zip(lines, parts, strict=True):
                line.set_data(TIMES, part[:, i])
        final = number(K / 2)
        return f"The free part dies away, and the forced part settles at ({final}, {final}) m"

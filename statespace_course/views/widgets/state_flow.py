"""Lesson 3: a grid of states flows."""

import numpy as np

from statespace_course import transition_matrix
from statespace_course.views import style
from statespace_course.views.live import shapes
from statespace_course.views.live.controls import Slider
from statespace_course.views.live.explorer import Explorer
from statespace_course.views.live.panels import TIME, Trace, nearest
from statespace_course.views.live.scene import Scene, area, curve, number, zero_lines, zoom

TIMES = np.linspace(-2, 6, 201)
SQUARE = shapes.box(-1, 1, -1, 1)
ROWS = np.array([[(-1, level), (1, level)] for level in np.linspace(-1, 1, 7)])
GRID = shapes.joined([*ROWS, *ROWS[..., ::-1]])


def state_flow() -> Explorer:
    """A square grid of initial states carried along by Φ(t), for A = [0 1; −1 −c].

    Shows the grid, the columns of Φ(t) as arrows, and the area factor det Φ(t) = e^{−ct}.
    Sliders: c, 0 to 0.6 N·s/m, on a mass of 1 kg; time t, −2 to 6 s, with play.
    """
    return Explorer(StateFlow())


class StateFlow(Scene):
    summary = "A grid of initial states turns and shrinks as the transition matrix carries it."
    height = 4.1
    controls = {
        "c": Slider("damper c (N·s/m)", 0, 0.6, 0.05, 0.3),
        "t": Slider("t (s)", -2, 6, 0.04, 1, play=True),
    }

    def build(self) -> None:
        plane = self._plane = self.panel(0.7, 0.55, 3.1, 3.1)
        plane.set(xlabel="position $x_1$ (m)", ylabel="velocity $x_2$ (m/s)")
        plane.grid(False)
        zero_lines(plane, vertical=True)
        plane.plot(*SQUARE[[0, 1, 2, 3, 0]].T, label="the grid at t = 0", **style.REFERENCE)
        self.patch = area(plane, style.FREE, "the grid at time t")
        self._grid = curve(plane, style.FREE, linestyle="-", linewidth=0.9)
        self.columns = [
            curve(plane, style.TOTAL, "column 1 of Φ(t)", linewidth=2.4),
            curve(plane, style.X3, "column 2 of Φ(t)", linestyle="-", linewidth=1.2),
        ]
        plane.legend(loc="upper left", bbox_to_anchor=(1.1, 1.02), ncols=2, columnspacing=1.2)
        graph = self.panel(4.75, 0.55, 3.25, 2.3, xlim=(-2, 6), ylim=(0, 3.5))
        graph.set(xlabel=TIME, ylabel="area factor, det Φ(t)")
        graph.axhline(1, **style.REFERENCE)
        self.factor = Trace(graph, style.TOTAL)

    def update(self, c: float, t: float) -> str:
        A = np.array([[0, 1], [-1, -c]])
        Phi = transition_matrix(A, t)
        corners = SQUARE @ Phi.T
        zoom(self._plane, corners, (1.9, 3.4))
        self.patch.set_xy(corners)
        self._grid.set_data(Phi @ GRID.T)
        for line, column in zip(self.columns, Phi.T, strict=True):
            head = min(0.18, 0.4 * np.hypot(*column))
            line.set_data(shapes.arrow(np.array([(0, 0), column]), head).T)
        self.factor.move(TIMES, np.exp(np.trace(A) * TIMES), nearest(TIMES, t))
        entries = ";  ".join("  ".join(map(number, row)) for row in Phi)
        return f"Φ({number(t)}) = [{entries}]  multiplies every area by {np.linalg.det(Phi):.3f}"

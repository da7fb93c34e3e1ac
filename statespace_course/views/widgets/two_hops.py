"""Lesson 3: two hops land where one does, and time can run backwards."""

import numpy as np
from matplotlib.axes import Axes

from statespace_course import transition_matrix
from statespace_course.views import style
from statespace_course.views.live import shapes
from statespace_course.views.live.controls import Slider
from statespace_course.views.live.explorer import Explorer
from statespace_course.views.live.scene import Scene, curve, dot, note, number, zero_lines, zoom

A = np.array([[0, 1], [-1, -0.3]])
X0 = np.array([2.0, 0.0])
# The hops are whole states, not components, so they take none of the components' colours.
FIRST, SECOND = style.FREE | {"linestyle": "-"}, style.X3 | {"linestyle": (0, (3, 1.2))}
BOTH = style.EXACT | {"linewidth": 8}


def two_hops() -> Explorer:
    """Φ(t₂)Φ(t₁)x(0) against Φ(t₁ + t₂)x(0), for A = [0 1; −1 −0.3] and x(0) = (2, 0).

    Shows the hops in the state plane, and the matrices. Sliders: t₁ and t₂, each −2 to 3 s.
    """
    return Explorer(TwoHops())


class PrintedMatrix:
    """A named 2×2 matrix in brackets, centred at (x, y) inches."""

    def __init__(self, ax: Axes, x: float, y: float, name: str) -> None:
        ax.text(x, y + 0.36, name, ha="center")
        for side in (-1, 1):
            across = x + side * np.array([0.52, 0.58, 0.58, 0.52])
            ax.plot(across, y + 0.25 * np.array([1, 1, -1, -1]), "-", color=style.INK, lw=1)
        self.rows = [
            note(ax, "", x - 0.48, y + lift, family="DejaVu Sans Mono") for lift in (0.06, -0.16)
        ]

    def move(self, matrix: np.ndarray) -> None:
        for text, row in zip(self.rows, matrix, strict=True):
            text.set_text("  ".join(f"{number(entry):>5}" for entry in row))


class TwoHops(Scene):
    summary = "Two hops in the state plane land on the same state as one hop of the total time."
    height = 4.1
    controls = {
        "t1": Slider("first hop t₁ (s)", -2, 3, 0.1, 1.5),
        "t2": Slider("second hop t₂ (s)", -2, 3, 0.1, 2),
    }

    def build(self) -> None:
        plane = self._plane = self.panel(0.7, 0.55, 3.1, 3.1)
        plane.set(xlabel="position $x_1$ (m)", ylabel="velocity $x_2$ (m/s)")
        zero_lines(plane, vertical=True)
        self.first = curve(plane, FIRST, "first hop, Φ(t₁)")
        self.second = curve(plane, SECOND, "second hop, Φ(t₂)")
        self.both = curve(plane, BOTH, "one hop, Φ(t₁ + t₂)")
        self._heads = [curve(plane, look, linestyle="-") for look in (FIRST, SECOND)]
        dot(plane, style.TOTAL, "x(0)", marker="s").set_data(X0[:, None])
        self.stop = dot(plane, FIRST, "x(t₁)", marker="D", markersize=7)
        self.end = dot(plane, style.TOTAL, "x(t₁ + t₂)")
        plane.legend(loc="upper left", bbox_to_anchor=(1.1, 1.02), ncols=2, columnspacing=1.5)

        sheet = self.panel(3.95, 0.3, 4.2, 2.4, xlim=(0, 4.2), ylim=(0, 2.4))
        sheet.set_axis_off()
        self.matrices = [
            PrintedMatrix(sheet, 0.75, 1.75, "Φ(t₂)"),
            PrintedMatrix(sheet, 2.0, 1.75, "Φ(t₁)"),
            PrintedMatrix(sheet, 3.5, 1.75, "their product"),
            PrintedMatrix(sheet, 3.5, 0.6, "Φ(t₁ + t₂)"),
        ]
        sheet.text(2.75, 1.75, "=", ha="center", va="center")
        sheet.text(2.75, 0.6, "computed directly:", ha="right", va="center", color=style.GREY)

    def update(self, t1: float, t2: float) -> str:
        Phi1, Phi2, Phi = (transition_matrix(A, np.linspace(0, T, 50)) for T in (t1, t2, t1 + t2))
        first, both = Phi1 @ X0, Phi @ X0
        second = Phi2 @ first[-1]
        edge = zoom(self._plane, np.vstack([first, second]), (2.4, 3.9))
        self.first.set_data(first.T)
        self.second.set_data(second.T)
        self.both.set_data(both.T)
        self.stop.set_data(first[-1:].T)
        self.end.set_data(both[-1:].T)
        for head, path in zip(self._heads, (first, second), strict=True):
            head.set_data(shapes.arrowheads(path[28], path[28] - path[25], 0.07 * edge).T)
        products = (Phi2[-1], Phi1[-1], Phi2[-1] @ Phi1[-1], Phi[-1])
        for printed, matrix in zip(self.matrices, products, strict=True):
            printed.move(matrix)
        two, one = (", ".join(map(number, path[-1])) for path in (second, both))
        return f"Two hops land on ({two}).  One hop of {number(t1 + t2, 1)} s lands on ({one})."

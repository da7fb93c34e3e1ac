"""Lesson 8: the hanging mass beside y(t) and its eigenvalues."""

import numpy as np
from matplotlib.axes import Axes

from statespace_course import models, step_response
from statespace_course.views import style
from statespace_course.views.live import shapes
from statespace_course.views.live.controls import Slider
from statespace_course.views.live.explorer import Explorer
from statespace_course.views.live.panels import (
    METAL,
    TIME,
    EigenvaluePlane,
    Trace,
    eigenvalue_pair,
    eigenvalue_text,
    ground,
    nearest,
)
from statespace_course.views.live.scene import Scene, area, curve, legend, note, rung

G = 9.81
TIMES = np.linspace(0, 10, 501)
DEPTHS = (1.2, 4.5, 20)  # m; the default mass can be doubled without a change of scale
RADII = (5, 11, 22, 42)  # 1/s
CIRCLE = np.exp(1j * np.linspace(np.pi / 2, 3 * np.pi / 2, 40))
TOP, BOTTOM = -0.45, 1.14  # of the drawing, as fractions of the depth shown


def mass_spring_damper() -> Explorer:
    """A hanging mass let go where its spring is unstretched: mÿ + cẏ + ky = mg, y downward.

    Shows the mass, y(t) with its equilibrium mg/k, and the eigenvalues with the circle |λ| = ωₙ.
    Sliders: m, 0.5 to 4 kg; c, 0 to 20 N·s/m; k, 4 to 40 N/m; time t, 0 to 10 s, with play.
    """
    return Explorer(MassSpringDamper())


def regime(zeta: float) -> str:
    """The name of the damping ratio's range, with the overshoot e^{−πζ/√(1 − ζ²)}."""
    if zeta == 0:
        return "undamped: it never settles"
    if round(zeta, 9) < 1:
        return f"underdamped, overshoot {100 * np.exp(-np.pi * zeta / np.sqrt(1 - zeta**2)):.1f}%"
    return "critically damped" if round(zeta, 9) == 1 else "overdamped"


class HangingMass:
    """The ceiling, spring, damper and mass, with the mass's centre level with y on the graph."""

    def __init__(self, ax: Axes) -> None:
        ax.set_axis_off()
        ground(ax, 0.1, TOP, 0.8, 0.06)
        self._linkage = curve(ax, METAL)
        self.block = area(ax, style.X1, facecolor=style.X1["color"])
        self._name = note(ax, "m", color="white", ha="center", va="center", fontsize=12)

    def move(self, level: float) -> None:
        self._linkage.set_data(shapes.linkage(TOP + 0.06, level - 0.11, 0.5, 0.45, 6).T[::-1])
        self.block.set_xy(shapes.box(0.22, 0.78, level - 0.11, level + 0.11))
        self._name.set_position((0.5, level))


class MassSpringDamper(Scene):
    summary = "A hanging mass, its displacement against time, and the system's eigenvalues."
    height = 3.9
    controls = {
        "m": Slider("mass m (kg)", 0.5, 4, 0.1, 1),
        "c": Slider("damper c (N·s/m)", 0, 20, 0.2, 1),
        "k": Slider("spring k (N/m)", 4, 40, 0.5, 9),
        "t": Slider("t (s)", 0, 10, 0.04, 0, play=True),
    }

    def build(self) -> None:
        scale = 2.1  # inches for the depth shown
        rig = (0.1, 0.55 - (BOTTOM - 1) * scale, 1.0, (BOTTOM - TOP) * scale)
        self.mass = HangingMass(self.panel(*rig, xlim=(0, 1), ylim=(BOTTOM, TOP)))
        self._graph = self.panel(1.75, 0.55, 3.6, 1.05 * scale, xlim=(0, 10))
        self._graph.set(xlabel=TIME, ylabel="y (m), downward")
        self.position = Trace(self._graph, style.X1, "y(t)")
        self.equilibrium = curve(self._graph, style.REFERENCE, "equilibrium mg/k", zorder=1.9)
        legend(self._graph)
        self._roots = self.panel(6.15, 0.55, 1.05 * scale * 0.6 / 0.7, 1.05 * scale)
        self.eigenvalues = EigenvaluePlane(self._roots)
        self._circle = curve(self._roots, style.REFERENCE, "|λ| = ωₙ")
        legend(self._roots, 1)
        self.readout.set_x(1.75)
        inches = {"transform": self.figure.dpi_scale_trans, "fontsize": self.readout.get_fontsize()}
        self.roots_readout = note(self._roots, "", 1.75, self.height - 0.5, **inches)

    def update(self, m: float, c: float, k: float, t: float) -> str:
        y = step_response(models.hanging_mass(m, c, k, G), TIMES).x[:, 0]
        rest, now = m * G / k, nearest(TIMES, t)
        depth = rung(2 * rest, DEPTHS)  # without damping it falls twice as far as it rests
        self._graph.set_ylim(depth, -0.05 * depth)
        self.position.move(TIMES, y, now)
        self.equilibrium.set_data(TIMES[[0, -1]], [rest, rest])
        self.mass.move(y[now] / depth)

        omega, zeta = np.sqrt(k / m), c / (2 * np.sqrt(m * k))
        eigenvalues = eigenvalue_pair(-c / m, k / m)
        radius = rung(1.04 * np.abs(eigenvalues).max(), RADII)
        self._roots.set(xlim=(-radius, radius * 5 / 7), ylim=(-radius, radius))
        self.eigenvalues.move(eigenvalues)
        self.roots_readout.set_text(eigenvalue_text(eigenvalues))
        self._circle.set_data(omega * CIRCLE.real, omega * CIRCLE.imag)
        return f"mg/k = {rest:.2f} m,  ωₙ = {omega:.2f} rad/s,  ζ = {zeta:.3f}:  {regime(zeta)}"

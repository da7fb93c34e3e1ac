"""Lesson 1: same position, different velocity, different future."""

import numpy as np

from statespace_course import initial_response, models
from statespace_course.views import style
from statespace_course.views.live.controls import Slider
from statespace_course.views.live.explorer import Explorer
from statespace_course.views.live.panels import TIME, Cart, Trace, as_track, nearest
from statespace_course.views.live.scene import Scene, legend, number, zero_lines

SYSTEM = models.mass_spring_damper(1, 0.5, 4)
TIMES = np.linspace(0, 10, 251)
# Both curves are positions, so the mass that never changes is the grey reference.
LOOKS = (style.REFERENCE | {"linewidth": 1.8}, style.X1)


def same_position() -> Explorer:
    """Two equal masses (m = 1 kg, c = 0.5 N·s/m, k = 4 N/m) that both start at y = 1 m.

    Mass 1 starts at rest, and mass 2 with velocity v₀. Shows the masses, y(t) and the state plane.
    Sliders: v₀, −4 to 4 m/s; time t, 0 to 10 s, with play.
    """
    return Explorer(SamePosition())


class SamePosition(Scene):
    summary = "Two masses start at one position with different velocities, and move differently."
    height = 3.2
    controls = {
        "v0": Slider("mass 2: v₀ (m/s)", -4, 4, 0.1, 3),
        "t": Slider("t (s)", 0, 10, 0.04, 0, play=True),
    }

    def build(self) -> None:
        track = self.panel(0.15, 0.55, 2.1, 2.0, xlim=(-4.4, 3), xticks=[-2, 0, 2])
        as_track(track)
        self.carts = [Cart(track, LOOKS[i], f"{i + 1}", 0.76 - 0.48 * i, 0.24) for i in (0, 1)]
        graph = self.panel(2.9, 0.55, 2.7, 2.0, xlim=(0, 10), ylim=(-2.3, 2.3))
        graph.set(xlabel=TIME, ylabel="position y (m)")
        plane = self.panel(6.3, 0.55, 1.75, 2.0, xlim=(-2.3, 2.3), ylim=(-4.6, 4.6))
        plane.set(xlabel="position y (m)", ylabel="velocity ẏ (m/s)", title="State plane")
        zero_lines(graph)
        zero_lines(plane, vertical=True)
        self.positions = [Trace(graph, LOOKS[i], f"mass {i + 1}") for i in (0, 1)]
        self.states = [Trace(plane, look | {"linewidth": 1.4}) for look in LOOKS]
        legend(graph)

    def update(self, v0: float, t: float) -> str:
        now = nearest(TIMES, t)
        states = []
        for i, velocity in enumerate((0, v0)):
            y, v = initial_response(SYSTEM, TIMES, x0=[1, velocity]).x.T
            self.carts[i].move(y[now])
            self.positions[i].move(TIMES, y, now)
            self.states[i].move(y, v, now)
            states.append(f"mass {i + 1} ({number(y[now])} m, {number(v[now])} m/s)")
        return f"State at t = {t:.2f} s:  " + ",  ".join(states)

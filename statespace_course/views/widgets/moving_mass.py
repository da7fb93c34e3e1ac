"""Lesson 0: a mass on a spring that moves."""

import numpy as np

from statespace_course import initial_response, models
from statespace_course.views import style
from statespace_course.views.live.controls import Slider
from statespace_course.views.live.explorer import Explorer
from statespace_course.views.live.panels import TIME, Cart, Trace, as_track, nearest
from statespace_course.views.live.scene import Scene, number, zero_lines

TIMES = np.linspace(0, 10, 251)


def moving_mass() -> Explorer:
    """A 1 kg mass on a spring and damper, released from rest at y = 1 m, beside its y(t).

    Sliders: stiffness k, 1 to 10 N/m; damping c, 0 to 4 N·s/m; time t, 0 to 10 s, with play.
    """
    return Explorer(MovingMass())


class MovingMass(Scene):
    summary = "A mass on a spring and damper, beside a graph of its position against time."
    height = 2.9
    controls = {
        "k": Slider("spring k (N/m)", 1, 10, 0.1, 4),
        "c": Slider("damper c (N·s/m)", 0, 4, 0.1, 0.4),
        "t": Slider("t (s)", 0, 10, 0.04, 0, play=True),
    }

    def build(self) -> None:
        track = self.panel(0.15, 0.55, 3.2, 1.9, xlim=(-2.6, 1.6), xticks=[-1, 0, 1])
        as_track(track)
        self.cart = Cart(track, style.X1, "m", level=0.45, size=0.36)
        graph = self.panel(4.2, 0.55, 3.8, 1.9, xlim=(0, 10), ylim=(-1.1, 1.1))
        graph.set(xlabel=TIME, ylabel="position y (m)")
        zero_lines(graph)
        self.position = Trace(graph, style.X1)

    def update(self, k: float, c: float, t: float) -> str:
        y, v = initial_response(models.mass_spring_damper(1, c, k), TIMES, x0=[1, 0]).x.T
        now = nearest(TIMES, t)
        self.cart.move(y[now])
        self.position.move(TIMES, y, now)
        return f"At t = {t:.2f} s:  position {number(y[now])} m,  velocity {number(v[now])} m/s"

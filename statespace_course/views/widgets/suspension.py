"""Lesson 9: the suspension meeting a kerb."""

from functools import lru_cache

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Ellipse

from statespace_course import StepInfo, models, step_info, step_response
from statespace_course.views import style
from statespace_course.views.live import shapes
from statespace_course.views.live.controls import Slider
from statespace_course.views.live.explorer import Explorer
from statespace_course.views.live.panels import METAL, TIME, Trace, nearest
from statespace_course.views.live.scene import Scene, area, curve, dot, legend, rung

TIMES = np.arange(-50, 601) / 100
BEFORE = int(np.sum(TIMES < 0))
JOLT_TIMES = np.linspace(0, 0.5, 501)  # the worst is over by then
HEIGHTS = (10.5, 21, 42)  # cm

# The drawing, in centimetres from where the tyre touches the level road.
VIEW = 90
RADIUS = 32
FLOOR = 112
SPEED = 140  # cm/s; it only scrolls the road, since the model meets the kerb all at once
BODY = np.array([(-70, 0), (72, 0), (72, 32), (62, 66), (-70, 66)])
WINDOWS = [shapes.box(left, left + 32, 34, 57) for left in (-60, -20, 20)]


def suspension() -> Explorer:
    """A quarter of a bus, `models.quarter_car`, meeting a kerb at t = 0.

    Shows the bus, the heights of its body and wheel, and the body's overshoot, 2% settling time
    and peak acceleration. Sliders: the suspension's damper, 0 to 30 000 N·s/m; the kerb, 2 to
    20 cm; time t, −0.5 to 6 s, with play at half speed.
    """
    return Explorer(Suspension())


@lru_cache(maxsize=8)
def ride(damper: float) -> tuple[np.ndarray, StepInfo, float]:
    """For a kerb of 1: heights (N, 2) of body and wheel, the body's metrics and its worst jolt."""
    bus = models.quarter_car(c1=damper)
    heights = step_response(bus, TIMES[BEFORE:]).x[:, [0, 2]]
    acceleration = step_response(bus, JOLT_TIMES).x @ bus.A[1] + bus.B[1, 0]
    return np.vstack([np.zeros((BEFORE, 2)), heights]), step_info(bus), np.abs(acceleration).max()


class Bus:
    """The bus as seen from a camera that travels beside it."""

    def __init__(self, ax: Axes) -> None:
        ax.set_axis_off()
        self.tyre = Ellipse((0, 0), 2 * RADIUS, 0, animated=True, linewidth=5, zorder=1)
        self.tyre.set(facecolor=style.WASH, edgecolor=style.X3["color"])
        ax.add_patch(self.tyre)
        self.road = area(ax, style.INPUT, facecolor="#f9e7c0", linewidth=2, zorder=1.5)
        self._marks = curve(ax, style.INPUT, linewidth=1.2)
        self._linkage = curve(ax, METAL)
        self.hub = dot(ax, style.X3)
        self.body = area(ax, style.X1, facecolor=style.X1["color"], zorder=3)
        self._windows = [area(ax, style.X1, facecolor="white", zorder=4) for _ in WINDOWS]

    def move(self, t: float, kerb: float, body: float, wheel: float) -> None:
        edge, far = -SPEED * t, 20 * VIEW
        self.road.set_xy([(-far, 0), (edge, 0), (edge, kerb), (far, kerb), (far, -99), (-far, -99)])
        marks = np.arange(-VIEW, VIEW, 45) + edge % 45
        self._marks.set_data(shapes.joined([[(x, -10), (x + 18, -10)] for x in marks]).T)

        # The tyre is the lower spring: it is squashed between the road and the wheel.
        road, axle = kerb * (t >= 0), RADIUS + wheel
        self.tyre.set(center=(0, (road + axle + RADIUS) / 2), height=axle + RADIUS - road)
        self.hub.set_data([0], [axle])
        seat = axle + RADIUS + 7
        strut = [(axle, 0), (seat, 0), shapes.GAP, (seat, -15), (seat, 15), shapes.GAP]
        linkage = shapes.linkage(seat, FLOOR + body, 0, 50, turns=4)
        self._linkage.set_data(np.vstack([strut, linkage]).T[::-1])
        self.body.set_xy(BODY + (0, FLOOR + body))
        for window, outline in zip(self._windows, WINDOWS, strict=True):
            window.set_xy(outline + (0, FLOOR + body))


class Suspension(Scene):
    summary = "A quarter of a bus drives over a kerb, beside the heights of its body and wheel."
    height = 3.7
    controls = {
        "damper": Slider("damper c₁ (N·s/m)", 0, 30_000, 50, 350),
        "kerb": Slider("kerb (cm)", 2, 20, 1, 10),
        "t": Slider("t (s)", -0.5, 6, 0.02, -0.5, play=True),
    }

    def build(self) -> None:
        self.bus = Bus(self.panel(0.15, 0.2, 2.25, 3.05, xlim=(-VIEW, VIEW), ylim=(-22, 222)))
        self._graph = self.panel(3.2, 0.55, 4.8, 2.5, xlim=(TIMES[0], TIMES[-1]))
        self._graph.set(xlabel=TIME, ylabel="height (cm)")
        self._graph.locator_params("y", nbins=6, integer=True)
        self.body = Trace(self._graph, style.X1, "body z₁")
        self.wheel = Trace(self._graph, style.X3 | {"linewidth": 1.4}, "wheel z₂")
        self._road = curve(self._graph, style.INPUT, "road u", linewidth=4, alpha=0.5, zorder=1.9)
        legend(self._graph)

    def update(self, damper: float, kerb: float, t: float) -> str:
        heights, info, jolt = ride(damper)
        body, wheel = kerb * heights.T
        now = nearest(TIMES, t)
        self.bus.move(t, kerb, body[now], wheel[now])
        self.body.move(TIMES, body, now)
        self.wheel.move(TIMES, wheel, now)
        self._road.set_data([TIMES[0], 0, 0, TIMES[-1]], [0, 0, kerb, kerb])
        top = rung(2.05 * kerb, HEIGHTS)
        self._graph.set_ylim(-0.05 * top, top)
        return (
            f"The body:  overshoot {info.overshoot:.1f}%,  "
            f"settling time {info.settling_time:.2f} s,  "
            f"peak acceleration {jolt * kerb / 100:.1f} m/s²"
        )

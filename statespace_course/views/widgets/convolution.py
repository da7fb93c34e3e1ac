"""Lesson 5: convolution as flip, slide, multiply and shade."""

from typing import Literal

import numpy as np

from statespace_course import forced_response, impulse_response
from statespace_course.views import style
from statespace_course.views.live import shapes
from statespace_course.views.live.controls import Choice, Slider
from statespace_course.views.live.example import EXAMPLE
from statespace_course.views.live.explorer import Explorer
from statespace_course.views.live.panels import Trace, nearest
from statespace_course.views.live.scene import Scene, area, curve, legend, number, zero_lines

TIMES = np.linspace(0, 8, 801)
SPAN = (-2, 8)
INPUTS = {
    "step": np.full_like(TIMES, 2.0),
    "pulse": np.where(TIMES < 1.999, 2.0, 0.0),
    "sine": 2 * np.sin(2 * TIMES),
}
HOLDS: dict[str, Literal["zero", "linear"]] = {"step": "zero", "pulse": "zero", "sine": "linear"}


def convolution() -> Explorer:
    """y(t) = ∫₀ᵗ h(t − τ)u(τ)dτ for h(t) = e^{−t} − e^{−2t}.

    That is y = x₂ for A = [−2 0; 1 −1] and B = (1, 0), from rest. The rows show u(τ) with the
    flipped and slid h, their product with its area shaded, and y. The input is a step of height 2,
    a pulse of height 2 that lasts 2 s, or 2 sin 2t. Slider: time t, 0 to 8 s, with play.
    """
    return Explorer(Convolution())


class Convolution(Scene):
    summary = "The weighting function is flipped, slid and multiplied by the input; y is the area."
    height = 5.0
    controls = {
        "u": Choice("input u", tuple(INPUTS)),
        "t": Slider("t (s)", 0, 8, 0.05, 3, play=True),
    }

    def build(self) -> None:
        self._h = impulse_response(EXAMPLE, TIMES).x[:, 1]
        self._outputs = {
            name: forced_response(EXAMPLE, TIMES, u, hold=HOLDS[name]).x[:, 1]
            for name, u in INPUTS.items()
        }
        top = self.panel(0.8, 3.3, 6.6, 1.1, xlim=SPAN, ylim=(-2.4, 2.4), ylabel="u (m/s)")
        middle = self.panel(0.8, 1.92, 6.6, 1.0, xlim=SPAN, ylim=(-0.6, 0.6), ylabel="h · u (m/s)")
        bottom = self.panel(0.8, 0.55, 6.6, 1.0, xlim=SPAN, ylim=(-0.5, 1.15), ylabel="y (m)")
        self.figure.align_ylabels()
        bottom.set_xlabel("time (s): τ in the upper two rows, t in this one")
        # h is eight times smaller than u, so it has an axis of its own with the same zero.
        weights = top.twinx()
        weights.set(ylim=(-0.36, 0.36), yticks=[-0.25, 0, 0.25], ylabel="h")
        weights.grid(False)
        weights.spines["right"].set_visible(True)
        self._cursors = [curve(ax, style.REFERENCE) for ax in (top, middle, bottom)]

        self.input = curve(top, style.INPUT, "input u(τ)")
        (original,) = weights.plot(
            TIMES, self._h, label="h(τ)", **style.IMPULSE | {"linewidth": 0.9, "linestyle": "-"}
        )
        self.flipped = curve(weights, style.IMPULSE, "h(t − τ): flipped, then slid to t")
        self.area = area(middle, style.FORCED, "their product, with its area from τ = 0 to t")
        self._product = curve(middle, style.FORCED, linestyle="-", linewidth=1.4)
        self._future = curve(bottom, style.EXACT, linewidth=2)
        self.output = Trace(bottom, style.OUTPUT, "y(t), the signed area")
        legend(top, handles=[self.input, original, self.flipped])
        legend(middle)
        legend(bottom)
        for ax in (top, middle, bottom):
            zero_lines(ax)
            ax.tick_params(labelbottom=ax is bottom)

    def update(self, u: str, t: float) -> str:
        now = nearest(TIMES, t)
        past = slice(now + 1)
        self.input.set_data(np.r_[SPAN[0], 0, TIMES], np.r_[0, 0, INPUTS[u]])
        self.flipped.set_data(t - TIMES, self._h)
        product = self._h[past][::-1] * INPUTS[u][past]
        self.area.set_xy(shapes.between(TIMES[past], product))
        self._product.set_data(TIMES[past], product)
        y = self._outputs[u]
        self._future.set_data(TIMES, y)
        self.output.move(TIMES[past], y[past], now)
        for cursor in self._cursors:
            cursor.set_data([t, t], [-3, 3])
        return f"At t = {t:.2f} s the shaded area is y(t) = {number(y[now], 3)} m"

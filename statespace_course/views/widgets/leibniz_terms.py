"""Lesson 6: the three terms of the Leibniz rule as three areas."""

import numpy as np

from statespace_course.views import style
from statespace_course.views.live import shapes
from statespace_course.views.live.controls import Slider
from statespace_course.views.live.explorer import Explorer
from statespace_course.views.live.scene import Scene, area, curve, legend, number, zero_lines

A_RATE, B_RATE = 1.0, 2.0  # a′ and b′
# The terms appear in no other figure, so they borrow colours; each also has a hatch.
TERMS = {
    "band: ∫ ∂f/∂t dτ": (style.FREE, "|||"),
    "gained: f(t, b) b′": (style.FORCED, "////"),
    "lost: −f(t, a) a′": (style.X2, "\\\\\\\\"),
}


def leibniz_terms() -> Explorer:
    """How I(t) = ∫ f dτ from a = t to b = 2 + 2t grows, for f(t, τ) = (1 + t)(2 + sin τ).

    Shows each term of the rule, times Δt, as an area; then the terms as bars whose sum meets
    [I(t + Δt) − I(t)]/Δt as Δt shrinks. Sliders: t, 0 to 2; Δt, 0.01 to 0.6.
    """
    return Explorer(LeibnizTerms())


def f(t: float, tau: np.ndarray | float) -> np.ndarray:
    return (1 + t) * (2 + np.sin(tau))


def limits(t: float) -> tuple[float, float]:
    return A_RATE * t, 2 + B_RATE * t


def integral(t: float) -> float:
    a, b = limits(t)
    return (1 + t) * (2 * (b - a) + np.cos(a) - np.cos(b))


def terms(t: float) -> np.ndarray:
    """The integral term and the two boundary terms. Here ∂f/∂t = f/(1 + t)."""
    a, b = limits(t)
    return np.array([integral(t) / (1 + t), f(t, b) * B_RATE, -f(t, a) * A_RATE])


def region(t: float) -> np.ndarray:
    tau = np.linspace(*limits(t), 80)
    return np.column_stack([np.r_[tau[0], tau, tau[-1]], np.r_[0, f(t, tau), 0]])


class LeibnizTerms(Scene):
    summary = "The three terms of the Leibniz rule as areas, and their sum as bars."
    height = 3.9
    controls = {
        "t": Slider("t", 0, 2, 0.05, 1),
        "dt": Slider("step Δt", 0.01, 0.6, 0.01, 0.4),
    }

    def build(self) -> None:
        graph = self.panel(0.7, 0.55, 4.2, 2.5, xlim=(0, 7.4), ylim=(0, 11.2))
        graph.set(xlabel="τ", ylabel="f(t, τ)")
        graph.grid(False)
        bars = self.panel(5.6, 0.55, 2.45, 2.5, xlim=(-0.6, 3.6), ylim=(0, 22))
        bars.set(ylabel="rate of change of I", yticks=range(0, 21, 5))
        bars.set_xticks(range(4), ["band", "gained", "lost", "sum"])
        bars.grid(False, axis="x")
        zero_lines(bars)

        self.areas, self.bars = [], []
        for name, (look, hatch) in TERMS.items():
            self.areas.append(area(graph, look, name, hatch=hatch, linewidth=0.8, zorder=2))
            self.bars.append(area(bars, look, hatch=hatch, linewidth=0.8))
        self.bars.append(area(bars, style.TOTAL, facecolor=style.GREY))
        self._now = area(graph, style.REFERENCE, "I(t)", facecolor=style.WASH, linewidth=0.8)
        self._later = curve(graph, style.TOTAL, "I(t + Δt)", linewidth=1.4, zorder=3)
        self.difference = curve(
            bars, style.TOTAL, "finite difference", linestyle="--", linewidth=1.4
        )
        band, gained, lost = self.areas
        legend(graph, 3, handles=[self._now, self._later, gained, lost, band])
        legend(bars)

    def update(self, t: float, dt: float) -> str:
        a, b = limits(t)
        tau = np.linspace(a, b, 80)
        self._now.set_xy(region(t))
        self._later.set_data(region(t + dt).T)
        band, gained, lost = self.areas
        band.set_xy(shapes.between(tau, f(t + dt, tau), f(t, tau)))
        gained.set_xy(shapes.box(b, b + B_RATE * dt, 0, float(f(t, b))))
        lost.set_xy(shapes.box(a, a + A_RATE * dt, 0, float(f(t, a))))

        levels = np.r_[0, terms(t).cumsum(), 0]
        for i, bar in enumerate(self.bars):
            bar.set_xy(shapes.box(i - 0.35, i + 0.35, levels[i], levels[i + 1]))
        difference = (integral(t + dt) - integral(t)) / dt
        self.difference.set_data([-0.6, 3.6], [difference, difference])
        return (
            f"The three terms add up to {number(levels[3])}.  "
            f"The finite difference [I(t + Δt) − I(t)] / Δt is {number(difference)}."
        )

"""Lesson 2: partial sums closing in on the matrix exponential."""

import numpy as np

from statespace_course import transition_matrix
from statespace_course.views import style
from statespace_course.views.live.controls import Slider
from statespace_course.views.live.example import EXAMPLE
from statespace_course.views.live.explorer import Explorer
from statespace_course.views.live.panels import TIME, Trace, nearest
from statespace_course.views.live.scene import Scene, curve, dot, legend, zero_lines

TIMES = np.linspace(0, 4, 201)
POWERS = np.arange(31)
FRAME = (-0.6, 1.2)
ROUNDING = 1e-16  # a smaller error is luck, and zero has no place on a logarithmic axis


def partial_sums() -> Explorer:
    """The sum of (At)ᵏ/k! for k = 0 to N against e^{At}, for A = [−2 0; 1 −1].

    Shows entries (1, 1) and (2, 1) over 0 to 4 s, and the largest error in any entry at time t
    against N. Sliders: N, 0 to 30; t, 0.1 to 4 s.
    """
    return Explorer(PartialSums())


def all_partial_sums(A: np.ndarray) -> np.ndarray:
    """Every partial sum at every time: (powers, times, n, n)."""
    terms = [np.tile(np.eye(len(A)), (len(TIMES), 1, 1))]
    for k in POWERS[1:]:
        terms.append(terms[-1] @ A * TIMES[:, None, None] / k)
    return np.cumsum(terms, axis=0)


class PartialSums(Scene):
    summary = "Partial sums of the series for the matrix exponential, and their error."
    controls = {
        "N": Slider("highest power N", 0, 30, 1, 3),
        "t": Slider("time t (s)", 0.1, 4, 0.1, 2),
    }

    def build(self) -> None:
        Phi = transition_matrix(EXAMPLE.A, TIMES)
        self._sums = all_partial_sums(EXAMPLE.A)
        self._errors = np.abs(self._sums - Phi).max(axis=(2, 3)).clip(ROUNDING)

        graph = self.panel(0.75, 0.55, 4.2, 2.2, xlim=(0, 4), ylim=FRAME)
        graph.set(xlabel=TIME, ylabel="matrix entry")
        zero_lines(graph)
        graph.plot(TIMES, Phi[:, 0, 0], label="exact", **style.EXACT)
        graph.plot(TIMES, Phi[:, 1, 0], **style.EXACT)
        self.entries = [curve(graph, style.STATES[i], f"sum, entry ({i + 1}, 1)") for i in (0, 1)]
        self._exits = [dot(graph, look) for look in style.STATES[:2]]
        self._cursor = curve(graph, style.REFERENCE)
        legend(graph)

        errors = self.panel(5.8, 0.55, 2.2, 2.2, yscale="log", xlim=(0, 30), ylim=(1e-17, 1e4))
        errors.set(xlabel="highest power N", title="Largest error at time t")
        errors.set_yticks(10.0 ** np.arange(-16, 5, 4))
        errors.minorticks_off()
        self.error = Trace(errors, style.TOTAL)

    def update(self, N: float, t: float) -> str:
        N, now = round(N), nearest(TIMES, t)
        for i, line in enumerate(self.entries):
            line.set_data(TIMES, self._sums[N, :, i, 0])
            self._mark_exit(i, self._sums[N, :, i, 0])
        self._cursor.set_data([t, t], FRAME)
        self.error.move(POWERS, self._errors[:, now], N)
        error = f"{self._errors[N, now]:.2g}".replace("-", "−")
        return f"Stopping at the power N = {N} leaves an error of {error} at t = {t:.1f} s"

    def _mark_exit(self, i: int, entry: np.ndarray) -> None:
        """A polynomial runs off to infinity: point the way where it leaves the frame."""
        outside = np.flatnonzero((entry < FRAME[0]) | (entry > FRAME[1]))[:1]
        self._exits[i].set_data(TIMES[outside], entry[outside].clip(*FRAME))
        self._exits[i].set_marker("^" if entry[outside].sum() > 0 else "v")

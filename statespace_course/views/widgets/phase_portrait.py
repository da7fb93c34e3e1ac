"""Lesson 4: the phase portrait with its eigen-directions, beside the eigenvalues."""

import numpy as np

from statespace_course import StateSpace, initial_response
from statespace_course.views import style
from statespace_course.views.live import shapes
from statespace_course.views.live.controls import Slider
from statespace_course.views.live.explorer import Explorer
from statespace_course.views.live.panels import EigenvaluePlane, eigenvalue_pair, eigenvalue_text
from statespace_course.views.live.scene import Scene, curve, dot, zero_lines

ENTRIES = {"a11": "a₁₁", "a12": "a₁₂", "a21": "a₂₁", "a22": "a₂₂"}
MATRICES = {
    "Example 1": (-2, 0, 1, -1),
    "Spiral": (0, 1, -2, -0.6),
    "Centre": (0, 1, -2, 0),
    "Saddle": (0, 1, 2, -1),
    "Defective": (-1, 1, 0, -1),
}
X0 = np.array([2.0, 3.0])
EDGE = 4.5
FAR = 50  # states beyond this are not drawn: growth reaches 1e40, which Agg cannot clip
STEPS = np.linspace(0, 1, 400)
TWELFTHS = np.exp(1j * (np.arange(12) + 0.5) * np.pi / 6)


def phase_portrait() -> Explorer:
    """Trajectories of ẋ = Ax with the real eigen-directions, and A's eigenvalues.

    The trajectory from x(0) = (2, 3) is bold. Sliders: each entry of A, −3 to 3 1/s, starting from
    A = [−2 0; 1 −1]. Buttons load that matrix, a spiral, a centre, a saddle and a defective one.
    """
    return Explorer(PhasePortrait())


def eigen_directions(A: np.ndarray, eigenvalues: np.ndarray) -> np.ndarray:
    """A unit vector (a row) for each real eigen-direction; the two axes when A = λI."""
    if eigenvalues[0].imag:
        return np.empty((0, 2))
    if np.array_equal(A, A[0, 0] * np.eye(2)):
        return np.eye(2)
    return np.array(
        [np.linalg.svd(A - lam * np.eye(2))[2][-1] for lam in np.unique(eigenvalues.real)]
    )


def describe(eigenvalues: np.ndarray, directions: int) -> str:
    """The kind of portrait and its stability, from eigenvalues in ascending order."""
    low, high = eigenvalues.real.round(9)
    if eigenvalues[0].imag:
        kind = "spiral" if high else "centre"
    elif low == high:
        kind = "defective" if directions == 1 else "every direction is an eigen-direction"
    elif low * high == 0:
        kind = "a line of equilibria"
    else:
        kind = "saddle" if low * high < 0 else "node"
    if high > 0 or (high == 0 and kind == "defective"):
        return f"{kind}, unstable"
    return f"{kind}, {'asymptotically' if high < 0 else 'marginally'} stable"


def starting_points(A: np.ndarray, eigenvalues: np.ndarray) -> np.ndarray:
    """States (rows) whose trajectories spread evenly over the picture."""
    if not eigenvalues[0].imag:
        points = 2.8 * np.column_stack([TWELFTHS.real, TWELFTHS.imag])
        speeds = np.linalg.norm(points @ A.T, axis=1)
        return points[speeds >= 1e-6 * speeds.max()]  # an equilibrium has no trajectory
    if abs(eigenvalues[0].real) < 0.1 * abs(eigenvalues[0].imag):  # near-closed loops: nest them
        return np.outer([-3.2, -1.4, 0.6, 2.2], [1, 0])
    # Turning a complex eigenvector moves from one arm of the spiral to the next.
    points = np.outer(TWELFTHS[::3], np.linalg.eig(A).eigenvectors[:, 0]).real
    return 2.8 * points / np.abs(points).max()


def flow(A: np.ndarray, duration: float) -> np.ndarray:
    """Φ at each of STEPS·duration: (N, 2, 2). Both columns come from one simulation."""
    twice = StateSpace(np.kron(np.eye(2), A * duration))
    return initial_response(twice, STEPS, x0=[1, 0, 0, 1]).x.reshape(-1, 2, 2).swapaxes(1, 2)


def in_reach(points: np.ndarray) -> np.ndarray:
    return np.where(np.abs(points).max(axis=1, keepdims=True) < FAR, points, np.nan)


class PhasePortrait(Scene):
    summary = "Trajectories and eigen-directions of a 2×2 system, beside its eigenvalues."
    height = 4.1
    presets = {name: dict(zip(ENTRIES, A, strict=True)) for name, A in MATRICES.items()}
    controls = {
        key: Slider(f"{label} (1/s)", -3, 3, 0.1, default)
        for (key, label), default in zip(ENTRIES.items(), MATRICES["Example 1"], strict=True)
    }

    def build(self) -> None:
        plane = self.panel(0.7, 0.55, 3.1, 3.1, xlim=(-EDGE, EDGE), ylim=(-EDGE, EDGE))
        plane.set(xlabel="$x_1$ (m)", ylabel="$x_2$ (m)")
        plane.grid(False)
        zero_lines(plane, vertical=True)
        self.bold = curve(plane, style.TOTAL, "from x(0) = (2, 3)", zorder=3)
        self.paths = curve(plane, style.FREE, "from other states", linestyle="-", linewidth=1.1)
        self._heads = curve(plane, style.FREE, linestyle="-", linewidth=1.5)
        self.directions = curve(
            plane, style.EIGENVALUE, "eigen-directions", linestyle="--", linewidth=1.5, marker=""
        )
        dot(plane, style.TOTAL).set_data(X0[:, None])

        roots = self.panel(4.65, 0.55, 3.4, 2.2, xlim=(-6.5, 6.5), ylim=(-4.2, 4.2))
        self.eigenvalues = EigenvaluePlane(roots)
        roots.text(-6.2, 3.4, "modes decay", color=style.GREY, fontsize=9)
        roots.text(6.2, 3.4, "modes grow", color=style.GREY, fontsize=9, ha="right")
        handles = [self.bold, self.paths, self.directions, self.eigenvalues.marks]
        plane.legend(handles=handles, loc="upper left", bbox_to_anchor=(1.1, 1.02), ncols=2)

    def update(self, a11: float, a12: float, a21: float, a22: float) -> str:
        A = np.array([[a11, a12], [a21, a22]], dtype=float)
        eigenvalues = eigenvalue_pair(a11 + a22, a11 * a22 - a12 * a21)
        directions = eigen_directions(A, eigenvalues)
        self.eigenvalues.move(eigenvalues)
        lines = 2 * EDGE * np.stack([-directions, directions], axis=1)
        self.directions.set_data(shapes.joined(lines).T)

        # Long enough for the slower mode to show, with steps short enough for the faster.
        slow, fast = np.sort(np.abs(eigenvalues)).clip(0.1)
        duration = min(max(8 / slow, 16 * bool(eigenvalues[0].imag)), 60 / fast)
        forward, backward = flow(A, duration), flow(A, -duration)
        starts = starting_points(A, eigenvalues)
        paths = (np.concatenate([backward[::-1], forward]) @ starts.T).transpose(2, 0, 1)
        self.paths.set_data(in_reach(shapes.joined(paths)).T)
        self._heads.set_data(shapes.arrowheads(starts, starts @ A.T, 0.24).T)
        self.bold.set_data(in_reach(forward @ X0).T)
        return f"{eigenvalue_text(eigenvalues)}:  {describe(eigenvalues, len(directions))}"

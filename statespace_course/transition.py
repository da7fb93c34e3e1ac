"""The state transition matrix Φ(t) = e^{At}."""

from math import factorial
from typing import Any

import numpy as np
from scipy.linalg import expm, lapack

from .matrices import Array, as_array, as_square

TERMS = 18  # of the series: with ‖At‖ ≤ 1, the rest is below rounding
_FACTORIALS = np.array([float(factorial(k)) for k in range(1, TERMS + 1)])


def transition_matrix(A: Any, t: Any) -> Array:
    """Φ(t) = e^{At}: (n, n) for one time, (N, n, n) for N times. Times may be negative.

    A system may stand in place of A. Raises OverflowError if Φ is too large for a float.

    >>> transition_matrix([[0, 1], [0, 0]], 3)
    array([[1., 3.],
           [0., 1.]])
    """
    A, t = as_square(getattr(A, "A", A), "A"), as_array(t, "t")
    if t.ndim > 1:
        t = t.ravel()
    with np.errstate(over="ignore", invalid="ignore"):
        Phi = exponentials(A, t.ravel())
    require_finite(Phi, t.ravel(), "Φ(t)")
    return Phi.reshape(t.shape + A.shape)


def require_finite(values: Array, t: Array, name: str) -> None:
    """Raise OverflowError at the first of the times whose values have outgrown a float."""
    if not np.isfinite(values).all():
        first = np.isfinite(values).reshape(len(t), -1).all(axis=1).argmin()
        raise OverflowError(
            f"{name} outgrows the largest floating-point number (about 1e308) by t = {t[first]:g}. "
            "A mode e^(λt) is growing: look at the eigenvalues of A, or use a shorter time."
        )


def exponentials(A: Array, t: Array) -> Array:
    """e^{At} for each of N times, (N, n, n).

    SciPy's expm serves for one short step. It takes many times one by one, and over a long step
    it loses a stiff system's slow modes, so the rest are done here by e^{At} = (e^{At/2})².
    """
    if len(t) == 1 and abs(A).sum() * abs(t[0]) <= 4:
        return expm(A * t[0])[None]
    # A change of units, by powers of 2 and so without rounding, evens out a badly scaled A.
    A, _, _, units, _ = lapack.dgebal(A, scale=True)
    norm = abs(A).sum(axis=0).max() or 1.0
    halvings = np.maximum(np.frexp(norm * t)[1], 0)
    # Each squaring doubles the error so far. After many, use extra digits if the machine has any.
    precision = np.longdouble if halvings.max(initial=0) > 10 else np.float64
    powers = _powers(A.astype(precision) / norm)
    Phi = np.empty((len(t), *A.shape))
    for chunk in np.array_split(np.argsort(halvings), Phi.size // 2**16 + 1):
        scaled = np.ldexp(t[chunk].astype(precision) * norm, -halvings[chunk])
        weights = np.vander(scaled, TERMS + 1, increasing=True)[:, 1:] / _FACTORIALS
        E = (weights @ powers.reshape(TERMS, -1)).reshape(-1, *A.shape)  # the series without its I
        Phi[chunk] = _square(E, halvings[chunk])
    return Phi * (units[:, None] / units)


def _powers(A: Array) -> Array:
    """A, A², ..., up to the last term of the series."""
    powers = A[None]
    while len(powers) < TERMS:
        powers = np.concatenate([powers, powers[: TERMS - len(powers)] @ powers[-1]])
    return powers


def _square(E: Array, counts: np.ndarray) -> Array:
    """Square each I + E[k], counts[k] times over. The counts are in increasing order.

    Beside a fast mode, a slow one starts as 1 − 10⁻¹², say, and storing that sum would round most
    of it away. So each 1 on the diagonal is held apart for as long as its entry stays near 1.
    """
    diagonal = np.einsum("kii->ki", E)  # a view: writing to it changes E
    ones = np.ones_like(diagonal)
    for first in np.searchsorted(counts, range(counts.max(initial=0)), side="right"):
        rest, held = E[first:], ones[first:]
        rest[:] = rest @ rest + rest * (held[:, :, None] + held[:, None, :])
        released = held * (diagonal[first:] < -0.5)
        diagonal[first:] += released
        held -= released
    diagonal += ones
    return E

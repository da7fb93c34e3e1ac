"""What the eigenvalues of A say: whether each mode decays, and how long it is worth watching."""

import numpy as np

from .matrices import Array

ROUNDING = 50 * np.finfo(float).eps


def eigenvalues(A: Array) -> np.ndarray:
    """The eigenvalues of A, with real parts that are only rounding error set to exactly 0."""
    values = np.linalg.eigvals(A).astype(complex)
    values.real[abs(values.real) < ROUNDING * abs(values).max()] = 0
    return values


def automatic_times(A: Array) -> Array:
    """Times from 0 that show both the fastest and the slowest mode."""
    rates = abs(eigenvalues(A).real)
    return np.linspace(0, 7 / rates[rates > 0].min() if rates.any() else 10, 500)

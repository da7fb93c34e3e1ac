"""The state transition matrix Φ(t) = e^{At}."""

from typing import Any

import numpy as np
from scipy.linalg import expm

from .matrices import Array, as_array, as_square


def transition_matrix(A: Any, t: Any) -> Array:
    """Φ(t) = e^{At}: (n, n) for one time, (N, n, n) for N times. Times may be negative."""
    A, t = as_square(A, "A"), as_array(t, "t")
    return exponentials(A, t.ravel()).reshape(t.shape + A.shape)


def exponentials(A: Array, t: Array) -> Array:
    """e^{At} for each of N times, (N, n, n)."""
    return expm(np.multiply.outer(t, A))

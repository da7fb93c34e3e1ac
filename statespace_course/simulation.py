"""Solve ẋ = Ax + Bu exactly from one sample to the next."""

import numpy as np

from .matrices import Array
from .transition import exponentials


def simulate(A: Array, B: Array, t: Array, x0: Array, u: Array | None, hold: str) -> Array:
    """The (N, n) states at the times t."""
    n, p = B.shape
    u = np.zeros((len(t), p)) if u is None else u
    M = np.eye(n + 2 * p, k=p)
    M[:n] = np.hstack([A, B, np.zeros((n, p))])
    h = np.diff(t)
    lengths, kind = np.unique(h, return_inverse=True)
    steps = exponentials(M, lengths)[:, :n]
    slope = np.diff(u, axis=0) / h[:, None] * (hold == "linear")
    x = [x0]
    for k in range(len(h)):
        x.append(steps[kind[k]] @ np.concatenate([x[k], u[k], slope[k]]))
    return np.array(x)

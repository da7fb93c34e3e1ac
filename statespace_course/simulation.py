"""Solve ẋ = Ax + Bu exactly from one sample to the next."""

import numpy as np
from scipy.linalg import lapack

from .matrices import Array
from .modes import reachable
from .recurrence import march, march_in_blocks, pairs, spans
from .transition import exponentials

HARMLESS_GROWTH = 7.0  # rounding errors that grow by e⁷, about 1000 times, still do not show


def simulate(A: Array, B: Array, t: Array, x0: Array, u: Array | None, hold: str) -> Array:
    """The (N, n) states at the times t, from x(t[0]) = x0. The input u is (N, p), or None."""
    if u is None:
        B, u = B[:, :0], np.empty((len(t), 0))
    if len(t) == 1:
        return x0[None]
    growth_rate = lapack.dgeev(A, compute_vl=False, compute_vr=False)[0].max()
    if growth_rate * (t[-1] - t[0]) > HARMLESS_GROWTH:
        return _simulate_excited_part(A, B, t, x0, u, hold)
    return _simulate(A, B, t, x0, u, hold)


def discretise(A: Array, B: Array, h: Array, hold: str) -> tuple[Array, Array]:
    """F and G of the exact step x[k+1] = F·x[k] + G·(u[k], u[k+1]), for each step length in h.

    Within a step the input is a straight line, so u and its slope s can join the state:
    ẋ = Ax + Bu, u̇ = s, ṡ = 0. That larger system has no input, and its transition matrix does
    the convolution integral for us, whether or not A has an inverse or enough eigenvectors.
    """
    n, p = B.shape
    M = np.eye(n + 2 * p, k=p)
    M[:n] = 0
    M[:n, :n], M[:n, n : n + p] = A, B
    Phi = exponentials(M, h)[:, :n]
    F, G = Phi[..., :n], Phi[..., n:]
    if hold == "linear":  # s = (u[k+1] − u[k])/h
        G[..., p:] /= h[:, None, None]
        G[..., :p] -= G[..., p:]
    else:
        G[..., p:] = 0
    return F, G


def _simulate(A: Array, B: Array, t: Array, x0: Array, u: Array, hold: str) -> Array:
    h = (t[-1] - t[0]) / (len(t) - 1)
    if _is_even(t, h, A):
        F, G = discretise(A, B, np.array([h]), hold)
        return march_in_blocks(F[0], G[0], x0, u)
    x = np.empty((len(t), len(A)))
    x[0] = x0
    for a, b in spans(len(t) - 1, (len(A) + 2 * B.shape[1]) ** 2):
        lengths, kind = np.unique(np.diff(t[a : b + 1]), return_inverse=True)
        F, G = discretise(A, B, lengths, hold)
        x[a : b + 1] = march(F[kind], x[a], np.einsum("kij,kj->ki", G[kind], pairs(u[a : b + 1])))
    return x


def _is_even(t: Array, h: float, A: Array) -> bool:
    """Whether t is so close to t[0] + kh that neither the system nor the input could tell."""
    drift = np.arange(float(len(t)))
    drift *= h
    drift -= t - t[0] if t[0] else t
    worst = max(drift.max(), -drift.min())
    return bool(worst <= 1e-15 * (t[-1] - t[0]) or worst * (1 / h + abs(A).max()) <= 1e-11)


def _simulate_excited_part(A: Array, B: Array, t: Array, x0: Array, u: Array, hold: str) -> Array:
    """Leave out the modes that neither x0 nor u excites, so that rounding cannot excite them."""
    n = len(A)
    if u.any() and (u == u[0]).all():
        # As one more state, a constant input can hold x at an unstable equilibrium exactly.
        M = np.block([[A, B @ u[:1].T], [np.zeros(n + 1)]])
        no_input = np.empty((n + 1, 0))
        return _simulate_excited_part(M, no_input, t, np.append(x0, 1), u[:, :0], hold)[:, :n]
    V, rows = reachable(A, np.column_stack([x0, B[:, u.any(axis=0)]]))
    if not rows:
        return np.zeros((len(t), n))
    if len(rows) == n:
        return _simulate(A, B, t, x0, u, hold)
    return _simulate(A[rows] @ V, B[rows], t, x0[rows], u, hold) @ V.T

"""The distinct eigenvalues of a matrix, and the modes t^k e^{λt} that they give e^{Mt}."""

from functools import lru_cache
from math import factorial

import numpy as np

from statespace_course.exercises.comparing.terms import Term
from statespace_course.numerics.matrices import balanced

EPS = np.finfo(float).eps
_CIRCLE = np.exp(2j * np.pi * (np.arange(48) + 0.5) / 48)[:, None, None]


def spectrum(M: np.ndarray) -> dict[complex, int]:
    """Each distinct eigenvalue with its multiplicity.

    Rounding splits a defective eigenvalue into several. Two values count as one when M − zI is
    singular, to working precision, at points z between them.
    """
    return dict(_spectrum(np.asarray(M, float).tobytes(), len(M)))


@lru_cache(maxsize=64)  # one question asks about its A many times over
def _spectrum(entries: bytes, n: int) -> list[tuple[complex, int]]:
    M = balanced(np.frombuffer(entries).reshape(n, n))[0]
    values = np.linalg.eigvals(M).astype(complex)
    joined = _joined(M, values[:, None], values[None, :])
    if np.count_nonzero(joined) == n:  # each to itself alone
        sizes, means = [1] * n, values
    else:
        groups = {tuple(np.flatnonzero(row)) for row in np.linalg.matrix_power(joined, n)}
        sizes = [len(group) for group in groups]
        means = np.array([values[list(group)].mean() for group in groups])
    means = np.where(_joined(M, means, 1j * means.imag), 1j * means.imag, means)
    means = np.where(_joined(M, means, means.real), means.real, means)
    counts: dict[complex, int] = {}
    for mean, size in zip(means.tolist(), sizes, strict=True):
        counts[mean] = counts.get(mean, 0) + size
    return sorted(counts.items(), key=lambda item: (item[0].real, item[0].imag))


def _joined(M: np.ndarray, a: np.ndarray, b: np.ndarray) -> np.ndarray:
    rounding, size = 10 * len(M) * EPS, np.linalg.norm(M)
    # A relative change δ moves no eigenvalue by much more than ‖M‖δ^(1/n).
    if ((a == b) | (abs(a - b) > 20 * size * rounding ** (1 / len(M)))).all():
        return np.asarray(a == b)
    between = a[..., None] + (b - a)[..., None] * np.array([0.382, 0.618])
    singular = np.linalg.svd(M - between[..., None, None] * np.eye(len(M)), compute_uv=False)
    return (a == b) | (singular[..., -1] <= rounding * size).all(axis=-1)


def eigenspace(M: np.ndarray, value: complex, multiplicity: int) -> np.ndarray:
    """Independent eigenvectors of one eigenvalue, as columns."""
    M, units = balanced(M)
    _, singular, rows = np.linalg.svd(M - value * np.eye(len(M)))
    size = np.clip((singular <= 1e-11 * np.linalg.norm(M)).sum(), 1, multiplicity)
    return units[:, None] * rows[-size:].conj().T


def modal_terms(M: np.ndarray, left: np.ndarray, right: np.ndarray) -> list[Term]:
    """The terms of left · e^{Mt} · right = Σ left · (M − λI)^k P_λ · right · t^k e^{λt} / k!."""
    counts = spectrum(M)
    terms = []
    for value, multiplicity in counts.items():
        if value.imag < 0:
            continue
        part = _projector(M, value, [other for other in counts if other != value]) @ right
        for power in range(multiplicity):
            weight = (2 if value.imag else 1) / factorial(power)
            terms.append(Term(value, power, weight * left @ (part if value.imag else part.real)))
            part = (M - value * np.eye(len(M))) @ part
    return terms


def _projector(M: np.ndarray, value: complex, others: list[complex]) -> np.ndarray:
    """P_λ = ∮ (zI − M)⁻¹ dz / 2πi, round a circle that holds this eigenvalue and no other."""
    if not others:
        return np.eye(len(M))
    radius = min(abs(other - value) for other in others) / 2
    offsets = radius * _CIRCLE
    return (offsets * np.linalg.inv((value + offsets) * np.eye(len(M)) - M)).mean(axis=0)

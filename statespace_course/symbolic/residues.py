"""Partial fractions at one pole, in any kind of number that has +, × and ÷."""

from collections.abc import Sequence
from math import factorial
from typing import Any

Factor = tuple[Sequence[Any], int]  # coefficients, highest power first, and a multiplicity


def pole_terms(pole: Any, order: int, others: Sequence[Factor], count: int) -> list[list[Any]]:
    """w[j][k], the coefficient of tᵏ e^{λt} in the inverse transform of sʲ / Q(s), for j < count.

    Q(s) = (s − λ)^order R(s), where λ is `pole` and R is the product of `others`.
    """
    zero = pole - pole
    R = [zero + 1] + [zero] * (order - 1)  # Taylor series about λ
    for coefficients, multiplicity in others:
        series = _taylor(coefficients, pole, order)
        for _ in range(multiplicity):
            R = [sum((R[i] * series[k - i] for i in range(k + 1)), zero) for k in range(order)]

    inverse = [1 / R[0]]
    for k in range(1, order):
        inverse.append(-inverse[0] * sum((R[k - i] * inverse[i] for i in range(k)), zero))

    w = [[inverse[order - 1 - k] / factorial(k) for k in range(order)]]
    while len(w) < count:  # multiplying by s differentiates in time
        last = [*w[-1], zero]
        w.append([pole * last[k] + last[k + 1] * (k + 1) for k in range(order)])
    return w


def _taylor(coefficients: Sequence[Any], point: Any, order: int) -> list[Any]:
    """The first Taylor coefficients of a polynomial about a point, by Horner's rule."""
    series = [point - point] * order
    for c in coefficients:
        series = [point * a + b for a, b in zip(series, [c, *series], strict=False)]
    return series

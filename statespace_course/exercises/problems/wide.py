"""Wide ranges, for classes: each draw has 7,000 outcomes or more, and is still fit for hand work.

Entries are whole and of two digits at most, eigenvalues are whole, and no fraction in Φ(t) has a
denominator above 7. As everywhere in ``problems``, the draws must never change.
"""

from fractions import Fraction
from functools import cache
from itertools import product
from math import gcd, isqrt

import numpy as np

from statespace_course.exercises.problems import models, plants
from statespace_course.exercises.problems.dice import Dice
from statespace_course.exercises.problems.plants import Plant
from statespace_course.exercises.problems.problem import Problem
from statespace_course.exercises.problems.responses import Setup

DECAYING = range(-12, 0)
_STATES = np.array(list(product(range(-6, 7), repeat=2)), dtype=np.int64)


def nonzero(limit: int) -> list[int]:
    return [value for value in range(-limit, limit + 1) if value]


def coupled(dice: Dice) -> Plant:
    """2×2, with distinct eigenvalues, on which no known mistake gives the right answer."""
    while True:
        values, a, b = dice.distinct(DECAYING, 2), dice.between(-20, 20), dice.pick(nonzero(20))
        d = sum(values) - a
        c, remainder = divmod(a * d - values[0] * values[1], b)
        if remainder or c in (0, b) or max(abs(c), abs(d)) > 20:
            continue
        (p, r), (q, s) = ((b // gcd(b, v - a), (v - a) // gcd(b, v - a)) for v in values)
        # With equal sizes across a diagonal, S² could be diagonal, and then S⁻¹ΛS = SΛS⁻¹.
        if abs(det := p * s - q * r) <= 7 and abs(p) != abs(s) and abs(q) != abs(r):
            matrices = [[a, b], [c, d]], [[p, q], [r, s]], np.diag(values), [[s, -q], [-r, p]]
            A, S, J, adjugate = np.array(matrices, dtype=np.int64)
            return Plant(A, S, J, adjugate, det)


def defective(dice: Dice) -> np.ndarray:
    """λI + N, where N² = 0."""
    while True:
        value, (p, b, c) = dice.pick(nonzero(12)), dice.pick(_nilpotent())
        if abs(value) + abs(p) <= 25:
            return np.array([[value + p, b], [c, value - p]], dtype=np.int64)


@cache
def _nilpotent() -> list[tuple[int, int, int]]:
    """Every small N = [p b; c −p] but zero."""
    pairs = [(b, c) for b, c in product(range(-25, 26), repeat=2) if b * c <= 0 and (b or c)]
    roots = [(isqrt(-b * c), b, c) for b, c in pairs]
    return sorted({(sign * p, b, c) for p, b, c in roots if p * p == -b * c for sign in (1, -1)})


def setup(dice: Dice, step: bool) -> Setup:
    """The part that lasts is a small whole vector, and every mode shows in each response."""
    while True:
        plant = coupled(dice)
        rate = 0 if step else dice.pick([r for r in DECAYING if r not in np.diag(plant.J)])
        pushes = rate * _STATES - _STATES @ plant.A.T  # the BK that holds the state at each
        sizes, factors = abs(plant.S).max(axis=0), np.gcd.reduce(pushes, axis=1)
        parts = abs(pushes @ plant.adjugate.T) * sizes
        fit = ((parts > 0) & (parts <= 99)).all(axis=1) & (factors > 1)
        options = [
            (k, K)
            for k in np.flatnonzero(fit).tolist()
            for K in range(2, 13)
            if factors[k] % K == 0 and abs(pushes[k]).max() <= 9 * K
        ]
        for _ in range(8 if options else 0):
            (k, K), x0 = dice.pick(options), plants.exciting(dice, plant)
            C, D = plants.observing(dice, plant), dice.pick((-2, -1, 1, 2, 3))
            parts = abs(np.array([x0 - _STATES[k], pushes[k]]) @ plant.adjugate.T)
            # Two digits keep the sums easy, and a slip of 1 well clear of a rounding error.
            if parts.all() and (parts * np.maximum(sizes, abs(C @ plant.S))).max() <= 99:
                return Setup(plant, pushes[k] // K, C, D, K, rate, x0)


def cart(dice: Dice) -> Problem:
    m, (c, k1, k2) = dice.pick((2, 4, 5, 8, 10)), dice.distinct(range(1, 21), 3)
    return models.cart_model(m, c, k1, k2, accelerometer=True)


def circuit(dice: Dice) -> models.Circuit:
    sizes = [*(Fraction(1, k) for k in (10, 8, 5, 4, 2)), *map(Fraction, (2, 4, 5))]
    L, C = dice.distinct(sizes, 2)
    return models.Circuit(dice.between(2, 20), dice.pick((2, 4, 5, 8, 10, 16, 20, 25)), L, C)


def instant(dice: Dice) -> list[int]:
    """The circuit's i, v and u, of such sizes that no term of ẋ is lost in the rounding."""
    return [dice.pick(nonzero(4)), *dice.distinct([v for v in nonzero(24) if abs(v) > 4], 2)]


def integral(dice: Dice) -> Problem:
    """One with no elementary antiderivative, so that the Leibniz rule is the only way."""
    import sympy

    from statespace_course.exercises.problems.leibniz import leibniz, t, tau

    c, k = dice.pick((-1, 1)) * dice.between(2, 12), dice.between(1, 3)
    alpha, beta = (sympy.Rational(dice.pick((1, 2, 3, 4, 5, 6, 8, 10)), 2) for _ in range(2))
    a, b = dice.distinct((alpha * t, beta * t**2), 2)
    return leibniz(c * sympy.sin(k * t * tau) / tau, a, b)

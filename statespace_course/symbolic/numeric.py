"""The inverse transform with numeric coefficients, for poles that have no tidy closed form."""

from collections import defaultdict

import mpmath as mp
import numpy as np
import sympy as sp

from statespace_course.symbolic import exact
from statespace_course.symbolic.exact import Array
from statespace_course.symbolic.poles import Pole
from statespace_course.symbolic.residues import pole_terms
from statespace_course.symbolic.roots import Root, cleaned, digits_lost, resolve, to_mp
from statespace_course.symbolic.waves import ONE, Form, Wave

LIFETIME = 40  # time constants, after which a mode is below the rounding of a float
NOISE = mp.mpf("1e-45")  # irrational constants enter with 60 digits
SAME = 1e-14


def numeric_form(numerator: Array, poles: list[Pole]) -> Form:
    """Invert Σ numerator[j] sᴺ⁻¹⁻ʲ / Q(s), where Q has the given poles over the rationals."""
    roots, precision = resolve(poles)
    form: Form = defaultdict(lambda: exact.zeros(*numerator.shape[1:]))
    with mp.workdps(precision):
        groups = _groups(roots)
        centres = [(_centre(group), sum(m for _, m in group)) for group in groups]
        lost = digits_lost(centres)
        shown = 15 + (lost if lost > 3 else 0)
        noise = NOISE / 10**lost
        entries = {ij: _by_symbol(numerator[:, *ij]) for ij in np.ndindex(numerator.shape[1:])}
        for group, (centre, order) in zip(groups, centres, strict=True):
            if centre.imag < 0:
                continue  # counted with its conjugate
            w = _weights(group, centre, roots, len(numerator), noise)
            rate, frequency = _recognise(centre.real, shown), _recognise(centre.imag, shown)
            number = _recognise if rate.is_Rational and frequency.is_Rational else sp.Float
            for ij, parts in entries.items():
                for symbol, values in parts.items():
                    series = _trimmed([_dot(values, row, noise) for row in w], order, centre)
                    for k, sine, value in _real_parts(series, centre, noise):
                        form[Wave(k, rate, frequency, sine)][ij] += number(value, shown) * symbol
    return dict(form)


def _groups(roots: list[Root]) -> list[list[Root]]:
    """Gather roots so close that separate terms would be huge and cancel.

    Such a group is written as e^{λt} times a power series, like the repeated root it nearly is.
    The series is short only if the roots barely drift apart in the lifetime of the mode.
    """
    groups: list[list[Root]] = []
    for root in roots:
        near = [g for g in groups if any(_close(root[0], z) for z, _ in g)]
        groups = [g for g in groups if g not in near] + [sum(near, [root])]
    merged = [group for group in groups if digits_lost(group) >= 5]
    return merged + [[root] for group in groups if group not in merged for root in group]


def _close(z: mp.mpc, w: mp.mpc) -> bool:
    return bool(abs(z - w) <= max(SAME * abs(z), abs(z.real + w.real) / (2 * LIFETIME)))


def _centre(group: list[Root]) -> mp.mpc:
    return cleaned(mp.fdot(group) / sum(m for _, m in group))


def _weights(
    group: list[Root], centre: mp.mpc, roots: list[Root], count: int, noise: mp.mpf
) -> list[list[mp.mpc]]:
    """w[k][j], the coefficient of tᵏ e^{centre·t} that multiplies numerator[j]."""
    terms = [
        (z - centre, pole_terms(z, m, [((1, -w), n) for w, n in roots if w != z], count)[::-1])
        for z, m in group
    ]
    if len(group) == 1:
        return [list(row) for row in zip(*terms[0][1], strict=True)]

    order = sum(m for _, m in group)
    spread = max(abs(offset) for offset, _ in terms)
    extra = 0
    if spread > SAME * abs(centre):
        drift = spread * LIFETIME / abs(centre.real)
        while drift ** (extra + 1) / mp.factorial(extra + 1) > 1e-16:
            extra += 1

    def weight(k: int, j: int) -> mp.mpc:
        pairs = [
            (c, offset ** (k - i) / mp.factorial(k - i))
            for offset, w in terms
            for i, c in enumerate(w[j][: k + 1])
        ]
        return _dot([c for c, _ in pairs], [power for _, power in pairs], noise)

    return [[weight(k, j) for j in range(count)] for k in range(order + extra)]


def _dot(a: list[mp.mpc], b: list[mp.mpc], noise: mp.mpf) -> mp.mpc:
    """Σ aᵢbᵢ, and exactly 0 if the terms cancel, so that an unexcited mode leaves no trace."""
    total = mp.fdot(a, b)
    largest = max(mp.mag(x) + mp.mag(y) for x, y in zip(a, b, strict=True))
    return total if mp.mag(total) > largest + mp.mag(noise) else mp.mpf(0)


def _trimmed(series: list[mp.mpc], order: int, centre: mp.mpc) -> list[mp.mpc]:
    """Drop the extra terms of a group's series that never matter."""
    if len(series) > order:
        sizes = [abs(c) * (LIFETIME / abs(centre.real)) ** k for k, c in enumerate(series)]
        while len(series) > order and sizes[len(series) - 1] <= 1e-13 * max(sizes):
            series = series[:-1]
    return series


def _real_parts(
    series: list[mp.mpc], centre: mp.mpc, noise: mp.mpf
) -> list[tuple[int, bool, mp.mpf]]:
    """(k, sine, coefficient) for Σ series[k] tᵏ e^{centre·t} plus its conjugate, if it has one."""
    parts = []
    for k, c in enumerate(series):
        pairs = [(False, 2 * c.real), (True, -2 * c.imag)] if centre.imag else [(False, c.real)]
        least = mp.mag(c) + mp.mag(noise)
        parts += [(k, sine, value) for sine, value in pairs if mp.mag(value) > least]
    return parts


def _by_symbol(values: Array) -> dict[sp.Expr, list[mp.mpf]]:
    """Split a list of expressions into lists of numbers, one for each symbolic factor."""
    parts: dict[sp.Expr, list[mp.mpf]] = defaultdict(lambda: [mp.mpf(0)] * len(values))
    for j, value in enumerate(values):
        if value.is_number:
            parts[ONE][j] += to_mp(exact.rational(value))
            continue
        for term in sp.Add.make_args(sp.expand(value)):
            number, symbol = term.as_independent(*term.free_symbols, as_Add=False)
            if term.is_number:
                number, symbol = term, ONE
            parts[symbol][j] += to_mp(exact.rational(number))
    return parts


def _recognise(value: mp.mpf, shown: int) -> sp.Expr:
    """A short fraction if the value is one, such as a steady state; otherwise a float."""
    if not value or 1e-300 < abs(value) < 1e300:
        guess = exact.from_float(float(value))
        if exact.digits(guess) <= exact.TIDY_DIGITS and mp.almosteq(to_mp(guess), value, NOISE, 0):
            return guess
    return sp.Float(value, shown)

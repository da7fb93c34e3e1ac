"""Numeric poles, found to many more digits than are shown, however close together they are."""

import mpmath as mp
import numpy as np
import sympy as sp

from statespace_course.symbolic.poles import Pole

Root = tuple[mp.mpc, int]  # with its multiplicity


def to_mp(number: sp.Rational) -> mp.mpf:
    """A fraction at the working precision."""
    return mp.mpf(number.p) / number.q


def resolve(poles: list[Pole]) -> tuple[list[Root], int]:
    """All the roots, and a working precision in digits that leaves their residues accurate."""
    for precision in (80, 240, 720):
        with mp.workdps(precision):
            try:
                roots = [(z, pole.multiplicity) for pole in poles for z in roots_of(pole.factor)]
                if 3 * digits_lost(roots) + 40 <= precision:
                    return roots, precision
            except (mp.mp.NoConvergence, ZeroDivisionError):
                continue
    raise ValueError(
        "The eigenvalues are too nearly equal to tell apart. Round the entries to fewer digits."
    )


def roots_of(factor: sp.Poly) -> list[mp.mpc]:
    """The roots of a monic polynomial with rational coefficients and no repeated root."""
    c = [to_mp(coefficient) for coefficient in factor.all_coeffs()]
    if len(c) == 2:
        return [mp.mpc(-c[1])]
    scale = max(mp.root(abs(c[k]), k) for k in range(1, len(c)))
    c = [coefficient / scale**k for k, coefficient in enumerate(c)]
    # The iteration cannot leave the real axis or separate equal guesses, so nudge each one.
    guesses = [
        mp.mpc(z) + (abs(z) * 1e-9 + 1e-30) * mp.expj(k + 1)
        for k, z in enumerate(np.roots([float(coefficient) for coefficient in c]))
    ]
    found = mp.polyroots(c, 5 * mp.mp.dps, cleanup=False, extraprec=mp.mp.prec, roots_init=guesses)
    return [cleaned(z * scale) for z in found]


def cleaned(z: mp.mpc) -> mp.mpc:
    """Zero a real or imaginary part that is only the noise of the working precision."""
    noise = abs(z) * mp.mpf(10) ** (-3 * mp.mp.dps // 4)
    return mp.mpc(*(part if abs(part) > noise else 0 for part in (z.real, z.imag)))


def digits_lost(roots: list[Root]) -> int:
    """How many digits cancel between the terms of neighbouring roots."""
    worst = mp.mpf(1)
    for i, (z, order) in enumerate(roots):
        gaps = [
            (max(1, max(abs(z), abs(w)) / abs(z - w)), m)
            for j, (w, m) in enumerate(roots)
            if j != i
        ]
        nearest = max((gap for gap, _ in gaps), default=1)
        worst = max(worst, mp.fprod(gap**m for gap, m in gaps) * nearest ** (order - 1))
    return int(mp.log10(worst))

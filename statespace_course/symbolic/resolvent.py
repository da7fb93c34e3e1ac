"""(sI − A)⁻¹ = adj(sI − A) / det(sI − A), with exact coefficients."""

import numpy as np
import sympy as sp
from sympy.polys.constructor import construct_domain
from sympy.polys.matrices import DomainMatrix

from statespace_course.symbolic import exact
from statespace_course.symbolic.exact import Array

MOST_STATES = 15
MOST_STATES_WITH_SYMBOLS = 4
MOST_CONSTANTS = 6  # symbols and irrational numbers in A
LONGEST_ENTRY = 8  # operations


def manageable(A: Array) -> Array:
    """A itself, or A in fractions if it holds more irrational numbers than algebra can carry."""
    n = len(A)
    if n > MOST_STATES:
        raise ValueError(
            f"A is {n}×{n}, and closed forms go up to {MOST_STATES}×{MOST_STATES}. "
            "Use ssc.transition_matrix or a response function to get numbers."
        )
    irrational = [entry for entry in A.flat if not entry.is_Rational]
    if not irrational or (n <= MOST_STATES_WITH_SYMBOLS and is_simple(irrational, MOST_CONSTANTS)):
        return A
    if symbols := exact.symbols_in(irrational):
        raise ValueError(
            f"A is too large or too involved to solve with the symbols {exact.names(symbols)} in "
            f"it (the limits are {MOST_STATES_WITH_SYMBOLS} states, {MOST_CONSTANTS} symbols and "
            "short entries). Substitute numbers for them."
        )
    return exact.each(exact.rational, A)


def is_simple(values: list[sp.Expr], most_constants: int) -> bool:
    """Whether expressions are short, of low degree and built from few symbols and constants."""
    for value in values:
        exponents = [power.exp for power in value.atoms(sp.Pow)]
        if any(not e.is_Rational or abs(e) > 2 for e in exponents):
            return False
        if sp.count_ops(value) > LONGEST_ENTRY:
            return False
    domain, _ = construct_domain(values, composite=True)
    return not domain.is_EX and len(getattr(domain, "symbols", ())) <= most_constants


def resolvent(A: Array) -> tuple[Array, list[sp.Expr]]:
    """The coefficients of adj(sI − A), shape (n, n, n), and of det(sI − A), highest power first.

    With det = Σ cₖ sⁿ⁻ᵏ, the adjugate's coefficients are M₀ = I and Mₖ = A Mₖ₋₁ + cₖ I.
    """
    n = len(A)
    domain, entries = construct_domain(list(A.flat), composite=True)
    # Whole numbers (or polynomials) multiply without a greatest common divisor at every step.
    divisor, whole = DomainMatrix.from_list_flat(entries, (n, n), domain).clear_denoms(convert=True)
    c = whole.charpoly()
    eye = DomainMatrix.eye(n, whole.domain).to_dense()
    M = [eye]
    for k in range(1, n):
        M.append(whole * M[-1] + eye * c[k])

    scale, to_sympy = divisor.to_sympy(), whole.domain.to_sympy
    adjugate = [[to_sympy(m) / scale**k for m in M[k].to_list_flat()] for k in range(n)]
    determinant = [exact.neat(to_sympy(c[k]) / scale**k) for k in range(n + 1)]
    return np.array(adjugate, dtype=object).reshape(n, n, n), determinant


def without_rounding(A: Array, adjugate: Array, determinant: list[sp.Expr]) -> list[sp.Expr]:
    """Zero each coefficient of det(sI − A) that rounding A to floats could account for.

    Otherwise a computed singular A gets an eigenvalue of 1e-17 and coefficients of 1e17.
    The derivative of cₖ with respect to A is −Mₖ₋₁ᵀ.
    """
    if not all(entry.is_Rational for entry in A.flat) or not exact.is_rounded(A.flat):
        return determinant
    rounded = [index for index, entry in np.ndenumerate(A) if exact.is_rounded([entry])]
    doubt = [sum(abs(A[i, j] * M[j, i]) for i, j in rounded) / 2**52 for M in adjugate]
    kept = (c if abs(c) > d else sp.S.Zero for c, d in zip(determinant[1:], doubt, strict=True))
    return [determinant[0], *kept]

"""Decide whether an answer is the true one written to three significant digits.

A flat tolerance cannot: rounded terms that nearly cancel are off by several per cent, while a
missed fast mode may be off by far less. So the question asked here is whether the error is one that
rounding *could have made*. To first order, rounding c and λ in a term c·t^k·e^{λt} adds small
multiples of that term and of t times it. A bounded least-squares fit looks for those multiples.
"""

from typing import Any

import numpy as np

from statespace_course.exercises.comparing.mode_fit import identify
from statespace_course.exercises.comparing.terms import Term, total

ROUNDING = 0.0075  # three digits cost at most 0.5%; the rest allows for a rounded factor in front
NUMERICAL = 2e-6  # an answer computed in floating point, relative to the size of its terms
NEVER_BEYOND = 0.25  # of the peak: nearly equal eigenvalues would otherwise excuse anything


def numbers_agree(given: np.ndarray, truth: np.ndarray, size: float = 0.0) -> np.ndarray:
    """Entry by entry. ``size`` is that of any parts that cancelled to make the truth."""
    noise = 1e-12 * (max(size, abs(truth).max()) or 1.0)
    error = abs(given - truth)
    # No rounding turns 420 into 421: that is a slip in the arithmetic.
    whole = (given == np.round(given)) & (abs(truth - np.round(truth)) < 1e-9) & (abs(truth) < 1000)
    return error <= np.where(whole, 0, ROUNDING * abs(truth)) + noise + 1e-9 * whole * abs(truth)


def float_slack(parts: list[np.ndarray], noise: np.ndarray) -> np.ndarray:
    """The error that floating point alone could leave in a sum of these parts."""
    return np.asarray(noise + NUMERICAL * sum(map(abs, parts)))


def within_rounding(
    given: np.ndarray, truth: np.ndarray, times: np.ndarray, terms: list[Term], noise: np.ndarray
) -> bool:
    """For one entry: ``given``, ``truth`` and ``noise`` are (N,), and the weights are scalars."""
    error = given - truth
    parts = [term.at(times) for term in terms]
    slack = float_slack(parts, noise)
    if (abs(error) <= slack).all() or _is_rounded_table(given, truth, slack):
        return True
    if _is_rounded_literally(given, times, terms, slack):
        return True

    directions, cap = [], NEVER_BEYOND * abs(truth).max() + slack
    for term, z in zip(terms, parts, strict=True):
        decay, frequency = rate_error(term.rate.real), rate_error(term.rate.imag)
        since = term.since(times)
        drift = (decay + frequency) * since
        both = ROUNDING * drift + 0.6 * drift**2
        for part, own in ((z.real, decay), (z.imag, frequency)):
            directions += [ROUNDING * part, (own + ROUNDING * (decay + frequency)) * since * part]
            directions.append(0.6 * drift**2 * part)
        slack = slack + abs(z) * np.minimum(drift * both, 3)
        cap = cap + abs(z) * drift
    G = np.stack(directions, axis=1)
    reach = np.minimum(abs(G).sum(axis=1) + slack, cap)
    if not ((abs(error.real) <= reach) & (abs(error.imag) <= reach)).all():
        return False
    G, wanted = G / slack[:, None], error.real / slack
    G = G[:, abs(G).max(axis=0) > 1e-3]
    if G.size:
        from scipy.optimize import lsq_linear  # slow to load, and few answers come this far

        wanted = wanted - G @ lsq_linear(G, wanted, bounds=(-1, 1), method="bvls").x
    return bool(abs(wanted).max() <= 2) and not _hides_a_wrong_mode(given.real, times, terms)


def _hides_a_wrong_mode(given: np.ndarray, times: np.ndarray, terms: list[Term]) -> bool:
    """The error in a small mode can pass for the rounding of large neighbours, so look at each."""
    largest = max(abs(term.weights) for term in terms)
    terms = [term for term in terms if abs(term.weights) > 1e-12 * largest]
    is_plain = terms and not any(term.power or term.start for term in terms)
    found = identify(given, times, terms) if is_plain else None
    return found is not None and any(
        abs(theirs.weights - true.weights) > 2.5 * ROUNDING * abs(true.weights) + 1e-6 * largest
        or (
            abs(theirs.rate - true.rate) > 2.5 * ROUNDING * abs(true.rate)
            and abs(true.weights) > 1e-5 * largest
        )
        for theirs, true in zip(found, terms, strict=True)
    )


def rate_error(rate: float) -> float:
    """How far rounding can move a rate. A short one such as 3 moves only if written as 1/0.333."""
    if rate == 0:
        return 0.0
    if not np.isclose(_rounded(rate, 3), rate, rtol=1e-9, atol=0):
        return ROUNDING * abs(rate)
    return 1.1 * abs(1 / _rounded(1 / rate, 3) - rate)


def _is_rounded_literally(
    given: np.ndarray, times: np.ndarray, terms: list[Term], slack: np.ndarray
) -> bool:
    """Each number cut to three digits, which is right however much cancels, unless modes merge."""

    def cut(z: Any) -> complex:
        return complex(_rounded(z.real, 3), _rounded(z.imag, 3))

    short = [Term(cut(t.rate), t.power, np.array(cut(t.weights)), t.start) for t in terms]
    if len({(term.rate, term.power, term.start) for term in short}) < len(terms):
        return False
    return bool((abs(given - total(short, times)) <= slack).all())


def _is_rounded_table(given: np.ndarray, truth: np.ndarray, slack: np.ndarray) -> bool:
    """A Python function may round the values it returns, instead of its coefficients."""
    if not (abs(given - truth) <= ROUNDING * abs(truth) + slack).all():
        return False
    short = [_rounded(value, 6) for value in given.real]
    return bool(np.allclose(short, given, rtol=1e-12, atol=0))


def _rounded(value: float, digits: int) -> float:
    return float(f"{value:.{digits}g}")

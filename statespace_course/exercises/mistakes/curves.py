"""Mistakes that show in any solution of ẋ = Ax, be it Φ(t) or a response."""

from collections.abc import Iterator
from dataclasses import replace
from math import factorial
from typing import Any

import numpy as np

from statespace_course.exercises.comparing.curves import Version
from statespace_course.exercises.comparing.rounding import ROUNDING, numbers_agree
from statespace_course.exercises.comparing.spectrum import spectrum
from statespace_course.exercises.comparing.terms import Term, reversed_in_time
from statespace_course.exercises.mistakes.mistake import mistake

ONE_STATE = "02_transition_matrix", "One state first"
SERIES = "02_transition_matrix", "The matrix exponential"
COMPLEX = "04_eigendecomposition", "Complex eigenvalues"
DEFECTIVE = "04_eigendecomposition", "Defective matrices"
CONVOLUTION = "05_forced_response", "The convolution integral"

UNFORCED = "transition", "free"
EVERY_KIND = *UNFORCED, "inverse", "response"
LONGEST_SERIES = 8

Versions = Iterator[Version]


@mistake(
    "missing-t-term",
    "The t·e^(λt) term is missing",
    "This A has a repeated eigenvalue and too few eigenvectors, so plain exponentials cannot "
    "solve it. Write A = λI + N and expand e^(Nt): what does its second term add?",
    DEFECTIVE,
    *UNFORCED,
)
def without_t(checker: Any, answer: np.ndarray) -> Versions:
    if not _series_stops(checker):
        yield from _powers_dropped(checker)


@without_t.also(
    *UNFORCED,
    hint="For this A the series I + At + (At)²/2! + … stops by itself, but each term before "
    "that counts, with its own power of t. Work out A, A², … until you reach zero.",
    section=SERIES,
)
def series_without_t(checker: Any, answer: np.ndarray) -> Versions:
    if _series_stops(checker):
        yield from _powers_dropped(checker)


@without_t.also(
    "response",
    hint="The same exponential occurs twice here, in A or in the input, and that brings a factor "
    "of t. In the convolution integral, what is left to integrate when two exponents cancel?",
    section=CONVOLUTION,
)
def response_without_t(checker: Any, answer: np.ndarray) -> Versions:
    yield from _powers_dropped(checker)


@mistake(
    "time-sign",
    "Time runs the wrong way",
    "Your answer is the right one with −t in place of t. The solution of ẋ = ax is e^(at), and a "
    "keeps its own sign. Differentiate your answer at the start: does it move the right way?",
    ONE_STATE,
    *UNFORCED,
)
def backwards(checker: Any, answer: np.ndarray) -> Versions:
    yield reversed_in_time(checker.curve.terms)


@mistake(
    "zero-exponent",
    "e⁰ taken as 0",
    "The constant terms are missing. An exponential with a zero in its exponent is 1, not 0, so "
    "that part of the motion stays for ever. Put t = 0 in your answer: does it start right?",
    ONE_STATE,
    *UNFORCED,
    "inverse",
)
def without_constant(checker: Any, answer: np.ndarray) -> Versions:
    if kept := [term for term in checker.curve.terms if term.rate or term.power]:
        yield kept


@without_constant.also(
    "transition",
    hint="Your matrix is Φ(t) − I, so it is zero at t = 0. The series starts with (At)⁰, which is "
    "I and not 0, just as e⁰ is 1.",
    section=SERIES,
)
def without_identity(checker: Any, answer: np.ndarray) -> Versions:
    yield [*checker.curve.terms, Term(0j, 0, -np.eye(len(checker.A)))]


@mistake(
    "series-cut-off",
    "The series was cut off",
    "Your answer is a polynomial that starts like the series I + At + (At)²/2! + …. For this A "
    "the series never stops, so a few terms are right only for small t. Look for the series of "
    "an exponential, a sine or a cosine in each entry.",
    SERIES,
    *UNFORCED,
)
def cut_off(checker: Any, answer: np.ndarray) -> Versions:
    """Any polynomial with the right first two terms, as slips in the later ones change nothing."""
    if _series_stops(checker) or not np.isfinite(answer).all() or (answer == answer[0]).all():
        return
    terms, start = checker.curve.terms, checker.start
    first = sum(term.weights.real for term in terms if term.power == 0)
    slope = sum((t.weights * t.rate ** (1 - t.power)).real for t in terms if t.power < 2)
    r, rows = checker.times - start, answer.real.reshape(len(answer), -1)
    weights = 1 / (abs(rows).max(axis=1, keepdims=True) + 1e-9 * abs(rows).max() + 1e-300)

    def fit(degree: int) -> tuple[np.ndarray, float]:
        powers = np.vander(r / r[-1], degree + 1, increasing=True)
        c = np.linalg.lstsq(powers * weights, rows * weights)[0]
        return c, abs((powers @ c - rows) * weights).max()

    if fit(LONGEST_SERIES)[1] > 1e-4:  # so no lower degree will do either
        return
    for c, miss in map(fit, range(1, LONGEST_SERIES + 1)):
        if miss < 1e-10:
            wanted = np.array([first, slope * r[-1]]).reshape(2, -1)
            if numbers_agree(c[:2], wanted, 1e5 * abs(wanted).max()).all():
                yield answer.real
            return


@mistake(
    "undamped-frequency",
    "The undamped frequency was used",
    "Your answer swings at the size |λ| of the eigenvalue, which is the frequency ωₙ with no "
    "damping. The damped motion swings more slowly, at the imaginary part of λ. Solve for λ "
    "again: which part goes into the exponential, and which into the sine and cosine?",
    COMPLEX,
    *EVERY_KIND,
)
def undamped(checker: Any, answer: np.ndarray) -> Versions:
    """ωₙ in each sine and cosine, whose coefficients may or may not have been worked with it."""
    pairs = [rate for rate in spectrum(checker.A) if 0 < (1 + 3 * ROUNDING) * rate.imag < abs(rate)]
    kept, moved = [], []
    for term in checker.curve.terms:
        if any(abs(term.rate - rate) < 1e-9 * abs(rate) for rate in pairs):
            moved.append(replace(term, rate=complex(term.rate.real, abs(term.rate))))
        else:
            kept.append(term)
    if not moved:
        return
    yield kept + moved
    modes = np.stack([term.mode(checker.times) for term in moved], axis=1)
    rest = np.nan_to_num(answer.real - (checker.curve.sampled(kept) if kept else 0))
    c = np.linalg.lstsq(np.hstack([modes.real, -modes.imag]), rest.reshape(len(rest), -1))[0]
    real, imaginary = c.reshape(2, len(moved), *answer.shape[1:])
    yield kept + [term.weighted(w) for term, w in zip(moved, real + 1j * imaginary, strict=True)]


@mistake(
    "no-time",
    "There is no t in the answer",
    "Your answer is the same at every time, but this system moves. The question asks for a "
    "function of t, and not for its value at one time.",
    ONE_STATE,
    *EVERY_KIND,
    last_resort=True,
)
def constant(checker: Any, answer: np.ndarray) -> Versions:
    truth = checker.curve.values
    moves = abs(truth - truth[0]).max() > 1e-9 * abs(truth).max()
    if moves and answer.any() and abs(answer - answer[0]).max() <= 1e-12 * abs(answer).max():
        yield answer


@mistake(
    "not-transformed-back",
    "Still a function of s",
    "This is the Laplace transform of the answer, as (sI − A)⁻¹ is that of Φ(t). The question "
    "asks for a function of t, so one step is left: transform each entry back.",
    SERIES,
    "in-s",
)
def transform(checker: Any, s: np.ndarray) -> Iterator[np.ndarray]:
    """r^k·e^{λr}, delayed by a, becomes k!·e^{−as}/(s − λ)^{k + 1}."""
    parts = [
        np.multiply.outer(
            factorial(t.power) * np.exp(-t.start * s) / (s - t.rate) ** (t.power + 1), t.weights
        ).real
        for t in checker.curve.terms
    ]
    parts += [np.multiply.outer(np.exp(-a * s), w) for a, w in checker.impulses.items()]
    yield np.sum(parts, axis=0)


def _series_stops(checker: Any) -> bool:
    return not any(term.rate for term in checker.curve.terms)


def _powers_dropped(checker: Any) -> Versions:
    """Without the terms that have a power of t, without those powers, or without the highest."""
    terms = checker.curve.terms
    largest = max((abs(term.weights).max() for term in terms), default=0)
    top = max((t.power for t in terms if abs(t.weights).max() > 1e-11 * largest), default=0)
    if top:
        yield [term for term in terms if term.power == 0]
        yield [replace(term, power=0) for term in terms]
        yield [term for term in terms if term.power < top]

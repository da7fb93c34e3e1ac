"""Read an input u(t) as impulses and waves, grouped by the time at which they start."""

from collections import defaultdict
from typing import Any, NamedTuple

import numpy as np
import sympy as sp

from statespace_course import text
from statespace_course.symbolic import exact
from statespace_course.symbolic.exact import Array
from statespace_course.symbolic.waves import ONE, ZERO, Form, line, t, to_form, unsupported

NAMED = {"step": ONE, "impulse": sp.DiracDelta(t), "ramp": t}
MOST_PIECES = 12


class Piece(NamedTuple):
    """Kδ(t) + Σ waves, with coefficients of shape (p, 1) and t counted from the piece's start."""

    impulse: Array
    waves: Form


def read_input(u: Any, p: int) -> dict[sp.Expr, Piece]:
    """The pieces of an input by their starting times. There is always one at 0."""
    impulses: dict[sp.Expr, Array] = defaultdict(lambda: exact.zeros(p, 1))
    smooth: dict[sp.Expr, Array] = defaultdict(lambda: exact.zeros(p, 1))
    for i, entry in enumerate(_entries(u, p)):
        for term in _terms(entry):
            start, is_impulse, rest = _switch(term)
            if is_impulse:
                impulses[start][i, 0] += exact.exact(rest.xreplace({t: start}), "u")
            else:
                smooth[start][i, 0] += rest.xreplace({t: t + start})
    starts = dict.fromkeys([ZERO, *impulses, *smooth])
    if len(starts) > MOST_PIECES:
        raise ValueError(f"u may switch {MOST_PIECES} times at most. Use ssc.forced_response.")
    return {start: Piece(impulses[start], to_form(sp.Matrix(smooth[start]))) for start in starts}


def _entries(u: Any, p: int) -> list[sp.Expr]:
    if u is None:
        return [ZERO] * p
    entries = _flatten(u)
    if entries == [0]:
        return [ZERO] * p
    if p == 0:
        raise ValueError("This system has no input. Give it one with StateSpace(A, B).")
    if len(entries) != p:
        example = ["step", *[0] * (p - 1)] if p > 1 else '"step"'
        raise ValueError(
            f"u needs one entry for each input, so {p} here, but it has {len(entries)}. "
            f"Write it as in u={example}. For samples of an input, use ssc.forced_response."
        )
    return entries


def _flatten(u: Any) -> list[sp.Expr]:
    if isinstance(u, str):
        if (name := u.strip().lower()) in NAMED:
            return [NAMED[name]]
        try:
            u = text.to_sympy(u, t)
        except text.TextError as error:
            raise text.TextError(
                f'u could not be read: {error}. Write it like "sin(2t)", "3e^(-t)", "step", '
                '"impulse" or "ramp".'
            ) from None
    if isinstance(u, np.ndarray | sp.MatrixBase):
        u = u.tolist()
    if isinstance(u, list | tuple):
        return [entry for item in u for entry in _flatten(item)]
    if callable(u) and not isinstance(u, sp.Expr):
        raise ValueError(
            'A closed form needs u as a formula, such as "sin(2t)", and not as a Python function. '
            "To simulate with a function, use ssc.forced_response."
        )
    expr = exact.exact(u, "u")
    return [expr.xreplace({symbol: t for symbol in expr.free_symbols if str(symbol) == "t"})]


def _terms(expr: sp.Expr) -> list[sp.Expr]:
    """Multiply out just far enough that each step or impulse is a factor of its term."""
    if not expr.has(sp.Heaviside, sp.DiracDelta) or not (expr.is_Add or expr.is_Mul):
        return [expr]
    if expr.is_Add:
        return [term for part in expr.args for term in _terms(part)]
    terms = [ONE]
    for factor in expr.args:
        terms = [term * other for term in terms for other in _terms(factor)]
        if len(terms) > MOST_PIECES**2:
            raise unsupported(expr)
    return terms


def _switch(term: sp.Expr) -> tuple[sp.Expr, bool, sp.Expr]:
    """When a term starts, whether it is an impulse, and what multiplies its step or impulse."""
    factors = sp.Mul.make_args(term)
    switches = [f for f in factors if isinstance(f, sp.Heaviside | sp.DiracDelta)]
    rest = sp.Mul(*(f for f in factors if f not in switches))
    impulses = [f for f in switches if isinstance(f, sp.DiracDelta)]
    if impulses and (len(switches) > 1 or any(impulses[0].args[1:])):
        raise unsupported(term)

    start = ZERO
    for switch in switches:
        slope, offset = line(switch.args[0], switch)
        time = -offset / slope
        if not slope.is_positive or not (
            time.is_nonnegative or (time.is_negative and not impulses)
        ):
            raise ValueError(
                f"Write {switch} as {switch.func}(t - a), where a is a number that is not "
                "negative or a symbol made with positive=True."
            )
        start = sp.Max(start, time)
        rest = rest / slope if impulses else rest
    return start, bool(impulses), rest

"""The checks of lessons 10 to 14. Like the others, they raise only on a fault in the problem."""

import re
from typing import Any

import numpy as np

from statespace_course.exercises.marking.design.controllability import (
    ObservabilityChecker,
    RankChecker,
)
from statespace_course.exercises.marking.design.feedback import FeedbackChecker
from statespace_course.exercises.marking.design.matrices import (
    LinearisationChecker,
    SamplingChecker,
)
from statespace_course.exercises.marking.design.transfer import ResolventChecker, TransferChecker
from statespace_course.exercises.marking.parameters import judged
from statespace_course.exercises.reading import Numbers
from statespace_course.exercises.verdict import Verdict
from statespace_course.numerics.matrices import as_array, as_square
from statespace_course.system import StateSpace, as_system, require_input
from statespace_course.text import letter_name

_OF_TIME = re.compile(r"(?<=[xu\d}₁₂₃₄])\(t\)")  # x1(t) and u(t)
_VARIABLES = [letter + index for letter in "xu" for index in ("", *"123456789")]


def check_resolvent(A: Any, R: Any) -> Verdict:
    """(sI − A)⁻¹, as text or SymPy in s.

    >>> check_resolvent("[0 1; 0 0]", "[1/s, -1/s^2; 0, 1/s]").mistake
    'adjugate-signs'
    """
    return judged(lambda A: ResolventChecker(as_square(getattr(A, "A", A), "A")), [A], R)


def check_transfer_function(sys: Any, G: Any) -> Verdict:
    """G(s) = C(sI − A)⁻¹B + D: multiplied out, in factors or in partial fractions.

    >>> check_transfer_function(("[-2 0; 1 -1]", [1, 0], [0, 1]), "1/(s+1) - 1/(s+2)").correct
    True
    """
    return judged(lambda sys: TransferChecker(_with_input(sys)), [sys], G)


def check_linearisation(f: Any, x_eq: Any, u_eq: Any, A: Any, B: Any = None) -> Verdict:
    """∂f/∂x and ∂f/∂u at an equilibrium. ``f`` is text in x1, x2, … and u (or u1, u2, …).

    With no input, give None for ``u_eq`` and leave out B.

    >>> check_linearisation("[x2; -sin(x1) + u]", "[pi, 0]", 0, "[0 1; -1 0]", [0, 1]).mistake
    'jacobian-wrong-point'
    """
    answers = [A] if u_eq is None else [A, B]
    rates = _rates(f, len(_rates(x_eq)))
    return judged(_linearisation, [rates, x_eq, u_eq], *answers, variables=_VARIABLES)


def check_discretisation(sys: Any, T: Any, Ad: Any, Bd: Any) -> Verdict:
    """x[k+1] = Ad x[k] + Bd u[k], when the input is held for each period T.

    >>> check_discretisation(([[-2]], [1]), 0.1, 0.8, 0.1).mistake
    'euler-for-exact'
    """

    def build(sys: Any, T: Any) -> SamplingChecker:
        period = as_array(T, "T")
        if period.size != 1 or period.item() <= 0:
            raise ValueError(f"The sampling period T must be one positive number, not {T!r}.")
        return SamplingChecker(_with_input(sys), period.item())

    return judged(build, [sys, T], Ad, Bd)


def check_controllability(sys: Any, answer: Any) -> Verdict:
    """Either "yes" or "no", or the matrix [B AB … Aⁿ⁻¹B].

    >>> check_controllability(("[-2 0; 1 -1]", [0, 1]), "no").correct
    True
    """
    return judged(lambda sys: RankChecker(_with_input(sys)), [sys], answer)


def check_observability(sys: Any, answer: Any) -> Verdict:
    """Either "yes" or "no", or the matrix [C; CA; …; CAⁿ⁻¹]."""
    return judged(lambda sys: ObservabilityChecker(as_system(sys)), [sys], answer)


def check_feedback(sys: Any, K: Any, poles: Any) -> Verdict:
    """The gain of u = −Kx that puts the eigenvalues of A − BK at ``poles``.

    >>> check_feedback(("[0 1; 0 0]", [0, 1]), [3, 2], [-1, -2]).mistake
    'gain-order'
    """

    def build(sys: Any, poles: Any) -> FeedbackChecker:
        wanted = Numbers("poles", any_order=True).read(poles)
        if wanted.fault:
            raise ValueError(wanted.why)
        return FeedbackChecker(_with_input(sys), wanted.values.ravel())

    return judged(build, [sys, poles], K)


def _rates(f: Any, size: int | None = None) -> Any:
    """A SymPy column of ``size`` entries, with the states and inputs spelt x1, x2, … and u."""
    import sympy

    from statespace_course.text.exact import ExactArithmetic

    if isinstance(f, np.ndarray):
        f = f.tolist()
    if isinstance(f, list | tuple | sympy.MatrixBase):
        return sympy.Matrix([entry for item in f for entry in _rates(item, 1)])
    known = {name: sympy.Symbol(name, real=True) for name in _VARIABLES}
    if isinstance(f, str):
        arithmetic = ExactArithmetic({letter_name(k): v for k, v in known.items()}, True)
        found = arithmetic.read(_OF_TIME.sub("", f), lambda shape: size in (None, np.prod(shape)))
        return sympy.Matrix([entry for row in next(found).value for entry in row])
    entry = sympy.sympify(f, strict=True)
    same = {s: known.get(s.name.replace("_", ""), s) for s in entry.free_symbols}
    return sympy.Matrix([entry.subs(same)])


def _linearisation(rates: Any, x_eq: Any, u_eq: Any) -> LinearisationChecker:
    import sympy

    state = as_array(x_eq, "x_eq").ravel()
    push = np.zeros(0) if u_eq is None else as_array(u_eq, "u_eq").ravel()
    x = sympy.symbols(f"x1:{len(state) + 1}", real=True)
    u = sympy.symbols(f"u1:{len(push) + 1}", real=True)
    alone = (group[0] for group in (x, u) if len(group) == 1)
    rates = rates.subs({sympy.Symbol(symbol.name[0], real=True): symbol for symbol in alone})
    if len(rates) != len(x):
        raise ValueError(f"f has {len(rates)} entries, but x_eq has {len(x)}: one for each state.")
    if unknown := sorted(map(str, rates.free_symbols - {*x, *u})):
        raise ValueError(f"f holds {', '.join(unknown)}, for which x_eq and u_eq give no value.")
    return LinearisationChecker(rates, x, u, np.r_[state, push])


def _with_input(sys: Any) -> StateSpace:
    system = as_system(sys)
    require_input(system)
    return system

"""Problems on eigenvectors, Φ(t) and its properties."""

from typing import Any

import numpy as np

import statespace_course as ssc  # for ssc.symbolic, which loads SymPy only when it is used
from statespace_course.exercises.marking.choices import (
    PROPERTIES,
    failed_properties,
    properties_checker,
)
from statespace_course.exercises.marking.eigen import EigenChecker
from statespace_course.exercises.marking.transition import InverseChecker, TransitionChecker
from statespace_course.exercises.marking.values import SystemMatrixChecker
from statespace_course.exercises.problems import plants
from statespace_course.exercises.problems.dice import Dice
from statespace_course.exercises.problems.problem import Problem, display, steps

_POLYNOMIAL = r"The eigenvalues are the roots of $\det(\lambda I - A) = 0$."
_NULL_SPACE = r"For each $\lambda$, solve $(A - \lambda I)v = 0$. Any solution but zero will do."


def draw_eigendecomposition(dice: Dice, difficulty: int) -> Problem:
    hard = dice.pick([plants.oscillating, plants.three_states])
    return eigendecomposition((plants.triangular, plants.coupled, hard)[difficulty - 1](dice).A)


def draw_transition(dice: Dice, difficulty: int) -> Problem:
    hard = dice.pick([plants.oscillating, plants.defective, plants.three_states])
    return transition((plants.triangular, plants.coupled, hard)[difficulty - 1](dice).A)


def draw_properties(dice: Dice, difficulty: int) -> Problem:
    plant = plants.coupled(dice)
    if difficulty == 3:
        return _suspect(dice, plant)
    return (_inverse, _system_matrix)[difficulty - 1](plant.A)


def eigendecomposition(A: np.ndarray) -> Problem:
    return Problem(
        "Eigenvalues and eigenvectors",
        f"Find the eigenvalues of{display(('A', A))}and a matrix $S$ whose columns are "
        "eigenvectors, in the same order.",
        {"A": A},
        ("eigenvalues", "S"),
        lambda: EigenChecker(A * 1.0),
        (_POLYNOMIAL, _NULL_SPACE, r"Multiply out $AS$ and $S\Lambda$: they should be equal."),
        steps(A),
    )


def transition(A: np.ndarray) -> Problem:
    return Problem(
        "The transition matrix",
        rf"Find the transition matrix $\Phi(t) = e^{{At}}$ of{display(('A', A))}".rstrip(),
        {"A": A},
        ("Phi",),
        lambda: TransitionChecker(A * 1.0),
        (
            f"{_POLYNOMIAL} {_NULL_SPACE}",
            r"With enough eigenvectors, $\Phi(t) = Se^{\Lambda t}S^{-1}$. With too few, write "
            r"$A = \lambda I + N$ and use the series for $e^{Nt}$, which soon stops.",
            r"Test your answer: $\Phi(0)$ should be $I$, and $\Phi'(0)$ should be $A$.",
        ),
        steps(A),
    )


def _inverse(A: np.ndarray) -> Problem:
    Phi = ssc.symbolic.transition_matrix(A)
    return Problem(
        "The inverse of Φ",
        rf"A system has the transition matrix{_shown(r'Phi(t)', Phi)}Find $\Phi(t)^{{-1}}$.",
        {"Phi": Phi},
        ("Phi_inv",),
        lambda: InverseChecker(A * 1.0),
        (r"Put $t_2 = -t_1$ in $\Phi(t_1 + t_2) = \Phi(t_1)\Phi(t_2)$.",),
        lambda: (
            r"Since $\Phi(t)\Phi(-t) = \Phi(0) = I$, replace $t$ by $-t$:"
            + _shown(r"Phi(t)^{-1} = \Phi(-t)", Phi.subs(ssc.symbolic.t, -ssc.symbolic.t))
        ),
    )


def _system_matrix(A: np.ndarray) -> Problem:
    Phi = ssc.symbolic.transition_matrix(A)
    return Problem(
        "From Φ back to A",
        rf"The system $\dot x = Ax$ has the transition matrix{_shown('Phi(t)', Phi)}Find $A$.",
        {"Phi": Phi},
        ("A",),
        lambda: SystemMatrixChecker("A", A * 1.0),
        (r"$\Phi'(t) = A\Phi(t)$ at every time.", r"Choose the time at which $\Phi$ is $I$."),
        lambda: (
            "Differentiate each entry:"
            + _shown("Phi'(t)", Phi.diff(ssc.symbolic.t))
            + r"At $t = 0$, $\Phi' = A\Phi$ becomes $\Phi'(0) = A$, so"
            + display(("A", A))
        ),
    )


def _suspect(dice: Dice, plant: plants.Plant) -> Problem:
    import sympy

    t, A, S = ssc.symbolic.t, plant.A, sympy.Matrix(plant.S)
    modes = sympy.diag(*(sympy.exp(int(value) * t) for value in np.diag(plant.J)))
    left, right = dice.pick(
        [(S, S.inv()), (S.inv(), S), (S, S.T), (S, sympy.eye(2)), (S.inv().T, S.T)]
    )
    X = (left * modes * right).expand()

    def solution() -> str:
        fails = failed_properties(A * 1.0, X)
        lines = [
            f"- `{name}` **{'fails' if name in fails else 'holds'}**. {test}"
            for name, test in PROPERTIES.items()
        ]
        evidence = display(
            ("X(0)", sympy.latex(X.subs(t, 0))), ("X'(0)", sympy.latex(X.diff(t).subs(t, 0)))
        )
        return f"Two quick values tell most of the story:{evidence}" + "\n".join(lines)

    return Problem(
        "Is it a transition matrix?",
        f"Someone offers $X(t)$ as the transition matrix of $A$:{display(('A', A))}"
        f"{display(('X(t)', sympy.latex(X)))}"
        'List the properties that it **fails**, or answer `"none"`: `"identity"` is $X(0) = I$, '
        '`"inverse"` is $X(t)X(-t) = I$, `"semigroup"` is $X(t_1)X(t_2) = X(t_1 + t_2)$, and '
        '`"derivative"` is $X\' = AX$.',
        {"A": A, "X": X},
        ("fails",),
        lambda: properties_checker(A * 1.0, X),
        (
            r"Write $X = P_1e^{\lambda_1 t} + P_2e^{\lambda_2 t}$. Then $X(0) = P_1 + P_2$.",
            r"The semigroup law needs $P_i^2 = P_i$ and $P_1P_2 = P_2P_1 = 0$, and $X' = AX$ needs "
            r"$AP_i = \lambda_iP_i$.",
        ),
        solution,
    )


def _shown(name: str, matrix: Any) -> str:
    import sympy

    return display(("\\" + name, sympy.latex(matrix)))

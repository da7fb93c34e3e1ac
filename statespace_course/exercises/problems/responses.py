"""Problems on free, forced, impulse and step responses, and on the steady state."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from statespace_course.exercises.marking.response import (
    forced_checker,
    free_checker,
    impulse_checker,
    step_checker,
)
from statespace_course.exercises.marking.values import SteadyChecker
from statespace_course.exercises.problems import plants
from statespace_course.exercises.problems.dice import Dice
from statespace_course.exercises.problems.plants import Plant
from statespace_course.exercises.problems.problem import Problem, display, steps, tex
from statespace_course.system import StateSpace

_FIND_PHI = r"Find $\Phi(t) = e^{At}$ first."
_FORMULA = r"$x(t) = \Phi(t)x(0) + \int_0^t \Phi(t - \tau)Bu(\tau)\,d\tau$."


@dataclass(frozen=True, eq=False)
class Setup:
    """A one-input, one-output system, its initial state, and the input Ke^{rate·t}."""

    plant: Plant
    B: np.ndarray
    C: np.ndarray
    D: int
    K: int
    rate: int
    x0: np.ndarray

    def sys(self, output: bool) -> StateSpace:
        return StateSpace(self.plant.A, self.B, *((self.C, self.D) if output else ()))

    def matrices(self, output: bool) -> dict[str, Any]:
        return {"A": self.plant.A, "B": self.B} | (
            {"C": self.C[None], "D": self.D} if output else {}
        )

    def introduce(self, output: bool) -> str:
        equations = r"$\dot x = Ax + Bu$" + (", $y = Cx + Du$" if output else "")
        return f"The system {equations} has{display(*self.matrices(output).items())}"


def draw_setup(dice: Dice, plant: Plant, step: bool = True) -> Setup:
    """Every mode shows, both in the forced part and in the total, with whole coefficients."""
    values = np.diag(plant.J)
    diagonal = np.array_equal(plant.J, np.diag(values))
    while True:
        rate = 0 if step else dice.pick([r for r in plants.DECAYING if r not in values])
        B, K = plants.exciting(dice, plant), dice.between(2, 6)
        x0 = plants.exciting(dice, plant)
        C, D = plants.observing(dice, plant), dice.pick((-2, -1, 1, 2, 3))
        setup = Setup(plant, B, C, D, K, rate, x0)
        if not diagonal:
            return setup
        gaps = np.where(values == rate, 1, rate - values)
        lasting, remainder = np.divmod(K * plant.modal(B), gaps * plant.det)
        if remainder.any() or abs(lasting).max() > 8:
            continue
        transient, seen = plant.modal(x0) - lasting * plant.det, C @ plant.S
        in_output = np.r_[seen * transient, seen * K * plant.modal(B), seen @ lasting * plant.det]
        # Two digits keep the sums easy, and a slip of 1 well clear of a rounding error.
        if transient.all() and abs(in_output).max() <= 80 * abs(plant.det):
            return setup


def draw_initial(dice: Dice, difficulty: int) -> Problem:
    hard = dice.pick([plants.oscillating, plants.defective])
    plant = (plants.triangular, plants.coupled, hard)[difficulty - 1](dice)
    return initial(plant.A, plants.exciting(dice, plant))


def draw_forced(dice: Dice, difficulty: int) -> Problem:
    plant = (plants.scalar, plants.coupled, plants.triangular)[difficulty - 1](dice)
    setup = draw_setup(dice, plant, step=False)
    if difficulty < 3:
        return forced(setup)
    return forced(setup, output=True, u=dice.pick(["t", "sin(t)", "cos(t)"]))


def draw_impulse(dice: Dice, difficulty: int) -> Problem:
    plant = (plants.triangular, plants.coupled, plants.oscillating)[difficulty - 1](dice)
    return impulse(draw_setup(dice, plant), output=difficulty > 1)


def draw_step(dice: Dice, difficulty: int) -> Problem:
    plant = (plants.triangular, plants.coupled, plants.singular)[difficulty - 1](dice)
    return step(draw_setup(dice, plant))


def draw_steady(dice: Dice, difficulty: int) -> Problem:
    rates = plants.DECAYING if dice.between(1, 3) > 1 else (1, 2, -3)
    if difficulty == 3 and dice.between(0, 1):
        plant = plants.oscillating(dice, decays=(-2, -1, 0))
    else:
        plant = (plants.triangular if difficulty == 1 else plants.coupled)(dice, rates)
    return steady(draw_setup(dice, plant), output=difficulty == 3)


def initial(A: np.ndarray, x0: np.ndarray) -> Problem:
    return Problem(
        "The free response",
        r"Solve $\dot x = Ax$ for the state $x(t)$, where" + display(("A", A), ("x(0)", x0)),
        {"A": A, "x0": x0},
        ("x",),
        lambda: free_checker(StateSpace(A), x0),
        (_FIND_PHI, r"With no input, $x(t) = \Phi(t)x(0)$."),
        steps(A, None, x0),
    )


def forced(setup: Setup, output: bool = False, u: str = "") -> Problem:
    exponent = "-t" if setup.rate == -1 else f"{setup.rate}t"
    shown = u.replace("sin", r"\sin").replace("cos", r"\cos") or f"e^{{{exponent}}}"
    u = f"{setup.K}{u or f'e^({exponent})'}"
    return Problem(
        "The output" if output else "A forced response",
        f"{setup.introduce(output)}It starts from $x(0) = {tex(setup.x0)}$, and the input is "
        f"$u(t) = {setup.K}{shown}$. Find the {_wanted(output)}.",
        setup.matrices(output) | {"u": u, "x0": setup.x0},
        ("y" if output else "x",),
        lambda: forced_checker(setup.sys(output), u, setup.x0, output),
        (
            _FIND_PHI,
            _FORMULA,
            r"Inside the integral $t$ is a constant, so $e^{\lambda t}$ comes out.",
        ),
        steps(setup.sys(output), u, setup.x0),
    )


def impulse(setup: Setup, output: bool) -> Problem:
    note = r" Include any $\delta(t)$ term; type it as `delta(t)`." if output else ""
    return Problem(
        "An impulse response",
        rf"{setup.introduce(output)}It is at rest when the impulse $u(t) = {setup.K}\delta(t)$ "
        f"strikes it. Find the {_wanted(output)}.{note}",
        setup.matrices(output) | {"K": setup.K},
        ("y" if output else "x",),
        lambda: impulse_checker(setup.sys(output), setup.K, None, output),
        (_FIND_PHI, r"An impulse $K\delta(t)$ moves the state at once by $BK$, and is then over."),
        steps(setup.sys(output), f"{setup.K} delta(t)"),
    )


def step(setup: Setup) -> Problem:
    return Problem(
        "A step response",
        f"{setup.introduce(False)}It starts from $x(0) = {tex(setup.x0)}$, and a step of height "
        f"$K = {setup.K}$ is applied at $t = 0$. Find the state $x(t)$.",
        setup.matrices(False) | {"K": setup.K, "x0": setup.x0},
        ("x",),
        lambda: step_checker(setup.sys(False), setup.K, setup.x0),
        (_FIND_PHI, _FORMULA, r"If $A^{-1}$ exists, the integral is $A^{-1}(\Phi(t) - I)BK$."),
        steps(setup.sys(False), setup.K, setup.x0),
    )


def steady(setup: Setup, output: bool = False) -> Problem:
    symbol = "y" if output else "x"
    return Problem(
        "The steady state",
        f"{setup.introduce(output)}A step of height $K = {setup.K}$ is applied. Find the final "
        rf'value ${symbol}(\infty)$, or answer `"none"` if there is none.',
        setup.matrices(output) | {"K": setup.K},
        (f"{symbol}_final",),
        lambda: SteadyChecker(setup.sys(output), setup.K, output),
        ("Does every mode decay? Look at the eigenvalues.", r"At rest, $\dot x = Ax + BK = 0$."),
        lambda: _steady_solution(setup, output),
    )


def _steady_solution(setup: Setup, output: bool) -> str:
    import sympy

    A, BK = sympy.Matrix(setup.plant.A), sympy.Matrix(setup.B * setup.K)
    values = " and ".join(f"${sympy.latex(v, imaginary_unit='j')}$" for v in A.eigenvals())
    text = f"The eigenvalues of $A$ are {values}. "
    if any(sympy.re(value) >= 0 for value in A.eigenvals()):
        return (
            text + "Not every real part is negative, so a mode never dies out: there is **none**."
        )
    x = -A.inv() * BK
    product = f"-{sympy.latex(A.inv())}{sympy.latex(BK)}"
    text += r"Both real parts are negative, so the state settles where $\dot x = Ax + BK = 0$:"
    text += display((r"x(\infty) = -A^{-1}BK", f"{product} = {sympy.latex(x)}"))
    if output:
        y = x.dot(setup.C.tolist()) + setup.D * setup.K
        text += rf"Then $y(\infty) = Cx(\infty) + DK = {sympy.latex(y)}$."
    return text


def _wanted(output: bool) -> str:
    return "output $y(t)$" if output else "state $x(t)$"

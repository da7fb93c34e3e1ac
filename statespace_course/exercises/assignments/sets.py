"""The questions of the first four assignments.

``dice`` draws the numbers, from the ranges of ``problems.wide`` if ``roomy``; ``hidden`` draws the
systems on which a function is tried.
"""

from dataclasses import replace

import numpy as np

from statespace_course.exercises.assignments import following, functions
from statespace_course.exercises.assignments.questions import Question
from statespace_course.exercises.marking.values import ValueChecker
from statespace_course.exercises.problems import (
    TOPICS,
    Dice,
    Problem,
    plants,
    responses,
    transitions,
    wide,
)
from statespace_course.exercises.problems.models import Circuit, cart, circuit_equation


def models(dice: Dice, hidden: Dice, roomy: bool = False) -> dict[str, Question]:
    mechanical = wide.cart(dice) if roomy else cart(dice, accelerometer=True)
    circuit = wide.circuit(dice) if roomy else Circuit.draw(dice)
    i, v, u = wide.instant(dice) if roomy else dice.distinct(range(1, 10), 3)
    x = np.array([i, v])
    slope = Problem(
        "Which way next?",
        f"At one instant the circuit of the last question has $i = {i}$ A and $v = {v}$ V, and the "
        rf"source gives $u = {u}$ V. Use your $A$ and $B$ to find $\dot x$ at that instant.",
        {"x": x, "u": u},
        ("x_dot",),
        lambda: ValueChecker("ẋ", (circuit.A @ x + circuit.B[:, 0] * u).astype(float), size=100),
    )
    earlier = following.slope_from_matrices("A_circuit", "B_circuit", x, u)
    return {
        "cart": Question(mechanical, ("A_cart", "B_cart", "C_cart", "D_cart")),
        "circuit": Question(circuit_equation(circuit), ("A_circuit", "B_circuit")),
        "slope": Question(slope, ("x_dot",), earlier),
        "function": functions.ode_model(hidden),
    }


def eigendecomposition(dice: Dice, hidden: Dice, roomy: bool = False) -> dict[str, Question]:
    plant = wide.coupled(dice) if roomy else plants.coupled(dice)
    A, x0 = plant.A, plants.exciting(dice, plant)
    repeated = wide.defective(dice) if roomy else plants.defective(dice).A
    eigen = following.from_eigenvectors("eigenvalues", "S")
    return {
        "eigen": Question(transitions.eigendecomposition(A), ("eigenvalues", "S")),
        "transition": Question(transitions.transition(A), ("Phi",), eigen),
        "response": Question(responses.initial(A, x0), ("x",), following.from_transition("Phi")),
        "repeated": Question(
            replace(transitions.transition(repeated), title="A repeated eigenvalue"),
            ("Phi_repeated",),
        ),
        "function": functions.modal_transition(hidden),
    }


def forced_response(dice: Dice, hidden: Dice, roomy: bool = False) -> dict[str, Question]:
    setup = _setup(dice, roomy, step=False)
    integral = wide.integral(dice) if roomy else TOPICS["leibniz"](dice, 3)
    return {
        "transition": Question(transitions.transition(setup.plant.A), ("Phi",)),
        "state": Question(responses.forced(setup), ("x",), following.from_transition("Phi")),
        "output": Question(
            responses.forced(setup, output=True), ("y",), following.output_from_state("x")
        ),
        "leibniz": Question(integral, ("derivative",)),
        "function": functions.forced_state(hidden),
    }


def step_response(dice: Dice, hidden: Dice, roomy: bool = False) -> dict[str, Question]:
    setup = _setup(dice, roomy, step=True)
    from_Phi = following.from_transition("Phi")
    return {
        "transition": Question(transitions.transition(setup.plant.A), ("Phi",)),
        "step": Question(responses.step(setup), ("x",), from_Phi),
        "final": Question(responses.steady(setup), ("x_final",), following.limit_of_state("x")),
        "impulse": Question(responses.impulse(setup, output=True), ("y_impulse",), from_Phi),
        "function": functions.step_state(hidden),
    }


def _setup(dice: Dice, roomy: bool, step: bool) -> responses.Setup:
    if roomy:
        return wide.setup(dice, step)
    return responses.draw_setup(dice, plants.coupled(dice), step)

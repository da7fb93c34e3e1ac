"""The checks, on the syllabus's worked examples and on systems that defeat a flat tolerance."""

import math
import sys
from functools import partial
from xml.etree import ElementTree

import numpy as np
import pytest
import sympy as sp
from scipy.linalg import expm

from statespace_course import exercises as ex
from statespace_course.exercises.marking.transition import TransitionChecker

A = [[-2, 0], [1, -1]]
FULL = [[0, 1], [-2, -3]]
SYS = (A, [1, 0])
MSD = ([[0, 1], [-4, -1]], [0, 0.5], [1, 0])
t = sp.Symbol("t")

phi = partial(ex.check_transition_matrix, A)
eigen = partial(ex.check_eigendecomposition, FULL)
step = partial(ex.check_step_response, SYS, K=2)
leibniz = partial(ex.check_leibniz, "t tau", "t", "2t")  # the integral is 3t³/2

RIGHT_STEP = [
    "[1 - e^(-2t); 1 - 2e^(-t) + e^(-2t)]",
    "[1 − e^(−2t), (1 − e^(−t))^2]",
    "[2e^(-t) sinh(t); 2e^(-t)(cosh(t) - 1)]",
    "[1 - exp(-2*t); 1 - 2*exp(-t) + exp(-2*t)] u(t)",
    ["1 - e^(-2t)", "(1 - e^(-t))**2"],
    sp.Matrix([1 - sp.exp(-2 * t), (1 - sp.exp(-t)) ** 2]) * sp.Heaviside(t),
    [1 - sp.exp(-2 * sp.Symbol("t", positive=True)), (1 - sp.exp(-t)) ** 2],
    lambda t: [1 - math.exp(-2 * t), (1 - math.exp(-t)) ** 2],
    lambda t: np.array([[1 - np.exp(-2 * t)], [(1 - np.exp(-t)) ** 2]]),
    lambda t: np.stack([1 - np.exp(-2 * t[:]), (1 - np.exp(-t[:])) ** 2], axis=1),
    [lambda t: 1 - np.exp(-2 * t), lambda t: (1 - np.exp(-t)) ** 2],
]

# One answer for each entry of the table.
WRONG_ANSWERS = {
    "eigenvalue-sign": lambda: eigen([1, 2], "[1 1; 1 2]"),
    "diagonal-as-eigenvalues": lambda: eigen([0, -3], "[1 0; 0 1]"),
    "pairs-mismatched": lambda: eigen([-2, -1], "[1 1; -1 -2]"),
    "rows-for-columns": lambda: eigen([-1, -2], "[1 -1; 1 -2]"),
    "dependent-vectors": lambda: ex.check_eigendecomposition("[3 1; 0 3]", [3, 3], "[1 2; 0 0]"),
    "missing-t-term": lambda: ex.check_transition_matrix("[-1 2; 0 -1]", "e^(-t) [1 2; 0 1]"),
    "modal-only": lambda: phi("[e^(-2t), 0; 0, e^(-t)]"),
    "elementwise-exp": lambda: phi(lambda t: np.exp(np.array(A) * t)),
    "time-sign": lambda: phi("[e^(2t), 0; e^t - e^(2t), e^t]"),
    "similarity-reversed": lambda: phi("[e^(-2t), 0; e^(-2t) - e^(-t), e^(-t)]"),
    "transpose-for-inverse": lambda: phi("[e^(-2t), -e^(-2t); -e^(-2t), e^(-2t) + e^(-t)]"),
    "transposed": lambda: ex.check_transition_matrix("[0 1; 0 0]", "[1 0; t 1]"),
    "entrywise-inverse": lambda: ex.check_inverse("[-1 1; 0 -1]", "[e^t, e^t/t; 0, e^t]"),
    "start-time-ignored": lambda: ex.check_state_at([[-1]], math.exp(-3), t=3, x0=1, t0=2),
    "equilibrium-not-reached": lambda: ex.check_steady_state((2, 6), -3),
    "initial-state-ignored": lambda: step(RIGHT_STEP[0], x0=[2, 3]),
    "feedthrough-dropped": lambda: ex.check_impulse_response((-1, 1, 1, 3), "e^(-t)", output=True),
    "amplitude-ignored": lambda: step("[1 - e^(-2t); (1 - e^(-t))^2] / 2"),
    "impulse-for-step": lambda: step("[2e^(-2t); 2e^(-t) - 2e^(-2t)]"),
    "step-for-impulse": lambda: ex.check_impulse_response(SYS, RIGHT_STEP[0], K=2),
    "lower-limit-dropped": lambda: step("[1; 1]"),
    "steady-state-sign": lambda: ex.check_steady_state(SYS, [-1, -1], K=2),
    "convolution-not-flipped": lambda: ex.check_forced_response(
        (-1, 1), "(1 - e^(-4t))/4", u="e^(-3t)"
    ),
    "wrong-initial-value": lambda: step("[1 - e^(-2t); 1 + e^(-2t)]"),
    "boundary-term-dropped": lambda: leibniz("3t^2/2"),
    "integral-term-dropped": lambda: leibniz("4t^2 - t^2"),
    "boundary-term-sign": lambda: leibniz("3t^2/2 + 4t^2 + t^2"),
    "limit-speed-dropped": lambda: leibniz("3t^2/2 + 2t^2 - t^2"),
    "feedback-sign": lambda: ex.check_model(MSD, "[0 1; 4 -1]", *MSD[1:]),
    "input-scale": lambda: ex.check_model(MSD, MSD[0], [0, 1], [1, 0]),
    "wrong-order": lambda: ex.check_model(MSD, -1, 1, 1),
    "banned-shortcut": lambda: ex.question("ps2_eigendecomposition", "function", "a").form(
        {"modal_transition": lambda A, t: expm(A * t)}
    ),
    "blank": lambda: phi(...),
    "unreadable": lambda: phi("[1, 0; 0"),
}


@pytest.mark.parametrize("answer", RIGHT_STEP)
def test_every_form_of_a_right_answer_is_right(answer):
    verdict = step(answer)
    assert (verdict.score, verdict.correct, verdict.mistake) == (1, True, None)


@pytest.mark.parametrize("tag", WRONG_ANSWERS)
def test_each_mistake_in_the_table_is_named(tag):
    verdict = WRONG_ANSWERS[tag]()
    assert verdict.mistake == tag
    assert verdict.score < 1 and not verdict


@pytest.mark.parametrize(
    ("A", "eigenvalues", "S"),
    [
        (FULL, [-2, -1], "[-3 1e-6; 6 -1e-6]"),
        (FULL, "[-1 0; 0 -2]", "[0.707 -0.447; -0.707 0.894]"),
        (FULL, sp.diag(-1, -2), sp.Matrix([[sp.I, 1], [-sp.I, -2]])),
        ("[0 1; -4 0]", "[2j, -2j]", [[1, 1j], [2j, 2]]),
        ("[2 0 0; 0 2 0; 0 0 5]", [2, 5, 2], "[1 0 1; 1 0 -3; 0 7 0]"),
        ("[3 1; 0 3]", "[3 1; 0 3]", "[2 5; 0 2]"),  # a Jordan form, where there is no Λ
    ],
)
def test_any_valid_eigenvectors_are_right(A, eigenvalues, S):
    assert ex.check_eigendecomposition(A, eigenvalues, S).correct


def test_right_eigenvalues_keep_half_the_marks():
    assert [eigen([-1, -2], S).score for S in (..., "[1 1; 5 7]", "[1 1")] == [0.5] * 3


@pytest.mark.parametrize(
    ("system", "right", "wrong"),
    [
        (
            ("[-1e4 0; 0 -1]", [1e4, 1], [1e-3, 1]),
            "1.001 - e^(-t) - 0.001e^(-10000t)",
            "1.001 - e^(-t)",
        ),
        (
            ("[-1 0; 0 -1e-4]", [1, 1e-4], [1, 1]),
            "2 - e^(-t) - e^(-0.0001t)",
            "2 - e^(-t) - e^(-0.00011t)",
        ),
        ((-1, 1e-12), "1e-12 (1 - e^(-t))", "0"),
        ((-1e6, 1e6), "1 - e^(-1e6 t)", "1"),
        ((-1, "1/3"), "0.333 - 0.333e^(-t)", "0.3 - 0.3e^(-t)"),
        (("[0 1; -2 0]", [0, 2], [1, 0]), "1 - cos(1.41t)", "1 - cos(1.38t)"),
        (("[0 1; 0 0]", [0, 1], [1, 0]), "t^2/2", "t^2"),
    ],
    ids=["fast mode", "slow mode", "tiny", "microseconds", "digits", "undamped", "singular"],
)
def test_tolerances_follow_the_problem(system, right, wrong):
    assert ex.check_step_response(system, right, output=True).correct
    assert not ex.check_step_response(system, wrong, output=True).correct


def test_a_whole_number_that_is_one_out_is_a_slip_and_not_rounding():
    assert not ex.check_value(420, 421).correct
    assert all(ex.check_value(*pair).correct for pair in [(1, 0.999), (420.4, 420), (4204, 4200)])


def fails(_):
    raise ZeroDivisionError("division by zero")


@pytest.mark.parametrize(
    ("answer", "tag", "says"),
    [
        (..., "blank", "No answer yet"),
        (None, "blank", "No answer yet"),
        (" ", "blank", "No answer yet"),
        (["1 - e^(-2t)", ...], "blank", "not finished"),
        ([np.nan, 1], "unreadable", "NaN"),
        ("[1; 2; 3]", "unreadable", "should be a vector of 2 entries"),
        ([[1, 2], [3]], "unreadable", "different lengths"),
        (fails, "unreadable", "ZeroDivisionError"),
        (lambda t: sys.exit(), "unreadable", "SystemExit"),
        ([sp.Symbol("s"), 1], "unreadable", "symbol s"),
        ("[1/(R C); 0]", "unreadable", '"R" is not a name'),
        ({"x": 1}, "unreadable", "dict"),
        (np.zeros((10_000, 2)), "unreadable", "far more entries"),
        ("[9^9^9^9; 1]", "unreadable", "could not read"),
    ],
)
def test_an_answer_that_cannot_be_marked_gets_a_verdict_that_says_why(answer, tag, says):
    verdict = step(answer)
    assert (verdict.score, verdict.mistake) == (0, tag)
    assert says in verdict.message


def test_a_fault_in_the_problem_is_an_error_and_not_a_verdict():
    with pytest.raises(ValueError, match="A"):
        ex.check_transition_matrix([[1, 2, 3], [4, 5, 6]], "1")


@pytest.mark.parametrize(
    "Phi",
    ["[3 0; 0 e^t]", "[e^(5t), 0; 0, 1 + t]", "[1, t^2; 0, 1]", "[cos(t), sin(t); sin(t), cos(t)]"],
)
def test_a_matrix_that_no_system_has_is_an_error(Phi):
    with pytest.raises(ValueError, match="not a transition matrix"):
        ex.check_system_matrix(Phi, "[0 0; 0 1]")


def test_a_verdict_shows_what_was_read_and_any_reading_that_would_earn_more():
    assert "e^" in step(RIGHT_STEP[0]).read_as
    halved = partial(ex.check_initial_response, x="4e^-t/2")
    verdicts = [halved(-1, x0=2), halved(-0.5, x0=4)]
    assert sorted((v.correct, v.mistake or "", v.needs_review) for v in verdicts) == [
        (False, "ambiguous", True),
        (True, "", False),
    ]


def test_an_unknown_mistake_is_met_with_the_property_that_fails_and_where():
    start = phi("[e^(-2t), 0; 7e^(-t), e^(-t)]")
    later = phi("[e^(-2t), 0; e^(-t) - e^(-5t), e^(-t)]")
    assert start.mistake is later.mistake is None
    assert "fails Φ(0) = I" in start.message and "fails Φ′ = AΦ" in later.message
    assert "row 2, column 1" in start.message and "row 2, column 1" in later.message
    assert 0 < later.score <= 0.5


def test_a_wrong_curve_is_drawn_over_the_true_one():
    verdict = step("[1 - e^(-2t); 1 + e^(-2t)]")
    times = verdict.overlay.times
    np.testing.assert_allclose(verdict.overlay.truth, (1 - np.exp(-times)) ** 2, atol=1e-12)
    np.testing.assert_allclose(verdict.overlay.answer, 1 + np.exp(-2 * times))
    assert "data:image/svg+xml" in verdict._repr_html_()
    lines = ElementTree.fromstring(verdict.overlay.svg()).findall("{*}polyline")
    true, yours = (np.array([p.split(",") for p in x.get("points").split()], float) for x in lines)
    assert true[0, 1] > true[-1, 1] > yours[0, 1]  # from 0 and from 2 to 1, with y downwards
    assert "<img" not in step(RIGHT_STEP[0])._repr_html_()


def test_a_students_words_stay_text_in_a_verdict():
    def answer(_):
        raise ValueError("<b>bold</b>")

    assert "&lt;b&gt;bold" in step(answer)._repr_html_()
    assert "<b>bold</b>" in str(step(answer))


@pytest.mark.parametrize("none", ["none", "There is none.", "does not exist", None])
def test_there_is_none_can_be_the_steady_state(none):
    for A in ("[0 1; -4 0]", "[0 1; 0 -1]", "[0 1; 4 -1]"):
        assert ex.check_steady_state((A, [0, 1]), none).correct
    assert not ex.check_steady_state(SYS, none).correct


def test_an_output_can_settle_while_the_state_does_not():
    motor = "[0 1; 0 -2]", [0, 6], [0, 1]  # the speed settles and the angle ramps
    assert ex.check_steady_state(motor, 3, output=True).correct
    assert ex.check_steady_state(motor, "none").correct


def test_a_model_may_use_any_states():
    assert ex.check_model(MSD, "[-1 -4; 1 0]", [0.5, 0], [0, 1]).correct  # swapped
    assert ex.check_model(MSD, "[0 0.5; -8 -1]", [0, 1], [1, 0]).correct  # momentum
    assert not ex.check_model(MSD, *MSD[:2], [0, 1]).correct  # measures the speed


def test_a_weak_coupling_in_a_model_still_has_to_be_right():
    motor = "[-10 1; -0.02 -2]", [0, 2], [1, 0]  # the back emf changes det A by 0.1%
    assert ex.check_model(motor, "[-2 -1; 0.02 -10]", [1, 0], [0, 100]).correct
    for wrong in ("[-10 1; 0.02 -2]", "[-10 1; 0 -2]"):
        assert not ex.check_model(motor, wrong, *motor[1:]).correct


def test_a_dropped_limit_is_named_when_the_system_has_an_integrator():
    verdict = ex.check_step_response(("[0 1; 0 -2]", [0, 1]), "[2t + e^(-2t); -2e^(-2t)]", K=4)
    assert verdict.mistake == "lower-limit-dropped"


def test_a_wrong_power_of_t_is_not_blamed_on_the_start():
    verdict = ex.check_forced_response(("[0 1; 0 0]", [0, 1]), "[t^3/2; t^2]", u="t")
    assert "passes x(0)" in verdict.message


def test_the_reversed_similarity_fails_only_the_derivative():
    candidate = "[e^(-2t), 0; e^(-2t) - e^(-t), e^(-t)]"
    assert ex.check_properties(A, candidate, "The derivative property.").correct
    for wrong in ("none", "identity", ["derivative", "semigroup"]):
        assert not ex.check_properties(A, candidate, wrong).correct


def test_the_weight_of_an_impulse_in_the_output_counts():
    check = partial(ex.check_impulse_response, (-1, 1, 1, 3), K=2, output=True)
    assert check("2e^(-t) + 6 delta(t)").correct
    assert check(2 * sp.exp(-t) + 6 * sp.DiracDelta(t)).correct
    assert "weight of δ(t)" in check("2e^(-t) + 3 delta(t)").message


@pytest.mark.parametrize(
    ("answer", "right"),
    [
        ("[e^(-t), 0; 0, e^(-t/3)]", True),
        ("[e^(-t), 0; 0, e^(-0.333t)]", True),
        ("[e^(-t), 0; 0, e^(-0.3t)]", False),
        ("[e^(-t) + δ(t), 0; 0, e^(-t/3)]", False),
        ("[1/(s + 1), 0; 0, 1/(s + 1/3)]", False),
        ("[e^(-t), 0; 0, e^(900t)]", False),
        (..., False),
    ],
)
def test_a_verdict_without_its_reason_is_the_same_verdict(answer, right):
    checker = TransitionChecker(np.diag([-1, -1 / 3]))
    readings = checker.read(answer)
    assert checker.is_right(readings) == checker.mark(readings).correct == right

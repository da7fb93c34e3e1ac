"""The numbers that a student id draws for each question of each assignment.

As in ``problems``, the draws must never change.
"""

from collections.abc import Callable, Mapping, Sequence
from functools import lru_cache
from typing import Any

from statespace_course.exercises.assignments import sets
from statespace_course.exercises.assignments.questions import Question
from statespace_course.exercises.problems import Dice, deferred, draw
from statespace_course.exercises.problems.dice import normalise_id

ASSIGNMENTS: Mapping[str, Callable[..., dict[str, Question]]] = {
    "ps1_models": sets.models,
    "ps2_eigendecomposition": sets.eigendecomposition,
    "ps3_forced_response": sets.forced_response,
    "ps4_step_response": sets.step_response,
    "ps5_laplace": deferred(f"{__name__}.design.sets:laplace"),
    "ps6_feedback": deferred(f"{__name__}.design.sets:feedback"),
}


def question(
    assignment: str,
    key: str,
    student_id: Any,
    *,
    term: str = "",
    like: str = "",
    secret: str = "",
    topic: str | None = None,
    difficulty: int = 2,
    answers: Sequence[str] | None = None,
    own: Mapping[str, Any] | None = None,
    by_hand: bool = True,
) -> Question:
    """One student's version of a question. The numbers are new for each ``term``.

    ``like`` names the built-in assignment that this one is a copy of, and ``secret`` picks the
    hidden systems on which a function is tried. With a ``topic``, the question is drawn from that
    practice topic. ``own`` holds an instructor's own question, as a release writes it. For both,
    ``answers`` names the variables that hold the answers, and ``by_hand=False`` allows the library.
    """
    student = normalise_id(student_id)
    seed = (student, "term", term) if term else (student,)
    names = (answers,) if isinstance(answers, str) else tuple(answers or ())
    item: Question
    if own is not None:
        from statespace_course.exercises.assignments.own.question import OwnQuestion  # SymPy

        item = OwnQuestion((assignment, *seed), names, **own)
    elif topic is not None:
        problem = draw(topic, difficulty, assignment, key, *seed)
        if names and len(names) != len(problem.answers):
            raise ValueError(
                f"This question needs a variable for each of: {', '.join(problem.answers)}."
            )
        item = Question(problem, names or problem.answers, by_hand=by_hand)
    else:
        drawn = _built_in(like or assignment, (assignment, *seed), secret, bool(term or like))
        if key not in drawn:
            raise ValueError(f"{assignment} has no question {key!r}. It has: {', '.join(drawn)}.")
        item = drawn[key]
    item.sample = not student
    return item


@lru_cache(maxsize=16)
def _built_in(name: str, seed: tuple[str, ...], secret: str, roomy: bool) -> dict[str, Question]:
    if name not in ASSIGNMENTS:
        raise ValueError(
            f"There is no assignment {name!r}. Use one of {', '.join(ASSIGNMENTS)}, "
            "or give a topic= to draw a question of your own."
        )
    return ASSIGNMENTS[name](Dice(*seed), Dice(*seed, "probes", secret), roomy)

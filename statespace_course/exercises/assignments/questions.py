"""One question of an assignment. It can be read in one process and marked in another."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import cached_property
from typing import Any

import numpy as np

from statespace_course.exercises.assignments import fingerprints
from statespace_course.exercises.assignments.following import Earlier
from statespace_course.exercises.marking.base import Checker, fault
from statespace_course.exercises.marking.code import CodeChecker
from statespace_course.exercises.problems import Problem
from statespace_course.exercises.reading import Reading, Slot
from statespace_course.exercises.verdict import Verdict, as_read

NO_ID = "These are sample numbers. Put your id in STUDENT_ID at the top, and run the cells again."


class Broken(Verdict):
    """No marks, because the question's own code raised an error."""


class MethodMarks(Verdict):
    """Full marks for a wrong answer that follows from an earlier one."""

    @classmethod
    def after(cls, earlier: str) -> "MethodMarks":
        return cls(
            1.0,
            f"This follows correctly from your {earlier}, so it earns its method marks. "
            "The result itself is off, because of the slip there.",
        )


class Question:
    """``answers`` are the variables that hold the answers, and ``earlier`` is the part before."""

    def __init__(
        self,
        problem: Problem,
        answers: tuple[str, ...],
        earlier: Earlier | None = None,
        by_hand: bool = True,
    ) -> None:
        self.title, self.statement, self.answers = problem.title, problem.statement, answers
        self.by_hand = by_hand
        self.sample = False  # whether it was drawn for a blank id
        # A student holds this object, so it keeps neither the hints nor the worked solution.
        self._problem, self._earlier = replace(problem, hints=(), solution=str), earlier

    @property
    def given(self) -> dict[str, Any]:
        """The question's numbers, by name."""
        return self._problem.given

    @property
    def names(self) -> tuple[str, ...]:
        """Every variable that ``read`` looks at."""
        return self.answers + (self._earlier.names if self._earlier else ())

    def read(self, namespace: Mapping[str, Any]) -> dict[str, Any]:
        """The answers as JSON data. This is the only step that runs a student's code."""
        earlier = zip(self._earlier_slots, self.names[len(self.answers) :], strict=True)
        readings = self._readings(namespace)
        return {
            "answers": [reading.to_json() for reading in readings],
            "earlier": [slot.read(namespace.get(name, ...)).to_json() for slot, name in earlier],
            "fingerprint": ""
            if fault(readings) is not None
            else self._fingerprint(namespace, readings),
        }

    def shown(self, namespace: Mapping[str, Any]) -> list[tuple[str, Reading]]:
        """Each answer that can be typeset, by name."""
        if isinstance(self._checker, CodeChecker):
            return []
        pairs = zip(self.answers, self._readings(namespace), strict=True)
        return [(name, reading) for name, reading in pairs if reading.read_as]

    def _readings(self, namespace: Mapping[str, Any]) -> list[Reading]:
        return self._checker.read(*(namespace.get(name, ...) for name in self.answers))

    def mark(self, reading: Any, source: str = "") -> Verdict:
        """The verdict on what ``read`` gave. ``source`` is the student's code, if it is known."""
        checker = self._checker
        readings = _load(reading, "answers", checker.slots)
        if isinstance(checker, CodeChecker):
            return checker.mark(checker.with_source(readings, source))
        earlier = _load(reading, "earlier", self._earlier_slots)
        verdict = as_read(lambda chosen: self._mark_one(chosen, earlier), readings)
        if not verdict.correct and not verdict.needs_review and any(r.others for r in earlier):
            rival = self._mark_one(readings, [(r.others or [r])[0] for r in earlier])
            if rival.correct:
                verdict = replace(verdict, other=rival)
        return replace(verdict, overlay=None)

    def form(self, namespace: Mapping[str, Any]) -> Verdict | None:
        """What stops the answers from being marked, if anything. Never whether they are right."""
        readings = self._readings(namespace)
        verdict = self._checker.mark(_first(readings))
        if verdict.mistake == "banned-shortcut":
            return verdict
        if (unread := fault(readings)) is not None:
            return unread
        return verdict if verdict.mistake == "unreadable" else None

    def _mark_one(self, readings: Sequence[Reading], earlier: Sequence[Reading]) -> Verdict:
        checker = self._checker
        verdict = checker.mark(_first(readings))
        if verdict.correct or self._earlier is None or fault([*readings, *earlier]) is not None:
            return verdict
        with np.errstate(all="ignore"):
            outcomes = self._earlier.outcomes(checker, [r.values for r in earlier])
            follows = any(checker.follows(readings, outcome) for outcome in outcomes)
        return MethodMarks.after(self._earlier.label) if follows else verdict

    def _fingerprint(self, namespace: Mapping[str, Any], readings: Sequence[Reading] = ()) -> str:
        answers = [namespace.get(name, ...) for name in self.answers]
        return fingerprints.of_answers(answers, readings) if self.by_hand else ""

    def right_fingerprint(self) -> str:
        """What a right answer's fingerprint is, where that is known."""
        return fingerprints.of_truth(self._checker)

    @cached_property
    def _checker(self) -> Checker:
        return self._problem.checker()

    @cached_property
    def _earlier_slots(self) -> tuple[Slot, ...]:
        return self._earlier.slots(self._checker) if self._earlier else ()

    def _repr_markdown_(self) -> str:
        return f"> **{NO_ID}**\n\n{self.statement}" if self.sample else self.statement

    def __repr__(self) -> str:
        return self._repr_markdown_()


def _first(readings: Sequence[Reading]) -> list[Reading]:
    return [replace(reading, others=()) for reading in readings]


def _load(reading: Any, key: str, slots: tuple[Slot, ...]) -> list[Reading]:
    items = reading.get(key) if isinstance(reading, dict) else None
    if not isinstance(items, list) or len(items) != len(slots):
        items = [None] * len(slots)
    return [slot.load(item) for slot, item in zip(slots, items, strict=True)]

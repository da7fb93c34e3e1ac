"""An instructor's own question, run from the pieces of code that a release cut it into."""

import contextlib
import io
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from statespace_course.exercises.assignments.own import method
from statespace_course.exercises.assignments.own.check import run_check
from statespace_course.exercises.assignments.own.draft import run_draw
from statespace_course.exercises.assignments.own.echo import echo
from statespace_course.exercises.assignments.own.parcel import AnswerError, Live, pack, unpack
from statespace_course.exercises.assignments.questions import Broken, MethodMarks, Question
from statespace_course.exercises.marking.base import fault
from statespace_course.exercises.marking.shortcuts import Ban
from statespace_course.exercises.problems import Problem
from statespace_course.exercises.reading import Reading
from statespace_course.exercises.reading.sampling import is_blank
from statespace_course.exercises.verdict import Verdict

_PRELUDE = """
import numpy as np, sympy, sympy as sp, statespace_course as ssc
from statespace_course.exercises import *
from statespace_course.exercises.assignments.own import own_question
"""


class OwnQuestion(Question):
    """``draw`` and ``check`` are code, run in that order in a namespace of their own.

    A student's copy has the ``check`` only if that gives nothing away. For method marks, the hidden
    test adds the ``solution``, and in ``earlier`` the earlier parts' answers and solution.
    """

    def __init__(
        self,
        seed: tuple[str, ...],
        answers: tuple[str, ...],
        draw: str,
        check: str = "",
        solution: str = "",
        earlier: Mapping[str, Any] | None = None,
        by_hand: bool = True,
        banned: Sequence[str] = (),
    ) -> None:
        self._ban = Ban(frozenset(banned))
        self._seed, self._draw, self._check, self._solution = seed, draw, check, solution
        self._before = earlier or {"answers": (), "solution": ""}
        self.failure = ""  # why it could not be drawn
        try:
            with _quietly():
                draft = run_draw(draw, seed, _prelude())
            problem = Problem(draft.title, draft.statement, draft.given, answers, NotImplemented)
            super().__init__(problem, answers, by_hand=by_hand)
        except Exception as error:
            self.failure = f"drawing its numbers raised {_said(error)}"
            text = f"This question has a fault: {self.failure}. Please tell your instructor."
            super().__init__(
                Problem("A faulty question", text, {}, answers, NotImplemented), answers
            )

    @property
    def names(self) -> tuple[str, ...]:
        return (*self.answers, *self._before["answers"])

    def read(self, namespace: Mapping[str, Any]) -> dict[str, Any]:
        live: Live = {}
        parcels, refused = {}, {}
        for name in self.names:
            try:
                parcels[name] = pack(namespace.get(name, ...), live)
            except Exception as error:
                refused[name] = str(error)
        reading = {"parcels": parcels, "refused": refused}
        caught: list[str] = []
        if live:  # a rehearsal, which records what the functions give
            self._judge(reading, {at: _watched(f, self._ban, caught) for at, f in live.items()})
        return reading | {"caught": caught[:1], "fingerprint": self._fingerprint(namespace)}

    def mark(self, reading: Any, source: str = "") -> Verdict:
        calls = [call for name in self.answers for call in self._ban.written_in(source, name)]
        if isinstance(reading, dict) and isinstance(reading.get("caught"), list):
            calls += reading["caught"]
        if calls:
            said = f"Your function calls {calls[0]!s:.60}, which this question rules out."
            return Verdict(0.0, said, "banned-shortcut")
        return replace(self._judge(reading, {}), overlay=None)

    def shown(self, namespace: Mapping[str, Any]) -> list[tuple[str, Reading]]:
        if not self._check:
            readings = ((name, echo(name, namespace.get(name))) for name in self.answers)
            return [(name, reading) for name, reading in readings if reading.read_as]
        verdict = self.mark(self.read(namespace))  # its reading knows the answer's shape
        others = () if verdict.other is None else (Reading(read_as=verdict.other.read_as or ""),)
        reading = Reading(read_as=verdict.read_as or "", others=others)
        return [(", ".join(self.answers), reading)] if reading.read_as else []

    def form(self, namespace: Mapping[str, Any]) -> Verdict | None:
        verdict = self.mark(self.read(namespace))
        if verdict.mistake in ("blank", "unreadable", "banned-shortcut"):
            return verdict
        return None if self._check else fault([echo(n, namespace.get(n)) for n in self.answers])

    def right_fingerprint(self) -> str:
        return ""

    def solved(self, solution: str) -> dict[str, Any]:
        """The variables once the master's solution has run on these numbers."""
        names = self._drawn()
        with _quietly():
            exec(f"{self._before['solution']}\n{solution}", names)
        return names

    def _drawn(self) -> dict[str, Any]:
        names = _prelude()
        with _quietly():
            run_draw(self._draw, self._seed, names)
        return names

    def _judge(self, reading: Any, live: Live) -> Verdict:
        if self.failure:
            return Broken(0.0, f"The question has a fault: {self.failure}.")
        values = {}
        for name in self.names:
            try:
                values[name] = _opened(reading, name, live)
            except AnswerError as error:
                if name in self.answers:
                    return Verdict(0.0, f"I could not read {name}: {error}.", "unreadable")
                values[name] = ...
        answers = {name: values[name] for name in self.answers}
        with _quietly():
            verdict = self._checked(answers)
            if verdict.correct or verdict.mistake in ("blank", "unreadable"):
                return verdict
            before = self._before
            if before["answers"] and method.follows(self._drawn(), before, self._solution, values):
                marks = MethodMarks.after(" and ".join(before["answers"]))
                return replace(marks, read_as=verdict.read_as)
        return verdict

    def _checked(self, answers: dict[str, Any]) -> Verdict:
        gaps = [name for name, value in answers.items() if is_blank(value)]
        blank = Verdict(0.0, f"No answer yet for {' or '.join(gaps)}.", "blank")
        if len(gaps) == len(answers) or (gaps and not self._check):
            return blank
        try:
            return run_check(self._check, self._drawn() | answers)
        except NotImplementedError:
            return Verdict(0.0, f"{self.answers[0]} does not return an answer yet.", "blank")
        except AnswerError as error:
            return Verdict(0.0, f"Calling your function raised {_said(error)}.", "unreadable")
        except AssertionError as error:
            return blank if gaps else Verdict(0.0, str(error) or "That is not the answer.")
        except Exception as error:
            return blank if gaps else Broken(0.0, f"The question's check raised {_said(error)}.")


def _watched(function: Callable[..., Any], ban: Ban, caught: list[str]) -> Callable[..., Any]:
    if not ban.entries:
        return function
    watching = ban.watching(lambda call: call(), caught)
    return lambda *arguments, **options: watching(partial(function, *arguments, **options))


def _opened(reading: Any, name: str, live: Live) -> Any:
    match reading:
        case {"refused": dict(refused)} if name in refused:
            raise AnswerError(str(refused[name])[:200])
        case {"parcels": dict(parcels)} if name in parcels:
            return unpack(parcels[name], live)
    raise AnswerError("it did not arrive")


def _prelude() -> dict[str, Any]:
    names: dict[str, Any] = {"__name__": "question"}
    exec(_PRELUDE, names)
    return names


def _said(error: Exception) -> str:
    return f"{type(error).__name__} ({str(error)[:300]})" if str(error) else type(error).__name__


@contextlib.contextmanager
def _quietly() -> Iterator[None]:
    with np.errstate(all="ignore"), contextlib.redirect_stdout(io.StringIO()):
        yield

"""Marking a function that the student wrote, by trying it on systems the student has not seen."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

from statespace_course.exercises.marking.base import Checker
from statespace_course.exercises.marking.shortcuts import Ban
from statespace_course.exercises.mistakes import MISTAKES
from statespace_course.exercises.reading import Reading, Words
from statespace_course.exercises.reading.sampling import is_blank
from statespace_course.exercises.verdict import Verdict


@dataclass(frozen=True)
class Probe:
    """``answer(function, k)`` is what the function gives for slot k of the checker."""

    description: str
    checker: Checker
    answer: Callable[[Callable[..., Any], int], Any]


class CodeChecker(Checker):
    """The first reading lists the banned calls that were seen; the probes' readings follow."""

    def __init__(self, name: str, probes: Sequence[Probe], ban: Ban) -> None:
        self.name, self.probes, self.ban = name, probes, ban
        self.slots = (Words(name), *(slot for probe in probes for slot in probe.checker.slots))

    def read(self, *answers: Any) -> list[Reading]:
        (function,) = answers
        if is_blank(function):
            return [Reading(fault="blank", why=f"{self.name} is not defined yet.")] * len(
                self.slots
            )
        if not callable(function):
            return [Reading(fault="unreadable", why=f"{self.name} is not a function.")] * len(
                self.slots
            )
        caught: list[str] = []
        watched = self.ban.watching(function, caught)
        readings = [
            replace(slot, label=f"what {self.name} returns").read_result(
                partial(probe.answer, watched, k)
            )
            for probe in self.probes
            for k, slot in enumerate(probe.checker.slots)
        ]
        return [Reading(words=tuple(caught[:1])), *readings]

    def with_source(self, readings: Sequence[Reading], source: str) -> list[Reading]:
        """The readings, with any banned call that the student's source shows."""
        written = self.ban.written_in(source, self.name)
        return [Reading(words=(written[0],)) if written else readings[0], *readings[1:]]

    def mark(self, readings: Sequence[Reading]) -> Verdict:
        # A function that raises on one system keeps its marks for the others.
        return self.mark_one(readings) if readings[0].fault else self.judge(readings)

    def judge(self, readings: Sequence[Reading]) -> Verdict:
        if readings[0].words:
            hint = MISTAKES["banned-shortcut"].hint
            return Verdict(
                0.0, f"{self.name} calls {readings[0].words[0]}. {hint}", "banned-shortcut"
            )
        rest = iter(readings[1:])
        trials = [(probe, [next(rest) for _ in probe.checker.slots]) for probe in self.probes]
        failed = [(probe, read) for probe, read in trials if not probe.checker.is_right(read)]
        if not failed:
            return Verdict(1.0, f"{self.name} is right on all {len(trials)} test systems.")
        probe, read = failed[0]
        verdict, passed = probe.checker.mark(read), len(trials) - len(failed)
        if not passed and verdict.mistake == "blank":
            return Verdict(0.0, f"{self.name} does not return an answer yet.", "blank")
        message = f"{self.name} is right on {passed} of {len(trials)} test systems."
        message += f" It fails on {probe.description}. {verdict.message}"
        # A function that works on some systems is readable, whatever it does on the others.
        mistake = None if passed and verdict.mistake in ("blank", "unreadable") else verdict.mistake
        return Verdict(passed / len(trials), message, mistake)

"""What every checker shares: read, then mark, then look for a known mistake."""

import re
from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from typing import Any, Self

import numpy as np

from statespace_course.exercises.mistakes import Mistake, mistakes_of
from statespace_course.exercises.reading import Reading, Slot
from statespace_course.exercises.verdict import Verdict, as_read

PARTIAL = 0.5  # the most that a wrong answer earns for the entries it has right
_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")


class Checker(ABC):
    kind = ""  # its key in ``Mistake.gives``
    slots: tuple[Slot, ...]

    def given(self, parameters: Mapping[str, float]) -> Self:
        """Let the answers hold these letters, which are read at these values."""
        self.slots = tuple(slot.given(parameters) for slot in self.slots)
        return self

    def check(self, *answers: Any) -> Verdict:
        return self.mark(self.read(*answers))

    def read(self, *answers: Any) -> list[Reading]:
        """One reading for each slot."""
        return [slot.read(answer) for slot, answer in zip(self.slots, answers, strict=True)]

    def mark(self, readings: Sequence[Reading]) -> Verdict:
        """The verdict, with what was read, and with the verdict on any other fair reading."""
        return as_read(self.mark_one, readings)

    def is_right(self, readings: Sequence[Reading]) -> bool:
        """``mark(readings).correct``, for a caller who has no use for the reason."""
        return self.mark(readings).correct

    def mark_one(self, readings: Sequence[Reading]) -> Verdict:
        if (verdict := fault(readings)) is not None:
            return verdict
        with np.errstate(all="ignore"):  # wrong answers and their versions overflow freely
            return self.judge(readings)

    @abstractmethod
    def judge(self, readings: Sequence[Reading]) -> Verdict:
        """Mark readings that have no fault."""

    def follows(self, readings: Sequence[Reading], outcome: Any) -> bool:
        """Is the answer this ``outcome`` of an earlier slip, where the slip makes a difference?"""
        return False

    def shows(self, mistake: Mistake) -> bool:
        """Would making this mistake here give a wrong answer?"""
        with np.errstate(all="ignore"):
            entries = (entry for entry in mistakes_of(self.kind) if entry.tag == mistake.tag)
            return any(map(self.would_differ, entries))

    def would_differ(self, mistake: Mistake) -> bool:
        """The same, for a mistake that has a formula of this kind."""
        return True

    def diagnose(
        self, answer: Any, distance: Callable[[Any], float], within: float
    ) -> Mistake | None:
        """The mistake whose version is nearest the answer, if any is nearer than ``within``."""
        for last_resort in (False, True):
            best, nearest = None, within / 3 if last_resort else within
            for mistake in mistakes_of(self.kind):
                if mistake.last_resort == last_resort:
                    gap = min(map(distance, mistake.gives[self.kind](self, answer)), default=np.inf)
                    # A version fitted to the answer is always a little nearer than a fixed one.
                    if gap < nearest and (best is None or gap < nearest - within / 4):
                        best, nearest = mistake, gap
                    if nearest == 0:
                        return best
            if best:
                return best
        return None


def fault(readings: Sequence[Reading]) -> Verdict | None:
    """The verdict on the first answer that is blank or unreadable."""
    return next((Verdict(0.0, r.why, r.fault) for r in readings if r.fault), None)


def offered(verdict: Verdict, mistake: Mistake | None) -> Verdict:
    """For a mistake that a slip explains as well: a question and its credit, but no tag."""
    if mistake is None:
        return verdict
    message = f"{verdict.message} {mistake.question}"
    return replace(verdict, score=max(verdict.score, mistake.credit), message=message)


def subscripted(text: str) -> str:
    """x1 as x₁."""
    return re.sub(r"(?<=[^\W\d])\d+", lambda digits: digits[0].translate(_SUBSCRIPTS), text)


def entry_name(wrong: np.ndarray) -> str:
    """Names the first wrong entry, counting from 1 as the lessons do."""
    index = np.argwhere(wrong)[0] + 1
    return f"row {index[0]}, column {index[1]}" if len(index) == 2 else f"entry {index[0]}"


def share(right: np.ndarray, live: np.ndarray) -> float:
    """Partial credit. Zeros that anyone could guess earn none."""
    return PARTIAL * float((right & live).sum() / max((live | ~right).sum(), 1))

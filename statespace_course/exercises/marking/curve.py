"""Marking any function of time against its true curve."""

from collections.abc import Callable, Mapping, Sequence
from copy import copy
from dataclasses import replace
from functools import cache
from typing import Any, Self

import numpy as np

from statespace_course.exercises.comparing.curves import LIKENESS, Curve
from statespace_course.exercises.comparing.overlay import Overlay
from statespace_course.exercises.comparing.rounding import ROUNDING, numbers_agree
from statespace_course.exercises.comparing.slips import Slips, number
from statespace_course.exercises.comparing.times import intervals
from statespace_course.exercises.marking.base import Checker, entry_name, offered, share
from statespace_course.exercises.mistakes import Mistake, mistakes_of
from statespace_course.exercises.mistakes.responses import IMPULSE_DROPPED
from statespace_course.exercises.reading import FunctionOfTime, Reading
from statespace_course.exercises.verdict import Verdict


class CurveChecker(Checker):
    praise = "That is the right function."
    start_rule = "Put t = 0 in your answer: it does not start at the right value"
    later_rule = "Your answer starts at the right value, but then leaves the true curve"
    slots: tuple[FunctionOfTime, ...]

    def __init__(
        self,
        symbol: str,
        times: np.ndarray,
        solve: Callable[[], Curve],
        impulses: Mapping[float, np.ndarray],
    ) -> None:
        """``impulses`` maps the first time, and any later a, to the true weight of δ(t − a).

        The weights have the shape of the answer.
        """
        self.symbol, self.times, self.impulses = symbol, times, impulses
        self.start, self._weights = min(impulses), np.array(list(impulses.values()))
        shape = self._weights.shape[1:]
        self.slots = (FunctionOfTime(symbol, shape, times, impulses=tuple(impulses)),)
        self._solve = cache(solve)

    @property
    def curve(self) -> Curve:
        """Worked out on first use, as reading an answer needs only the times."""
        return self._solve()

    def read(self, *answers: Any) -> list[Reading]:
        """An answer in s stays unreadable, but keeps its values, so that it can be recognised."""
        (reading,) = super().read(*answers)
        if reading.fault == "unreadable" and not callable(*answers) and self.curve.terms:
            in_s = replace(self.slots[0], times=self._s, impulses=(0.0,), variable="s").read(
                *answers
            )
            if not in_s.fault:
                why = "This should be a function of t, and yours is a function of the symbol s."
                return [replace(in_s, words=("s",), fault="unreadable", why=why, others=())]
        return [reading]

    def mark_one(self, readings: Sequence[Reading]) -> Verdict:
        if readings[0].words == ("s",) and self.curve.terms:
            given = readings[0].values
            for mistake in mistakes_of("in-s"):
                for truth in mistake.gives["in-s"](self, self._s):
                    if given.shape == (len(truth) + 1, *truth.shape[1:]) and np.allclose(
                        given[:-1], truth, rtol=4 * ROUNDING, atol=1e-3 * abs(truth).max()
                    ):
                        return Verdict.of(mistake)
        return super().mark_one(readings)

    def is_right(self, readings: Sequence[Reading]) -> bool:
        if readings[0].fault:
            return False
        answer, weights = np.split(readings[0].values, [len(self.times)])
        with np.errstate(all="ignore"):
            return bool(
                self.curve.right_entries(answer).all() and self._weights_right(weights).all()
            )

    def judge(self, readings: Sequence[Reading]) -> Verdict:
        answer, weights = np.split(readings[0].values, [len(self.times)])
        spans = self.curve.right_intervals(answer)
        wrong, weights_right = ~np.asarray(spans.all(axis=0)), self._weights_right(weights)
        score = share(~wrong & weights_right.all(axis=0), self.curve.live_entries())
        if not wrong.any():
            return (
                Verdict(1.0, self.praise) if weights_right.all() else self._impulse(weights, score)
            )

        overlay = self._overlay(answer, wrong)
        error = self.curve.distance(answer, self.curve.values)
        mistake = self.diagnose(answer, lambda v: 1 - self.curve.matches(answer, v, error / 2), 0.5)
        if mistake and not self.within_reach_of_a_slip(wrong, mistake):
            return Verdict.of(mistake, score, overlay)
        at_start = self.curve.starts_wrong(answer) & wrong
        where = at_start if at_start.any() else wrong
        slips = self.curve.slips(answer, tuple(np.argwhere(where)[0]))
        if mistake and wrong.sum() == 1 and not self.is_slip(answer, slips, mistake):
            return Verdict.of(mistake, score, overlay)

        said = [self._switch(spans) or self.explain(answer, bool(at_start.any()))]
        if str(slips):
            told = f"in {entry_name(where)}, {slips}." if wrong.size > 1 else f"{slips}."
            said.append(told[0].upper() + told[1:])
        else:
            said += [f"Look at {entry_name(where)}."] * (wrong.size > 1)
            said += self._advice(answer, close=error < LIKENESS)
        return offered(Verdict(score, " ".join(said), None, overlay), mistake)

    def within_reach_of_a_slip(self, wrong: np.ndarray, mistake: Mistake) -> bool:
        """Could one slip have spoilt just these entries?"""
        return bool(wrong.sum() == 1)

    def is_slip(self, answer: np.ndarray, slips: Slips, mistake: Mistake) -> bool:
        """Does a slip explain the one wrong entry as well as the mistake does?

        A formula with nothing to fit foretold the wrong number, so only a common slip rivals it.
        """
        return slips.is_single if mistake.fitted else slips.is_common

    def explain(self, answer: np.ndarray, starts_wrong: bool) -> str:
        """With no known mistake to name: the property that fails."""
        return f"{self.start_rule if starts_wrong else self.later_rule}."

    def follows(self, readings: Sequence[Reading], outcome: np.ndarray) -> bool:
        answer, weights = np.split(readings[0].values, [len(self.times)])
        within = min(LIKENESS / 2, self.curve.distance(self.curve.values, outcome) / 4)
        return self.curve.distance(answer, outcome) < within and self._weights_right(weights).all()

    def would_differ(self, mistake: Mistake) -> bool:
        truth = self.curve.values
        versions = map(self.curve.sampled, mistake.gives[self.kind](self, truth))
        return (
            mistake.fitted
            or mistake.last_resort
            or any(self.curve.distance(version, truth) > LIKENESS for version in versions)
        )

    def thinned(self, count: int) -> Self:
        """The same check at fewer times and to about 1%, for code that integrates or sums."""
        checker, kept = copy(self), np.linspace(0, len(self.times) - 1, count).round().astype(int)
        CurveChecker.__init__(
            checker, self.symbol, self.times[kept], lambda: self.curve.thinned(kept), self.impulses
        )
        return checker

    @property
    def _s(self) -> np.ndarray:
        """Points to the right of every pole, at which to try an answer in s."""
        return np.geomspace(1.3, 9, 8) * (max(abs(term.rate) for term in self.curve.terms) or 1.0)

    def _weights_right(self, weights: np.ndarray) -> Any:
        return numbers_agree(weights, self._weights, abs(self.curve.values).max())

    def _impulse(self, weights: np.ndarray, score: float) -> Verdict:
        if not weights.any() and self.kind == "response":
            return Verdict.of(IMPULSE_DROPPED, score)
        when = list(self.impulses)[np.argwhere(~self._weights_right(weights))[0, 0]]
        name = f"δ(t − {number(when)})" if when else "δ(t)"
        return Verdict(score, f"The rest is right, but the weight of {name} is not.")

    def _switch(self, spans: np.ndarray) -> str:
        """Where an answer is right on only one side of a switch."""
        right = np.array([span.all() for span in spans])
        starts = [number(start) for start, _ in intervals(self.curve.starts, self.times)]
        if right[0]:
            when = starts[right.argmin()]
            return f"Your answer is right until t = {when}, but not after the switch there."
        if right[-1]:
            when = starts[len(right) - right[::-1].argmin()]
            return (
                f"Your answer is right from t = {when} on, but not before. Multiply each term that "
                f"starts then by the step u(t − {when})."
            )
        return ""

    @staticmethod
    def _advice(answer: np.ndarray, close: bool) -> list[str]:
        if np.isnan(answer).any():
            return ["At some times it is too large to work out, or has no value."]
        return close * [
            "It is close: look for a small or fast term that is missing, and round only at the "
            "end, to three significant digits or more."
        ]

    def _overlay(self, answer: np.ndarray, wrong: np.ndarray) -> Overlay:
        gaps = np.nan_to_num(abs(answer - self.curve.values), nan=np.inf).max(axis=0)
        index: Any = np.unravel_index(np.where(wrong, gaps, -1).argmax(), wrong.shape)
        label = self.symbol
        if wrong.size > 1:
            label += f", entry {', '.join(str(i + 1) for i in index)}"
        return Overlay(label, self.times, self.curve.values[:, *index], answer[:, *index].real)

"""A true function of time, sampled on its own time scales, and how to compare an answer with it."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from math import isnan
from typing import Any

import numpy as np

from statespace_course.exercises.comparing.rounding import ROUNDING, float_slack, within_rounding
from statespace_course.exercises.comparing.slips import Slips, find_slips
from statespace_course.exercises.comparing.spectrum import modal_terms, spectrum
from statespace_course.exercises.comparing.terms import Term, merged, total
from statespace_course.exercises.comparing.times import intervals, sample_times
from statespace_course.transition import exponentials

LIKENESS = 0.04  # curves this close, relative to their size, look like the same piece of working
FARTHEST = 0.2  # rounding moves a curve no further than this, even where its terms cancel

Version = list[Term] | np.ndarray  # another function: its terms if they are known, else its values


@dataclass(frozen=True, eq=False)
class Curve:
    """``values`` is (N, *shape)."""

    times: np.ndarray
    values: np.ndarray
    terms: list[Term]
    noise: np.ndarray  # (N,): what floating point alone could add to any entry
    allowed: np.ndarray | None = None  # an error for each value, to judge by in place of the terms
    starts: tuple[float, ...] = (0.0,)  # the first time, and each switch of the input

    def right_entries(self, answer: np.ndarray) -> np.ndarray:
        """Whether each entry of the answer is the true one, or that one rounded."""
        return np.asarray(self.right_intervals(answer).all(axis=0))

    def right_intervals(self, answer: np.ndarray) -> np.ndarray:
        """The same from each switch to the next, (intervals, *shape)."""
        return np.reshape(list(self._each_right(answer)), (-1, *self.values.shape[1:]))

    def live_entries(self) -> np.ndarray:
        """The entries that are not zero at all times."""
        return np.asarray((abs(self.values) > self.column(self.noise)).any(axis=0))

    def starts_wrong(self, answer: np.ndarray) -> np.ndarray:
        """The entries whose first value is off by more than rounding explains."""
        error = abs(answer[0] - self.values[0])
        if self.allowed is not None:
            return error > self.allowed[0]
        size = sum(abs(term.at(self.times[:1])[0]) for term in self.terms)
        # The first sample is a hair after 0, by when a power of t has grown a hair too.
        return error > ROUNDING * size + 100 * self.noise[0] + 1e-12 * np.nanmax(
            abs(answer[:30]) + abs(self.values).max()
        )

    def slips(self, answer: np.ndarray, index: Any) -> Slips:
        """The numbers that are off in one entry."""
        if self.allowed is not None:
            return Slips([], 0)
        terms = [term.weighted(term.weights[index]) for term in self.terms]
        return find_slips(answer[:, *index], self.times, terms)

    def sampled(self, version: Version) -> np.ndarray:
        return version if isinstance(version, np.ndarray) else total(version, self.times)

    def distance(self, answer: np.ndarray, other: np.ndarray) -> float:
        """The largest gap from another curve, relative to its entries, until that one runs away."""
        seen = self._seen(other)
        if seen.sum() < 8:
            return np.inf
        scale = _running_size(other[seen], self.times[seen]) + 1e3 * self.column(self.noise)[seen]
        gap = float((abs(answer[seen] - other[seen]) / scale).max())
        return np.inf if isnan(gap) else gap

    def matches(self, answer: np.ndarray, version: Version, within: float = FARTHEST) -> bool:
        """Is the answer that version, to rounding, and nearer to it than ``within``?"""
        values = self.sampled(version)
        distance = self.distance(answer, values)
        if not distance < min(within, FARTHEST):
            return False
        seen = self._seen(values)
        if isinstance(version, np.ndarray) or self.allowed is not None:
            # No slip makes a real answer complex, so a complex version needs no close look.
            is_complex = abs(values.imag[seen]).max() > LIKENESS * abs(values[0]).max()
            return distance < (LIKENESS if is_complex else 2 * ROUNDING)
        terms = merged(version)
        sizes = np.asarray(sum(abs(term.at(self.times)) for term in terms))
        noise = self.noise + 1e-10 * sizes.reshape(len(sizes), -1).max(axis=1)
        other = Curve(self.times[seen], values[seen], terms, noise[seen], None, self.starts)
        return all(other._each_right(answer[seen]))

    def reshaped(self, shape: tuple[int, ...]) -> "Curve":
        terms = [term.weighted(term.weights.reshape(shape)) for term in self.terms]
        allowed = None if self.allowed is None else self.allowed.reshape(-1, *shape)
        return replace(self, values=self.values.reshape(-1, *shape), terms=terms, allowed=allowed)

    def thinned(self, kept: np.ndarray) -> "Curve":
        curve = sampled_curve(self.times[kept], self.values[kept], starts=self.starts)
        return replace(curve, terms=self.terms)

    def column(self, per_time: np.ndarray) -> np.ndarray:
        return per_time.reshape(-1, *[1] * (self.values.ndim - 1))

    def _each_right(self, answer: np.ndarray) -> Iterator[bool]:
        """For each interval in turn, and each entry in it."""
        if self.allowed is None:
            # cosh(499t)·e^(−500t) is a fair answer that overflows once the fast mode is long gone.
            late = (self.times - self.starts[0]) * max(abs(term.rate) for term in self.terms) > 200
            answer = np.where(np.isnan(answer) & self.column(late), self.values, answer)
        exact = self._exact_entries(answer)
        for start, span in intervals(self.starts, self.times):
            for index in np.ndindex(self.values.shape[1:]):
                if exact[index]:
                    yield True
                    continue
                given, truth = answer[span, *index], self.values[span, *index]
                if self.allowed is not None:
                    yield bool((abs(given - truth) <= self.allowed[span, *index]).all())
                    continue
                terms = [t.weighted(t.weights[index]) for t in self.terms if t.start <= start]
                times, noise = self.times[span], self.noise[span]
                yield within_rounding(given, truth, times, terms, noise) and not (
                    _ignores_switch(given, times, terms, start, noise)
                )

    def _exact_entries(self, answer: np.ndarray) -> np.ndarray:
        """Those that only floating point parts from the truth, as most right answers are."""
        # After a switch, so small an error may be all that the switch added.
        if self.allowed is not None or len({*self.starts, *(t.start for t in self.terms)}) > 1:
            return np.zeros(self.values.shape[1:], bool)
        slack = float_slack([term.at(self.times) for term in self.terms], self.column(self.noise))
        return np.asarray((abs(answer - self.values) <= slack).all(axis=0))

    def _seen(self, other: np.ndarray) -> np.ndarray:
        """The times before another curve runs away."""
        sizes = abs(other).reshape(len(other), -1).max(axis=1)
        return np.asarray(sizes <= 1e4 * max(abs(self.values).max(), sizes[0], self.noise[0]))


def modal_times(M: np.ndarray) -> np.ndarray:
    """Times that cover every mode of e^{Mt}."""
    return sample_times(spectrum(M), np.abs(M).max())


def modal_curve(
    M: np.ndarray, left: np.ndarray, right: np.ndarray, times: np.ndarray, start: float = 0.0
) -> Curve:
    """The curve left · e^{M(t − start)} · right, which is 0 before its start."""
    terms = [replace(term, start=start) for term in modal_terms(M, left, right)]
    columns, begun = right.reshape(len(M), -1), times >= start
    inner = np.zeros((len(times), *columns.shape))
    inner[begun] = exponentials(M, times[begun] - start) @ columns
    values = (left @ inner).reshape(len(times), len(left), *right.shape[1:])
    sizes = np.maximum.accumulate((abs(left) @ abs(inner)).max(axis=(1, 2)))
    sizes = np.maximum(sizes, max(abs(term.weights).max() for term in terms if term.power == 0))
    noise = 1e-14 * (100 + np.abs(M).max() * abs(times)) * sizes + np.finfo(float).tiny
    if start:  # (t − 20)³ may have been multiplied out, into large parts that cancel at first
        noise += 1e-10 * sizes[begun][:40].max()
    return Curve(times, values, terms, noise, starts=(start,))


def sampled_curve(
    times: np.ndarray,
    values: np.ndarray,
    size: float = 0.0,
    drift: np.ndarray | float = 0.0,
    starts: tuple[float, ...] = (0.0,),
    floor: float = 1.0,
) -> Curve:
    """A curve with no known modes, for which an answer must be within 1.5% of the recent peak.

    ``size`` is that of any parts that cancelled to make it. ``drift``, (N, 1), is the size of any
    exponent or angle in it, whose rounding adds to the error. ``floor`` is the share of the early
    peak that counts at all times.
    """
    peaks = np.zeros(values.shape)
    for start, span in intervals(starts, times):
        r, part = times[span] - start, abs(values[span])
        recent = (r[None, :] >= r[:, None] / 3) & (r[None, :] <= r[:, None])
        # Terms that cancel at first stop cancelling once rounded, so the start needs a floor.
        early = (r >= r[-1] / 6) & (r <= r[-1] / 3)
        least = floor * part[early].max(axis=0, initial=0)
        peaks[span] = [np.maximum(part[window].max(axis=0), least) for window in recent]
    noise = 1e-9 * np.maximum(peaks.reshape(len(times), -1).max(axis=1), size)
    curve = Curve(times, values, [], noise + np.finfo(float).tiny, starts=starts)
    return replace(curve, allowed=ROUNDING * (2 + drift / 1.5) * peaks + curve.column(curve.noise))


def _ignores_switch(
    given: np.ndarray, times: np.ndarray, terms: list[Term], start: float, noise: np.ndarray
) -> bool:
    """Beside a mode that has grown large, all that a switch adds could pass for rounding."""
    before = [term for term in terms if term.start < start]
    added = total((term for term in terms if term.start == start), times)
    if not before or (abs(added) <= 10 * noise).all():
        return False
    return bool((abs(given - total(before, times)) <= noise).all())


def _running_size(values: np.ndarray, times: np.ndarray) -> np.ndarray:
    """The peak so far, where the first quarter of the run counts as one moment."""
    running = np.maximum.accumulate(abs(values), axis=0)
    return np.maximum(running, running[np.searchsorted(times, (3 * times[0] + times[-1]) / 4)])

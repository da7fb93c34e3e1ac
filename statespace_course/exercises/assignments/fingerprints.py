"""Digests by which equal answers are found in a class, whatever form each was typed in."""

import contextlib
import hashlib
import io
import re
from collections.abc import Mapping, Sequence
from functools import lru_cache
from typing import Any

import numpy as np

from statespace_course.exercises.marking.base import Checker
from statespace_course.exercises.marking.curve import CurveChecker
from statespace_course.exercises.marking.design.transfer import TransferChecker
from statespace_course.exercises.marking.model import ModelChecker
from statespace_course.exercises.reading import Numbers, Reading
from statespace_course.exercises.reading.sampling import Fits, Sampler, squeezed

# A fingerprint begins by telling how much its answer pins down: several functions, or else one
# function or five numbers that are not 0. Less than that often solves another problem by chance.
RICH, FAIR = "rich:", "fair:"
_TIMES = np.array([0.0031, 0.173, 0.61, 2.3])
_S = _TIMES + 1.37j


def of_answers(answers: Sequence[Any], readings: Sequence[Reading] = ()) -> str:
    """Empty unless each can be turned into numbers. Its reading tells what a space meant."""
    shapes = {squeezed(r.values.shape[start:]) for r in readings for start in (0, 1)}

    def fits(shape: tuple[int, ...]) -> bool:
        return not shapes or shape in shapes

    try:
        with np.errstate(all="ignore"), contextlib.redirect_stdout(io.StringIO()):
            return _digest([_sampled(answer, fits) for answer in answers])
    except (Exception, SystemExit):
        return ""


def _sampled(answer: Any, fits: Fits) -> np.ndarray:
    """Its values, with the weight of any δ(t) added to the first."""
    # Text in t alone is read with the letters that its slot used, so that it is parsed only once.
    in_t = isinstance(answer, str) and "s" not in re.sub("sin|cos|sqrt|step", "", answer)
    sampler = Sampler(_TIMES, None if in_t else {"s": _S})
    values = np.array(sampler.sample(answer, fits))
    if sampler.arithmetic.impulses:
        start = np.array([1e-12, 1.0])
        with_it, without = (Sampler(start, impulse=at).sample(answer, fits) for at in (0.0, None))
        values[0] += (with_it - without)[0]
    return values


def of_truth(checker: Checker) -> str:
    """Empty where right answers differ, as eigenvectors do, or where there is no closed form."""
    truth = getattr(checker, "truth", None)
    if isinstance(checker, CurveChecker) and checker.curve.terms:
        values = np.sum([term.at(_TIMES).real for term in checker.curve.terms], axis=0)
        values[0] += checker.impulses[checker.start]
        return _digest([values])
    if isinstance(checker, TransferChecker):
        shifted = _S[:, None, None] * np.eye(checker.sys.n) - checker.sys.A
        return _digest([checker.through(np.linalg.inv(shifted))])
    if isinstance(checker, ModelChecker):
        parts = [getattr(checker.sys, name) for name in "ABCD"]
    elif isinstance(truth, np.ndarray) and all(isinstance(s, Numbers) for s in checker.slots):
        is_pair = len(checker.slots) == truth.ndim == 2  # [A B]
        parts = np.hsplit(truth, [len(truth)]) if is_pair else [truth]
    else:
        return ""
    return _digest([np.tile(part.ravel(), (len(_TIMES), 1)) for part in parts])


def of_given(given: Mapping[str, Any]) -> dict[str, list[str]]:
    """A problem's ``numbers``, one by one, and its matrices' eigenvalues and eigenvectors."""
    numbers, values, vectors = [], [], []
    for item in given.values():
        try:
            array = np.asarray(item, dtype=float)
        except (TypeError, ValueError):
            numbers.append(str(item)[:200])
            continue
        numbers += [f"{entry + 0:.6g}" for entry in array.ravel()[:100]]
        if array.ndim == 2 and 1 < len(array) == array.shape[1] and np.isfinite(array).all():
            for value, vector in _modes(array.tobytes(), len(array)):
                values.append(value)
                vectors.append(vector)
    return {"numbers": numbers, "eigenvalues": sorted(values), "eigenvectors": sorted(vectors)}


@lru_cache(maxsize=64)  # several questions ask about one A
def _modes(entries: bytes, n: int) -> list[tuple[str, str]]:
    found, S = np.linalg.eig(np.frombuffer(entries).reshape(n, n))
    S = S.T / S.T[range(n), (abs(S.T) > 1e-6).argmax(axis=1), None]
    pairs = zip(found.round(5), S.round(5), strict=True)
    return [(f"{complex(value) + 0:.5g}", _digest([vector[None]])) for value, vector in pairs]


def _digest(parts: Sequence[Any]) -> str:
    values = np.hstack([np.reshape(part, (len(part), -1)) for part in parts]).astype(complex)
    size = abs(values[:3]).max()
    if not 0 < size < np.inf:
        return ""
    functions = (abs(values - values[0]) > 1e-8 * size).any(axis=0).sum()
    entries = (abs(values[0]) > 1e-8 * size).sum()
    kind = RICH if functions > 1 else FAIR if functions or entries >= 5 else ""
    # Times π, so that no tidy number lies on the edge between two roundings.
    flat = np.pi * np.concatenate([values.real.ravel(), values.imag.ravel()])
    text = " ".join(f"{entry:.5g}" for entry in np.where(abs(flat) > 1e-8 * size, flat, 0).tolist())
    return kind + hashlib.sha256(text.encode()).hexdigest()[:16]

"""Random choices that are the same on every platform, for ever."""

import hashlib
import unicodedata
from collections.abc import Sequence
from typing import Any, TypeVar

import numpy as np

T = TypeVar("T")


class Dice:
    """SHA-256 of the seed and a counter. Python and NumPy reserve the right to change theirs."""

    def __init__(self, *seed: str) -> None:
        self._seed = "\x1f".join(seed).encode(errors="replace")
        self._rolls = 0

    def pick(self, options: Sequence[T]) -> T:
        self._rolls += 1
        digest = hashlib.sha256(b"%d\x1f%b" % (self._rolls, self._seed)).digest()
        return options[int.from_bytes(digest[:8], "big") % len(options)]

    def between(self, low: int, high: int) -> int:
        """Both ends included."""
        return self.pick(range(low, high + 1))

    def distinct(self, options: Sequence[T], count: int) -> list[T]:
        left = list(options)
        return [left.pop(self.between(0, len(left) - 1)) for _ in range(count)]

    def vector(self, size: int, limit: int) -> np.ndarray:
        return np.array([self.between(-limit, limit) for _ in range(size)], dtype=np.int64)


def normalise_id(value: Any) -> str:
    """A student id without case or spaces. It is "" while the placeholder is still there."""
    if isinstance(value, bool) or not isinstance(value, str | int | np.integer):
        return ""
    text = unicodedata.normalize("NFKC", str(value)).casefold()
    text = "".join(c for c in text if not c.isspace() and unicodedata.category(c) != "Cf")
    return text if text.strip(".") else ""

"""What reading an answer yields. It can cross a process boundary as JSON."""

from dataclasses import dataclass, field
from typing import Any

import numpy as np

MAX_MESSAGE = 400


class Unreadable(Exception):
    """The answer cannot be turned into numbers. The message completes "it could not be read: "."""


class Blank(Unreadable):
    """There is no answer yet."""


@dataclass(frozen=True, eq=False)
class Reading:
    """Complex ``values``, or ``words``; or else a ``fault`` tag and ``why``."""

    values: np.ndarray = field(default_factory=lambda: np.zeros(0, complex))
    words: tuple[str, ...] = ()
    fault: str = ""
    why: str = ""

    def to_json(self) -> dict[str, Any]:
        parts = np.stack([self.values.real.ravel(), self.values.imag.ravel()])
        return {
            "shape": list(self.values.shape),
            "parts": np.where(np.isfinite(parts), parts, np.array(None)).tolist(),
            "words": list(self.words),
            "fault": self.fault,
            "why": self.why,
        }

    @classmethod
    def from_json(cls, data: Any) -> "Reading":
        """Raises Unreadable unless ``data`` has the form that ``to_json`` writes."""
        try:
            real, imaginary = np.array(data["parts"], dtype=float)
            with np.errstate(invalid="ignore"):
                values = (real + 1j * imaginary).reshape(data["shape"])
            words = tuple(str(word)[:MAX_MESSAGE] for word in data["words"])
            fault = {"": "", "blank": "blank"}.get(data["fault"], "unreadable")
            return cls(values, words, fault, str(data["why"])[:MAX_MESSAGE])
        except (KeyError, IndexError, TypeError, ValueError, OverflowError):
            raise Unreadable("it did not arrive as numbers") from None

"""What reading an answer yields. It can cross a process boundary as JSON."""

from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from statespace_course.text import is_safe_latex, typeset

MAX_MESSAGE = 400
MAX_OTHERS = 3


class Unreadable(Exception):
    """The answer cannot be turned into numbers. The message completes "it could not be read: "."""


class Blank(Unreadable):
    """There is no answer yet."""


@dataclass(frozen=True, eq=False)
class Reading:
    """Complex ``values``, or ``words``; or else a ``fault`` tag and ``why``.

    ``read_as`` is the LaTeX of what was read, and ``others`` are the text's other fair readings.
    """

    values: np.ndarray = field(default_factory=lambda: np.zeros(0, complex))
    words: tuple[str, ...] = ()
    fault: str = ""
    why: str = ""
    read_as: str = ""
    others: tuple["Reading", ...] = ()

    def html(self) -> str:
        """The answer typeset in each of its readings. It says nothing of which is right."""
        return readings_html(self.read_as, *(other.read_as for other in self.others))

    def to_json(self) -> dict[str, Any]:
        parts = np.array([self.values.real.ravel(), self.values.imag.ravel()])
        finite = np.isfinite(parts)
        return {
            "shape": list(self.values.shape),
            "parts": (parts if finite.all() else np.where(finite, parts, np.array(None))).tolist(),
            "words": list(self.words),
            "fault": self.fault,
            "why": self.why,
            "read_as": self.read_as,
            "others": [other.to_json() for other in self.others],
        }

    @classmethod
    def from_json(cls, data: Any) -> "Reading":
        """Raises Unreadable unless ``data`` has the form that ``to_json`` writes."""
        try:
            reading = cls._one_from_json(data)
            others = map(cls._one_from_json, data.get("others", [])[:MAX_OTHERS])
            return replace(reading, others=tuple(others))
        except (KeyError, IndexError, TypeError, ValueError, OverflowError):
            raise Unreadable("it did not arrive as numbers") from None

    @classmethod
    def _one_from_json(cls, data: Any) -> "Reading":
        real, imaginary = np.array(data["parts"], dtype=float)
        with np.errstate(invalid="ignore"):
            values = (real + 1j * imaginary).reshape(data["shape"])
        words = tuple(str(word)[:MAX_MESSAGE] for word in data["words"])
        fault = {"": "", "blank": "blank"}.get(data["fault"], "unreadable")
        latex = str(data.get("read_as", ""))
        why = str(data["why"])[:MAX_MESSAGE]
        return cls(values, words, fault, why, latex if is_safe_latex(latex) else "")


def readings_html(latex: str | None, *others: str | None) -> str:
    """One line of HTML that shows a reading and its rivals; empty if there is nothing to show."""
    if not latex:
        return ""
    line = f"Read as {typeset(latex)}"
    if rivals := [typeset(other) for other in others if other]:
        line += f" but it could also mean {' or '.join(rivals)}. Brackets would settle it."
    return f'<div class="ssc-read-as" style="overflow-x:auto;padding:.2em 0">{line}</div>'

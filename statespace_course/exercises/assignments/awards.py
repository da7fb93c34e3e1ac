"""The two calls in an assignment's test cell: ``check_form`` in view, and ``award`` hidden."""

import ast
import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from statespace_course.exercises.assignments import fingerprints, question
from statespace_course.exercises.assignments.questions import NO_ID, Broken, MethodMarks, Question
from statespace_course.exercises.problems.dice import normalise_id
from statespace_course.exercises.reading import Reading
from statespace_course.exercises.verdict import BLUE, Verdict, box
from statespace_course.text import to_plain

__all__ = ["Award", "Marked", "award", "check_form", "find_award", "normalise_id"]

EVIDENCE_FORMAT = 1
_READABLE = "This answer is in a form that can be marked. That does not say whether it is right."
_AMBIGUOUS = (
    "This can be read in more than one way, and the first is the one that is marked. Write it "
    "again with brackets, and with a point in each decimal, to say which you mean."
)


@dataclass(frozen=True)
class Marked:
    """``details`` is JSON for the reports, and its ``review`` lists the reasons to take a look."""

    marks: float
    verdict: Verdict
    details: dict[str, Any]


@dataclass(frozen=True)
class Award:
    """The arguments of one ``award`` call."""

    assignment: str
    key: str
    points: float
    options: Mapping[str, Any] = field(default_factory=dict)

    def question(self, student_id: Any) -> Question:
        return question(self.assignment, self.key, student_id, **self.options)

    def marks(self, verdict: Verdict) -> float:
        """A plain float, as nbgrader gives full marks for anything else. Parts round down."""
        if verdict.correct:
            return float(self.points)
        return math.floor(100 * float(verdict.score) * self.points + 1e-9) / 100

    def describe(self, student_id: Any) -> dict[str, Any]:
        item = self.question(student_id)
        return {"title": item.title, "statement": item.statement}

    def mark(self, student_id: Any, reading: Any, source: str = "") -> Marked:
        """Mark what the question's ``read`` gave, which may be forged."""
        item = self.question(student_id)
        verdict = item.mark(reading, source)
        other, review = verdict.other, []
        if other is not None and verdict.needs_review:
            review.append(
                f"has text with two readings; the first earned {self.marks(verdict):g}, and the "
                f"other would earn {self.marks(other):g}"
            )
        if isinstance(verdict, Broken):
            review.append(f"could not be marked. {verdict.message}")
        details = {
            "title": item.title,
            "statement": item.statement,
            "mistake": verdict.mistake,
            "message": verdict.message,
            "read_as": [v.read_as for v in (verdict, other) if v is not None and v.read_as],
            "review": review,
            "evidence": _evidence(item, reading, verdict) if item.by_hand else None,
        }
        return Marked(self.marks(verdict), verdict, details)


def _evidence(item: Question, reading: Any, verdict: Verdict) -> dict[str, Any]:
    """What ``autograder.originality`` compares across a class."""
    answer = reading.get("fingerprint") if isinstance(reading, dict) else ""
    followed = isinstance(verdict, MethodMarks)
    return {
        "format": EVIDENCE_FORMAT,
        "names": list(item.answers),
        "answer": answer[:40] if isinstance(answer, str) else "",
        "solution": item.right_fingerprint(),
        "score": 0.0 if followed else float(verdict.score),
        "followed": followed,
        **fingerprints.of_given(item.given),
    }


def check_form(
    namespace: Mapping[str, Any], assignment: str, key: str, *, held_by: str = "", **options: Any
) -> None:
    """Show how an answer is read. It never raises on one, which would cost its marks.

    ``held_by`` names the variable that holds an own question.
    """
    if not held_by:
        item = question(assignment, key, namespace.get("STUDENT_ID"), **options)
    elif not isinstance(item := namespace.get(held_by), Question):  # type: ignore[assignment]
        _show(_Note("Not checked.", "Run the cell that shows the question, and then this one."))
        return
    if (trouble := item.form(namespace)) is not None:
        _show(trouble)
        return
    readings = item.shown(namespace)
    ambiguous = any(reading.others for _, reading in readings)
    heading, message = ("Ambiguous.", _AMBIGUOUS) if ambiguous else ("Readable.", _READABLE)
    _show(_Note(heading, message + (f" {NO_ID}" if item.sample else ""), tuple(readings)))


def award(
    namespace: Mapping[str, Any], assignment: str, key: str, *, points: float, **options: Any
) -> float:
    """Show the verdict and return the marks. ``options`` are those of ``question``."""
    call, student_id = Award(assignment, key, points, options), namespace.get("STUDENT_ID")
    history = namespace.get("_ih")  # IPython's list of the cells that have run
    source = "\n".join(map(str, history)) if isinstance(history, list) else ""
    marked = call.mark(student_id, call.question(student_id).read(namespace), source)
    _show(marked.verdict, statespace=marked.details)
    return marked.marks


def find_award(source: str) -> Award | None:
    """The award of a test cell that does nothing else, found without running it."""
    try:
        *before, last = ast.parse(source).body
    except (SyntaxError, ValueError):
        return None
    if not all(_is_import(node) or _call(node, "check_form") for node in before):
        return None
    call = _call(last, "award")
    if call is None or len(call.args) != 3 or ast.unparse(call.args[0]) != "globals()":
        return None
    try:
        assignment, key = map(ast.literal_eval, call.args[1:])
        options = {str(k.arg): ast.literal_eval(k.value) for k in call.keywords}
        return Award(assignment, key, options.pop("points"), options)
    except (ValueError, KeyError):
        return None


def _is_import(node: ast.stmt) -> bool:
    return isinstance(node, ast.ImportFrom) and node.module == "statespace_course.exercises"


def _call(node: ast.stmt, name: str) -> ast.Call | None:
    match node:
        case ast.Expr(value=ast.Call(func=ast.Name(id=called)) as call) if called == name:
            return call
    return None


@dataclass(frozen=True, repr=False)
class _Note:
    heading: str
    message: str
    readings: tuple[tuple[str, Reading], ...] = ()

    def _repr_html_(self) -> str:
        rows = "".join(
            '<div style="display:flex;gap:.8em;align-items:baseline">'
            f"<code>{name}</code>{reading.html()}</div>"
            for name, reading in self.readings
        )
        return box(self.heading, self.message, BLUE, rows)

    def __repr__(self) -> str:
        lines = [
            f"{name} is read as " + " or as ".join(to_plain(r.read_as) for r in (one, *one.others))
            for name, one in self.readings
        ]
        return "\n".join([f"{self.heading} {self.message}", *lines])


def _show(note: Any, **metadata: Any) -> None:
    from IPython.display import display

    display(note, metadata=metadata)

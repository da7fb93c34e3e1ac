"""What answer boxes and practice share: fields, working, verdicts, and what is saved of them.

A field's value is its text, a grid's rows of texts, the list of chosen options, or None where
"there is none" is ticked.
"""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from statespace_course.exercises.checks.working import check_working
from statespace_course.exercises.fields import Box, Buttons, Field, Grid
from statespace_course.exercises.verdict import Verdict
from statespace_course.study import prose
from statespace_course.study.panel import Json
from statespace_course.study.store import Entry

NOT_A_TRY = ("blank", "unreadable", "ambiguous")  # faults of typing say nothing of the method


def describe(field: Field) -> Json:
    """A field as the browser draws it."""
    common = {"label": prose.inline(field.label), "name": prose.plain(field.label)}
    if isinstance(field, Buttons):
        options = [{"value": text, "html": prose.inline(text)} for text in field.options]
        return {"type": "buttons", "options": options, "several": field.several, **common}
    common |= {"orNone": prose.inline(field.or_none), "unit": prose.inline(field.unit)}
    if isinstance(field, Box):
        return {"type": "box", **common}
    size = {"rows": field.rows, "columns": field.columns, "resizable": field.resizable}
    return {"type": "grid", **size, **common}


def _fit(fields: Sequence[Field], given: Any) -> bool:
    """Whether values suit these fields. Saved ones may not, once an exercise has been edited."""
    return isinstance(given, list) and len(given) == len(fields) and all(map(_fits, fields, given))


def _fits(field: Field, value: Any) -> bool:
    if isinstance(field, Buttons):
        return isinstance(value, list) and all(option in field.options for option in value)
    if value is None:
        return bool(field.or_none)
    if isinstance(field, Box):
        return isinstance(value, str)
    cells = np.array(value, dtype=object)
    right_size = field.resizable or cells.shape == (field.rows, field.columns)
    return cells.ndim == 2 and right_size and all(isinstance(cell, str) for cell in cells.flat)


def mark(fields: Sequence[Field], given: Sequence[Any], check: Callable[..., Verdict]) -> Verdict:
    """What `check` says of the fields' values, unless something is still to be filled in."""
    if not _fit(fields, given):
        raise ValueError("The answer does not suit this exercise. Run its cell again.")
    found = list(map(_answer, fields, given))
    for field, value in zip(fields, found, strict=True):
        if isinstance(field, Grid) and isinstance(value, list):
            for (row, column), cell in np.ndenumerate(np.array(value, dtype=object)):
                if not cell.strip():
                    place = f"Row {row + 1}, column {column + 1} of {prose.plain(field.label)}"
                    return Verdict(0.0, f"{place} is empty. If it is zero, type 0.", "blank")
    if all(value is ... for value in found):
        return Verdict(0.0, "Give your answer first.", "blank")
    return check(*found)


def _answer(field: Field, value: Any) -> Any:
    if value is None:
        return "none"
    if not "".join(np.ravel(value)).strip():
        return ...
    return value[0] if isinstance(field, Buttons) and not field.several else value


def working(lines: Sequence[str]) -> Json:
    """The verdict on the lines, and a mark for each up to the first that does not follow."""
    verdict = check_working(list(lines))
    marks = ["", *["✓ follows"] * (len(lines) - 1)]
    if verdict.line and verdict.mistake not in NOT_A_TRY:
        marks[verdict.line - 1 :] = ["✗ does not follow"]
    elif not verdict.correct:
        marks = []
    return {"verdict": shown(verdict), "marks": marks}


def shown(verdict: Verdict) -> Json:
    tone = "right" if verdict.correct else "note" if verdict.mistake in NOT_A_TRY else "wrong"
    return {
        "tone": tone,
        "heading": verdict.heading,
        "message": verdict.message,
        "reference": verdict.further_reading,
        "picture": verdict.overlay and verdict.overlay.html(),
    }


def saved(fields: Sequence[Field], entry: Entry, mark: Callable[[Any], Verdict]) -> Json:
    """What to put back in the form. It is marked afresh, in case the exercise has been edited."""
    found: Json = {"working": entry.get("working", [])}
    if _fit(fields, entry.get("given")):
        found["given"] = entry["given"]
        found["verdict"] = shown(mark(entry["given"])) if entry.get("checked") else None
    return found


def note_verdict(entry: Entry, given: Sequence[Any], verdict: Verdict) -> None:
    """Keep an answer that was checked, and the time of any mistake that it showed."""
    entry.update(given=list(given), checked=True)
    if verdict.correct:
        entry["solved"] = True
    elif verdict.mistake and verdict.mistake not in NOT_A_TRY:
        entry["mistakes"] = entry.get("mistakes", {}) | {verdict.mistake: entry["at"]}


def note_draft(entry: Entry, given: Sequence[Any], lines: Sequence[str]) -> None:
    """Keep what has been typed so far."""
    if entry.get("given") != list(given):
        entry.update(given=list(given), checked=False)
    entry["working"] = list(lines)

"""An assignment's results as they stand now, whichever tool or person last changed them."""

import sqlite3
from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import replace
from pathlib import Path

from autograder import originality
from autograder.course_folder.layout import Course, digest
from autograder.course_folder.master import Master, grade_id
from autograder.data import AssignmentResults, GradingError, StudentResult, UnusedFile
from autograder.gradebook import deadlines, state
from autograder.gradebook.database import Entry, Gradebook, Key, connect
from autograder.gradebook.questions import Work
from autograder.gradebook.state import StudentState

_RUN_AGAIN = "run `statespace-grade run` again"
_copies: dict[tuple[Path, str], dict[str, list[str]]] = {}


def settled_results(course: Course, assignment: str) -> AssignmentResults:
    """The results, once the late policy has seen every mark. The caller holds the course's lock."""
    with connect(course) as db:
        book = Gradebook(db, course, assignment)
        deadlines.bring_up_to_date(db, course, assignment)
        overdue = book.overdue()
    if overdue:
        from autograder.plugins.tools import assign_late_penalties

        assign_late_penalties(course, assignment, overdue)
        with connect(course) as db:
            deadlines.waive_doubtful(db, assignment)
    return load_results(course, assignment)


def load_results(
    course: Course | Path | str, assignment: str, only: Collection[str] | None = None
) -> AssignmentResults:
    """The whole class, or ``only`` the students with these ids.

    Notes on copies need the whole class, so a few students get those of its last reading.
    """
    folder = course if isinstance(course, Course) else Course.open(course)
    folder.require(assignment)
    with connect(folder) as db:
        db.execute("BEGIN")  # one consistent view, even while the formgrader is in use
        book = Gradebook(db, folder, assignment)
        masters, entries, passed = book.masters(), book.entries(only), book.passed()
        whole, states = state.load(db, assignment, only)
        due = deadlines.load(db, assignment)
    students, compared = [], {}
    for name in sorted(states.keys() | entries.keys()):
        known = states.setdefault(name, StudentState())
        works = [Work.read(folder.autograded(name, assignment), master) for master in masters]
        students.append(_student(book, works, name, known, entries.get(name), passed))
        if only is None and students[-1].score is not None:
            cells = {work.master.name: work.cells for work in works}
            compared[name] = originality.work(cells, team=known.typed_id or known.origin)
    if only is None:
        _copies[folder.root, assignment] = originality.notes(compared, folder.source(assignment))
    elif (folder.root, assignment) not in _copies:
        load_results(folder, assignment)
    copies = _copies[folder.root, assignment]
    unused = dict.fromkeys(UnusedFile(*pair) for pairs in whole.unused.values() for pair in pairs)
    return AssignmentResults(
        assignment,
        sum(master.points for master in masters),
        tuple(due.applied(_with_reasons(each, copies, states), states) for each in students),
        tuple(unused),
        synthetic=(folder.root / "SYNTHETIC.txt").exists(),
        notebooks=tuple(book.notebooks),
    )


def settle(db: sqlite3.Connection, assignment: str, student_id: str, seen: Iterable[str]) -> None:
    """Record that the instructor has dealt with exactly these reasons. The caller commits."""
    known = state.load(db, assignment, [student_id])[1].get(student_id, StudentState())
    known.settled = list(seen)
    if any(reason.endswith(_RUN_AGAIN) for reason in known.settled):
        raise GradingError(f"The marks of {student_id} are out of date: {_RUN_AGAIN}.")
    state.save(db, assignment, known, student_id)


def _student(
    book: Gradebook,
    works: list[Work],
    name: str,
    known: StudentState,
    entry: Entry | None,
    passed: set[Key],
) -> StudentResult:
    known.name = known.name or (entry.name if entry else "")
    time = known.time or (entry.timestamp if entry else None)
    blank = StudentResult(
        known.student(name), "missing", None, (), (), known.origin, time, known.late
    )
    masters = [work.master for work in works]
    marks = entry.marks.values() if entry else ()
    scored = any(mark.auto is not None or mark.manual is not None for mark in marks) or all(
        cell.role != "test" for master in masters for cell in master.cells
    )
    unread = not any(work.stored for work in works) and bool(known.refusal or known.pending)
    if entry is None or not scored or unread:
        if known.missing:
            return blank
        reasons = [known.refusal or f"not graded yet: {_RUN_AGAIN}", *known.collect_notes]
        result = _noted(blank, reasons, [], known)
        by_hand = any(mark.manual is not None and not mark.needs_look for mark in marks)
        if entry and by_hand and not result.reasons:
            return _scored(result, works, entry)
        return replace(result, status="unreadable")

    outdated = _why_outdated(known, works)
    reasons = [*known.collect_notes, *known.identity_notes, *_told(works, "review")]
    reasons += [f"{outdated}: {_RUN_AGAIN}"] if outdated else []
    reasons += _absent(works, book.course.submitted(name, book.assignment))
    reasons += _never_passed(works, passed)
    reasons += _doubtful_marks(known, entry, masters)
    notes = list(_told(works, "notes"))
    notes += [f"late penalty of {entry.penalty:g}"] if entry.penalty else []
    documents = dict.fromkeys(file for work in works for file in work.told.get("documents", ()))
    result = replace(blank, outdated=bool(outdated), documents=tuple(documents))
    return _scored(_noted(result, reasons, notes, known), works, entry)


def _noted(
    result: StudentResult, reasons: list[str], notes: list[str], known: StudentState
) -> StudentResult:
    distinct = dict.fromkeys(reasons)
    return replace(
        result,
        notes=tuple(dict.fromkeys([*reasons, *notes])),
        reasons=tuple(reason for reason in distinct if reason not in known.settled),
        settled=tuple(reason for reason in distinct if reason in known.settled),
    )


def _with_reasons(
    result: StudentResult, more: dict[str, list[str]], states: dict[str, StudentState]
) -> StudentResult:
    name = result.student.student_id
    if name not in more or result.score is None:
        return result
    reasons = [*result.reasons, *result.settled, *more[name]]
    result = _noted(result, reasons, list(result.notes), states[name])
    return replace(result, status="review" if result.reasons else "graded")


def _scored(result: StudentResult, works: list[Work], entry: Entry) -> StudentResult:
    questions = tuple(question for work in works for question in work.questions(entry))
    earned = sum(question.score or 0.0 for question in questions)
    return replace(
        result,
        status="review" if result.reasons else "graded",
        score=round(max(0.0, earned - entry.penalty), 10),
        questions=questions,
    )


def _told(works: list[Work], kind: str) -> Iterator[str]:
    for work in works:
        where = f"{work.master.name}: " if len(works) > 1 else ""
        yield from (where + note for note in work.told.get(kind, ()))


def _why_outdated(known: StudentState, works: list[Work]) -> str:
    if known.pending and known.autograded in ("", digest(*(work.stored for work in works))):
        return "these are earlier marks, as a regrade did not finish"
    for work in works:
        graded_with = {grade_id(c): c["metadata"].get("nbgrader", {}) for c in work.cells}
        if work.cells and any(
            graded_with.get(test.grade_id, {}).get("checksum") != test.nbgrader.get("checksum")
            for test in work.master.cells
            if test.role == "test"
        ):
            return "the tests have changed since this was graded"
    return ""


def _absent(works: list[Work], submitted: Path) -> Iterator[str]:
    for work in works:
        if work.cells:
            continue
        if len(works) == 1 or work.stored or (submitted / work.master.file_name).exists():
            yield f"the autograded notebook is missing or damaged: {_RUN_AGAIN}"
        elif work.master.points:  # plain nbgrader writes zeros for it, and no notebook
            yield f"{work.master.name}: it was not handed in"


def _never_passed(works: list[Work], passed: set[Key]) -> Iterator[str]:
    """A failing solution alone proves little: many masters hold only a placeholder for one."""
    for work in works:
        where = f"{work.master.name}: " if len(works) > 1 else ""
        for name in work.told.get("solution_fails", ()):
            if (work.master.name, name) not in passed:
                yield f"nobody passes {where}{name} here, not even the master's own answer"


def _doubtful_marks(known: StudentState, entry: Entry, masters: Sequence[Master]) -> Iterator[str]:
    for master in masters:
        for cell in (marked.cell for marked in master.marked):
            mark = entry.marks.get((master.name, cell.grade_id))
            if mark is None or mark.manual is None:
                continue
            name = f"{master.name}: {cell.grade_id}" if len(masters) > 1 else cell.grade_id
            if known.resubmitted and mark.needs_look:
                yield f"{name} was marked by hand before this attempt arrived; mark it again"
            if mark.manual > cell.points:
                yield (
                    f"{name} was given {mark.manual:g} by hand, but is worth {cell.points:g}; "
                    f"it counts as {cell.points:g} until you mark it again"
                )

"""File collected submissions under submitted/, where nbgrader expects them."""

import json
import shutil
from collections.abc import Sequence
from dataclasses import asdict, replace
from pathlib import Path

from autograder.collect.submitted import submitted_notebooks
from autograder.course_folder.layout import TIMESTAMP, digest, shelve, write_file
from autograder.course_folder.master import Master
from autograder.data import Collection, GradingError, Submission, UnusedFile
from autograder.gradebook import deadlines, state
from autograder.gradebook.database import Gradebook, as_utc
from autograder.gradebook.state import StudentState
from autograder.repair import Unreadable, decode, identify
from autograder.repair.reading import as_notebook

_WRONG_FOR_EACH_RIGHT = 3
_UNREADABLE = "unreadable"


def take_in(
    collection: Collection,
    source: Path,
    book: Gradebook,
    masters: Sequence[Master],
    states: dict[str, StudentState],
) -> list[UnusedFile]:
    """File what was collected from ``source``, and update ``states``. Gives the files not used."""
    by_name = {master.name: master for master in masters}
    _check_download(collection.submissions, by_name, book.assignment)
    in_place = source.is_relative_to(book.course.submitted().resolve())  # originals: leave them be
    unused = list(collection.unused)
    refused: list[tuple[Submission, str]] = []
    alone = len(collection.submissions) == 1
    zone = deadlines.zone_named(deadlines.zone_name(book.db, book.assignment))
    for submission in collection.submissions:
        if in_place:
            submission = _under_its_folders_name(submission, source, book)
        if submission.local_time and submission.submitted_at:
            moment = deadlines.in_zone(submission.submitted_at, zone)
            submission = replace(submission, submitted_at=moment)
        known = states.setdefault(submission.student.student_id, StudentState())
        contents = [path.read_bytes() for path in submission.notebooks.values()]
        # An LMS may name each upload afresh, so a student can go back to an earlier file.
        offer = digest(
            *(contents or [submission.refusal.encode()]), submission.origin.rpartition("/")[2]
        )
        if not in_place and _is_superseded(submission, str(source), offer, known, alone):
            unused.append(UnusedFile(submission.origin, f"replaced since by {known.origin}"))
            continue
        if known.refusal and [offer] != [*known.offered.values()][-1:]:
            known.settled = []
        known.offered.pop(str(source), None)
        known.offered[str(source)] = offer
        deadlines.record_time(submission, known, book)
        _describe(submission, known)
        try:
            known.collect_notes += _file(submission, book, by_name, in_place)
        except Unreadable as cause:
            refused.append((submission, str(cause)))

    for submission, reason in refused:
        student_id = submission.student.student_id
        reason += "" if in_place else _set_aside(student_id, book)
        withdraw(student_id, reason, states[student_id], book)
    for student in collection.missing:
        states.setdefault(
            student.student_id, StudentState(student.name, student.lms_ids, missing=True)
        )
    with book.db:
        for student_id, known in states.items():
            state.save(book.db, book.assignment, known, student_id)
    return unused


def _under_its_folders_name(submission: Submission, source: Path, book: Gradebook) -> Submission:
    """In submitted/, the folder is the id, as it is for nbgrader. Any other would count twice."""
    parts = (source / submission.origin).relative_to(book.course.submitted().resolve()).parts
    if parts[1:2] != (book.assignment,):
        return submission
    return replace(submission, student=replace(submission.student, student_id=parts[0]))


def _check_download(
    submissions: Sequence[Submission], masters: dict[str, Master], assignment: str
) -> None:
    """Refuse another assignment's zip, even if a few students uploaded this assignment to it."""
    right, wrong = 0, []
    for name, path in (pair for each in submissions for pair in [*each.notebooks.items()][:1]):
        try:
            identify(decode(path.read_bytes())[0], masters[name])
            right += 1
        except Unreadable as cause:
            wrong += [cause] if str(cause).startswith("wrong assignment") else []
        if _WRONG_FOR_EACH_RIGHT * right > len(submissions):
            return
    if len(wrong) >= _WRONG_FOR_EACH_RIGHT * max(right, 1):
        raise GradingError(
            f"{len(wrong)} of these {len(submissions)} submissions are not {assignment} "
            f"({wrong[0]}). Nothing was changed. Check the download and the assignment's name."
        )


def _is_superseded(
    submission: Submission, source: str, offer: str, known: StudentState, alone: bool
) -> bool:
    """The class's zip, run or downloaded again, must not undo a file that came after it.

    An earlier file that is given ``alone``, and from a new place, is meant to count again.
    """
    if known.refusal:
        return False
    offered, current = submission.submitted_at, known.time
    if offered and current and as_utc(offered) != as_utc(current):
        return as_utc(offered) < as_utc(current)
    offers = list(known.offered.values())
    seen = known.offered.get(source) == offer if alone else offer in offers
    return seen and offer != offers[-1]


def _file(
    submission: Submission, book: Gradebook, masters: dict[str, Master], in_place: bool
) -> list[str]:
    """Keep the student's own bytes, unless nbgrader could not open them. Gives any doubts."""
    if not submission.notebooks:
        raise Unreadable(submission.refusal)
    course, student_id = book.course, submission.student.student_id
    folder, notebooks = course.submitted(student_id, book.assignment), {}
    for name, path in submission.notebooks.items():
        data = path.read_bytes()
        notebook, standard = decode(data)
        cells, _ = identify(notebook, masters[name])
        notebooks[name] = data if standard or in_place else json.dumps(as_notebook(cells)).encode()
    if in_place and (present := submitted_notebooks(folder, list(masters.values()))):
        return [
            f"graded {path.name}, which has the name that nbgrader needs, but another notebook "
            "beside it could be the later attempt"
            for name, path in present.items()
            if name in notebooks and path.read_bytes() != notebooks[name]
        ]
    for name, data in notebooks.items():
        _write_if_new(folder / masters[name].file_name, data)
    # A notebook that is sent alone, to mend an attempt, still has that attempt's files.
    if files := {n: path for n, path in submission.files.items() if course.is_support_file(n)}:
        _shelve(sorted(course.support_files(folder).keys() - files.keys()), student_id, book)
        for name, path in files.items():
            if (folder / name).is_dir():
                shutil.rmtree(folder / name)
            _write_if_new(folder / name, path.read_bytes())
    if submission.submitted_at:
        moment = f"{as_utc(submission.submitted_at):%Y-%m-%d %H:%M:%S.%f} UTC"
        _write_if_new(folder / TIMESTAMP, moment.encode())
    return []


def _write_if_new(path: Path, data: bytes) -> None:
    if not path.exists() or path.read_bytes() != data:
        write_file(path, data)


def _describe(submission: Submission, known: StudentState) -> None:
    known.name = submission.student.name or known.name
    known.lms_ids |= submission.student.lms_ids
    known.origin = submission.origin
    # A replacement sent outside the LMS is no earlier than what it replaces.
    known.late = submission.late or (known.late and "file" in submission.student.lms_ids)
    known.members = [asdict(member) for member in submission.student.members]
    known.missing, known.refusal = False, ""
    known.collect_notes = list(submission.review_notes)


def _set_aside(student_id: str, book: Gradebook) -> str:
    """Move an earlier attempt out of nbgrader's way. Gives the words that say where it is."""
    submitted = book.course.submitted(student_id, book.assignment)
    shelf = _shelve([path.name for path in submitted.glob("*.ipynb")], student_id, book)
    where = shelf.relative_to(book.course.root).as_posix()
    return f"; an earlier attempt is kept in {where}" if shelf.exists() else ""


def _shelve(names: list[str], student_id: str, book: Gradebook) -> Path:
    shelf = book.course.replaced(student_id, book.assignment)
    for name in names:
        shelve(book.course.submitted(student_id, book.assignment) / name, shelf)
    return shelf


def withdraw(student_id: str, cause: str, known: StudentState, book: Gradebook) -> None:
    """Record an unreadable attempt, and leave no earlier score to stand for it."""
    graded = book.course.autograded(student_id, book.assignment)
    if graded.exists() or not known.attempt:  # or the marks given by hand since would be cleared
        book.clear(student_id)
        known.settled, known.attempt = [], known.attempt or _UNREADABLE
    shutil.rmtree(graded, ignore_errors=True)
    known.refusal, known.graded_from, known.pending = cause, "", False
    known.typed_id, known.identity_notes = None, []

"""The stages of a run, in order: release, collect, grade, cross-check, report."""

import shutil
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path

from autograder import collect, console, report
from autograder.collect import intake
from autograder.course_folder.layout import Course, write_file
from autograder.course_folder.settings import CONFIG
from autograder.data import AssignmentResults, GradingError, Submission
from autograder.execute.limits import Limits
from autograder.grade.job import Batch, Graded, Job
from autograder.grade.writer import Writer
from autograder.gradebook import deadlines, settled_results, state
from autograder.gradebook.database import Gradebook, connect
from autograder.gradebook.state import AssignmentState, StudentState
from autograder.release.create import release_if_changed
from autograder.roster import Roster, read_roster

Grader = Callable[[Batch, Iterable[Job]], Iterator[Graded]]


def grade_class(
    course: Course,
    assignment: str,
    source: Path,
    roster_file: Path | None,
    timeout: float | None,
    version: str,
    grader: Grader,
    jobs: int = 1,
) -> AssignmentResults:
    """The caller holds the course's lock."""
    if release_if_changed(course, assignment):
        console.say(f"The master of {assignment} has changed, so it was released again.")
    with connect(course) as db:
        book = Gradebook(db, course, assignment)
        deadlines.bring_up_to_date(db, course, assignment)
        whole, states = state.load(db, assignment)
        whole.timeout = timeout or whole.timeout
        batch = _batch(book, whole.timeout, version)
        roster = _collect(source, roster_file, book, batch, whole, states)
        writer = Writer(book, batch, states)
        if writer.unchanged:
            console.say(f"{len(writer.unchanged)} unchanged since they were last graded.")
        if writer.stale:
            graded = _warn_of_gaps(grader(batch, writer.jobs()))
            writer.record(console.with_progress(graded, len(writer.stale)))
        _check_identities(book, states, roster)
    results = settled_results(course, assignment)
    report.write_reports(course.root, results, jobs)
    return results


def _batch(book: Gradebook, timeout: float | None, version: str) -> Batch:
    masters, settings = book.masters(), book.course.settings
    for master in masters:
        if master.language != "python":
            raise GradingError(
                f"{master.file_name} is in {master.language}, and statespace-grade runs only "
                f"Python. Use `nbgrader autograde {book.assignment}`; `mark` and `export` read its "
                "scores."
            )
    doubts: tuple[str, ...] = ()
    if settings.own_steps:
        steps = ", ".join(settings.own_steps)
        doubts = (f"{CONFIG} adds {steps} to Autograde, and this score is without that",)
        console.say(
            f"{CONFIG} adds {steps} to Autograde. Only nbgrader runs such a step, so every "
            "score here is marked `review`. Use `nbgrader autograde` if the step changes scores."
        )
    limits = Limits.of(timeout, settings.cell_timeout)
    files = book.course.given_files(book.assignment)
    solved = book.course.source(book.assignment).glob("*.ipynb")
    solutions = {path.stem: path.read_bytes() for path in sorted(solved)}
    harmless = settings.harmless_stderr
    return Batch(masters, limits, files, version, harmless, doubts, book.assignment, solutions)


def _collect(
    source: Path,
    roster_file: Path | None,
    book: Gradebook,
    batch: Batch,
    whole: AssignmentState,
    states: dict[str, StudentState],
) -> Roster | None:
    course, assignment = book.course, book.assignment
    # A few late submissions are graded with the roster that the rest of the class was.
    kept = course.private(assignment, whole.roster) if whole.roster else None
    chosen = roster_file or (kept if kept and kept.exists() else None)
    roster = read_roster(chosen) if chosen else None
    workdir = course.private("collecting")
    shutil.rmtree(workdir, ignore_errors=True)
    workdir.mkdir()
    try:
        earlier = [known.student(name) for name, known in states.items() if not known.missing]
        others = set(course.assignments()) - {assignment}
        collection = collect.collect(
            source,
            assignment,
            workdir,
            roster,
            earlier,
            batch.masters,
            others,
            course.submitted().name,
        )
        unused = intake.take_in(collection, source.resolve(), book, batch.masters, states)
    finally:
        shutil.rmtree(workdir, ignore_errors=True)
    if collection.on_trust and collection.missing:
        console.say(
            f"The roster has no names, so {collection.on_trust} were matched to it by their typed "
            "STUDENT_ID alone, and someone listed as missing may have typed a classmate's. "
            "Give the LMS's gradebook as --roster to check."
        )
    whole.unused[str(source.resolve())] = [[file.origin, file.reason] for file in unused]
    with book.db:
        if roster_file:
            _keep_roster(roster_file, whole, book)
        if roster:
            enrolled = {student.student_id for student in collection.missing}
            for student_id in [
                s for s, known in states.items() if known.missing and s not in enrolled
            ]:
                state.forget(book.db, assignment, student_id)
                del states[student_id]
        state.save(book.db, assignment, whole)
    return roster


def _keep_roster(path: Path, whole: AssignmentState, book: Gradebook) -> None:
    whole.roster = f"roster{path.suffix}"
    write_file(book.course.private(book.assignment, whole.roster), path.read_bytes())


def _warn_of_gaps(results: Iterable[Graded]) -> Iterator[Graded]:
    said: set[str] = set()
    for graded in results:
        if gaps := [gap for gap in graded.gaps if gap not in said]:
            said.update(gaps)
            console.say(
                f"Confinement is not enforced here: a submission can {'; '.join(gaps)}. "
                "Time, memory and output are still limited. See docs/grading.md."
            )
        yield graded


def _check_identities(
    book: Gradebook, states: dict[str, StudentState], roster: Roster | None
) -> None:
    """Compare the typed ids across the whole class, earlier runs included."""
    typed = {name: known.typed_id for name, known in states.items() if known.typed_id is not None}
    handed_in = [
        Submission(states[name].student(name), states[name].origin, None) for name in typed
    ]
    notes = collect.identity_notes(handed_in, typed, roster)
    with book.db:
        for student_id, known in states.items():
            if known.identity_notes != (found := list(notes.get(student_id, []))):
                known.identity_notes = found
                state.save(book.db, book.assignment, known, student_id)

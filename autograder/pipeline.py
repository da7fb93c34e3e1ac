"""From a zip or a folder of submissions to grades, feedback and a class report."""

import math
import shutil
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, closing
from pathlib import Path

from autograder import collect, console, intake, report, sheets
from autograder.course import release_if_changed
from autograder.execute.confinement import private_folders
from autograder.execute.limits import DEFAULT_TIMEOUT, Limits
from autograder.execute.sandbox import Sandbox
from autograder.job import Graded, Task
from autograder.layout import Course, write_file
from autograder.record import load_results, state
from autograder.record.gradebook import Gradebook, connect
from autograder.record.state import AssignmentState, StudentState
from autograder.record.writer import Writer
from autograder.records import AssignmentResults, GradingError, Submission
from autograder.version import grader_version
from autograder.workers import available_cores, grade_here


def run(
    course: Path | str,
    assignment: str,
    submissions: Path | str,
    *,
    roster: Path | str | None = None,
    jobs: int | None = None,
    timeout: float = DEFAULT_TIMEOUT,
    scheduler: str | None = None,
) -> AssignmentResults:
    """Add ``submissions`` to the course, grade whatever is new or changed, and write the reports.

    ``timeout`` is in seconds for each submission. ``jobs`` defaults to the number of cores; with a
    ``scheduler``, the address of a Dask cluster, the cluster's workers decide instead.
    """
    if not 0 < timeout < math.inf or (jobs is not None and jobs < 1):
        raise GradingError("The timeout must be a positive number, and jobs at least 1.")
    folder, source = Course.open(course), Path(submissions)
    folder.require(assignment)
    version = grader_version()
    with folder.lock(), ExitStack() as stack:
        if scheduler:
            from autograder import cluster

            client = stack.enter_context(cluster.connect(scheduler, version))
        else:  # started first, to warm up while the files are collected
            hidden = private_folders(folder.root, folder.gradebook, source.resolve())
            sandbox = stack.enter_context(closing(Sandbox(hidden)))
        if release_if_changed(folder, assignment):
            console.say(f"The master of {assignment} has changed, so it was released again.")
        book = Gradebook(stack.enter_context(connect(folder)), folder, assignment)
        files = folder.support_files(folder.source(assignment))
        task = Task(book.master(), Limits(float(timeout)), files, version)
        states, students = _collect(source, Path(roster) if roster else None, book, task)

        writer = Writer(book, task, states)
        if writer.unchanged:
            console.say(f"{len(writer.unchanged)} unchanged since they were last graded.")
        if writer.stale:
            if scheduler:
                graded = cluster.grade_there(task, writer.jobs(), client)
            else:
                count = min(jobs or available_cores(), len(writer.stale))
                graded = grade_here(task, writer.jobs(), sandbox, count)
            writer.record(console.with_progress(_warn_of_gaps(graded), len(writer.stale)))
        _check_identities(book, states, students)
        _apply_late_policy(book)
        results = load_results(folder.root, assignment)
        report.write_reports(folder.root, results)
    return results


def _collect(
    source: Path, roster_file: Path | None, book: Gradebook, task: Task
) -> tuple[dict[str, StudentState], sheets.Roster | None]:
    course, assignment = book.course, book.assignment
    whole, states = state.load(book.db, assignment)
    # A few late submissions are graded with the roster that the rest of the class was.
    kept = course.private(assignment, whole.roster) if whole.roster else None
    chosen = roster_file or (kept if kept and kept.exists() else None)
    roster = sheets.read_roster(chosen) if chosen else None
    workdir = course.private("collecting")
    shutil.rmtree(workdir, ignore_errors=True)
    workdir.mkdir()
    try:
        earlier = [known.student(name) for name, known in states.items() if not known.missing]
        collection = collect.collect(source, assignment, workdir, roster, earlier)
        unused = intake.take_in(collection, source.resolve(), book, task.master, states)
    finally:
        shutil.rmtree(workdir, ignore_errors=True)
    whole.unused[str(source.resolve())] = [[file.origin, file.reason] for file in unused]
    with book.db:
        if roster_file:
            _keep_roster(roster_file, whole, book)
            enrolled = {student.student_id for student in collection.missing}
            for student_id in [
                s for s, known in states.items() if known.missing and s not in enrolled
            ]:
                state.forget(book.db, assignment, student_id)
                del states[student_id]
        state.save(book.db, assignment, whole)
    return states, roster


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
    book: Gradebook, states: dict[str, StudentState], roster: sheets.Roster | None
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


def _apply_late_policy(book: Gradebook) -> None:
    if overdue := book.overdue():
        from autograder.plain.tools import assign_late_penalties

        assign_late_penalties(book.course, book.assignment, book.notebook_name, overdue)

"""Decide which submissions need grading, and be the one writer of what comes back."""

import time
from collections.abc import Iterable, Iterator
from dataclasses import asdict

from autograder.collect import intake
from autograder.collect.submitted import read_timestamp, submitted_notebooks
from autograder.course_folder.layout import TIMESTAMP, digest, files_digest, overlay, write_file
from autograder.grade.job import Batch, Graded, Job
from autograder.gradebook import state
from autograder.gradebook.database import Gradebook
from autograder.gradebook.state import StudentState

_COMMIT_SECONDS = 1.0


class Writer:
    """``stale`` lists the students in submitted/ whose grades are absent or out of date."""

    def __init__(self, book: Gradebook, batch: Batch, states: dict[str, StudentState]) -> None:
        self.book, self.batch, self.states = book, batch, states
        self._basis = digest(
            repr([(master.name, master.cells) for master in batch.masters]),
            batch.harmless_stderr,
            *batch.doubts,
            repr(asdict(batch.limits)),
            files_digest(batch.files),
            batch.version,
        )
        self._jobs_out: dict[str, tuple[str, str]] = {}
        folders = sorted(book.course.submitted().glob("*/"))
        found = {f.name: submitted_notebooks(f / book.assignment, batch.masters) for f in folders}
        self._notebooks = present = {name: paths for name, paths in found.items() if paths}
        scored = {name for name, entry in book.entries().items() if entry.marks}
        self.unchanged = [name for name in present if name in scored and self._is_current(name)]
        self.stale = sorted(set(present) - set(self.unchanged))
        with book.db:
            for student_id in self.stale:
                known = states.setdefault(student_id, StudentState())
                known.pending, known.missing = True, False
                state.save(book.db, book.assignment, known, student_id)

    def _job(self, student_id: str) -> tuple[Job, str]:
        """The job, and a hash of everything that its grades depend on."""
        folder = self.book.course.submitted(student_id, self.book.assignment)
        notebooks = {name: path.read_bytes() for name, path in self._notebooks[student_id].items()}
        job = Job(student_id, notebooks, self.book.course.support_files(folder))
        moment = str(read_timestamp(folder))
        return job, digest(self._basis, files_digest(notebooks), files_digest(job.files), moment)

    def _is_current(self, student_id: str) -> bool:
        known = self.states.get(student_id)
        folder = self.book.course.autograded(student_id, self.book.assignment)
        paths = [folder / master.file_name for master in self.batch.masters]
        return (
            known is not None
            and not known.pending
            and all(path.exists() for path in paths)
            and known.graded_from == self._job(student_id)[1]
            and known.autograded == digest(*(path.read_bytes() for path in paths))
        )

    def jobs(self) -> Iterator[Job]:
        for student_id in self.stale:
            job, key = self._job(student_id)
            self._jobs_out[student_id] = key, digest(*job.notebooks.values())
            yield job

    def record(self, results: Iterable[Graded]) -> None:
        """Commit results in batches. Whatever a kill loses is still pending for the next run."""
        batch: list[Graded] = []
        committed = 0.0
        try:
            for graded in results:
                batch.append(graded)
                if time.monotonic() - committed > _COMMIT_SECONDS:
                    full, batch = batch, []
                    self._commit(full)
                    committed = time.monotonic()
        finally:
            self._commit(batch)

    def _commit(self, batch: list[Graded]) -> None:
        # Files first: a grade in the gradebook always has its notebook for the formgrader.
        for graded in batch:
            if not graded.refusal:
                self._write_files(graded)
        with self.book.db:
            for graded in batch:
                known = self.states[graded.student_id]
                if graded.refusal:
                    intake.withdraw(graded.student_id, graded.refusal, known, self.book)
                else:
                    self._write_rows(graded, known)
                state.save(self.book.db, self.book.assignment, known, graded.student_id)

    def _write_files(self, graded: Graded) -> None:
        course, assignment = self.book.course, self.book.assignment
        submitted = course.submitted(graded.student_id, assignment)
        files = overlay(course.support_files(submitted), self.batch.files | graded.notebooks)
        if (submitted / TIMESTAMP).exists():
            files[TIMESTAMP] = (submitted / TIMESTAMP).read_bytes()
        folder = course.autograded(graded.student_id, assignment)
        for path in sorted(folder.rglob("*"), reverse=True):  # what an earlier attempt left
            if not path.is_dir() and path.relative_to(folder).as_posix() not in files:
                path.chmod(0o644)
                path.unlink()
            elif path.is_dir() and not any(path.iterdir()):
                path.rmdir()
        for name, content in files.items():
            write_file(folder / name, content)

    def _write_rows(self, graded: Graded, known: StudentState) -> None:
        key, attempt = self._jobs_out.pop(graded.student_id)
        new_attempt = known.attempt not in ("", attempt)
        folder = self.book.course.submitted(graded.student_id, self.book.assignment)
        student, moment = known.student(graded.student_id), read_timestamp(folder)
        self.book.write(student, moment, graded.scores, graded.unanswered, new_attempt)
        known.graded_from, known.attempt = key, attempt
        known.autograded = digest(*graded.notebooks.values())
        known.typed_id, known.refusal, known.pending = graded.typed_id, "", False
        known.resubmitted |= new_attempt
        known.settled = [] if new_attempt else known.settled

"""nbgrader's gradebook, read and written in bulk.

The rows are the ones nbgrader's own API makes. That API commits once a cell, and importing it
takes as long as grading a hundred notebooks, so this goes straight to SQLite.
"""

import json
import re
import sqlite3
from collections.abc import Collection, Iterator, Mapping
from contextlib import closing, contextmanager
from dataclasses import dataclass
from datetime import UTC, datetime
from uuid import uuid4

from autograder.course_folder.layout import Course
from autograder.course_folder.master import Master, load_master
from autograder.data import GradingError, Student
from autograder.gradebook import state

Key = tuple[str, str]  # a notebook's name and a grade_id
_PATIENCE = 30.0  # the formgrader may be saving a mark


@contextmanager
def connect(course: Course) -> Iterator[sqlite3.Connection]:
    if not course.gradebook.is_file():
        raise GradingError(f"{course.gradebook} is missing. `statespace-grade release` makes one.")
    try:
        with closing(sqlite3.connect(course.gradebook, timeout=_PATIENCE)) as db:
            yield db
    except sqlite3.DatabaseError as error:
        raise GradingError(f"The gradebook {course.gradebook} cannot be used: {error}.") from error


@dataclass(frozen=True)
class Mark:
    auto: float | None
    manual: float | None
    extra: float | None
    needs_look: bool

    def score(self, points: float) -> float | None:
        """Only extra credit can pass the cell's points, which may be fewer than when marked."""
        given = self.auto if self.manual is None else self.manual
        return None if given is None else min(given, points) + (self.extra or 0.0)


@dataclass
class Entry:
    """One student's submission as the gradebook has it."""

    name: str
    timestamp: datetime | None
    penalty: float
    marks: dict[Key, Mark]
    comments: dict[Key, str]


class Gradebook:
    """One assignment's part of the gradebook. The caller commits."""

    def __init__(self, db: sqlite3.Connection, course: Course, assignment: str) -> None:
        self.db, self.course, self.assignment = db, course, assignment
        rows = db.execute(
            "SELECT a.id, n.name, n.id FROM assignment a JOIN notebook n ON n.assignment_id = a.id"
            " WHERE a.name = ? ORDER BY n.name",
            (assignment,),
        ).fetchall()
        if not rows:
            raise GradingError(
                f"{assignment} is not in the gradebook; `statespace-grade release` adds it."
            )
        self._assignment = rows[0][0]
        self.notebooks: dict[str, str] = {name: key for _, name, key in rows}
        query = "SELECT id, name, type FROM base_cell WHERE notebook_id = ?"
        self._cells = {
            name: db.execute(query, (key,)).fetchall() for name, key in self.notebooks.items()
        }

    def masters(self) -> tuple[Master, ...]:
        query = "SELECT name, source, checksum FROM source_cell WHERE notebook_id = ?"
        return tuple(
            load_master(
                self.course.release(self.assignment) / f"{name}.ipynb",
                {row[0]: row[1:] for row in self.db.execute(query, (key,))},
            )
            for name, key in self.notebooks.items()
        )

    def write(
        self,
        student: Student,
        timestamp: datetime | None,
        scores: Mapping[Key, float | None],
        unanswered: Collection[Key],
        new_attempt: bool,
    ) -> None:
        """Replace every automatic score and comment. Manual ones are never touched."""
        for notebook, row in self._submission(student, timestamp).items():
            for cell, name, kind in self._cells[notebook]:
                if kind != "SolutionCell":
                    self.db.execute(
                        "INSERT INTO grade"
                        " (id, notebook_id, cell_id, auto_score, needs_manual_grade)"
                        " VALUES (:id, :row, :cell, :score, :score IS NULL)"
                        " ON CONFLICT (cell_id, notebook_id) DO UPDATE SET auto_score = :score,"
                        " needs_manual_grade = CASE WHEN manual_score IS NULL THEN :score IS NULL"
                        " ELSE needs_manual_grade OR :new END",
                        {"id": uuid4().hex, "row": row, "cell": cell}
                        | {"score": scores.get((notebook, name)), "new": new_attempt},
                    )
                if kind != "GradeCell":
                    comment = "No response." if (notebook, name) in unanswered else None
                    self.db.execute(
                        "INSERT INTO comment (id, notebook_id, cell_id, auto_comment)"
                        " VALUES (?, ?, ?, ?) ON CONFLICT (cell_id, notebook_id)"
                        " DO UPDATE SET auto_comment = excluded.auto_comment",
                        (uuid4().hex, row, cell, comment),
                    )

    def set_mark(
        self, student: Student, key: Key, score: float | None, needs_look: bool = False
    ) -> None:
        """Give a mark by hand as the formgrader does, or take it back with None."""
        self.db.execute(
            "UPDATE grade SET manual_score = :score,"
            " needs_manual_grade = :look OR (:score IS NULL AND auto_score IS NULL)"
            " WHERE notebook_id = :row AND cell_id = :cell",
            {"score": score, "look": needs_look, **self._place(student, key, "SolutionCell")},
        )

    def set_comment(self, student: Student, key: Key, comment: str | None) -> None:
        """nbgrader keeps comments on answers, not tests: see ``Marked.answers``."""
        self.db.execute(
            "UPDATE comment SET manual_comment = :text"
            " WHERE notebook_id = :row AND cell_id = :cell",
            {"text": comment or None, **self._place(student, key, "GradeCell")},
        )

    def _place(self, student: Student, key: Key, but: str) -> dict[str, str]:
        """A cell's rows, which are made for a student whose notebook could not be graded."""
        cells = self._cells.get(key[0], ())
        if not (found := [cell for cell, name, kind in cells if name == key[1] and kind != but]):
            raise GradingError(f"{self.assignment} has no such cell: {'/'.join(key)}.")
        if key[0] not in self._notebooks_of(student.student_id):
            known = state.load(self.db, self.assignment, [student.student_id])[1]
            moment = next((each.time for each in known.values()), None)
            self.write(student, moment and as_utc(moment), {}, (), False)
        return {"row": self._notebooks_of(student.student_id)[key[0]], "cell": found[0]}

    def _submission(self, student: Student, timestamp: datetime | None) -> dict[str, str]:
        """The ids of the student's submitted_notebook rows, made if need be."""
        self.db.execute(
            "INSERT INTO student (id, first_name, last_name) VALUES (?, ?, ?) ON CONFLICT (id)"
            " DO UPDATE SET first_name = excluded.first_name, last_name = excluded.last_name"
            " WHERE first_name IS NULL AND last_name IS NULL",
            (student.student_id, *_first_and_last(student.name)),
        )
        moment = timestamp and timestamp.strftime("%Y-%m-%d %H:%M:%S.%f")
        self.db.execute(
            "INSERT INTO submitted_assignment (id, assignment_id, student_id, timestamp)"
            " VALUES (?, ?, ?, ?) ON CONFLICT (assignment_id, student_id)"
            " DO UPDATE SET timestamp = excluded.timestamp",
            (uuid4().hex, self._assignment, student.student_id, moment),
        )
        for notebook in self.notebooks.values():
            self.db.execute(
                "INSERT OR IGNORE INTO submitted_notebook (id, assignment_id, notebook_id, flagged)"
                " SELECT ?, id, ?, 0 FROM submitted_assignment"
                " WHERE assignment_id = ? AND student_id = ?",
                (uuid4().hex, notebook, self._assignment, student.student_id),
            )
        return self._notebooks_of(student.student_id)

    def _notebooks_of(self, student_id: str) -> dict[str, str]:
        return dict(self._rows("b.name, n.id", "", [student_id]))

    def clear(self, student_id: str) -> None:
        """Remove the automatic scores of an attempt that no longer stands."""
        query = "UPDATE grade SET auto_score = NULL, needs_manual_grade = 1 WHERE notebook_id = ?"
        self.db.executemany(query, [(row,) for row in self._notebooks_of(student_id).values()])

    def overdue(self) -> list[tuple[str, str]]:
        """The (student, notebook) pairs that came after the due date, or have a penalty for it."""
        late = (
            "JOIN assignment a ON a.id = s.assignment_id"
            " AND (s.timestamp > a.duedate OR n.late_submission_penalty IS NOT NULL)"
        )
        return self._rows("s.student_id, b.name", late).fetchall()

    def entries(self, only: Collection[str] | None = None) -> dict[str, Entry]:
        keys = {
            c: (notebook, name) for notebook, cells in self._cells.items() for c, name, _ in cells
        }
        entries: dict[str, Entry] = {}
        for student_id, first, last, moment, penalty in self._rows(
            "s.student_id, p.first_name, p.last_name, s.timestamp, n.late_submission_penalty",
            "JOIN student p ON p.id = s.student_id",
            only,
        ):
            timestamp = datetime.fromisoformat(moment) if moment else None
            blank = Entry(" ".join(filter(None, (first, last))), timestamp, 0.0, {}, {})
            entries.setdefault(student_id, blank).penalty += penalty or 0.0
        for student_id, cell, *mark in self._rows(
            "s.student_id, cell_id, auto_score, manual_score, extra_credit, needs_manual_grade",
            "JOIN grade g ON g.notebook_id = n.id",
            only,
        ):
            entries[student_id].marks[keys[cell]] = Mark(*mark)
        for student_id, cell, comment in self._rows(
            "s.student_id, cell_id, manual_comment", "JOIN comment c ON c.notebook_id = n.id", only
        ):
            entries[student_id].comments[keys[cell]] = comment or ""
        return entries

    def passed(self) -> set[Key]:
        """The tests on which someone has full marks."""
        query = (
            "SELECT 1 FROM grade g JOIN grade_cells c ON c.id = g.cell_id"
            " WHERE g.cell_id = ? AND g.auto_score >= c.max_score LIMIT 1"
        )
        return {
            (notebook, name)
            for notebook, cells in self._cells.items()
            for cell, name, _ in cells
            if self.db.execute(query, (cell,)).fetchone()
        }

    def _rows(self, columns: str, join: str, only: Collection[str] | None = None) -> sqlite3.Cursor:
        chosen = "" if only is None else "AND s.student_id IN (SELECT value FROM json_each(:only))"
        return self.db.execute(
            f"SELECT {columns} FROM submitted_assignment s"
            " JOIN submitted_notebook n ON n.assignment_id = s.id"
            f" JOIN notebook b ON b.id = n.notebook_id {join}"
            f" WHERE s.assignment_id = :assignment {chosen}",
            {"assignment": self._assignment, "only": json.dumps(list(only or ()))},
        )


def as_utc(moment: datetime) -> datetime:
    """The gradebook's kind of time: UTC, with no zone attached."""
    return moment.astimezone(UTC).replace(tzinfo=None) if moment.tzinfo else moment


def _first_and_last(name: str) -> tuple[str | None, str | None]:
    name = re.sub(r"[<>]", "", name)  # the formgrader does not escape every name it shows
    if "," in name:
        last, _, first = name.partition(",")
    else:
        first, _, last = name.rpartition(" ")
    return first.strip() or None, last.strip() or None

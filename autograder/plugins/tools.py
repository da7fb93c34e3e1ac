"""Call on nbgrader from statespace-grade, with the course's own settings."""

import logging
import os
import shutil
import sys
from collections.abc import Iterator
from contextlib import chdir, contextmanager
from functools import cache
from pathlib import Path

import sqlalchemy
from alembic.script import ScriptDirectory
from nbformat import NotebookNode
from nbgrader import api, dbutil
from nbgrader.converters import GenerateAssignment, NbGraderException
from nbgrader.coursedir import CourseDirectory
from nbgrader.preprocessors import AssignLatePenalties
from traitlets import validate
from traitlets.config import Config
from traitlets.utils.importstring import import_item

from autograder.course_folder.layout import Course, shelve
from autograder.course_folder.master import Json
from autograder.course_folder.settings import USUALLY_IGNORED, inside, load_config
from autograder.data import GradingError
from autograder.plugins import release_steps

_NEED_A_COURSE = ("IncludeHeaderFooter", "InstantiateTests", "UpdateCells")


class _FirstError(logging.Logger):
    """Keeps the cause of a failure, which nbgrader logs before it raises something vaguer."""

    cause = ""

    def handle(self, record: logging.LogRecord) -> None:
        if record.levelno >= logging.ERROR and not self.cause and (error := sys.exception()):
            self.cause = str(getattr(error, "message", error))


class _HereDirectory(CourseDirectory):
    """nbgrader takes the course's path for a glob pattern, so it is given none but "."."""

    @validate("root")
    def _validate_root(self, proposal: Json) -> str:
        return os.curdir


@contextmanager
def _settings(course: Course) -> Iterator[Config]:
    """The course's settings, for use in its folder, with no path that a URL would misread."""
    with inside(course.root):
        config = load_config(course.root)
        base = course.root / course.settings.folders.base
        config.CourseDirectory.update(course.settings.folders.settings(), root=str(base))
        config.CourseDirectory.ignore = list(course.settings.ignore)
        path = course.gradebook
        relative = path.relative_to(base) if path.is_relative_to(base) else path
        config.CourseDirectory.db_url = f"sqlite:///{relative}"
        with chdir(base):
            yield config


def generate_assignment(course: Course, assignment: str) -> list[Path]:
    """`nbgrader generate_assignment`, except that a failure leaves the last release in place.

    Files of the last release that the new one lacks are shelved. Gives where they are now.
    """
    if not course.gradebook.exists():
        _create_gradebook(course)
    draft = course.private("release")
    shutil.rmtree(draft, ignore_errors=True)
    log = _FirstError("nbgrader")
    with _settings(course) as config:
        config.CourseDirectory.release_directory = os.path.relpath(draft)
        config.CourseDirectory.assignment_id = assignment
        config.GenerateAssignment.update(no_database=False, create_assignment=True)
        # A course that was released without our settings keeps the stubs that students were given.
        config.GenerateAssignment.preprocessors = release_steps(config, own_stubs=False)
        try:
            GenerateAssignment(_HereDirectory(config=config), config=config, log=log).start()
        except NbGraderException as error:
            cause = log.cause or str(error)
            cause += ". Run `nbgrader update` on it." * cause.startswith("Outdated schema")
            raise GradingError(f"{assignment} was not released. {cause}") from error
    old, new = course.release(assignment), draft / assignment
    names = (path.relative_to(old) for path in sorted(old.rglob("*")) if path.is_file())
    dropped = [
        shelve(old / name, course.replaced("release", assignment))
        for name in names
        if not (new / name).exists() and not any(part in USUALLY_IGNORED for part in name.parts)
    ]
    shutil.rmtree(course.release(assignment), ignore_errors=True)
    course.release(assignment).parent.mkdir(parents=True, exist_ok=True)
    (draft / assignment).replace(course.release(assignment))
    draft.rmdir()
    return dropped


def _create_gradebook(course: Course) -> None:
    """What nbgrader does for a new gradebook, without its need for `alembic` on PATH."""
    draft = course.private("gradebook.db")
    draft.unlink(missing_ok=True)
    engine = sqlalchemy.create_engine(sqlalchemy.URL.create("sqlite", database=str(draft)))
    with engine.begin() as db:
        api.Base.metadata.create_all(db)
        db.exec_driver_sql("CREATE TABLE alembic_version (version_num VARCHAR(32) NOT NULL)")
        db.exec_driver_sql("INSERT INTO alembic_version VALUES (?)", (_schema_version(),))
    engine.dispose()
    shutil.move(draft, course.gradebook)


@cache
def _schema_version() -> str | None:
    return ScriptDirectory(dbutil.ALEMBIC_DIR).get_current_head()


def student_copy(master: Json) -> NotebookNode:
    """What a release makes of ``master``, without a course or a gradebook."""
    resources: Json = {}
    for step in map(str, release_steps(Config())):
        if not step.endswith(_NEED_A_COURSE):
            master, resources = import_item(step)().preprocess(master, resources)
    return NotebookNode(master)


def assign_late_penalties(course: Course, assignment: str, late: list[tuple[str, str]]) -> None:
    """Apply the course's late policy to each (student, notebook), as `nbgrader autograde` would."""
    with _settings(course) as config:
        step = AssignLatePenalties(config=config, log=_FirstError("nbgrader"))
        common = {"assignment": assignment, "db_url": config.CourseDirectory.db_url}
        for student, notebook in late:
            place = common | {"student": student, "notebook": notebook}
            step.preprocess(NotebookNode(cells=[]), {"nbgrader": place})

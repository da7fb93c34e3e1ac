"""Know whether a student copy was made from the master as it is now."""

import re

from autograder.course_folder.layout import Course, files_digest
from autograder.course_folder.master import MasterCell, master_cells, squeezed
from autograder.data import GradingError
from autograder.gradebook import state
from autograder.gradebook.database import Gradebook, connect
from autograder.release.masters import read_notebook

DRAWS = re.compile(rb"\b(own_question|award)\(")  # in a master with questions of this course's kind


def is_up_to_date(course: Course, assignment: str) -> bool:
    """A release that plain nbgrader made, and that is up to date, is recorded as ours."""
    with connect(course) as db:
        released_from = state.load(db, assignment)[0].released_from
    if not released_from and _nbgrader_released_it(course, assignment):
        record_release(course, assignment)
        return True
    return released_from == _master_digest(course, assignment)


def _nbgrader_released_it(course: Course, assignment: str) -> bool:
    """Whether the gradebook and the student copy are of the master as it is now."""
    paths = sorted(course.source(assignment).glob("*.ipynb"))
    if any(DRAWS.search(path.read_bytes()) for path in paths):  # only our release prepares those
        return False
    try:
        with connect(course) as db:
            released = Gradebook(db, course, assignment).masters()
    except GradingError:
        return False

    def outline(cells: tuple[MasterCell, ...]) -> list[tuple[str, float, str]]:
        return [(c.grade_id, c.points, "" if c.editable else squeezed(c.source)) for c in cells]

    written = {path.stem: outline(master_cells(read_notebook(path), {})) for path in paths}
    return written == {master.name: outline(master.cells) for master in released}


def record_release(course: Course, assignment: str) -> None:
    with connect(course) as db, db:
        whole = state.load(db, assignment)[0]
        whole.released_from = _master_digest(course, assignment)
        state.save(db, assignment, whole)


def _master_digest(course: Course, assignment: str) -> str:
    """Covers the release too, which plain nbgrader may have rebuilt from another master."""
    paths = [
        *course.source(assignment).glob("*.ipynb"),
        *course.release(assignment).glob("*.ipynb"),
    ]
    return files_digest(
        {p.relative_to(course.root).as_posix(): p.read_bytes() for p in sorted(paths)}
    )

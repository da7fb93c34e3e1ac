"""The step of `nbgrader generate_assignment` that gets a master's questions ready."""

from pathlib import Path

from nbformat import NotebookNode
from nbgrader.coursedir import CourseDirectory
from nbgrader.preprocessors import NbGraderPreprocessor

from autograder.course_folder.folders import course_above
from autograder.course_folder.master import Json, cell_role, grade_id
from autograder.data import GradingError
from autograder.release.preparing import calls, own_cells, points
from autograder.release.term import read_term
from statespace_course.exercises.assignments.awards import find_award


class PrepareQuestions(NbGraderPreprocessor):
    def preprocess(self, nb: NotebookNode, resources: Json) -> tuple[NotebookNode, Json]:
        assignment = resources.get("nbgrader", {}).get("assignment", "")
        base = Path(CourseDirectory(config=self.config).root)
        prepare(nb, assignment, read_term(course_above(base) or base) if assignment else "")
        return nb, resources


def prepare(master: NotebookNode, assignment: str, term: str) -> None:
    """In place: expand own questions, name the term, and have everything follow the points.

    A master that draws no question is left as it is.
    """
    own_cells.expand(master, assignment)
    if not any(cell.cell_type == "code" and calls.draws(cell.source) for cell in master.cells):
        return
    if term:
        calls.set_term(master, term)
    points.follow(master.cells)
    for cell in master.cells:
        try:
            if cell_role(cell) == "test" and (award := find_award(cell.source)):
                award.question("")
        except (LookupError, TypeError, ValueError) as error:
            raise GradingError(f"The test {grade_id(cell)} cannot be used: {error}") from error

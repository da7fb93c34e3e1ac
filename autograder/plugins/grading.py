"""Steps of `nbgrader autograde` and `nbgrader generate_feedback`."""

import shutil
from functools import cache
from pathlib import Path

import nbformat
from nbformat import NotebookNode
from nbgrader.api import Gradebook
from nbgrader.preprocessors import NbGraderPreprocessor

from autograder.collect.submitted import submitted_notebooks
from autograder.course_folder.folders import Folders, course_above
from autograder.course_folder.master import Json, cell_role, grade_id, load_master
from autograder.course_folder.settings import inside, load_config
from autograder.execute import outputs
from autograder.plugins.releasing import released_path
from autograder.repair import repair
from statespace_course.exercises import MISTAKES
from statespace_course.exercises.assignments.awards import find_award


def before_submission(assignment: str, student: str, notebooks: list[str]) -> None:
    """Have nbgrader grade a notebook that was handed in under another name."""
    folder = Path(notebooks[0]).parent
    released = sorted((_release_folder(folder.parents[2]) / folder.name).glob("*.ipynb"))
    masters = [load_master(path, {}) for path in released]
    for name, path in submitted_notebooks(folder, masters).items() if masters else ():
        expected = folder / f"{name}.ipynb"
        if path != expected and (expected.is_symlink() or not expected.exists()):
            expected.unlink(missing_ok=True)
            try:
                expected.symlink_to(path.name)
            except OSError:
                shutil.copyfile(path, expected)
            notebooks[:] = sorted({*notebooks, str(expected)} - {str(path)})


@cache
def _release_folder(above_submitted: Path) -> Path:
    """nbgrader gives a hook no settings, so they are read again."""
    if (root := course_above(above_submitted)) is None:
        return above_submitted / "release"
    with inside(root):
        return root / Folders.of(load_config(root), root).release


class Repair(NbGraderPreprocessor):
    """Rebuild the submission from the master, and drop the scores of any earlier grading."""

    def preprocess(self, nb: NotebookNode, resources: Json) -> tuple[NotebookNode, Json]:
        place = resources["nbgrader"]
        name, assignment = place["notebook"], place["assignment"]
        with Gradebook(place["db_url"]) as book:
            cells = book.find_notebook(name, assignment).source_cells
            stored = {cell.name: (cell.source, cell.checksum) for cell in cells}
            for grade in book.find_submission_notebook(name, assignment, place["student"]).grades:
                grade.auto_score = None
            book.db.commit()
        repaired = repair(nb, load_master(released_path(self.config, resources), stored))
        return nbformat.from_dict(repaired), resources


class SettleTests(NbGraderPreprocessor):
    """Rewrite each test's outputs so that nbgrader reads the right score from them."""

    def preprocess(self, nb: NotebookNode, resources: Json) -> tuple[NotebookNode, Json]:
        state = nb.metadata.statespace
        for cell in nb.cells:
            if cell_role(cell) != "test":
                continue
            if cell.execution_count is None and not cell.outputs:
                cell.outputs = [outputs.stopped("did not run")]
            if award := find_award(cell.source):
                _annotate(cell, details := award.describe(state.get("typed_id") or ""))
                state.review += [f"{grade_id(cell)} {note}" for note in details.get("review", ())]
            _, settled, doubt = outputs.settle(cell.outputs, float(cell.metadata.nbgrader.points))
            cell.outputs = nbformat.from_dict(settled)
            if doubt:
                state.review.append(f"{grade_id(cell)} {doubt}")
        for note in state.review:
            self.log.warning("Review %s: %s", resources["nbgrader"]["student"], note)
        return nb, resources


def _annotate(cell: NotebookNode, details: Json) -> None:
    """Note a built-in question's verdict for the reports. It comes from the student's kernel."""
    # Its mark is its value, whatever a student's function wrote to stderr on the way.
    cell.outputs = [output for output in cell.outputs if output.get("name") != "stderr"]
    for output in cell.outputs:
        if isinstance(told := output.get("metadata", {}).pop("statespace", None), dict):
            mistake = str(told.get("mistake"))
            details["message"] = str(told.get("message", ""))
            details["mistake"] = mistake if mistake in MISTAKES else None
            details["evidence"] = told.get("evidence")
            for name in ("read_as", "review"):
                details[name] = [*map(str, told[name])] if isinstance(told.get(name), list) else []
    cell.metadata["statespace"] = details


class HideTests(NbGraderPreprocessor):
    """Keep hidden tests out of the feedback, tracebacks included."""

    def preprocess(self, nb: NotebookNode, resources: Json) -> tuple[NotebookNode, Json]:
        outputs.hide_tests(nb.cells, load_master(released_path(self.config, resources), {}))
        return nbformat.from_dict(nb), resources

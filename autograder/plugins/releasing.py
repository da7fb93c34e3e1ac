"""Steps of `nbgrader generate_assignment`."""

from pathlib import Path

from nbformat import NotebookNode
from nbgrader.api import Comment, Grade, MissingEntry, Notebook
from nbgrader.coursedir import CourseDirectory
from nbgrader.preprocessors import ClearSolutions, NbGraderPreprocessor, SaveCells
from traitlets.config import Config

from autograder.course_folder.master import Json, cell_role
from autograder.course_folder.settings import TWIN_SUFFIXES, is_twin
from autograder.data import GradingError
from autograder.repair import names


def released_path(config: Config, resources: Json) -> Path:
    """The student copy of the notebook that nbgrader is working on."""
    folders, place = CourseDirectory(config=config), resources["nbgrader"]
    release = folders.format_path(folders.release_directory, ".", place["assignment"])
    return Path(release, f"{place['notebook']}.ipynb")


class PrepareMaster(NbGraderPreprocessor):
    """Drop what could carry a solution out."""

    def preprocess(self, nb: NotebookNode, resources: Json) -> tuple[NotebookNode, Json]:
        for key in ("jupytext", "widgets"):
            nb.metadata.pop(key, None)
        for cell in nb.cells:
            if cell_role(cell) == "written":
                cell.pop("attachments", None)
        if resources.get("nbgrader"):  # `configure` may not have known the folder's name
            released = released_path(self.config, resources)
            for suffix in TWIN_SUFFIXES:
                if is_twin(path := released.with_suffix(suffix)):
                    path.unlink()
        return nb, resources


class ClearAnswers(ClearSolutions):
    """nbgrader's ClearSolutions, but with no stub below a placeholder such as ``S = ...``."""

    def _replace_solution_region(self, cell: NotebookNode, language: str) -> bool:
        if not super()._replace_solution_region(cell, language):
            return False
        stub = f"\n{self.code_stub[language]}"
        if cell.cell_type == "code" and names.awaited(cell.source.partition(stub)[0]):
            cell.source = cell.source.replace(stub, "").rstrip()
        return True


class UpdateCells(SaveCells):
    """nbgrader's SaveCells, but cells may come and go after there are submissions."""

    def _create_notebook(self, nb: NotebookNode) -> None:
        try:
            notebook = self.gradebook.find_notebook(self.notebook_id, self.assignment_id)
        except MissingEntry:
            notebook = None
        if notebook is not None and notebook.submissions:
            self._remove_old_cells(notebook)
            self._add_new_cells(notebook)
        super()._create_notebook(nb)

    def _kinds(self) -> dict[str, Json]:
        return {
            "grade": self.new_grade_cells,
            "solution": self.new_solution_cells,
            "task": self.new_task_cells,
            "source": self.new_source_cells,
        }

    def _remove_old_cells(self, notebook: Notebook) -> None:
        db = self.gradebook.db
        for kind, wanted in self._kinds().items():
            for cell in [c for c in getattr(notebook, f"{kind}_cells") if c.name not in wanted]:
                grades = db.query(Grade).filter_by(cell_id=cell.id).all()
                comments = db.query(Comment).filter_by(cell_id=cell.id).all()
                by_hand = any(g.manual_score is not None or g.extra_credit for g in grades)
                if by_hand or any(comment.manual_comment for comment in comments):
                    db.rollback()
                    raise GradingError(
                        f"The master no longer has the cell {cell.name}, which has marks or "
                        "comments given by hand. Put it back, or clear them in the formgrader."
                    )
                for row in (*grades, *comments, cell):
                    db.delete(row)
        db.commit()

    def _add_new_cells(self, notebook: Notebook) -> None:
        rows = {"grade": [Grade], "solution": [Comment], "task": [Grade, Comment], "source": []}
        db = self.gradebook.db
        for kind, wanted in self._kinds().items():
            save = getattr(self.gradebook, f"update_or_create_{kind}_cell")
            for name, details in wanted.items():
                cell = save(name, self.notebook_id, self.assignment_id, **details)
                for row in rows[kind]:
                    have = {key for (key,) in db.query(row.notebook_id).filter_by(cell_id=cell.id)}
                    lacking = [each.id for each in notebook.submissions if each.id not in have]
                    db.add_all(row(cell_id=cell.id, notebook_id=key) for key in lacking)
        db.commit()

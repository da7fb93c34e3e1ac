"""Copy an assignment under a new name."""

import re
import shutil
from pathlib import Path

from autograder.course_folder.layout import Course, write_file
from autograder.data import GradingError
from autograder.release.create import Say, release
from autograder.release.masters import check_masters, read_master, read_notebook, write_notebook
from autograder.release.preparing.calls import rename


def copy_assignment(path: Path | str, assignment: str, name: str, say: Say) -> None:
    """Write the copy's master, and release it. Each id draws new numbers for the new name."""
    import nbformat

    course = Course.open(path)
    course.require(assignment)
    if not re.fullmatch(r"\w[\w.-]{0,79}(?<!\.)", name):
        raise GradingError(f"{name!r} cannot name an assignment. Use letters, digits, _ and -.")
    if course.settings.folders.is_taken(name):
        raise GradingError(f"{name} is the name of a folder of the course. Choose another name.")
    source, target = course.source(assignment), course.source(name)
    if name.casefold() in (folder.name.casefold() for folder in source.parent.iterdir()):
        raise GradingError(f"{target} exists already. Choose another name.")
    check_masters(source)
    masters = {
        each.stem: nbformat.v4.to_notebook_json(read_notebook(each))
        for each in source.glob("*.ipynb")
    } or {assignment: read_master(source / f"{assignment}.py")}
    try:
        for file, data in course.support_files(source).items():
            if file != f"{assignment}.py" or (source / f"{assignment}.ipynb").exists():
                write_file(target / file, data)
        for stem, master in masters.items():
            master["metadata"].pop("jupytext", None)
            for cell in (cell for cell in master["cells"] if cell["cell_type"] == "code"):
                cell["source"] = rename(cell["source"], assignment, name)
            write_notebook(master, target / f"{name if stem == assignment else stem}.ipynb")
        release(course.root, name, say)
    except BaseException:
        shutil.rmtree(target, ignore_errors=True)
        raise

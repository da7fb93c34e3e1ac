"""Make an ordinary nbgrader course, and rebuild its student copies."""

import shutil
import sys
from collections.abc import Callable
from functools import cache
from pathlib import Path

from autograder.course_folder.layout import Course, write_file
from autograder.course_folder.master import cell_role
from autograder.course_folder.settings import CONFIG
from autograder.data import GradingError
from autograder.release.masters import check_masters, read_master, read_notebook, write_notebook
from autograder.release.record import DRAWS, is_up_to_date, record_release
from autograder.release.term import checked_term, read_term, write_term

MASTERS = _SHIPPED = Path(__file__).parents[1] / "assignments"
_CONFIG_TEXT = '''\
"""This course's nbgrader settings. Add your own at the end."""

from autograder.plugins import configure

c = get_config()  # noqa: F821

# nbgrader's defaults give wrong grades in several ways: a warning scores 0, a test that never
# ran scores full marks, and one copied cell stops the class. This line corrects them.
configure(c, __file__)
'''


Say = Callable[[str], object]


def _to_stderr(text: str) -> None:
    print(text, file=sys.stderr)


def init_course(path: Path | str, term: str | None = None, say: Say = _to_stderr) -> list[str]:
    """Make a course at ``path`` with the built-in assignments. Files already there are kept.

    Gives the assignments that were released, and uses ``say`` for those that could not be.
    """
    from autograder.release.preparing.calls import set_term

    root, term = Path(path), None if term is None else checked_term(term)
    if root.exists() and not root.is_dir():
        raise GradingError(f"{root} is a file; a course needs a folder.")
    if not (root / CONFIG).exists():
        write_file(root / CONFIG, _CONFIG_TEXT.encode())
    course = Course.open(root)
    with course.lock():
        if term is not None and term != read_term(course.root):
            _begin_term(course, term, say)
        present = course.assignments()
        for script in (each for each in built_in_masters() if each.stem not in present):
            master = read_master(script)
            if term := read_term(course.root):
                set_term(master, term)
            write_notebook(master, course.source(script.stem) / f"{script.stem}.ipynb")
        names = course.assignments()
        new = [n for n in names if not (course.gradebook.exists() and course.release(n).exists())]
        failures = _release_each(course, new, say)
    for failure in failures.values():
        say(failure)
    return [name for name in new if name not in failures]


def _begin_term(course: Course, term: str, say: Say) -> None:
    """Keep the term, and take back the student copies whose numbers it changes."""
    drawn = [
        name
        for name in course.assignments()
        if any(b"check_form(" in path.read_bytes() for path in course.release(name).glob("*.ipynb"))
    ]
    if any(path.parent.name in drawn for path in course.submitted().glob("*/*/*")):
        raise GradingError(
            f"{course.root} holds submitted work, which new numbers would mark wrong. For a new "
            f"term, copy {course.settings.folders.source}/ and {CONFIG} into "
            "a new folder, and run `init --term` there."
        )
    for name in drawn:
        shutil.rmtree(course.release(name))
    write_term(course.root, term)
    if drawn:
        say(f"The numbers of {', '.join(drawn)} are new. Replace any copy that was handed out.")


def release(path: Path | str, assignment: str | None = None, say: Say = _to_stderr) -> list[str]:
    """Rebuild the student copy of one assignment, or of all. Grades and comments are kept.

    An assignment that cannot be released is an error, once the others have been.
    """
    course = Course.open(path)
    if assignment is not None:
        course.require(assignment)
    names = course.assignments() if assignment is None else [assignment]
    with course.lock():
        failures = _release_each(course, names, say)
    if failures:
        done = ", ".join(name for name in names if name not in failures)
        raise GradingError("\n".join([*failures.values(), *([f"Released: {done}."] * bool(done))]))
    return names


def release_if_changed(course: Course, assignment: str) -> bool:
    """Release the assignment unless that was done since its master was last edited."""
    check_masters(course.source(assignment))
    if is_up_to_date(course, assignment):
        return False
    _release(course, assignment)
    return True


def built_in_masters() -> list[Path]:
    return sorted(MASTERS.glob("[!_]*.py"))


def _release_each(course: Course, names: list[str], say: Say) -> dict[str, str]:
    """Gives the cause of each failure."""
    failures = {}
    for name in names:
        try:
            _release(course, name, say)
        except (GradingError, OSError) as error:
            cause = str(error).removeprefix(f"{name} was not released. ")
            failures[name] = f"{name} was not released. {cause}"
    return failures


def _release(course: Course, assignment: str, say: Say | None = None) -> None:
    """With someone to ``say`` the outcome to, the solutions are tried first."""
    from autograder.plugins.tools import generate_assignment

    source = course.source(assignment)
    script, notebook = source / f"{assignment}.py", source / f"{assignment}.ipynb"
    from_script = not any(source.glob("*.ipynb"))
    try:
        if from_script:
            write_notebook(read_master(script), notebook)
        check_masters(source)
        if say:
            _try_solutions(course, assignment, say)
        dropped = generate_assignment(Course.open(course.root), assignment)
    except GradingError:
        if from_script:  # the script is still the master, and is where the fault will be mended
            notebook.unlink(missing_ok=True)
        raise
    for path in dropped:
        (say or _to_stderr)(f"A file that is no longer in the release is kept as {path}")
    record_release(course, assignment)


def _try_solutions(course: Course, assignment: str, say: Say) -> None:
    import nbformat

    from autograder.release.preparing import prepare
    from autograder.release.trial import try_master

    source = course.source(assignment)
    for path in sorted(source.glob("*.ipynb")):
        if not DRAWS.search(path.read_bytes()):
            continue
        master = nbformat.v4.to_notebook_json(read_notebook(path))
        prepare(master, assignment, read_term(course.root))
        trial = try_master(master.cells, course.support_files(source), _shipped_solutions())
        if trial.faults:
            raise GradingError(" ".join([f"{assignment} was not released.", *trial.faults]))
        for remark in trial.remarks:
            say(remark)


@cache
def _shipped_solutions() -> frozenset[str]:
    """These are tried by the project's own tests."""
    cells = (cell for path in _SHIPPED.glob("ps*.py") for cell in read_master(path)["cells"])
    return frozenset(cell["source"] for cell in cells if cell_role(cell) == "answer")

"""Pack one assignment and this grader as an autograder for Gradescope."""

import io
import re
import shutil
import sys
import tempfile
import zipfile
from collections.abc import Iterator
from importlib import metadata
from pathlib import Path

import click

from autograder.course_folder.layout import CONFIG, Course
from autograder.data import GradingError
from autograder.gradebook import state
from autograder.gradebook.database import Gradebook, connect
from autograder.release import term
from autograder.release.create import release
from autograder.report import results_folder, save
from autograder.report.summary import marks

_HERE = Path(__file__).parent
_PROJECT = "statespace-course"
# What a master or its settings may need. The rest of a course folder may hold students' data.
_SHARED = ("*.py", term.FILE, "autotests.yml", "[!.]*/__init__.py")
# A submission can read the library, so the masters and worked answers stay out of it.
_NOT_LIBRARY = re.compile(r"autograder/(assignments|demo)/|statespace_course/notebooks/|.*\.pyc$")


def write_autograder(course: Path | str, assignment: str) -> Path:
    opened = Course.open(course)
    opened.require(assignment)
    data = io.BytesIO()
    with tempfile.TemporaryDirectory() as scratch, zipfile.ZipFile(data, "w") as archive:
        copy = _course_of_one(opened, assignment, Path(scratch) / "course")
        with connect(copy) as db:
            cells = [c for m in Gradebook(db, copy, assignment).masters() for c in m.cells]
        for name, content in (*_scripts(), *_library(), *_files(copy.root, copy.root.parent)):
            info = zipfile.ZipInfo(name)
            info.create_system, info.compress_type = 3, zipfile.ZIP_DEFLATED  # Unix, for the mode
            info.external_attr = (0o100755 if content.startswith(b"#!") else 0o100644) << 16
            archive.writestr(info, content)
    path = results_folder(course, assignment) / "gradescope.zip"
    save(path, data.getvalue())
    automatic = sum(cell.points for cell in cells if cell.role == "test")
    by_hand = sum(cell.points for cell in cells if cell.role in ("written", "task"))
    click.echo(
        f"Upload {path} under Configure Autograder, in a Programming Assignment with "
        f"{marks(automatic)} autograder points. It holds the solutions: keep it private."
    )
    if by_hand:
        click.echo(
            f"Enable manual grading there for the written answers ({marks(by_hand)} points)."
        )
    return path


def _course_of_one(course: Course, assignment: str, root: Path) -> Course:
    """A course with only this assignment, released, and nobody in its gradebook."""
    folders = course.settings.folders
    shutil.copytree(course.source(assignment), root / folders.source / assignment)
    shared = [path for pattern in _SHARED for path in course.root.glob(pattern)]
    shared += (course.root / folders.base).glob("autotests.yml")
    # A header and the like. Where the masters' folder is the course's own, it holds grades too.
    shared += course.source().glob("*.ipynb" if folders.source in (folders.base, Path()) else "*.*")
    for path in shared:
        if path.name == "__init__.py" and path.parent != course.root:
            shutil.copytree(path.parent, root / path.parent.name, dirs_exist_ok=True)
        elif path.is_file():
            shutil.copy2(path, root / path.relative_to(course.root))
    with (root / CONFIG).open("a", encoding="utf-8") as config:
        own = {"root": folders.base.as_posix(), "db_url": "sqlite:///gradebook.db"}
        config.write(f"\nc.CourseDirectory.update({own | folders.settings()!r})\n")
    try:
        release(root, assignment)
    except GradingError as error:
        raise GradingError(
            f"A copy of {assignment} cannot be released away from the course: {error} Keep what it "
            f"needs in {folders.source.as_posix()}/{assignment}/, or in a module beside {CONFIG}."
        ) from error
    copy = Course.open(root)
    if course.gradebook.exists():
        with connect(course) as theirs, connect(copy) as ours, ours:
            whole = state.load(ours, assignment)[0]
            whole.timeout = state.load(theirs, assignment, ())[0].timeout
            state.save(ours, assignment, whole)
    return copy


def _scripts() -> Iterator[tuple[str, bytes]]:
    for name in ("setup.sh", "run_autograder"):
        yield name, (_HERE / name).read_bytes().replace(b"\r\n", b"\n")
    yield "python-version", "{}.{}\n".format(*sys.version_info).encode()
    wanted = (
        re.split(r"[^\w.-]", line)[0]
        for line in metadata.requires(_PROJECT) or ()
        if "extra ==" not in line or re.search(r"extra == .grading.", line)
    )
    yield "requirements.txt", "".join(map(_as_installed, wanted)).encode()


def _as_installed(name: str) -> str:
    """The version in use here, so that a notebook earns the same marks in both places."""
    try:
        return f"{name}=={metadata.version(name)}\n"
    except metadata.PackageNotFoundError:
        return f"{name}\n"


def _library() -> Iterator[tuple[str, bytes]]:
    top, version = _HERE.parents[2], metadata.version(_PROJECT)
    for package in ("statespace_course", "autograder"):
        for name, content in _files(top / package, top):
            if not _NOT_LIBRARY.match(name):
                yield f"lib/{name}", content
    described = f"Metadata-Version: 2.1\nName: {_PROJECT}\nVersion: {version}\n"
    yield f"lib/statespace_course-{version}.dist-info/METADATA", described.encode()


def _files(folder: Path, top: Path) -> Iterator[tuple[str, bytes]]:
    for path in sorted(folder.rglob("*")):
        if path.is_file() and "__pycache__" not in path.parts:
            yield path.relative_to(top).as_posix(), path.read_bytes()

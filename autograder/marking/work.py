"""All that one student handed in, as inert HTML, with or without anybody's name in it."""

import json
import re
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path

from markupsafe import Markup

from autograder.course_folder.layout import Course
from autograder.course_folder.master import Json, is_students, joined
from autograder.data import GradingError, Student
from autograder.execute import outputs
from autograder.gradebook import pictures
from autograder.report.markup import markdown

_WORD = re.compile(r"[\w@+-]+(?:\.[\w@+-]+)*")
_SHORTEST_ID = 4  # a shorter one would match the numbers in the work
_LONGEST_TEXT = 20_000


def masking(students: Iterable[Student]) -> Callable[[str], str]:
    """A function that blanks these students' ids, and the words of their names, in a text."""
    known = set()
    for student in students:
        ids = (student.student_id, *student.lms_ids.values())
        known |= {each for each in ids if len(each) >= _SHORTEST_ID}
        known |= {word for word in _WORD.findall(student.name) if len(word) > 2}
    return lambda text: _WORD.sub(lambda word: "•••" if word[0] in known else word[0], text)


def code_html(text: str) -> Markup:
    return Markup("<pre>{}</pre>").format(text[:_LONGEST_TEXT])


def notebooks_html(
    course: Course, assignment: str, student: str, hide: Callable[[str], str]
) -> str:
    """The notebooks as they were graded. The student's own cells stand out from the master's."""
    parts: list[Markup] = []
    for path in sorted(course.autograded(student, assignment).glob("*.ipynb")):
        try:
            cells = json.loads(path.read_bytes())["cells"]
        except (ValueError, KeyError):
            continue
        for cell in cells:
            kind = "theirs" if is_students(cell) else "given"
            shown = Markup().join(_cell(cell, path.parent, hide))
            parts.append(Markup('<div class="cell {}">{}</div>').format(kind, shown))
    return Markup().join(parts)


def _cell(cell: Json, folder: Path, hide: Callable[[str], str]) -> Iterator[Markup]:
    source = joined(cell["source"])
    if cell["cell_type"] != "code":
        text, pasted = pictures.extract(source, cell.get("attachments", {}), folder)
        yield markdown(hide(text) if is_students(cell) else text, pasted)
        return
    yield code_html(hide(source))
    if printed := outputs.as_text(cell.get("outputs", [])).strip():
        yield Markup('<div class="output">{}</div>').format(code_html(hide(printed)))
    for figure in pictures.plots(cell):
        yield markdown("![figure](attachment:figure)", {"figure": figure})


def files(course: Course, assignment: str, student: str) -> list[str]:
    """What was handed in, as it arrived."""
    folder = course.submitted(student, assignment)
    found = (path for path in sorted(folder.rglob("*")) if path.is_file())
    return [path.relative_to(folder).as_posix() for path in found if path.name != "timestamp.txt"]


def file(course: Course, assignment: str, student: str, name: str) -> bytes:
    folder = course.submitted(student, assignment)
    inside = (folder / name).resolve().is_relative_to(course.submitted().resolve())
    if not inside or name not in files(course, assignment, student):
        raise GradingError(f"{student} handed in no file {name!r}.")
    return (folder / name).read_bytes()

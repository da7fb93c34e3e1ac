"""A notebook as it is graded: the student copy, with the hidden tests put back.

It is built from the release and the gradebook, so it never holds a solution.
"""

import json
import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import Any, Literal

from autograder.data import GradingError

Json = dict[str, Any]
Role = Literal["given", "answer", "test", "written", "task"]
ID_CELL = "student-id"
SKIP_TAG = "skip-execution"
_HEADING = re.compile("^#", re.MULTILINE)
_KERNELS = {"ir$": "R", "julia": "Julia", "octave": "Octave", "matlab": "MATLAB", "sage": "Sage"}


@dataclass(frozen=True)
class MasterCell:
    """``released`` is what the student saw; ``source`` adds the hidden tests."""

    cell_type: str
    released: str
    source: str
    cell_id: str = ""
    nbgrader: Json = field(default_factory=dict)
    attachments: Json = field(default_factory=dict)
    released_checksum: str = ""
    skipped: bool = False

    @cached_property
    def grade_id(self) -> str:
        return self.nbgrader.get("grade_id", "")

    @property
    def points(self) -> float:
        return float(self.nbgrader.get("points", 0))

    @cached_property
    def text(self) -> str:
        return squeezed(self.released)

    @cached_property
    def role(self) -> Role:
        return role(self.nbgrader)

    @cached_property
    def editable(self) -> bool:
        return self.role in ("answer", "written")


@dataclass(frozen=True)
class Marked:
    """A cell that has points, the text that asks for them, and the cells that hold the answer."""

    cell: MasterCell
    prompt: MasterCell | None
    answers: tuple[str, ...]


@dataclass(frozen=True)
class Master:
    """``others`` maps the text of cells found only in other masters to the names of those.

    ``shared`` holds the texts that this master has in common with another.
    """

    name: str
    cells: tuple[MasterCell, ...]
    kernelspec: Json
    others: dict[str, str] = field(default_factory=dict)
    shared: tuple[str, ...] = ()

    @property
    def file_name(self) -> str:
        return f"{self.name}.ipynb"

    @property
    def language(self) -> str:
        return self.kernelspec.get("language", "python")

    @cached_property
    def points(self) -> float:
        return sum(marked.cell.points for marked in self.marked)

    @cached_property
    def marked(self) -> tuple[Marked, ...]:
        found: list[Marked] = []
        answers: tuple[str, ...] = ()
        prompt = asked = None
        tested = False
        for cell in self.cells:
            if cell.role == "given" and cell.cell_type == "markdown":
                # Between an answer and its test, text with no heading only introduces the test.
                prompt, asked = cell, None if tested or _HEADING.search(cell.released) else asked
            elif cell.role == "test":
                found.append(Marked(cell, asked or prompt, answers))
                tested = True
            elif cell.role in ("written", "task"):
                found.append(
                    Marked(cell, cell if cell.role == "task" else prompt, (cell.grade_id,))
                )
                tested = True
            elif cell.role == "answer" and cell.grade_id != ID_CELL:
                # Several tests may follow one answer; the next answer starts a new question.
                answers, tested = (*(() if tested else answers), cell.grade_id), False
                asked = prompt
        return tuple(found)


def role(nbgrader: Json) -> Role:
    """What a cell with this nbgrader metadata is for. Anything marked by hand is ``written``."""
    if nbgrader.get("task"):
        return "task"
    if nbgrader.get("solution"):
        return "written" if nbgrader.get("grade") else "answer"
    return "test" if nbgrader.get("grade") else "given"


def cell_role(cell: Json) -> Role:
    return role(cell["metadata"].get("nbgrader", {}))


def is_students(cell: Json) -> bool:
    """Whether a cell of a repaired notebook holds the student's work."""
    return cell_role(cell) in ("answer", "written") or "own" in cell["metadata"].get(
        "statespace", {}
    )


def is_skipped(cell: Json) -> bool:
    """Whether a cell has the tag for which nbgrader does not run it."""
    tags = cell["metadata"].get("tags") if isinstance(cell.get("metadata"), dict) else None
    return isinstance(tags, list) and SKIP_TAG in tags


def grade_id(cell: Json) -> str:
    return cell["metadata"].get("nbgrader", {}).get("grade_id", "")


def transcript(cell: Json) -> str:
    """What a cell of a repaired notebook printed for the student, if it calls input()."""
    return cell["metadata"].get("statespace", {}).get("transcript", "")


def ran_cleanly(cell: Json) -> bool:
    """Whether the student's saved notebook shows this cell as run, with no error."""
    return cell["metadata"].get("statespace", {}).get("ran_cleanly", False)


def describe(cell: Json) -> str:
    if grade_id(cell):
        return f"cell {grade_id(cell)}"
    return "one of the student's own cells" if is_students(cell) else "one of the given cells"


def joined(text: str | Iterable[str]) -> str:
    """A notebook's text, which may be stored as a list of lines."""
    return text if isinstance(text, str) else "".join(text)


def squeezed(text: str) -> str:
    """Text without its white space, for telling whether two cells say the same."""
    return "".join(text.split())


def load_master(released: Path, stored: Mapping[str, tuple[str, str]]) -> Master:
    """Join a released notebook to the gradebook's ``{grade_id: (source, checksum)}``."""
    try:
        notebook = json.loads(released.read_bytes())
    except (OSError, ValueError) as error:
        raise GradingError(
            f"The student copy {released} cannot be read ({error}). "
            "Rebuild it with `statespace-grade release`."
        ) from error
    cells = master_cells(notebook, stored)
    own = {cell.text for cell in cells}
    elsewhere = dict(_other_cells(released))
    others = {text: name for text, name in elsewhere.items() if text not in own}
    kernelspec = _kernelspec(notebook["metadata"])
    return Master(released.stem, cells, kernelspec, others, tuple(own & elsewhere.keys()))


def master_cells(notebook: Json, stored: Mapping[str, tuple[str, str]]) -> tuple[MasterCell, ...]:
    return tuple(_master_cell(cell, stored) for cell in notebook["cells"])


def _kernelspec(metadata: Json) -> Json:
    """The master's kernel, with its language even where the notebook leaves that unsaid."""
    spec = {"name": "python3", "display_name": "Python 3", **metadata.get("kernelspec", {})}
    by_name = next((name for start, name in _KERNELS.items() if re.match(start, spec["name"])), "")
    language = spec.get("language") or metadata.get("language_info", {}).get("name") or by_name
    return spec | {
        "language": language if language and "python" not in language.lower() else "python"
    }


def _master_cell(cell: Json, stored: Mapping[str, tuple[str, str]]) -> MasterCell:
    released = source = joined(cell["source"])
    nbgrader = dict(cell["metadata"].get("nbgrader", {}))
    as_released = nbgrader.get("checksum", "")
    if grade_id(cell) in stored:
        source, checksum = stored[grade_id(cell)]
        if checksum:
            nbgrader["checksum"] = checksum
    attachments = cell.get("attachments") or {}
    return MasterCell(
        cell["cell_type"],
        released,
        source,
        cell.get("id", ""),
        nbgrader,
        attachments,
        as_released,
        is_skipped(cell),
    )


def _other_cells(released: Path) -> Iterable[tuple[str, str]]:
    for path in sorted(set(released.parents[1].glob("*/*.ipynb")) - {released}):
        try:
            cells = json.loads(path.read_bytes())["cells"]
        except (OSError, ValueError, KeyError):
            continue  # only used to name the assignment that a wrong file belongs to
        alone = path.parent == released.parent or path.stem == path.parent.name
        name = path.stem if alone else f"{path.parent.name}/{path.stem}"
        for cell in cells:
            if cell_role(cell) in ("given", "test"):
                yield squeezed(joined(cell["source"])), name

"""One student's questions in one notebook: the prompt, the answer, the mark and what was said."""

import json
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import dropwhile, takewhile
from pathlib import Path

from autograder.course_folder.master import (
    Json,
    Marked,
    Master,
    MasterCell,
    cell_role,
    grade_id,
    joined,
    squeezed,
)
from autograder.data import QuestionResult
from autograder.execute import outputs
from autograder.gradebook import pictures
from autograder.gradebook.database import Entry

_LONGEST_ANSWER, _LONGEST_OUTPUT = 40_000, 2_000


@dataclass(frozen=True)
class Work:
    """An autograded notebook, without its hidden tests. It has no ``cells`` if it is not there."""

    master: Master
    path: Path
    stored: bytes
    cells: list[Json]
    told: Json  # what grading noted in its metadata

    @classmethod
    def read(cls, folder: Path, master: Master) -> "Work":
        path = folder / master.file_name
        stored = path.read_bytes() if path.exists() else b""
        try:
            notebook = json.loads(stored)
            outputs.hide_tests(notebook["cells"], master)
            told = notebook["metadata"].get("statespace", {})
            return cls(master, path, stored, notebook["cells"], told)
        except (ValueError, KeyError):
            return cls(master, path, stored, [], {})

    def answer_cells(self, marked: Marked) -> list[Json]:
        """A task has no cell for its answer: that is whatever the student put after it."""
        if marked.cell.role != "task":
            return [cell for cell in self.cells if grade_id(cell) in marked.answers]
        given = {cell.text for cell in self.master.cells}
        after = [*dropwhile(lambda cell: grade_id(cell) != marked.cell.grade_id, self.cells)][1:]
        section = takewhile(lambda cell: cell_role(cell) == "given", after)
        return [
            c for c in section if not grade_id(c) and squeezed(joined(c["source"])) not in given
        ]

    def questions(self, entry: Entry) -> Iterator[QuestionResult]:
        by_id = {grade_id(cell): cell for cell in self.cells}
        for marked in self.master.marked:
            yield _question(self, marked, by_id, entry)


def _question(work: Work, marked: Marked, by_id: dict[str, Json], entry: Entry) -> QuestionResult:
    original, notebook, folder = marked.cell, work.master.name, work.path.parent
    mark = entry.marks.get((notebook, original.grade_id))
    is_test = original.role == "test"
    cell = by_id.get(original.grade_id, {}) if is_test else {}
    details = cell.get("metadata", {}).get("statespace", {})
    said = [o for o in cell.get("outputs", []) if o["output_type"] != "execute_result"]
    cells = work.answer_cells(marked)
    answer, shown = _answer(cells, original, folder)
    printed = [
        output
        for each in cells
        for output in each.get("outputs", [])
        if "image/png" not in output.get("data", ())
    ]
    comments = (entry.comments.get((notebook, name)) for name in marked.answers)
    prompt, illustrations = _prompt(marked.prompt, folder)
    master, names = work.master, [*shown, *illustrations]

    def read_again() -> dict[str, str]:
        again = Work.read(folder, master).answer_cells(marked)
        return _answer(again, original, folder)[1] | _prompt(marked.prompt, folder)[1]

    title = _heading(prompt)
    if title and sum(other.prompt is marked.prompt for other in master.marked) > 1:
        title += f", {original.grade_id}"
    score = mark.score(original.points) if mark else None
    return QuestionResult(
        grade_id=original.grade_id,
        title=details.get("title") or title or original.grade_id,
        score=0.0 if is_test and score is None else score,
        max_score=original.points,
        written=not is_test,
        marked_by_hand=mark is not None and mark.manual is not None,
        mistake=details.get("mistake"),
        message=details.get("message") or _cut(outputs.as_text(said), _LONGEST_OUTPUT),
        comment="\n".join(filter(None, comments)),
        statement=details.get("statement") or prompt,
        answer=_cut(answer, _LONGEST_ANSWER),
        output=_cut(outputs.as_text(printed), _LONGEST_OUTPUT),
        notebook=notebook,
        is_code=is_test or (original.role == "written" and original.cell_type == "code"),
        pictures=pictures.Pictures(names, read_again) if names else {},
        notes=tuple(work.told.get("question_notes", {}).get(original.grade_id, ())),
        earlier_statement=work.told.get("wordings", {}).get(original.grade_id, ""),
        read_as=tuple(details.get("read_as", ())),
    )


def _answer(cells: list[Json], original: MasterCell, folder: Path) -> tuple[str, dict[str, str]]:
    """The text and, for an answer that is marked by hand, the pictures pasted and the figures."""
    texts = []
    shown: dict[str, str] = {}
    for cell in cells:
        text = joined(cell["source"])
        if cell["cell_type"] != "code":
            text, pasted = pictures.extract(text, cell.get("attachments", {}), folder, len(shown))
            shown |= pasted
        elif original.role != "test":
            shown |= {
                f"figure-{n}": data for n, data in enumerate(pictures.plots(cell), len(shown))
            }
            text = f"`````\n{text}\n`````" if original.role == "task" else text
        texts.append(text)
    return "\n\n".join(texts), shown


def _prompt(cell: MasterCell | None, folder: Path) -> tuple[str, dict[str, str]]:
    if cell is None:
        return "", {}
    text, found = pictures.extract(cell.released, cell.attachments, folder)
    named = {f"prompt-{name}": data for name, data in found.items()}
    return text.replace("](attachment:", "](attachment:prompt-"), named


def _heading(markdown: str) -> str:
    headings = (line for line in markdown.splitlines() if line.startswith("#"))
    return next(headings, "").lstrip("#").strip()


def _cut(text: str, length: int) -> str:
    return text if len(text) <= length else f"{text[:length]} […]"

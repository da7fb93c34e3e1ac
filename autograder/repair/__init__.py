"""Rebuild a submission in the master's shape, with the student's answers and helper cells in it.

Everything but the answers and the student's own cells comes from the master, so nothing that was
done to a test, to metadata or to the order of the cells has any effect.
"""

from autograder.course_folder.master import SKIP_TAG, Json, Master, cell_role, squeezed
from autograder.repair import wording
from autograder.repair.answers import Answers
from autograder.repair.labels import Labels, check_assignment, label
from autograder.repair.placing import (
    Placed,
    clear_placeholders,
    hoist_helpers,
    id_set_again,
    lay_out,
)
from autograder.repair.reading import Cell, Unreadable, decode, new_cell, read_cells

__all__ = ["Unreadable", "as_handed_in", "blank", "decode", "identify", "repair"]

FORMAT = 1
MOST_CELLS = 2_000


def identify(notebook: Json, master: Master) -> tuple[list[Cell], Labels]:
    """The cells and their places in the master. Raises Unreadable for any other notebook."""
    cells = read_cells(notebook)
    if len(cells) > MOST_CELLS:
        raise Unreadable(f"the notebook has {len(cells)} cells; the limit is {MOST_CELLS}")
    labels = label(cells, master)
    check_assignment(cells, labels, master)
    return cells, labels


def repair(notebook: Json, master: Master) -> Json:
    """A valid notebook that is ready to run.

    ``metadata.statespace`` has ``notes`` on what was mended and ``review`` for what was guessed.
    """
    cells, labels = identify(notebook, master)
    notes = _damage(cells, labels, master)
    wordings = wording.other_wordings(cells, labels, master)
    guesses = wording.other_term(cells, master)
    answers = Answers.find(cells, labels, master)
    placed = lay_out(answers)
    guesses += answers.guesses + hoist_helpers(placed) + clear_placeholders(placed, master)
    guesses += id_set_again(placed)
    if answers.recovered:
        notes.append(f"found the answer to {', '.join(answers.recovered)} in an unlabelled cell")
    repaired = _notebook(placed, master)
    state = repaired["metadata"]["statespace"]
    state.update(notes=[f"repaired: {'; '.join(notes)}"] if notes else [], review=guesses)
    if wordings:
        state["wordings"] = wordings
        names = ", ".join(wordings)
        state["notes"].append(f"answered an older or edited wording of the question for {names}")
    return repaired


def blank(master: Master) -> Json:
    """What stands for a notebook that was not handed in."""
    return _notebook([Placed.of(cell) for cell in master.cells], master)


def as_handed_in(notebook: Json, master: Master) -> list[Json]:
    """The cells as nbgrader runs them: the student's, but for the locked ones."""
    by_grade_id = {cell.grade_id: cell for cell in master.cells if cell.grade_id}
    placed = []
    for cell in reversed(read_cells(notebook)):  # of two copies, the last keeps the grade_id
        if original := by_grade_id.pop(cell.grade_id, None):
            cell.cell_type = original.cell_type
        locked = original and not original.editable
        placed.append(Placed.of(original) if original and locked else Placed(cell, original))
    return [_stored(item, number) for number, item in enumerate(reversed(placed))]


def _notebook(placed: list[Placed], master: Master) -> Json:
    lexer = {"pygments_lexer": "ipython3"} if master.language == "python" else {}
    return {
        "nbformat": 4,
        "nbformat_minor": 5,
        "metadata": {
            "kernelspec": master.kernelspec,
            "language_info": {"name": master.language, **lexer},
            "statespace": {"format": FORMAT, "notes": [], "review": [], "question_notes": {}},
        },
        "cells": [_stored(item, number) for number, item in enumerate(placed)],
    }


def _damage(cells: list[Cell], labels: Labels, master: Master) -> list[str]:
    order = list(labels.values())
    pairs = [(cell, master.cells[index]) for cell, index in labels.items()]
    signs = {
        "cells were copied": len(set(order)) < len(order),
        "cells were missing": any(c.text and at not in order for at, c in enumerate(master.cells)),
        "cells were out of order": order != sorted(order),
        "cell metadata was stripped": any(cell.grade_id for cell in master.cells)
        and not any(cell.grade_id for cell in cells),
        "a cell's type was changed": any(
            (cell.cell_type == "code") != (original.cell_type == "code") for cell, original in pairs
        ),
        "a test differed from the master's": any(
            original.role == "test" and squeezed(cell.source) != original.text
            for cell, original in pairs
        ),
    }
    return [sign for sign, seen in signs.items() if seen]


def _stored(item: Placed, number: int) -> Json:
    cell = new_cell(item.cell.cell_type, item.cell.source, item.cell.attachments)
    cell["id"] = str(number)
    if item.original is None:
        cell["metadata"]["statespace"] = {"own": True}
    elif item.original.nbgrader:
        cell["metadata"]["nbgrader"] = dict(item.original.nbgrader)
    # The tag counts only where it can neither win nor lose marks by itself.
    if item.cell.skipped and cell_role(cell) == "given":
        cell["metadata"]["tags"] = [SKIP_TAG]
    if item.cell.transcript:
        cell["metadata"].setdefault("statespace", {})["transcript"] = item.cell.transcript
    if item.cell.ran_cleanly and item.original and item.original.editable:
        cell["metadata"].setdefault("statespace", {})["ran_cleanly"] = True
    return cell

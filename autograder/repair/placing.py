"""Put the student's cells and the master's into one order that runs."""

from dataclasses import dataclass

from autograder.course_folder.master import ID_CELL, Master, MasterCell
from autograder.repair import names
from autograder.repair.answers import Answers
from autograder.repair.reading import Cell


@dataclass(eq=False)
class Placed:
    """A cell of the rebuilt notebook. Without an ``original`` it is the student's own."""

    cell: Cell
    original: MasterCell | None = None

    @classmethod
    def of(cls, original: MasterCell) -> "Placed":
        attachments = {} if original.editable else original.attachments
        return cls(
            Cell(
                original.cell_type,
                original.source,
                attachments=attachments,
                skipped=original.skipped,
            ),
            original,
        )

    @property
    def code(self) -> str:
        return self.cell.source if self.cell.cell_type == "code" else ""


def lay_out(answers: Answers) -> list[Placed]:
    def own_cells_after(index: int) -> list[Placed]:
        return [Placed(cell) for cell in answers.loose if answers.follows[cell] == index]

    order = {cell: position for position, cell in enumerate(answers.follows)}
    placed, absent = own_cells_after(-1), []
    for index, original in enumerate(answers.master.cells):
        found = answers.found.get(index) or [Placed.of(original).cell]
        following = own_cells_after(index)
        if original.cell_type != "code":
            attachments = {name: file for cell in found for name, file in cell.attachments.items()}
            text = "\n\n".join(cell.source for cell in found)
            found = [Cell(original.cell_type, text, attachments=attachments)]
        # Own cells that the student put above the answer stay above it.
        above = [item for item in following if order[item.cell] < order.get(found[-1], -1)]
        before = sorted([*above, *map(Placed, found[:-1])], key=lambda item: order[item.cell])
        below = [item for item in following if item not in above]
        placed += [*before, Placed(found[-1], original), *below]
        if index not in answers.present and original.cell_type == "code" and not original.grade_id:
            absent.append(placed[-len(below) - 1])
    _restore_sparingly(placed, absent)
    return placed


def _restore_sparingly(placed: list[Placed], absent: list[Placed]) -> None:
    """An unmarked cell is the student's to change, so one that seems to be absent may not be.

    It comes back only for a name that nothing else gives, and never undoes the student's.
    """
    undecided = list(absent)
    while undecided:  # from the last, which may need a name from one before it
        item = undecided.pop()
        at = placed.index(item)
        before = (other.code for other in placed[:at] if other not in undecided)
        earlier = frozenset[str]().union(*map(names.defined, before))
        known, lacking = set(earlier), set[str]()
        for other in placed[at + 1 :]:
            lacking |= names.needed(other.code) - known
            known |= names.defined(other.code)
        supplied = names.defined(item.code) | names.awaited(item.code)
        if supplied & lacking or ("*" in supplied and lacking):
            item.cell.source = names.without_bindings(item.code, earlier)
        else:
            placed.remove(item)


def hoist_helpers(placed: list[Placed]) -> list[str]:
    """Move each of the student's own cells above the first answer or test that needs it."""
    guesses = []
    known: set[str] = set()
    moved: set[Placed] = set()
    position = 0
    while position < len(placed):
        item = placed[position]
        matters = item in moved or (item.original and item.original.role != "given")
        lacking = names.needed(item.code) - known if matters else frozenset()
        later = (c for c in placed[position + 1 :] if not c.original and c not in moved)
        suppliers = (c for c in later if names.defined(c.code) & lacking)
        if lacking and (helper := next(suppliers, None)):
            supplied = ", ".join(sorted(names.defined(helper.code) & lacking))
            guesses.append(f"moved up the cell that defines {supplied}")
            placed.remove(helper)
            placed.insert(position, helper)
            moved.add(helper)
        else:
            known |= names.defined(item.code)
            position += 1
    return guesses


def clear_placeholders(placed: list[Placed], master: Master) -> list[str]:
    """Keep a leftover ``S = ...`` from wiping out an S that an earlier cell gave."""
    asked = {name for cell in master.cells for name in names.awaited(cell.released)}
    guesses = []
    in_place: set[str] = set()
    ahead: set[str] = set()
    for item in placed:
        if item.original and not item.original.editable:
            continue
        wanted = names.awaited(item.original.released) if item.original else frozenset()
        typed = names.defined(item.code)
        if undone := (names.awaited(item.code) - typed) & asked & (in_place | ahead):
            item.cell.source = names.without_placeholders(item.code, undone)
            if undone & ahead:
                guesses.append(f"took {', '.join(sorted(undone & ahead))} from an earlier answer")
        (ahead if item.original else in_place).update(typed)
        # A name that has answered its own question does not answer a later one that reuses it.
        in_place -= wanted
        ahead -= wanted
    return guesses


def id_set_again(placed: list[Placed]) -> list[str]:
    ids = [item.original.grade_id if item.original else "" for item in placed]
    below = placed[ids.index(ID_CELL) + 1 :] if ID_CELL in ids else []
    if any("STUDENT_ID" in names.defined(item.code) for item in below):
        return ["STUDENT_ID is set again further down; only the id cell counts"]
    return []

"""Give each hand-in its student.

The LMS account or the file name says whose work it is. The typed STUDENT_ID is only evidence: it
can pick between unclaimed roster entries, and it can raise a doubt, but it moves no grade.
"""

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace

from autograder import matching
from autograder.matching import Rule, aliases, fold, match, names_agree, numbers
from autograder.records import Student, Submission
from autograder.sheets import Roster


@dataclass(frozen=True)
class Identities:
    """``students`` and ``notes`` are in the order of the owners."""

    students: list[Student]
    notes: list[list[str]]
    on_roster: list[bool]
    missing: list[Student]


def identify(
    owners: Sequence[Student],
    typed: Callable[[int], str],
    roster: Roster | None,
    known: Sequence[Student],
) -> Identities:
    """``known`` students keep their ids; ``typed(at)`` is the STUDENT_ID of ``owners[at]``."""
    earlier = match(owners, known, (*matching.ID_RULES, matching.NAME_RULE))
    people = [
        _joined(known[earlier[at][0]], owner) if at in earlier else owner
        for at, owner in enumerate(owners)
    ]
    returned = {at for at, _ in earlier.values()}
    people += [student for at, student in enumerate(known) if at not in returned]
    entries = _entries(roster, people)
    listed = match(people, entries, _roster_rules(people[: len(owners)], typed))
    # A roster id is reserved for its owner, who may hand in later.
    taken = {fold(student.student_id) for student in known}
    reserved = {fold(entry.student_id) for entry in entries}
    students, notes = [], []
    for at, person in enumerate(people[: len(owners)]):
        entry, rule = (entries[listed[at][0]], listed[at][1]) if at in listed else (None, None)
        student = _joined(entry, person) if entry else person
        if at in earlier:
            students.append(replace(student, student_id=person.student_id))
        else:
            students.append(_with_free_id(student, taken, set() if entry else reserved))
        if rule in matching.DOUBTFUL_RULES:
            notes.append([f"matched to the roster only by {rule.by}"])
        else:
            notes.append(["not on the roster"] if roster and not entry else [])
    claimed = {at for at, _ in listed.values()}
    missing = [_with_free_id(e, taken, set()) for at, e in enumerate(entries) if at not in claimed]
    return Identities(students, notes, [at in listed for at in range(len(owners))], missing)


def _entries(roster: Roster | None, people: Sequence[Student]) -> list[Student]:
    """The roster, less Moodle's numbers if it is the worksheet of another assignment."""
    entries = list(roster.students) if roster else []
    here = {person.lms_ids.get("moodle") for person in people} - {None}
    if not here or any(entry.lms_ids.get("moodle") in here for entry in entries):
        return entries
    return [matching.without_moodle(entry) for entry in entries]


def _roster_rules(owners: Sequence[Student], typed: Callable[[int], str]) -> list[Rule]:
    position = {id(owner): at for at, owner in enumerate(owners)}

    def typed_ids(person: Student) -> set[str]:
        # A file name that is not on the roster is reported, not overruled.
        from_lms = numbers(person) or "blackboard" in person.lms_ids
        return {typed(position[id(person)])} if from_lms and id(person) in position else set()

    return [
        *matching.ID_RULES,
        matching.NAME_RULE,
        Rule("number and STUDENT_ID", lambda person: numbers(person) & typed_ids(person), aliases),
        Rule("STUDENT_ID", typed_ids, aliases, names_agree),
        *matching.DOUBTFUL_RULES,
    ]


def _joined(first: Student, second: Student) -> Student:
    return Student(first.student_id, first.name or second.name, second.lms_ids | first.lms_ids)


def _with_free_id(student: Student, taken: set[str], reserved: set[str]) -> Student:
    """Ids must differ by more than case, as they name files on macOS and Windows too."""
    student_id = student.student_id
    while fold(student_id) in taken or fold(student_id) in reserved:
        student_id += f"-{matching.fingerprint(repr(sorted(student.lms_ids.items())))}"
    taken.add(fold(student_id))
    return replace(student, student_id=student_id)


def identity_notes(
    submissions: Iterable[Submission], typed_ids: Mapping[str, str], roster: Roster | None
) -> dict[str, list[str]]:
    """Why to doubt a STUDENT_ID: it is blank, shared, or not the student's own."""
    students = {submission.student.student_id: submission.student for submission in submissions}
    typed = {key: fold(value).strip(".…") for key, value in typed_ids.items() if key in students}
    typists, holders = defaultdict(list), {}
    for key, value in typed.items():
        typists[value].append(key)
    for student in (*students.values(), *(roster.students if roster else ())):
        holders.update(dict.fromkeys(aliases(student), student))
    own = {key for key, value in typed.items() if value in _acceptable(students[key])}
    # An LMS sheet may hold only e-mail addresses, while the class types university numbers.
    class_types_them = roster is not None and 2 * len(own) >= len(typed)
    notes = defaultdict(list)
    for key, value in typed.items():
        if not value:
            notes[key].append("STUDENT_ID is blank, so the sample numbers were used")
            continue
        shown = repr(typed_ids[key].strip()[:60])
        if others := [other for other in typists[value][:6] if other != key]:
            notes[key].append(f"STUDENT_ID {shown} is also used by {', '.join(others)}")
        if key in own:
            continue
        ids = students[key].lms_ids
        expected = ids.get("roster") or ids.get("sis")
        if not expected and class_types_them:
            expected = ids.get("login") or ids.get("email")
        if expected:
            notes[key].append(f"STUDENT_ID {shown} disagrees with the roster's {expected}")
        elif value in holders and not others:
            holder = holders[value]
            notes[key].append(f"STUDENT_ID {shown} is that of {holder.name or holder.student_id}")
    return dict(notes)


def _acceptable(student: Student) -> set[str]:
    return aliases(student) | numbers(student)

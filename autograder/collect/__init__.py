"""From an LMS download or a folder to the notebooks and files of each student."""

from collections import Counter, defaultdict
from collections.abc import Container, Iterable, Sequence
from functools import cache
from pathlib import Path

from autograder.collect.choose import Choice, choose
from autograder.collect.filenames import names_nobody
from autograder.collect.folders import Folders
from autograder.collect.peek import peek
from autograder.collect.unpack import unpack
from autograder.course_folder.folders import CONFIG
from autograder.course_folder.master import Master
from autograder.data import Collection, Entry, GradingError, Student, Submission, UnusedFile
from autograder.lms import Expected, HandIn, hand_ins
from autograder.repair.fit import Fit, best_match
from autograder.roster import Roster
from autograder.roster.identity import identify, owner_of
from autograder.roster.matching import aliases, numbers
from autograder.roster.teams import gather
from autograder.roster.typed_ids import identity_notes
from autograder.sheets.names import fold

__all__ = ["collect", "identity_notes"]

_STRAY = "not a notebook, and not named by the LMS"


def collect(
    source: Path | str,
    assignment: str,
    workdir: Path | str,
    roster: Roster | None = None,
    known: Iterable[Student] = (),
    masters: Sequence[Master] = (),
    others: Container[str] = (),
    submitted: str = "submitted",
) -> Collection:
    """Copy each student's latest attempt into ``workdir``, leaving ``source`` as it is.

    ``known`` are the students who handed in for earlier runs of this assignment. They keep their
    ids, and are not missing. ``others`` are the names of the course's other assignments, and
    ``submitted`` is what it calls nbgrader's folder of that name.
    """
    source, known = Path(source), tuple(known)
    in_use = (source / ".statespace").is_dir()  # as the one being graded is, whatever it holds
    if in_use or ((source / CONFIG).is_file() and (source / "source").is_dir()):
        raise GradingError(f"{source} is a course. Give the zip or folder that students handed in.")
    look = cache(lambda entry: peek(entry.path))
    everyone = (*known, *(roster.students if roster else ()))
    listed = {alias for student in everyone for alias in aliases(student)}

    def fits(entry: Entry) -> bool:
        data = entry.path.read_bytes() if entry.path else b""
        return not masters or best_match(data, entry.parts[-1], masters).fit > Fit.SLIGHT

    name = source.resolve().stem
    folders = Folders(
        name, assignment, listed, lambda entry: look(entry).typed_id, fits, others, submitted
    )
    expected = Expected(assignment, listed, {n for student in everyone for n in numbers(student)})
    owned, unused = _by_owner(unpack(source, Path(workdir)), folders, expected, roster)
    choices = [choose(files, assignment, look, masters) for files in owned]
    owners = [owner_of(choice.chosen) for choice in choices]
    found = identify(owners, lambda at: look(choices[at].chosen.entry).typed_id, roster, known)
    spellings = Counter(fold(owner.student_id) for owner in owners)
    submissions = []
    for at, choice in enumerate(choices):
        unused += choice.unused
        if choice.chosen.system == "file" and not found.on_roster[at]:
            if roster and choice.refusal and not _tried_a_notebook(owned[at]):
                continue
            if names_nobody(choice.chosen.key, assignment):
                found.notes[at].append("the file's name does not say whose it is")
        if spellings[fold(owners[at].student_id)] > 1:
            found.notes[at].append("another hand-in has the same id, apart from case or spaces")
        submissions.append(_submission(found.students[at], choice, found.notes[at], roster))
    unused.sort(key=lambda file: file.origin)
    if not submissions:
        examples = "".join(f"\n  {file.origin}: {file.reason}" for file in unused[:10])
        raise GradingError(f"Found no submissions in {source}.{examples}")
    submissions.sort(key=lambda submission: submission.student.student_id)
    return Collection(tuple(submissions), tuple(unused), tuple(found.missing), found.on_trust)


def _by_owner(
    entries: list[Entry], folders: Folders, expected: Expected, roster: Roster | None
) -> tuple[list[list[HandIn]], list[UnusedFile]]:
    listed = folders.listed
    from_lms = hand_ins(entries, expected)
    # What lies beside an LMS's files is read from there, whatever folders wrap the download.
    beside = defaultdict(list)
    homes = {hand_in.home for hand_in in from_lms.values()}
    for at, entry in enumerate(entries):
        if at not in from_lms:
            shared = [n for n in range(len(entry.parts)) if entry.parts[:n] in homes]
            beside[entry.parts[: max(shared, default=0)]].append(entry)
    plain = [item for home, inner in beside.items() for item in folders.hand_ins(inner, len(home))]
    owned, unused = defaultdict(list), [item for item in plain if isinstance(item, UnusedFile)]
    files = [item for item in (*from_lms.values(), *plain) if isinstance(item, HandIn)]
    for file in gather(files, roster):
        owned[file.system, file.key].append(file)
    for owner in [owner for owner in owned if owner[0] == "file" and from_lms]:
        if fold(owner[1]) not in listed and not _tried_a_notebook(owned[owner]):
            strays = owned.pop(owner)
            unused += [UnusedFile(f.entry.origin, f.entry.refusal or _STRAY) for f in strays]
    return [owned[owner] for owner in sorted(owned)], unused


def _tried_a_notebook(files: list[HandIn]) -> bool:
    return any(".ipynb" in f.filename.lower() or f.filename.endswith(".zip") for f in files)


def _submission(
    student: Student, choice: Choice, notes: list[str], roster: Roster | None
) -> Submission:
    chosen, row = choice.chosen, roster.listing(student) if roster else None
    late_at = row.late_at if row else None
    doubts = [row.doubt] if row and row.doubt and chosen.system != "file" else []
    return Submission(
        student,
        chosen.entry.origin,
        None if choice.refusal else chosen.entry.path,
        choice.refusal,
        chosen.submitted_at or late_at,
        any(file.late for file in (chosen, *choice.notebooks.values())) or bool(row and row.late),
        (*choice.notes, *notes, *doubts),
        {name: file.entry.path for name, file in choice.notebooks.items() if file.entry.path},
        {name: file.entry.content for name, file in choice.files.items() if file.entry.content},
        local_time=chosen.dated if chosen.submitted_at else bool(late_at),
    )

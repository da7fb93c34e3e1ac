"""Read who handed a file in from a plain folder: ``<id>.ipynb`` or ``<id>/<any name>.ipynb``."""

import re
from collections import defaultdict
from collections.abc import Callable, Container, Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import UTC, datetime

from dateutil import parser

from autograder.collect.filenames import is_notebook_name, names_nobody, split_copy, stem
from autograder.data import Entry, UnusedFile
from autograder.lms import HandIn
from autograder.sheets.names import fold, words

_DOCUMENT = re.compile(r".+\.(pdf|html?|py|docx?|odt|zip|rar|7z|tar|t?gz)", re.IGNORECASE)
_GROUP = re.compile(r"(submissions?|submitted|handins?|downloads?|archive|late|class|section)\d*")
_NOT_A_STUDENT = re.compile(
    r"readme|notes?|index|syllabus|roster|instructions|solutions?|data|images|figures|docs"
)
_A_CROWD = 3  # more STUDENT_IDs than one student's drafts would show
_TIMESTAMP = "timestamp.txt"


@dataclass(frozen=True)
class Folders:
    """``listed`` holds the folded ids of known students; ``typed`` reads a file's STUDENT_ID.

    ``fits`` says whether a notebook is this assignment's; ``others`` names the course's others.
    """

    source_name: str
    assignment: str
    listed: Container[str]
    typed: Callable[[Entry], str]
    fits: Callable[[Entry], bool]
    others: Container[str]
    submitted: str = "submitted"  # what the course calls that folder

    def hand_ins(self, entries: Sequence[Entry], depth: int = 0) -> Iterator[HandIn | UnusedFile]:
        folders, loose = _children(entries, depth)
        with_work = [name for name, inner in folders.items() if any(map(_is_work, inner))]
        alone = len(with_work) == 1 and not any(map(_is_work, loose))
        owners = {self._key(entry.parts[-1], is_file=True) for entry in filter(_is_work, loose)}
        yield from (self._loose(entry, owners) for entry in loose)
        for name, inner in folders.items():
            if name in self.others and fold(name) not in self.listed and not alone:
                yield from (UnusedFile(entry.origin, f"handed in for {name}") for entry in inner)
            elif name not in with_work and _NOT_A_STUDENT.fullmatch(fold(name)):
                yield from map(_unused, inner)
            elif self._is_group(name, inner, depth, alone and name in with_work):
                yield from self.hand_ins(inner, depth + 1)
            else:
                yield from self._student_folder(self._key(name), inner, depth)

    def _key(self, name: str, is_file: bool = False) -> str:
        name = (stem(name) if is_file or name.lower().endswith(".zip") else name).strip()
        # "ps2.ipynb" and "ps2 (1).ipynb" side by side are two people's, not two attempts.
        if fold(name) in self.listed or names_nobody(name, self.assignment):
            return name
        return split_copy(name)[0]

    def _loose(self, entry: Entry, owners: set[str]) -> HandIn | UnusedFile:
        filename = entry.parts[-1]
        key = self._key(filename, is_file=True)
        is_document = _DOCUMENT.fullmatch(filename) and not (
            _NOT_A_STUDENT.fullmatch(fold(key)) or names_nobody(key, self.assignment)
        )
        if key and (key in owners or is_document or fold(key) in self.listed or self.typed(entry)):
            return HandIn(entry, "file", key, filename, depth=len(entry.parts) - 1)
        return _unused(entry)

    def _is_group(self, name: str, inner: list[Entry], depth: int, alone: bool) -> bool:
        """Whether a folder holds several students, or wraps them, rather than being one.

        ``alone``: nothing beside it holds a notebook, so it may well be a wrapper.
        """
        key = fold(self._key(name))
        if key in self.listed:
            return False
        first_word = "".join(words(self._key(name))[:1])
        if _GROUP.fullmatch(first_word) or names_nobody(key, self.assignment):
            is_group = alone or len(inner) > 1 or first_word == "late"
            return is_group and not any(self.typed(entry) == key for entry in inner)
        if not alone and len(inner) < _A_CROWD:
            return False
        work = list(filter(_is_work, inner))
        if len({self.typed(entry) for entry in work} - {""}) >= _A_CROWD:
            return True
        return alone and self._is_wrapper(key, work, depth)

    def _is_wrapper(self, key: str, work: list[Entry], depth: int) -> bool:
        typed: dict[str, set[str]] = defaultdict(set)
        for entry in work:
            child = self._key(entry.parts[depth + 1], is_file=len(entry.parts) == depth + 2)
            if not names_nobody(child, self.assignment):
                typed[fold(child)].add(self.typed(entry))
        everyone = set().union(*typed.values())
        named_by_id = sum(child in ids or child in self.listed for child, ids in typed.items())
        if named_by_id > 1:
            return True
        if not typed or key in everyone:
            return False
        if len(everyone) > 1 or key == fold(self.source_name):
            return True
        if len(typed) > 1:
            return everyone == {""}
        return named_by_id == 1 and all(len(entry.parts) > depth + 2 for entry in work)

    def _student_folder(
        self, key: str, inner: list[Entry], depth: int
    ) -> Iterator[HandIn | UnusedFile]:
        """Also reads nbgrader's ``submitted/<id>/<assignment>/`` and its ``timestamp.txt``."""
        stamps = {e.parts[:-1]: _timestamp(e) for e in inner if e.parts[-1] == _TIMESTAMP}
        others = self._other_assignments(inner, depth)
        for entry in inner:
            below = entry.parts[depth + 1 :]
            if len(below) > 1 and below[0] in others:
                yield UnusedFile(entry.origin, f"handed in for {below[0]}")
                continue
            hand_in = HandIn(entry, "file", key, below[-1], depth=depth)
            when = stamps.get(entry.parts[:-1])
            yield replace(hand_in, submitted_at=when, is_receipt=below[-1] == _TIMESTAMP)

    def _other_assignments(self, inner: list[Entry], depth: int) -> set[str]:
        """The folders of a student's that hold another week's work."""
        folders = _children(inner, depth + 1)[0]
        is_nbgraders = {"submitted", self.submitted} & {self.source_name, *inner[0].parts[:depth]}

        def is_other(name: str, entries: list[Entry]) -> bool:
            names = {entry.parts[-1] for entry in entries}
            if name in self.others or not is_nbgraders:
                return name in self.others
            if _TIMESTAMP in names or f"{name}.ipynb" in names or re.match(r"ps\d+_", name):
                return True
            return self.assignment in folders or not any(map(self.fits, filter(_is_work, entries)))

        has_own_notebook = any(map(_is_work, _children(inner, depth + 1)[1]))
        return {
            name
            for name, entries in folders.items()
            if name != self.assignment
            and (any(map(_is_work, entries)) or not has_own_notebook)
            and is_other(name, entries)
        }


def _children(entries: Sequence[Entry], depth: int) -> tuple[dict[str, list[Entry]], list[Entry]]:
    folders, loose = defaultdict(list), []
    for entry in entries:
        if len(entry.parts) > depth + 1:
            folders[entry.parts[depth]].append(entry)
        else:
            loose.append(entry)
    return folders, loose


def _unused(entry: Entry) -> UnusedFile:
    return UnusedFile(entry.origin, entry.refusal or "not a notebook")


def _is_work(entry: Entry) -> bool:
    return is_notebook_name(entry.parts[-1])


def _timestamp(entry: Entry) -> datetime | None:
    """In UTC without a zone, as nbgrader keeps it."""
    try:
        when = parser.parse(entry.path.read_text()[:100]) if entry.path else None
    except (ValueError, OverflowError):
        return None
    return when.astimezone(UTC).replace(tzinfo=None) if when and when.tzinfo else when

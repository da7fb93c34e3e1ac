"""Read who handed a file in from a plain folder: ``<id>.ipynb`` or ``<id>/<any name>.ipynb``."""

import re
from collections import defaultdict
from collections.abc import Callable, Container, Iterator, Sequence
from dataclasses import dataclass
from datetime import UTC, datetime

from dateutil import parser

from autograder.collect.lms_names import HandIn
from autograder.collect.unpack import Entry
from autograder.matching import fold, squash, words
from autograder.records import UnusedFile

_NOTEBOOK = re.compile(r"(.+?)\.ipynb(?: ?\(\d+\))?(?:\.(?:ipynb|json|txt|zip))*", re.IGNORECASE)
_COPY = re.compile(r"(.+?)(?: ?\((\d+)\)|-Copy(\d+)|(?: -)? copy(?: (\d+))?|(-checkpoint))", re.I)
_DOCUMENT = re.compile(r".+\.(pdf|html?|py|docx?|odt|zip|rar|7z|tar|t?gz)", re.IGNORECASE)
_GROUP = re.compile(r"(submissions?|submitted|handins?|downloads?|archive|late|class|section)\d*")
_NOT_A_STUDENT = re.compile(r"readme|notes?|index|syllabus|roster|instructions|solutions?")


def is_notebook_name(filename: str) -> bool:
    return bool(_NOTEBOOK.fullmatch(filename))


def stem(filename: str) -> str:
    found = _NOTEBOOK.fullmatch(filename)
    return found[1] if found else filename.rpartition(".")[0] or filename


def split_copy(name: str) -> tuple[str, int]:
    """("ps2", 3) for "ps2 (3)": browsers, Jupyter and file managers number their copies."""
    found = _COPY.fullmatch(name)
    if not found:
        return name, 0
    return found[1], -1 if found[5] else int(found[2] or found[3] or found[4] or 1)


def names_assignment(name: str, assignment: str) -> bool:
    return squash(assignment) in squash(name) or words(name)[:1] == words(assignment)[:1]


@dataclass(frozen=True)
class Folders:
    """``listed`` holds the folded ids of known students; ``typed`` reads a file's STUDENT_ID."""

    source_name: str
    assignment: str
    listed: Container[str]
    typed: Callable[[Entry], str]

    def hand_ins(self, entries: Sequence[Entry], depth: int = 0) -> Iterator[HandIn | UnusedFile]:
        folders, loose = _children(entries, depth)
        with_work = [name for name, inner in folders.items() if any(map(_is_work, inner))]
        alone = len(with_work) == 1 and not any(map(_is_work, loose))
        yield from map(self._loose, loose)
        for name, inner in folders.items():
            if self._is_group(name, inner, depth, alone and name in with_work):
                yield from self.hand_ins(inner, depth + 1)
            else:
                yield from self._student_folder(self._key(name), inner, depth)

    def _key(self, name: str, is_file: bool = False) -> str:
        name = (stem(name) if is_file or name.lower().endswith(".zip") else name).strip()
        # "ps2.ipynb" and "ps2 (1).ipynb" side by side are two people's, not two attempts.
        if fold(name) in self.listed or names_assignment(name, self.assignment):
            return name
        return split_copy(name)[0]

    def _loose(self, entry: Entry) -> HandIn | UnusedFile:
        filename = entry.parts[-1]
        key = self._key(filename, is_file=True)
        is_document = _DOCUMENT.fullmatch(filename) and not (
            _NOT_A_STUDENT.fullmatch(fold(key)) or names_assignment(key, self.assignment)
        )
        if key and (
            _is_work(entry) or is_document or fold(key) in self.listed or self.typed(entry)
        ):
            return HandIn(entry, "file", key, filename)
        return UnusedFile(entry.origin, entry.refusal or "not a notebook")

    def _is_group(self, name: str, inner: list[Entry], depth: int, alone: bool) -> bool:
        """Whether a folder holds several students, or wraps them, rather than being one."""
        key = fold(self._key(name))
        if key in self.listed:
            return False
        first_word = "".join(words(key if key.isalnum() else name)[:1])
        if _GROUP.fullmatch(first_word) and (alone or len(inner) > 1 or first_word == "late"):
            return not any(self.typed(entry) == key for entry in inner)
        if squash(key) == squash(self.assignment):
            return alone or len(inner) > 1
        if not alone and len(inner) < 3:
            return False
        typed: dict[str, set[str]] = defaultdict(set)
        for entry in filter(_is_work, inner):
            child = self._key(entry.parts[depth + 1], is_file=len(entry.parts) == depth + 2)
            if not names_assignment(child, self.assignment):
                typed[fold(child)].add(self.typed(entry))
        named_by_id = sum(child in ids or child in self.listed for child, ids in typed.items())
        if not alone:
            return named_by_id >= 3
        everyone = set().union(*typed.values())
        if len(typed) > 1:
            return named_by_id > 1 or len(everyone) > 1 or everyone == {""}
        if not typed or key in everyone:
            return False
        has_subfolders = all(len(entry.parts) > depth + 2 for entry in filter(_is_work, inner))
        return (
            key == fold(self.source_name)
            or len(everyone) > 1
            or (has_subfolders and named_by_id == 1)
        )

    def _student_folder(
        self, key: str, inner: list[Entry], depth: int
    ) -> Iterator[HandIn | UnusedFile]:
        """Also reads nbgrader's ``submitted/<id>/<assignment>/`` and its ``timestamp.txt``."""
        by_assignment = "submitted" in (self.source_name, *inner[0].parts[:depth])
        stamps = {e.parts[:-1]: _timestamp(e) for e in inner if e.parts[-1] == "timestamp.txt"}
        for entry in inner:
            below = entry.parts[depth + 1 :]
            if by_assignment and len(below) > 1 and below[0] != self.assignment:
                yield UnusedFile(entry.origin, f"in the folder of {below[0]}")
                continue
            when = stamps.get(entry.parts[:-1])
            is_receipt = below[-1] == "timestamp.txt"
            yield HandIn(entry, "file", key, below[-1], submitted_at=when, is_receipt=is_receipt)


def _children(entries: Sequence[Entry], depth: int) -> tuple[dict[str, list[Entry]], list[Entry]]:
    folders, loose = defaultdict(list), []
    for entry in entries:
        if len(entry.parts) > depth + 1:
            folders[entry.parts[depth]].append(entry)
        else:
            loose.append(entry)
    return folders, loose


def _is_work(entry: Entry) -> bool:
    return is_notebook_name(entry.parts[-1])


def _timestamp(entry: Entry) -> datetime | None:
    """In UTC without a zone, as nbgrader keeps it."""
    try:
        when = parser.parse(entry.path.read_text()[:100]) if entry.path else None
    except (ValueError, OverflowError):
        return None
    return when.astimezone(UTC).replace(tzinfo=None) if when and when.tzinfo else when

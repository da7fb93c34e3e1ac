"""Where things are in a course folder, and how to change them safely."""

import hashlib
import os
import sqlite3
from collections.abc import Iterator, Mapping
from contextlib import closing, contextmanager
from dataclasses import dataclass
from fnmatch import fnmatch
from pathlib import Path, PurePosixPath
from typing import TypeVar

from autograder.course_folder.settings import CONFIG, Settings, read_settings
from autograder.data import GradingError

TIMESTAMP = "timestamp.txt"
T = TypeVar("T")


@dataclass(frozen=True)
class Course:
    """An nbgrader course folder. Without a name, ``source`` and its like give the whole folder."""

    root: Path
    settings: Settings

    @classmethod
    def open(cls, path: Path | str) -> "Course":
        root = Path(path).resolve()
        if not (root / CONFIG).is_file() and not any(root.glob("source/*/*.ipynb")):
            raise GradingError(
                f"{path} is not a course: it has no {CONFIG}, and no masters in source/. "
                "Make one with `statespace-grade init`."
            )
        return cls(root, read_settings(root))

    @property
    def gradebook(self) -> Path:
        return self.root / self.settings.gradebook

    def assignments(self) -> list[str]:
        return [
            folder.name
            for folder in sorted(self.source().glob("[!.]*/"))
            if any(folder.glob("*.ipynb")) or (folder / f"{folder.name}.py").exists()
            if not self.settings.folders.is_taken(folder.name)
        ]

    def require(self, assignment: str) -> None:
        if assignment not in (known := self.assignments()):
            raise GradingError(
                f"There is no assignment {assignment!r} in {self.source()}. "
                f"It has: {', '.join(known) or 'none'}."
            )

    def source(self, assignment: str = "") -> Path:
        return self.root / self.settings.folders.source / assignment

    def release(self, assignment: str = "") -> Path:
        return self.root / self.settings.folders.release / assignment

    def submitted(self, student_id: str = "", assignment: str = "") -> Path:
        return self.root / self.settings.folders.submitted / student_id / assignment

    def autograded(self, student_id: str = "", assignment: str = "") -> Path:
        return self.root / self.settings.folders.autograded / student_id / assignment

    def replaced(self, owner: str, assignment: str) -> Path:
        """The shelf for the files of a student's, or of the release's, that others displaced."""
        return self.root / "replaced" / owner / assignment

    def private(self, *parts: str) -> Path:
        """A path among the files that only statespace-grade uses."""
        return self.root.joinpath(".statespace", *parts)

    def is_support_file(self, name: str) -> bool:
        """Whether nbgrader would put the file with this relative path beside a notebook."""
        patterns = (*self.settings.ignore, "*.ipynb", TIMESTAMP)
        return not any(fnmatch(part, pattern) for part in name.split("/") for pattern in patterns)

    def support_files(self, folder: Path) -> dict[str, bytes]:
        """The support files in ``folder``, by relative path."""
        paths = (path for path in sorted(folder.rglob("*")) if path.is_file())
        names = (path.relative_to(folder).as_posix() for path in paths)
        return {name: (folder / name).read_bytes() for name in names if self.is_support_file(name)}

    def given_files(self, assignment: str) -> dict[str, bytes]:
        """The master's support files that take the place of a student's."""
        files = self.support_files(self.source(assignment))
        own = {Path(name).as_posix() for name in self.settings.students_own.get(assignment, ())}
        return {name: content for name, content in files.items() if name not in own}

    @contextmanager
    def lock(self) -> Iterator[None]:
        """Be the course's one writer.

        SQLite's file lock works on every platform and ends with its process, however that ends.
        """
        self.private().mkdir(exist_ok=True)
        with closing(sqlite3.connect(self.private("lock"), timeout=0)) as holder:
            try:
                holder.execute("BEGIN IMMEDIATE")
            except sqlite3.OperationalError as error:
                raise GradingError(
                    f"Another statespace-grade command is working on {self.root}. "
                    "Wait for it to finish, then try again."
                ) from error
            yield


def write_file(path: Path, data: bytes) -> None:
    """Replace ``path`` in one step, so that a kill leaves the old file or the new one."""
    path.parent.mkdir(parents=True, exist_ok=True)
    # nbgrader never copies *.pyc, so a draft left by a kill reaches nobody.
    draft = path.with_name(f".{path.name}.pyc")
    draft.write_bytes(data)
    if os.name == "nt" and path.exists():
        path.chmod(0o644)  # nbgrader makes its files read-only, and Windows will not replace those
    draft.replace(path)


def shelve(path: Path, shelf: Path) -> Path:
    """Move a file out of the way, under a name that no other version of it will take."""
    data = path.read_bytes()
    write_file(kept := shelf / f"{path.stem}-{digest(data)[:8]}{path.suffix}", data)
    path.unlink()
    return kept


def digest(*parts: bytes | str) -> str:
    """A SHA-256 of several parts, which depends on where each one ends."""
    total = hashlib.sha256()
    for part in parts:
        total.update(hashlib.sha256(part.encode() if isinstance(part, str) else part).digest())
    return total.hexdigest()


def files_digest(files: dict[str, bytes]) -> str:
    return digest(*files, *files.values())


def overlay(below: Mapping[str, T], above: Mapping[str, T]) -> dict[str, T]:
    """Two sets of files as one folder can hold them: ``above`` wins where their paths clash."""
    folders = {parent.as_posix() for name in above for parent in PurePosixPath(name).parents}
    kept = {
        name: content
        for name, content in below.items()
        if name not in folders
        and not any(p.as_posix() in above for p in PurePosixPath(name).parents)
    }
    return {**kept, **above}

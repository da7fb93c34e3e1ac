"""What a course calls nbgrader's folders, and where it keeps them."""

import os
from dataclasses import dataclass
from itertools import permutations
from pathlib import Path

from traitlets.config import Config

from autograder.data import GradingError

CONFIG = "nbgrader_config.py"
STEPS = ("source", "release", "submitted", "autograded")
_OURS = ("results", "replaced", ".statespace")
_STRUCTURE = Path("{nbgrader_step}", "{student_id}", "{assignment_id}")


@dataclass(frozen=True)
class Folders:
    """Each is relative to the folder of the settings file. ``base`` is nbgrader's ``root``."""

    base: Path = Path()
    source: Path = Path("source")
    release: Path = Path("release")
    submitted: Path = Path("submitted")
    autograded: Path = Path("autograded")

    @classmethod
    def of(cls, config: Config, root: Path) -> "Folders":
        section = config.CourseDirectory
        names = [str(section.get(f"{step}_directory", step)) for step in STEPS]
        base = _relative(root, str(section.get("root", "")))
        # A root elsewhere is where the course was before it was moved or copied.
        if _is_outside(base) or (root / names[0]).is_dir():
            base = Path()
        return cls(base, *(_relative(root, base / name) for name in names))

    def settings(self) -> dict[str, str]:
        """For CourseDirectory, with nothing in them that depends on where the course is."""
        return {
            f"{step}_directory": Path(os.path.relpath(getattr(self, step), self.base)).as_posix()
            for step in STEPS
        }

    def check(self, config: Config) -> None:
        """Refuse a layout in which statespace-grade could lose or mix up files."""
        named = {f"CourseDirectory.{step}_directory": getattr(self, step) for step in STEPS}
        faults = [
            f"puts {name} outside the course" for name, at in named.items() if _is_outside(at)
        ]
        if Path(config.CourseDirectory.get("directory_structure", _STRUCTURE)) != _STRUCTURE:
            faults.append("changes CourseDirectory.directory_structure")
        named |= {f"statespace-grade's {name}/": Path(name) for name in _OURS}
        for (name, at), (other, inner) in permutations(named.items(), 2):
            holds_assignments = name.endswith(("source_directory", "release_directory"))
            if at == inner or (at in inner.parents and not holds_assignments):
                faults.append(f"lets {name} overlap with {other}")
        if faults:
            raise GradingError(
                f"{CONFIG} {faults[0]}, which statespace-grade cannot work with. "
                "Plain nbgrader still works."
            )

    def is_taken(self, assignment: str) -> bool:
        """Whether a folder of this assignment's would be, or hold, one of the course's."""
        taken = [*(getattr(self, step) for step in STEPS), *map(Path, _OURS)]
        own = (self.source / assignment, self.release / assignment)
        return any(folder.is_relative_to(mine) for folder in taken for mine in own)


def course_above(folder: Path) -> Path | None:
    """The nearest folder with a settings file, from this one up."""
    folder = folder.resolve()
    return next((each for each in (folder, *folder.parents) if (each / CONFIG).is_file()), None)


def _relative(root: Path, path: Path | str) -> Path:
    try:
        return Path(os.path.relpath(root / path, root))
    except ValueError:  # on another drive
        return Path(path)


def _is_outside(path: Path) -> bool:
    return path.is_absolute() or os.pardir in path.parts

"""Make nbgrader's own commands give right grades. A course's nbgrader_config.py calls this."""

import glob
import re
from copy import deepcopy
from pathlib import Path

from traitlets.config import Config

from autograder.course_folder.folders import Folders
from autograder.course_folder.settings import (
    TWIN_SUFFIXES,
    USUALLY_IGNORED,
    is_twin,
    jupyters_config,
    setting,
    step_name,
)

# Steps are named, not imported, so that reading the settings does not load nbgrader.
_NBGRADER = "nbgrader.preprocessors."
_OURS = "autograder.plugins."
_ASSEMBLING = [_NBGRADER + "IncludeHeaderFooter", _NBGRADER + "InstantiateTests"]
_PREPARING = ["autograder.release.preparing.PrepareQuestions", _OURS + "releasing.PrepareMaster"]
_CLEARING = """LockCells ClearSolutions ClearOutput CheckCellMetadata ComputeChecksums SaveCells
    ClearHiddenTests ClearMarkScheme ComputeChecksums CheckCellMetadata"""
_USUAL_RELEASE = _ASSEMBLING + [_NBGRADER + name for name in _CLEARING.split()]


def release_steps(c: Config, own_stubs: bool = True) -> list[str | type]:
    """The course's steps of a release, or nbgrader's, with ours among them."""
    ours = {"SaveCells": _OURS + "releasing.UpdateCells"}
    ours |= {"ClearSolutions": _OURS + "releasing.ClearAnswers"} if own_stubs else {}
    steps = setting(c.GenerateAssignment, "preprocessors", list(_USUAL_RELEASE))
    steps = [ours.get(_stock(step), step) for step in steps if step not in _PREPARING]
    assembling = [at for at, step in enumerate(steps) if _NBGRADER + _stock(step) in _ASSEMBLING]
    at = max(assembling, default=-1) + 1
    return [*steps[:at], *_PREPARING, *steps[at:]]


def configure(c: Config, config_file: str) -> None:
    """Set up the course whose settings file is ``config_file``. What it has set so far is kept."""
    root = Path(config_file).resolve().parent
    known = jupyters_config(root)  # nbgrader gives each file an empty `c`, and merges them later
    known.merge(deepcopy(c))
    folders = Folders.of(known, root)
    c.CourseDirectory.root = str(root / folders.base)
    ignored = setting(known.CourseDirectory, "ignore", [])
    litter = [*USUALLY_IGNORED, "jupytext.toml", ".jupytext*"]
    c.CourseDirectory.ignore = list(
        dict.fromkeys([*ignored, *litter, *_twins(root / folders.source)])
    )

    c.GenerateAssignment.preprocessors = release_steps(known)
    hook = known.Autograde.get("pre_convert_hook", _OURS + "grading.before_submission")
    c.Autograde.pre_convert_hook = hook
    c.Autograde.sanitize_preprocessors = [
        _OURS + "grading.Repair",
        *_own(known.Autograde, "sanitize_preprocessors")[0],
        _NBGRADER + "CheckCellMetadata",
    ]
    before, between, after = _own(
        known.Autograde, "autograde_preprocessors", "Execute", "SaveAutoGrades"
    )
    c.Autograde.autograde_preprocessors = [
        *before,
        _OURS + "executing.ExecuteSafely",
        _NBGRADER + "IgnorePattern",
        *between,
        _OURS + "grading.SettleTests",
        _NBGRADER + "SaveAutoGrades",
        _NBGRADER + "LimitOutput",  # after the scores, so that it cannot cut off a sign of failure
        _NBGRADER + "AssignLatePenalties",
        *after,
        _NBGRADER + "CheckCellMetadata",
    ]
    c.GenerateFeedback.preprocessors = [
        _NBGRADER + "GetGrades",
        *_own(known.GenerateFeedback, "preprocessors")[0],
        _OURS + "grading.HideTests",
        "nbconvert.preprocessors.CSSHTMLHeaderPreprocessor",
    ]


def _stock(step: str | type) -> str:
    """The short name of one of nbgrader's own steps; "" for any other."""
    name = step_name(step)
    return name.rpartition(".")[2] if name.startswith(_NBGRADER) else ""


def _own(section: Config, name: str, *landmarks: str) -> list[list[str | type]]:
    """The steps that the course added, in groups parted by nbgrader's ``landmarks``."""
    groups: list[list[str | type]] = [[] for _ in range(len(landmarks) + 1)]
    place = 0
    for step in setting(section, name, [_NBGRADER + landmark for landmark in landmarks]):
        if _stock(step) in landmarks:
            place = landmarks.index(_stock(step)) + 1
        elif not step_name(step).startswith((_NBGRADER, _OURS, "nbconvert.")):
            groups[place].append(step)
    return groups


def _twins(source: Path) -> list[str]:
    """A master's Jupytext twin holds its solutions, and nbgrader would copy it into the release.

    They go by name, as one may be made at any time. A module that a master imports is not one.
    """
    masters = sorted(source.glob("*/*.ipynb"))
    twins = {master.stem + suffix for master in masters for suffix in TWIN_SUFFIXES}
    modules = [path for path in source.glob("*/*.py") if path.name in twins]
    for path in modules:
        use = re.compile(rf"(import|from|%run) +{re.escape(path.stem)}\b".encode())
        beside = (master.read_bytes() for master in masters if master.parent == path.parent)
        same_name = (other for other in modules if other.name == path.name)
        if any(map(use.search, beside)) and not any(map(is_twin, same_name)):
            twins.discard(path.name)
    return sorted(map(glob.escape, twins))

"""Read a course's nbgrader_config.py as nbgrader would, and keep what grading needs of it."""

import contextlib
import re
import sys
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path
from typing import Any

import traitlets.config
from jupyter_core.paths import jupyter_config_path
from traitlets.config import Config, PyFileConfigLoader
from traitlets.config.loader import LazyConfigValue

from autograder.course_folder.folders import CONFIG, STEPS, Folders
from autograder.data import GradingError

USUALLY_IGNORED = (".ipynb_checkpoints", "*.pyc", "__pycache__", "feedback")
TWIN_SUFFIXES = (".py", ".md", ".Rmd", ".qmd", ".myst", ".pct.py", ".lgt.py")
_LONGEST_CELL = 600.0  # for a course that sets no limit: an endless loop must still end
_SIGN_OF_A_TWIN = re.compile(rb"jupytext|nbgrader=|BEGIN SOLUTION|^# (%%|In\[)", re.MULTILINE)


@dataclass(frozen=True)
class Settings:
    gradebook: str = "gradebook.db"
    ignore: tuple[str, ...] = USUALLY_IGNORED  # patterns of the files that are never copied
    students_own: dict[str, list[str]] = field(default_factory=dict)  # exclude_overwriting
    cell_timeout: float | None = None
    harmless_stderr: str = ""  # IgnorePattern
    own_steps: tuple[str, ...] = ()  # the course's own preprocessors of `nbgrader autograde`
    folders: Folders = field(default_factory=Folders)


def read_settings(root: Path) -> Settings:
    with inside(root):
        config = load_config(root)
    folders, section = Folders.of(config, root), config.CourseDirectory
    folders.check(config)
    url = section.get("db_url", "sqlite:///gradebook.db")
    if not url.startswith("sqlite:///"):
        raise GradingError("statespace-grade needs an SQLite gradebook; check db_url.")
    twins = [
        path.name
        for master in (root / folders.source).glob("*/*.ipynb")
        for suffix in TWIN_SUFFIXES
        if is_twin(path := master.with_name(master.stem + suffix))
    ]
    steps = [
        step_name(step)
        for stage in ("sanitize_preprocessors", "autograde_preprocessors")
        for step in setting(config.Autograde, stage, [])
    ]
    forgiving = config.IgnorePattern
    return Settings(
        str(folders.base / url.removeprefix("sqlite:///")),
        (*setting(section, "ignore", list(USUALLY_IGNORED)), *twins),
        setting(config.Autograde, "exclude_overwriting", {}),
        cell_timeout(config),
        forgiving.get("pattern", "") if forgiving.get("enabled") else "",
        tuple(
            step
            for step in steps
            if not step.startswith(("nbgrader.", "nbconvert.", "autograder."))
        ),
        folders,
    )


@contextlib.contextmanager
def inside(root: Path) -> Iterator[None]:
    """nbgrader works in the course folder, so its settings may open and import what is there."""
    path, loaded = list(sys.path), set(sys.modules)
    sys.path.insert(0, str(root))
    try:
        with contextlib.chdir(root):
            yield
    finally:
        sys.path[:] = path
        for name in sys.modules.keys() - loaded:  # another course may have modules of these names
            top = name.partition(".")[0]
            if top not in loaded and ((root / top).is_dir() or (root / f"{top}.py").is_file()):
                del sys.modules[name]


def load_config(root: Path) -> Config:
    """The course's settings over those in Jupyter's folders. Call this ``inside`` the course."""
    config = jupyters_config(root)
    if (root / CONFIG).is_file():
        loader = PyFileConfigLoader(CONFIG, str(root))
        try:
            _load(loader)
        except Exception as error:
            raise GradingError(f"{root / CONFIG} does not load: {error!r}") from error
        config.merge(loader.config)
    return config


def jupyters_config(root: Path) -> Config:
    """What Jupyter's folders set for the course at ``root``."""
    config = Config()
    for folder in reversed(jupyter_config_path()):
        if Path(folder, CONFIG).is_file() and Path(folder).resolve() != root:
            config.merge(_shared_config(Path(folder), root))
    return config


def _shared_config(folder: Path, root: Path) -> Config:
    """It serves other courses too, so it does not move what this one has in the usual place."""
    loader = PyFileConfigLoader(CONFIG, str(folder))
    try:
        _load(loader)
    except Exception as error:  # it may import what only the hub's own Python has
        _say_once(f"{folder / CONFIG} stopped at {error!r}, so the rest of it is not used.")
    usual = {"db_url": "gradebook.db", **{f"{step}_directory": step for step in STEPS}}
    for name in (name for name, path in usual.items() if (root / path).exists()):
        loader.config.CourseDirectory.pop(name, None)
    return loader.config


def _load(loader: PyFileConfigLoader) -> None:
    usual = traitlets.config.get_config
    # Some files import get_config, which gives the running nbgrader's settings.
    traitlets.config.get_config = lambda: loader.config
    try:
        loader.load_config()
    finally:
        traitlets.config.get_config = usual


@cache
def _say_once(message: str) -> None:
    print(message, file=sys.stderr)


def setting(section: Config, name: str, default: Any) -> Any:
    """A setting's value, whether it was assigned or built up with append, extend or update."""
    value = section.get(name, default)
    return value.get_value(default) if isinstance(value, LazyConfigValue) else value


def step_name(step: object) -> str:
    """A preprocessor may be given by its name, or as a class."""
    return f"{step.__module__}.{step.__name__}" if isinstance(step, type) else str(step)


def cell_timeout(config: Config) -> float | None:
    """The seconds that the course gives one cell, if it says."""
    for name in ("ExecuteSafely", "Execute", "ExecutePreprocessor", "NotebookClient"):
        if "timeout" in config[name]:
            seconds = config[name]["timeout"]
            if seconds is not None and not isinstance(seconds, int | float):
                raise GradingError(f"{CONFIG} must set {name}.timeout to a number of seconds.")
            return float(seconds) if seconds and seconds > 0 else _LONGEST_CELL
    return None


def is_twin(path: Path) -> bool:
    """Whether a file with a master's name is that master as text, solutions and all."""
    return path.is_file() and bool(_SIGN_OF_A_TWIN.search(path.read_bytes()))

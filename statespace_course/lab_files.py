"""Put the lessons in a student's folder, and keep each Jupytext pair fit to open.

Jupytext reads a lesson's cells from its .py half, and refuses to open the lesson when the .ipynb
half is newer and different.
"""

import itertools
import os
import shutil
from pathlib import Path
from typing import Any

import jupytext

FIRST_LESSON = "00_start_here.ipynb"

_PACKAGE = Path(__file__).resolve().parent
IN_CHECKOUT = not (_PACKAGE / "notebooks").is_dir()
LESSONS = (_PACKAGE.parent if IN_CHECKOUT else _PACKAGE) / "notebooks"


def prepare(folder: Path) -> list[str]:
    """Add what `folder` lacks, never writing over a student's work. Returns notes for them."""
    notes, copied = [], 0
    for original in sorted([*LESSONS.glob("*.ipynb"), *LESSONS.glob("assignments/*.ipynb")]):
        notebook = folder / original.relative_to(LESSONS)
        text = notebook.with_suffix(".py")
        paired = original.with_suffix(".py").exists()
        # Copying the missing half of a pair would put the original back over the student's edits.
        if not (notebook.exists() or (paired and text.exists())):
            _copy(original, notebook)
            if paired:
                _copy(original.with_suffix(".py"), text)
            copied += 1
        elif paired and (note := _reconcile(notebook, text)):
            notes.append(note)
    return [f"Copied {copied} notebook{'s' * (copied > 1)} to {folder}."] * bool(copied) + notes


def _copy(source: Path, target: Path) -> None:
    """Copy all or nothing, since half a file would later pass for the student's own work."""
    target.parent.mkdir(parents=True, exist_ok=True)
    partial = target.with_name(f".{target.name}.partial")
    shutil.copyfile(source, partial)
    partial.replace(target)


def _reconcile(notebook: Path, text: Path) -> str | None:
    """Make a pair agree. The newer half wins, and a text that loses is kept beside it."""
    if not text.exists():
        return None  # Jupytext writes it at the next save
    if notebook.exists() and notebook.stat().st_mtime <= text.stat().st_mtime:
        return None
    note = None
    try:
        if not notebook.exists():
            jupytext.write(jupytext.read(text), notebook)
        elif _cells(notebook) != _cells(text):
            newer = jupytext.writes(jupytext.read(notebook), fmt="py:percent")
            kept = _set_aside(text)
            text.write_text(newer, encoding="utf-8")
            note = f"{notebook.name} was newer than {text.name}. The older text is in {kept.name}."
    except Exception as error:  # one damaged file must not keep the other lessons shut
        return (
            f"{notebook.stem} could not be read ({type(error).__name__}) and was left alone. "
            "For a fresh copy, move both its .ipynb and its .py elsewhere and start again."
        )
    stamp = notebook.stat().st_mtime_ns
    os.utime(text, ns=(stamp, stamp))
    return note


def _cells(path: Path) -> list[tuple[str, str]]:
    return [(cell.cell_type, cell.source.strip()) for cell in jupytext.read(path).cells]


def _set_aside(text: Path) -> Path:
    names = (text.with_name(f"{text.name}.{k}.bak") for k in itertools.count(1))
    return text.rename(next(name for name in names if not name.exists()))


def before_save(model: dict[str, Any], path: str, contents_manager: Any, **_: Any) -> None:
    """A Jupyter hook: when a lesson is uploaded, move the .py half that it outdates out of its way.

    This is how a student on Binder brings back the work they downloaded last time.
    """
    uploaded = model.get("type") == "file" and path.endswith(".ipynb")
    text = Path(contents_manager.root_dir, path.strip("/")).with_suffix(".py") if uploaded else None
    if text and text.is_file() and (LESSONS / text.name).exists():
        _set_aside(text)

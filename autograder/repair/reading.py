"""Read a file as a list of cells, whatever saved it. Stored outputs and state are left behind."""

import json
from dataclasses import dataclass, field
from typing import Any

from autograder.course_folder.master import Json, is_skipped
from autograder.sheets.encoding import mend_stray_bytes

_SIGNATURES = {
    b"%PDF": "a PDF",
    b"PK\x03\x04": "a zip archive or an Office document",
    b"\x89PNG": "a picture",
    b"\xff\xd8\xff": "a picture",
    b"<": "a web page",
}


class Unreadable(Exception):
    """The file cannot be graded. The message says why."""


@dataclass(eq=False)
class Cell:
    """A cell of a submission. ``transcript`` is what it last printed, kept if it calls input()."""

    cell_type: str
    source: str
    grade_id: str = ""
    cell_id: str = ""
    locked: bool = False
    attachments: Json = field(default_factory=dict)
    transcript: str = ""
    ran_cleanly: bool = False
    checksum: str = ""  # of the cell as it was released, whatever was typed into it since
    skipped: bool = False


def decode(data: bytes) -> tuple[Json, bool]:
    """The notebook's JSON, and whether nbgrader can open these bytes as they are."""
    if not data.strip():
        raise Unreadable("the file is empty")
    for signature, kind in _SIGNATURES.items():
        if data.lstrip().removeprefix(b"\xef\xbb\xbf").startswith(signature):
            raise Unreadable(f"the file is {kind}, not a notebook")
    encoding = json.detect_encoding(data)
    is_utf8 = encoding == "utf-8"
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError:
        # Notepad's "ANSI", or a letter pasted from it. What is valid UTF-8 stays as it is.
        errors = "surrogateescape" if encoding.startswith("utf-8") else "replace"
        text, is_utf8 = mend_stray_bytes(data.decode(encoding, errors)), False
    notebook = _parse(text.strip().rstrip("\x00\x1a"))
    standard = is_utf8 and text.rstrip().endswith("}") and _is_version_4(notebook)
    return notebook, standard


def _parse(text: str) -> Json:
    if not text.startswith("{"):
        raise Unreadable("the file is not a notebook (a script or plain text, perhaps)")
    try:
        return json.loads(text, strict=False)
    except json.JSONDecodeError as error:
        if error.pos >= len(text) - 8 or error.msg.startswith("Unterminated"):
            raise Unreadable("the file is truncated: it ends in mid-notebook") from error
        raise Unreadable(f"the notebook's JSON is broken at line {error.lineno}") from error
    except (RecursionError, ValueError) as error:
        raise Unreadable("the notebook's JSON is absurdly deep or large") from error


def _is_version_4(notebook: Json) -> bool:
    def whole(cell: Any) -> bool:
        return (
            isinstance(cell, dict)
            and isinstance(cell.get("metadata"), dict)
            and (cell.get("cell_type") != "code" or isinstance(cell.get("outputs"), list))
        )

    cells = notebook.get("cells")
    return (
        notebook.get("nbformat") == 4
        and isinstance(notebook.get("metadata"), dict)
        and isinstance(cells, list)
        and all(map(whole, cells))
    )


def read_cells(notebook: Json) -> list[Cell]:
    """The cells of a notebook of format 3 or 4, however incomplete their fields are."""
    raw = notebook.get("cells")
    if raw is None and "worksheets" in notebook:
        raw = [
            cell for sheet in _dicts(notebook["worksheets"]) for cell in _dicts(sheet.get("cells"))
        ]
    if not isinstance(raw, list):
        raise Unreadable("the file is JSON, but not a notebook: it has no cells")
    return [_cell(cell) for cell in _dicts(raw)]


def _cell(raw: Json) -> Cell:
    kind = "code" if raw.get("cell_type") == "code" else "markdown"
    source = _text(raw.get("source", raw.get("input")))
    if raw.get("cell_type") == "heading":
        level = raw.get("level", 1)
        source = f"{'#' * int(level) if level in range(1, 7) else '#'} {source}"
    nbgrader = _dict(_dict(raw.get("metadata")).get("nbgrader"))
    outputs = _dicts(raw.get("outputs"))
    printed = (_text(output.get("text")) for output in outputs)
    failed = any(output.get("output_type") == "error" for output in outputs)
    attachments = {
        _text(name): {_text(mime): _text(content) for mime, content in _dict(bundle).items()}
        for name, bundle in _dict(raw.get("attachments")).items()
    }
    return Cell(
        cell_type=kind,
        source=source,
        grade_id=_text(nbgrader.get("grade_id")),
        cell_id=_text(raw.get("id")),
        locked=bool(nbgrader.get("locked") or nbgrader.get("grade"))
        and not nbgrader.get("solution"),
        attachments=attachments,
        transcript="".join(printed)[:10_000] if "input" in source else "",
        ran_cleanly=bool(raw.get("execution_count")) and not failed,
        checksum=_text(nbgrader.get("checksum")),
        skipped=is_skipped(raw),
    )


def _dict(value: Any) -> Json:
    return value if isinstance(value, dict) else {}


def _dicts(value: Any) -> list[Json]:
    return [item for item in value if isinstance(item, dict)] if isinstance(value, list) else []


def _text(value: Any) -> str:
    if isinstance(value, list):
        value = "".join([line for line in value if isinstance(line, str)])
    if not isinstance(value, str):
        return ""
    if value.isascii() and "\r" not in value and "\x00" not in value:
        return value
    text = value.replace("\r\n", "\n").replace("\r", "\n").replace("\x00", "")
    return text.removeprefix("\ufeff").encode(errors="replace").decode()


def as_notebook(cells: list[Cell]) -> Json:
    """A standard notebook from which ``read_cells`` gives the same cells back."""
    stored = []
    for number, cell in enumerate(cells):
        raw = new_cell(cell.cell_type, cell.source, cell.attachments)
        raw["id"] = cell.cell_id or str(number)
        if cell.grade_id:
            raw["metadata"]["nbgrader"] = {"grade_id": cell.grade_id, "locked": cell.locked}
            raw["metadata"]["nbgrader"]["checksum"] = cell.checksum
        if cell.transcript and cell.cell_type == "code":
            raw["outputs"] = [{"output_type": "stream", "name": "stdout", "text": cell.transcript}]
        if cell.ran_cleanly and cell.cell_type == "code":
            raw["execution_count"] = number + 1
        stored.append(raw)
    return {"nbformat": 4, "nbformat_minor": 5, "metadata": {}, "cells": stored}


def new_cell(cell_type: str, source: str, attachments: Json) -> Json:
    cell: Json = {"cell_type": cell_type, "metadata": {}, "source": source}
    if cell_type == "code":
        cell.update(outputs=[], execution_count=None)
    elif attachments:
        cell["attachments"] = attachments
    return cell

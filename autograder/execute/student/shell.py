"""An IPython shell that gathers a cell's outputs as notebook JSON, up to a limit."""

import ast
import base64
import io
import json
import sys
import traceback
import warnings
from contextlib import suppress
from typing import Any

from IPython.core.displayhook import DisplayHook
from IPython.core.displaypub import DisplayPublisher
from IPython.core.interactiveshell import InteractiveShell
from traitlets.config import Config

from autograder.course_folder.master import Json
from autograder.execute import outputs
from autograder.execute.limits import CELL_OUTPUT, CELL_TEXT
from autograder.execute.student.unattended import Unattended

_KINDS = ["text/plain", "text/html", "text/markdown", "text/latex", "image/png", "image/svg+xml"]
_CUT = "\n[the rest of the output was dropped]\n"
_MOST_OUTPUTS = 200


class _Outputs:
    """One cell's outputs. An error, a result and the start of stderr are never dropped."""

    def __init__(self) -> None:
        self.clear()

    def clear(self) -> None:
        self.items: list[Json] = []
        self.text_left = {"stdout": CELL_TEXT, "stderr": CELL_TEXT}
        self.size_left = CELL_OUTPUT

    def write(self, name: str, text: str) -> None:
        left = self.text_left[name]
        if left <= 0 or not text:
            return
        self.text_left[name] -= len(text)
        text = text if len(text) < left else text[:left] + _CUT
        if self.items and self.items[-1].get("name") == name:
            self.items[-1]["text"] += text
        else:
            self.items.append(outputs.stream(text, name))

    def show(self, data: Json, is_result: bool) -> None:
        kept = {}
        for kind in _KINDS:
            value = data.get(kind)
            if isinstance(value, bytes):
                value = base64.b64encode(value).decode()
            if isinstance(value, str) and (size := len(json.dumps(value))) <= self.size_left:
                self.size_left -= size
                kept[kind] = value
        if is_result:
            output = outputs.result(str(data.get("text/plain", ""))[:CELL_TEXT])
            output["data"] = {**kept, **output["data"]}
            self.items.append(output)
        elif kept and len(self.items) < _MOST_OUTPUTS:
            self.items.append({"output_type": "display_data", "data": kept, "metadata": {}})


_gathered = _Outputs()


class _Stream(io.TextIOBase):
    encoding = "utf-8"

    def __init__(self, name: str) -> None:
        self.name = name

    def write(self, text: str) -> int:
        _gathered.write(self.name, text)
        return len(text)

    def writable(self) -> bool:
        return True

    def fileno(self) -> int:
        """What is written there directly is not kept."""
        return 1 if self.name == "stdout" else 2


class _Results(DisplayHook):
    def write_output_prompt(self) -> None:
        """A notebook has no ``Out[n]:`` in its outputs."""

    def write_format_data(self, format_dict: Json, md_dict: Json | None = None) -> None:
        _gathered.show(format_dict, is_result=True)


class _Displays(DisplayPublisher):
    def publish(self, data: Json, *_: Any, **__: Any) -> None:
        _gathered.show(data, is_result=False)

    def clear_output(self, wait: bool = False) -> None:
        """Nothing is cleared: whoever marks should see all that the cell showed."""


class GradingShell(InteractiveShell):
    unattended: Unattended

    @classmethod
    def start(cls, home: str) -> "GradingShell":
        config = Config({"HistoryManager": {"enabled": False}})
        shell = cls.instance(
            config=config, ipython_dir=home, displayhook_class=_Results, display_pub_class=_Displays
        )
        assert shell.display_formatter
        shell.display_formatter.active_types = _KINDS
        shell.unattended = Unattended(shell, _Stream("stdout"))
        return shell

    def run(self, source: str) -> list[Json]:
        _gathered.clear()
        for name in ("stdout", "stderr"):  # as in Jupyter, one cell may redirect it for the next
            stream = getattr(sys, name)
            if stream is getattr(sys, f"__{name}__") or getattr(stream, "closed", stream is None):
                setattr(sys, name, _Stream(name))
        outcome = self.run_cell(source, store_history=True)
        failure = outcome.error_before_exec or outcome.error_in_exec
        if failure and not any(item["output_type"] == "error" for item in _gathered.items):
            _gathered.items.append(outputs.error(type(failure).__name__, str(failure)[:CELL_TEXT]))
        return _gathered.items

    def transform_cell(self, raw_cell: str) -> str:
        """IPython looks for its own syntax slowly, and a cell that is Python has none."""
        if "=" in raw_cell or "\n" in raw_cell.strip():  # a bare word may be a magic, as `ls` is
            with suppress(Exception), warnings.catch_warnings(action="ignore"):
                compile(raw_cell, "<cell>", "exec", ast.PyCF_ONLY_AST, dont_inherit=True)
                if not self.input_transformers_post:
                    return raw_cell if raw_cell.endswith("\n") else f"{raw_cell}\n"
        return super().transform_cell(raw_cell)

    def should_run_async(self, raw_cell: str, **options: Any) -> bool:
        """IPython compiles the cell once more to find out."""
        may = "await" in raw_cell or "async" in raw_cell
        return may and super().should_run_async(raw_cell, **options)

    def _format_exception_for_storage(self, *_: Any, **__: Any) -> Json:
        """For IPython's history, which is off. It would be the slow traceback."""
        return {}

    def showtraceback(self, *_: Any, **__: Any) -> None:
        """A plain traceback of the notebook's own lines; IPython's takes longer than grading."""
        if (error := sys.exception()) is None:
            return
        frames = traceback.StackSummary.extract(
            traceback.walk_tb(error.__traceback__), limit=-20, lookup_lines=False
        )
        lines = [
            f"line {frame.lineno}: {(frame.line or '')[:200]}"
            for frame in frames
            if frame.filename.startswith("<ipython-input")
        ]
        output = outputs.error(type(error).__name__, str(error)[:CELL_TEXT])
        output["traceback"][:0] = lines
        _gathered.items.append(output)

    showsyntaxerror = showindentationerror = showtraceback

    def enable_gui(self, gui: str | None = None) -> None:
        """There is no event loop to start; Matplotlib asks for one."""

"""nbgrader's Execute, in a real kernel, with limits on it and with a way back from its death."""

import ast
import json
import shutil
import tempfile
import time
from contextlib import suppress
from pathlib import Path
from typing import Any

import nbformat
from jupyter_client.manager import AsyncKernelManager
from nbclient.exceptions import CellTimeoutError, DeadKernelError
from nbformat import NotebookNode
from nbgrader.coursedir import CourseDirectory
from nbgrader.preprocessors import Execute
from traitlets import Float

from autograder import outputs
from autograder.execute.confinement import clean_environment, private_folders, python_command
from autograder.execute.limits import allowance
from autograder.master import ID_CELL, Json, grade_id, is_students
from statespace_course.exercises.awards import normalise_id


class ExecuteSafely(Execute):
    """A cell that kills or jams the kernel is left out, and the notebook runs again without it."""

    notebook_timeout = Float(120.0, help="Seconds for all of a notebook's cells.").tag(config=True)

    def preprocess(self, nb: NotebookNode, resources: Json) -> tuple[NotebookNode, Json]:
        self._stopped: dict[int, str] = {}
        self._used = 0.0
        self._index: int | None = None
        self.shutdown_kernel = "immediate"
        self.store_widget_state = False
        self.error_on_timeout, self.interrupt_on_timeout = None, False
        self._folder = resources["metadata"]["path"]
        while not self._attempt(nb, resources):
            continue
        for index, reason in self._stopped.items():
            cell = nb.cells[index]
            cell.outputs = [nbformat.from_dict(outputs.stopped(reason))]
            nb.metadata.statespace.review.append(f"cell {grade_id(cell) or index + 1} {reason}")
        return nb, resources

    def _attempt(self, nb: NotebookNode, resources: Json) -> bool:
        self._index = None
        with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
            shutil.copytree(self._folder, scratch, ignore=_notebooks, dirs_exist_ok=True)
            self._scratch = scratch
            try:
                super().preprocess(nb, resources)
            except (CellTimeoutError, DeadKernelError, MemoryError) as error:
                if self._index is None:
                    raise
                reasons = {CellTimeoutError: "ran out of time", MemoryError: "ran out of memory"}
                self._stopped[self._index] = reasons.get(type(error), "ended the Python process")
                return False
        return True

    def create_kernel_manager(self) -> Any:
        if self.nb.metadata.kernelspec.get("language", "python") != "python":
            return super().create_kernel_manager()
        hidden = private_folders(Path(CourseDirectory(config=self.config).root))
        self.km = _Launcher(config=self.config, connection_file=f"{self._scratch}/.kernel.json")
        self.km.settings = {"hidden": hidden, "scratch": self._scratch}
        return self.km

    def preprocess_cell(
        self, cell: NotebookNode, resources: Json, index: int
    ) -> tuple[NotebookNode, Json]:
        if index in self._stopped or cell.cell_type != "code":
            return cell, resources
        self._index, began = index, time.monotonic()
        later = sum(other.cell_type == "code" for other in self.nb.cells[index + 1 :])
        steps = sum(other.cell_type == "code" for other in self.nb.cells)
        share = allowance(self.notebook_timeout, self._used, steps, later)
        self.timeout_func = lambda _: max(1, min(share, self.timeout or share))
        try:
            transcript = cell.metadata.get("statespace", {}).get("transcript", "")
            self._evaluate(f"get_ipython().begin_cell({is_students(cell)}, {transcript!r})", cell)
            super().preprocess_cell(cell, resources, index)
            if any(output.get("ename") == "MemoryError" for output in cell.outputs):
                raise MemoryError
            if grade_id(cell) == ID_CELL:
                typed = self._evaluate("get_ipython().take_id()", cell)
                self.nb.metadata.statespace["typed_id"] = normalise_id(typed)
        finally:
            self._used += time.monotonic() - began
        return cell, resources

    def _evaluate(self, expression: str, cell: NotebookNode) -> str:
        if not isinstance(self.km, _Launcher):
            return ""
        request = self.kc.execute("", silent=True, user_expressions={"value": expression})
        reply = self.wait_for_reply(request, cell)
        with suppress(KeyError, ValueError, SyntaxError):
            return str(
                ast.literal_eval(
                    reply["content"]["user_expressions"]["value"]["data"]["text/plain"]
                )
            )
        return ""


def _notebooks(folder: str, names: list[str]) -> list[str]:
    """The repaired notebook holds the hidden tests, so it stays out of the scratch folder."""
    return [name for name in names if name.endswith(".ipynb")]


class _Launcher(AsyncKernelManager):
    """Starts this environment's Python, whatever kernels are installed or on PATH."""

    settings: Json

    def format_kernel_cmd(self, extra_arguments: list[str] | None = None) -> list[str]:
        command = python_command("autograder.plain.kernel")
        return [*command, json.dumps(self.settings), "-f", self.connection_file]

    async def _async_launch_kernel(self, kernel_cmd: list[str], **kw: Any) -> None:
        scratch = self.settings["scratch"]
        kw.update(env=clean_environment(scratch), cwd=scratch)
        await super()._async_launch_kernel(kernel_cmd, **kw)

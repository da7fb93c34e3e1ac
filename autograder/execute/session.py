"""Run a notebook's cells in order, so that a cell that goes wrong costs only what it prevented.

When a cell hangs or kills its process, a new process replays the notebook up to the statement
that did it, and carries on with the next cell.
"""

import json
from dataclasses import dataclass, field
from functools import cache
from typing import Any

from autograder.course_folder.master import (
    ID_CELL,
    Json,
    cell_role,
    grade_id,
    is_skipped,
    is_students,
    transcript,
)
from autograder.execute import outputs
from autograder.execute.limits import NOTEBOOK_OUTPUT, Limits
from autograder.execute.plain import is_plain
from autograder.execute.sandbox import Sandbox
from autograder.execute.supervisor import Stopped, Supervisor
from statespace_course.exercises.assignments.awards import Award, find_award, normalise_id

_MOST_RESTARTS = 30
built_in = cache(find_award)


@dataclass(eq=False)
class Step:
    """A code cell and what came of it. ``stopped`` says why it did not finish."""

    cell: Json
    award: Award | None = None
    finished: bool = False
    outputs: list[Json] = field(default_factory=list)
    reading: Any = None
    stopped: str = ""
    stop_at: int | None = None


class Session:
    """After ``run``: the ``steps``, the ``student_id`` typed, and the ``gaps`` in confinement."""

    def __init__(
        self,
        cells: list[Json],
        files: dict[str, bytes],
        limits: Limits,
        folder: tuple[str, ...] = (),
    ) -> None:
        """``folder`` gives the last names in the path of the scratch folder."""
        self.steps = [
            Step(cell, built_in(cell["source"]) if cell_role(cell) == "test" else None)
            for cell in cells
            if cell["cell_type"] == "code"
        ]
        self.student_id: str | None = None
        self.gaps: list[str] = []
        self._files, self._limits, self._folder = files, limits, folder
        self._used, self._output_left = 0.0, NOTEBOOK_OUTPUT
        self._read_well: set[str] = set()
        self._unreadable: set[str] = set()

    def run(self, sandbox: Sandbox) -> None:
        code = "\n".join(step.cell["source"] for step in self.steps)
        for _ in range(_MOST_RESTARTS):
            process = Supervisor(sandbox, self._limits, self._files, self._folder, code)
            self.gaps = process.gaps
            try:
                if self._attempt(process):
                    return
            finally:
                self._used += process.used
                process.close()
        for step in self.steps:
            if not step.finished and not step.stopped:
                step.stopped = "did not run, as too many cells before it went wrong"

    def _attempt(self, process: Supervisor) -> bool:
        """Take every step that is still worth taking. False if the process was lost on the way."""
        for position, step in enumerate(self.steps):
            later = len(self.steps) - position - 1
            used, fresh = self._used + process.used, not (step.finished or step.stopped)
            seconds = self._limits.allowance(used, len(self.steps), later, fresh)
            try:
                if step.award:
                    self._read(process, step, seconds)
                elif is_skipped(step.cell):
                    step.finished = True
                elif step.stop_at != 0:
                    self._execute(process, step, seconds)
                if grade_id(step.cell) == ID_CELL:
                    self._identify(process, seconds)
            except Stopped as reason:
                step.stopped = step.stopped or str(reason)
                step.stop_at = process.statement
                if step.award:
                    # Later questions follow on from this answer, and must not hang on it too.
                    asked = step.award.question(self.student_id or "").names
                    self._unreadable |= set(asked) - self._read_well
                return False
        return True

    def _identify(self, process: Supervisor, seconds: float) -> None:
        typed = process.ask({"do": "identify"}, seconds)
        if self.student_id is None:
            self.student_id = normalise_id(typed[:200] if isinstance(typed, str) else "")

    def _read(self, process: Supervisor, step: Step, seconds: float) -> None:
        assert step.award
        if step.finished or step.stopped:
            return
        student_id = self.student_id or ""
        question = step.award.question(student_id)
        names = sorted(set(question.names) - self._unreadable)
        if is_plain(values := process.ask({"do": "fetch", "names": names}, seconds)):
            step.reading = question.read(values)
        else:
            request = {"test": step.cell["source"], "student_id": student_id}
            request["without"] = sorted(self._unreadable)
            step.reading = process.ask({"do": "read", **request}, seconds)
        step.finished = True
        self._read_well.update(names)

    def _execute(self, process: Supervisor, step: Step, seconds: float) -> None:
        request = {
            "do": "run",
            "source": step.cell["source"],
            "own": is_students(step.cell),
            "transcript": transcript(step.cell),
            "stop_at": step.stop_at,
        }
        shown = _checked(process.ask(request, seconds))
        if any(output.get("ename") == "MemoryError" for output in shown):
            raise Stopped("ran out of memory")  # what it holds would starve every later cell
        if not step.finished:
            self._output_left -= len(json.dumps(shown))
            keep = self._output_left > 0 or cell_role(step.cell) == "test"
            step.outputs = shown if keep else [outputs.stream("[too much output to keep]\n")]
            step.finished = not step.stopped


def _checked(reply: Any) -> list[Json]:
    """Rebuild the outputs field by field, so that only a valid notebook can come of them."""
    try:
        return [_checked_output(output) for output in reply]
    except (KeyError, TypeError, AttributeError) as error:
        raise Stopped("garbled its line to the grader") from error


def _checked_output(output: Json) -> Json:
    def text(value: str) -> str:
        return value.encode(errors="replace").decode()

    kind = output["output_type"]
    if kind == "stream":
        return outputs.stream(
            text(output["text"]), "stderr" if output["name"] == "stderr" else "stdout"
        )
    if kind == "error":
        traceback = [text(line) for line in output["traceback"]]
        return outputs.error(text(output["ename"]), text(output["evalue"])) | {
            "traceback": traceback
        }
    data = {text(mime): text(value) for mime, value in output["data"].items()}
    if kind == "execute_result":
        return outputs.result("") | {"data": data}
    return {"output_type": "display_data", "data": data, "metadata": {}}

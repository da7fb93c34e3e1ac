"""Grade one submission: repair it, run it, and decide its marks outside the student's process.

Everything in and out is plain data, so the job runs alike on this machine and on a cluster.
"""

import copy
import json
from dataclasses import dataclass, field

from autograder.course_folder.layout import digest, files_digest, overlay
from autograder.course_folder.master import Json, Master, cell_role
from autograder.execute import outputs
from autograder.execute.limits import Limits
from autograder.execute.sandbox import Sandbox
from autograder.execute.session import Session
from autograder.grade import flags, solution, trials
from autograder.grade.scoring import score_steps
from autograder.repair import Unreadable, as_handed_in, blank, decode, repair

_failed_by_solutions: dict[str, set[str]] = {}


@dataclass(frozen=True)
class Batch:
    """What is the same for the whole class. ``files`` go beside the notebook as it runs."""

    masters: tuple[Master, ...]
    limits: Limits
    files: dict[str, bytes]
    version: str
    harmless_stderr: str = ""
    doubts: tuple[str, ...] = ()  # reasons to look at every student's score
    assignment: str = ""
    solutions: dict[str, bytes] = field(default_factory=dict)  # the notebooks in source/, by name


@dataclass(frozen=True)
class Job:
    """``notebooks`` go by the names of their masters."""

    student_id: str
    notebooks: dict[str, bytes]
    files: dict[str, bytes] = field(default_factory=dict)


@dataclass(frozen=True)
class Graded:
    """``scores`` has None for an answer that awaits marking. A ``refusal`` means no scores.

    ``notebooks`` go by their file names, and scores by their notebook's name and grade_id.
    """

    student_id: str
    refusal: str = ""
    notebooks: dict[str, bytes] = field(default_factory=dict)
    scores: dict[tuple[str, str], float | None] = field(default_factory=dict)
    unanswered: tuple[tuple[str, str], ...] = ()
    typed_id: str | None = None
    gaps: tuple[str, ...] = ()


def grade(batch: Batch, job: Job, sandbox: Sandbox) -> Graded:
    parts, refusals = [], []
    for master in batch.masters:
        try:
            if master.name not in job.notebooks:
                raise Unreadable("it was not handed in")
            parts.append(_grade_notebook(batch, job, master, sandbox))
        except Unreadable as cause:
            parts.append(_without_notebook(job, master, str(cause)))
            refusals += [str(cause)] * (master.name in job.notebooks)
    if len(refusals) == len(job.notebooks):
        return Graded(job.student_id, refusal=refusals[0])
    typed = [part.typed_id for part in parts if part.typed_id is not None]
    return Graded(
        job.student_id,
        notebooks={name: data for part in parts for name, data in part.notebooks.items()},
        scores={key: score for part in parts for key, score in part.scores.items()},
        unanswered=tuple(key for part in parts for key in part.unanswered),
        typed_id=next(filter(None, typed), "") if typed else None,
        gaps=max(part.gaps for part in parts),
    )


def _grade_notebook(batch: Batch, job: Job, master: Master, sandbox: Sandbox) -> Graded:
    handed_in = decode(job.notebooks[master.name])[0]
    notebook = repair(handed_in, master)
    cells, state = notebook["cells"], notebook["metadata"]["statespace"]
    state["review"] += batch.doubts

    def score_tests(cells: list[Json]) -> list[tuple[str, float]]:
        return _run(batch, job, [copy.deepcopy(cell) for cell in cells], [], sandbox)[1]

    session, marks = _run(batch, job, cells, state["review"], sandbox)
    scores, state["typed_id"] = dict(marks), session.student_id
    unanswered = solution.unanswered_cells(master, cells)
    by_hand = {
        cell.grade_id: 0.0 if cell.grade_id in unanswered else None
        for cell in master.cells
        if cell.role in ("written", "task")
    }
    flags.note_documents(state, job.files.keys() - batch.files.keys(), by_hand)
    if sum(scores.values()) < sum(c.points for c in master.cells if c.role == "test"):
        state["review"] += flags.restrictions_met(session.steps)
        if lost := solution.lost_tests(master, scores, unanswered):
            state["solution_fails"] = sorted(lost & _beyond_the_solution(batch, master, sandbox))
        if all(step.finished for step in session.steps):
            untouched = as_handed_in(handed_in, master)
            state["review"] += trials.better_scores(cells, untouched, master, scores, score_tests)
    return Graded(
        job.student_id,
        notebooks={master.file_name: json.dumps(notebook).encode()},
        scores={(master.name, name): score for name, score in {**scores, **by_hand}.items()},
        unanswered=tuple((master.name, name) for name in unanswered),
        typed_id=session.student_id,
        gaps=tuple(session.gaps),
    )


def _run(
    batch: Batch, job: Job, cells: list[Json], review: list[str], sandbox: Sandbox
) -> tuple[Session, list[tuple[str, float]]]:
    """With the files around it, and in a folder of the name, that nbgrader would give it."""
    notebooks = {f"{name}.ipynb": data for name, data in job.notebooks.items()}
    files = overlay(job.files, batch.files | notebooks)
    session = Session(cells, files, batch.limits, (job.student_id, batch.assignment))
    session.run(sandbox)
    return session, score_steps(session, review, batch.harmless_stderr)


def _beyond_the_solution(batch: Batch, master: Master, sandbox: Sandbox) -> set[str]:
    """The tests that the master's solution fails. Each worker finds them once."""
    if master.name not in batch.solutions:
        return set()
    job = Job("solution", batch.solutions)
    settings = repr((master.name, master.cells, batch.limits, batch.harmless_stderr))
    key = digest(settings, files_digest(batch.solutions), files_digest(batch.files))
    if key not in _failed_by_solutions:
        _failed_by_solutions[key] = solution.failed_by(
            batch.solutions[master.name],
            master,
            lambda cells: dict(_run(batch, job, cells, [], sandbox)[1]),
        )
    return _failed_by_solutions[key]


def _without_notebook(job: Job, master: Master, cause: str) -> Graded:
    """As in nbgrader, one notebook of several that is not there scores 0."""
    notebook = blank(master)
    notebook["metadata"]["statespace"]["review"] = [cause] if master.points else []
    for cell in notebook["cells"]:
        if cell_role(cell) == "test" and cell["cell_type"] == "code":
            cell["outputs"] = [outputs.stopped(f"did not run, as {master.file_name} is not there")]
    return Graded(
        job.student_id,
        notebooks={master.file_name: json.dumps(notebook).encode()},
        scores={(master.name, marked.cell.grade_id): 0.0 for marked in master.marked},
        unanswered=tuple((master.name, cell.grade_id) for cell in master.cells if cell.editable),
    )

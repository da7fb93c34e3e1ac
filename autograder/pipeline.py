"""From a zip or a folder of submissions to grades, feedback and a class report."""

import math
from contextlib import ExitStack, closing
from functools import partial
from pathlib import Path

from autograder.course_folder.layout import Course
from autograder.data import AssignmentResults, GradingError
from autograder.execute.confinement.process import private_folders
from autograder.execute.sandbox import Sandbox
from autograder.grade.version import grader_version


def run(
    course: Path | str,
    assignment: str,
    submissions: Path | str,
    *,
    roster: Path | str | None = None,
    jobs: int | None = None,
    timeout: float | None = None,
    scheduler: str | None = None,
) -> AssignmentResults:
    """Add ``submissions`` to the course, grade whatever is new or changed, and write the reports.

    ``timeout`` is in seconds for each notebook, and is kept for the assignment's later runs.
    ``jobs`` defaults to the number of cores; with a ``scheduler``, the address of a Dask cluster,
    the cluster's workers decide instead.
    """
    if (timeout is not None and not 0 < timeout < math.inf) or (jobs is not None and jobs < 1):
        raise GradingError("The timeout must be a positive number, and jobs at least 1.")
    folder, source = Course.open(course), Path(submissions)
    folder.require(assignment)
    version = grader_version()
    # Imports come late here so that the fork server warms up while this process loads NumPy.
    with folder.lock(), ExitStack() as stack:
        forks = 1
        if scheduler:
            from autograder.grade.cluster import connect, grade_there

            grader = partial(grade_there, client=stack.enter_context(connect(scheduler, version)))
        else:
            hidden = private_folders(folder.root, folder.gradebook, source)
            sandbox = stack.enter_context(closing(Sandbox(hidden)))
            from autograder.grade.workers import available_cores, grade_here

            sandbox.expect(assignment)
            grader = partial(grade_here, sandbox=sandbox, count=jobs)
            forks = (jobs or available_cores()) if sandbox.forks else 1
        from autograder.grade.stages import grade_class

        roster_file = Path(roster) if roster else None
        seconds = None if timeout is None else float(timeout)
        return grade_class(folder, assignment, source, roster_file, seconds, version, grader, forks)

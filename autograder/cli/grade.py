"""The command that grades a class."""

import atexit
import gc
import os
from pathlib import Path
from typing import Any

import click

from autograder.cli.base import FILE, assignment_argument, course_argument, main, require
from autograder.execute.limits import DEFAULT_TIMEOUT


@main.command()
@course_argument
@assignment_argument
@click.argument("submissions", type=click.Path(exists=True, path_type=Path))
@click.option("--roster", type=FILE, help="The class list, to find who is missing.")
@click.option(
    "--jobs",
    type=click.IntRange(min=1),
    metavar="N",
    help="Submissions to run at once.  [default: one for each core]",
)
@click.option(
    "--timeout",
    type=click.FloatRange(min=0, min_open=True),
    metavar="SECONDS",
    help="The time for one whole notebook; later runs keep it.  "
    f"[default: the course's cell timeout for each cell, or else {DEFAULT_TIMEOUT:g}]",
)
@click.option("--scheduler", metavar="ADDRESS", help="Grade on the Dask cluster at this address.")
def run(course: Path, assignment: str, submissions: Path, **options: Any) -> None:
    """Grade a zip or a folder, and write grades, feedback and a report.

    Run it again at any time: only what has changed is graded again.
    """
    if options["scheduler"]:
        require("cluster")
    # The matrices are tiny, and BLAS's idle threads would spin on cores that have other work.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    gc.set_threshold(20_000)  # imports and notebooks make many objects, and few cycles
    atexit.register(gc.freeze)  # or Python would go through them all before it ends
    from autograder import console, pipeline

    results = pipeline.run(course, assignment, submissions, **options)
    click.echo(console.summary(results, course / "results" / assignment))

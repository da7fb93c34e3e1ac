"""Commands that make a course and its student copies."""

from pathlib import Path
from typing import TYPE_CHECKING

import click

from autograder.cli.base import assignment_argument, course_argument, main

if TYPE_CHECKING:
    from autograder.course_folder.folders import Folders


@main.command()
@course_argument
@click.option("--term", metavar="NAME", help="Draw numbers that belong to this term.")
def init(course: Path, term: str | None) -> None:
    """Make a course with the built-in assignments.

    Files that are already in COURSE are never overwritten.
    """
    from autograder.release.create import init_course

    _announce(course, init_course(course, term, click.echo))
    release = _folders(course).release.as_posix()
    click.echo(f"The course is ready in {course}. Hand out the notebooks in {release}/.")


@main.command()
@course_argument
@click.argument("assignment", metavar="[PS]", required=False)
def release(course: Path, assignment: str | None) -> None:
    """Rebuild student copies after editing or adding a master.

    Solutions that are your own are first tried on many student ids.
    """
    from autograder.release.create import release as rebuild

    _announce(course, rebuild(course, assignment, click.echo))


@main.command()
@course_argument
@assignment_argument
@click.argument("name")
def copy(course: Path, assignment: str, name: str) -> None:
    """Copy an assignment under a new NAME, which draws new numbers."""
    from autograder.release.copying import copy_assignment

    copy_assignment(course, assignment, name, click.echo)
    _announce(course, [name])
    master = course / _folders(course).source / name
    click.echo(f"Its master is in {master}. After an edit, release it again.")


def _folders(course: Path) -> "Folders":
    from autograder.course_folder.layout import Course

    return Course.open(course).settings.folders


def _announce(course: Path, assignments: list[str]) -> None:
    release = course / _folders(course).release
    for assignment in assignments:
        click.echo(f"Released {release / assignment}")

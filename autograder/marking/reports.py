"""Bring the reports up to date after marking by hand."""

from collections.abc import Iterable

import click

from autograder.course_folder.layout import Course
from autograder.gradebook import settled_results
from autograder.report import results_folder, write_reports


def graded_assignments(course: Course) -> list[str]:
    """Those with work to mark, the one graded last at the end."""
    times = {}
    for name in course.assignments():
        folders = [folder / name for folder in course.autograded().glob("*")]
        written = [*folders, results_folder(course.root, name)]
        if found := [folder.stat().st_mtime for folder in written if folder.is_dir()]:
            times[name] = max(found)
    return sorted(times, key=times.__getitem__)


def update_reports(course: Course, assignments: Iterable[str]) -> None:
    with course.lock():
        for assignment in assignments:
            page = write_reports(course.root, settled_results(course, assignment))
            click.echo(f"Updated {page}, with the grades and feedback beside it.")
